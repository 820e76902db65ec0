//! Keeps the ways in which twins are matched in rising order.
//!
//! If each of n twins can be matched in two ways, only n + 1 of the 2^n combinations differ. So the
//! decisions made for a twin must not come before those made for the previous one, position by
//! position: swapping the two would give an earlier match with the same result. While they are equal
//! the two are *tied*, and each decision starts where its counterpart ended up.

use super::Matcher;
use super::cursor::Cursor;
use super::machine::Search;
use super::pool::{PoolId, Span};

/// The position of the decision to take no more copies, which comes after all others.
pub(super) const STOP: u32 = u32::MAX;

/// A position chosen in a pool. Without a pool: 0 for one more copy that has no anchor, or [`STOP`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Decision {
    pool: Option<PoolId>,
    position: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Tie {
    /// The counterpart of the next decision.
    next: u32,
    /// The decision that started the tie.
    first: u32,
    /// The position at which the previous twin starts, if the copies have an anchor.
    previous: u32,
}

/// The twin unit in which a sweep anchored its last copy, if it was the first to touch it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Visit {
    /// The decision that entered it.
    pub(super) entered: u32,
}

impl<'r> Matcher<'r> {
    /// The least position that the next decision may take, and whether that keeps up the tie.
    fn floor(&self, search: &Search<'r>, pool: Option<PoolId>) -> (u32, bool) {
        let Some(tie) = search.tie else {
            return (0, false);
        };
        let counterpart = self.decisions[tie.next as usize];
        let (Some(pool), Some((sweep, twin))) = (pool, self.span_of(tie.first)) else {
            return (counterpart.position, true);
        };
        if pool == sweep {
            let position = counterpart
                .position
                .saturating_add(twin.start - tie.previous);
            (position.min(twin.end), position < twin.end)
        } else if counterpart.pool == Some(pool)
            && self.pools.draws_on(pool, twin.unit, &self.graph)
        {
            // The swap moves candidates of this pool, so its positions cannot be compared.
            (0, false)
        } else {
            (counterpart.position, true)
        }
    }

    fn span_of(&self, decision: u32) -> Option<(PoolId, Span)> {
        let Decision { pool, position } = self.decisions[decision as usize];
        Some((pool?, self.pools.span(pool?, position)?))
    }

    #[inline]
    pub(super) fn raise_to_floor(&self, search: &Search<'r>, cursor: &mut Cursor) {
        if let Cursor::Pool { pool, next } = cursor {
            *next = self.floor(search, Some(*pool)).0.max(*next);
        }
    }

    pub(super) fn must_stop(&self, search: &Search<'r>) -> bool {
        self.floor(search, None).0 == STOP
    }

    pub(super) fn decide(&mut self, search: &mut Search<'r>, pool: Option<PoolId>, position: u32) {
        let tied = self.floor(search, pool) == (position, true);
        search.tie = search.tie.filter(|_| tied).map(|tie| Tie {
            next: tie.next + 1,
            ..tie
        });
        self.decisions.push(Decision { pool, position });
        self.end_finished_tie(search);
    }

    /// Copies without an anchor are tied one copy at a time.
    fn end_finished_tie(&self, search: &mut Search<'r>) {
        search.tie.take_if(|tie| {
            tie.next == tie.first && self.decisions[tie.first as usize].pool.is_none()
        });
    }

    /// Ends the tie between two twins of a sweep that has reached its upper bound.
    pub(super) fn end_tie_of(&self, search: &mut Search<'r>, cursor: Cursor) {
        if let Cursor::Pool { pool, .. } = cursor {
            search
                .tie
                .take_if(|tie| self.decisions[tie.first as usize].pool == Some(pool));
        }
    }

    /// Decides on one more copy without an anchor, and ties it to the last.
    pub(super) fn enter_copy(&mut self, search: &mut Search<'r>, last: Option<Visit>) -> Visit {
        let entered = self.decisions.len() as u32;
        self.decide(search, None, 0);
        if let Some(last) = last {
            search.tie.get_or_insert(Tie {
                next: last.entered + 1,
                first: entered,
                previous: 0,
            });
            self.end_finished_tie(search);
        }
        Visit { entered }
    }

    /// The visited twin of the untouched unit at `position`, and where that one was entered, moved here.
    fn visited_twin(&self, last: Option<Visit>, span: Span) -> Option<(Visit, Span, u32)> {
        let last = last.filter(|_| !span.touched)?;
        let (_, twin) = self
            .span_of(last.entered)
            .filter(|(_, twin)| twin.class == span.class)?;
        Some((
            last,
            twin,
            self.decisions[last.entered as usize].position - twin.start + span.start,
        ))
    }

    /// Would anchoring a copy at `position` enter a unit earlier than its twin was entered?
    pub(super) fn enters_too_early(
        &self,
        pool: PoolId,
        position: u32,
        last: Option<Visit>,
    ) -> bool {
        let twin = self
            .pools
            .span(pool, position)
            .and_then(|span| self.visited_twin(last, span));
        twin.is_some_and(|(_, _, entry)| position < entry)
    }

    /// Decides on an anchor, and ties its unit to the twin before it.
    pub(super) fn enter_unit(
        &mut self,
        search: &mut Search<'r>,
        pool: PoolId,
        position: u32,
        last: Option<Visit>,
    ) -> Option<Visit> {
        let entered = self.decisions.len() as u32;
        self.decide(search, Some(pool), position);
        let span = self.pools.span(pool, position)?;
        if let Some((last, twin, _)) = self
            .visited_twin(last, span)
            .filter(|&(_, _, entry)| position == entry)
        {
            search.tie.get_or_insert(Tie {
                next: last.entered + 1,
                first: entered,
                previous: twin.start,
            });
        }
        if span.touched {
            last.filter(|last| {
                self.span_of(last.entered)
                    .is_some_and(|(_, visited)| visited.unit == span.unit)
            })
        } else {
            Some(Visit { entered })
        }
    }
}
