//! Writes a graph whose nodes are in a canonical order, and reads it back.
//!
//! Nodes are listed breadth first down the membranes. Each has its symbol plus one, any payload, and then,
//! for each port, how far back its partner was listed plus one and the partner's port, or 0 if that is yet to come.
//! A 0 ends the children of each membrane.

use super::{bytes, edges::Edges, partition::Partition};
use crate::graph::{Graph, NodeId, Symbol, Symbols};

#[derive(Default)]
pub(super) struct Buffers {
    listed: Vec<u32>,
    /// Each node's index in `listed`, or `u32::MAX` before it is written.
    numbers: Vec<u32>,
}

pub(super) fn write(edges: Edges, order: &Partition, buffers: &mut Buffers, out: &mut Vec<u8>) {
    let Buffers { listed, numbers } = buffers;
    numbers.clear();
    numbers.resize(edges.graph.id_bound(), u32::MAX);
    listed.clear();
    listed.push(NodeId::TOP.0);
    let mut next = 0;
    while let Some(&parent) = listed.get(next) {
        next += 1;
        if !edges.graph.is_membrane(NodeId(parent)) {
            continue;
        }
        let first = listed.len();
        listed.extend(edges.children(parent));
        listed[first..].sort_unstable_by_key(|&child| order.position(child));
        for (number, &node) in (first as u32..).zip(&listed[first..]) {
            numbers[node as usize] = number;
            bytes::write(out, edges.symbol(node) + 1);
            if let Some(bits) = edges.payload(node) {
                bytes::split_payload(bits, |number| bytes::write(out, number));
            }
            for end in edges.partners(node) {
                match number.checked_sub(numbers[end.node.index()]) {
                    Some(distance) => {
                        bytes::write(out, distance + 1);
                        bytes::write(out, end.index);
                    }
                    None => bytes::write(out, 0),
                }
            }
        }
        bytes::write(out, 0);
    }
}

/// `graph` is newly cleared.
pub(super) fn read(
    mut bytes: &[u8],
    symbols: &Symbols,
    graph: &mut Graph,
    listed: &mut Vec<NodeId>,
) {
    listed.clear();
    listed.push(NodeId::TOP);
    let mut next = 0;
    while let Some(&parent) = listed.get(next) {
        next += 1;
        if !graph.is_membrane(parent) {
            continue;
        }
        while let Some(symbol) = bytes::read(&mut bytes).checked_sub(1) {
            let symbol = Symbol(symbol);
            let node = graph.add(parent, symbol, symbols.shape(symbol));
            listed.push(node);
            if graph.payload(node).is_some() {
                graph.set_payload(node, bytes::read_payload(&mut bytes));
            }
            for index in 0..graph.arity(node) {
                let back = bytes::read(&mut bytes) as usize;
                if back > 0 {
                    let partner = listed[listed.len() - back].port(bytes::read(&mut bytes));
                    graph.connect(node.port(index), partner);
                }
            }
        }
    }
}
