//! Rebuilds the graph that a walk wrote. The grammar and the bound on depth are the walk's.

use super::{
    END, bytes,
    walk::{BESIDE, KNOWN, TAG_BITS},
};
use crate::graph::{Graph, NodeId, Port, Symbol, Symbols};

/// `graph` is newly cleared and `numbered` holds its top level.
pub(super) fn read(bytes: &[u8], symbols: &Symbols, graph: &mut Graph, numbered: &mut Vec<NodeId>) {
    let mut reader = Reader {
        bytes,
        symbols,
        graph,
        numbered,
    };
    reader.contents(NodeId::TOP);
}

struct Reader<'a> {
    bytes: &'a [u8],
    symbols: &'a Symbols,
    graph: &'a mut Graph,
    /// The node numbered `n` is at `n - 1`.
    numbered: &'a mut Vec<NodeId>,
}

impl Reader<'_> {
    fn contents(&mut self, membrane: NodeId) {
        let start = self.numbered.len();
        loop {
            match bytes::read(&mut self.bytes) {
                END => return,
                shifted => self.add(membrane, shifted - 1),
            };
            let mut end = start;
            while let Some(&node) = self.numbered.get(end) {
                end += 1;
                for index in 0..self.graph.partners(node).len() as u32 {
                    let port = Port { node, index };
                    if self.graph.partner(port).node == NodeId::NONE {
                        self.link(port);
                    }
                }
            }
            for index in start..end {
                let node = self.numbered[index];
                if self.graph.is_membrane(node) {
                    self.contents(node);
                }
            }
            self.numbered.truncate(start);
        }
    }

    fn link(&mut self, port: Port) {
        let token = bytes::read(&mut self.bytes);
        let value = token >> TAG_BITS;
        let node = match token & ((1 << TAG_BITS) - 1) {
            BESIDE => self.add(self.graph.parent(port.node), value),
            KNOWN => self.numbered[value as usize - 1],
            _ => {
                let mut node = self.numbered[value as usize - 1];
                while self.graph.is_membrane(node) {
                    let symbol = bytes::read(&mut self.bytes);
                    node = self.add(node, symbol);
                }
                node
            }
        };
        let index = match self.graph.partners(node) {
            [_] => 0,
            _ => bytes::read(&mut self.bytes) as u32,
        };
        self.graph.connect(port, Port { node, index });
    }

    #[inline]
    fn add(&mut self, parent: NodeId, symbol: u64) -> NodeId {
        let symbol = Symbol(symbol as u32);
        let node = self.graph.add(parent, symbol, self.symbols.shape(symbol));
        self.numbered.push(node);
        node
    }
}
