//! Builds the copies of values that a body uses.

use super::{add_stand_in, tell_joined};
use crate::compile::RuleSet;
use crate::graph::{Graph, NodeId, Piece, Port, Symbols, Value};

#[derive(Default)]
pub(super) struct Values {
    /// The atoms that stand in for copies of graphs until all is wired, and one copy's atoms.
    stand_ins: Vec<(NodeId, Value)>,
    copy: Vec<NodeId>,
    /// The hubs that this step has made.
    new_hubs: Vec<(u32, NodeId)>,
}

impl Values {
    #[inline]
    pub(super) fn start(&mut self) {
        self.new_hubs.clear();
    }

    /// The atom of a unary value, or the stand-in of a graph.
    #[inline]
    pub(super) fn add(
        &mut self,
        graph: &mut Graph,
        parent: NodeId,
        value: Value,
        links: u32,
        symbols: &Symbols,
    ) -> NodeId {
        if let Value::Graph { .. } = value {
            let stand_in = add_stand_in(graph, parent, links);
            self.stand_ins.push((stand_in, value));
            return stand_in;
        }
        let name = self.name(graph, value);
        graph.add_named(parent, name, 1, symbols)
    }

    /// A unary value as the graph knows it.
    #[inline]
    pub(super) fn name(&mut self, graph: &mut Graph, value: Value) -> Value {
        match value {
            Value::NewHyperlink(_) => Value::Hyperlink(self.hub(graph, value)),
            name => name,
        }
    }

    pub(super) fn hub(&mut self, graph: &mut Graph, hyperlink: Value) -> NodeId {
        let number = match hyperlink {
            Value::Hyperlink(hub) => return hub,
            Value::NewHyperlink(number) => number,
            _ => unreachable!("the guard has tested that it is a hyperlink"),
        };
        let known = self.new_hubs.iter().find(|(known, _)| *known == number);
        known.map(|&(_, hub)| hub).unwrap_or_else(|| {
            let hub = graph.add_hub();
            self.new_hubs.push((number, hub));
            hub
        })
    }

    /// Replaces the stand-ins. `pieces` are those of all graphs that are values.
    #[inline]
    pub(super) fn finish(
        &mut self,
        rules: &RuleSet,
        graph: &mut Graph,
        pieces: &[Piece],
        mut changed: impl FnMut(NodeId),
    ) {
        while let Some((stand_in, value)) = self.stand_ins.pop() {
            self.replace(
                rules,
                graph,
                stand_in,
                value.pieces(pieces).unwrap_or_default(),
                &mut changed,
            );
        }
    }

    #[inline(never)]
    fn replace(
        &mut self,
        rules: &RuleSet,
        graph: &mut Graph,
        stand_in: NodeId,
        pieces: &[Piece],
        mut changed: impl FnMut(NodeId),
    ) {
        let beyond = |graph: &Graph, index| {
            graph.partner(Port {
                node: stand_in,
                index,
            })
        };
        if pieces.is_empty() {
            let ends = [0, 1].map(|index| beyond(graph, index));
            graph.connect(ends[0], ends[1]);
            tell_joined(graph, ends, rules.depth, &mut changed);
        }
        self.copy.clear();
        for &piece in pieces {
            if let Piece::Atom { name, arity } = piece {
                self.copy.push(graph.add_named(
                    graph.parent(stand_in),
                    name,
                    arity,
                    &rules.symbols,
                ));
            }
        }
        let ports = pieces
            .split(|piece| matches!(piece, Piece::Atom { .. }))
            .skip(1);
        for (&node, ports) in self.copy.iter().zip(ports) {
            for (index, &piece) in (0..).zip(ports) {
                let other = match piece {
                    Piece::Inner { atom, index } => Port {
                        node: self.copy[atom as usize],
                        index,
                    },
                    Piece::Outer(link) => beyond(graph, link),
                    Piece::Atom { .. } => unreachable!("the pieces are split at the atoms"),
                };
                graph.connect(Port { node, index }, other);
            }
            changed(node);
        }
        graph.free(stand_in);
    }
}
