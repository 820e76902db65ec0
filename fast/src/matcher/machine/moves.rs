//! The smallest moves of a search.

use super::questions::Shortcuts;
use super::search::{BARE, Halt, LISTED, Search};
use super::stacks::{Machine, Undo};
use crate::compile::Slot;
use crate::graph::NodeId;

/// Counts one unit of work.
#[inline]
pub(super) fn spend<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &S,
    search: &Search<'_>,
) -> Result<(), Halt> {
    machine.work += 1;
    machine.check_work()?;
    if shortcuts.gives_up(search) {
        Err(Halt::GaveUp)
    } else {
        Ok(())
    }
}

/// Takes a node out of the graph until the machine backtracks.
#[inline]
pub(super) fn take<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    node: NodeId,
    stamp: u16,
) {
    machine.graph.detach(node, stamp);
    machine.trail.push(Undo::Taken(node));
    shortcuts.on_take(machine.level(), node);
}

/// Always succeeds.
#[inline]
pub(super) fn bind<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    search: &Search<'_>,
    slot: Slot,
    node: NodeId,
) -> bool {
    machine.set_node(search, slot, node);
    let var = &search.scope[slot];
    let context = match var.is_listed {
        true => LISTED,
        false => BARE * u16::from(var.open),
    };
    take(machine, shortcuts, node, search.stamp + context);
    true
}

/// A membrane that holds rules needs an `@p`, which takes their shelf.
#[inline]
pub(super) fn inspect<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    search: &Search<'_>,
    slot: Slot,
) -> bool {
    let (var, membrane) = (&search.scope[slot], machine.node(search, slot));
    let shelf = machine.graph.shelf(membrane);
    if var.must_be_stable && !machine.graph.is_stable(membrane)
        || shelf.is_some() && var.shelf.is_none()
    {
        return false;
    }
    if let Some(register) = var.original {
        machine.set_node(search, register, membrane);
    }
    if let Some(register) = var.shelf {
        machine.set_node(search, register, shelf.unwrap_or(NodeId::NONE));
    }
    if let Some(shelf) = shelf {
        take(machine, shortcuts, shelf, search.stamp);
    }
    true
}

/// Binds the anchor of a part of the current frame, and goes on from there.
pub(super) fn start_part<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    search: &mut Search<'_>,
    part: usize,
    anchor: NodeId,
) {
    let part = &search.scope.parts[part];
    bind(machine, shortcuts, search, part.anchor, anchor);
    search.pc = part.start;
}
