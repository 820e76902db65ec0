//! Where the candidates for a variable come from.

use super::machine::Search;
use super::pool::PoolId;
use super::walk::admits;
use super::{Matcher, Mode};
use crate::compile::{Scope, Slot};
use crate::graph::NodeId;

/// Outside copies, finding twins pays only where a list is this long,
const LONG_LIST: u32 = 32;
/// or where this scan and the later ones could make this many combinations.
const MANY_COMBINATIONS: u32 = 1024;

/// A position among the candidates for one variable.
#[derive(Clone, Copy, Debug)]
pub(super) enum Cursor {
    /// In the graph's own list, at this node.
    List(NodeId),
    /// In the variable's live set, with this many members still to come.
    Live(u32),
    Pool {
        pool: PoolId,
        next: u32,
    },
}

impl Cursor {
    pub(super) const SPENT: Self = Self::List(NodeId::NONE);

    #[inline]
    pub(super) fn is_spent(self) -> bool {
        matches!(self, Self::List(NodeId::NONE) | Self::Live(0))
    }
}

impl<'r> Matcher<'r> {
    #[inline]
    pub(super) fn open(
        &mut self,
        search: &mut Search<'r>,
        scope: &Scope,
        slot: Slot,
        host: NodeId,
        scans_left: u32,
    ) -> Cursor {
        let (cursor, len) = self.open_plain(scope, slot, host, search.mode == Mode::Random);
        search.longest_list = search.longest_list.max(len.into());
        let pooled = match search.mode {
            Mode::Quick => false,
            Mode::Random => matches!(cursor, Cursor::List(_)) && (2..=LONG_LIST).contains(&len),
            // Ties compare the positions chosen in copies, so those always come from pools.
            Mode::Thorough => {
                scope.is_copies()
                    || len > LONG_LIST
                    || len.saturating_pow(scans_left) > MANY_COMBINATIONS
            }
        };
        if pooled {
            Cursor::Pool {
                pool: self.pool(search, scope, slot, host, cursor),
                next: 0,
            }
        } else {
            cursor
        }
    }

    /// A cursor that needs no preparation, and the number of nodes it has before it.
    #[inline]
    pub(super) fn open_plain(
        &self,
        scope: &Scope,
        slot: Slot,
        host: NodeId,
        at_random: bool,
    ) -> (Cursor, u32) {
        let list = self.graph.list(host, scope[slot].symbol);
        // A ghost is emptier than the membrane that the live sets know, so they may lack it.
        let live = self.live.as_ref().filter(|_| self.ghosts == 0);
        if let Some(len) = live.and_then(|live| live.len(scope, slot)) {
            // A live set spans all membranes, so it may be the longer one. It is still worth some slack:
            // it shrinks by being used, and it gives a random node without walking there.
            let slack = if at_random && list.len > LONG_LIST {
                16
            } else {
                2
            };
            if host == NodeId::TOP || len / slack < list.len {
                return (Cursor::Live(len), len);
            }
        }
        (Cursor::List(list.first), list.len)
    }

    /// The next attached child of `host` that the variable admits.
    #[inline]
    pub(super) fn advance(
        &mut self,
        search: &mut Search<'r>,
        scope: &Scope,
        slot: Slot,
        host: NodeId,
        cursor: &mut Cursor,
    ) -> Option<NodeId> {
        loop {
            search.tried += 1;
            self.work += 1;
            let node = match cursor {
                Cursor::List(NodeId::NONE) | Cursor::Live(0) => return None,
                Cursor::List(next) => std::mem::replace(next, self.graph.next(*next)),
                Cursor::Live(left) => {
                    *left -= 1;
                    let random = self.random.as_mut().filter(|_| search.mode == Mode::Random);
                    self.live.as_mut()?.visit(scope, slot, *left, random)
                }
                Cursor::Pool { pool, next } => {
                    return self
                        .pools
                        .advance(*pool, next, &self.graph, &mut self.trail);
                }
            };
            if self.is_candidate(scope, slot, host, node) {
                return Some(node);
            }
        }
    }

    #[inline]
    pub(super) fn is_candidate(
        &self,
        scope: &Scope,
        slot: Slot,
        host: NodeId,
        node: NodeId,
    ) -> bool {
        let graph = &self.graph;
        graph.is_attached(node)
            && graph.parent(node) == host
            && node != host
            && admits(graph, scope, slot, node)
    }

    /// The pool of a variable's candidates in `host`. One made earlier in this branch still serves.
    fn pool(
        &mut self,
        search: &mut Search<'r>,
        scope: &Scope,
        slot: Slot,
        host: NodeId,
        mut from: Cursor,
    ) -> PoolId {
        let random = self
            .random
            .as_mut()
            .filter(|_| search.mode == Mode::Random)
            .map(fastrand::Rng::fork);
        if let Some(pool) = self
            .pools
            .latest(scope.var_number(slot), host)
            .filter(|_| random.is_none())
        {
            return pool;
        }
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.clear();
        candidates.extend(std::iter::from_fn(|| {
            self.advance(search, scope, slot, host, &mut from)
        }));
        let graph = &self.graph;
        if let Some(mut random) = random {
            random.shuffle(&mut candidates);
            self.twins.keep_apart(&candidates);
        } else {
            let is_candidate =
                |node| graph.parent(node) == host && admits(graph, scope, slot, node);
            self.work += self.twins.sort(graph, &candidates, is_candidate);
        }
        self.candidates = candidates;
        self.pools.push(
            scope.var_number(slot),
            scope[slot].symbol,
            host,
            &self.twins,
            &mut self.trail,
        )
    }
}
