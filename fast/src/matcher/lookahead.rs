//! Cheap tests that fail a match before its choices are tried.

use super::machine::{Goal, Search};
use super::{FrameId, Halt, Matcher};
use crate::compile::{Scope, ScopeId, Slot};
use crate::graph::NodeId;

/// Below this length, trying the rest of a scope costs no more than looking ahead.
const SHORT_LIST: u32 = 16;

impl<'r> Matcher<'r> {
    /// Are there nodes enough, by their symbols, for so many more copies in `owner`?
    pub(super) fn supplied(&self, owner: FrameId, scope: &Scope, copies: u64) -> bool {
        self.meets_needs(scope, copies, |host| {
            self.node_in(owner, scope.origin(host))
        })
    }

    /// Could a quantifier of the current frame get as many copies as its lower bound?
    pub(super) fn in_stock(
        &mut self,
        search: &mut Search<'r>,
        copies: ScopeId,
    ) -> Result<bool, Halt> {
        let (scope, owner) = (&self.rules[copies], search.frame);
        let (min, max) = scope.bounds();
        let hosts = |matcher: &Self, slot| matcher.host_of(owner, scope, slot);
        Ok(min <= max
            && self.supplied(owner, scope, min)
            && self.parts_can_match(search, scope, 0, 0, hosts)?)
    }

    /// Could the current frame be completed, whatever its first part takes?
    pub(super) fn later_parts_can_match(&mut self, search: &mut Search<'r>) -> Result<bool, Halt> {
        let (scope, frame) = (search.scope, search.frame);
        let hosts = |matcher: &Self, slot| matcher.node_in(frame, scope[slot].parent);
        Ok(self.meets_needs(scope, 1, |host| self.node_in(frame, host))
            && self.parts_can_match(search, scope, 1, SHORT_LIST, hosts)?)
    }

    /// Could a copy of `scope` in the current frame be completed, whatever its first part takes?
    pub(super) fn later_parts_of_copy_can_match(
        &mut self,
        search: &mut Search<'r>,
        scope: &Scope,
    ) -> Result<bool, Halt> {
        let owner = search.frame;
        let hosts = |matcher: &Self, slot| matcher.host_of(owner, scope, slot);
        self.parts_can_match(search, scope, 1, SHORT_LIST, hosts)
    }

    fn meets_needs(&self, scope: &Scope, copies: u64, membrane: impl Fn(Slot) -> NodeId) -> bool {
        scope.needs.iter().all(|need| {
            let list = self.graph.list(membrane(need.host), need.symbol);
            u64::from(list.len) >= need.count.saturating_mul(copies)
        })
    }

    /// Has each part from `first` on, taken alone, a match? Lists up to `short` are taken on trust.
    fn parts_can_match(
        &mut self,
        search: &mut Search<'r>,
        scope: &Scope,
        first: usize,
        short: u32,
        host_of: impl Fn(&Self, Slot) -> NodeId,
    ) -> Result<bool, Halt> {
        for (index, part) in scope.parts.iter().enumerate().skip(first) {
            let host = host_of(self, part.anchor);
            let (mut cursor, len) = self.open_plain(scope, part.anchor, host, false);
            search.longest_list = search.longest_list.max(len.into());
            let mut found = (1..=short).contains(&len);
            while !found {
                let Some(anchor) = self.advance(search, scope, part.anchor, host, &mut cursor)
                else {
                    return Ok(false);
                };
                found = self.exists(Goal::Part {
                    scope: scope.id,
                    part: index,
                    anchor,
                    sweep: None,
                })?;
            }
        }
        Ok(true)
    }
}
