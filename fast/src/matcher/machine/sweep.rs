//! Chooses the copies of a cardinality quantifier.
//!
//! A sweep goes once through the candidates for the copies' root, and either roots a copy at each
//! or passes it. So copies are chosen as a set, and the quantifier is never unrolled.

use super::moves::{spend, start_part};
use super::query::{Halt, Query};
use super::questions::Shortcuts;
use super::stacks::{Machine, Resume, Sweep};
use crate::compile::ScopeId;
use crate::limits::LimitReached;

pub(super) fn start<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    query: &mut Query<'r>,
    copies: ScopeId,
) -> Result<bool, Halt> {
    let (scope, limit) = (&machine.rules[copies], machine.limits.max_copies());
    let (mut min, max) = scope.bounds();
    if min > max {
        return Ok(false);
    }
    if min > limit as u64 && !scope.plan.takes_nodes {
        return Err(Halt::Limit(LimitReached::Copies(limit)));
    }
    let Some(cursor) = shortcuts.roots(machine, query, scope) else {
        return Ok(false);
    };
    let mut max = shortcuts.most_copies(machine, query, scope);
    if scope.plan.cell.is_some() && scope.bounds().1 == u64::MAX {
        // Each copy takes a node, but perhaps only in a product that is matched later.
        max = max.min(machine.graph.size() as u64).max(min);
    }
    if let Some(leader) = scope.plan.leader.filter(|&leader| leader != copies) {
        // Its sweep has just ended, and its copies have none of their own.
        let last = machine.frames.last().and_then(|frame| frame.sweep);
        min = last
            .filter(|last| last.scope == leader)
            .map_or(0, |last| last.count.into());
        max = min;
    }
    let sweep = Sweep {
        scope: copies,
        owner: query.frame,
        pc: query.pc,
        count: 0,
        min: min.try_into().unwrap_or(u32::MAX),
        max: max.try_into().unwrap_or(u32::MAX),
        cursor,
    };
    if max > 0 && !shortcuts.can_complete_copy(machine, query, scope)? {
        return Ok(stop(machine, shortcuts, query, sweep));
    }
    go_on(machine, shortcuts, query, sweep)
}

/// Starts the next copy, or goes back to the owner.
pub(super) fn go_on<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    query: &mut Query<'r>,
    mut sweep: Sweep<S::Cursor>,
) -> Result<bool, Halt> {
    spend(machine, shortcuts, query)?;
    if sweep.count == sweep.max {
        shortcuts.on_full(machine.level(), sweep.cursor);
        machine.jump(query, sweep.owner, sweep.pc);
        return Ok(true);
    }
    let scope = &machine.rules[sweep.scope];
    machine.admit_copy()?;

    let mut root = None;
    if scope.plan.parts.is_empty() {
        if !shortcuts.may_add_copy() {
            return Ok(stop(machine, shortcuts, query, sweep));
        }
        if sweep.missing() == 0 {
            machine.push_choice(Resume::Stop(sweep));
        }
    } else {
        root = shortcuts.next_root(machine, query, &mut sweep);
        let Some(root) = root else {
            return Ok(stop(machine, shortcuts, query, sweep));
        };
        machine.push_choice(Resume::Pass(sweep, root));
    }

    shortcuts.on_copy(machine, query, &mut sweep.cursor);
    sweep.count += 1;
    machine.push_frame(query, scope, Some(sweep.owner), Some(sweep));
    if let Some(root) = root {
        start_part(machine, shortcuts, query, 0, root);
    }
    Ok(true)
}

/// Goes back to the owner, and succeeds if there are copies enough.
pub(super) fn stop<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    query: &mut Query<'r>,
    sweep: Sweep<S::Cursor>,
) -> bool {
    shortcuts.on_stop(machine, query, sweep.cursor);
    machine.jump(query, sweep.owner, sweep.pc);
    sweep.missing() == 0
}
