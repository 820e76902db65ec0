use super::tree::Tree;
use crate::graph::{Graph, NodeId, Port};

/// A graph as the search sees it: nodes are plain indices, and 0 is the top level.
#[derive(Clone, Copy)]
pub(super) struct Edges<'a> {
    pub(super) graph: &'a Graph,
    tree: &'a Tree,
}

impl<'a> Edges<'a> {
    /// `tree` has loaded `graph`.
    pub(super) fn new(graph: &'a Graph, tree: &'a Tree) -> Self {
        Self { graph, tree }
    }

    /// Every node, the top level first.
    pub(super) fn nodes(self) -> impl Iterator<Item = u32> {
        let nodes = std::iter::once(NodeId::TOP).chain(self.graph.nodes());
        nodes.map(|node| node.0)
    }

    pub(super) fn symbol(self, node: u32) -> u32 {
        self.graph.symbol(NodeId(node)).0
    }

    pub(super) fn payload(self, node: u32) -> Option<u64> {
        self.graph.payload(NodeId(node))
    }

    pub(super) fn parent(self, node: u32) -> u32 {
        self.graph.parent(NodeId(node)).0
    }

    pub(super) fn children(self, node: u32) -> impl Iterator<Item = u32> {
        let is_membrane = self.graph.is_membrane(NodeId(node));
        let range = is_membrane.then(|| self.tree.nodes[node as usize].range());
        let children = &self.tree.entries[range.unwrap_or_default()];
        children.iter().map(|entry| entry.node())
    }

    pub(super) fn partners(self, node: u32) -> impl ExactSizeIterator<Item = Port> {
        self.graph.partners(NodeId(node))
    }

    pub(super) fn neighbours(self, node: u32) -> impl Iterator<Item = u32> {
        let partners = self.partners(node).map(|end| end.node.0);
        partners
            .chain(self.children(node))
            .chain([self.parent(node)])
    }
}
