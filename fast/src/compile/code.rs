//! What the machine runs to match one scope.

use super::grid::Cell;
use super::guard::{Anchor, Test, Typed};
use super::ids::{End, ScopeId, Slot};
use super::listed::{Argument, Listed};

/// The code, and the tables that its instructions refer to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    pub(crate) code: Vec<Op>,
    pub(crate) parts: Vec<Part>,
    pub(crate) typed: Vec<Typed>,
    /// In the order of their data flow.
    pub(crate) tests: Vec<Test>,
    pub(crate) anchors: Vec<Anchor>,
    pub(crate) listed: Vec<Listed>,
    pub(crate) arguments: Vec<Argument>,
    /// The imports of a negation that may be hollow.
    pub(crate) unpinned: Vec<Slot>,
    pub(crate) cell: Option<Cell>,
    /// For a group of a [split](super::split): the one before it, whose count it takes, or itself.
    pub(crate) leader: Option<ScopeId>,
    /// It is a product in the head, or its copies hold one. Their claims are not known.
    pub(crate) has_product: bool,
    /// It or its copies have a variable in an import.
    pub(crate) takes_nodes: bool,
}

/// Variables of one scope that hang together by links and by the scope's own membranes.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// The variable that is bound first. Its parent is an import.
    pub(crate) root: Slot,
    /// Where the code goes on once the root is bound. It runs to an [`Op::EndOfPart`].
    pub(crate) start: u32,
    pub(crate) slots: Vec<Slot>,
}

/// One instruction of a match plan. Each succeeds or backtracks.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    /// Chooses a child of the parent. `scans_left` counts this choice and the later ones of the scope that
    /// are in the same membrane or in an import.
    Scan {
        slot: Slot,
        scans_left: u32,
    },
    TakeNullary(Slot),
    /// As a scan, where the variable's lead leaves one candidate.
    Reach(Slot),
    /// Sees to the rules and the `}/` of a membrane that has just been bound, and fills its registers.
    Inspect(Slot),
    /// Chooses the cuts for the arguments of contexts; with `in_cells`, also those that the
    /// cells of the scope's grids have left open.
    ListLinks {
        in_cells: bool,
    },
    /// Matches the typed context with this index.
    TakeValue(u32),
    /// Runs the test with this index. One that is not `local` reads something from outside its part.
    Test {
        index: u32,
        local: bool,
    },
    /// The anchor with this index must be there.
    CheckAnchor(u32),
    Follow {
        from: End,
        to: End,
    },
    Climb {
        from: Slot,
        to: Slot,
    },
    CheckLink(End, End),
    CheckParent(Slot),
    /// Fails if this node comes before the root: the mirror image of the match is rooted there.
    CheckMirror(Slot),
    /// Records the part's membranes for negations that may take one for another (D5).
    Nest(usize),
    /// If the import is hollow, chooses the membrane that stands for it (D5).
    Relocate(Slot),
    /// Finds in that membrane the empty membranes that the hollow one holds.
    Furnish(Slot),
    EndOfPart,
    /// Some `$p` must lie on the way of this link, to hold the connector that parts it from its far end (D2).
    CheckJoin(End),
    /// Fails early if a later part of this scope has nothing to match.
    CheckSupply,
    /// Fails early if a quantifier cannot reach its lower bound.
    CheckStock(ScopeId),
    Repeat(ScopeId),
    /// Lets the products of a grid find this frame.
    Enrol,
    /// Matches a product once for each copy of its row.
    Product(ScopeId),
    /// Ends a frame of a product.
    EndOfProduct,
    /// Nothing may be left in the crossed membranes, of this frame and its copies, that have no context.
    CheckCrossed,
    /// The membrane has no context, so nothing may be left in it.
    CheckEmpty(Slot),
    /// A negation that nothing still to be matched can change.
    Forbid(ScopeId),
    /// A negation that is decided after the whole head, unless an `early` look settles it.
    Defer {
        negation: ScopeId,
        early: bool,
    },
    End,
}
