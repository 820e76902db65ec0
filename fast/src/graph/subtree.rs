//! Walks up and down the membranes, and copies or frees all that is attached below one.

use hashbrown::HashMap;

use super::{Graph, Kind, NodeId, Port, Shape};

impl Graph {
    /// A node and the membranes around it, as far as they lie within `host` or the top level.
    #[inline]
    pub(crate) fn outwards(&self, node: NodeId, host: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        let all = std::iter::successors(Some(node), |&node| Some(self.parent(node)));
        all.take_while(move |&node| node != host && node != NodeId::TOP)
    }

    /// Each node after its parent.
    pub(crate) fn descendants(&self, membrane: NodeId) -> Vec<NodeId> {
        let (mut nodes, mut next) = (Vec::from_iter(self.children(membrane)), 0);
        while let Some(&node) = nodes.get(next) {
            next += 1;
            if self.is_membrane(node) {
                nodes.extend(self.children(node));
            }
        }
        nodes
    }

    /// Copies the contents of one membrane into another, telling `built` of each new node. Returns the
    /// ports of the copy that are still to be connected, each with what its original leads to.
    pub(crate) fn copy_contents(
        &mut self,
        from: NodeId,
        into: NodeId,
        mut built: impl FnMut(NodeId),
    ) -> Vec<(Port, Port)> {
        let originals = self.descendants(from);
        let mut copies = HashMap::<NodeId, NodeId>::with_capacity(originals.len() + 1);
        copies.insert(from, into);
        for &original in &originals {
            let copy = self.add_like(original, copies[&self.parent(original)]);
            copies.insert(original, copy);
            built(copy);
        }
        let mut loose = Vec::new();
        for node in originals {
            let arity = self.links(node).len() as u32;
            for index in 0..arity {
                let (port, far) = (copies[&node].port(index), self.partner(node.port(index)));
                match copies.get(&far.node) {
                    Some(&node) => self.connect(port, Port { node, ..far }),
                    None => loose.push((port, far)),
                }
            }
        }
        loose
    }

    /// A detached copy of a rule set.
    pub(crate) fn copy_rule_set(&mut self, rule_set: NodeId) -> NodeId {
        let copy = self.add_like(rule_set, NodeId::TOP);
        self.detach(copy, 1);
        self.copy_contents(rule_set, copy, |_| {});
        copy
    }

    fn add_like(&mut self, original: NodeId, parent: NodeId) -> NodeId {
        if let Some(hyperlink) = self.hyperlink_of(original) {
            let end = self.add_end(parent, hyperlink);
            if self.symbol(self.parent(parent)) == self.fittings.rule_set {
                self.put_into_history(end);
            }
            return end;
        }
        let node = self.nodes[original.index()];
        let shape = match node.kind {
            Kind::Number => Shape::Number,
            Kind::Membrane => Shape::Membrane,
            Kind::Atom | Kind::Vacant => Shape::Atom { arity: node.len },
        };
        let copy = self.add(parent, node.symbol, shape);
        if let Some(bits) = self.payload(original) {
            self.set_payload(copy, bits);
        }
        copy
    }

    /// Frees a detached node with all that it holds. No link may lead from there to what stays.
    #[inline]
    pub(crate) fn discard(&mut self, id: NodeId) {
        if self.is_membrane(id) && self.child_count(id) > 0 {
            self.discard_contents(id);
        }
        self.free_incidence(id);
        self.free(id);
    }

    #[cold]
    fn discard_contents(&mut self, membrane: NodeId) {
        for node in self.descendants(membrane).into_iter().rev() {
            let is_history =
                self.is_membrane(node) && self.symbol(self.parent(node)) == self.fittings.rule_set;
            self.history_edition += u64::from(is_history);
            self.detach(node, 1);
            self.free_incidence(node);
            self.free(node);
        }
    }

    /// As [`Graph::discard`], for an attached node.
    #[inline]
    pub(crate) fn remove(&mut self, id: NodeId) {
        self.detach(id, 1);
        self.discard(id);
    }
}
