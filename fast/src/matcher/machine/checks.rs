//! The instructions that only look at the graph.

use super::search::Search;
use super::stacks::Machine;
use crate::compile::{End, Slot};
use crate::graph::{NodeId, Port};

/// The port that an end of a head link is bound to.
#[inline]
pub(super) fn port<C: Copy>(machine: &Machine<'_, C>, search: &Search<'_>, end: End) -> Port {
    Port {
        node: machine.node(search, end.slot),
        index: end.port,
    }
}

#[inline]
pub(super) fn partner<C: Copy>(machine: &Machine<'_, C>, search: &Search<'_>, end: End) -> Port {
    machine.graph.partner(port(machine, search, end))
}

/// May the slot be bound to this node?
#[inline]
pub(super) fn fits<C>(
    machine: &Machine<'_, C>,
    search: &Search<'_>,
    slot: Slot,
    node: NodeId,
) -> bool {
    machine.graph.symbol(node) == search.scope[slot].symbol && machine.graph.is_attached(node)
}

#[inline]
pub(super) fn has_parent<C: Copy>(
    machine: &Machine<'_, C>,
    search: &Search<'_>,
    slot: Slot,
) -> bool {
    let wanted = machine.node(search, search.scope[slot].parent);
    wanted == machine.graph.parent(machine.node(search, slot)) || wanted == NodeId::NONE
}

pub(super) fn is_tethered<C: Copy>(
    machine: &Machine<'_, C>,
    search: &Search<'_>,
    index: u32,
) -> bool {
    let tether = search.scope.tethers[index as usize];
    partner(machine, search, tether.inner) == port(machine, search, tether.outer)
}

/// The one node that a variable's lead leaves, if the slot may be bound to it.
pub(super) fn reach<C: Copy>(
    machine: &Machine<'_, C>,
    search: &Search<'_>,
    slot: Slot,
) -> Option<NodeId> {
    let (graph, (index, depth)) = (&machine.graph, search.scope[slot].lead?);
    let atom = partner(machine, search, search.scope.tethers[index as usize].outer).node;
    let node = (0..depth).fold(atom, |node, _| graph.parent(node));
    let is_child = node != NodeId::TOP && graph.parent(node) == machine.vacancy(search, slot).host;
    (is_child && fits(machine, search, slot, node)).then_some(node)
}
