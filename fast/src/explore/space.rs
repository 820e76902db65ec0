use std::{fmt, sync::Arc};

use qlmntal_spec::Process;

use super::{
    Progress,
    ambiguity::Queue,
    store::{StateId, Store},
    tally::Tally,
};
use crate::{
    LimitReached,
    canon::Decoder,
    graph::{Graph, Symbols},
};

/// The states that a program reaches, up to congruence, numbered breadth first from 0.
pub struct StateSpace {
    pub(super) symbols: Symbols,
    pub(super) store: Arc<Store>,
    pub(super) expanded: usize,
    pub(super) transition_count: u64,
    pub(super) final_states: Vec<usize>,
    pub(super) hidden_final_states: Vec<usize>,
    /// Sorted, and empty unless transitions are kept.
    pub(super) edges: Vec<Edge>,
    pub(super) propositions: usize,
    /// For each expanded state, whether each proposition holds.
    pub(super) labels: Vec<bool>,
    pub(super) path: Option<Vec<PathStep>>,
    pub(super) incomplete: Option<Incomplete>,
    pub(super) zero_step_states: Queue,
    pub(super) rule_beyond_slim: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    pub(super) from: StateId,
    pub(super) to: StateId,
    pub(super) rule: u32,
}

/// A state whose successors have just been found.
#[doc(hidden)]
pub struct Expanded<'a> {
    pub(super) edges: &'a [Edge],
    /// Whether each proposition holds.
    pub labels: &'a [bool],
    /// With this state counted.
    pub progress: Progress,
}

impl Expanded<'_> {
    /// Each successor with each rule that leads there, in ascending order.
    pub fn steps(&self) -> impl Iterator<Item = (u32, u32)> + '_ {
        self.edges.iter().map(|edge| (edge.to, edge.rule))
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
    /// The watcher of [`explore_watched`](crate::Engine::explore_watched) ended it.
    Interrupted,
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

impl StateSpace {
    /// The number of states found.
    pub fn state_count(&self) -> usize {
        self.store.len()
    }

    /// The states below this number have had all their successors found.
    pub fn expanded_count(&self) -> usize {
        self.expanded
    }

    /// The number of distinct pairs of a state and a successor found.
    pub fn transition_count(&self) -> u64 {
        self.transition_count
    }

    /// The states known to have no successor, in ascending order.
    pub fn final_states(&self) -> &[usize] {
        &self.final_states
    }

    /// The states that would be final but for steps that match nothing and build nothing, in
    /// ascending order. [`ignore_vacuous`](super::ExploreOptions::ignore_vacuous) makes them final.
    pub fn hidden_final_states(&self) -> &[usize] {
        &self.hidden_final_states
    }

    /// The process of a state. State 0 is the initial one.
    ///
    /// # Panics
    /// If `state` is not below [`state_count`](Self::state_count).
    pub fn state(&self, state: usize) -> Process {
        let mut graph = Graph::new(&self.symbols);
        let mut tally = Tally::default();
        Decoder::default().decode(tally.open(self.store.get(state)), &self.symbols, &mut graph);
        tally.fill(&mut graph);
        graph.to_process(&self.symbols)
    }

    /// The transitions in ascending order, or none unless
    /// [`keep_transitions`](super::ExploreOptions::keep_transitions) was set.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> + '_ {
        let pairs = self.edges.chunk_by(|a, b| (a.from, a.to) == (b.from, b.to));
        pairs.map(|edges| Transition {
            from: edges[0].from as usize,
            to: edges[0].to as usize,
            rules: edges.iter().map(|edge| edge.rule as usize).collect(),
        })
    }

    /// Whether each of the [`propositions`](super::ExploreOptions::propositions) holds in a state, if
    /// that has been expanded.
    pub fn labels(&self, state: usize) -> Option<&[bool]> {
        (state < self.expanded)
            .then(|| &self.labels[state * self.propositions..][..self.propositions])
    }

    /// A shortest path from the initial state to the goal, if that was found.
    pub fn path(&self) -> Option<&[PathStep]> {
        self.path.as_deref()
    }

    /// Whether the exploration ran to its end.
    pub fn is_complete(&self) -> bool {
        self.incomplete.is_none()
    }

    /// Why the exploration stopped early, if it did.
    pub fn incomplete(&self) -> Option<&Incomplete> {
        self.incomplete.as_ref()
    }

    /// The rule of the first step that SLIM would not take, if the engine was
    /// [watching](crate::Engine::watching_slim).
    #[doc(hidden)]
    pub fn rule_beyond_slim(&self) -> Option<usize> {
        self.rule_beyond_slim
    }
}

impl fmt::Debug for StateSpace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StateSpace")
            .field("states", &self.state_count())
            .field("transitions", &self.transition_count)
            .field("incomplete", &self.incomplete)
            .finish_non_exhaustive()
    }
}
