//! The states of a path, as text and as JSON.

use qlmntal_spec::{Notation, Process, Program};
use serde::Serialize;

use crate::{
    io::{json::Flat, words::rule_label},
    model::space::{Hop, Space},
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

/// `number` is its position on the path.
pub(super) fn hop_line(
    space: &dyn Space,
    program: &Program,
    notation: &Notation,
    number: usize,
    hop: Hop,
) -> String {
    let label = match (hop.rule, number) {
        (Some(rule), _) => rule_label(&program.rules, rule),
        (None, 0) => "start".into(),
        (None, _) => "(no rule applies)".into(),
    };
    format!(
        "{number} {label}: {}",
        notation.display(&space.state(hop.state))
    )
}
