//! Which nodes have been touched: added, moved, freed or linked anew.

use super::{Graph, NodeId};

#[derive(Debug, Default)]
pub(super) struct Journal {
    nodes: Vec<NodeId>,
    /// A full journal is void, and so is one that was never started.
    room: usize,
}

impl Journal {
    #[inline]
    pub(super) fn note(&mut self, node: NodeId) {
        if self.nodes.len() < self.room {
            self.nodes.push(node);
        }
    }
}

impl Graph {
    #[inline]
    pub(crate) fn start_journal(&mut self) {
        self.journal.nodes.clear();
        // Beyond this it is quicker to go over the whole graph.
        self.journal.room = 4 * self.id_bound() + 64;
    }

    /// The nodes touched since [`Graph::start_journal`], some more than once, if all are known.
    #[inline]
    pub(crate) fn touched(&self) -> Option<&[NodeId]> {
        let Journal { nodes, room } = &self.journal;
        (nodes.len() < *room).then_some(nodes)
    }
}
