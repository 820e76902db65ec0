//! The memory of the machine. `C` is a position among candidates, which the machine only stores.

use hashbrown::HashMap;

use super::loose_ends::{LooseEnd, Offer};
use super::nests::{Mark, Nests};
use super::query::{Goal, Halt, Mode, Query, STAMP_STRIDE, Snapshot, SweepId, Vacancy};
use super::values::Values;
use crate::compile::{Compiled, Content, FrameId, Register, Scope, ScopeId, Slot, Slots, Word};
use crate::graph::{Graph, Histories, NodeId, Piece, Position, Symbols, Value};
use crate::limits::{LimitReached, Limits};

/// One match of one scope: the rule, a negation, or one copy.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame<C> {
    pub(crate) scope: ScopeId,
    /// Where its slots begin.
    base: u32,
    /// For a copy, the choice of copies that it belongs to, as it stands after this one.
    pub(crate) sweep: Option<Sweep<C>>,
}

impl<C: Copy> Frame<C> {
    /// The position of the frame that this one is a copy in.
    pub(crate) fn owner(&self) -> Option<usize> {
        self.sweep.map(|sweep| sweep.owner as usize)
    }
}

/// A choice of copies that is under way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sweep<C> {
    pub(crate) scope: ScopeId,
    pub(crate) owner: FrameId,
    /// Where the owner's code goes on.
    pub(crate) pc: u32,
    pub(crate) count: u32,
    pub(super) min: u32,
    pub(super) max: u32,
    pub(crate) cursor: C,
}

impl<C> Sweep<C> {
    pub(crate) fn id(&self) -> SweepId {
        (self.owner, self.scope)
    }

    /// The copies that it lacks for its lower bound.
    pub(crate) fn missing(&self) -> u64 {
        self.min.saturating_sub(self.count).into()
    }
}

/// A whole match of a rule: its frame and then its copies, each after its owner.
#[derive(Clone, Copy)]
pub(crate) struct Match<'a, C> {
    pub(crate) frames: &'a [Frame<C>],
    slots: &'a [Word],
    trail: &'a [Undo],
    /// Those of the graphs in its registers.
    pub(crate) pieces: &'a [Piece],
}

impl<'a, C> Match<'a, C> {
    #[inline]
    pub(crate) fn slots(&self, frame: &Frame<C>, scope: &Scope) -> Slots<'a> {
        Slots(&self.slots[frame.base as usize..][..scope.width()])
    }

    /// Every node that it has taken out of the graph.
    #[inline]
    pub(crate) fn taken(&self) -> impl Iterator<Item = NodeId> + use<'a, C> {
        self.trail.iter().filter_map(|undo| match *undo {
            Undo::Taken(node) => Some(node),
            _ => None,
        })
    }
}

/// What is left to try at a choice.
#[derive(Clone, Copy)]
pub(super) enum Resume<C> {
    /// Try the next node for a slot.
    Scan {
        frame: FrameId,
        pc: u32,
        slot: Slot,
        cursor: C,
    },
    /// Go on without a copy at this root.
    Pass(Sweep<C>, NodeId),
    /// Take no more copies.
    Stop(Sweep<C>),
    /// Try the next cuts for the arguments of `target`, from these of the machine's.
    Cuts {
        frame: FrameId,
        pc: u32,
        target: FrameId,
        next: u32,
        end: u32,
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Undo {
    Taken(NodeId),
    Reinstated(NodeId, (Position, u16)),
    Marked(NodeId, Mark),
    Nested,
    /// There were so many pieces.
    Described(u32),
    /// There were so many cuts.
    Cuts(u32),
    /// A loose end was left to be checked later.
    Waiting,
}

/// The number of queries and choices that are open. What is learnt at one level is void below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Level(u32);

pub(crate) struct Machine<'r, C> {
    pub(crate) rules: &'r Compiled,
    pub(crate) graph: Graph,
    /// The membrane in which the rule acts. For a part alone, [`NodeId::NONE`] stands for any.
    pub(crate) site: NodeId,
    pub(crate) limits: Limits,
    /// What counts against [`Limits::max_work`].
    pub(crate) work: u64,

    /// The number of queries under way.
    depth: u16,
    pub(crate) frames: Vec<Frame<C>>,
    slots: Vec<Word>,
    choices: Vec<(Snapshot, Resume<C>)>,
    pub(super) trail: Vec<Undo>,
    /// The negations still to be checked, each with the frame it stands in.
    pub(super) deferred: Vec<(ScopeId, FrameId)>,
    /// The loose ends still to be checked, each with the stamp of its query.
    pub(super) waiting: Vec<(u16, LooseEnd)>,
    /// The cuts for arguments that choices still offer.
    pub(super) cuts: Vec<Offer>,
    pub(crate) histories: Histories,
    pub(super) nests: Nests,
    pub(super) values: Values,
    /// The frame of each copy of a grid's cells, by its number in its sweep.
    pub(super) roll: HashMap<(SweepId, u32), FrameId>,
}

impl<C> Machine<'_, C> {
    /// See [`Symbols::values`].
    #[inline]
    pub(crate) fn names(&self) -> &[Option<Value>] {
        &self.values.of_symbol
    }
}

impl<'r, C: Copy> Machine<'r, C> {
    pub(crate) fn new(
        rules: &'r Compiled,
        symbols: &Symbols,
        limits: Limits,
        graph: Graph,
    ) -> Self {
        Self {
            rules,
            graph,
            site: NodeId::TOP,
            limits,
            work: 0,
            depth: 0,
            frames: Vec::new(),
            slots: Vec::new(),
            choices: Vec::new(),
            trail: Vec::new(),
            deferred: Vec::new(),
            waiting: Vec::new(),
            cuts: Vec::new(),
            histories: Histories::new(symbols),
            nests: Nests::default(),
            values: Values::new(symbols),
            roll: HashMap::new(),
        }
    }

    #[inline]
    pub(crate) fn level(&self) -> Level {
        Level(self.choices.len() as u32 + u32::from(self.depth))
    }

    /// The match that the stacks describe, and the graph without its nodes.
    pub(crate) fn found(&mut self) -> (&mut Graph, Match<'_, C>) {
        let found = Match {
            frames: &self.frames,
            slots: &self.slots,
            trail: &self.trail,
            pieces: &self.values.pieces,
        };
        (&mut self.graph, found)
    }

    /// The matched nodes are used up, and will not be put back.
    pub(crate) fn consume_match(&mut self) {
        self.trail.retain(|undo| !matches!(undo, Undo::Taken(_)));
    }

    /// The node that the current frame has bound to a slot.
    #[inline]
    pub(crate) fn node(&self, query: &Query<'_>, slot: Slot) -> NodeId {
        self.slots[query.base + slot.index()].node()
    }

    #[inline]
    pub(crate) fn node_in(&self, frame: FrameId, slot: Slot) -> NodeId {
        self.word_in(frame, slot).node()
    }

    #[inline]
    pub(crate) fn word_in(&self, frame: FrameId, slot: Slot) -> Word {
        self.slots[self.frames[frame as usize].base as usize + slot.index()]
    }

    #[inline]
    pub(super) fn set_word(&mut self, query: &Query<'_>, slot: Slot, word: Word) {
        self.slots[query.base + slot.index()] = word;
    }

    /// What a register of the current frame holds.
    #[inline]
    pub(super) fn get<T: Content>(&self, query: &Query<'_>, register: Register<T>) -> T {
        register.read(&self.slots, query.base)
    }

    #[inline]
    pub(super) fn set<T: Content>(&mut self, query: &Query<'_>, register: Register<T>, content: T) {
        register.write(&mut self.slots, query.base, content);
    }

    pub(super) fn set_in<T: Content>(&mut self, frame: FrameId, register: Register<T>, content: T) {
        let base = self.frames[frame as usize].base as usize;
        register.write(&mut self.slots, base, content);
    }

    #[inline]
    pub(crate) fn work_left(&self) -> u64 {
        self.limits.max_work.saturating_sub(self.work)
    }

    #[inline]
    pub(crate) fn check_work(&self) -> Result<(), Halt> {
        match self.limits.max_work {
            limit if self.work > limit => Err(Halt::Limit(LimitReached::Work(limit))),
            _ => Ok(()),
        }
    }

    /// Fails if one more frame would be beyond the limit on copies.
    #[inline]
    pub(super) fn admit_copy(&self) -> Result<(), Halt> {
        match self.limits.max_copies() {
            limit if self.frames.len() > limit => Err(Halt::Limit(LimitReached::Copies(limit))),
            _ => Ok(()),
        }
    }

    /// A variable of the current frame.
    #[inline]
    pub(crate) fn vacancy<'s>(&self, query: &Query<'s>, slot: Slot) -> Vacancy<'s> {
        let scope = query.scope;
        let host = self.node(query, scope[slot].parent);
        Vacancy { scope, slot, host }
    }

    /// The root of a part, for a match of `scope` that would stand in `owner`.
    #[inline]
    pub(crate) fn root<'s>(&self, owner: FrameId, scope: &'s Scope, part: usize) -> Vacancy<'s> {
        let slot = scope.plan.parts[part].root;
        let host = self.node_in(owner, scope.origin(scope[slot].parent));
        Vacancy { scope, slot, host }
    }

    /// Is the matched membrane hollow, with no membrane in it?
    pub(crate) fn is_bare(&self, membrane: NodeId) -> bool {
        let mark = self.nests.mark(membrane);
        !mark.pinned && mark.inner.is_none()
    }

    /// Are any matched membranes back in the graph, emptied?
    #[inline]
    pub(crate) fn has_ghosts(&self) -> bool {
        !self.nests.released.is_empty()
    }

    /// Opens a query, with a frame for its goal.
    #[inline]
    pub(super) fn push_query(&mut self, goal: Goal, mode: Mode) -> Query<'r> {
        self.depth += 1;
        let (scope, owner) = match goal {
            Goal::Scope { scope, owner } => (scope, owner),
            Goal::Rooted { scope, owner, .. } => (scope, Some(owner)),
            Goal::Part { scope, .. } => (scope, None),
        };
        let scope = &self.rules[scope];
        let mut query = Query {
            goal,
            mode,
            stamp: self.depth * STAMP_STRIDE,
            start: self.snapshot(),
            first_choice: self.choices.len(),
            advancing: true,
            frame: 0,
            scope,
            base: 0,
            pc: 0,
            ghosts: Vec::new(),
            tried: 0,
            longest_list: 0,
        };
        self.push_frame(&mut query, scope, owner, None);
        query
    }

    #[inline]
    pub(super) fn pop_query(&mut self, query: &Query<'r>) {
        self.choices.truncate(query.first_choice);
        self.return_to(query.start);
        self.depth -= 1;
    }

    /// Starts a match of `scope`. Without an owner, an import stands for any membrane.
    #[inline]
    pub(super) fn push_frame(
        &mut self,
        query: &mut Query<'r>,
        scope: &'r Scope,
        owner: Option<FrameId>,
        sweep: Option<Sweep<C>>,
    ) {
        let base = self.slots.len();
        let unbound = Word::of(NodeId::NONE);
        self.slots.resize(base + scope.width(), unbound);
        self.slots[base] = Word::of(self.site);
        if let Some(owner) = owner {
            for &(slot, origin) in &scope.frame.imports {
                self.slots[base + slot.index()] = self.word_in(owner, origin);
            }
            for &(slot, origin) in &scope.frame.borrowed {
                self.slots[base + slot.index()] = self.word_in(owner, origin);
            }
        }
        (query.frame, query.scope, query.base, query.pc) =
            (self.frames.len() as u32, scope, base, 0);
        self.frames.push(Frame {
            scope: scope.id,
            base: base as u32,
            sweep,
        });
    }

    #[inline]
    pub(super) fn jump(&self, query: &mut Query<'r>, frame: FrameId, pc: u32) {
        let Frame { scope, base, .. } = self.frames[frame as usize];
        (query.frame, query.scope, query.base, query.pc) =
            (frame, &self.rules[scope], base as usize, pc);
    }

    #[inline]
    pub(super) fn push_choice(&mut self, resume: Resume<C>) {
        self.choices.push((self.snapshot(), resume));
    }

    /// Goes back to the latest choice.
    #[inline]
    pub(super) fn pop_choice(&mut self) -> Resume<C> {
        let (snapshot, resume) = self.choices.pop().expect("the caller has seen a choice");
        self.return_to(snapshot);
        resume
    }

    #[inline]
    pub(super) fn has_choice(&self, query: &Query<'r>) -> bool {
        self.choices.len() > query.first_choice
    }

    #[inline]
    fn snapshot(&self) -> Snapshot {
        Snapshot {
            trail: self.trail.len() as u32,
            frames: self.frames.len() as u32,
            slots: self.slots.len() as u32,
            deferred: self.deferred.len() as u32,
        }
    }

    #[inline]
    fn return_to(&mut self, snapshot: Snapshot) {
        while self.trail.len() > snapshot.trail as usize {
            match self.trail.pop().expect("the trail is not empty") {
                Undo::Taken(node) => self.graph.restore(node),
                rare => self.undo(rare),
            }
        }
        self.frames.truncate(snapshot.frames as usize);
        self.slots.truncate(snapshot.slots as usize);
        self.deferred.truncate(snapshot.deferred as usize);
    }

    #[cold]
    fn undo(&mut self, undo: Undo) {
        match undo {
            Undo::Taken(node) => self.graph.restore(node),
            Undo::Reinstated(node, place) => {
                self.graph.withdraw(node, place);
                self.nests.released.pop();
            }
            Undo::Marked(node, mark) => _ = self.nests.replace_mark(node, mark),
            Undo::Described(len) => self.values.pieces.truncate(len as usize),
            Undo::Cuts(len) => self.cuts.truncate(len as usize),
            Undo::Waiting => _ = self.waiting.pop(),
            Undo::Nested => _ = self.nests.chains.pop(),
        }
    }
}
