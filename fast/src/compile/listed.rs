//! The compiled form of contexts with links.
//!
//! Each listed link passes a *gate* at the edge of its context. A match says where on the links of the
//! process each gate stands, and the rewriter cuts the links there.

use std::ops::Range;

use super::ids::{End, Slot};

/// A context that has links or is closed. `$p[|*Z]` needs no entry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Listed {
    pub(crate) host: Slot,
    pub(crate) is_open: bool,
    /// Its gates among those of the scope.
    pub(crate) gates: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Gate {
    /// The index of its [`Listed`].
    pub(crate) context: usize,
    pub(crate) outside: Outside,
    /// Where the frame keeps its station.
    pub(crate) register: Slot,
}

impl Gate {
    /// How many slots of a frame its station fills.
    pub(crate) const WIDTH: u32 = 3;
}

/// The other end of a listed link in the head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outside {
    /// For an anchoring link, the slot is the register that holds the enclosing scope's atom.
    Atom(End),
    Gate(usize),
    Nothing,
}
