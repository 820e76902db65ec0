//! Cheap necessary conditions for a match, read off the graph without binding anything.

use crate::compile::{Probe, Scope, Slot, Var, Via};
use crate::graph::{Graph, NodeId};
use crate::matcher::machine::query::Vacancy;

/// Bindings that a walk has yet to look at.
pub(super) type Pending = Vec<(Slot, NodeId)>;

/// A necessary condition for binding an attached node, from its symbol and those next to it.
#[inline]
pub(super) fn admits(graph: &Graph, scope: &Scope, slot: Slot, node: NodeId) -> bool {
    let var = &scope[slot];
    if graph.symbol(node) != var.symbol {
        return false;
    }
    if var.is_membrane {
        let is_filled = || {
            let children = graph.child_count(node)
                - u32::from(var.rule_set.is_some() && graph.rule_set(node).is_some());
            children == var.children || !var.exact && children > var.children
        };
        graph.has_children(node, var.requires.iter().map(|&symbol| (symbol, 1))) && is_filled()
    } else {
        var.links
            .iter()
            .zip(graph.partners(node))
            .all(|(link, partner)| {
                link.is_none_or(|end| {
                    partner.index == end.port
                        && graph.symbol(partner.node) == scope[end.slot].symbol
                })
            })
    }
}

/// Is the node an attached child of the host that the variable admits?
#[inline]
pub(super) fn is_candidate(
    graph: &Graph,
    Vacancy { scope, slot, host }: Vacancy<'_>,
    node: NodeId,
) -> bool {
    graph.is_attached(node)
        && graph.parent(node) == host
        && node != host
        && admits(graph, scope, slot, node)
}

/// Do the links of an admitted atom lead on as the variable's [probe](Var::probe) says?
#[inline]
pub(super) fn leads_on(graph: &Graph, var: &Var, node: NodeId) -> bool {
    let mut nodes = [node; Probe::MAX + 1];
    var.probe.iter().zip(1..).all(|(step, number)| {
        let end = graph.partner(nodes[step.from].port(step.port));
        nodes[number] = end.node;
        (graph.symbol(end.node), end.index) == step.meets
    })
}

/// Are the nodes that the plan reaches from this one without a choice all admitted?
pub(super) fn admits_onwards(graph: &Graph, scope: &Scope, pending: &mut Pending) -> bool {
    while let Some((slot, node)) = pending.pop() {
        if node == NodeId::TOP || !admits(graph, scope, slot, node) {
            pending.clear();
            return false;
        }
        let var = &scope[slot];
        for (link, partner) in var.links.iter().zip(graph.partners(node)) {
            let followed = link.filter(|end| scope[end.slot].via == Via::Link(end.port));
            pending.extend(followed.map(|end| (end.slot, partner.node)));
        }
        if scope[var.parent].via == Via::Child(slot) {
            pending.push((var.parent, graph.parent(node)));
        }
    }
    true
}

/// Follows a part's plan backwards, and tells `found` of each node that a scan on the way would have
/// had to choose. Returns false if it left out a list of children longer than `longest`.
#[inline]
pub(super) fn walk_to_roots(
    graph: &Graph,
    scope: &Scope,
    pending: &mut Pending,
    longest: u32,
    mut found: impl FnMut(Slot, NodeId),
) -> bool {
    let mut complete = true;
    while let Some((slot, node)) = pending.pop() {
        if node == NodeId::TOP || !graph.is_attached(node) || !admits(graph, scope, slot, node) {
            continue;
        }
        let var = &scope[slot];
        match var.via {
            Via::Link(index) => {
                let from = var.links[index as usize].expect("the plan followed this link");
                pending.push((from.slot, graph.partner(node.port(index)).node));
            }
            Via::Child(child) => match graph.list(node, scope[child].symbol) {
                list if list.len > longest => complete = false,
                list => pending.extend(graph.members(list).map(|node| (child, node))),
            },
            Via::Scan | Via::Import(_) => {
                found(slot, node);
                pending.extend(
                    (!scope.is_import(var.parent)).then(|| (var.parent, graph.parent(node))),
                );
            }
        }
    }
    complete
}
