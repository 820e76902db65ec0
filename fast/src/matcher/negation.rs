//! (NegCond): a negation holds if its pattern has no match in what the whole head leaves.

use super::machine::{Goal, Search};
use super::trail::Undo;
use super::{FrameId, Halt, Matcher, any_match};
use crate::compile::{Op, ScopeId};
use crate::graph::NodeId;

/// A violation that took more candidates than this to find is remembered.
const WORTH_A_HINT: u64 = 4;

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
            let violation = self.find_violation(negation, search.frame)?;
            match violation.map(|found| self.witness(found)) {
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
                if !self.holds(negation, frame)? {
                    return Ok(false);
                }
                self.clear(negation, frame);
            }
        }
        Ok(true)
    }

    pub(super) fn holds(&mut self, negation: ScopeId, frame: FrameId) -> Result<bool, Halt> {
        let violation = self.find_violation(negation, frame)?;
        Ok(violation.map(|search| self.end(search)).is_none())
    }

    /// A search that stands at a match of the negated pattern, which the caller must end.
    fn find_violation(
        &mut self,
        negation: ScopeId,
        owner: FrameId,
    ) -> Result<Option<Search<'r>>, Halt> {
        let scope = &self.rules[negation];
        // What violated the negation for one copy or match most likely does so for the next.
        if let Some(anchor) = self.hints[negation.index()].take()
            && anchor.index() < self.graph.id_bound()
            && self.is_candidate(
                scope,
                scope.parts[0].anchor,
                self.host_of(owner, scope, scope.parts[0].anchor),
                anchor,
            )
            && let Some(search) = self.find(
                Goal::Anchored {
                    scope: negation,
                    owner,
                    anchor,
                },
                &any_match,
            )?
        {
            self.hints[negation.index()] = Some(anchor);
            return Ok(Some(search));
        }
        let found = self.find(
            Goal::Scope {
                scope: negation,
                owner: Some(owner),
            },
            &any_match,
        )?;
        if let (Some(search), Some(part)) = (&found, scope.parts.first())
            && search.tried > WORTH_A_HINT
            && scope.code[..part.start as usize - 1]
                .iter()
                .all(|op| matches!(op, Op::CheckSupply))
        {
            self.hints[negation.index()] = Some(self.node_in(search.start.frames, part.anchor));
        }
        Ok(found)
    }

    /// Ends a search that stands at a match, and returns the outermost nodes of that match.
    pub(super) fn witness(&mut self, search: Search<'r>) -> Vec<NodeId> {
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
        nodes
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
