//! The states of a path, as text and as JSON.

use qlmntal_fast::Engine;
use qlmntal_spec::{Notation, Process, Program, Rule};
use serde::Serialize;

use crate::{
    io::{json::Flat, words::rule_label},
    model::{
        course::{Stage, retrace},
        space::{Hop, Space},
    },
};

#[derive(Serialize)]
pub(super) struct StateJson {
    state: usize,
    process: Flat<Process>,
}

impl StateJson {
    pub(super) fn new(space: &dyn Space, state: usize) -> Self {
        Self {
            state,
            process: Flat(space.state(state)),
        }
    }
}

#[derive(Serialize)]
pub(super) struct HopJson {
    rule: Option<usize>,
    #[serde(flatten)]
    state: StateJson,
}

impl HopJson {
    pub(super) fn new(space: &dyn Space, hop: Hop) -> Self {
        Self {
            rule: hop.rule,
            state: StateJson::new(space, hop.state),
        }
    }
}

/// One for each hop.
pub(super) fn lines(
    engine: &Engine,
    program: &Program,
    space: &dyn Space,
    hops: Vec<Hop>,
) -> Vec<String> {
    let notation = Notation::of(program);
    let stages = retrace(
        engine,
        &program.process,
        space,
        &notation,
        hops.iter().copied(),
    );
    let numbered = stages.zip(&hops).zip(0..);
    numbered
        .map(|((stage, hop), number)| line(&program.rules, number, hop.rule, &stage))
        .collect()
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
