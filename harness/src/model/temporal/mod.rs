//! Model checking: LTL, CTL and never claims, under weak fairness of rules.
//!
//! One breadth-first exploration serves all claims. Each time it has grown fourfold they are checked on
//! what it has found, and it ends once all are decided. So a counterexample in an infinite model is
//! found wherever it lies, and nothing depends on the threads.

mod automaton;
mod counterexample;
mod ctl;
pub(crate) mod formula;
mod grouping;
mod ltl;
mod meaning;
mod model;
mod net;
mod never;
mod parse;
mod scanner;
mod tableau;
#[cfg(test)]
mod tests;

use std::{collections::BTreeSet, ops::ControlFlow};

use qlmntal_fast::{Engine, ExploreOptions, Progress, StateSpace};
use qlmntal_spec::Process;

pub(crate) use self::{
    counterexample::Counterexample,
    grouping::grouping_warning,
    never::NeverClaim,
    parse::{Logic, RESERVED, parse},
    scanner::{SyntaxError, is_word_character},
};
use self::{formula::Formula, model::Model, tableau::Tableau};

pub(crate) const MAX_AUTOMATON: u64 = 100_000_000;
/// Small models are explored whole before anything is checked.
pub(crate) const FIRST_CHECK_BYTES: usize = 256 << 10;
const GROWTH: usize = 4;

#[derive(Clone, Debug)]
pub(crate) enum Claim {
    Ltl(Formula),
    Ctl(Formula),
    Never(NeverClaim),
}

impl Claim {
    /// The positions of those that it uses, among the `names` that it was read with.
    pub(crate) fn propositions(&self, names: &[String]) -> BTreeSet<usize> {
        let mut labels = match self {
            Self::Ltl(formula) | Self::Ctl(formula) => BTreeSet::from_iter(formula.labels()),
            Self::Never(claim) => claim.guards().flat_map(Formula::labels).collect(),
        };
        let built_in_deadlock = names.len();
        labels.remove(&built_in_deadlock);
        labels
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    Holds,
    Fails(Option<Counterexample>),
    Open(Obstacle),
}

impl Verdict {
    pub(crate) fn holds(&self) -> Option<bool> {
        match self {
            Self::Holds => Some(true),
            Self::Fails(_) => Some(false),
            Self::Open(_) => None,
        }
    }
}

/// Why a claim is not decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// It depends on states that the exploration has not expanded.
    Unexplored,
    /// The check needs more than the exploration's limit on memory.
    Memory,
    /// Building its automaton takes more work than this.
    Automaton(u64),
    /// Its negation has more than 64 different untils.
    Promises,
}

#[derive(Clone)]
pub(crate) struct Question {
    pub(crate) claims: Vec<Claim>,
    /// The rules that every path must take or leave disabled again and again.
    pub(crate) fair: Vec<usize>,
    /// With the propositions that the claims name.
    pub(crate) options: ExploreOptions,
    pub(crate) max_automaton: u64,
    /// The memory of the states at which the claims are first checked.
    pub(crate) first_check: usize,
}

pub(crate) struct Answer {
    pub(crate) verdicts: Vec<Verdict>,
    /// As far as it was explored.
    pub(crate) space: StateSpace,
}

enum Checker {
    Linear(ltl::Search),
    Branching(ctl::Query),
}

impl Question {
    /// `watch` is called for each state. When it breaks, what is undecided stays so.
    pub(crate) fn ask(
        &self,
        engine: &Engine,
        process: &Process,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Answer {
        let mut checkers = Vec::from_iter(self.claims.iter().map(|claim| match claim {
            Claim::Ltl(formula) => Checker::Linear(ltl::Search::new(Tableau::refuting(
                formula,
                self.max_automaton,
            ))),
            Claim::Never(claim) => Checker::Linear(ltl::Search::new(claim.clone())),
            Claim::Ctl(formula) => Checker::Branching(ctl::Query::new(formula)),
        }));
        let mut verdicts = vec![Verdict::Open(Obstacle::Unexplored); checkers.len()];
        let is_waiting = |verdict: &Verdict| matches!(verdict, Verdict::Open(Obstacle::Unexplored));
        let mut check = |model: &Model| {
            for (checker, verdict) in checkers
                .iter_mut()
                .zip(&mut verdicts)
                .filter(|(_, verdict)| is_waiting(verdict))
            {
                *verdict = match checker {
                    Checker::Linear(search) => search.check(model, self.options.max_memory),
                    Checker::Branching(query) => query.check(model, self.options.max_memory),
                };
            }
            verdicts.iter().any(is_waiting)
        };
        let (mut model, mut next_check, mut is_stopped) =
            (Model::new(&self.fair), self.first_check, false);
        let space = engine.explore_inspected(process, &self.options, |state| {
            model.add(state.steps(), state.labels);
            is_stopped = watch(state.progress).is_break();
            if is_stopped {
                return ControlFlow::Break(());
            }
            if state.progress.memory >= next_check && !model.is_complete() {
                next_check = GROWTH * state.progress.memory;
                if !check(&model) {
                    return ControlFlow::Break(());
                }
            }
            ControlFlow::Continue(())
        });
        if !is_stopped {
            check(&model);
        }
        Answer { verdicts, space }
    }
}
