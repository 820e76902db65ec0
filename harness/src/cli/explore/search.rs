//! An exploration on the chosen engines, which shows its progress and ends at an interrupt.

use std::{
    ops::ControlFlow,
    sync::{Arc, Mutex, PoisonError},
};

use indicatif::HumanBytes;
use qlmntal_fast::{ExploreOptions, StateSpace};
use qlmntal_spec::{Program, Reading};

use crate::{
    cli::{
        background::Task,
        failure::Failure,
        flags::{BudgetFlag, Engines, LimitFlags},
        interrupt,
        progress::Line,
        space_flags::{counts, limit_failure},
    },
    model::space::{ReferenceSpace, Space, compare_spaces},
};

/// If both engines finished and were compared, whether they agree or else how they differ.
type Agreement = Option<Result<(), String>>;

pub(super) struct Search<'a> {
    pub(super) program: &'a Program,
    pub(super) reading: Reading,
    pub(super) options: &'a ExploreOptions,
    pub(super) limits: LimitFlags,
    pub(super) budget: BudgetFlag,
}

impl Search<'_> {
    pub(super) fn run(&self, engines: Engines) -> Result<(Arc<dyn Space>, Agreement), Failure> {
        let line = Line::new("exploring");
        if engines == Engines::Fast {
            return Ok((Arc::new(self.fast(&line)?), None));
        }
        let reference = self.reference(&line)?;
        if engines == Engines::Reference || limit_failure(&reference, self.options).is_some() {
            return Ok((Arc::new(reference), None));
        }
        let fast = Arc::new(self.fast(&line)?);
        if limit_failure(&*fast, self.options).is_some() {
            return Ok((fast, None));
        }
        line.set("comparing the engines".into());
        let (subject, program, options) =
            (fast.clone(), self.program.clone(), self.options.clone());
        let (reading, budget) = (self.reading, self.budget.get());
        let comparison = Task::start(move || {
            compare_spaces(
                &*subject,
                &reference,
                (&program, reading),
                &options,
                &budget,
            )
        })?;
        let difference = comparison.wait(|| {}).transpose()?;
        Ok((fast, difference.map(|found| found.map_or(Ok(()), Err))))
    }

    fn fast(&self, line: &Line) -> Result<StateSpace, Failure> {
        let engine = self.limits.engine(self.program, self.reading);
        let space = engine.explore_watched(&self.program.process, self.options, |now| {
            let counts = counts(now.states, now.expanded, now.transitions);
            line.set(format!("{counts}, {}", HumanBytes(now.memory as u64)));
            match interrupt::is_requested() {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        space.ok_or_else(interrupted_at_once)
    }

    fn reference(&self, line: &Line) -> Result<ReferenceSpace, Failure> {
        let shared = Arc::new(Mutex::new(None));
        let (own, program, options) = (shared.clone(), self.program.clone(), self.options.clone());
        let (reading, budget) = (self.reading, self.budget.get());
        let task = Task::start(move || {
            // A copy costs less than the search among the states that each successor needs.
            ReferenceSpace::explore(&program, reading, &options, &budget, |space| {
                *own.lock().unwrap_or_else(PoisonError::into_inner) = Some(space.interrupted());
            })
        })?;
        let latest = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        let ended = task.wait(|| {
            if let Some(now) = &*latest() {
                let counts = counts(
                    now.state_count(),
                    now.expanded_count(),
                    now.transition_count(),
                );
                line.set(format!("reference: {counts}"));
            }
        });
        let space = ended.transpose()?.or_else(|| latest().take());
        space.ok_or_else(interrupted_at_once)
    }
}

fn interrupted_at_once() -> Failure {
    Failure::limit("interrupted before the initial state was stored")
}
