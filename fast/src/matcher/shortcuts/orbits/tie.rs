//! Keeps the ways in which the units of an orbit are matched in rising order.
//!
//! If each of n such units can be matched in two ways, only n + 1 of the 2^n combinations differ. So the
//! decisions made for a unit must not come before those made for the previous one, position by
//! position: swapping the two would give an earlier match with the same result. While they are equal
//! the two are *tied*, and each decision starts where its counterpart ended up.

use super::pool::{PoolId, Pools, Span};
use crate::graph::Graph;
use crate::matcher::machine::stacks::Level;
use crate::matcher::shortcuts::history::History;

/// The position of the decision to take no more copies, which comes after all others.
pub(super) const STOP: u32 = u32::MAX;

/// A position chosen in a pool. Without a pool: 0 for one more copy that has no root, or [`STOP`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Decision {
    pub(super) pool: Option<PoolId>,
    pub(super) position: u32,
}

#[derive(Clone, Copy, Debug)]
struct Tie {
    /// The counterpart of the next decision.
    next: u32,
    /// The decision that started the tie.
    first: u32,
    /// The position at which the previous unit starts, if the copies have a root.
    previous: u32,
}

/// The unit in which a sweep rooted its last copy, if it was the first to touch it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Visit {
    /// The decision that entered it.
    entered: u32,
}

#[derive(Default)]
pub(super) struct Ties {
    decisions: Vec<Decision>,
    tie: Option<Tie>,
    /// The number of decisions and the tie before each change.
    history: History<(u32, Option<Tie>)>,
}

impl Ties {
    /// The least position that the next decision may take, and whether that keeps up the tie.
    #[inline]
    pub(super) fn floor(&self, pools: &Pools, graph: &Graph, pool: Option<PoolId>) -> (u32, bool) {
        self.tie
            .map_or((0, false), |tie| self.floor_of(tie, pools, graph, pool))
    }

    fn floor_of(
        &self,
        tie: Tie,
        pools: &Pools,
        graph: &Graph,
        pool: Option<PoolId>,
    ) -> (u32, bool) {
        let counterpart = self.decisions[tie.next as usize];
        let (Some(pool), Some((sweep, span))) = (pool, self.span_of(pools, tie.first)) else {
            return (counterpart.position, true);
        };
        if pool == sweep {
            let position = counterpart
                .position
                .saturating_add(span.start - tie.previous);
            (position.min(span.end), position < span.end)
        } else if counterpart.pool == Some(pool) && pools.draws_on(pool, span.unit, graph) {
            // The swap moves candidates of this pool, so its positions cannot be compared.
            (0, false)
        } else {
            (counterpart.position, true)
        }
    }

    fn span_of(&self, pools: &Pools, decision: u32) -> Option<(PoolId, Span)> {
        let Decision { pool, position } = self.decisions[decision as usize];
        Some((pool?, pools.span(pool?, position)?))
    }

    pub(super) fn must_stop(&self) -> bool {
        self.tie
            .is_some_and(|tie| self.decisions[tie.next as usize].position == STOP)
    }

    #[inline]
    pub(super) fn decide(
        &mut self,
        pools: &Pools,
        graph: &Graph,
        level: Level,
        decision: Decision,
    ) {
        self.save(level);
        self.decisions.push(decision);
        if let Some(tie) = self.tie {
            let tied = self.floor_of(tie, pools, graph, decision.pool) == (decision.position, true);
            self.tie = tied.then_some(Tie {
                next: tie.next + 1,
                ..tie
            });
            self.end_finished_tie();
        }
    }

    /// Copies without a root are tied one copy at a time.
    fn end_finished_tie(&mut self) {
        self.tie.take_if(|tie| {
            tie.next == tie.first && self.decisions[tie.first as usize].pool.is_none()
        });
    }

    #[inline]
    pub(super) fn end_tie(&mut self, level: Level) {
        if self.tie.is_some() {
            self.save(level);
            self.tie = None;
        }
    }

    /// Ends the tie if it is between two units of this pool.
    #[inline]
    pub(super) fn end_tie_of(&mut self, level: Level, pool: PoolId) {
        let is_of_pool = |tie: Tie| self.decisions[tie.first as usize].pool == Some(pool);
        if self.tie.is_some_and(is_of_pool) {
            self.end_tie(level);
        }
    }

    /// Ties the copy without a root that was just decided on to the last.
    pub(super) fn enter_copy(&mut self, last: Option<Visit>) -> Visit {
        let entered = self.decisions.len() as u32 - 1;
        if let Some(last) = last {
            self.tie.get_or_insert(Tie {
                next: last.entered + 1,
                first: entered,
                previous: 0,
            });
            self.end_finished_tie();
        }
        Visit { entered }
    }

    /// The visited unit in the orbit of an untouched one, and where that one was entered, moved here.
    fn predecessor(
        &self,
        pools: &Pools,
        last: Option<Visit>,
        span: Span,
    ) -> Option<(Visit, Span, u32)> {
        let last = last.filter(|_| !span.touched)?;
        let (_, previous) = self
            .span_of(pools, last.entered)
            .filter(|(_, previous)| previous.orbit == span.orbit)?;
        let entry = self.decisions[last.entered as usize].position - previous.start + span.start;
        Some((last, previous, entry))
    }

    /// Would rooting a copy at `position` enter a unit earlier than the previous one of its orbit was?
    #[inline]
    pub(super) fn enters_too_early(
        &self,
        pools: &Pools,
        pool: PoolId,
        position: u32,
        last: Option<Visit>,
    ) -> bool {
        let span = last.and_then(|_| pools.span(pool, position));
        let previous = span.and_then(|span| self.predecessor(pools, last, span));
        previous.is_some_and(|(_, _, entry)| position < entry)
    }

    /// Ties the unit of the root that was just decided on to the one before it in its orbit.
    pub(super) fn enter_unit(&mut self, pools: &Pools, last: Option<Visit>) -> Option<Visit> {
        let entered = self.decisions.len() as u32 - 1;
        let (_, span) = self.span_of(pools, entered)?;
        if let Some((last, previous, entry)) = self.predecessor(pools, last, span)
            && entry == self.decisions[entered as usize].position
        {
            self.tie.get_or_insert(Tie {
                next: last.entered + 1,
                first: entered,
                previous: previous.start,
            });
        }
        if span.touched {
            last.filter(|last| {
                self.span_of(pools, last.entered)
                    .is_some_and(|(_, visited)| visited.unit == span.unit)
            })
        } else {
            Some(Visit { entered })
        }
    }

    #[inline]
    fn save(&mut self, level: Level) {
        let before = (self.decisions.len() as u32, self.tie);
        self.history.record(level, before);
    }

    #[inline]
    pub(super) fn return_to(&mut self, level: Level) {
        while let Some((len, tie)) = self.history.pop_above(level) {
            self.decisions.truncate(len as usize);
            self.tie = tie;
        }
    }
}
