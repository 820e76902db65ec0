//! What `explore` prints.

use std::{
    io::{self, Write},
    num::NonZeroUsize,
};

use qlmntal_spec::{
    Notation,
    model::{Incomplete, Model},
};
use serde::Serialize;

use crate::{
    cli::{
        interrupt::{self, Cut, until_cut},
        path::{PathJson, StateJson, write_path},
        space_flags::stop,
        warning::{self, Entry},
    },
    io::{
        json::{Streamed, write_json},
        words::count,
    },
    model::space::Explored,
};

pub(super) struct Report<'a> {
    pub(super) explored: Explored<'a>,
    pub(super) shows_final_states: bool,
    pub(super) has_goal: bool,
    /// The final states that vacuous steps hide, if they bear on the question.
    pub(super) hidden: &'a [usize],
    /// Whether the engines agree, if both gave an answer.
    pub(super) agree: Option<bool>,
    pub(super) warnings: &'a [Entry],
}

#[derive(Serialize)]
struct Json<'a, Finals> {
    states: usize,
    transitions: u64,
    final_states: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    hidden_final_states: Option<NonZeroUsize>,
    complete: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    agree: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    found: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<PathJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    r#final: Option<Finals>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<Entry>,
    #[serde(skip_serializing_if = "Cut::is_absent")]
    cut_short: Cut,
}

fn stop_name(stop: &Incomplete) -> &'static str {
    match stop {
        Incomplete::Found => "found",
        Incomplete::MaxStates => "max-states",
        Incomplete::MaxMemory => "max-memory",
        Incomplete::Limit(_) => "step-limit",
        Incomplete::Budget => "budget",
        _ => "interrupted",
    }
}

impl Report<'_> {
    pub(super) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let space = self.explored.space;
        let state = |state: usize| StateJson::new(space, state);
        let path = space.path();
        let final_states = Streamed(|| until_cut(space.final_states()).copied().map(state));
        let json = Json {
            states: space.state_count(),
            transitions: space.transition_count(),
            final_states: space.final_states().len(),
            hidden_final_states: NonZeroUsize::new(self.hidden.len()),
            complete: space.incomplete().is_none(),
            stopped: stop(space).map(stop_name),
            agree: self.agree,
            found: self.has_goal.then_some(path.is_some()),
            path: path.map(|hops| PathJson(space, hops)),
            r#final: self.shows_final_states.then_some(final_states),
            warnings: warning::given_and(self.warnings),
            cut_short: Cut,
        };
        write_json(out, &json)
    }

    pub(super) fn write_text(&self, out: &mut dyn Write, model: &mut dyn Model) -> io::Result<()> {
        let space = self.explored.space;
        let notation = Notation::of(self.explored.program);
        if self.shows_final_states {
            for &id in until_cut(space.final_states()) {
                writeln!(out, "final: {}", notation.display(&space.state(id)))?;
            }
            if interrupt::is_cut() {
                writeln!(out, "% interrupted: final states may be missing above")?;
            }
        }
        let path = space.path();
        let hops = path.unwrap_or_default();
        write_path(out, model, self.explored, hops, |_| "")?;
        let verdict = match (&path, space.incomplete()) {
            (Some(path), _) => format!("found after {}; explored ", count(path.len() - 1, "step")),
            (None, Some(_)) if self.has_goal => "incomplete, and not found so far: ".into(),
            (None, Some(_)) => "incomplete: ".into(),
            (None, None) if self.has_goal => "not found: ".into(),
            (None, None) => String::new(),
        };
        let hidden = match self.hidden.len() {
            0 => String::new(),
            states => format!(" ({states} hidden by steps that match nothing)"),
        };
        writeln!(
            out,
            "% {verdict}{}, {}, {}{hidden}{}",
            count(space.state_count(), "state"),
            count(space.transition_count(), "transition"),
            count(space.final_states().len(), "final state"),
            crate::cli::agreement_suffix(self.agree),
        )
    }
}
