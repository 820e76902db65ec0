//! A settled process as flat arenas.
//!
//! A node is an atom, a membrane or the end of a free link. A port holds its partner and a node its
//! membrane; there are no proxies and no connectors. A membrane keeps one list of children for each
//! symbol that rules search for, and one for all other symbols.

mod convert;
mod history;
mod hyperlink;
mod journal;
mod lists;
mod named;
mod respell;
mod rule_set;
mod subtree;
mod symbol;
mod symbols;
mod value;

use std::ops::Range;

pub(crate) use history::Histories;
use journal::Journal;
pub(crate) use lists::{List, ListId, Position};
pub(crate) use respell::Spelling;
use symbol::Fittings;
pub(crate) use symbol::{Label, Shape, Symbol};
pub(crate) use symbols::Symbols;
pub(crate) use value::{Piece, Value};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(crate) u32);

impl NodeId {
    /// The top level, which is its own parent.
    pub(crate) const TOP: Self = Self(0);
    /// The end of a list.
    pub(crate) const NONE: Self = Self(u32::MAX);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub(crate) const fn port(self, index: u32) -> Port {
        Port { node: self, index }
    }
}

/// One end of a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Port {
    pub(crate) node: NodeId,
    pub(crate) index: u32,
}

/// An entry of the arena of ports: the partner of a port, or the payload of a number, which lies where
/// its second port would.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PortEntry([u32; 2]);

impl PortEntry {
    #[inline]
    const fn of(partner: Port) -> Self {
        Self([partner.node.0, partner.index])
    }

    #[inline]
    pub(crate) fn partner(&self) -> Port {
        NodeId(self.0[0]).port(self.0[1])
    }

    #[inline]
    pub(crate) fn payload(&self) -> u64 {
        u64::from(self.0[1]) << 32 | u64::from(self.0[0])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Atom,
    Number,
    Membrane,
    Vacant,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    symbol: Symbol,
    parent: NodeId,
    position: Position,
    /// An atom's first port, or a membrane's first list.
    first: u32,
    /// An atom's arity, or the number of a membrane's attached children.
    len: u32,
    kind: Kind,
    /// The membrane is not known to be stable. No part of its congruence class.
    is_restless: bool,
    /// 0 while the node is attached; otherwise the number given to [`Graph::detach`].
    detached_by: u16,
}

impl Node {
    /// One that is in no list yet.
    #[inline(always)]
    fn new(kind: Kind, first: u32, len: u32) -> Self {
        Self {
            symbol: Symbol::MEMBRANE,
            parent: NodeId::TOP,
            position: Position::NOWHERE,
            first,
            len,
            kind,
            is_restless: false,
            detached_by: 0,
        }
    }
}

/// All about one id at once, for passes over the whole graph.
pub(crate) enum View {
    Atom {
        symbol: Symbol,
        parent: NodeId,
        /// Its places in [`Graph::port_entries`].
        ports: Range<u32>,
    },
    Membrane {
        symbol: Symbol,
        parent: NodeId,
        children: u32,
    },
    Vacant,
}

#[derive(Clone, Copy)]
pub(crate) struct Atom {
    pub(crate) symbol: Symbol,
    pub(crate) parent: NodeId,
    /// Its first place in [`Graph::port_entries`]. A number's payload is in the next.
    pub(crate) first: u32,
    pub(crate) arity: u32,
    pub(crate) is_number: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    ports: Vec<PortEntry>,
    /// The first `searched + 1` belong to the top level, in symbol order.
    lists: Vec<List>,
    searched: u32,
    has_payloads: bool,
    fittings: Fittings,
    /// The hyperlinks that have gained or lost an end since [`Graph::settle_hyperlinks`].
    recounted: Vec<NodeId>,
    /// Rises whenever a history goes or changes.
    history_edition: u64,
    size: usize,
    /// For each arity, a chain of vacant nodes that own that many ports.
    vacant_nodes: Vec<NodeId>,
    vacant_lists: Option<ListId>,
    journal: Journal,
}

impl Clone for Graph {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.clone_from(self);
        copy
    }

    fn clone_from(&mut self, source: &Self) {
        self.nodes.clone_from(&source.nodes);
        self.ports.clone_from(&source.ports);
        self.lists.clone_from(&source.lists);
        self.vacant_nodes.clone_from(&source.vacant_nodes);
        self.searched = source.searched;
        self.has_payloads = source.has_payloads;
        self.fittings = source.fittings;
        self.size = source.size;
        self.vacant_lists = source.vacant_lists;
    }
}

impl Graph {
    /// The null process.
    pub(crate) fn new(symbols: &Symbols) -> Self {
        let mut graph = Self {
            searched: symbols.searched(),
            has_payloads: symbols.has_payloads(),
            fittings: symbols.fittings,
            ..Self::default()
        };
        graph.clear();
        graph
    }

    /// Becomes the null process, keeping the memory. Nodes added next are numbered from 1.
    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
        self.ports.clear();
        self.vacant_nodes.clear();
        self.size = 0;
        self.reset_lists();
        self.nodes.push(Node::new(Kind::Membrane, 0, 0));
    }

    /// The number of nodes, not counting the top level.
    pub(crate) fn size(&self) -> usize {
        self.size
    }

    /// A number above every node's index.
    pub(crate) fn id_bound(&self) -> usize {
        self.nodes.len()
    }

    /// Every node but the top level, by rising id.
    pub(crate) fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + '_ {
        let numbered = self.nodes.iter().enumerate().skip(1);
        numbered
            .filter(|(_, node)| node.kind != Kind::Vacant)
            .map(|(id, _)| NodeId(id as u32))
    }

    /// One view for each id from 0 on.
    #[inline]
    pub(crate) fn views(&self) -> impl Iterator<Item = View> + '_ {
        self.nodes.iter().map(|node| match node.kind {
            Kind::Atom | Kind::Number => View::Atom {
                symbol: node.symbol,
                parent: node.parent,
                ports: node.first..node.first + node.len,
            },
            Kind::Membrane => View::Membrane {
                symbol: node.symbol,
                parent: node.parent,
                children: node.len,
            },
            Kind::Vacant => View::Vacant,
        })
    }

    /// All about an atom at once.
    #[inline]
    pub(crate) fn atom(&self, atom: NodeId) -> Atom {
        let node = &self.nodes[atom.index()];
        Atom {
            symbol: node.symbol,
            parent: node.parent,
            first: node.first,
            arity: node.len,
            is_number: node.kind == Kind::Number,
        }
    }

    /// Those of vacant nodes are among them.
    pub(crate) fn port_entries(&self) -> &[PortEntry] {
        &self.ports
    }

    #[inline]
    pub(crate) fn symbol(&self, node: NodeId) -> Symbol {
        self.nodes[node.index()].symbol
    }

    #[inline]
    pub(crate) fn parent(&self, node: NodeId) -> NodeId {
        self.nodes[node.index()].parent
    }

    #[inline]
    pub(crate) fn is_membrane(&self, node: NodeId) -> bool {
        self.nodes[node.index()].kind == Kind::Membrane
    }

    #[inline]
    pub(crate) fn is_vacant(&self, node: NodeId) -> bool {
        self.nodes[node.index()].kind == Kind::Vacant
    }

    /// Does some link have its ends in two membranes?
    pub(crate) fn has_crossing_link(&self) -> bool {
        self.nodes().any(|node| {
            let mut partners = self.partners(node);
            partners.any(|end| self.parent(end.node) != self.parent(node))
        })
    }

    /// Is it known that no rule applies in the membrane or below?
    #[inline]
    pub(crate) fn is_stable(&self, membrane: NodeId) -> bool {
        !self.nodes[membrane.index()].is_restless
    }

    pub(crate) fn set_stable(&mut self, membrane: NodeId, is_stable: bool) {
        self.nodes[membrane.index()].is_restless = !is_stable;
    }

    pub(crate) fn set_all_stable(&mut self) {
        self.nodes
            .iter_mut()
            .for_each(|node| node.is_restless = false);
    }

    /// May nodes have payloads?
    pub(crate) fn has_payloads(&self) -> bool {
        self.has_payloads
    }

    #[inline]
    pub(crate) fn payload(&self, node: NodeId) -> Option<u64> {
        let node = &self.nodes[node.index()];
        (node.kind == Kind::Number).then(|| self.ports[node.first as usize + 1].payload())
    }

    #[inline]
    pub(crate) fn set_payload(&mut self, node: NodeId, bits: u64) {
        let place = self.port_index(node.port(1));
        self.ports[place] = PortEntry([bits as u32, (bits >> 32) as u32]);
    }

    /// The number of a membrane's attached children.
    #[inline]
    pub(crate) fn child_count(&self, membrane: NodeId) -> u32 {
        self.nodes[membrane.index()].len
    }

    /// 0 for a membrane.
    #[inline]
    pub(crate) fn arity(&self, node: NodeId) -> u32 {
        self.entries(node).len() as u32
    }

    /// The far end of the link at each port of a node; none for a membrane.
    #[inline]
    pub(crate) fn partners(&self, node: NodeId) -> impl ExactSizeIterator<Item = Port> + '_ {
        self.entries(node).iter().map(PortEntry::partner)
    }

    #[inline]
    fn entries(&self, node: NodeId) -> &[PortEntry] {
        let node = &self.nodes[node.index()];
        match node.kind {
            Kind::Atom | Kind::Number => {
                &self.ports[node.first as usize..(node.first + node.len) as usize]
            }
            Kind::Membrane | Kind::Vacant => &[],
        }
    }

    #[inline]
    pub(crate) fn partner(&self, port: Port) -> Port {
        self.ports[self.port_index(port)].partner()
    }

    #[inline]
    pub(crate) fn connect(&mut self, one: Port, other: Port) {
        let (one_index, other_index) = (self.port_index(one), self.port_index(other));
        self.ports[one_index] = PortEntry::of(other);
        self.ports[other_index] = PortEntry::of(one);
        self.journal.note(one.node);
        self.journal.note(other.node);
    }

    /// As [`Graph::connect`] without the journal, for ports whose places are known.
    #[inline]
    pub(crate) fn connect_at(&mut self, one: (Port, u32), other: (Port, u32)) {
        self.ports[one.1 as usize] = PortEntry::of(other.0);
        self.ports[other.1 as usize] = PortEntry::of(one.0);
    }

    /// Joins what two ports lead to, as a connector does. A ring of connectors vanishes.
    #[inline]
    pub(crate) fn splice(&mut self, one: Port, other: Port) {
        self.connect(self.partner(one), self.partner(other));
    }

    #[inline]
    fn port_index(&self, port: Port) -> usize {
        (self.nodes[port.node.index()].first + port.index) as usize
    }

    /// Adds a node to `parent`. The caller must connect every port of an atom.
    #[inline]
    pub(crate) fn add(&mut self, parent: NodeId, symbol: Symbol, shape: Shape) -> NodeId {
        let id = match shape {
            Shape::Atom { arity } => self.allocate(Kind::Atom, arity),
            Shape::Number => {
                let id = self.allocate(Kind::Number, 2);
                self.nodes[id.index()].len = 1;
                id
            }
            Shape::Membrane => {
                let id = self.allocate(Kind::Membrane, 0);
                self.nodes[id.index()].first = ListId::NONE.0;
                id
            }
        };
        self.attach(id, parent, symbol);
        id
    }

    #[inline]
    fn allocate(&mut self, kind: Kind, arity: u32) -> NodeId {
        self.size += 1;
        if let Some(vacant) = self.vacant_nodes.get_mut(arity as usize)
            && *vacant != NodeId::NONE
        {
            let id = *vacant;
            let node = &mut self.nodes[id.index()];
            *vacant = node.parent;
            node.kind = kind;
            node.len = arity;
            return id;
        }
        let first = self.add_ports(arity);
        self.nodes.push(Node::new(kind, first, arity));
        NodeId(self.nodes.len() as u32 - 1)
    }

    #[inline]
    fn add_ports(&mut self, count: u32) -> u32 {
        const OPEN: PortEntry = PortEntry::of(NodeId::NONE.port(0));
        let (first, end) = (self.ports.len(), self.ports.len() + count as usize);
        // A fixed number needs no loop.
        self.ports.extend_from_slice(&[OPEN; 4]);
        self.ports.resize(end, OPEN);
        first as u32
    }

    /// As [`Graph::add`], for a graph that has only grown since it was cleared. Its ports are open.
    #[inline(always)]
    pub(crate) fn append(&mut self, parent: NodeId, symbol: Symbol, shape: Shape) -> NodeId {
        let (kind, first, len) = match shape {
            Shape::Atom { arity } => (Kind::Atom, self.add_ports(arity), arity),
            Shape::Number => (Kind::Number, self.add_ports(2), 1),
            Shape::Membrane => (Kind::Membrane, ListId::NONE.0, 0),
        };
        let id = NodeId(self.nodes.len() as u32);
        let position = self.enlist(id, parent, symbol);
        self.nodes.push(Node {
            symbol,
            parent,
            position,
            ..Node::new(kind, first, len)
        });
        self.size += 1;
        id
    }

    /// Frees a detached atom, or a detached membrane that has no attached child.
    #[inline]
    pub(crate) fn free(&mut self, id: NodeId) {
        if self.is_membrane(id) {
            self.free_lists(id);
            self.nodes[id.index()].first = 0;
        }
        let node = &mut self.nodes[id.index()];
        let arity = node.len as usize + usize::from(node.kind == Kind::Number);
        if self.vacant_nodes.len() <= arity {
            self.vacant_nodes.resize(arity + 1, NodeId::NONE);
        }
        node.kind = Kind::Vacant;
        node.parent = std::mem::replace(&mut self.vacant_nodes[arity], id);
        self.size -= 1;
        self.journal.note(id);
    }
}
