//! Writes a graph by walking it from the top level.
//!
//! Ports are ordered and a node has one parent, so from any start all that links and parents lead to
//! comes in a forced order. The only choice is which child of a membrane to start from next, and
//! colours make it. What one start reaches, with the contents of the membranes on the way, is an
//! *item*. Nothing outside an item refers into it, so the next item uses the same numbers again.
//!
//! ```text
//! contents = item* END
//! item     = symbol+1  link*  contents*     a link for each open port, contents for each membrane
//! link     = (number,KNOWN | symbol,BESIDE | number,BELOW symbol* symbol)  port?
//! ```
//!
//! Children of one colour that lie in different items are told apart by sorting the items' bytes. Where
//! several lie in one item, each is tried as its start and the least bytes win. Every such trial is
//! made, so the work and depth that decide whether to give up are the same for congruent graphs.

use std::ops::Range;

use super::{
    END, bytes,
    tree::{Colour, Entry, Tree},
};
use crate::graph::{Graph, NodeId};

/// A link leads to a node that has a number.
pub(super) const KNOWN: u64 = 0;
/// A link leads to a new atom in the same membrane.
pub(super) const BESIDE: u64 = 1;
/// A link leads to a new atom below a membrane that has a number, through any new membranes.
pub(super) const BELOW: u64 = 2;
pub(super) const TAG_BITS: u32 = 2;

/// How deep items may nest. It bounds the recursion here and in decoding.
const MAX_DEPTH: u32 = 200;
/// How many times over trials may walk the graph. Beyond this the search is quicker.
const MAX_REPEATS: usize = 8;
const MAX_REFINEMENTS: u32 = 16;
/// How often the children of one membrane are scanned for the rarest, before taking them as they sort.
const MAX_PICKS: u32 = 4;

pub(super) struct GaveUp;

#[derive(Default)]
pub(super) struct Buffers {
    /// The nodes that have numbers, in order.
    trail: Vec<NodeId>,
    /// A stack of the children that membranes on the way have yet to write.
    waiting: Vec<Entry>,
    /// A stack of tied children that share an item.
    rivals: Vec<NodeId>,
    /// A stack of the places of items that await sorting.
    items: Vec<Range<usize>>,
    ancestors: Vec<NodeId>,
    colour_counts: Vec<u32>,
}

pub(super) fn write(
    graph: &Graph,
    tree: &mut Tree,
    buffers: &mut Buffers,
    out: &mut Vec<u8>,
) -> Result<(), GaveUp> {
    buffers.trail.clear();
    buffers.waiting.clear();
    buffers.rivals.clear();
    buffers.items.clear();
    let mut walk = Walk {
        graph,
        tree,
        buffers,
        out,
        last_number: 0,
        written: 0,
        depth: 0,
        open_ties: 0,
        refinements: 0,
        budget: MAX_REPEATS * graph.size(),
    };
    walk.visit(NodeId::TOP);
    walk.contents(NodeId::TOP)
}

struct Walk<'a> {
    graph: &'a Graph,
    tree: &'a mut Tree,
    buffers: &'a mut Buffers,
    out: &'a mut Vec<u8>,
    last_number: u32,
    /// How many nodes `out` describes.
    written: usize,
    depth: u32,
    /// Inside a tie the order of events is arbitrary, so colours must stay as they are.
    open_ties: u32,
    refinements: u32,
    /// How many more nodes trials may write.
    budget: usize,
}

impl Walk<'_> {
    fn contents(&mut self, membrane: NodeId) -> Result<(), GaveUp> {
        let base = self.buffers.waiting.len();
        let children = self.tree.children(membrane);
        let mut link_free = children.start..children.start;
        for index in children {
            let node = self.tree.entries[index].node();
            let mark = &self.tree.marks[node.index()];
            if !mark.colour.is_linked() {
                self.tree.entries.swap(index, link_free.end);
                link_free.end += 1;
            } else if mark.number == 0 {
                self.buffers.waiting.push(Entry::new(mark.colour, node));
            }
        }
        if !link_free.is_empty() {
            self.link_free(link_free)?;
        }
        if self.buffers.waiting.len() > base {
            self.linked(membrane, base)?;
        }
        bytes::write(self.out, END);
        Ok(())
    }

    /// Writes siblings without links, given as a range of the tree's entries.
    fn link_free(&mut self, siblings: Range<usize>) -> Result<(), GaveUp> {
        self.descend()?;
        self.written += siblings.len();
        self.tree.entries[siblings.clone()].sort_unstable();
        let first_item = self.buffers.items.len();
        for index in siblings.clone() {
            let entry = self.tree.entries[index];
            if let Some(symbol) = entry.colour().bare_atom() {
                bytes::write(self.out, u64::from(symbol) + 1);
                continue;
            }
            let start = self.out.len();
            bytes::write(self.out, self.symbol(entry.node()) + 1);
            let children = self.tree.children(entry.node());
            if !children.is_empty() {
                self.link_free(children)?;
            }
            bytes::write(self.out, END);

            let next = self.tree.entries[index + 1..siblings.end].first();
            let tie_goes_on = next.is_some_and(|next| next.colour() == entry.colour());
            if tie_goes_on || self.buffers.items.len() > first_item {
                self.buffers.items.push(start..self.out.len());
                if !tie_goes_on {
                    self.sort_items(first_item);
                }
            }
        }
        self.depth -= 1;
        Ok(())
    }

    /// Writes the children of `membrane` that wait from `base` on.
    fn linked(&mut self, membrane: NodeId, base: usize) -> Result<(), GaveUp> {
        self.descend()?;
        let mut picks = 0;
        while self.buffers.waiting.len() > base {
            // One item often takes in most of the children, so picking it spares sorting them.
            let rarest = self.pick(base);
            picks += 1;
            self.one_colour(membrane, base..base + rarest)?;
            self.update_waiting(base);

            self.buffers.waiting[base..].sort_unstable();
            let mut start = base;
            while let [first, rest @ ..] = &self.buffers.waiting[start..] {
                let ties = rest.iter().take_while(|e| e.colour() == first.colour());
                let end = start + 1 + ties.count();
                if end == start + 1 || picks == MAX_PICKS {
                    self.one_colour(membrane, start..end)?;
                }
                start = end;
            }
            self.update_waiting(base);
        }
        self.depth -= 1;
        Ok(())
    }

    /// Brings the waiting children of the rarest colour to `base` and counts them. Refines the
    /// colours while that makes them fewer.
    fn pick(&mut self, base: usize) -> usize {
        let mut count = self.buffers.bring_rarest_first(base);
        let mut failures = 0;
        while count > 1 && failures < 2 && self.open_ties == 0 && self.refinements < MAX_REFINEMENTS
        {
            self.refinements += 1;
            self.tree.refine(self.graph);
            self.update_waiting(base);
            let before = std::mem::replace(&mut count, self.buffers.bring_rarest_first(base));
            failures += u32::from(count >= before);
        }
        count
    }

    /// Drops the waiting children that have been written, and brings the others' colours up to date.
    fn update_waiting(&mut self, base: usize) {
        let waiting = &mut self.buffers.waiting;
        let mut kept = base;
        for index in base..waiting.len() {
            let node = waiting[index].node();
            let mark = &self.tree.marks[node.index()];
            waiting[kept] = Entry::new(mark.colour, node);
            kept += usize::from(mark.number == 0);
        }
        waiting.truncate(kept);
    }

    /// Writes the items that hold a range of waiting children of one colour.
    fn one_colour(&mut self, membrane: NodeId, range: Range<usize>) -> Result<(), GaveUp> {
        if let [only] = self.buffers.waiting[range.clone()] {
            let is_new = self.tree.marks[only.node().index()].number == 0;
            return if is_new {
                self.item(only.node())
            } else {
                Ok(())
            };
        }
        self.open_ties += 1;
        self.set_tied(range.clone(), true);
        let first_item = self.buffers.items.len();
        for index in range.clone() {
            let node = self.buffers.waiting[index].node();
            if self.tree.marks[node.index()].number == 0 {
                let start = self.out.len();
                self.least_item(membrane, node)?;
                self.buffers.items.push(start..self.out.len());
            }
        }
        self.sort_items(first_item);
        self.set_tied(range, false);
        self.open_ties -= 1;
        Ok(())
    }

    fn set_tied(&mut self, range: Range<usize>, is_tied: bool) {
        for entry in &self.buffers.waiting[range] {
            self.tree.marks[entry.node().index()].is_tied = is_tied;
        }
    }

    /// Writes the item that holds `node`, from the tied child of `membrane` that gives the least bytes.
    fn least_item(&mut self, membrane: NodeId, node: NodeId) -> Result<(), GaveUp> {
        let (start, trail_start, written) =
            (self.out.len(), self.buffers.trail.len(), self.written);
        self.item(node)?;
        let first_rival = self.buffers.rivals.len();
        let others = self.buffers.trail[trail_start + 1..].iter();
        self.buffers.rivals.extend(others.filter(|&&other| {
            self.tree.marks[other.index()].is_tied && self.graph.parent(other) == membrane
        }));
        let rivals = first_rival..self.buffers.rivals.len();
        let work = rivals.len() * (self.written - written);
        self.budget = self.budget.checked_sub(work).ok_or(GaveUp)?;

        for index in rivals {
            for node in self.buffers.trail.drain(trail_start..) {
                self.tree.marks[node.index()].number = 0;
            }
            self.written = written;
            let trial = self.out.len();
            self.item(self.buffers.rivals[index])?;
            if self.out[trial..] < self.out[start..trial] {
                self.out.drain(start..trial);
            } else {
                self.out.truncate(trial);
            }
        }
        self.buffers.rivals.truncate(first_rival);
        Ok(())
    }

    fn item(&mut self, start: NodeId) -> Result<(), GaveUp> {
        let (trail_start, last_number) = (self.buffers.trail.len(), self.last_number);
        bytes::write(self.out, self.symbol(start) + 1);
        self.visit(start);
        let mut end = trail_start;
        let mut has_membranes = false;
        while let Some(&node) = self.buffers.trail.get(end) {
            end += 1;
            has_membranes |= self.graph.is_membrane(node);
            self.links(node, last_number + (end - trail_start) as u32);
        }
        self.written += end - trail_start;
        if has_membranes {
            for index in trail_start..end {
                let node = self.buffers.trail[index];
                if self.graph.is_membrane(node) {
                    self.contents(node)?;
                }
            }
        }
        self.last_number = last_number;
        Ok(())
    }

    /// Writes the links of the node numbered `number` that no earlier port has written.
    #[inline]
    fn links(&mut self, node: NodeId, number: u32) {
        let graph = self.graph;
        for (index, end) in (0..).zip(graph.partners(node)) {
            let other = self.tree.marks[end.node.index()].number;
            if other == 0 {
                let symbol = self.symbol(end.node);
                if graph.parent(end.node) == graph.parent(node) {
                    bytes::write(self.out, symbol << TAG_BITS | BESIDE);
                } else {
                    self.way_down_to(graph.parent(end.node));
                    bytes::write(self.out, symbol);
                }
                self.visit(end.node);
            } else if (other, end.index) > (number, index) {
                bytes::write(self.out, u64::from(other) << TAG_BITS | KNOWN);
            } else {
                continue;
            }
            if graph.partners(end.node).len() > 1 {
                bytes::write(self.out, end.index.into());
            }
        }
    }

    fn way_down_to(&mut self, mut membrane: NodeId) {
        while self.tree.marks[membrane.index()].number == 0 {
            self.buffers.ancestors.push(membrane);
            membrane = self.graph.parent(membrane);
        }
        let number = self.tree.marks[membrane.index()].number;
        bytes::write(self.out, u64::from(number) << TAG_BITS | BELOW);
        while let Some(membrane) = self.buffers.ancestors.pop() {
            bytes::write(self.out, self.symbol(membrane));
            self.visit(membrane);
        }
    }

    /// Sorts the items listed from `first` on, with which the output ends.
    fn sort_items(&mut self, first: usize) {
        let (items, out) = (&mut self.buffers.items[first..], &mut *self.out);
        if !items.is_sorted_by_key(|item| &out[item.clone()]) {
            let unsorted = items[0].start..out.len();
            items.sort_unstable_by_key(|item| &out[item.clone()]);
            for item in items {
                out.extend_from_within(item.clone());
            }
            out.drain(unsorted);
        }
        self.buffers.items.truncate(first);
    }

    #[inline]
    fn visit(&mut self, node: NodeId) {
        self.last_number += 1;
        self.tree.marks[node.index()].number = self.last_number;
        self.buffers.trail.push(node);
    }

    fn descend(&mut self) -> Result<(), GaveUp> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            Err(GaveUp)
        } else {
            Ok(())
        }
    }

    fn symbol(&self, node: NodeId) -> u64 {
        self.graph.symbol(node).0.into()
    }
}

impl Buffers {
    /// Brings all waiting children of one colour to `base`, and counts them. Rarity is judged by a
    /// table that may lump colours together.
    fn bring_rarest_first(&mut self, base: usize) -> usize {
        let waiting = &mut self.waiting[base..];
        if waiting.len() == 1 {
            return 1;
        }
        let counts = &mut self.colour_counts;
        counts.clear();
        counts.resize((2 * waiting.len()).next_power_of_two(), 0);
        let mask = counts.len() - 1;
        for entry in waiting.iter() {
            counts[entry.colour().0 as usize & mask] += 1;
        }
        let rarity = |entry: &Entry| {
            let colour = entry.colour().0;
            u64::from(counts[colour as usize & mask]) << 32 | u64::from(colour)
        };
        let rarest = Colour(waiting.iter().map(rarity).fold(u64::MAX, u64::min) as u32);
        let mut count = 0;
        for index in 0..waiting.len() {
            if waiting[index].colour() == rarest {
                waiting.swap(count, index);
                count += 1;
            }
        }
        count
    }
}
