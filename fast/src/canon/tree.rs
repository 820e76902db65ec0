//! The membrane tree of a graph as arrays, with a colour for each node.
//!
//! A colour is a hash of a node's surroundings, so nodes that correspond in congruent graphs share it.

use std::ops::Range;

use super::mix;
use crate::graph::{Graph, NodeId, Port};

/// Its top two bits tell the kind of node, so that nodes with links sort first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Colour(pub(super) u32);

impl Colour {
    const LINK_FREE: u32 = 0b10 << 30;
    const BARE_ATOM: u32 = 0b11 << 30;

    fn linked(hash: u32) -> Self {
        Self(hash >> 1)
    }

    /// Whether the node has a port, or holds an atom that has one at any depth.
    pub(super) fn is_linked(self) -> bool {
        self.0 < Self::LINK_FREE
    }

    /// The symbol's number, if the node is an atom without ports.
    pub(super) fn bare_atom(self) -> Option<u32> {
        self.0.checked_sub(Self::BARE_ATOM)
    }
}

/// A node with its colour, packed to sort quickly by colour.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry(u64);

impl Entry {
    pub(super) fn new(colour: Colour, node: NodeId) -> Self {
        Self(u64::from(colour.0) << 32 | u64::from(node.0))
    }

    pub(super) fn colour(self) -> Colour {
        Colour((self.0 >> 32) as u32)
    }

    pub(super) fn node(self) -> NodeId {
        NodeId(self.0 as u32)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    pub(super) colour: Colour,
    /// The number that the walk has given the node, or 0.
    pub(super) number: u32,
    children_start: u32,
    children_end: u32,
    /// The sum of the children's next colours, and then the node's own, during a refinement.
    next: u32,
    /// Whether the walk is choosing among this node and siblings of its colour.
    pub(super) is_tied: bool,
}

#[derive(Default)]
pub(super) struct Tree {
    /// Every node, breadth first from the top level, with its first colour.
    pub(super) entries: Vec<Entry>,
    /// Indexed by node.
    pub(super) marks: Vec<Mark>,
    /// Each membrane's index in `entries`.
    membranes: Vec<u32>,
    /// The nodes that the last refinement coloured, children first.
    refined: Vec<NodeId>,
}

impl Tree {
    /// Colours each node by its symbol and its contents.
    pub(super) fn load(&mut self, graph: &Graph) {
        if self.marks.len() < graph.id_bound() {
            self.marks.resize(graph.id_bound(), Mark::default());
        }
        self.refined.clear();
        self.entries.clear();
        self.entries.push(Entry::new(Colour(0), NodeId::TOP));
        self.membranes.clear();
        self.membranes.push(0);
        let mut next = 0;
        while let Some(&index) = self.membranes.get(next) {
            next += 1;
            let membrane = self.entries[index as usize].node();
            let children_start = self.entries.len() as u32;
            graph.children(membrane).for_each(|child| {
                let symbol = graph.symbol(child).0;
                let colour = if graph.is_membrane(child) {
                    self.membranes.push(self.entries.len() as u32);
                    Colour(0)
                } else if graph.partners(child).is_empty() {
                    Colour(Colour::BARE_ATOM | symbol)
                } else {
                    Colour::linked(mix(symbol, 0))
                };
                self.marks[child.index()] = Mark {
                    colour,
                    ..Mark::default()
                };
                self.entries.push(Entry::new(colour, child));
            });
            self.marks[membrane.index()] = Mark {
                children_start,
                children_end: self.entries.len() as u32,
                ..Mark::default()
            };
        }

        for &index in self.membranes[1..].iter().rev() {
            let membrane = self.entries[index as usize].node();
            let (mut sum, mut link_free) = (0u32, Colour::LINK_FREE);
            for child in &self.entries[self.children(membrane)] {
                sum = sum.wrapping_add(mix(child.colour().0, 1));
                link_free &= child.colour().0;
            }
            let hash = mix(sum, graph.symbol(membrane).0);
            let colour = Colour(link_free | hash >> 2);
            self.marks[membrane.index()].colour = colour;
            self.entries[index as usize] = Entry::new(colour, membrane);
        }
    }

    /// Where a node's children lie in `entries`.
    #[inline]
    pub(super) fn children(&self, node: NodeId) -> Range<usize> {
        let mark = &self.marks[node.index()];
        mark.children_start as usize..mark.children_end as usize
    }

    /// Recolours each linked node that has no number yet by its neighbours' colours and numbers.
    pub(super) fn refine(&mut self, graph: &Graph) {
        let marks = &mut self.marks[..];
        if self.refined.is_empty() {
            let linked = self.entries.iter().filter(|e| e.colour().is_linked());
            self.refined.extend(linked.rev().map(|entry| entry.node()));
        }
        self.refined.retain(|node| marks[node.index()].number == 0);
        for &node in &self.refined {
            let place = |node| {
                let parent = &marks[graph.parent(node).index()];
                parent.colour.0.wrapping_add(parent.number)
            };
            let own = &marks[node.index()];
            let mut hash = mix(own.colour.0.wrapping_add(own.next), place(node));
            for end in graph.partners(node) {
                let colour = marks[end.node.index()].colour.0 ^ place(end.node).rotate_left(9);
                hash = mix(hash, colour.wrapping_add(end.index));
            }
            marks[node.index()].next = hash;
            let sum = &mut marks[graph.parent(node).index()].next;
            *sum = sum.wrapping_add(hash);
        }
        for &node in &self.refined {
            let mark = &mut marks[node.index()];
            mark.colour = Colour::linked(std::mem::take(&mut mark.next));
        }
    }

    pub(super) fn edges<'a>(&'a self, graph: &'a Graph) -> Edges<'a> {
        Edges { graph, tree: self }
    }
}

/// A graph as the search sees it: nodes are plain indices, and 0 is the top level.
#[derive(Clone, Copy)]
pub(super) struct Edges<'a> {
    pub(super) graph: &'a Graph,
    tree: &'a Tree,
}

impl<'a> Edges<'a> {
    /// Every node, the top level first.
    pub(super) fn nodes(self) -> impl Iterator<Item = u32> {
        self.tree.entries.iter().map(|entry| entry.node().0)
    }

    pub(super) fn symbol(self, node: u32) -> u32 {
        self.graph.symbol(NodeId(node)).0
    }

    pub(super) fn parent(self, node: u32) -> u32 {
        self.graph.parent(NodeId(node)).0
    }

    pub(super) fn children(self, node: u32) -> impl Iterator<Item = u32> {
        let children = &self.tree.entries[self.tree.children(NodeId(node))];
        children.iter().map(|entry| entry.node().0)
    }

    pub(super) fn partners(self, node: u32) -> &'a [Port] {
        self.graph.partners(NodeId(node))
    }

    pub(super) fn neighbours(self, node: u32) -> impl Iterator<Item = u32> {
        let partners = self.partners(node).iter().map(|end| end.node.0);
        partners
            .chain(self.children(node))
            .chain([self.parent(node)])
    }
}
