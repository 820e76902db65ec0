//! An ordered partition of the nodes, and its refinement in O(n log n) by Hopcroft's method.
//!
//! Every choice here depends on positions of cells and on edges, never on a node's number, so
//! congruent graphs get corresponding partitions.

use std::ops::Range;

use super::{edges::Edges, hash::mix};
use crate::graph::NodeId;

/// A run of positions in a [`Partition`].
pub(super) type Span = Range<usize>;

#[derive(Clone, Copy, Default)]
struct Member {
    position: u32,
    /// The position at which its cell starts.
    cell: u32,
    /// A summary of its edges to the current splitter; 0 when it has none.
    weight: u64,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    len: u32,
    /// How many members, kept at the cell's end, have an edge to the current splitter.
    touched: u32,
    queued: bool,
}

/// A node and the start of its cell.
pub(super) type Placed = (u32, u32);

#[derive(Default)]
pub(super) struct Partition {
    order: Vec<u32>,
    members: Vec<Member>,
    /// Indexed by the position at which a cell starts.
    cells: Vec<Cell>,
    splitters: Vec<u32>,
    touched_nodes: Vec<u32>,
    touched_cells: Vec<u32>,
    /// The edges that refinement has followed since the last reset.
    work: u64,
    /// A hash of the splits so far, with positions taken from `origin`.
    trace: u32,
    origin: u32,
}

impl Partition {
    /// The coarsest stable partition that keeps symbols apart, with the top level first.
    pub(super) fn reset(&mut self, edges: Edges) {
        self.work = 0;
        self.order.clear();
        self.order.extend(edges.nodes());
        let len = self.order.len();
        let name = |node| (edges.symbol(node), edges.payload(node));
        if edges.graph.has_payloads() {
            self.order[1..].sort_unstable_by_key(|&node| name(node));
        } else {
            self.order[1..].sort_unstable_by_key(|&node| edges.symbol(node));
        }
        self.members.clear();
        self.members
            .resize(edges.graph.id_bound(), Member::default());
        self.cells.clear();
        self.cells.resize(len, Cell::default());
        let mut start = 0;
        for end in 1..=len {
            let differs = || name(self.order[end]) != name(self.order[start]);
            if end == 1 || end == len || differs() {
                self.make_cell(start..end);
                self.enqueue(start);
                start = end;
            }
        }
        self.refine(edges);
    }

    pub(super) fn work(&self) -> u64 {
        self.work
    }

    pub(super) fn order(&self) -> &[u32] {
        &self.order
    }

    pub(super) fn position(&self, node: u32) -> usize {
        self.members[node as usize].position as usize
    }

    pub(super) fn placed(&self, node: u32) -> Placed {
        (node, self.members[node as usize].cell)
    }

    /// Whether `node` is alone in its cell.
    pub(super) fn is_fixed(&self, node: u32) -> bool {
        self.cells[self.members[node as usize].cell as usize].len == 1
    }

    /// The first of the largest cells in `span`, among those of the fullest membranes if it has any. Fixing a
    /// node of high degree lets a graph fall apart. Otherwise one of many tells most: in a projective plane, the smallest
    /// cells lead along one line and tell nothing.
    pub(super) fn cell_to_split(&self, edges: Edges, span: Span) -> Span {
        let (mut best, mut start) = (((None, 0), span.clone()), span.start);
        while start < span.end {
            let (cell, node) = (
                start..start + self.cells[start].len as usize,
                NodeId(self.order[start]),
            );
            let merit = (
                edges
                    .graph
                    .is_membrane(node)
                    .then(|| edges.graph.child_count(node)),
                cell.len(),
            );
            start = cell.end;
            if merit > best.0 {
                best = (merit, cell);
            }
        }
        best.1
    }

    /// Puts `nodes` from position `start` on. Neighbours that shared a cell share one again.
    pub(super) fn lay_out(&mut self, mut start: usize, nodes: &[Placed]) {
        for cell in nodes.chunk_by(|a, b| a.1 == b.1) {
            let span = start..start + cell.len();
            for (slot, &(node, _)) in self.order[span.clone()].iter_mut().zip(cell) {
                *slot = node;
            }
            start = span.end;
            self.make_cell(span);
        }
    }

    /// Gives the node at `position` a cell of its own and refines. Returns a hash of the splits, which
    /// is the same for nodes that an automorphism exchanges, wherever their cell lies.
    pub(super) fn individualise(&mut self, edges: Edges, position: usize) -> u32 {
        (self.trace, self.origin) = (0, self.members[self.order[position] as usize].cell);
        self.touch(self.order[position], 1);
        self.split_touched();
        self.refine(edges);
        self.trace
    }

    /// Weights of membranes are exact counts, so the parent of a fixed node ends up fixed. Those of
    /// atoms are hashes, whose collisions only leave more to the search.
    fn refine(&mut self, edges: Edges) {
        while let Some(start) = self.splitters.pop() {
            let start = start as usize;
            self.cells[start].queued = false;
            for position in start..start + self.cells[start].len as usize {
                let node = self.order[position];
                self.work += 1 + edges.partners(node).len() as u64;
                self.touch(edges.parent(node), 2);
                for child in edges.children(node) {
                    self.work += 1;
                    self.touch(child, 1);
                }
                for (port, end) in edges.partners(node).enumerate() {
                    self.touch(end.node.0, u64::from(mix(port as u32, end.index) | 1));
                }
            }
            self.split_touched();
        }
    }

    fn touch(&mut self, node: u32, weight: u64) {
        if !self.is_fixed(node) {
            let member = &mut self.members[node as usize];
            if member.weight == 0 {
                self.touched_nodes.push(node);
            }
            member.weight += weight;
        }
    }

    fn split_touched(&mut self) {
        for &node in &self.touched_nodes {
            let Member { position, cell, .. } = self.members[node as usize];
            let state = &mut self.cells[cell as usize];
            if state.touched == 0 {
                self.touched_cells.push(cell);
            }
            state.touched += 1;
            let target = cell + state.len - state.touched;
            self.order.swap(position as usize, target as usize);
            self.members[self.order[position as usize] as usize].position = position;
            self.members[node as usize].position = target;
        }
        self.touched_cells.sort_unstable();
        while let Some(start) = self.touched_cells.pop() {
            self.split_cell(start as usize);
        }
        for node in self.touched_nodes.drain(..) {
            self.members[node as usize].weight = 0;
        }
    }

    /// Splits one cell by weight, at a cost that depends on its touched members alone.
    fn split_cell(&mut self, start: usize) {
        let cell = self.cells[start];
        let end = start + cell.len as usize;
        let first_touched = end - cell.touched as usize;
        let members = &self.members;
        self.order[first_touched..end].sort_unstable_by_key(|&node| members[node as usize].weight);
        self.cells[start].touched = 0;
        self.cells[start].len -= cell.touched;

        let mut largest = start..first_touched;
        let mut part = first_touched;
        for next in first_touched + 1..=end {
            let weight = |position: usize| self.members[self.order[position] as usize].weight;
            if next == end || weight(next) != weight(part) {
                let place = (next as u32).wrapping_sub(self.origin);
                self.trace = mix(self.trace ^ weight(part) as u32, place);
                self.make_cell(part..next);
                if next - part > largest.len() {
                    largest = part..next;
                }
                part = next;
            }
        }

        // Once the whole cell has been a splitter, its largest part tells nothing that the rest don't.
        let mut part = start;
        while part < end {
            if cell.queued || part != largest.start {
                self.enqueue(part);
            }
            part += self.cells[part].len as usize;
        }
    }

    fn make_cell(&mut self, span: Span) {
        self.cells[span.start].len = span.len() as u32;
        for position in span.clone() {
            let member = &mut self.members[self.order[position] as usize];
            member.position = position as u32;
            member.cell = span.start as u32;
        }
    }

    fn enqueue(&mut self, start: usize) {
        if !std::mem::replace(&mut self.cells[start].queued, true) {
            self.splitters.push(start as u32);
        }
    }
}
