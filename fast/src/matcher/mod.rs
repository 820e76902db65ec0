//! Runs match plans on a graph.
//!
//! The matcher is a backtracking machine with explicit stacks. It detaches each node that it matches,
//! so what is still attached is exactly what the contexts hold. A negation is a search of its own in
//! that remainder; searches nest as deep as the rule does, and no deeper.

mod cursor;
mod hollow;
mod live;
mod lookahead;
mod machine;
mod negation;
mod pool;
mod rivals;
mod sweep;
mod tie;
mod trail;
mod twins;
mod walk;

use std::ops::ControlFlow;

use crate::compile::{RuleSet, Scope, ScopeId, Slot};
use crate::graph::{Graph, NodeId};
use crate::{LimitReached, Limits};
use live::Live;
use machine::{Choice, Goal, Search};
use pool::Pools;
use sweep::Sweep;
use tie::Decision;
use trail::{Mark, Undo};
use twins::Twins;

/// The position of a [`Frame`] in a match.
type FrameId = u32;

/// A sweep, by the frame that owns it and the scope of its copies.
type SweepId = (FrameId, ScopeId);

/// One match of one scope: the rule, a negation, or one copy.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub(crate) scope: ScopeId,
    /// Where its slots begin.
    base: u32,
    /// For a copy, the choice of copies that it belongs to, as it stands after this one.
    sweep: Option<Sweep>,
}

impl Frame {
    /// The position of the frame that this one is a copy in.
    pub(crate) fn owner(&self) -> Option<usize> {
        self.sweep.map(|sweep| sweep.owner as usize)
    }
}

/// A whole match of a rule: its frame and then its copies, each after its owner.
#[derive(Clone, Copy)]
pub(crate) struct Match<'a> {
    pub(crate) frames: &'a [Frame],
    slots: &'a [NodeId],
}

impl<'a> Match<'a> {
    /// The node bound to each slot of a frame.
    pub(crate) fn nodes(&self, frame: &Frame, scope: &Scope) -> &'a [NodeId] {
        &self.slots[frame.base as usize..][..scope.vars.len()]
    }
}

/// How much a search invests in not trying the same thing twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    /// Nothing; it gives up once its work is no longer linear.
    Quick,
    /// As `Quick`, in random order and with a random number of copies, so it may miss a match.
    Random,
    /// It counts interchangeable nodes and prunes choices that a negation is bound to reject.
    Thorough,
}

enum Halt {
    Limit(LimitReached),
    GaveUp,
}

impl Halt {
    fn into_limit(self) -> LimitReached {
        match self {
            Halt::Limit(limit) => limit,
            Halt::GaveUp => unreachable!("a thorough search follows every search that gives up"),
        }
    }
}

pub(crate) struct Matcher<'r> {
    rules: &'r RuleSet,
    limits: Limits,
    pub(crate) graph: Graph,
    work: u64,
    /// The number of searches under way.
    depth: u16,

    frames: Vec<Frame>,
    slots: Vec<NodeId>,
    choices: Vec<Choice>,
    trail: Vec<Undo>,
    decisions: Vec<Decision>,
    /// The negations still to be checked, each with the frame it stands in.
    deferred: Vec<(ScopeId, FrameId)>,
    /// For each negation, a frame in which it is known to hold from here on.
    cleared: Vec<Option<FrameId>>,
    /// For each negation, the anchor of its last match that took long to find.
    hints: Vec<Option<NodeId>>,
    marks: Vec<Mark>,
    old_marks: Vec<Mark>,
    /// Chains of matched membranes, one for each matched membrane that holds them.
    skeleton: Vec<(NodeId, Option<u32>)>,
    /// The number of matched membranes that are back in the graph as ghosts.
    ghosts: u32,
    pools: Pools,
    twins: Twins,
    candidates: Vec<NodeId>,
    live: Option<Live>,
    random: Option<fastrand::Rng>,
}

impl<'r> Matcher<'r> {
    pub(crate) fn new(rules: &'r RuleSet, limits: Limits, graph: Graph) -> Self {
        Self {
            rules,
            limits,
            graph,
            work: 0,
            depth: 0,
            frames: Vec::new(),
            slots: Vec::new(),
            choices: Vec::new(),
            trail: Vec::new(),
            decisions: Vec::new(),
            deferred: Vec::new(),
            cleared: vec![None; rules.scopes.len()],
            hints: vec![None; rules.scopes.len()],
            marks: Vec::new(),
            old_marks: Vec::new(),
            skeleton: Vec::new(),
            ghosts: 0,
            pools: Pools::new(rules.var_count),
            twins: Twins::default(),
            candidates: Vec::new(),
            live: None,
            random: None,
        }
    }

    /// Calls `visit` with matches that between them give every successor by `rule`. The graph it
    /// sees has the matched nodes detached.
    pub(crate) fn for_each_match(
        &mut self,
        rule: usize,
        mut visit: impl FnMut(&Graph, Match<'_>) -> ControlFlow<()>,
    ) -> Result<(), LimitReached> {
        self.work = 0;
        let mut search = self.begin(self.goal_of(rule), Mode::Thorough);
        let mut outcome = self.next_match(&mut search);
        while let Ok(true) = outcome {
            self.work += (self.graph.size() + self.frames.len()) as u64;
            if visit(&self.graph, self.current()).is_break() {
                break;
            }
            outcome = self.next_match(&mut search);
        }
        self.end(search);
        outcome.map(drop).map_err(Halt::into_limit)
    }

    /// Is there a match of `rule` that `wanted` accepts?
    pub(crate) fn has_match(
        &mut self,
        rule: usize,
        wanted: impl Fn(Match<'_>) -> bool,
    ) -> Result<bool, LimitReached> {
        self.work = 0;
        let found = self
            .find(self.goal_of(rule), &wanted)
            .map_err(Halt::into_limit)?;
        Ok(found.map(|search| self.end(search)).is_some())
    }

    /// Finds one match of `rule` that `wanted` accepts, and lets `rewrite` use it up. If that
    /// fails, it must not have changed the graph.
    pub(crate) fn take_match(
        &mut self,
        rule: usize,
        wanted: impl Fn(Match<'_>) -> bool,
        rewrite: impl FnOnce(&mut Graph, Match<'_>) -> Result<(), LimitReached>,
    ) -> Result<bool, LimitReached> {
        self.work = 0;
        let goal = self.goal_of(rule);
        let mut found = Ok(None);
        if self.random.is_some() {
            found = self.find_in(goal, Mode::Random, &wanted);
        }
        if matches!(found, Ok(None) | Err(Halt::GaveUp)) {
            found = self.find(goal, &wanted);
        }
        let Some(search) = found.map_err(Halt::into_limit)? else {
            return Ok(false);
        };
        let rewritten = rewrite(
            &mut self.graph,
            Match {
                frames: &self.frames,
                slots: &self.slots,
            },
        );
        if rewritten.is_ok() {
            self.trail.retain(|undo| !matches!(undo, Undo::Taken(_)));
        }
        self.end(search);
        rewritten.map(|()| true)
    }

    /// Makes [`Matcher::take_match`] choose at random.
    pub(crate) fn set_random(&mut self, random: fastrand::Rng) {
        self.random = Some(random);
    }

    fn goal_of(&self, rule: usize) -> Goal {
        Goal::Scope {
            scope: self.rules.roots[rule],
            owner: None,
        }
    }

    /// A search that stands at a wanted match, which the caller must end.
    fn find(
        &mut self,
        goal: Goal,
        wanted: &impl Fn(Match<'_>) -> bool,
    ) -> Result<Option<Search<'r>>, Halt> {
        match self.find_in(goal, Mode::Quick, wanted) {
            Err(Halt::GaveUp) => self.find_in(goal, Mode::Thorough, wanted),
            outcome => outcome,
        }
    }

    fn find_in(
        &mut self,
        goal: Goal,
        mode: Mode,
        wanted: &impl Fn(Match<'_>) -> bool,
    ) -> Result<Option<Search<'r>>, Halt> {
        let mut search = self.begin(goal, mode);
        loop {
            match self.next_match(&mut search) {
                Ok(true) if wanted(self.current()) => return Ok(Some(search)),
                Ok(true) => {}
                outcome => {
                    self.end(search);
                    return outcome.map(|_| None);
                }
            }
        }
    }

    fn exists(&mut self, goal: Goal) -> Result<bool, Halt> {
        let found = self.find(goal, &any_match)?;
        Ok(found.map(|search| self.end(search)).is_some())
    }

    fn current(&self) -> Match<'_> {
        Match {
            frames: &self.frames,
            slots: &self.slots,
        }
    }

    /// The node that a frame has bound to a slot.
    #[inline]
    fn node_in(&self, frame: FrameId, slot: Slot) -> NodeId {
        self.slots[self.frames[frame as usize].base as usize + slot.index()]
    }
}

pub(crate) fn any_match(_: Match<'_>) -> bool {
    true
}
