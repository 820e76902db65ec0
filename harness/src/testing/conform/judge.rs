//! Deciding one check.

use itertools::Itertools;
use qlmntal_fast::Engine;
use qlmntal_reference::Budget;
use qlmntal_spec::{Language, Process, Reading, Successor};

use super::{
    Check, StepTask, Task,
    outcome::{Outcome, worst},
};
use crate::{
    derivation::trace,
    io::source::Source,
    model::compare::{compare_processes, compare_successors},
    testing::{
        external::External,
        feature::Features,
        property::{self, Verdict},
    },
};

/// Who is tested, and how.
pub(crate) struct Judge {
    pub(crate) tests_fast: bool,
    pub(crate) tests_reference: bool,
    /// Takes the place of both engines.
    pub(crate) external: Option<External>,
    /// Whether checks beyond the paper are skipped.
    pub(crate) keeps_to_paper: bool,
    /// Only programs within these are run.
    pub(crate) features: Option<Features>,
    pub(crate) readings: Vec<Reading>,
    /// For each use of the reference.
    pub(crate) budget: u64,
}

type Answer = Result<Vec<Successor>, Verdict>;

impl Judge {
    /// Fails only if a trace is malformed.
    pub(crate) fn decide(&self, check: &Check) -> Result<Outcome, trace::ReadError> {
        let decide = || match &check.task {
            _ if self.keeps_to_paper && !check.is_in_fragment => Ok(Outcome::Skipped),
            _ if self
                .features
                .is_some_and(|own| check.program_within(own).is_none()) =>
            {
                Ok(Outcome::Skipped)
            }
            Task::Step(task) if self.external.is_some() && task.needs_flags => Ok(Outcome::Skipped),
            Task::Step(task) => Ok(self.step(task)),
            // Another implementation may well accept more of LMNtal, and it checks no traces.
            _ if self.external.is_some() => Ok(Outcome::Skipped),
            Task::Refuse {
                text,
                language,
                cause,
            } => Ok(refusal(text, language, cause.as_deref())),
            Task::Trace(source) => self.trace(source),
        };
        property::catch_panic(decide).unwrap_or_else(|fault| Ok(Outcome::Failed(fault.detail)))
    }

    fn budget(&self) -> Budget {
        Budget::new(self.budget)
    }

    fn step(&self, task: &StepTask) -> Outcome {
        let replay = task
            .finding
            .as_ref()
            .filter(|_| self.tests_fast)
            .map(|finding| {
                Outcome::from(property::replay(finding, &task.program, &self.budget()))
                    .under(&finding.property)
            });
        // A finding without successors is one that was too large for the reference.
        let takes_a_step = task.finding.is_none() || task.printed.is_some();
        let outcomes = self.readings.iter().map(|&reading| {
            let heading = if reading == Reading::Repaired {
                "repaired reading"
            } else {
                "printed reading"
            };
            let step = takes_a_step.then(|| self.step_under(task, reading));
            worst(step.into_iter().chain([self.outlook_under(task, reading)])).under(heading)
        });
        worst(outcomes.chain(replay))
    }

    fn outlook_under(&self, task: &StepTask, reading: Reading) -> Outcome {
        if reading == Reading::Repaired && task.repaired.is_some() {
            return Outcome::Skipped;
        }
        let (outlook, program) = (&task.outlook, &task.program);
        let fast = (self.tests_fast).then(|| outlook.on_fast(program, reading, self.budget));
        let reference =
            (self.tests_reference).then(|| outlook.on_reference(program, reading, self.budget));
        worst(fast.into_iter().chain(reference))
    }

    fn step_under(&self, task: &StepTask, reading: Reading) -> Outcome {
        let program = &task.program;
        let reference = || -> Answer {
            let steps = qlmntal_reference::extension::steps(program, reading, &self.budget());
            steps.map_err(|error| Verdict::Inconclusive(error.to_string()))
        };
        let subject: Option<(&str, Answer)> = match &self.external {
            Some(external) => Some(("external", self.ask(external, task, reading))),
            None => self.tests_fast.then(|| {
                (
                    "fast",
                    Engine::new(&program.rules, reading)
                        .step(&program.process)
                        .map_err(Verdict::from),
                )
            }),
        };
        let expected = task.expected(reading);
        let needs_reference = self.tests_reference || self.external.is_some() || expected.is_none();
        let reference = needs_reference.then(|| ("reference", reference()));

        let mut outcomes = Vec::new();
        for (engine, answer) in subject.iter().chain(&reference) {
            match (answer, expected) {
                (Err(verdict), _) => outcomes.push(Outcome::from(verdict.clone()).under(engine)),
                (Ok(successors), Some(expected)) => {
                    let found = successors
                        .iter()
                        .map(|successor| successor.process.clone())
                        .collect_vec();
                    let comparison = compare_processes(&found, expected, &self.budget());
                    outcomes.push(Outcome::of(
                        "successors",
                        comparison,
                        [engine, "expected"],
                        Process::to_string,
                    ));
                }
                (Ok(_), None) => {}
            }
        }
        // The corpus does not say which rule makes a successor, but the engines must agree on that too.
        if let (Some((engine, Ok(own))), Some((_, Ok(other)))) = (&subject, &reference) {
            let show =
                |successor: &Successor| format!("rule {}: {}", successor.rule, successor.process);
            outcomes.push(Outcome::of(
                "successors",
                compare_successors(own, other, &self.budget()),
                [engine, "reference"],
                show,
            ));
        }
        worst(outcomes)
    }

    /// Another engine may list a successor more than once.
    fn ask(&self, external: &External, task: &StepTask, reading: Reading) -> Answer {
        Ok(property::distinct(
            external.step(&task.text, &task.program, reading)?,
            &self.budget(),
        )?)
    }

    fn trace(&self, source: &Source) -> Result<Outcome, trace::ReadError> {
        let report = trace::check(&source.name, &source.text, &self.budget())?;
        Ok(if !report.slips.is_empty() {
            let describe = |slip: &trace::Slip| format!("line {}: {slip}", slip.line);
            Outcome::Failed(report.slips.iter().map(describe).join("\n"))
        } else if !report.undecided.is_empty() {
            let describe = |line| format!("line {line} is too large for the limits of an engine");
            Outcome::Inconclusive(report.undecided.iter().map(describe).join("\n"))
        } else {
            Outcome::Passed
        })
    }
}

fn refusal(text: &str, language: &Language, cause: Option<&str>) -> Outcome {
    let Err(errors) = language.parse("<case>", text) else {
        return Outcome::Failed("the program is accepted, but should be refused".into());
    };
    match cause {
        Some(cause) if errors.first().code() != cause => {
            let error = errors.first();
            Outcome::Failed(format!(
                "it is refused as `{}`, not as `{cause}`: {error}",
                error.code()
            ))
        }
        _ => Outcome::Passed,
    }
}
