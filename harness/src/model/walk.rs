//! A sequential run, on either engine or on both in step.

use qlmntal_fast::{LimitReached, Move};
use qlmntal_reference::{
    Budget, Exhausted, congruent,
    extension::{non_vacuous_steps, run_steps, start},
};
use qlmntal_spec::{Process, Program, Reading, Successor, model::NoAnswer};

/// Why a run could not go on.
#[derive(Debug, thiserror::Error)]
pub(crate) enum WalkError {
    #[error(transparent)]
    Limit(#[from] LimitReached),
    #[error(transparent)]
    Reference(#[from] NoAnswer),
    #[error("the engines disagree\n{0}")]
    Disagreement(String),
}

impl From<Exhausted> for WalkError {
    fn from(exhausted: Exhausted) -> Self {
        Self::Reference(exhausted.into())
    }
}

/// A process that is rewritten step by step. Steps that match and build nothing are ignored.
pub(crate) trait Walk {
    /// Applies a rule and gives its index, or `None` if none applies.
    fn step(&mut self) -> Result<Option<usize>, WalkError>;
    fn can_step(&mut self) -> Result<bool, WalkError>;
    fn process(&self) -> Process;

    /// As [`Walk::step`], with the move from [`Walk::process`] if the engine can tell it.
    fn take_move(&mut self) -> Result<Option<(usize, Option<Move>)>, WalkError> {
        Ok(self.step()?.map(|rule| (rule, None)))
    }

    /// A rule that has taken a step which SLIM would not take, if the engine watches for that.
    fn rule_beyond_slim(&self) -> Option<usize> {
        None
    }
}

impl Walk for qlmntal_fast::Run<'_> {
    fn step(&mut self) -> Result<Option<usize>, WalkError> {
        Ok(self.step()?)
    }

    fn take_move(&mut self) -> Result<Option<(usize, Option<Move>)>, WalkError> {
        Ok(self.take_move()?.map(|step| (step.rule, Some(step))))
    }

    fn can_step(&mut self) -> Result<bool, WalkError> {
        Ok(self.can_step()?)
    }

    fn process(&self) -> Process {
        self.process()
    }

    fn rule_beyond_slim(&self) -> Option<usize> {
        self.rule_beyond_slim()
    }
}

/// Takes the first step of an innermost membrane, or any step at random.
pub(crate) struct ReferenceWalk {
    current: Program,
    reading: Reading,
    random: Option<fastrand::Rng>,
    budget: Budget,
}

impl ReferenceWalk {
    pub(crate) fn new(
        program: &Program,
        reading: Reading,
        seed: Option<u64>,
        budget: Budget,
    ) -> Result<Self, NoAnswer> {
        let current = Program {
            process: start(program, reading, &budget)?,
            rules: program.rules.clone(),
        };
        Ok(Self {
            current,
            reading,
            random: seed.map(fastrand::Rng::with_seed),
            budget,
        })
    }

    fn successors(&self) -> Result<Vec<Successor>, NoAnswer> {
        non_vacuous_steps(&self.current, self.reading, &self.budget)
    }

    /// Moves on to `process` if that is a successor by `rule`.
    fn follow(&mut self, rule: usize, process: &Process) -> Result<bool, NoAnswer> {
        for successor in self.successors()? {
            if successor.rule == rule && congruent(&successor.process, process, &self.budget)? {
                self.current.process = successor.process;
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Walk for ReferenceWalk {
    fn step(&mut self) -> Result<Option<usize>, WalkError> {
        let (program, budget) = (&self.current, &self.budget);
        let chosen = match &mut self.random {
            Some(random) => random.choice(non_vacuous_steps(program, self.reading, budget)?),
            None => run_steps(program, self.reading, budget)?.into_iter().next(),
        };
        Ok(chosen.map(|successor| {
            self.current.process = successor.process;
            successor.rule
        }))
    }

    fn can_step(&mut self) -> Result<bool, WalkError> {
        Ok(!self.successors()?.is_empty())
    }

    fn process(&self) -> Process {
        self.current.process.clone()
    }
}

/// `subject` chooses each step, and the reference must be able to take it too.
pub(crate) struct CheckedWalk<W> {
    subject: W,
    reference: ReferenceWalk,
}

impl<W: Walk> CheckedWalk<W> {
    pub(crate) fn new(subject: W, reference: ReferenceWalk) -> Result<Self, WalkError> {
        let (found, expected) = (subject.process(), reference.process());
        if !congruent(&found, &expected, &reference.budget)? {
            let detail = format!("fast starts from `{found}`\nreference starts from `{expected}`");
            return Err(WalkError::Disagreement(detail));
        }
        Ok(Self { subject, reference })
    }

    fn confirm(&mut self, can_step: bool) -> Result<bool, WalkError> {
        if self.reference.can_step()? == can_step {
            return Ok(can_step);
        }
        let engine = if can_step { "fast" } else { "reference" };
        Err(WalkError::Disagreement(format!(
            "only {engine} has a step from `{}`",
            self.process()
        )))
    }
}

impl<W: Walk> Walk for CheckedWalk<W> {
    fn step(&mut self) -> Result<Option<usize>, WalkError> {
        let Some(rule) = self.subject.step()? else {
            self.confirm(false)?;
            return Ok(None);
        };
        let after = self.subject.process();
        if !self.reference.follow(rule, &after)? {
            let before = self.process();
            let detail = format!("only fast goes from `{before}` to `{after}` by rule {rule}");
            return Err(WalkError::Disagreement(detail));
        }
        Ok(Some(rule))
    }

    fn can_step(&mut self) -> Result<bool, WalkError> {
        let claim = self.subject.can_step()?;
        self.confirm(claim)
    }

    /// The last process that both engines vouch for.
    fn process(&self) -> Process {
        self.reference.process()
    }

    fn rule_beyond_slim(&self) -> Option<usize> {
        self.subject.rule_beyond_slim()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first_step(subject: &str, reference: &str) -> Result<Option<usize>, String> {
        let walk = |text: &str| {
            ReferenceWalk::new(
                &text.parse().unwrap(),
                Reading::Printed,
                None,
                Budget::default(),
            )
            .unwrap()
        };
        let checked = CheckedWalk::new(walk(subject), walk(reference));
        checked
            .and_then(|mut walk| walk.step())
            .map_err(|failure| failure.to_string())
    }

    #[test]
    fn a_checked_walk_notices_a_wrong_start_step_or_end() {
        let right = "a. a :- b.";
        assert_eq!(first_step(right, right), Ok(Some(0)));
        for wrong in ["c. c :- b.", "a. a :- c.", "a. z :- z. a :- b.", "a."] {
            let complaint = first_step(wrong, right).unwrap_err();
            assert!(complaint.starts_with("the engines disagree"), "{wrong}");
        }
    }
}
