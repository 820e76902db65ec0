//! The rules of a membrane.
//!
//! A membrane that holds any has one *rule set*: a child membrane, never empty, with a token for each rule
//! and a membrane for each [history](super::history). So `@p` takes one node, and no context sees them.

use super::{Graph, Histories, Kind, ListId, NodeId, Shape, Symbol};

impl Graph {
    /// Its rule set, unless that is matched.
    #[inline]
    pub(crate) fn rule_set(&self, membrane: NodeId) -> Option<NodeId> {
        match self.fittings.rule_set {
            _ if !self.fittings.are_in_use() => None,
            rule_set if rule_set.0 < self.searched => {
                self.members(self.list(membrane, rule_set)).next()
            }
            rule_set => self.children_with(membrane, rule_set).next(),
        }
    }

    /// The tokens of a membrane that rules search for.
    #[inline]
    pub(crate) fn tokens(&self, membrane: NodeId) -> impl Iterator<Item = Symbol> + '_ {
        let lists = self.lists_from(
            self.rule_set(membrane)
                .map_or(ListId::NONE, |rule_set| self.first_list(rule_set)),
        );
        lists.filter_map(|list| list.symbol(self.searched))
    }

    /// Is an attached node no rule set or hyperlink, and in none?
    #[inline]
    pub(crate) fn is_in_process(&self, node: NodeId) -> bool {
        let (parent, fittings) = (self.parent(node), &self.fittings);
        [node, parent, self.parent(parent)]
            .iter()
            .all(|&node| ![fittings.rule_set, fittings.hyperlink].contains(&self.symbol(node)))
    }

    /// The membranes in which rules can act, but for the top level, by rising id.
    pub(crate) fn membranes(&self) -> impl Iterator<Item = NodeId> + '_ {
        self.nodes()
            .filter(|&node| self.is_membrane(node) && self.is_in_process(node))
    }

    /// Those of [`Graph::membranes`] that have a rule set.
    pub(crate) fn membranes_with_rules(&self) -> impl Iterator<Item = NodeId> + '_ {
        let rule_sets = self
            .nodes
            .iter()
            .filter(|node| node.symbol == self.fittings.rule_set && node.kind != Kind::Vacant);
        rule_sets
            .map(|rule_set| rule_set.parent)
            .filter(|&membrane| membrane != NodeId::TOP)
    }

    /// Puts an attached token or history in the rule set of `membrane`. A token that is there already goes.
    pub(crate) fn hold(&mut self, node: NodeId, membrane: NodeId) {
        let symbol = self.symbol(node);
        let rule_set = self.rule_set(membrane);
        let rule_set =
            rule_set.unwrap_or_else(|| self.add(membrane, self.fittings.rule_set, Shape::Membrane));
        if self.is_membrane(node) {
            for atom in Vec::from_iter(self.children(node)) {
                self.put_into_history(atom);
            }
        } else if self.children_with(rule_set, symbol).next().is_some() {
            return self.remove(node);
        }
        self.reattach(node, rule_set, symbol);
    }

    /// Gives a membrane the rules of a detached rule set, which stays detached if it is not needed.
    pub(crate) fn merge_rule_set(
        &mut self,
        rule_set: NodeId,
        membrane: NodeId,
        histories: &Histories,
    ) {
        if self.rule_set(membrane).is_none() {
            return self.attach(rule_set, membrane, self.fittings.rule_set);
        }
        let has_histories = self.others(rule_set).len > 0;
        for node in Vec::from_iter(self.children(rule_set)) {
            self.hold(node, membrane);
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
        let Some(rule_set) = self.rule_set(membrane) else {
            return;
        };
        for node in Vec::from_iter(self.children_with(rule_set, symbol)) {
            self.history_edition += u64::from(self.is_membrane(node));
            self.remove(node);
        }
        if self.child_count(rule_set) == 0 {
            self.remove(rule_set);
        }
    }
}
