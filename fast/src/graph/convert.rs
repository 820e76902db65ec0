//! From a process to a graph, and back.

use hashbrown::HashMap;

use qlmntal_spec::{AtomKind, LinkId, MembraneId, Name, Process, ProcessBuilder};

use super::{Graph, Histories, Label, NodeId, Port, Symbols};

impl Graph {
    /// The graph of `process`, with its connectors settled (D1).
    pub(crate) fn from_process(process: &Process, symbols: &mut Symbols) -> Self {
        Self::from_numbered(process, symbols).0
    }

    /// With the ids of the top level, the membranes and the atoms, in the order of the process.
    pub(crate) fn from_numbered(process: &Process, symbols: &mut Symbols) -> (Self, Vec<NodeId>) {
        if !process.is_in_fragment() {
            symbols.add_fittings();
        }
        let mut graph = Graph::new(symbols);
        let add = |graph: &mut Graph, symbols: &mut Symbols, parent, label: Label| {
            let shape = label.shape();
            graph.add(parent, symbols.intern(label), shape)
        };

        let mut ids = vec![NodeId::TOP];
        for membrane in process.membranes() {
            let label = match membrane.history {
                Some(identity) => Label::History(identity.clone()),
                None => Label::Membrane(membrane.name.cloned()),
            };
            let parent = ids[membrane.parent.index()];
            ids.push(add(&mut graph, symbols, parent, label));
        }

        let mut lone_ends: Vec<Option<(LinkId, Port)>> = vec![None; process.link_count()];
        let (mut connectors, mut hyperlinks) = (Vec::new(), HashMap::new());
        // Equal atoms mostly come in runs.
        let mut last = None;
        for atom in process.atoms() {
            let (parent, arity) = (ids[atom.membrane.index()], atom.links.len());
            let node = match atom.kind {
                AtomKind::Hyperlink => {
                    let hyperlink = *hyperlinks
                        .entry(atom.name)
                        .or_insert_with(|| graph.add_hyperlink());
                    graph.add_end(parent, hyperlink)
                }
                AtomKind::Rule(timing, identity) => {
                    let token = Label::Token(timing, identity.clone());
                    add(&mut graph, symbols, parent, token)
                }
                _ if let Some(number) = symbols.number(atom.name, arity) => {
                    graph.add_named(parent, number, 1, symbols)
                }
                _ => {
                    let functor = (atom.name, arity);
                    let symbol = match last {
                        Some((known, symbol)) if known == functor => symbol,
                        _ => symbols.intern(Label::Atom(atom.name.clone(), arity as u32)),
                    };
                    last = Some((functor, symbol));
                    graph.add(parent, symbol, symbols.shape(symbol))
                }
            };
            ids.push(node);
            for (index, &link) in (0..).zip(atom.links) {
                let port = node.port(index);
                match lone_ends[link.index()].take() {
                    Some((_, other)) => graph.connect(port, other),
                    None => lone_ends[link.index()] = Some((link, port)),
                }
            }
            if atom.links.len() == 2 && **atom.name == *Name::CONNECTOR {
                connectors.push(node);
            }
        }

        for (link, port) in lone_ends.into_iter().flatten() {
            let name = process.link_name(link).expect("a free link has a name");
            let label = Label::FreeLink(name.clone());
            let node = add(&mut graph, symbols, NodeId::TOP, label);
            graph.connect(port, node.port(0));
        }
        for node in connectors {
            graph.splice(node.port(0), node.port(1));
            graph.detach(node, 1);
            graph.free(node);
        }
        if graph.fittings.are_in_use() {
            graph.gather_rule_sets(symbols);
        }
        (graph, ids)
    }

    /// Puts the tokens and histories that lie among the atoms in their rule sets.
    fn gather_rule_sets(&mut self, symbols: &Symbols) {
        let is_held = |&node: &NodeId| {
            let label = symbols.label(self.symbol(node));
            matches!(label, Label::Token(..) | Label::History(_))
        };
        for node in Vec::from_iter(self.nodes().filter(is_held)) {
            self.hold(node, self.parent(node));
        }
        let histories = Histories::new(symbols);
        for membrane in Vec::from_iter(self.membranes().chain([NodeId::TOP])) {
            histories.drop_repeated(self, membrane);
        }
        self.settle_hyperlinks();
    }

    pub(crate) fn to_process(&self, symbols: &Symbols) -> Process {
        self.to_numbered(symbols).0
    }

    /// With ids as [`Graph::from_numbered`] gives them. A connector between free links has none.
    pub(crate) fn to_numbered(&self, symbols: &Symbols) -> (Process, Vec<NodeId>) {
        let (mut builder, mut order) = (ProcessBuilder::default(), vec![NodeId::TOP]);
        let membranes = self.export_membranes(symbols, &mut builder, &mut order);
        let free_name = |node| match symbols.label(self.symbol(node)) {
            Label::FreeLink(name) => Some(name.clone()),
            _ => None,
        };
        let mut link_at: Vec<Option<LinkId>> = vec![None; self.ports.len()];
        let mut links = Vec::new();
        for node in self.nodes() {
            let membrane = membranes[self.parent(node).index()].expect("a parent is a membrane");
            let label = symbols.label(self.symbol(node));
            let name = match label {
                Label::Atom(name, _) => name.clone(),
                Label::Int | Label::Float => symbols
                    .name(self.number(node))
                    .expect("a number has a name"),
                Label::FreeLink(name) => {
                    let partner = self.partner(node.port(0)).node;
                    if let Some(other) = free_name(partner).filter(|_| node < partner) {
                        let ends = [name.clone(), other].map(|name| builder.link(Some(name)));
                        builder.atom(MembraneId::TOP, Name::CONNECTOR.into(), ends);
                        order.push(NodeId::NONE);
                    }
                    continue;
                }
                Label::End => {
                    let hyperlink = self.hyperlink_of(node).expect("an end has a hyperlink");
                    format!("!H{}", hyperlink.0).into()
                }
                Label::Token(timing, identity) => {
                    builder.rule(membrane, *timing, identity.clone());
                    order.push(node);
                    continue;
                }
                Label::Membrane(_)
                | Label::History(_)
                | Label::RuleSet
                | Label::Hyperlink
                | Label::Incidence
                | Label::HistoryIncidence => continue,
            };
            for (index, partner) in (0..).zip(self.links(node)) {
                let link = link_at[self.port_index(node.port(index))]
                    .unwrap_or_else(|| builder.link(free_name(partner.node)));
                link_at[self.port_index(partner)] = Some(link);
                links.push(link);
            }
            match label {
                Label::End => builder.hyperlink(membrane, name, links.remove(0)),
                _ => builder.atom(membrane, name, links.drain(..)),
            }
            order.push(node);
        }
        (
            builder.finish().expect("a graph meets the Link Condition"),
            order,
        )
    }

    /// Adds every membrane after its parent, and returns their ids by node. A rule set has that of its membrane.
    fn export_membranes(
        &self,
        symbols: &Symbols,
        builder: &mut ProcessBuilder,
        order: &mut Vec<NodeId>,
    ) -> Vec<Option<MembraneId>> {
        let mut ids = vec![None; self.id_bound()];
        ids[NodeId::TOP.index()] = Some(MembraneId::TOP);
        let mut waiting = Vec::new();
        for mut node in self.nodes().filter(|&node| self.is_membrane(node)) {
            let mut parent = loop {
                match ids[node.index()] {
                    Some(id) => break id,
                    None => waiting.push(node),
                }
                node = self.parent(node);
            };
            while let Some(node) = waiting.pop() {
                let added = match symbols.label(self.symbol(node)) {
                    Label::Membrane(name) => Some(builder.membrane(parent, name.clone())),
                    Label::History(identity) => Some(builder.history(parent, identity.clone())),
                    _ => None,
                };
                order.extend(added.map(|_| node));
                parent = added.unwrap_or(parent);
                ids[node.index()] = Some(parent);
            }
        }
        ids
    }
}
