//! The next-state interface: one way to ask either engine about a program.
//!
//! Searches, temporal logic and the simulator are written once, against [`Model`].

mod failure;
mod moves;
mod options;
mod search;
mod space;

use std::{ops::ControlFlow, sync::Arc};

pub use self::{
    failure::{LimitReached, NoAnswer},
    moves::{Matched, Move},
    options::{ExploreOptions, Goal, Progress},
    space::{Edge, Expanded, Exploration, Incomplete, PathStep, StateSpace, States, Transition},
};
use crate::{Name, Process, Rule};

/// A state of one [`Model`]. Two are equal exactly if their processes are congruent.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(Arc<[u8]>);

impl State {
    /// For an engine, which alone knows what its bytes mean.
    pub fn new(bytes: &[u8]) -> Self {
        Self(bytes.into())
    }

    /// What it was made from.
    pub fn bytes(&self) -> &[u8] {
        &self.0
    }
}

/// One way to leave a state, with its zero-steps.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Step {
    /// Counted from 0 in file order.
    pub rule: usize,
    /// The rule's variables outside all quantifiers, by rising name, each with the name of its value.
    /// One whose value is a hyperlink, or more than one unary atom, is left out.
    pub values: Vec<(Name, Name)>,
    /// Where it leads.
    pub target: State,
    /// Whether it matches nothing and builds nothing, in every way that it can be taken.
    pub is_vacuous: bool,
}

impl Step {
    /// For an engine.
    pub fn new(rule: usize, values: Vec<(Name, Name)>, target: State, is_vacuous: bool) -> Self {
        Self {
            rule,
            values,
            target,
            is_vacuous,
        }
    }
}

/// A program as a transition system.
pub trait Model {
    /// The program's process, once its connectors have settled and its initial and zero-step rules are done.
    fn start(&mut self) -> Result<Process, NoAnswer>;

    /// The state of a process that is as settled as that of [`Model::start`]. No rule is applied.
    fn state(&mut self, process: &Process) -> Result<State, NoAnswer>;

    /// The process of a state.
    fn process(&self, state: &State) -> Process;

    /// The steps of a state in the order of their rules, once for each rule, values and target.
    fn steps(&mut self, state: &State) -> Result<Vec<Step>, NoAnswer>;

    /// Whether the head and the guard of `property` match at the top level of a state.
    fn holds(&mut self, property: &Rule, state: &State) -> Result<bool, NoAnswer>;

    /// The state of [`Model::start`].
    fn initial(&mut self) -> Result<State, NoAnswer> {
        let start = self.start()?;
        self.state(&start)
    }

    /// Shows `visit` the successors of a settled process by one rule or by all, once for each rule and
    /// state, until it breaks. An engine that can also tells what became of each atom and membrane.
    fn moves(
        &mut self,
        process: &Process,
        rule: Option<usize>,
        visit: &mut dyn FnMut(Move) -> ControlFlow<()>,
    ) -> Result<(), NoAnswer> {
        moves::from_steps(self, process, rule, visit)
    }

    /// Finds the reachable states breadth first, within the limits of `options`. It shows `inspect` each
    /// state in turn once that is expanded, and ends as [`Incomplete::Interrupted`] when it breaks.
    ///
    /// A limit ends the search with what it has found. An error means that the program has no one
    /// state space, or that not even its initial state is known.
    fn explore(
        &mut self,
        options: &ExploreOptions,
        inspect: &mut dyn FnMut(Expanded<'_>) -> ControlFlow<()>,
    ) -> Result<StateSpace, NoAnswer> {
        search::breadth_first(self, options, inspect)
    }
}
