//! The compiled form of a body.

use super::frame::{FrameId, Register};
use super::guard::Term;
use super::ids::{End, Slot};
use crate::graph::{NodeId, Symbol, Value};

/// The number of a [`BodyNode`] in its scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place(pub(crate) u32);

/// What one match of a scope builds.
#[derive(Clone, Debug, Default)]
pub(crate) struct Body {
    /// Each after its parent.
    pub(crate) nodes: Vec<BodyNode>,
    pub(crate) wires: Vec<(Terminal, Terminal)>,
    /// The nodes that are tokens or histories.
    pub(crate) held: Vec<Place>,
    /// Each use of an `@p`: its register, and the membrane that gets it.
    pub(crate) rule_sets: Vec<(Register<NodeId>, Place)>,
    /// The registers of each `><`.
    pub(crate) fusions: Vec<[Register<Value>; 2]>,
    /// The number of atoms and membranes among the nodes, with each value as one.
    pub(crate) size: usize,
}

impl Body {
    /// Is there more to do than building nodes and wires?
    #[inline]
    pub(crate) fn has_extras(&self) -> bool {
        !(self.held.is_empty() && self.rule_sets.is_empty() && self.fusions.is_empty())
    }
}

#[derive(Clone, Debug)]
pub(crate) enum BodyNode {
    /// A membrane that the enclosing scope built, or the one in which the rule acts.
    Inherited { origin: Place, contexts: Vec<Slot> },
    /// `contexts` are the head membranes whose remains go into it.
    Membrane {
        parent: Place,
        symbol: Symbol,
        contexts: Vec<Slot>,
    },
    Atom {
        parent: Place,
        symbol: Symbol,
        arity: u32,
    },
    /// A copy of a value with so many links: a register's, or a number.
    Value {
        parent: Place,
        value: Term,
        links: u32,
    },
    /// A copy of a closed context with so many links. The register has its membrane.
    Copy {
        parent: Place,
        original: Register<NodeId>,
        links: u32,
    },
    /// A membrane that a smaller cell of the grid built. `frame` is the register that says where.
    Crossed {
        frame: Register<FrameId>,
        origin: Place,
        contexts: Vec<Slot>,
    },
}

impl BodyNode {
    pub(super) fn value(parent: Place, value: Term, links: usize) -> Self {
        let links = links as u32;
        Self::Value {
            parent,
            value,
            links,
        }
    }

    pub(crate) fn contexts(&self) -> &[Slot] {
        match self {
            BodyNode::Inherited { contexts, .. }
            | BodyNode::Membrane { contexts, .. }
            | BodyNode::Crossed { contexts, .. } => contexts,
            BodyNode::Atom { .. } | BodyNode::Value { .. } | BodyNode::Copy { .. } => &[],
        }
    }
}

/// One end of a link of the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terminal {
    /// Whatever this port of the head leads to.
    Head(End),
    /// Whatever this side of the argument with this index leads to.
    Argument(usize, Side),
    Built(Place, u32),
}

/// A side of an argument, as the number of its port.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Outer,
    Inner,
}
