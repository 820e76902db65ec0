//! D2: what may lie at the far end of a link that has only one end in the head.
//!
//! θ parts that end from whatever the link leads to by a connector, which needs a bare context in a
//! membrane on the link's way. There is none if both ends lie in one unbroken *nest* of matched membranes
//! that have no context, or one that lists its links. To a negation, the contexts around it are all bare.

use hashbrown::HashMap;

use super::checks::port;
use super::loose_ends::LooseEnd;
use super::query::{LISTED, Query, STAMP_STRIDE};
use super::stacks::{Machine, Undo};
use crate::compile::End;
use crate::graph::NodeId;

/// For a loose port of the current frame.
#[inline]
pub(super) fn check_port<C: Copy>(
    machine: &mut Machine<'_, C>,
    query: &Query<'_>,
    end: End,
) -> bool {
    let (graph, from) = (&machine.graph, port(machine, query, end));
    // If all contexts are bare, the far end is in one or is matched later, and then checked in turn.
    if !machine.rules.traits[query.scope.rule].has_listed_context
        && graph.is_attached(graph.partner(from).node)
    {
        return true;
    }
    let end = LooseEnd {
        from,
        reach: graph.parent(from.node),
        is_named: true,
    };
    is_parted(machine, query, end, None)
        || may_be_parted_later(machine, query, end) && wait(machine, query, end)
}

/// For the last argument on a link. The far end may have arguments too, so the final word comes later.
pub(super) fn check_argument<C: Copy>(
    machine: &mut Machine<'_, C>,
    query: &Query<'_>,
    end: LooseEnd,
) -> bool {
    (is_parted(machine, query, end, None) || may_be_parted_later(machine, query, end))
        && wait(machine, query, end)
}

/// Is the far end in a membrane that may yet be matched, with a bare context?
fn may_be_parted_later<C>(machine: &Machine<'_, C>, query: &Query<'_>, end: LooseEnd) -> bool {
    let graph = &machine.graph;
    machine.rules.traits[query.scope.rule].has_bare_context
        && graph.is_attached(graph.parent(graph.partner(end.from).node))
}

/// Always succeeds.
fn wait<C>(machine: &mut Machine<'_, C>, query: &Query<'_>, end: LooseEnd) -> bool {
    machine.waiting.push((query.stamp, end));
    machine.trail.push(Undo::Waiting);
    true
}

/// For a query whose head is all matched.
#[inline]
pub(super) fn waiting_are_parted<C>(machine: &mut Machine<'_, C>, query: &Query<'_>) -> bool {
    if machine.waiting.is_empty() {
        return true;
    }
    let own = machine
        .waiting
        .iter()
        .rev()
        .take_while(|(stamp, _)| *stamp == query.stamp);
    let ends: HashMap<_, _> = own.map(|&(_, end)| (end.from, end)).collect();
    machine.work += ends.len() as u64;
    ends.values().all(|&end| {
        let far = ends.get(&machine.graph.partner(end.from));
        is_parted(machine, query, end, far.copied())
    })
}

/// `far` is the head's share of the link from its other port, if that has arguments.
fn is_parted<C>(
    machine: &Machine<'_, C>,
    query: &Query<'_>,
    end: LooseEnd,
    far: Option<LooseEnd>,
) -> bool {
    let graph = &machine.graph;
    let beyond = graph.partner(end.from).node;
    let is_matched = graph.detached_by(beyond) == query.stamp;
    if !is_matched && !graph.is_attached(beyond) {
        // An enclosing query has taken it, so the link is free.
        return true;
    }
    let (reach, is_named) = far.map_or((graph.parent(beyond), is_matched), |far| {
        (far.reach, far.is_named)
    });
    if far.is_some() && !lies_between(machine, reach, [end.reach, graph.parent(beyond)]) {
        return false;
    }
    let nest = |membrane| {
        let is_in_nest = |&node: &NodeId| match graph.detached_by(node) {
            0 => false,
            stamp => stamp.is_multiple_of(STAMP_STRIDE) || stamp == query.stamp + LISTED,
        };
        let matched = graph
            .outwards(membrane, machine.site)
            .skip_while(|&node| graph.is_attached(node));
        matched.take_while(is_in_nest).last()
    };
    !(end.is_named || is_named) || nest(end.reach).is_none_or(|own| nest(reach) != Some(own))
}

/// Is the membrane on the way from one of two others to the second, the first and last included?
pub(super) fn lies_between<C>(
    machine: &Machine<'_, C>,
    membrane: NodeId,
    ends: [NodeId; 2],
) -> bool {
    let graph = &machine.graph;
    let branch = |end| {
        graph
            .outwards(end, machine.site)
            .find(|&node| graph.parent(node) == membrane)
    };
    ends.contains(&membrane) || branch(ends[0]) != branch(ends[1])
}
