//! Remembers which negations hold, and what violated the others.

use super::history::History;
use super::walk::is_candidate;
use crate::compile::{Compiled, FrameId, Op, ScopeId};
use crate::graph::NodeId;
use crate::matcher::machine::query::{Goal, Query};
use crate::matcher::machine::stacks::{Level, Machine};
use crate::tuning::Tuning;

/// Switched off, it learns nothing.
pub(super) struct Verdicts {
    is_on: bool,
    long_query: u64,
    /// For each negation, a frame in which it is known to hold from here on.
    cleared: Vec<Option<FrameId>>,
    history: History<(ScopeId, Option<FrameId>)>,
    /// For each negation, the root of its last match that took long to find. Grown on demand.
    suspects: Vec<Option<NodeId>>,
}

impl Verdicts {
    pub(super) fn new(rules: &Compiled, tuning: Tuning) -> Self {
        Self {
            is_on: tuning.verdicts,
            long_query: tuning.long_query,
            cleared: vec![None; rules.scopes.len()],
            history: History::default(),
            suspects: Vec::new(),
        }
    }

    /// Has the negation been found to hold in a frame that asks the very same question?
    pub(super) fn is_cleared<C: Copy>(
        &self,
        machine: &Machine<'_, C>,
        negation: ScopeId,
        owner: FrameId,
    ) -> bool {
        self.cleared[negation.index()].is_some_and(|cleared| {
            let scope = &machine.rules[negation];
            let is_same = |&(_, origin): &_| {
                machine.word_in(cleared, origin) == machine.word_in(owner, origin)
            };
            scope.frame.borrowed.iter().all(is_same)
                && scope.frame.imports.iter().all(|&(slot, origin)| {
                    let hosts = [cleared, owner].map(|frame| machine.node_in(frame, origin));
                    hosts[0] == hosts[1]
                        || scope.plan.unpinned.contains(&slot)
                            && hosts.iter().all(|&host| machine.is_bare(host))
                })
        })
    }

    pub(super) fn clear(&mut self, level: Level, negation: ScopeId, owner: FrameId) {
        if self.is_on {
            let before = self.cleared[negation.index()].replace(owner);
            self.history.record(level, (negation, before));
        }
    }

    /// What violated the negation for one copy or match most likely does so for the next.
    #[inline]
    pub(super) fn take_suspect<C: Copy>(
        &mut self,
        machine: &Machine<'_, C>,
        negation: ScopeId,
        owner: FrameId,
    ) -> Option<NodeId> {
        self.suspects
            .get_mut(negation.index())?
            .take()
            .filter(|&node| {
                let root = machine.root(owner, &machine.rules[negation], 0);
                node.index() < machine.graph.id_bound() && is_candidate(&machine.graph, root, node)
            })
    }

    /// Notes the root of the violation that `query` stands at, if that may save time.
    #[inline]
    pub(super) fn suspect<C: Copy>(&mut self, machine: &Machine<'_, C>, query: &Query<'_>) {
        match query.goal {
            Goal::Rooted { scope, root, .. } => self.suspects[scope.index()] = Some(root),
            Goal::Scope { scope: id, .. } if query.tried > self.long_query && self.is_on => {
                let scope = &machine.rules[id];
                // A query that starts at the root skips the code before it.
                if let Some(part) = scope.plan.parts.first()
                    && scope.plan.code[..part.start as usize - 1]
                        .iter()
                        .all(|op| matches!(op, Op::CheckSupply))
                {
                    let root = machine.node_in(query.first_frame(), part.root);
                    self.suspects.resize(machine.rules.scopes.len(), None);
                    self.suspects[id.index()] = Some(root);
                }
            }
            _ => {}
        }
    }

    #[inline]
    pub(super) fn forget_suspects(&mut self) {
        self.suspects.clear();
    }

    #[inline]
    pub(super) fn return_to(&mut self, level: Level) {
        while let Some((negation, before)) = self.history.pop_above(level) {
            self.cleared[negation.index()] = before;
        }
    }
}
