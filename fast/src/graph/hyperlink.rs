//! Hyperlinks, made of ordinary nodes so that the canonical form needs nothing new.
//!
//! A hyperlink is a *hub*, a membrane at the top level. Each of its *ends* is an atom with its link at
//! port 0, and at port 1 a *spoke* that lies in the hub. Ends in histories have spokes of another symbol.

use super::{Graph, List, NodeId, Port, Shape};

impl Graph {
    /// It goes again at [`Graph::settle_hubs`] if it has got no end.
    pub(crate) fn add_hub(&mut self) -> NodeId {
        let hub = self.add(NodeId::TOP, self.fittings.hub, Shape::Membrane);
        self.touched_hubs.push(hub);
        hub
    }

    /// The caller must connect port 0.
    pub(super) fn add_end(&mut self, parent: NodeId, hub: NodeId) -> NodeId {
        let end = self.add(parent, self.fittings.end, Shape::Atom { arity: 2 });
        let spoke = self.add(hub, self.fittings.spoke, Shape::Atom { arity: 1 });
        self.connect(
            Port {
                node: end,
                index: 1,
            },
            Port {
                node: spoke,
                index: 0,
            },
        );
        self.touched_hubs.push(hub);
        end
    }

    /// The hub, if the node is an end.
    #[inline]
    pub(crate) fn hub_of(&self, node: NodeId) -> Option<NodeId> {
        Some(self.parent(self.spoke_of(node)?))
    }

    #[inline]
    fn spoke_of(&self, node: NodeId) -> Option<NodeId> {
        (self.symbol(node) == self.fittings.end).then(|| self.partner(Port { node, index: 1 }).node)
    }

    /// As [`Graph::partners`], without the spoke of an end.
    #[inline]
    pub(crate) fn links(&self, node: NodeId) -> &[Port] {
        let partners = self.partners(node);
        &partners[..partners.len() - usize::from(self.symbol(node) == self.fittings.end)]
    }

    /// Those of the ends outside histories, matched ones included. Rules must search for spokes.
    #[inline]
    pub(crate) fn spokes(&self, hub: NodeId) -> List {
        self.list(hub, self.fittings.spoke)
    }

    /// The port that the end of a spoke is linked to.
    #[inline]
    pub(crate) fn holder_of(&self, spoke: NodeId) -> Port {
        let node = self
            .partner(Port {
                node: spoke,
                index: 0,
            })
            .node;
        self.partner(Port { node, index: 0 })
    }

    /// If the node is an end, it is not counted from now on.
    pub(super) fn put_into_history(&mut self, node: NodeId) {
        if let Some(spoke) = self.spoke_of(node) {
            self.reattach(spoke, self.parent(spoke), self.fittings.history_spoke);
        }
    }

    /// If the node is an end, takes it off its hub.
    #[inline]
    pub(super) fn free_spoke(&mut self, node: NodeId) {
        if let Some(spoke) = self.spoke_of(node) {
            self.touched_hubs.push(self.parent(spoke));
            self.detach(spoke, 1);
            self.free(spoke);
        }
    }

    /// Gives the ends of one hub to another, and returns them.
    pub(crate) fn fuse(&mut self, from: NodeId, into: NodeId) -> Vec<NodeId> {
        let mut spokes = Vec::new();
        self.move_children(from, into, |spoke| spokes.push(spoke));
        self.touched_hubs.extend([from, into]);
        if spokes
            .iter()
            .any(|&spoke| self.symbol(spoke) == self.fittings.history_spoke)
        {
            self.history_edition += 1;
        }
        spokes
            .into_iter()
            .map(|spoke| self.partners(spoke)[0].node)
            .collect()
    }

    /// The ends of the hubs that have gained or lost one.
    pub(crate) fn recounted_ends(&mut self) -> impl Iterator<Item = NodeId> + '_ {
        self.touched_hubs.sort_unstable();
        self.touched_hubs.dedup();
        let graph = &*self;
        let spokes = graph
            .touched_hubs
            .iter()
            .flat_map(|&hub| graph.children(hub));
        spokes.map(|spoke| graph.partners(spoke)[0].node)
    }

    /// Frees the hubs that have no end left.
    #[inline]
    pub(crate) fn settle_hubs(&mut self) {
        while let Some(hub) = self.touched_hubs.pop() {
            if self.is_attached(hub) && self.child_count(hub) == 0 {
                self.detach(hub, 1);
                self.free(hub);
            }
        }
    }
}
