//! The forced part of a walk: all that links and parents lead to from a start.

use super::{
    bytes::split_payload,
    stack::Stack,
    token::{Link, Token},
    tree::{Entry, Node},
};
use crate::graph::{PortEntry, Symbol};

/// The nodes that have been given numbers, in order.
#[derive(Default)]
pub(super) struct Trail {
    pub(super) atoms: Stack<u32>,
    pub(super) membranes: Stack<u32>,
    pub(super) last_atom: u32,
    pub(super) last_membrane: u32,
    pub(super) has_payloads: bool,
    ancestors: Vec<u32>,
}

impl Trail {
    /// Writes each of `starts` that has no number when its turn comes, with all that it leads to.
    #[inline]
    pub(super) fn follow(
        &mut self,
        starts: &[Entry],
        nodes: &mut [Node],
        ports: &[PortEntry],
        tokens: &mut Stack<u32>,
    ) {
        if self.has_payloads {
            self.write::<true>(starts, nodes, ports, tokens);
        } else {
            self.write::<false>(starts, nodes, ports, tokens);
        }
    }

    #[inline(never)]
    fn write<const PAYLOADS: bool>(
        &mut self,
        starts: &[Entry],
        nodes: &mut [Node],
        ports: &[PortEntry],
        tokens: &mut Stack<u32>,
    ) {
        let mut next = self.atoms.len();
        let (mut atoms, mut tokens) = (self.atoms.writer(), tokens.writer());
        let mut last_atom = self.last_atom;
        let mut visit_membrane = |id: u32, node: &mut Node| {
            self.last_membrane += 1;
            node.number = self.last_membrane;
            self.membranes.push(id);
        };
        for start in starts {
            let node = &mut nodes[start.node() as usize];
            if node.number != 0 {
                continue;
            }
            tokens.push(Token::Start(node.symbol).code());
            if node.is_membrane() {
                visit_membrane(start.node(), node);
                continue;
            }
            last_atom += 1;
            node.number = last_atom;
            atoms.push(start.node());

            while let Some(id) = atoms.get(next) {
                next += 1;
                let atom = nodes[id as usize];
                if PAYLOADS && matches!(atom.symbol, Symbol::INT | Symbol::FLOAT) {
                    split_payload(ports[atom.range().end].payload(), |token| {
                        tokens.push(token)
                    });
                }
                for (end, index) in ports[atom.range()].iter().map(PortEntry::partner).zip(0..) {
                    let partner = &mut nodes[end.node.index()];
                    let has_more_ports = partner.range().len() > 1;
                    if partner.number != 0 {
                        // The link was written from its other end, if that came first.
                        if (partner.number, end.index) < (atom.number, index) {
                            continue;
                        }
                        tokens.push(Link::Known(partner.number).code());
                    } else {
                        last_atom += 1;
                        partner.number = last_atom;
                        atoms.push(end.node.0);
                        let (symbol, mut membrane) = (partner.symbol, partner.parent);
                        if membrane == atom.parent {
                            tokens.push(Link::Beside(symbol).code());
                        } else {
                            while nodes[membrane as usize].number == 0 {
                                self.ancestors.push(membrane);
                                membrane = nodes[membrane as usize].parent;
                            }
                            tokens.push(Link::Below(nodes[membrane as usize].number).code());
                            while let Some(id) = self.ancestors.pop() {
                                tokens.push(nodes[id as usize].symbol.0);
                                visit_membrane(id, &mut nodes[id as usize]);
                            }
                            tokens.push(symbol.0);
                        }
                    }
                    tokens.push_if(has_more_ports, end.index);
                }
            }
        }
        self.last_atom = last_atom;
    }
}
