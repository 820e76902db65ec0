//! A *query* is one search by the machine: what it looks for, and where it stands.

use super::nests::Ghost;
use crate::compile::{FrameId, Scope, ScopeId, Slot};
use crate::graph::NodeId;
use crate::limits::LimitReached;

/// A sweep, by the frame that owns it and the scope of its copies.
pub(crate) type SweepId = (FrameId, ScopeId);

/// What a query looks for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Goal {
    /// A match of a rule, or of a negation that stands in `owner`.
    Scope {
        scope: ScopeId,
        owner: Option<FrameId>,
    },
    /// A copy, or a match of a negation, that stands in `owner` and has this first root.
    Rooted {
        scope: ScopeId,
        owner: FrameId,
        root: NodeId,
    },
    /// One part with this root, wherever the rest of the rule may be; perhaps for a copy of `sweep`.
    Part {
        scope: ScopeId,
        part: usize,
        root: NodeId,
        sweep: Option<SweepId>,
    },
}

/// How much the shortcuts are to invest in a query. The machine runs alike in all modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Little, and they may give up.
    Quick,
    /// As `Quick`, in random order and with a random number of copies, so it may miss a match.
    Random,
    /// All that they can, and they never give up.
    Thorough,
}

/// Why a query ends without an answer.
pub(crate) enum Halt {
    Limit(LimitReached),
    GaveUp,
}

impl Halt {
    pub(crate) fn into_limit(self) -> LimitReached {
        match self {
            Halt::Limit(limit) => limit,
            Halt::GaveUp => unreachable!("a thorough query follows every query that gives up"),
        }
    }
}

/// A variable that is to be bound to some child of `host`.
#[derive(Clone, Copy)]
pub(crate) struct Vacancy<'r> {
    pub(crate) scope: &'r Scope,
    pub(crate) slot: Slot,
    pub(crate) host: NodeId,
}

pub(super) const BARE: u16 = 1;
pub(super) const LISTED: u16 = 2;
/// How far apart the stamps of nested queries are.
pub(super) const STAMP_STRIDE: u16 = 4;

/// The heights of the stacks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Snapshot {
    pub(super) trail: u32,
    pub(super) frames: u32,
    pub(super) slots: u32,
    pub(super) deferred: u32,
}

/// A goal, and how far the machine has come with it.
pub(crate) struct Query<'r> {
    pub(crate) goal: Goal,
    pub(crate) mode: Mode,
    /// What its nodes are detached by. A membrane with a context adds [`BARE`] or [`LISTED`].
    pub(super) stamp: u16,
    pub(super) start: Snapshot,
    pub(super) first_choice: usize,
    /// The last instruction succeeded, or there has been none.
    pub(super) advancing: bool,

    pub(crate) frame: FrameId,
    pub(crate) scope: &'r Scope,
    /// Where the frame's slots begin.
    pub(super) base: usize,
    pub(crate) pc: u32,
    pub(super) ghosts: Vec<Ghost>,

    /// The alternatives that it has tried, and the most candidates that one variable has had.
    pub(crate) tried: u64,
    pub(crate) longest_list: u64,
}

impl Query<'_> {
    /// The frame of the goal itself.
    pub(crate) fn first_frame(&self) -> FrameId {
        self.start.frames
    }

    /// Is the current frame that of a [`Goal::Part`]?
    #[inline]
    pub(super) fn is_in_lone_part(&self) -> bool {
        self.frame == self.first_frame() && matches!(self.goal, Goal::Part { .. })
    }
}
