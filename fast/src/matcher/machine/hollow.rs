//! Head membranes that get no id atom in the printed reading (D5).
//!
//! A matched membrane with no context in or below it is *hollow*: `cxt` leaves of it a bare nest of
//! empty membranes, its *ghost*, which nothing tells from any other. So a negation written in it may
//! take another membrane in its place, and may take the ghost for something else. Ghosts that the
//! negation is not written in need no care: each might as well be matched by its own pattern.

use super::moves::take;
use super::nests::{Ghost, Mark, Nest};
use super::query::Query;
use super::questions::Shortcuts;
use super::stacks::{Machine, Undo};
use crate::compile::Slot;
use crate::graph::{Graph, NodeId};

pub(super) fn is_hollow(query: &Query<'_>, slot: Slot) -> bool {
    query.ghosts.iter().any(|ghost| ghost.slot == slot)
}

/// Records the membranes of a part of the current frame. Always succeeds.
pub(super) fn nest_part<C: Copy>(
    machine: &mut Machine<'_, C>,
    query: &Query<'_>,
    part: usize,
) -> bool {
    let scope = query.scope;
    let slots = scope.plan.parts[part].slots.iter();
    for &slot in slots.filter(|&&slot| scope[slot].is_membrane) {
        let mut node = machine.node(query, slot);
        nest(machine, node);
        while scope[slot].open
            && !machine.graph.is_attached(node)
            && let Mark {
                pinned: false,
                inner,
            } = machine.nests.mark(node)
        {
            let pinned = true;
            set_mark(machine, node, Mark { pinned, inner });
            node = machine.graph.parent(node);
        }
    }
    true
}

/// Adds a matched membrane to the chain of the one around it.
fn nest<C>(machine: &mut Machine<'_, C>, membrane: NodeId) {
    let parent = machine.graph.parent(membrane);
    if parent != NodeId::TOP {
        let mark = machine.nests.mark(parent);
        let inner = Some(machine.nests.chains.len() as u32);
        machine.nests.chains.push((membrane, mark.inner));
        machine.trail.push(Undo::Nested);
        set_mark(machine, parent, Mark { inner, ..mark });
    }
}

fn set_mark<C>(machine: &mut Machine<'_, C>, membrane: NodeId, mark: Mark) {
    let before = machine.nests.replace_mark(membrane, mark);
    machine.trail.push(Undo::Marked(membrane, before));
}

/// Gives the ghosts of a negation's hollow imports back to the graph.
pub(super) fn release_imports<C: Copy>(machine: &mut Machine<'_, C>, query: &mut Query<'_>) {
    let unpinned = query.scope.plan.unpinned.iter();
    let hollow: Vec<_> = unpinned
        .map(|&slot| (slot, machine.node(query, slot)))
        .filter(|&(_, node)| !machine.nests.mark(node).pinned)
        .collect();
    for &(slot, node) in &hollow {
        if !machine.graph.is_attached(node) {
            release(machine, node);
        }
        let graph = &machine.graph;
        let mut furniture: Vec<_> = graph
            .children(node)
            .filter(|&child| hollow.iter().all(|&(_, import)| import != child))
            .filter_map(|child| nest_of(graph, child, machine.rules.depth))
            .collect();
        furniture.sort_unstable();
        query.ghosts.push(Ghost { slot, furniture });
    }
}

fn release<C>(machine: &mut Machine<'_, C>, membrane: NodeId) {
    machine.work += 1;
    machine.nests.released.push(membrane);
    let mut link = machine.nests.mark(membrane).inner;
    set_mark(machine, membrane, Mark::default());
    let place = machine.graph.reinstate(membrane);
    machine.trail.push(Undo::Reinstated(membrane, place));
    while let Some(index) = link {
        let child;
        (child, link) = machine.nests.chains[index as usize];
        release(machine, child);
    }
}

/// The shape of a node, if it is nothing but membranes, at most `depth` deep.
fn nest_of(graph: &Graph, node: NodeId, depth: usize) -> Option<Nest> {
    let depth = depth.checked_sub(1).filter(|_| graph.is_membrane(node))?;
    let mut inner = graph
        .children(node)
        .map(|child| nest_of(graph, child, depth))
        .collect::<Option<Vec<_>>>()?;
    inner.sort_unstable();
    Some(Nest(graph.symbol(node), inner))
}

/// Takes a ghost's furniture out of the membrane that stands for it. Equal nests are
/// interchangeable, so there is nothing to choose.
pub(super) fn furnish<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    query: &Query<'_>,
    slot: Slot,
) -> bool {
    let Some(ghost) = query.ghosts.iter().find(|ghost| ghost.slot == slot) else {
        return true;
    };
    let membrane = machine.node(query, slot);
    nest(machine, membrane);
    if ghost.furniture.is_empty() {
        return true;
    }
    let graph = &machine.graph;
    machine.work += u64::from(graph.child_count(membrane));
    let mut nests: Vec<_> = graph
        .children(membrane)
        .filter_map(|child| Some((nest_of(graph, child, machine.rules.depth)?, child)))
        .collect();
    nests.sort_unstable();
    let mut nests = nests.into_iter();
    ghost.furniture.iter().all(|wanted| {
        let found = nests.find(|(nest, _)| nest == wanted);
        found
            .map(|(_, child)| take_nest(machine, shortcuts, child, query.stamp))
            .is_some()
    })
}

fn take_nest<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    membrane: NodeId,
    stamp: u16,
) {
    take(machine, shortcuts, membrane, stamp);
    nest(machine, membrane);
    for child in machine.graph.children(membrane).collect::<Vec<_>>() {
        take_nest(machine, shortcuts, child, stamp);
    }
}
