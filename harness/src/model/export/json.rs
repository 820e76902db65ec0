//! The whole state graph as JSON.

use std::{
    collections::BTreeMap,
    io::{self, Write},
};

use qlmntal_spec::{
    Program,
    model::{StateSpace, Transition},
};
use serde::Serialize;

use crate::io::json::{Flat, Streamed, write_json};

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

pub(crate) fn write(
    out: &mut dyn Write,
    space: &StateSpace,
    program: &Program,
    propositions: &[String],
) -> io::Result<()> {
    let rules = program.rules.iter().map(|rule| RuleJson {
        name: rule.name().map(|name| &**name),
        text: rule.to_string(),
    });
    let states_with = |index: usize| {
        let holds = |&id: &usize| space.labels(id).is_some_and(|labels| labels[index]);
        (0..space.expanded_count()).filter(holds).collect()
    };
    let graph = Graph {
        propositions: propositions
            .iter()
            .enumerate()
            .map(|(index, name)| (&**name, states_with(index)))
            .collect(),
        version: VERSION,
        complete: space.incomplete().is_none(),
        expanded: space.expanded_count(),
        rules: rules.collect(),
        states: Streamed(|| (0..space.state_count()).map(|id| Flat(space.state(id)))),
        final_states: space.final_states(),
        transitions: Streamed(|| {
            space.transitions().map(
                |Transition {
                     from, to, rules, ..
                 }| TransitionJson { from, to, rules },
            )
        }),
    };
    write_json(out, &graph)
}
