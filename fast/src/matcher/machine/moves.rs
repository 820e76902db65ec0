//! The smallest moves of a query.

use super::query::{BARE, Halt, LISTED, Query};
use super::questions::Shortcuts;
use super::stacks::{Machine, Undo};
use crate::compile::{Slot, Word};
use crate::graph::NodeId;

/// Counts one unit of work.
#[inline]
pub(super) fn spend<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &S,
    query: &Query<'_>,
) -> Result<(), Halt> {
    machine.work += 1;
    machine.check_work()?;
    if shortcuts.gives_up(query) {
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
    query: &Query<'_>,
    slot: Slot,
    node: NodeId,
) -> bool {
    machine.set_word(query, slot, Word::of(node));
    let var = &query.scope[slot];
    let context = match var.is_listed {
        true => LISTED,
        false => BARE * u16::from(var.open),
    };
    take(machine, shortcuts, node, query.stamp + context);
    true
}

/// A membrane that holds rules needs an `@p`, which takes their rule set.
#[inline]
pub(super) fn inspect<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    query: &Query<'_>,
    slot: Slot,
) -> bool {
    let (var, membrane) = (&query.scope[slot], machine.node(query, slot));
    let rule_set = machine.graph.rule_set(membrane);
    if var.must_be_stable && !machine.graph.is_stable(membrane)
        || rule_set.is_some() && var.rule_set.is_none()
    {
        return false;
    }
    if let Some(register) = var.original {
        machine.set(query, register, membrane);
    }
    if let Some(register) = var.rule_set {
        machine.set(query, register, rule_set.unwrap_or(NodeId::NONE));
    }
    if let Some(rule_set) = rule_set {
        take(machine, shortcuts, rule_set, query.stamp);
    }
    true
}

/// Binds the root of a part of the current frame, and goes on from there.
pub(super) fn start_part<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    query: &mut Query<'_>,
    part: usize,
    root: NodeId,
) {
    let part = &query.scope.plan.parts[part];
    bind(machine, shortcuts, query, part.root, root);
    query.pc = part.start;
}
