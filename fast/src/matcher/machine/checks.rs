//! The instructions that only look at the graph.

use super::query::Query;
use super::stacks::Machine;
use crate::compile::{End, Slot};
use crate::graph::{NodeId, Port};

/// The port that an end of a head link is bound to.
#[inline]
pub(super) fn port<C: Copy>(machine: &Machine<'_, C>, query: &Query<'_>, end: End) -> Port {
    machine.node(query, end.slot).port(end.port)
}

#[inline]
pub(super) fn partner<C: Copy>(machine: &Machine<'_, C>, query: &Query<'_>, end: End) -> Port {
    machine.graph.partner(port(machine, query, end))
}

/// May the slot be bound to this node?
#[inline]
pub(super) fn fits<C>(
    machine: &Machine<'_, C>,
    query: &Query<'_>,
    slot: Slot,
    node: NodeId,
) -> bool {
    machine.graph.symbol(node) == query.scope[slot].symbol && machine.graph.is_attached(node)
}

#[inline]
pub(super) fn has_parent<C: Copy>(machine: &Machine<'_, C>, query: &Query<'_>, slot: Slot) -> bool {
    let wanted = machine.node(query, query.scope[slot].parent);
    wanted == machine.graph.parent(machine.node(query, slot)) || wanted == NodeId::NONE
}

pub(super) fn is_anchored<C: Copy>(
    machine: &Machine<'_, C>,
    query: &Query<'_>,
    index: u32,
) -> bool {
    let anchor = query.scope.plan.anchors[index as usize];
    partner(machine, query, anchor.inner) == port(machine, query, anchor.outer)
}

/// The one node that a variable's lead leaves, if the slot may be bound to it.
pub(super) fn reach<C: Copy>(
    machine: &Machine<'_, C>,
    query: &Query<'_>,
    slot: Slot,
) -> Option<NodeId> {
    let (graph, (index, depth)) = (&machine.graph, query.scope[slot].lead?);
    let atom = partner(
        machine,
        query,
        query.scope.plan.anchors[index as usize].outer,
    )
    .node;
    let node = (0..depth).fold(atom, |node, _| graph.parent(node));
    let is_child = node != NodeId::TOP && graph.parent(node) == machine.vacancy(query, slot).host;
    (is_child && fits(machine, query, slot, node)).then_some(node)
}
