//! Our states, and those of either side as far as SLIM prints them.

use std::collections::{BTreeSet, HashMap};

use qlmntal_fast::{Engine, Limits, StateSpace, congruent};
use qlmntal_spec::{
    Process, Program, Reading,
    tree::{Number, Part},
};

use crate::testing::{
    draft,
    property::{fingerprint, search_of},
};

/// A state of either side without its rules and histories, and with floats of six digits.
pub(super) fn visible(state: &Process) -> Process {
    let shown = draft::edited(state, |item| {
        match item {
            Part::Rule(..) | Part::History(..) => return false,
            Part::Atom(name, links) if links.is_empty() && is_rule_set(name) => return false,
            Part::Atom(name, links) if links.len() == 1 => match (&**name, Number::of(name)) {
                ("inf", _) => *name = Number::Float(f64::INFINITY).to_string().into(),
                (_, Some(Number::Float(value))) => {
                    let rounded = format!("{value:.5e}").parse().unwrap_or(value);
                    *name = Number::Float(rounded).to_string().into();
                }
                _ => {}
            },
            _ => {}
        }
        true
    });
    shown.expect("what was left out has no link to the rest")
}

fn is_rule_set(name: &str) -> bool {
    name.strip_prefix('@')
        .is_some_and(|id| id.parse::<u32>().is_ok())
}

/// Numbers processes by their congruence class.
#[derive(Default)]
pub(super) struct Classes {
    by_fingerprint: HashMap<u64, Vec<usize>>,
    pub(super) members: Vec<Process>,
}

impl Classes {
    pub(super) fn of(&mut self, process: Process) -> usize {
        let alike = self
            .by_fingerprint
            .entry(fingerprint(&process))
            .or_default();
        if let Some(&class) = alike
            .iter()
            .find(|&&class| congruent(&self.members[class], &process))
        {
            return class;
        }
        alike.push(self.members.len());
        self.members.push(process);
        self.members.len() - 1
    }
}

/// The transitions between classes, where `classes` has the class of each state.
pub(super) fn between(
    classes: &[usize],
    successors: &[BTreeSet<usize>],
) -> BTreeSet<(usize, usize)> {
    let from_each = classes.iter().zip(successors);
    from_each
        .flat_map(|(&from, next)| next.iter().map(move |&to| (from, classes[to])))
        .collect()
}

/// How large a state space may be. Beyond that SLIM is not asked.
#[derive(Clone, Copy)]
pub(crate) enum Size {
    Generated,
    Written,
}

pub(super) fn explore(program: &Program, size: Size) -> StateSpace {
    let (mut options, mut limits) = (search_of(150), Limits::default());
    match size {
        Size::Generated => {
            (limits.max_size, limits.max_work, limits.max_zero_steps) = (300, 300_000, 200)
        }
        Size::Written => {
            (options.max_states, options.max_memory, limits.max_size) = (100_000, 32 << 20, 2_000)
        }
    }
    let engine = Engine::new(&program.rules, Reading::Printed).with_limits(limits);
    engine.explore(&program.process, &options)
}
