//! The compiled form of contexts with links.
//!
//! The links that a context lists are its *arguments*. A match gives each a *cut*, the place on a link of
//! the process where that link crosses the edge of the context, and the rewriter parts the link there.

use std::ops::Range;

use super::ids::{End, Slot};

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
    /// Where the frame keeps its cut.
    pub(crate) register: Slot,
}

impl Argument {
    /// How many slots of a frame its cut fills.
    pub(crate) const WIDTH: u32 = 3;
}

/// The other end of a listed link in the head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outside {
    /// For an anchor, the slot is the register that holds the enclosing scope's atom.
    Atom(End),
    Argument(usize),
    Nothing,
}
