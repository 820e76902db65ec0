//! The rules of a membrane.
//!
//! A membrane that holds any has one *shelf*: a child membrane, never empty, with a token for each rule
//! and a membrane for each [history](super::history). So `@p` takes one node, and no context sees them.

use super::{Graph, Histories, Kind, ListId, NodeId, Shape, Symbol};

impl Graph {
    /// Its shelf, unless that is matched.
    #[inline]
    pub(crate) fn shelf(&self, membrane: NodeId) -> Option<NodeId> {
        match self.fittings.shelf {
            _ if !self.fittings.are_in_use() => None,
            shelf if shelf.0 < self.searched => self.members(self.list(membrane, shelf)).next(),
            shelf => self.children_with(membrane, shelf).next(),
        }
    }

    /// The tokens of a membrane that rules search for.
    #[inline]
    pub(crate) fn tokens(&self, membrane: NodeId) -> impl Iterator<Item = Symbol> + '_ {
        let lists = self.lists_from(
            self.shelf(membrane)
                .map_or(ListId::NONE, |shelf| self.first_list(shelf)),
        );
        lists.filter_map(|list| list.symbol(self.searched))
    }

    /// Is an attached node no shelf or hub, and in none?
    #[inline]
    pub(crate) fn is_in_process(&self, node: NodeId) -> bool {
        let (parent, fittings) = (self.parent(node), &self.fittings);
        [node, parent, self.parent(parent)]
            .iter()
            .all(|&node| ![fittings.shelf, fittings.hub].contains(&self.symbol(node)))
    }

    /// The membranes in which rules can act, but for the top level, by rising id.
    pub(crate) fn membranes(&self) -> impl Iterator<Item = NodeId> + '_ {
        self.nodes()
            .filter(|&node| self.is_membrane(node) && self.is_in_process(node))
    }

    /// Those of [`Graph::membranes`] that have a shelf.
    pub(crate) fn membranes_with_rules(&self) -> impl Iterator<Item = NodeId> + '_ {
        let shelves = self
            .nodes
            .iter()
            .filter(|node| node.symbol == self.fittings.shelf && node.kind != Kind::Vacant);
        shelves
            .map(|shelf| shelf.parent)
            .filter(|&membrane| membrane != NodeId::TOP)
    }

    /// Puts an attached token or history on the shelf of `membrane`. A token that is there already goes.
    pub(crate) fn shelve(&mut self, node: NodeId, membrane: NodeId) {
        let symbol = self.symbol(node);
        let shelf = self.shelf(membrane);
        let shelf =
            shelf.unwrap_or_else(|| self.add(membrane, self.fittings.shelf, Shape::Membrane));
        if self.is_membrane(node) {
            for atom in Vec::from_iter(self.children(node)) {
                self.put_into_history(atom);
            }
        } else if self.children_with(shelf, symbol).next().is_some() {
            return self.remove(node);
        }
        self.reattach(node, shelf, symbol);
    }

    /// Gives a membrane the rules of a detached shelf, which stays detached if it is not needed.
    pub(crate) fn add_shelf(&mut self, shelf: NodeId, membrane: NodeId, histories: &Histories) {
        if self.shelf(membrane).is_none() {
            return self.attach(shelf, membrane, self.fittings.shelf);
        }
        let has_histories = self.others(shelf).len > 0;
        for node in Vec::from_iter(self.children(shelf)) {
            self.shelve(node, membrane);
        }
        if has_histories {
            self.history_edition += 1;
            histories.drop_repeated(self, membrane);
        }
    }

    /// Takes from a membrane the [tokens](Graph::tokens) that `goes` names.
    pub(crate) fn drop_tokens(&mut self, membrane: NodeId, goes: impl Fn(Symbol) -> bool) {
        for token in Vec::from_iter(self.tokens(membrane).filter(|&token| goes(token))) {
            self.drop_held(membrane, token);
        }
    }

    /// Takes from a membrane the token or the histories with this symbol.
    pub(crate) fn drop_held(&mut self, membrane: NodeId, symbol: Symbol) {
        let Some(shelf) = self.shelf(membrane) else {
            return;
        };
        for node in Vec::from_iter(self.children_with(shelf, symbol)) {
            self.history_edition += u64::from(self.is_membrane(node));
            self.remove(node);
        }
        if self.child_count(shelf) == 0 {
            self.remove(shelf);
        }
    }
}
