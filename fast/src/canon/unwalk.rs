//! Rebuilds the graph that a walk wrote.

use super::{
    bytes,
    token::{Link, Token},
};
use crate::graph::{Graph, NodeId, Port, Shape, Symbol, Symbols};

#[derive(Default)]
pub(super) struct Buffers {
    /// The atom numbered `n` is at `n - 1`, and likewise for membranes.
    atoms: Vec<NodeId>,
    membranes: Vec<NodeId>,
    /// The lengths of both and the current membrane at each `Open` that is yet to close.
    opened: Vec<(usize, usize, NodeId)>,
}

/// `graph` is newly cleared.
pub(super) fn read(bytes: &[u8], symbols: &Symbols, graph: &mut Graph, buffers: &mut Buffers) {
    buffers.atoms.clear();
    buffers.membranes.clear();
    buffers.membranes.push(NodeId::TOP);
    let mut reader = Reader {
        bytes,
        symbols,
        graph,
        buffers,
    };
    reader.walk();
}

struct Reader<'a> {
    bytes: &'a [u8],
    symbols: &'a Symbols,
    graph: &'a mut Graph,
    buffers: &'a mut Buffers,
}

impl Reader<'_> {
    fn walk(&mut self) {
        let mut current = NodeId::TOP;
        while !self.bytes.is_empty() {
            let token = Token::from_code(self.number());
            let Buffers {
                atoms,
                membranes,
                opened,
            } = self.buffers;
            match token {
                Token::Start(symbol) => self.start(current, symbol),
                Token::Enter(number) => current = membranes[number as usize - 1],
                Token::Open => opened.push((atoms.len(), membranes.len(), current)),
                Token::Close => {
                    let outside = opened.pop().expect("a `Close` follows an `Open`");
                    atoms.truncate(outside.0);
                    membranes.truncate(outside.1);
                    current = outside.2;
                }
                Token::Bag(_) | Token::NamedBag(_) => self.link_free(current, token),
            }
        }
    }

    /// The walk's bound on depth bounds this recursion.
    fn link_free(&mut self, parent: NodeId, token: Token) {
        let (symbol, shape, len) = match token {
            Token::Start(symbol) => (symbol, Shape::Atom { arity: 0 }, 0),
            Token::Bag(len) => (Symbol::MEMBRANE, Shape::Membrane, len),
            Token::NamedBag(symbol) => (symbol, Shape::Membrane, self.number()),
            _ => unreachable!("a bag holds only atoms and bags"),
        };
        let node = self.graph.append(parent, symbol, shape);
        for _ in 0..len {
            let token = Token::from_code(self.number());
            self.link_free(node, token);
        }
    }

    fn start(&mut self, parent: NodeId, symbol: Symbol) {
        let mut next = self.buffers.atoms.len();
        self.add(parent, symbol);
        while let Some(&node) = self.buffers.atoms.get(next) {
            next += 1;
            let atom = self.graph.atom(node);
            if atom.is_number {
                self.graph
                    .set_payload(node, bytes::read_payload(&mut self.bytes));
            }
            for (index, place) in (0..atom.arity).zip(atom.first..) {
                if self.graph.port_entries()[place as usize].partner().node == NodeId::NONE {
                    let far = self.far_end(atom.parent);
                    self.graph.connect_at((node.port(index), place), far);
                }
            }
        }
    }

    /// Of a link from an atom in `host`, with its place.
    #[inline]
    fn far_end(&mut self, host: NodeId) -> (Port, u32) {
        let node = match Link::from_code(self.number()) {
            Link::Beside(symbol) => self.add(host, symbol),
            Link::Known(number) => self.buffers.atoms[number as usize - 1],
            Link::Below(number) => {
                let mut node = self.buffers.membranes[number as usize - 1];
                while self.graph.is_membrane(node) {
                    let symbol = Symbol(self.number());
                    node = self.add(node, symbol);
                }
                node
            }
        };
        let atom = self.graph.atom(node);
        let index = if atom.arity == 1 { 0 } else { self.number() };
        (node.port(index), atom.first + index)
    }

    #[inline(always)]
    fn add(&mut self, parent: NodeId, symbol: Symbol) -> NodeId {
        let shape = self.symbols.shape(symbol);
        let node = self.graph.append(parent, symbol, shape);
        match shape {
            Shape::Atom { arity: 0 } => {}
            Shape::Atom { .. } | Shape::Number => self.buffers.atoms.push(node),
            Shape::Membrane => self.buffers.membranes.push(node),
        }
        node
    }

    #[inline]
    fn number(&mut self) -> u32 {
        bytes::read(&mut self.bytes)
    }
}
