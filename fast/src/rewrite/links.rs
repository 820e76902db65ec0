//! What all ways to rewrite do with links.

use crate::graph::{Graph, NodeId, Port, Shape, Symbol};

/// A detached atom that holds the links of something until all is wired. Its parent is where that goes.
pub(super) fn add_stand_in(graph: &mut Graph, parent: NodeId, arity: u32) -> NodeId {
    let stand_in = graph.add(parent, Symbol::MEMBRANE, Shape::Atom { arity });
    graph.detach(stand_in, 1);
    stand_in
}

/// A link between old atoms may lie deep in a context, and complete a match of any membrane around it.
#[inline]
pub(super) fn tell_joined(
    graph: &Graph,
    ends: [Port; 2],
    depth: usize,
    mut changed: impl FnMut(NodeId),
) {
    for Port { mut node, .. } in ends {
        for _ in 0..=depth {
            changed(node);
            node = graph.parent(node);
        }
    }
}
