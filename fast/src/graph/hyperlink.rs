//! Hyperlinks, made of ordinary nodes so that the canonical form needs nothing new.
//!
//! A hyperlink is a hidden membrane at the top level. Each of its *ends* is an atom with its link at port 0,
//! and at port 1 an *incidence*, which lies in that membrane. Ends in histories have incidences of another symbol.

use super::{Graph, List, NodeId, Port, PortEntry, Shape};

impl Graph {
    /// It goes again at [`Graph::settle_hyperlinks`] if it has got no end.
    pub(crate) fn add_hyperlink(&mut self) -> NodeId {
        let hyperlink = self.add(NodeId::TOP, self.fittings.hyperlink, Shape::Membrane);
        self.recounted.push(hyperlink);
        hyperlink
    }

    /// The caller must connect port 0.
    pub(super) fn add_end(&mut self, parent: NodeId, hyperlink: NodeId) -> NodeId {
        let end = self.add(parent, self.fittings.end, Shape::Atom { arity: 2 });
        let incidence = self.add(hyperlink, self.fittings.incidence, Shape::Atom { arity: 1 });
        self.connect(end.port(1), incidence.port(0));
        self.recounted.push(hyperlink);
        end
    }

    /// The hyperlink, if the node is an end.
    #[inline]
    pub(crate) fn hyperlink_of(&self, node: NodeId) -> Option<NodeId> {
        Some(self.parent(self.incidence_of(node)?))
    }

    #[inline]
    fn incidence_of(&self, node: NodeId) -> Option<NodeId> {
        (self.symbol(node) == self.fittings.end).then(|| self.partner(node.port(1)).node)
    }

    /// As [`Graph::partners`], without the incidence of an end.
    #[inline]
    pub(crate) fn links(&self, node: NodeId) -> impl ExactSizeIterator<Item = Port> + '_ {
        let (entries, is_end) = (self.entries(node), self.symbol(node) == self.fittings.end);
        let links = &entries[..entries.len() - usize::from(is_end)];
        links.iter().map(PortEntry::partner)
    }

    /// What a unary atom or an end is linked to.
    #[inline]
    pub(crate) fn holder(&self, node: NodeId) -> Option<Port> {
        let mut links = self.links(node);
        (links.len() == 1).then(|| links.next())?
    }

    /// Those of the ends outside histories, matched ones included. Rules must search for incidences.
    #[inline]
    pub(crate) fn incidences(&self, hyperlink: NodeId) -> List {
        self.list(hyperlink, self.fittings.incidence)
    }

    /// The port that the end of an incidence is linked to.
    #[inline]
    pub(crate) fn holder_of(&self, incidence: NodeId) -> Port {
        let node = self.partner(incidence.port(0)).node;
        self.partner(node.port(0))
    }

    /// If the node is an end, it is not counted from now on.
    pub(super) fn put_into_history(&mut self, node: NodeId) {
        if let Some(incidence) = self.incidence_of(node) {
            self.reattach(
                incidence,
                self.parent(incidence),
                self.fittings.history_incidence,
            );
        }
    }

    /// If the node is an end, takes it off its hyperlink.
    #[inline]
    pub(super) fn free_incidence(&mut self, node: NodeId) {
        if let Some(incidence) = self.incidence_of(node) {
            self.recounted.push(self.parent(incidence));
            self.detach(incidence, 1);
            self.free(incidence);
        }
    }

    /// Gives the ends of one hyperlink to another, and returns them.
    pub(crate) fn fuse(&mut self, from: NodeId, into: NodeId) -> Vec<NodeId> {
        let mut incidences = Vec::new();
        self.move_children(from, into, |incidence| incidences.push(incidence));
        self.recounted.extend([from, into]);
        if incidences
            .iter()
            .any(|&incidence| self.symbol(incidence) == self.fittings.history_incidence)
        {
            self.history_edition += 1;
        }
        incidences
            .into_iter()
            .map(|incidence| self.partner(incidence.port(0)).node)
            .collect()
    }

    /// The ends of the hyperlinks that have gained or lost one.
    pub(crate) fn recounted_ends(&mut self) -> impl Iterator<Item = NodeId> + '_ {
        self.recounted.sort_unstable();
        self.recounted.dedup();
        let graph = &*self;
        let incidences = graph
            .recounted
            .iter()
            .flat_map(|&hyperlink| graph.children(hyperlink));
        incidences.map(|incidence| graph.partner(incidence.port(0)).node)
    }

    /// Frees the hyperlinks that have no end left.
    #[inline]
    pub(crate) fn settle_hyperlinks(&mut self) {
        while let Some(hyperlink) = self.recounted.pop() {
            if self.is_attached(hyperlink) && self.child_count(hyperlink) == 0 {
                self.detach(hyperlink, 1);
                self.free(hyperlink);
            }
        }
    }
}
