//! Chooses the copies of a cardinality quantifier.
//!
//! A sweep goes once through the candidates for the copies' anchor, and either anchors a copy at each
//! or passes it. So copies are chosen as a set, and the quantifier is never unrolled.

use super::cursor::Cursor;
use super::machine::{Goal, Resume, Search};
use super::tie::{STOP, Visit};
use super::trail::Mark;
use super::{FrameId, Halt, Matcher, Mode, any_match};
use crate::LimitReached;
use crate::compile::{Scope, ScopeId, Slot};
use crate::graph::NodeId;

#[derive(Clone, Copy, Debug)]
pub(super) struct Sweep {
    pub(super) scope: ScopeId,
    pub(super) owner: FrameId,
    /// Where the owner's code goes on.
    pub(super) pc: u32,
    count: u32,
    max: u32,
    pub(super) cursor: Cursor,
    visit: Option<Visit>,
}

impl<'r> Matcher<'r> {
    pub(super) fn start_sweep(
        &mut self,
        search: &mut Search<'r>,
        copies: ScopeId,
    ) -> Result<bool, Halt> {
        let (scope, owner) = (&self.rules[copies], search.frame);
        let (min, mut max) = scope.bounds();
        if min > max {
            return Ok(false);
        }
        let mut cursor = Cursor::SPENT;
        if let Some(part) = scope.parts.first() {
            let host = self.host_of(owner, scope, part.anchor);
            if !self.supplied(owner, scope, min) {
                return Ok(false);
            }
            cursor = self.open(search, scope, part.anchor, host, u32::MAX);
        } else if min > self.limits.max_copies() as u64 && scope.claims.is_empty() {
            return Err(Halt::Limit(LimitReached::Copies(self.limits.max_copies())));
        }
        if let Some(random) = self
            .random
            .as_mut()
            .filter(|_| search.mode == Mode::Random && !scope.greedy)
        {
            // Every further copy of a pattern that cannot be empty takes one of these nodes.
            let lists = scope
                .claims
                .iter()
                .map(|claim| (scope.origin(claim.host), claim.symbol));
            let base = self.frames[owner as usize].base as usize;
            let stock = lists.map(|(host, symbol)| {
                u64::from(self.graph.list(self.slots[base + host.index()], symbol).len)
            });
            if max == u64::MAX || !scope.parts.is_empty() {
                max = max.min(stock.sum::<u64>()).max(min);
            }
            max = random.u64(min..=max);
        }
        let max = max.try_into().unwrap_or(u32::MAX);
        let sweep = Sweep {
            scope: copies,
            owner,
            pc: search.pc,
            count: 0,
            max,
            cursor,
            visit: None,
        };
        if max > 0 && !self.later_parts_of_copy_can_match(search, scope)? {
            return Ok(self.stop(search, sweep));
        }
        self.continue_sweep(search, sweep)
    }

    /// Starts the next copy, or goes back to the owner.
    pub(super) fn continue_sweep(
        &mut self,
        search: &mut Search<'r>,
        mut sweep: Sweep,
    ) -> Result<bool, Halt> {
        self.spend(search)?;
        if sweep.count == sweep.max {
            self.end_tie_of(search, sweep.cursor);
            self.jump(search, sweep.owner, sweep.pc);
            return Ok(true);
        }
        if self.frames.len() > self.limits.max_copies() {
            return Err(Halt::Limit(LimitReached::Copies(self.limits.max_copies())));
        }
        let scope = &self.rules[sweep.scope];
        let missing = scope.bounds().0.saturating_sub(sweep.count.into());

        if scope.parts.is_empty() {
            if self.must_stop(search) {
                return Ok(self.stop(search, sweep));
            }
            if missing == 0 {
                self.push_choice(search, Resume::Stop(sweep));
            }
            if search.mode == Mode::Thorough {
                sweep.visit = Some(self.enter_copy(search, sweep.visit));
            }
            sweep.count += 1;
            self.push_frame(search, scope, Some(sweep.owner), Some(sweep));
            return Ok(true);
        }

        let possible = self.supplied(sweep.owner, scope, missing.max(1))
            && self.anchors_left(&sweep) >= missing;
        let Some(anchor) = possible
            .then(|| self.next_anchor(search, &mut sweep))
            .flatten()
        else {
            return Ok(self.stop(search, sweep));
        };
        self.push_choice(search, Resume::Pass(sweep, anchor));
        if let (Mode::Thorough, Cursor::Pool { pool, next }) = (search.mode, sweep.cursor) {
            sweep.visit = self.enter_unit(search, pool, next - 1, sweep.visit);
        }
        sweep.count += 1;
        self.push_frame(search, scope, Some(sweep.owner), Some(sweep));
        self.start_part(search, 0, anchor);
        Ok(true)
    }

    fn next_anchor(&mut self, search: &mut Search<'r>, sweep: &mut Sweep) -> Option<NodeId> {
        let scope = &self.rules[sweep.scope];
        let slot = scope.parts[0].anchor;
        let host = self.host_of(sweep.owner, scope, slot);
        self.raise_to_floor(search, &mut sweep.cursor);
        loop {
            let anchor = self.advance(search, scope, slot, host, &mut sweep.cursor)?;
            match sweep.cursor {
                Cursor::Pool { pool, next }
                    if self.enters_too_early(pool, next - 1, sweep.visit) => {}
                _ => return Some(anchor),
            }
        }
    }

    /// At least as many as the sweep can still anchor.
    pub(super) fn anchors_left(&self, sweep: &Sweep) -> u64 {
        match sweep.cursor {
            Cursor::Pool { pool, next } => self.pools.len(pool).saturating_sub(next).into(),
            Cursor::List(_) | Cursor::Live(_) => u32::MAX.into(),
        }
    }

    pub(super) fn pass(
        &mut self,
        search: &mut Search<'r>,
        sweep: Sweep,
        anchor: NodeId,
    ) -> Result<bool, Halt> {
        let scope = &self.rules[sweep.scope];
        let closed_host = !scope[scope[scope.parts[0].anchor].parent].open;
        if search.mode == Mode::Thorough {
            self.set_mark(
                anchor,
                Mark {
                    passed_by: Some((sweep.owner, sweep.scope)),
                    ..self.mark(anchor)
                },
            );
        }
        if search.mode == Mode::Thorough && (scope.greedy || closed_host) {
            let mut ahead = sweep;
            let rest = self.next_anchor(search, &mut ahead).map(|_| sweep);
            let point = (sweep.owner, sweep.pc, rest);
            // What nothing else can take stays behind, and that fails the match in the end.
            if closed_host && self.stays_unmatched(point, &[anchor])? {
                return Ok(false);
            }
            let copy = Goal::Anchored {
                scope: sweep.scope,
                owner: sweep.owner,
                anchor,
            };
            // A thorough search finds the sweep's pools still there, and so skips what cannot match.
            if scope.greedy
                && let Some(found) = self.find_in(copy, Mode::Thorough, &any_match)?
            {
                let nodes = self.witness(found);
                if self.stays_unmatched(point, &nodes)? {
                    return Ok(false);
                }
            }
        }
        self.continue_sweep(search, sweep)
    }

    pub(super) fn stop(&mut self, search: &mut Search<'r>, sweep: Sweep) -> bool {
        if search.mode == Mode::Thorough {
            let pool = match sweep.cursor {
                Cursor::Pool { pool, .. } => Some(pool),
                Cursor::List(_) | Cursor::Live(_) => None,
            };
            self.decide(search, pool, STOP);
        }
        self.jump(search, sweep.owner, sweep.pc);
        u64::from(sweep.count) >= self.rules[sweep.scope].bounds().0
    }

    /// The membrane in which a copy in `owner` would look for an outer variable.
    pub(super) fn host_of(&self, owner: FrameId, scope: &Scope, slot: Slot) -> NodeId {
        self.node_in(owner, scope.origin(scope[slot].parent))
    }
}
