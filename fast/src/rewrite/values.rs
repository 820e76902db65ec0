//! Builds the copies of values that a body uses.

use super::links::{add_stand_in, tell_joined};
use crate::compile::{Compiled, Slots, Term};
use crate::graph::{Graph, NodeId, Piece, Symbols, Value};

#[derive(Default)]
pub(super) struct Values {
    /// The atoms that stand in for copies of graphs until all is wired, and one copy's atoms.
    stand_ins: Vec<(NodeId, Value)>,
    copy: Vec<NodeId>,
    /// The hyperlinks that this step has made.
    new_hyperlinks: Vec<(u32, NodeId)>,
}

impl Values {
    #[inline]
    pub(super) fn start(&mut self) {
        self.new_hyperlinks.clear();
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
            Value::NewHyperlink(_) => Value::Hyperlink(self.hyperlink(graph, value)),
            name => name,
        }
    }

    pub(super) fn hyperlink(&mut self, graph: &mut Graph, value: Value) -> NodeId {
        let number = match value {
            Value::Hyperlink(hyperlink) => return hyperlink,
            Value::NewHyperlink(number) => number,
            _ => unreachable!("the guard has tested that it is a hyperlink"),
        };
        let known = self
            .new_hyperlinks
            .iter()
            .find(|(known, _)| *known == number);
        known.map(|&(_, hyperlink)| hyperlink).unwrap_or_else(|| {
            let hyperlink = graph.add_hyperlink();
            self.new_hyperlinks.push((number, hyperlink));
            hyperlink
        })
    }

    /// Replaces the stand-ins. `pieces` are those of all graphs that are values.
    #[inline]
    pub(super) fn finish(
        &mut self,
        rules: &Compiled,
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
        rules: &Compiled,
        graph: &mut Graph,
        stand_in: NodeId,
        pieces: &[Piece],
        mut changed: impl FnMut(NodeId),
    ) {
        let beyond = |graph: &Graph, index| graph.partner(stand_in.port(index));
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
                    Piece::Inner { atom, index } => self.copy[atom as usize].port(index),
                    Piece::Outer(link) => beyond(graph, link),
                    Piece::Atom { .. } => unreachable!("the pieces are split at the atoms"),
                };
                graph.connect(node.port(index), other);
            }
            changed(node);
        }
        graph.free(stand_in);
    }
}

#[inline]
pub(super) fn value_of(term: &Term, slots: Slots<'_>) -> Value {
    match term {
        Term::Register(register) => slots.get(*register),
        Term::Constant(value) => *value,
        Term::Ends(_) | Term::Unary(..) | Term::Binary(..) => {
            unreachable!("a body computes nothing")
        }
    }
}
