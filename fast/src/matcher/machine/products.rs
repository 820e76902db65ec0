//! Matches the products of a grid: one frame for each copy of the row, with no choice of its own.

use super::moves::spend;
use super::query::{Goal, Halt, Query};
use super::questions::Shortcuts;
use super::stacks::{Machine, Sweep};
use crate::compile::{Cell, FrameId, ScopeId};

/// Always succeeds.
pub(super) fn enrol<C: Copy>(machine: &mut Machine<'_, C>, query: &Query<'_>) -> bool {
    if let Some(sweep) = machine.frames[query.frame as usize].sweep {
        machine.roll.insert((sweep.id(), sweep.count), query.frame);
    }
    true
}

pub(super) fn start<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    query: &mut Query<'r>,
    product: ScopeId,
) -> Result<bool, Halt> {
    if machine.rules[product].plan.has_product {
        shortcuts.on_product(machine.level());
    } else if matches!(query.goal, Goal::Rooted { .. }) {
        // A copy that is tried alone has no place in a grid, and builds nothing.
        return Ok(true);
    }
    let sweep = Sweep {
        scope: product,
        owner: query.frame,
        pc: query.pc,
        count: 0,
        min: 0,
        max: u32::MAX,
        cursor: S::NO_CANDIDATES,
    };
    go_on(machine, shortcuts, query, sweep)
}

/// Starts the frame for the next copy of the row, or goes back to the owner.
pub(super) fn go_on<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    query: &mut Query<'r>,
    mut sweep: Sweep<S::Cursor>,
) -> Result<bool, Halt> {
    spend(machine, shortcuts, query)?;
    sweep.count += 1;
    let scope = &machine.rules[sweep.scope];
    if locate(machine, sweep, cell(machine, sweep.scope).row()).is_none() {
        machine.jump(query, sweep.owner, sweep.pc);
        return Ok(true);
    }
    machine.admit_copy()?;
    machine.push_frame(query, scope, Some(sweep.owner), Some(sweep));
    let source =
        |machine: &_, cell| locate(machine, sweep, cell).expect("smaller cells come first");
    for crossing in &scope.frame.crossings {
        let word = machine.word_in(source(machine, crossing.source), crossing.from);
        machine.set_word(query, crossing.to, word);
    }
    for &(cell, register) in &scope.frame.cells {
        machine.set(query, register, source(machine, cell));
    }
    Ok(true)
}

fn cell<'r, C>(machine: &Machine<'r, C>, scope: ScopeId) -> &'r Cell {
    machine.rules[scope]
        .plan
        .cell
        .as_ref()
        .expect("the scope is a cell")
}

/// The frame of `target` that has the same copies as the one that `sweep` stands at.
fn locate<C: Copy>(machine: &Machine<'_, C>, sweep: Sweep<C>, target: ScopeId) -> Option<FrameId> {
    let mut outwards = std::iter::successors(Some(sweep), |sweep| {
        machine.frames[sweep.owner as usize].sweep
    });
    let wanted = cell(machine, target);
    let count = outwards
        .clone()
        .find(|sweep| cell(machine, sweep.scope).row() == wanted.row())?
        .count;
    let owner = if wanted.is_product() {
        locate(machine, sweep, machine.rules[target].parent)?
    } else {
        outwards
            .find(|sweep| !cell(machine, sweep.scope).is_product())?
            .owner
    };
    // The roll is never undone, so it may name a frame of an abandoned branch.
    let key = ((owner, target), count);
    let frame = *machine.roll.get(&key)?;
    let found = machine.frames.get(frame as usize)?.sweep?;
    ((found.id(), found.count) == key).then_some(frame)
}

/// Are the crossed membranes without a context empty, in the current frame and all its copies?
pub(super) fn crossed_are_empty<C: Copy>(machine: &mut Machine<'_, C>, query: &Query<'_>) -> bool {
    let mut frames = query.frame..machine.frames.len() as FrameId;
    machine.work += frames.len() as u64;
    frames.all(|frame| {
        let scope = &machine.rules[machine.frames[frame as usize].scope];
        let own = scope.own_slots().chain(scope.plan.unpinned.iter().copied());
        own.filter(|&slot| scope[slot].crossed && !scope[slot].open)
            .all(|slot| machine.graph.child_count(machine.node_in(frame, slot)) == 0)
    })
}
