//! The undo log of a search.

use super::{FrameId, Matcher, SweepId};
use crate::compile::ScopeId;
use crate::graph::{NodeId, Position};

/// What a search knows about a node besides whether it is matched.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    /// The membrane, or one in it, has a context.
    pub(super) pinned: bool,
    /// The chain of the matched membranes directly in it.
    pub(super) skeleton: Option<u32>,
    /// The sweep that went past it without anchoring a copy there.
    pub(super) passed_by: Option<SweepId>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Undo {
    Taken(NodeId),
    Reinstated(NodeId, (Position, u16)),
    /// The old mark is the last of [`Matcher::old_marks`].
    Marked(NodeId),
    Nested,
    Cleared(ScopeId, Option<FrameId>),
    Pooled,
    Touched {
        unit: u32,
        reach: u32,
    },
    Skipped {
        class: u32,
        first: u32,
    },
}

/// The heights of the stacks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Snapshot {
    pub(super) trail: u32,
    pub(super) frames: u32,
    slots: u32,
    decisions: u32,
    pub(super) deferred: u32,
}

impl Matcher<'_> {
    #[inline]
    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot {
            trail: self.trail.len() as u32,
            frames: self.frames.len() as u32,
            slots: self.slots.len() as u32,
            decisions: self.decisions.len() as u32,
            deferred: self.deferred.len() as u32,
        }
    }

    #[inline]
    pub(super) fn return_to(&mut self, snapshot: Snapshot) {
        while self.trail.len() > snapshot.trail as usize {
            match self
                .trail
                .pop()
                .expect("the trail is longer than the snapshot's")
            {
                Undo::Taken(node) => self.graph.restore(node),
                other => self.undo(other),
            }
        }
        self.frames.truncate(snapshot.frames as usize);
        self.slots.truncate(snapshot.slots as usize);
        self.decisions.truncate(snapshot.decisions as usize);
        self.deferred.truncate(snapshot.deferred as usize);
    }

    fn undo(&mut self, undo: Undo) {
        match undo {
            Undo::Taken(node) => self.graph.restore(node),
            Undo::Reinstated(node, place) => {
                self.graph.withdraw(node, place);
                self.ghosts -= 1;
            }
            Undo::Marked(node) => {
                self.marks[node.index()] = self.old_marks.pop().expect("each mark was saved")
            }
            Undo::Nested => drop(self.skeleton.pop()),
            Undo::Cleared(negation, frame) => self.cleared[negation.index()] = frame,
            Undo::Pooled => self.pools.pop(),
            Undo::Touched { unit, reach } => self.pools.untouch(unit, reach),
            Undo::Skipped { class, first } => self.pools.unskip(class, first),
        }
    }

    #[inline]
    pub(super) fn take(&mut self, node: NodeId, stamp: u16) {
        self.graph.detach(node, stamp);
        self.trail.push(Undo::Taken(node));
        self.pools.touch(node, &mut self.trail);
    }

    pub(super) fn mark(&self, node: NodeId) -> Mark {
        self.marks.get(node.index()).copied().unwrap_or_default()
    }

    pub(super) fn set_mark(&mut self, node: NodeId, mark: Mark) {
        if self.marks.len() <= node.index() {
            self.marks.resize(self.graph.id_bound(), Mark::default());
        }
        self.old_marks
            .push(std::mem::replace(&mut self.marks[node.index()], mark));
        self.trail.push(Undo::Marked(node));
    }
}
