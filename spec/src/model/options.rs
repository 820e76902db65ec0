//! What a search is asked for.

use std::num::NonZeroUsize;

use crate::Rule;

/// How far [`Model::explore`](super::Model::explore) goes and what it keeps.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExploreOptions {
    /// How many threads to use; `None` means one for each core. It changes no result.
    pub threads: Option<NonZeroUsize>,
    /// The most states to store. The initial one is always stored.
    pub max_states: usize,
    /// The most bytes to spend on states and transitions.
    pub max_memory: usize,
    /// Stop at the nearest state of this kind, and record the path to it.
    pub goal: Option<Goal>,
    /// Keep the transitions, which often take more memory than the states.
    pub keep_transitions: bool,
    /// Leave out the steps that match nothing and build nothing, as a run does.
    pub ignore_vacuous: bool,
    /// Record of each state that is expanded which of these rules' heads match it.
    pub propositions: Vec<Rule>,
}

impl Default for ExploreOptions {
    /// All cores, 50 million states, 2 GiB, no goal, every step, and transitions only counted.
    fn default() -> Self {
        Self {
            threads: None,
            max_states: 50_000_000,
            max_memory: 2 << 30,
            goal: None,
            keep_transitions: false,
            ignore_vacuous: false,
            propositions: Vec::new(),
        }
    }
}

/// A kind of state to search for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Goal {
    /// One that this rule's head matches.
    Matches(Rule),
    /// One with no successor.
    Deadlock,
    /// One with no successor that this rule's head matches.
    DeadlockThatMatches(Rule),
}

impl Goal {
    /// The rule whose head the state must match, if there is one.
    pub fn head(&self) -> Option<&Rule> {
        match self {
            Self::Matches(head) | Self::DeadlockThatMatches(head) => Some(head),
            Self::Deadlock => None,
        }
    }

    /// Whether the state must have no successor.
    pub fn is_deadlock(&self) -> bool {
        !matches!(self, Self::Matches(_))
    }
}

/// How far an exploration has come.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The states found.
    pub states: usize,
    /// The states whose successors are known.
    pub expanded: usize,
    /// The transitions found.
    pub transitions: u64,
    /// The bytes counted against [`ExploreOptions::max_memory`].
    pub memory: usize,
}
