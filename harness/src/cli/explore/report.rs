//! What `explore` prints.

use std::{
    io::{self, Write},
    num::NonZeroUsize,
};

use qlmntal_fast::Engine;
use qlmntal_spec::{Notation, Program};
use serde::Serialize;

use crate::{
    cli::path::{HopJson, StateJson, lines},
    io::{
        json::{Streamed, write_json},
        words::count,
    },
    model::space::{Space, Stop},
};

pub(super) struct Report<'a> {
    pub(super) space: &'a dyn Space,
    pub(super) program: &'a Program,
    pub(super) engine: &'a Engine,
    pub(super) shows_final_states: bool,
    pub(super) has_goal: bool,
    /// The final states that vacuous steps hide, if they bear on the question.
    pub(super) hidden: &'a [usize],
    /// Whether the engines agree, if both gave an answer.
    pub(super) agree: Option<bool>,
}

#[derive(Serialize)]
struct Json<Finals, Path> {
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
    path: Option<Path>,
    #[serde(skip_serializing_if = "Option::is_none")]
    r#final: Option<Finals>,
}

impl Report<'_> {
    pub(super) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let space = self.space;
        let state = |state: usize| StateJson::new(space, state);
        let path = space.path();
        let hops = Streamed(|| path.iter().flatten().map(|&hop| HopJson::new(space, hop)));
        let final_states = Streamed(|| space.final_states().iter().copied().map(state));
        let json = Json {
            states: space.state_count(),
            transitions: space.transition_count(),
            final_states: space.final_states().len(),
            hidden_final_states: NonZeroUsize::new(self.hidden.len()),
            complete: space.stop().is_none(),
            stopped: space.stop().map(Stop::name),
            agree: self.agree,
            found: self.has_goal.then_some(path.is_some()),
            path: path.is_some().then_some(hops),
            r#final: self.shows_final_states.then_some(final_states),
        };
        write_json(out, &json)
    }

    pub(super) fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let space = self.space;
        let notation = Notation::of(self.program);
        if self.shows_final_states {
            for &id in space.final_states() {
                writeln!(out, "final: {}", notation.display(&space.state(id)))?;
            }
        }
        let path = space.path();
        for line in lines(
            self.engine,
            self.program,
            space,
            path.clone().unwrap_or_default(),
        ) {
            writeln!(out, "{line}")?;
        }
        let verdict = match (&path, space.stop()) {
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
