//! The compiled form of contexts with links.
//!
//! The links that a context lists are its *arguments*. A match gives each a *cut*, the place on a link of
//! the process where that link crosses the edge of the context, and the rewriter parts the link there.

use std::ops::Range;

use super::frame::{Content, Register};
use super::ids::{End, Slot};
use super::recipe::Side;
use crate::graph::{NodeId, Port};

/// A context that has links or is closed. `$p[|*Z]` needs no entry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Listed {
    pub(crate) host: Slot,
    pub(crate) is_open: bool,
    /// Its arguments among those of the scope.
    pub(crate) arguments: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Argument {
    /// The index of its [`Listed`].
    pub(crate) context: usize,
    pub(crate) outside: Outside,
    pub(crate) cut: Register<Cut>,
}

/// Where a link of the process crosses the edge of a context, as one of its arguments. The cuts on one
/// link form a *chain*.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cut {
    /// The start of its chain.
    pub(crate) from: Port,
    /// The number of cuts before it.
    pub(crate) position: u32,
    /// The side that faces the start.
    pub(crate) near_side: Side,
}

impl Content for Cut {
    fn to_bits(self) -> [u32; 3] {
        let place = self.position * 2 + self.near_side as u32;
        [self.from.node.0, self.from.index, place]
    }

    fn from_bits([node, index, place]: [u32; 3]) -> Self {
        Self {
            from: NodeId(node).port(index),
            position: place / 2,
            near_side: [Side::Outer, Side::Inner][place as usize % 2],
        }
    }
}

/// The other end of a listed link in the head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outside {
    /// For an anchor, the slot is one that borrows the enclosing scope's atom.
    Atom(End),
    Argument(usize),
    Nothing,
}
