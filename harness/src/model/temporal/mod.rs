//! Kripke checking: LTL, CTL and never claims, under weak fairness of rules.
//!
//! One breadth-first exploration serves all claims. Each time it has grown fourfold they are checked on
//! what it has found, and it ends once all are decided. So a counterexample in an infinite model is
//! found wherever it lies, and nothing depends on the threads.
//!
//! ```
//! use qlmntal::temporal::Question;
//! use qlmntal_spec::{Program, Reading, parse_property};
//!
//! let program: Program = "a. a :- b. b :- a. b :- c.".parse()?;
//! let engine = qlmntal_fast::Engine::new(&program.rules, Reading::Printed);
//! let mut question = Question::new([("done".to_owned(), parse_property("c")?)]);
//! question.add_ltl("<> done")?;
//! question.add_ctl("AG EF done")?;
//!
//! let answer = question.ask(&mut engine.model(&program.process))?;
//! assert_eq!(Vec::from_iter(answer.verdicts.iter().map(|verdict| verdict.holds())), [Some(false), Some(true)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod automaton;
mod counterexample;
mod ctl;
pub(crate) mod formula;
mod grouping;
mod kripke;
mod ltl;
mod meaning;
mod net;
mod never;
mod parse;
mod scanner;
mod tableau;
#[cfg(test)]
mod tests;

use std::{collections::BTreeSet, ops::ControlFlow};

use miette::Report;
use qlmntal_spec::{
    Rule,
    model::{ExploreOptions, Model, NoAnswer, Progress, StateSpace},
};

pub use self::{counterexample::Counterexample, scanner::SyntaxError};
use self::{formula::Formula, kripke::Kripke, tableau::Tableau};
use self::{grouping::grouping_warning, never::NeverClaim};
pub(crate) use self::{
    parse::{Logic, RESERVED, parse},
    scanner::is_word_character,
};

pub(crate) const MAX_AUTOMATON: u64 = 100_000_000;
/// Small models are explored whole before anything is checked.
const FIRST_CHECK_BYTES: usize = 256 << 10;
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

/// What is known of one claim.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// No state that is left unexplored could change that.
    Holds,
    /// With a path, if one can show it.
    Fails(Option<Counterexample>),
    /// It is undecided.
    Open(Obstacle),
}

impl Verdict {
    /// `None` if it is undecided.
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Holds => Some(true),
            Self::Fails(_) => Some(false),
            Self::Open(_) => None,
        }
    }
}

/// Why a claim is not decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// It depends on states that the exploration has not expanded.
    Unexplored,
    /// The check needs more than the exploration's limit on memory.
    Memory,
    /// Building its automaton takes more work than this.
    Automaton(u64),
    /// Its negation has more than 64 different untils.
    Promises,
}

/// Claims about a model, which one exploration decides together.
#[derive(Clone, Debug)]
pub struct Question {
    /// The limits of the exploration. Its propositions are replaced by those of the question.
    pub options: ExploreOptions,
    /// The work of building the automaton of one LTL formula.
    pub max_automaton: u64,
    pub(crate) names: Vec<String>,
    pub(crate) heads: Vec<Rule>,
    pub(crate) claims: Vec<Claim>,
    pub(crate) fair: Vec<usize>,
    /// The memory of the states at which the claims are first checked.
    pub(crate) first_check: usize,
}

/// What a [`Question`] has found out.
#[derive(Debug)]
#[non_exhaustive]
pub struct Answer {
    /// For each claim, in the order in which they were added.
    pub verdicts: Vec<Verdict>,
    /// As far as it was explored. Counterexamples have its numbers.
    pub space: StateSpace,
}

/// The warnings about a claim that was read.
type Read = Result<Vec<Report>, Box<SyntaxError>>;

enum Checker {
    Linear(ltl::Product),
    Branching(ctl::Query),
}

impl Question {
    /// One with no claim yet. A proposition has a name, and holds where the head of its rule matches.
    pub fn new(propositions: impl IntoIterator<Item = (String, Rule)>) -> Self {
        let (names, heads) = propositions.into_iter().unzip();
        Self {
            options: ExploreOptions::default(),
            max_automaton: MAX_AUTOMATON,
            names,
            heads,
            claims: Vec::new(),
            fair: Vec::new(),
            first_check: FIRST_CHECK_BYTES,
        }
    }

    /// Adds a formula of LTL, and returns the warnings about it.
    pub fn add_ltl(&mut self, formula: &str) -> Read {
        self.claims
            .push(Claim::Ltl(parse(Logic::Ltl, formula, &self.names)?));
        Ok(Vec::from_iter(grouping_warning(formula, &self.names)))
    }

    /// Likewise for CTL.
    pub fn add_ctl(&mut self, formula: &str) -> Read {
        self.claims
            .push(Claim::Ctl(parse(Logic::Ctl, formula, &self.names)?));
        Ok(Vec::new())
    }

    /// Likewise for a never claim, which holds if no path meets it. Messages quote `file_name`.
    pub fn add_never(&mut self, file_name: &str, text: &str) -> Read {
        let (claim, warnings) = NeverClaim::parse(file_name, text, &self.names)?;
        self.claims.push(Claim::Never(claim));
        Ok(warnings)
    }

    /// Counts only the paths that take the rule of this number, or leave it disabled, again and again.
    pub fn add_fair_rule(&mut self, rule: usize) {
        self.fair.push(rule);
    }

    /// Explores `subject` until every claim is decided, or a limit comes first.
    pub fn ask(&self, subject: &mut dyn Model) -> Result<Answer, NoAnswer> {
        self.ask_watched(subject, |_| ControlFlow::Continue(()))
    }

    /// Likewise, calling `watch` for each state. When it breaks, what is undecided stays so.
    pub fn ask_watched(
        &self,
        subject: &mut dyn Model,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Answer, NoAnswer> {
        let mut checkers = Vec::from_iter(self.claims.iter().map(|claim| match claim {
            Claim::Ltl(formula) => Checker::Linear(ltl::Product::new(Tableau::refuting(
                formula,
                self.max_automaton,
            ))),
            Claim::Never(claim) => Checker::Linear(ltl::Product::new(claim.clone())),
            Claim::Ctl(formula) => Checker::Branching(ctl::Query::new(formula)),
        }));
        let mut verdicts = vec![Verdict::Open(Obstacle::Unexplored); checkers.len()];
        let is_waiting = |verdict: &Verdict| matches!(verdict, Verdict::Open(Obstacle::Unexplored));
        let mut check = |model: &Kripke| {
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
            (Kripke::new(&self.fair), self.first_check, false);
        let mut options = self.options.clone();
        options.propositions.clone_from(&self.heads);
        let space = subject.explore(&options, &mut |state| {
            model.add(state.edges, state.labels);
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
        })?;
        if !is_stopped {
            check(&model);
        }
        Ok(Answer { verdicts, space })
    }
}
