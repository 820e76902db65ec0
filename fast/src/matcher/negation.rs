//! (NegCond): a negation holds if its pattern has no match in what the whole head leaves.

use super::machine::{Goal, Search};
use super::trail::Undo;
use super::{FrameId, Halt, Matcher, Mode, any_match};
use crate::compile::ScopeId;
use crate::graph::NodeId;

impl<'r> Matcher<'r> {
    /// Leaves a negation for the end of the match, unless its verdict is already certain.
    pub(super) fn defer(
        &mut self,
        search: &mut Search<'r>,
        negation: ScopeId,
        early: bool,
    ) -> Result<bool, Halt> {
        if early {
            if self.is_cleared(negation, search.frame) {
                return Ok(true);
            }
            match self.witness(Goal::Scope {
                scope: negation,
                owner: Some(search.frame),
            })? {
                Some(nodes) if self.stays_unmatched((search.frame, search.pc, None), &nodes)? => {
                    return Ok(false);
                }
                None if self.rules[negation].monotone => {
                    self.clear(negation, search.frame);
                    return Ok(true);
                }
                _ => {}
            }
        }
        self.deferred.push((negation, search.frame));
        Ok(true)
    }

    #[inline]
    pub(super) fn deferred_hold(&mut self, search: &Search<'r>) -> Result<bool, Halt> {
        // The last are those of the outermost scope, which fail most often.
        for index in (search.start.deferred as usize..self.deferred.len()).rev() {
            let (negation, frame) = self.deferred[index];
            if !self.is_cleared(negation, frame) {
                if self.exists(Goal::Scope {
                    scope: negation,
                    owner: Some(frame),
                })? {
                    return Ok(false);
                }
                self.clear(negation, frame);
            }
        }
        Ok(true)
    }

    /// A match for `goal`, as the outermost nodes that it takes.
    pub(super) fn witness(&mut self, goal: Goal) -> Result<Option<Vec<NodeId>>, Halt> {
        let found = match goal {
            // The sweep's pools are still there, and spare this search the nodes that cannot match.
            Goal::Copy { .. } => self.find_in(goal, Mode::Thorough, &any_match)?,
            Goal::Scope { .. } | Goal::Part { .. } => self.find(goal, &any_match)?,
        };
        let Some(search) = found else { return Ok(None) };
        let is_outermost = |node| self.graph.detached_by(self.graph.parent(node)) < search.stamp;
        let taken =
            self.trail[search.start.trail as usize..]
                .iter()
                .filter_map(|undo| match *undo {
                    Undo::Taken(node) if is_outermost(node) => Some(node),
                    _ => None,
                });
        let nodes = taken.collect();
        self.end(search);
        Ok(Some(nodes))
    }

    fn clear(&mut self, negation: ScopeId, frame: FrameId) {
        let before = self.cleared[negation.index()].replace(frame);
        self.trail.push(Undo::Cleared(negation, before));
    }

    /// Has the negation been found to hold in a frame that asks the very same question?
    fn is_cleared(&self, negation: ScopeId, frame: FrameId) -> bool {
        let scope = &self.rules[negation];
        self.cleared[negation.index()].is_some_and(|cleared| {
            scope.imports.iter().all(|&(slot, origin)| {
                let hosts = [cleared, frame].map(|frame| self.node_in(frame, origin));
                hosts[0] == hosts[1]
                    || scope.unpinned.contains(&slot)
                        && hosts.iter().all(|&host| self.is_bare(host))
            })
        })
    }
}
