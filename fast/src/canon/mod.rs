//! The canonical form: bytes that are equal exactly when two graphs are congruent.
//!
//! The bytes always describe the whole graph, so hashes only guide choices and a collision costs time.
//! A [`walk`] writes most graphs in a pass or two. It gives up on those that are very deep or have much
//! symmetry, and then a [`search`] orders the nodes for a plain [`listing`]. Whether the walk gives
//! up depends on the congruence class alone.

mod bytes;
mod listing;
mod partition;
mod search;
#[cfg(test)]
mod tests;
mod tree;
mod unwalk;
mod walk;

use qlmntal_spec::Process;

use crate::graph::{Graph, NodeId, Symbols};

/// Ends the contents of a membrane in a walk. Symbols that begin an item are shifted past it.
const END: u64 = 0;

/// The first byte of a listing. A walk that begins with [`END`] has no other byte.
const LISTING: u8 = END as u8;

/// Writes canonical forms, and allocates nothing once its buffers have grown.
#[derive(Default)]
pub(crate) struct Encoder {
    tree: tree::Tree,
    walk: walk::Buffers,
    search: search::Search,
    listing: listing::Buffers,
    bytes: Vec<u8>,
}

impl Encoder {
    /// Forms are comparable among graphs that share their [`Symbols`]. No node may be detached.
    pub(crate) fn encode(&mut self, graph: &Graph) -> &[u8] {
        self.tree.load(graph);
        self.bytes.clear();
        if walk::write(graph, &mut self.tree, &mut self.walk, &mut self.bytes).is_err() {
            self.encode_by_search(graph);
        }
        &self.bytes
    }

    fn encode_by_search(&mut self, graph: &Graph) {
        let edges = self.tree.edges(graph);
        let partition = self.search.run(edges);
        self.bytes.clear();
        self.bytes.push(LISTING);
        listing::write(edges, partition, &mut self.listing, &mut self.bytes);
    }
}

/// Reads canonical forms. Twins get their contents in the same order.
#[derive(Default)]
pub(crate) struct Decoder {
    numbered: Vec<NodeId>,
}

impl Decoder {
    /// Makes `graph` the one that an [`Encoder`] wrote as `bytes`.
    pub(crate) fn decode(&mut self, bytes: &[u8], symbols: &Symbols, graph: &mut Graph) {
        graph.clear();
        self.numbered.clear();
        self.numbered.push(NodeId::TOP);
        match bytes {
            [LISTING, rest @ ..] if !rest.is_empty() => {
                listing::read(rest, symbols, graph, &mut self.numbered);
            }
            _ => unwalk::read(bytes, symbols, graph, &mut self.numbered),
        }
    }
}

/// Whether two processes are structurally congruent once their connectors have settled (D1).
pub fn congruent(a: &Process, b: &Process) -> bool {
    let mut symbols = Symbols::default();
    let [a, b] = [a, b].map(|process| Graph::from_process(process, &mut symbols));
    let mut encoder = Encoder::default();
    a.size() == b.size() && encoder.encode(&a).to_vec() == encoder.encode(&b)
}

/// A hash of two numbers in order.
#[inline]
fn mix(a: u32, b: u32) -> u32 {
    let pair = (u64::from(a) << 32 | u64::from(b)) ^ 0x243f_6a88_85a3_08d3;
    let product = u128::from(pair) * 0x9e37_79b9_7f4a_7c15;
    (product as u64 >> 32) as u32 ^ (product >> 64) as u32
}
