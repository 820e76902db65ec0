//! What a case expects beyond its first step: the counts of `explore` and the result of `run`.

use std::{num::NonZeroUsize, ops::ControlFlow, slice};

use qlmntal_fast::Engine;
use qlmntal_reference::Budget;
use qlmntal_spec::{
    Process, Program, Reading,
    model::{ExploreOptions, Incomplete, Model, StateSpace},
};

use super::outcome::{Outcome, worst};
use crate::model::{
    compare::compare_processes,
    held::{holds_rules, without_global_histories, without_rules},
    walk::{ReferenceWalk, Walk, WalkError},
};

/// A run that is longer is inconclusive.
const MAX_STEPS: u32 = 1_000_000;
/// How far a search goes past the expected states, so that a near miss is reported with its count.
const SPARE_STATES: usize = 100;

#[derive(Default)]
pub(super) struct Outlook {
    pub(super) states: Option<u64>,
    pub(super) transitions: Option<u64>,
    pub(super) final_states: Option<u64>,
    pub(super) final_process: Option<Process>,
}

impl Outlook {
    pub(super) fn on_fast(&self, program: &Program, reading: Reading, budget: u64) -> Outcome {
        let engine = || Engine::new(&program.rules, reading);
        let counts = (self.options())
            .map(|options| self.judge_counts(&engine().explore(&program.process, &options)));
        let result = (self.final_process.as_ref())
            .map(|expected| judge_run(engine().start(&program.process, None), expected, budget));
        worst(counts.into_iter().chain(result)).under("fast")
    }

    pub(super) fn on_reference(&self, program: &Program, reading: Reading, budget: u64) -> Outcome {
        let counts = self.options().map(|options| {
            qlmntal_reference::Model::new(program, reading, Budget::new(budget))
                .explore(&options, &mut |_| ControlFlow::Continue(()))
                .map_or_else(inconclusive, |space| self.judge_counts(&space))
        });
        let result = self.final_process.as_ref().map(|expected| {
            ReferenceWalk::new(program, reading, None, Budget::new(budget))
                .map_or_else(inconclusive, |walk| judge_run(walk, expected, budget))
        });
        worst(counts.into_iter().chain(result)).under("reference")
    }

    /// `None` if no count is expected.
    fn options(&self) -> Option<ExploreOptions> {
        self.states.or(self.transitions).or(self.final_states)?;
        let mut options = ExploreOptions::default();
        // The checks themselves run side by side.
        options.threads = Some(NonZeroUsize::MIN);
        options.keep_transitions = false;
        if let Some(states) = self.states.and_then(|states| usize::try_from(states).ok()) {
            options.max_states = states.saturating_add(SPARE_STATES);
        }
        Some(options)
    }

    fn judge_counts(&self, space: &StateSpace) -> Outcome {
        let counts = [
            ("states", self.states, space.state_count() as u64),
            ("transitions", self.transitions, space.transition_count()),
            (
                "final_states",
                self.final_states,
                space.final_states().len() as u64,
            ),
        ];
        worst(counts.into_iter().filter_map(|(key, expected, found)| {
            let expected = expected?;
            Some(match space.incomplete() {
                None if found == expected => Outcome::Passed,
                None => Outcome::Failed(format!("`{key}` is {found}, not {expected}")),
                Some(_) if found > expected => {
                    Outcome::Failed(format!("`{key}` is at least {found}, not {expected}"))
                }
                Some(stop @ (Incomplete::Budget | Incomplete::Limit(_))) => inconclusive(stop),
                Some(_) => inconclusive("the state space is too large"),
            })
        }))
    }
}

fn judge_run(mut walk: impl Walk, expected: &Process, budget: u64) -> Outcome {
    for _ in 0..=MAX_STEPS {
        match walk.step() {
            Ok(Some(_)) => {}
            Ok(None) => {
                // SLIM prints no rules, so a result that lists none is compared without them.
                let found = match holds_rules(expected) {
                    true => without_global_histories(walk.process()),
                    false => without_rules(&walk.process()),
                };
                let (found, expected) = ([found], slice::from_ref(expected));
                let comparison = compare_processes(&found, expected, &Budget::new(budget));
                return Outcome::of(
                    "results",
                    comparison,
                    ["run", "expected"],
                    Process::to_string,
                );
            }
            Err(WalkError::Disagreement(detail)) => return Outcome::Failed(detail),
            Err(limit) => return inconclusive(limit),
        }
    }
    inconclusive(format_args!("the run is longer than {MAX_STEPS} steps"))
}

fn inconclusive(why: impl ToString) -> Outcome {
    Outcome::Inconclusive(why.to_string())
}
