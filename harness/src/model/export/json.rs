//! The whole state graph as JSON.

use std::{
    collections::BTreeMap,
    io::{self, Write},
};

use serde::Serialize;

use crate::{
    io::json::{Flat, Streamed, write_json},
    model::space::{Explored, states_with},
};

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Graph<'a, States, Transitions> {
    version: u32,
    complete: bool,
    expanded: usize,
    rules: Vec<RuleJson<'a>>,
    states: States,
    final_states: &'a [usize],
    transitions: Transitions,
    /// The states in which each holds.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    propositions: BTreeMap<&'a str, Vec<usize>>,
}

#[derive(Serialize)]
struct TransitionJson {
    from: usize,
    to: usize,
    rules: Vec<usize>,
}

#[derive(Serialize)]
struct RuleJson<'a> {
    name: Option<&'a str>,
    text: String,
}

pub(crate) fn write(out: &mut dyn Write, explored: Explored<'_>) -> io::Result<()> {
    let (space, names) = (explored.space, explored.propositions.iter());
    let rules = explored.program.rules.iter().map(|rule| RuleJson {
        name: rule.name().map(|name| &**name),
        text: rule.to_string(),
    });
    let labels =
        (names.enumerate()).map(|(index, name)| (&**name, states_with(space, index).collect()));
    let graph = Graph {
        propositions: labels.collect(),
        version: VERSION,
        complete: space.incomplete().is_none(),
        expanded: space.expanded_count(),
        rules: rules.collect(),
        states: Streamed(|| (0..space.state_count()).map(|id| Flat(space.state(id)))),
        final_states: space.final_states(),
        transitions: Streamed(|| {
            space.transitions().map(|step| TransitionJson {
                from: step.from,
                to: step.to,
                rules: step.rules,
            })
        }),
    };
    write_json(out, &graph)
}
