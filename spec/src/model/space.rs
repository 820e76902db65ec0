//! What a search has found.

use std::{
    any::Any,
    fmt,
    panic::{RefUnwindSafe, UnwindSafe},
};

use super::{LimitReached, NoAnswer, Progress, State};
use crate::Process;

/// The states that a program reaches, up to congruence, numbered breadth first from 0.
pub struct StateSpace {
    states: Box<dyn States>,
    found: Exploration,
}

/// How a search keeps its states.
pub trait States: Any + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// How many there are.
    fn count(&self) -> usize;
    /// The one of this number.
    fn state(&self, number: usize) -> State;
    /// Its process.
    fn process(&self, number: usize) -> Process;
}

/// All else that a search records. [`StateSpace`] says what each part means.
#[derive(Debug, Default)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the methods of the same names have them")]
pub struct Exploration {
    pub expanded: usize,
    pub transition_count: u64,
    pub final_states: Vec<usize>,
    pub hidden_final_states: Vec<usize>,
    /// Sorted, and empty unless transitions are kept.
    pub edges: Vec<Edge>,
    /// How many there are.
    pub propositions: usize,
    /// For each expanded state, whether each proposition holds.
    pub labels: Vec<bool>,
    pub path: Option<Vec<PathStep>>,
    pub incomplete: Option<Incomplete>,
    /// For each state after the initial one, the state and the rule that found it. Kept only for a goal.
    pub origins: Vec<(u32, u32)>,
}

impl Exploration {
    /// Records why the search has ended, and the path if that is because it has found `goal`.
    pub fn end(&mut self, incomplete: Option<Incomplete>, goal: Option<&super::Goal>) {
        let found = match goal.filter(|_| incomplete == Some(Incomplete::Found)) {
            Some(goal) if goal.is_deadlock() => self.final_states.last().copied(),
            Some(_) => Some(self.expanded),
            None => None,
        };
        let origins = std::mem::take(&mut self.origins);
        let origin = |state: usize| Some(origins[state.checked_sub(1)?]);
        let backwards = std::iter::successors(found, |&state| Some(origin(state)?.0 as usize));
        let step = |state| PathStep::new(origin(state).map(|(_, rule)| rule as usize), state);
        let mut path = Vec::from_iter(backwards.map(step));
        path.reverse();
        (self.path, self.incomplete) = (found.map(|_| path), incomplete);
    }
}

/// A transition by one of its rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Edge {
    /// The state before the step.
    pub from: u32,
    /// The state after it.
    pub to: u32,
    /// Counted from 0 in file order.
    pub rule: u32,
}

impl Edge {
    /// For an engine.
    #[inline]
    pub fn new(from: u32, to: u32, rule: u32) -> Self {
        Self { from, to, rule }
    }
}

/// A state whose successors have just been found.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Expanded<'a> {
    /// Those that leave it, in ascending order.
    pub edges: &'a [Edge],
    /// Whether each proposition holds.
    pub labels: &'a [bool],
    /// With this state counted.
    pub progress: Progress,
}

impl<'a> Expanded<'a> {
    /// For an engine.
    #[inline]
    pub fn new(edges: &'a [Edge], labels: &'a [bool], progress: Progress) -> Self {
        Self {
            edges,
            labels,
            progress,
        }
    }
}

/// Why an exploration stopped early.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Incomplete {
    /// There are more states than [`max_states`](super::ExploreOptions::max_states).
    MaxStates,
    /// The next state would not fit in [`max_memory`](super::ExploreOptions::max_memory).
    MaxMemory,
    /// One state's successors are beyond the engine's limits.
    Limit(LimitReached),
    /// It reached its goal.
    Found,
    /// Whoever was watching it ended it.
    Interrupted,
    /// The reference's budget ran out.
    Budget,
}

impl From<LimitReached> for Incomplete {
    fn from(limit: LimitReached) -> Self {
        Self::Limit(limit)
    }
}

impl fmt::Display for Incomplete {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MaxStates => f.write_str("the limit on states was reached"),
            Self::MaxMemory => f.write_str("the limit on memory was reached"),
            Self::Limit(limit) => limit.fmt(f),
            Self::Found => f.write_str("the goal was found"),
            Self::Interrupted => f.write_str("the exploration was interrupted"),
            Self::Budget => NoAnswer::Budget.fmt(f),
        }
    }
}

/// A pair of states, the second a successor of the first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition {
    /// The state before the step.
    pub from: usize,
    /// The state after it.
    pub to: usize,
    /// Every rule that makes the step, in ascending order.
    pub rules: Vec<usize>,
}

/// A state on a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PathStep {
    /// A rule that leads here from the state before; `None` for the initial state.
    pub rule: Option<usize>,
    /// The state's number.
    pub state: usize,
}

impl PathStep {
    /// The state that a rule leads to, or that no rule does.
    pub fn new(rule: Option<usize>, state: usize) -> Self {
        Self { rule, state }
    }
}

impl StateSpace {
    /// For an engine that has a search of its own.
    pub fn new(states: impl States, found: Exploration) -> Self {
        let states = Box::new(states);
        Self { states, found }
    }

    /// The states as they were given to [`StateSpace::new`], if they are of this type.
    pub fn states<T: States>(&self) -> Option<&T> {
        (&*self.states as &dyn Any).downcast_ref()
    }

    /// The number of states found.
    pub fn state_count(&self) -> usize {
        self.states.count()
    }

    /// The states below this number have had all their successors found.
    pub fn expanded_count(&self) -> usize {
        self.found.expanded
    }

    /// The number of distinct pairs of a state and a successor found.
    pub fn transition_count(&self) -> u64 {
        self.found.transition_count
    }

    /// The states known to have no successor, in ascending order.
    pub fn final_states(&self) -> &[usize] {
        &self.found.final_states
    }

    /// The states that would be final but for steps that match nothing and build nothing, in
    /// ascending order. [`ignore_vacuous`](super::ExploreOptions::ignore_vacuous) makes them final.
    pub fn hidden_final_states(&self) -> &[usize] {
        &self.found.hidden_final_states
    }

    /// The process of a state. State 0 is the initial one.
    ///
    /// # Panics
    /// If `state` is not below [`state_count`](Self::state_count).
    pub fn state(&self, state: usize) -> Process {
        self.states.process(state)
    }

    /// The same state as the [`Model`](super::Model) that was explored knows it.
    ///
    /// # Panics
    /// As [`state`](Self::state).
    pub fn model_state(&self, state: usize) -> State {
        self.states.state(state)
    }

    /// The transitions in ascending order, or none unless
    /// [`keep_transitions`](super::ExploreOptions::keep_transitions) was set.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> + '_ {
        let pairs = self
            .found
            .edges
            .chunk_by(|a, b| (a.from, a.to) == (b.from, b.to));
        pairs.map(|edges| Transition {
            from: edges[0].from as usize,
            to: edges[0].to as usize,
            rules: edges.iter().map(|edge| edge.rule as usize).collect(),
        })
    }

    /// Whether each of the [`propositions`](super::ExploreOptions::propositions) holds in a state, if
    /// that has been expanded.
    pub fn labels(&self, state: usize) -> Option<&[bool]> {
        (state < self.found.expanded).then(|| {
            &self.found.labels[state * self.found.propositions..][..self.found.propositions]
        })
    }

    /// A shortest path from the initial state to the goal, if that was found.
    pub fn path(&self) -> Option<&[PathStep]> {
        self.found.path.as_deref()
    }

    /// Whether the exploration ran to its end.
    pub fn is_complete(&self) -> bool {
        self.found.incomplete.is_none()
    }

    /// Why the exploration stopped early, if it did.
    pub fn incomplete(&self) -> Option<&Incomplete> {
        self.found.incomplete.as_ref()
    }
}

impl fmt::Debug for StateSpace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StateSpace")
            .field("states", &self.state_count())
            .field("transitions", &self.found.transition_count)
            .field("incomplete", &self.found.incomplete)
            .finish_non_exhaustive()
    }
}
