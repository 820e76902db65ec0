//! The states of a path, as text and as JSON. A signal cuts them short.

use std::io::{self, Write};

use qlmntal_spec::{
    Notation, Process, Rule,
    model::{Model, PathStep, StateSpace},
};
use serde::{Serialize, Serializer};

use super::interrupt::until_cut;
use crate::{
    io::{json::Flat, words::rule_label},
    model::{
        course::{Stage, retrace},
        space::Explored,
    },
};

#[derive(Serialize)]
pub(super) struct StateJson {
    state: usize,
    process: Flat<Process>,
}

impl StateJson {
    pub(super) fn new(space: &StateSpace, state: usize) -> Self {
        Self {
            state,
            process: Flat(space.state(state)),
        }
    }
}

#[derive(Serialize)]
struct HopJson {
    rule: Option<usize>,
    #[serde(flatten)]
    state: StateJson,
}

pub(super) struct PathJson<'a>(pub(super) &'a StateSpace, pub(super) &'a [PathStep]);

impl Serialize for PathJson<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(until_cut(self.1).map(|hop| HopJson {
            rule: hop.rule,
            state: StateJson::new(self.0, hop.state),
        }))
    }
}

/// Writes a line for each hop, after what `prefix` gives for its number.
pub(super) fn write_path(
    out: &mut dyn Write,
    model: &mut dyn Model,
    explored @ Explored { program, .. }: Explored<'_>,
    hops: &[PathStep],
    prefix: impl Fn(usize) -> &'static str,
) -> io::Result<()> {
    let (notation, shown) = (Notation::of(program), until_cut(hops).copied());
    let mut written = 0;
    for stage in retrace(model, explored, &notation, shown) {
        let line = line(&program.rules, written as u64, hops[written].rule, &stage);
        writeln!(out, "{}{line}", prefix(written))?;
        written += 1;
    }
    match written == hops.len() {
        true => Ok(()),
        false => writeln!(
            out,
            "% interrupted: the path goes on to step {}",
            hops.len() - 1
        ),
    }
}

/// What the step has changed stands in a comment, so the rest reads back as a process.
pub(super) fn line(
    rules: &[Rule],
    number: u64,
    rule: Option<usize>,
    (snapshot, change): &Stage,
) -> String {
    let label = match (rule, number) {
        (Some(rule), _) => rule_label(rules, rule),
        (None, 0) => "start".into(),
        (None, _) => "(no rule applies)".into(),
    };
    let comment = change
        .as_ref()
        .map_or(String::new(), |change| match &*change.summary {
            "" => "   % no change".into(),
            summary => format!("   % {summary}"),
        });
    format!("{number} {label}: {}{comment}", snapshot.text)
}
