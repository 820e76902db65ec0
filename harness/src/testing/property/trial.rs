//! One program under test, and what can come of checking it.

use std::{cell::OnceCell, num::NonZeroUsize, rc::Rc};

use itertools::Itertools;
use qlmntal_fast::{Engine, ExploreOptions, LimitReached, Limits};
use qlmntal_reference::{Budget, Exhausted};
use qlmntal_spec::{
    Process, Program, Reading, Rule, Successor,
    model::NoAnswer,
    tree::{Part, Placement, Timing},
};
use serde::{Deserialize, Serialize};

use super::fingerprint;
use crate::testing::{
    draft::{guard, source, tree},
    external::{External, StepError},
    generate::dice::Dice,
};

/// The most atoms and membranes of a process that the reference is asked about.
const REFERENCE_SIZE: usize = 64;
/// The most successors that a fault quotes from each side.
const QUOTED: usize = 3;

/// An engine under test.
pub(crate) trait Subject: Sync {
    /// Its name in findings.
    fn name(&self) -> &'static str;

    /// Once per rule and congruence class.
    fn step(&self, program: &Program, reading: Reading) -> Result<Vec<Successor>, StepError>;
}

/// The fast engine, with limits that keep a case short.
pub(crate) struct Fast;

impl Fast {
    pub(super) fn engine(program: &Program, reading: Reading) -> Engine {
        let mut limits = Limits::default();
        limits.max_size = 5_000;
        limits.max_successors = 200;
        limits.max_total_size = 12_000;
        limits.max_work = 100_000;
        limits.max_zero_steps = 200;
        Engine::new(&program.rules, reading).with_limits(limits)
    }
}

impl Subject for Fast {
    fn name(&self) -> &'static str {
        "fast"
    }

    fn step(&self, program: &Program, reading: Reading) -> Result<Vec<Successor>, StepError> {
        Self::engine(program, reading)
            .step(&program.process)
            .map_err(|limit| StepError::Limit(limit.to_string()))
    }
}

impl Subject for External {
    fn name(&self) -> &'static str {
        "external"
    }

    /// Another engine may list a successor more than once.
    fn step(&self, program: &Program, reading: Reading) -> Result<Vec<Successor>, StepError> {
        let listed = External::step(self, &source::text(program), program, reading)?;
        distinct(listed, &Budget::default())
            .map_err(|exhausted| StepError::Limit(exhausted.to_string()))
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    Holds,
    /// The program lacks what the property is about.
    NotApplicable,
    /// An external engine declined the program.
    Unsupported,
    /// A budget or a limit ran out. This is never agreement.
    Inconclusive(String),
    Fails(Fault),
}

#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub(crate) kind: FaultKind,
    pub(crate) detail: String,
}

/// Shrinking keeps the kind, so that it does not slip from one bug to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum FaultKind {
    WrongAnswer,
    Panic,
    Crash,
    TimeOut,
    Garbage,
}

/// A property in progress, which `?` ends early with any verdict but [`Verdict::Holds`].
pub(super) type Check<T = ()> = Result<T, Verdict>;

impl Verdict {
    pub(super) fn wrong(detail: String) -> Self {
        Self::Fails(Fault {
            kind: FaultKind::WrongAnswer,
            detail,
        })
    }

    /// Rewords a fault, to say where it arose.
    pub(super) fn in_context(mut self, detail: impl FnOnce(&str) -> String) -> Self {
        if let Self::Fails(fault) = &mut self {
            fault.detail = detail(&fault.detail);
        }
        self
    }
}

impl From<Exhausted> for Verdict {
    fn from(exhausted: Exhausted) -> Self {
        Self::Inconclusive(exhausted.to_string())
    }
}

impl From<NoAnswer> for Verdict {
    fn from(open: NoAnswer) -> Self {
        Self::Inconclusive(open.to_string())
    }
}

impl From<LimitReached> for Verdict {
    fn from(limit: LimitReached) -> Self {
        Self::Inconclusive(limit.to_string())
    }
}

impl From<StepError> for Verdict {
    fn from(error: StepError) -> Self {
        let detail = format!("the engine {error}");
        let kind = match error {
            StepError::Limit(_) => return Self::Inconclusive(detail),
            StepError::Unsupported => return Self::Unsupported,
            StepError::Crashed(_) => FaultKind::Crash,
            StepError::TimedOut(_) => FaultKind::TimeOut,
            StepError::Garbage(_) => FaultKind::Garbage,
        };
        Self::Fails(Fault { kind, detail })
    }
}

pub(super) fn ensure(holds: bool, detail: impl FnOnce() -> String) -> Check {
    if holds {
        Ok(())
    } else {
        Err(Verdict::wrong(detail()))
    }
}

pub(crate) struct Trial<'a> {
    pub(crate) program: &'a Program,
    pub(crate) reading: Reading,
    /// Seeds the property's own random choices.
    pub(crate) seed: u64,
    pub(crate) subject: &'a dyn Subject,
    answer: OnceCell<Result<Vec<Successor>, StepError>>,
    expected: Rc<OnceCell<Result<Vec<Successor>, Exhausted>>>,
}

impl<'a> Trial<'a> {
    pub(crate) fn new(
        program: &'a Program,
        reading: Reading,
        seed: u64,
        subject: &'a dyn Subject,
    ) -> Self {
        Self {
            program,
            reading,
            seed,
            subject,
            answer: OnceCell::new(),
            expected: Rc::default(),
        }
    }

    /// The same program in each of `readings`. They differ only in the id atoms that (NegCond) puts
    /// into head membranes (D5), so the reference is asked once if no head has both.
    pub(crate) fn in_readings(&self, readings: impl Iterator<Item = Reading>) -> Vec<Self> {
        let may_depend_on_reading = self.program.rules.iter().any(|rule| {
            Part::all(&rule.tree().head).any(tree::negates)
                && Part::all(&rule.tree().head).any(|part| matches!(part, Part::Membrane(..)))
        });
        let trial = |reading| Self {
            expected: if may_depend_on_reading {
                Rc::default()
            } else {
                self.expected.clone()
            },
            ..Self::new(self.program, reading, self.seed, self.subject)
        };
        readings.map(trial).collect()
    }

    /// The successors according to the reference, which is asked once.
    pub(super) fn expected(&self, budget: &Budget) -> Result<&[Successor], Exhausted> {
        let ask = || qlmntal_reference::successors(self.program, self.reading, budget);
        self.expected
            .get_or_init(ask)
            .as_deref()
            .map_err(|&exhausted| exhausted)
    }

    pub(super) fn engine(&self) -> Engine {
        Fast::engine(self.program, self.reading)
    }

    /// The program on the reference, with what is left of a budget.
    pub(super) fn reference(&self, budget: &Budget) -> qlmntal_reference::Model {
        qlmntal_reference::Model::new(self.program, self.reading, Budget::new(budget.left()))
    }

    /// Whether the program has zero-step or initial rules.
    pub(super) fn has_rules_to_exhaust(&self) -> bool {
        let mut rules = self.program.rules.iter();
        rules.any(|rule| rule.tree().placement.timing != Timing::Step)
    }

    /// Where such rules can end in several ways, two right engines may differ in the first step.
    pub(super) fn ensure_one_outcome(&self, budget: &Budget) -> Check {
        if self.has_rules_to_exhaust() {
            self.expected(budget)?;
        }
        Ok(())
    }

    /// The successors according to the subject, which is asked once.
    pub(crate) fn answer(&self) -> Result<&[Successor], StepError> {
        let answer = self
            .answer
            .get_or_init(|| self.subject.step(self.program, self.reading));
        answer.as_deref().map_err(StepError::clone)
    }

    /// The answer, if a property has got one.
    pub(crate) fn known_answer(&self) -> Option<&[Successor]> {
        self.answer.get()?.as_deref().ok()
    }

    pub(crate) fn is_large(&self) -> bool {
        is_large(&self.program.process)
    }

    pub(super) fn dice(&self) -> Dice {
        Dice::new(self.seed)
    }
}

/// Whether a rule applies exactly when its head matches at the top level.
pub(super) fn is_global_without_history(rule: &Rule) -> bool {
    rule.analysis().placement == Placement::default()
        && !rule.tree().guard.iter().any(guard::is_uniq)
}

/// A search that keeps its transitions. It has one thread, since the cases themselves run side by side.
pub(crate) fn search_of(max_states: usize) -> ExploreOptions {
    let mut options = ExploreOptions::default();
    options.threads = Some(NonZeroUsize::MIN);
    (options.max_states, options.keep_transitions) = (max_states, true);
    options
}

pub(super) fn size(process: &Process) -> usize {
    process.atoms().len() + process.membranes().len()
}

pub(super) fn is_large(process: &Process) -> bool {
    size(process) > REFERENCE_SIZE
}

/// Whether two settled processes are congruent: the reference decides where it can follow.
pub(super) fn congruent(a: &Process, b: &Process, budget: &Budget) -> Result<bool, Exhausted> {
    if is_large(a) {
        Ok(qlmntal_fast::congruent(a, b))
    } else {
        qlmntal_reference::congruent(a, b, budget)
    }
}

/// Successors with their fingerprints, which spare most pairs the test for congruence.
#[derive(Default)]
pub(super) struct SuccessorSet<'a>(Vec<(u64, &'a Successor)>);

impl<'a> SuccessorSet<'a> {
    pub(super) fn of(successors: &'a [Successor]) -> Self {
        Self(
            successors
                .iter()
                .map(|successor| (fingerprint(&successor.process), successor))
                .collect(),
        )
    }

    fn members(&self) -> impl Iterator<Item = &'a Successor> {
        self.0.iter().map(|&(_, successor)| successor)
    }

    /// Removes a successor by this rule to a congruent process, if there is one.
    pub(super) fn take(
        &mut self,
        rule: usize,
        process: &Process,
        budget: &Budget,
    ) -> Result<bool, Exhausted> {
        let found = self.position(rule, process, budget)?;
        Ok(found.map(|index| self.0.swap_remove(index)).is_some())
    }

    fn position(
        &self,
        rule: usize,
        process: &Process,
        budget: &Budget,
    ) -> Result<Option<usize>, Exhausted> {
        let wanted = fingerprint(process);
        for (index, (own, successor)) in self.0.iter().enumerate() {
            if (*own, successor.rule) == (wanted, rule)
                && congruent(&successor.process, process, budget)?
            {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }
}

/// Keeps one successor per rule and congruence class.
pub(crate) fn distinct(
    successors: Vec<Successor>,
    budget: &Budget,
) -> Result<Vec<Successor>, Exhausted> {
    let mut seen = SuccessorSet::default();
    for successor in &successors {
        if seen
            .position(successor.rule, &successor.process, budget)?
            .is_none()
        {
            seen.0.push((fingerprint(&successor.process), successor));
        }
    }
    Ok(seen.members().cloned().collect())
}

/// Checks that two named lists match one to one, so that a repeated successor is a fault too.
pub(super) fn ensure_same(
    left: (&str, &[Successor]),
    right: (&str, &[Successor]),
    budget: &Budget,
) -> Check {
    let mut only_right = SuccessorSet::of(right.1);
    let mut only_left = Vec::new();
    for successor in left.1 {
        if !only_right.take(successor.rule, &successor.process, budget)? {
            only_left.push(successor);
        }
    }
    let only_right = only_right.members().collect_vec();
    ensure(only_left.is_empty() && only_right.is_empty(), || {
        let sides = [(left.0, only_left), (right.0, only_right)];
        sides
            .iter()
            .filter(|(_, only)| !only.is_empty())
            .map(|(name, only)| {
                let quoted = only
                    .iter()
                    .take(QUOTED)
                    .map(|successor| format!("`{}` by rule {}", successor.process, successor.rule));
                let more = (only.len() > QUOTED).then(|| format!("{} more", only.len() - QUOTED));
                format!("only {name} gives {}", quoted.chain(more).join(" and "))
            })
            .join("; ")
    })
}
