//! How the matched membranes lie in each other, which the graph forgets when it detaches them.

use crate::compile::Slot;
use crate::graph::{NodeId, Symbol};

/// Empty membranes within each other, up to congruence.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Nest(pub(super) Symbol, pub(super) Vec<Nest>);

/// A hollow import of a negation.
pub(super) struct Ghost {
    pub(super) slot: Slot,
    /// The nests that it holds, apart from other imports, sorted.
    pub(super) furniture: Vec<Nest>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    /// The membrane, or one in it, has a context.
    pub(super) pinned: bool,
    /// The chain of the matched membranes directly in it.
    pub(super) inner: Option<u32>,
}

#[derive(Default)]
pub(super) struct Nests {
    marks: Vec<Mark>,
    /// Each link is a matched membrane and the rest of its chain.
    pub(super) chains: Vec<(NodeId, Option<u32>)>,
    /// The number of matched membranes that are back in the graph as ghosts.
    pub(super) released: Vec<NodeId>,
}

impl Nests {
    pub(super) fn mark(&self, membrane: NodeId) -> Mark {
        let mark = self.marks.get(membrane.index());
        mark.copied().unwrap_or_default()
    }

    pub(super) fn replace_mark(&mut self, membrane: NodeId, mark: Mark) -> Mark {
        if self.marks.len() <= membrane.index() {
            self.marks.resize(membrane.index() + 1, Mark::default());
        }
        std::mem::replace(&mut self.marks[membrane.index()], mark)
    }
}
