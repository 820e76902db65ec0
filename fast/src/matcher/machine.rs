//! The loop that executes a plan, and backtracks.

use super::cursor::Cursor;
use super::hollow::Ghost;
use super::sweep::Sweep;
use super::tie::Tie;
use super::trail::Snapshot;
use super::{Frame, FrameId, Halt, Matcher, Mode, SweepId};
use crate::LimitReached;
use crate::compile::{End, Op, Scope, ScopeId, Slot};
use crate::graph::{NodeId, Port};

/// The candidates that a quick search may try whatever the size of the graph.
const BASE_ALLOWANCE: u64 = 64;

/// What a search looks for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Goal {
    /// A match of a rule, or of a negation that stands in `owner`.
    Scope {
        scope: ScopeId,
        owner: Option<FrameId>,
    },
    /// A copy, or a match of a negation, that stands in `owner` and has this first anchor.
    Anchored {
        scope: ScopeId,
        owner: FrameId,
        anchor: NodeId,
    },
    /// One part with this anchor, wherever the rest of the rule may be; perhaps for a copy of `sweep`.
    Part {
        scope: ScopeId,
        part: usize,
        anchor: NodeId,
        sweep: Option<SweepId>,
    },
}

/// The registers of one search.
pub(super) struct Search<'r> {
    pub(super) mode: Mode,
    /// What its nodes are detached by. The last bit is added for a membrane that has a context.
    pub(super) stamp: u16,
    pub(super) start: Snapshot,
    first_choice: usize,
    pub(super) goal: Goal,
    /// The last instruction succeeded, or there has been none.
    advancing: bool,

    pub(super) frame: FrameId,
    pub(super) scope: &'r Scope,
    base: usize,
    pub(super) pc: u32,
    pub(super) tie: Option<Tie>,

    pub(super) ghosts: Vec<Ghost>,
    pub(super) tried: u64,
    pub(super) longest_list: u64,
}

/// A point to come back to.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    snapshot: Snapshot,
    tie: Option<Tie>,
    resume: Resume,
}

#[derive(Clone, Copy)]
pub(super) enum Resume {
    /// Try the next node for a slot.
    Scan {
        frame: FrameId,
        pc: u32,
        slot: Slot,
        cursor: Cursor,
    },
    /// Go on without a copy at this anchor.
    Pass(Sweep, NodeId),
    /// Take no more copies.
    Stop(Sweep),
}

impl<'r> Matcher<'r> {
    pub(super) fn begin(&mut self, goal: Goal, mode: Mode) -> Search<'r> {
        self.depth += 1;
        let (Goal::Scope { scope, .. } | Goal::Anchored { scope, .. } | Goal::Part { scope, .. }) =
            goal;
        let scope = &self.rules[scope];
        let mut search = Search {
            mode,
            stamp: self.depth * 2,
            start: self.snapshot(),
            first_choice: self.choices.len(),
            goal,
            advancing: true,
            frame: 0,
            scope,
            base: 0,
            pc: 0,
            tie: None,
            ghosts: Vec::new(),
            tried: 0,
            longest_list: 0,
        };
        match goal {
            Goal::Scope { owner, .. } => {
                self.push_frame(&mut search, scope, owner, None);
                if !scope.unpinned.is_empty() {
                    self.release_hollow_imports(&mut search);
                }
            }
            Goal::Anchored { owner, anchor, .. } => {
                self.push_frame(&mut search, scope, Some(owner), None);
                self.start_part(&mut search, 0, anchor);
            }
            Goal::Part { part, anchor, .. } => {
                self.push_frame(&mut search, scope, None, None);
                self.start_part(&mut search, part, anchor);
                search.advancing = self.has_parent(&search, scope.parts[part].anchor);
            }
        }
        search
    }

    pub(super) fn end(&mut self, search: Search<'r>) {
        self.choices.truncate(search.first_choice);
        self.return_to(search.start);
        self.depth -= 1;
    }

    /// Starts a match of `scope`. Without an owner, an import stands for any membrane.
    #[inline]
    pub(super) fn push_frame(
        &mut self,
        search: &mut Search<'r>,
        scope: &'r Scope,
        owner: Option<FrameId>,
        sweep: Option<Sweep>,
    ) {
        let base = self.slots.len();
        self.slots.resize(base + scope.vars.len(), NodeId::NONE);
        self.slots[base] = NodeId::TOP;
        if let Some(owner) = owner {
            for &(slot, origin) in &scope.imports {
                self.slots[base + slot.index()] = self.node_in(owner, origin);
            }
        }
        (search.frame, search.scope, search.base, search.pc) =
            (self.frames.len() as u32, scope, base, 0);
        self.frames.push(Frame {
            scope: scope.id,
            base: base as u32,
            sweep,
        });
    }

    pub(super) fn start_part(&mut self, search: &mut Search<'r>, part: usize, anchor: NodeId) {
        let part = &search.scope.parts[part];
        self.bind(search, part.anchor, anchor);
        search.pc = part.start;
    }

    #[inline]
    pub(super) fn jump(&self, search: &mut Search<'r>, frame: FrameId, pc: u32) {
        let Frame { scope, base, .. } = self.frames[frame as usize];
        (search.frame, search.scope, search.base, search.pc) =
            (frame, &self.rules[scope], base as usize, pc);
    }

    /// Runs to the next match. The stacks then describe it.
    pub(super) fn next_match(&mut self, search: &mut Search<'r>) -> Result<bool, Halt> {
        let mut advancing = std::mem::replace(&mut search.advancing, false);
        loop {
            while !advancing {
                if self.choices.len() == search.first_choice {
                    return Ok(false);
                }
                advancing = self.backtrack(search)?;
            }
            let op = search.scope.code[search.pc as usize];
            search.pc += 1;
            let outermost = search.frame == search.start.frames;
            advancing = match op {
                Op::Scan { slot, scans_left } => self.scan(search, slot, scans_left),
                Op::TakeToken(slot) => {
                    let var = &search.scope[slot];
                    let token = self
                        .graph
                        .list(self.node(search, var.parent), var.symbol)
                        .first;
                    token != NodeId::NONE && self.bind(search, slot, token)
                }
                Op::Follow { from, to } => {
                    let Port { node, index } = self.partner(search, from);
                    index == to.port && self.bind_if_fit(search, to.slot, node)
                }
                Op::Climb { from, to } => {
                    let parent = self.graph.parent(self.node(search, from));
                    parent != NodeId::TOP && self.bind_if_fit(search, to, parent)
                }
                Op::CheckLink(from, to) => {
                    self.partner(search, from)
                        == Port {
                            node: self.node(search, to.slot),
                            index: to.port,
                        }
                }
                Op::CheckParent(slot) => self.has_parent(search, slot),
                Op::CheckMirror(slot) => !self.is_mirror_image(search, slot),
                Op::Nest(part) => {
                    self.nest_part(search, part);
                    true
                }
                Op::Relocate(slot) => !search.is_hollow(slot) || self.scan(search, slot, u32::MAX),
                Op::Furnish(slot) => self.furnish(search, slot),
                Op::CheckJoin(end) => self.may_join(search, end),
                Op::CheckSupply => self.later_parts_can_match(search)?,
                Op::CheckStock(copies) => self.in_stock(search, copies)?,
                Op::Repeat(copies) => self.start_sweep(search, copies)?,
                Op::CheckEmpty(slot) => self.graph.child_count(self.node(search, slot)) == 0,
                Op::Forbid(negation) => self.holds(negation, search.frame)?,
                Op::Defer { negation, early } => self.defer(search, negation, early)?,
                Op::EndOfPart if !(outermost && matches!(search.goal, Goal::Part { .. })) => true,
                Op::EndOfPart | Op::End => {
                    if let Some(sweep) = self.frames[search.frame as usize].sweep {
                        self.continue_sweep(search, sweep)?
                    } else if self.deferred_hold(search)? {
                        return Ok(true);
                    } else {
                        false
                    }
                }
            };
        }
    }

    fn backtrack(&mut self, search: &mut Search<'r>) -> Result<bool, Halt> {
        self.spend(search)?;
        let Choice {
            snapshot,
            tie,
            resume,
        } = self.choices.pop().expect("the caller has seen a choice");
        self.return_to(snapshot);
        search.tie = tie;
        match resume {
            Resume::Scan {
                frame,
                pc,
                slot,
                cursor,
            } => {
                self.jump(search, frame, pc);
                Ok(self.try_candidates(search, slot, cursor))
            }
            Resume::Pass(sweep, anchor) => self.pass(search, sweep, anchor),
            Resume::Stop(sweep) => {
                search.tried += 1;
                Ok(self.stop(search, sweep))
            }
        }
    }

    #[inline]
    pub(super) fn spend(&mut self, search: &Search<'r>) -> Result<(), Halt> {
        self.work += 1;
        if self.work > self.limits.max_work {
            return Err(Halt::Limit(LimitReached::Work(self.limits.max_work)));
        }
        if search.mode != Mode::Thorough && search.tried > BASE_ALLOWANCE + 16 * search.longest_list
        {
            return Err(Halt::GaveUp);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn push_choice(&mut self, search: &Search<'r>, resume: Resume) {
        self.choices.push(Choice {
            snapshot: self.snapshot(),
            tie: search.tie,
            resume,
        });
    }

    #[inline]
    fn scan(&mut self, search: &mut Search<'r>, slot: Slot, scans_left: u32) -> bool {
        let host = self.node(search, search.scope[slot].parent);
        let mut cursor = self.open(search, search.scope, slot, host, scans_left);
        self.raise_to_floor(search, &mut cursor);
        self.try_candidates(search, slot, cursor)
    }

    #[inline]
    fn try_candidates(&mut self, search: &mut Search<'r>, slot: Slot, mut cursor: Cursor) -> bool {
        let host = self.node(search, search.scope[slot].parent);
        let Some(node) = self.advance(search, search.scope, slot, host, &mut cursor) else {
            return false;
        };
        if !cursor.is_spent() {
            self.push_choice(
                search,
                Resume::Scan {
                    frame: search.frame,
                    pc: search.pc,
                    slot,
                    cursor,
                },
            );
        }
        if let Cursor::Pool { pool, next } = cursor {
            self.decide(search, Some(pool), next - 1);
        }
        self.bind(search, slot, node)
    }

    #[inline]
    pub(super) fn node(&self, search: &Search<'r>, slot: Slot) -> NodeId {
        self.slots[search.base + slot.index()]
    }

    #[inline]
    fn partner(&self, search: &Search<'r>, end: End) -> Port {
        self.graph.partner(Port {
            node: self.node(search, end.slot),
            index: end.port,
        })
    }

    #[inline]
    fn has_parent(&self, search: &Search<'r>, slot: Slot) -> bool {
        let wanted = self.node(search, search.scope[slot].parent);
        wanted == self.graph.parent(self.node(search, slot)) || wanted == NodeId::NONE
    }

    #[inline]
    fn bind_if_fit(&mut self, search: &Search<'r>, slot: Slot, node: NodeId) -> bool {
        self.graph.symbol(node) == search.scope[slot].symbol
            && self.graph.is_attached(node)
            && self.bind(search, slot, node)
    }

    /// Always succeeds.
    #[inline]
    fn bind(&mut self, search: &Search<'r>, slot: Slot, node: NodeId) -> bool {
        self.slots[search.base + slot.index()] = node;
        self.take(node, search.stamp + u16::from(search.scope[slot].open));
        true
    }

    /// Is there a match just like this one that is anchored, earlier, at the node in `slot`?
    fn is_mirror_image(&self, search: &Search<'r>, slot: Slot) -> bool {
        let (scope, node) = (search.scope, self.node(search, slot));
        let sweep = match (self.frames[search.frame as usize].sweep, search.goal) {
            (Some(sweep), _) => (sweep.owner, sweep.scope),
            (
                None,
                Goal::Part {
                    sweep: Some(sweep), ..
                },
            ) if sweep.1 == scope.id => sweep,
            (None, Goal::Scope { .. }) if search.mode == Mode::Thorough => {
                // Any order of the anchors will do, unless a pool relies on its own.
                let anchor = scope.parts[0].anchor;
                return node < self.node(search, anchor)
                    && self
                        .pools
                        .latest(scope.var_number(anchor), NodeId::TOP)
                        .is_none();
            }
            (None, _) => return false,
        };
        self.mark(node).passed_by == Some(sweep)
    }

    /// D2: two ends that the head does not link may be one link only if a membrane on the way from
    /// one to the other has a context. None has if both lie in one unbroken nest of closed membranes.
    fn may_join(&self, search: &Search<'r>, end: End) -> bool {
        let outermost_closed = |atom| {
            let around = std::iter::successors(Some(self.graph.parent(atom)), |&node| {
                Some(self.graph.parent(node))
            });
            around
                .take_while(|&node| {
                    !self.graph.is_attached(node) && self.graph.detached_by(node).is_multiple_of(2)
                })
                .last()
        };
        let other = self.partner(search, end).node;
        self.graph.detached_by(other) != search.stamp
            || outermost_closed(other) != outermost_closed(self.node(search, end.slot))
    }
}
