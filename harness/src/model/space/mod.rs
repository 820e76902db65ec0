//! A state space, whichever engine explored it.

mod compare;
mod reference;

use qlmntal_fast::{Incomplete, LimitReached, StateSpace};
use qlmntal_spec::Process;

pub(crate) use self::{
    compare::compare_spaces,
    reference::{ReferenceSpace, satisfies},
};

/// States are numbered breadth first, and 0 is the initial one.
pub(crate) trait Space: Send + Sync {
    fn state_count(&self) -> usize;
    fn transition_count(&self) -> u64;
    /// The states below this number have all their transitions.
    fn expanded_count(&self) -> usize;
    /// In ascending order.
    fn final_states(&self) -> &[usize];
    /// The states whose every step matches nothing and builds nothing, in ascending order.
    fn hidden_final_states(&self) -> &[usize];
    fn state(&self, id: usize) -> Process;
    /// Whether each proposition holds in a state, if that has been expanded.
    fn labels(&self, id: usize) -> Option<&[bool]>;
    /// In the order of their ends. The fast engine keeps them only on request.
    fn edges(&self) -> Box<dyn Iterator<Item = Edge> + '_>;
    /// A shortest path from the initial state to the goal, if that was found.
    fn path(&self) -> Option<Vec<Hop>>;
    /// `None` if the space is complete.
    fn stop(&self) -> Option<Stop>;

    /// Itself, if the fast engine has explored it.
    fn as_fast(&self) -> Option<&StateSpace> {
        None
    }

    /// A rule that took a step which SLIM would not take, if the engine watched for that.
    fn rule_beyond_slim(&self) -> Option<usize> {
        None
    }
}

/// A transition, with every rule that makes it in ascending order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
pub(crate) struct Edge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) rules: Vec<usize>,
}

/// A state on a path, and the rule that leads to it from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Hop {
    pub(crate) rule: Option<usize>,
    pub(crate) state: usize,
}

/// Why an exploration stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Found,
    MaxStates,
    MaxMemory,
    Limit(LimitReached),
    Budget,
    Interrupted,
}

impl Stop {
    /// Its name in JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Found => "found",
            Self::MaxStates => "max-states",
            Self::MaxMemory => "max-memory",
            Self::Limit(_) => "step-limit",
            Self::Budget => "budget",
            Self::Interrupted => "interrupted",
        }
    }
}

/// The `names` of the propositions that hold in a state.
pub(crate) fn holding<'a>(
    space: &'a dyn Space,
    names: &'a [String],
    id: usize,
) -> impl Iterator<Item = &'a str> {
    let labels = names.iter().zip(space.labels(id).unwrap_or_default());
    labels.filter(|(_, holds)| **holds).map(|(name, _)| &**name)
}

impl Space for StateSpace {
    fn state_count(&self) -> usize {
        self.state_count()
    }

    fn transition_count(&self) -> u64 {
        self.transition_count()
    }

    fn expanded_count(&self) -> usize {
        self.expanded_count()
    }

    fn final_states(&self) -> &[usize] {
        self.final_states()
    }

    fn hidden_final_states(&self) -> &[usize] {
        self.hidden_final_states()
    }

    fn state(&self, id: usize) -> Process {
        self.state(id)
    }

    fn labels(&self, id: usize) -> Option<&[bool]> {
        self.labels(id)
    }

    fn edges(&self) -> Box<dyn Iterator<Item = Edge> + '_> {
        Box::new(self.transitions().map(|step| Edge {
            from: step.from,
            to: step.to,
            rules: step.rules,
        }))
    }

    fn path(&self) -> Option<Vec<Hop>> {
        let hops = self.path()?.iter().map(|step| Hop {
            rule: step.rule,
            state: step.state,
        });
        Some(hops.collect())
    }

    fn as_fast(&self) -> Option<&StateSpace> {
        Some(self)
    }

    fn rule_beyond_slim(&self) -> Option<usize> {
        self.rule_beyond_slim()
    }

    fn stop(&self) -> Option<Stop> {
        Some(match self.incomplete()? {
            Incomplete::Found => Stop::Found,
            Incomplete::MaxStates => Stop::MaxStates,
            Incomplete::MaxMemory => Stop::MaxMemory,
            Incomplete::Limit(limit) => Stop::Limit(*limit),
            Incomplete::Interrupted => Stop::Interrupted,
            other => unreachable!("the two crates are released together, yet {other:?} is new"),
        })
    }
}
