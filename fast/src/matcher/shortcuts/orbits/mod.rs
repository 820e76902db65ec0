//! Counts interchangeable nodes instead of trying each.
//!
//! [`units`] sorts the candidates for a variable into *orbits* of interchangeable units, a [`pool`] offers
//! only the first of each orbit, and a [`tie`] keeps the ways in which those of one orbit are matched in order.

mod pool;
mod tie;
mod units;

use super::walk::admits;
use crate::compile::Compiled;
use crate::graph::{Graph, NodeId};
use crate::matcher::machine::query::Vacancy;
use crate::matcher::machine::stacks::Level;
use crate::tuning::Tuning;
use pool::{PoolId, Pools};
use tie::{Decision, STOP, Ties};
use units::Units;

pub(crate) use tie::Visit;

/// A position in a pool.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PoolCursor {
    pool: PoolId,
    next: u32,
    len: u32,
    /// In a sweep, where its last copy was rooted.
    visit: Option<Visit>,
}

impl PoolCursor {
    pub(super) fn left(self) -> u32 {
        self.len.saturating_sub(self.next)
    }
}

/// Switched off, it says that sorting never pays.
pub(super) struct Orbits {
    tuning: Tuning,
    /// The candidates for the next pool.
    gathered: Vec<NodeId>,
    units: Units,
    pools: Pools,
    ties: Ties,
}

impl Orbits {
    pub(super) fn new(rules: &Compiled, tuning: Tuning) -> Self {
        Self {
            tuning,
            gathered: Vec::new(),
            units: Units::new(tuning.large_membrane),
            pools: Pools::new(rules.var_count),
            ties: Ties::default(),
        }
    }

    /// Are `len` candidates for a variable worth sorting?
    #[inline]
    pub(super) fn would_pay(
        &self,
        Vacancy { scope, slot, .. }: Vacancy<'_>,
        len: u32,
        scans_left: u32,
    ) -> bool {
        // Ties compare the positions chosen in copies, so those always come from pools.
        // A product is tied to nothing, and the link of its root mostly leaves one way.
        let is_led = || {
            scope.product().is_some()
                && scope.root() == slot
                && scope[slot].links.iter().any(Option::is_some)
        };
        if scope.is_copies() && is_led() {
            return false;
        }
        (scope.is_copies() || self.tuning.is_crowd(len, scans_left)) && self.tuning.orbits
    }

    /// A pool that was made earlier in this branch still serves.
    #[inline]
    pub(super) fn reopen(&self, Vacancy { scope, slot, host }: Vacancy<'_>) -> Option<PoolCursor> {
        let pool = self.pools.latest(scope.var_number(slot), host)?;
        Some(self.start_of(pool))
    }

    /// Takes the candidates for a new pool: sort or shuffle them, and then open it.
    #[inline]
    pub(super) fn gather(&mut self, candidates: impl Iterator<Item = NodeId>) {
        self.gathered.clear();
        self.gathered.extend(candidates);
    }

    /// Returns the work done.
    pub(super) fn sort(
        &mut self,
        graph: &Graph,
        site: NodeId,
        Vacancy { scope, slot, host }: Vacancy<'_>,
    ) -> u64 {
        let is_candidate = |node| graph.parent(node) == host && admits(graph, scope, slot, node);
        self.units.sort(graph, site, &self.gathered, is_candidate)
    }

    pub(super) fn shuffle(&mut self, random: &mut fastrand::Rng) {
        random.shuffle(&mut self.gathered);
        self.units.keep_apart(&self.gathered);
    }

    pub(super) fn open(&mut self, level: Level, vacancy: Vacancy<'_>) -> PoolCursor {
        let pool = self.pools.push(level, vacancy, &self.units);
        self.start_of(pool)
    }

    #[inline]
    fn start_of(&self, pool: PoolId) -> PoolCursor {
        PoolCursor {
            pool,
            next: 0,
            len: self.pools.len(pool),
            visit: None,
        }
    }

    /// Skips the candidates that would put this unit before the previous one.
    #[inline]
    pub(super) fn raise_to_floor(&self, graph: &Graph, cursor: &mut PoolCursor) {
        let (floor, _) = self.ties.floor(&self.pools, graph, Some(cursor.pool));
        cursor.next = cursor.next.max(floor);
    }

    #[inline]
    pub(super) fn advance(
        &mut self,
        graph: &Graph,
        level: Level,
        cursor: &mut PoolCursor,
    ) -> Option<NodeId> {
        self.pools
            .advance(graph, level, cursor.pool, &mut cursor.next)
    }

    /// Would a copy at the root before `cursor` enter a unit earlier than the previous one of its orbit was?
    #[inline]
    pub(super) fn enters_too_early(&self, cursor: PoolCursor) -> bool {
        self.ties
            .enters_too_early(&self.pools, cursor.pool, cursor.next - 1, cursor.visit)
    }

    /// Did the previous unit take no more copies at this point?
    #[inline]
    pub(super) fn must_stop(&self) -> bool {
        self.ties.must_stop()
    }

    /// Notes that a scan has chosen the candidate before `cursor`.
    #[inline]
    pub(super) fn choose(&mut self, graph: &Graph, level: Level, cursor: PoolCursor) {
        let decision = Decision {
            pool: Some(cursor.pool),
            position: cursor.next - 1,
        };
        self.ties.decide(&self.pools, graph, level, decision);
    }

    /// Notes a copy at the root before `cursor`.
    #[inline]
    pub(super) fn enter_unit(&mut self, graph: &Graph, level: Level, cursor: &mut PoolCursor) {
        self.choose(graph, level, *cursor);
        cursor.visit = self.ties.enter_unit(&self.pools, cursor.visit);
    }

    /// Notes a copy that has no root.
    pub(super) fn enter_copy(&mut self, graph: &Graph, level: Level, last: &mut Option<Visit>) {
        let (pool, position) = (None, 0);
        self.ties
            .decide(&self.pools, graph, level, Decision { pool, position });
        *last = Some(self.ties.enter_copy(*last));
    }

    /// Notes that a sweep has ended below its upper bound.
    #[inline]
    pub(super) fn stop_sweep(&mut self, graph: &Graph, level: Level, cursor: Option<PoolCursor>) {
        let (pool, position) = (cursor.map(|cursor| cursor.pool), STOP);
        self.ties
            .decide(&self.pools, graph, level, Decision { pool, position });
    }

    /// Notes that a sweep has reached its upper bound.
    #[inline]
    pub(super) fn fill_sweep(&mut self, level: Level, cursor: PoolCursor) {
        self.ties.end_tie_of(level, cursor.pool);
    }

    /// Notes that a node is matched.
    #[inline]
    pub(super) fn touch(&mut self, level: Level, node: NodeId) {
        self.pools.touch(level, node);
    }

    /// The decisions of a nested query or of a product are not tied to those before it.
    #[inline]
    pub(super) fn end_tie(&mut self, level: Level) {
        self.ties.end_tie(level);
    }

    #[inline]
    pub(super) fn return_to(&mut self, level: Level) {
        self.pools.return_to(level);
        self.ties.return_to(level);
    }
}
