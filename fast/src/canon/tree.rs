//! The membrane tree of a graph as arrays, with a colour for each node.
//!
//! A colour is a hash of a node's surroundings, so nodes that correspond in congruent graphs share it.
//! The passes are kept from being inlined, which would leave them short of registers.

use std::ops::Range;

use super::{hash::mix, stack::Stack};
use crate::graph::{Graph, NodeId, PortEntry, Symbol, View};

/// Its top two bits tell the kind of node.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Colour(pub(super) u32);

impl Colour {
    /// A membrane with no link inside.
    const BAG: u32 = 0b10 << 30;
    const BARE_ATOM: u32 = 0b11 << 30;

    /// For an atom that has a port, or a membrane that holds one at any depth.
    fn linked(hash: u32) -> Self {
        Self(hash >> 1)
    }

    /// The node's symbol, if it is an atom without ports.
    pub(super) fn bare_atom(self) -> Option<Symbol> {
        self.0.checked_sub(Self::BARE_ATOM).map(Symbol)
    }
}

/// A node with its colour, packed to sort quickly by colour.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry(u64);

impl Entry {
    pub(super) fn new(colour: Colour, node: u32) -> Self {
        Self(u64::from(colour.0) << 32 | u64::from(node))
    }

    pub(super) fn colour(self) -> Colour {
        Colour((self.0 >> 32) as u32)
    }

    pub(super) fn node(self) -> u32 {
        self.0 as u32
    }
}

/// All that a walk needs of a linked atom or a membrane, in half a cache line.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) symbol: Symbol,
    pub(super) parent: u32,
    pub(super) colour: Colour,
    /// The number that the walk has given the node, or 0.
    pub(super) number: u32,
    /// `start..end` are an atom's ports in the graph, or a membrane's children in [`Tree::entries`].
    start: u32,
    end: u32,
    /// Where a membrane's linked children begin, after the others. [`Node::ATOM`] for an atom.
    split: u32,
    /// During refinement, the sum of the children's next colours and then the node's own.
    next: u32,
}

impl Node {
    const ATOM: u32 = u32::MAX;

    fn new(symbol: Symbol, parent: NodeId, colour: Colour, range: Range<u32>, split: u32) -> Self {
        Self {
            symbol,
            parent: parent.0,
            colour,
            number: 0,
            start: range.start,
            end: range.end,
            split,
            next: 0,
        }
    }

    /// Adds a child during loading, when `colour` sums the children's. Returns whether it was the last.
    #[inline]
    fn add_link_free(&mut self, child: Entry, entries: &mut [Entry]) -> bool {
        entries[self.split as usize] = child;
        self.split += 1;
        self.colour.0 = self.colour.0.wrapping_add(mix(0, child.colour().0));
        self.split == self.next
    }

    #[inline]
    fn add_linked(&mut self, child: Entry, entries: &mut [Entry]) -> bool {
        self.next -= 1;
        entries[self.next as usize] = child;
        self.colour.0 = self.colour.0.wrapping_add(mix(0, child.colour().0));
        self.split == self.next
    }

    pub(super) fn is_membrane(&self) -> bool {
        self.split != Self::ATOM
    }

    /// An atom's ports, or all of a membrane's children.
    pub(super) fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(super) fn link_free_children(&self) -> Range<usize> {
        self.start as usize..self.split as usize
    }

    pub(super) fn linked_children(&self) -> Range<usize> {
        self.split as usize..self.end as usize
    }
}

#[derive(Default)]
pub(super) struct Tree {
    /// Indexed by the graph's ids. Atoms without ports are not filled in.
    pub(super) nodes: Vec<Node>,
    /// Every node but the top level with its first colour, siblings side by side.
    pub(super) entries: Vec<Entry>,
    /// The atoms with ports. Refinement drops those that have numbers.
    atoms: Stack<u32>,
    /// The same for linked membranes, children first.
    membranes: Stack<u32>,
    /// How many atoms have ports.
    pub(super) atom_count: usize,
    /// The membranes whose children all have colours, during loading.
    ready: Stack<u32>,
}

impl Tree {
    /// Colours each node by its symbol and its contents.
    ///
    /// Nodes are read in order of id, which after decoding leaves siblings nearly sorted. A membrane's
    /// range is filled from both ends: `split` rises past link-free children and `next` falls past
    /// linked ones, until the two meet.
    pub(super) fn load(&mut self, graph: &Graph) {
        if self.nodes.len() < graph.id_bound() {
            let blank = Node::new(Symbol::MEMBRANE, NodeId::TOP, Colour(0), 0..0, 0);
            self.nodes.resize(graph.id_bound(), blank);
            self.entries.resize(graph.id_bound(), Entry(0));
        }
        for stack in [&mut self.atoms, &mut self.membranes, &mut self.ready] {
            stack.reset(graph.id_bound() + 1);
        }
        self.lay_out_membranes(graph);
        if graph.has_payloads() {
            self.colour_atoms::<true>(graph);
        } else {
            self.colour_atoms::<false>(graph);
        }
        self.colour_membranes();
        self.atom_count = self.atoms.len();
    }

    #[inline(never)]
    fn lay_out_membranes(&mut self, graph: &Graph) {
        let (mut start, mut ready) = (0, self.ready.writer());
        for ((view, node), id) in graph.views().zip(&mut self.nodes).zip(0..) {
            if let View::Membrane {
                symbol,
                parent,
                children,
            } = view
            {
                let end = start + children;
                *node = Node::new(symbol, parent, Colour(0), start..end, start);
                node.next = end;
                ready.push_if(children == 0, id);
                start = end;
            }
        }
    }

    #[inline(never)]
    fn colour_atoms<const PAYLOADS: bool>(&mut self, graph: &Graph) {
        let (nodes, entries) = (&mut self.nodes[..], &mut self.entries[..]);
        let (mut atoms, mut ready) = (self.atoms.writer(), self.ready.writer());
        for (view, id) in graph.views().zip(0..) {
            let View::Atom {
                symbol,
                parent,
                ports,
            } = view
            else {
                continue;
            };
            let is_full = if ports.is_empty() {
                let entry = Entry::new(Colour(Colour::BARE_ATOM | symbol.0), id);
                nodes[parent.index()].add_link_free(entry, entries)
            } else {
                // Low arity first: the ends of a structure tend to be rarer than its joints.
                let arity = (ports.end - ports.start).min(7);
                let name = match PAYLOADS.then(|| graph.payload(NodeId(id))).flatten() {
                    Some(bits) => mix((bits >> 32) as u32 ^ symbol.0, bits as u32),
                    None => symbol.0,
                };
                let colour = Colour(arity << 28 | name.wrapping_mul(0x9e37_79b9) >> 4);
                nodes[id as usize] = Node::new(symbol, parent, colour, ports, Node::ATOM);
                atoms.push(id);
                nodes[parent.index()].add_linked(Entry::new(colour, id), entries)
            };
            ready.push_if(is_full, parent.0);
        }
    }

    #[inline(never)]
    fn colour_membranes(&mut self) {
        let (nodes, entries) = (&mut self.nodes[..], &mut self.entries[..]);
        let (mut membranes, mut ready) = (self.membranes.writer(), self.ready.writer());
        let mut next = 0;
        while let Some(id) = ready.get(next).filter(|&id| id != NodeId::TOP.0) {
            next += 1;
            let node = &mut nodes[id as usize];
            let hash = mix(node.symbol.0, node.colour.0) >> 2;
            let (parent, is_linked) = (node.parent, node.split < node.end);
            node.next = 0;
            let is_full = if is_linked {
                node.colour = Colour(hash);
                membranes.push(id);
                nodes[parent as usize].add_linked(Entry::new(Colour(hash), id), entries)
            } else {
                let entry = Entry::new(Colour(Colour::BAG | hash), id);
                nodes[parent as usize].add_link_free(entry, entries)
            };
            ready.push_if(is_full, parent);
        }
    }

    /// Recolours each linked node that has no number yet by its neighbours' colours and numbers.
    #[inline(never)]
    pub(super) fn refine(&mut self, ports: &[PortEntry]) {
        let nodes = &mut self.nodes[..];
        for stack in [&mut self.atoms, &mut self.membranes] {
            stack.retain(|id| nodes[id as usize].number == 0);
        }
        let place = |nodes: &[Node], node: &Node| {
            let parent = &nodes[node.parent as usize];
            parent.colour.0.wrapping_add(parent.number)
        };
        let propose = |nodes: &mut [Node], id: u32, hash: u32| {
            nodes[id as usize].next = hash;
            let sum = &mut nodes[nodes[id as usize].parent as usize].next;
            *sum = sum.wrapping_add(hash);
        };
        for &id in &*self.atoms {
            let atom = &nodes[id as usize];
            let mut hash = atom.colour.0 ^ place(nodes, atom).rotate_left(17);
            for end in ports[atom.range()].iter().map(PortEntry::partner) {
                let partner = &nodes[end.node.index()];
                let colour = partner.colour.0 ^ place(nodes, partner).rotate_left(9);
                hash = mix(end.index, hash.rotate_left(5).wrapping_add(colour));
            }
            propose(nodes, id, hash);
        }
        for &id in &*self.membranes {
            let node = &nodes[id as usize];
            let hash = mix(place(nodes, node), node.colour.0.wrapping_add(node.next));
            propose(nodes, id, hash);
        }
        for stack in [&self.atoms, &self.membranes] {
            for &id in &**stack {
                let node = &mut nodes[id as usize];
                node.colour = Colour::linked(std::mem::take(&mut node.next));
            }
        }
    }
}
