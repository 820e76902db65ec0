//! Chooses the copies of a cardinality quantifier.
//!
//! A sweep goes once through the candidates for the copies' anchor, and either anchors a copy at each
//! or passes it. So copies are chosen as a set, and the quantifier is never unrolled.

use super::moves::{spend, start_part};
use super::questions::Shortcuts;
use super::search::{Halt, Search};
use super::stacks::{Machine, Resume, Sweep};
use crate::compile::ScopeId;
use crate::limits::LimitReached;

pub(super) fn start<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    search: &mut Search<'r>,
    copies: ScopeId,
) -> Result<bool, Halt> {
    let (scope, limit) = (&machine.rules[copies], machine.limits.max_copies());
    let (mut min, max) = scope.bounds();
    if min > max {
        return Ok(false);
    }
    if min > limit as u64 && scope.parts.is_empty() && scope.claims.is_empty() {
        return Err(Halt::Limit(LimitReached::Copies(limit)));
    }
    let Some(cursor) = shortcuts.anchors(machine, search, scope) else {
        return Ok(false);
    };
    let mut max = shortcuts.most_copies(machine, search, scope);
    if scope.cell.is_some() && scope.bounds().1 == u64::MAX {
        // Each copy takes a node, but perhaps only in a product that is matched later.
        max = max.min(machine.graph.size() as u64).max(min);
    }
    if let Some(leader) = scope.leader.filter(|&leader| leader != copies) {
        // Its sweep has just ended, and its copies have none of their own.
        let last = machine.frames.last().and_then(|frame| frame.sweep);
        min = last
            .filter(|last| last.scope == leader)
            .map_or(0, |last| last.count.into());
        max = min;
    }
    let sweep = Sweep {
        scope: copies,
        owner: search.frame,
        pc: search.pc,
        count: 0,
        min: min.try_into().unwrap_or(u32::MAX),
        max: max.try_into().unwrap_or(u32::MAX),
        cursor,
    };
    if max > 0 && !shortcuts.can_complete_copy(machine, search, scope)? {
        return Ok(stop(machine, shortcuts, search, sweep));
    }
    go_on(machine, shortcuts, search, sweep)
}

/// Starts the next copy, or goes back to the owner.
pub(super) fn go_on<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    search: &mut Search<'r>,
    mut sweep: Sweep<S::Cursor>,
) -> Result<bool, Halt> {
    spend(machine, shortcuts, search)?;
    if sweep.count == sweep.max {
        shortcuts.on_full(machine.level(), sweep.cursor);
        machine.jump(search, sweep.owner, sweep.pc);
        return Ok(true);
    }
    let scope = &machine.rules[sweep.scope];
    machine.admit_copy()?;

    let mut anchor = None;
    if scope.parts.is_empty() {
        if !shortcuts.may_add_copy() {
            return Ok(stop(machine, shortcuts, search, sweep));
        }
        if sweep.missing() == 0 {
            machine.push_choice(Resume::Stop(sweep));
        }
    } else {
        anchor = shortcuts.next_anchor(machine, search, &mut sweep);
        let Some(anchor) = anchor else {
            return Ok(stop(machine, shortcuts, search, sweep));
        };
        machine.push_choice(Resume::Pass(sweep, anchor));
    }

    shortcuts.on_copy(machine, search, &mut sweep.cursor);
    sweep.count += 1;
    machine.push_frame(search, scope, Some(sweep.owner), Some(sweep));
    if let Some(anchor) = anchor {
        start_part(machine, shortcuts, search, 0, anchor);
    }
    Ok(true)
}

/// Goes back to the owner, and succeeds if there are copies enough.
pub(super) fn stop<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    search: &mut Search<'r>,
    sweep: Sweep<S::Cursor>,
) -> bool {
    shortcuts.on_stop(machine, search, sweep.cursor);
    machine.jump(search, sweep.owner, sweep.pc);
    sweep.missing() == 0
}
