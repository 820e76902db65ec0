//! Remembers, from one step of a run to the next, which nodes are worth trying.
//!
//! Each variable that a plan chooses has a *live set*, which holds every node that it is bound to in
//! some match. A node leaves when a search has tried it and it fails on its own, and comes back only
//! when something near it changes. So a step never looks at the untouched part of the graph twice.

use std::ops::Range;

use super::cursor::admits;
use super::machine::Goal;
use super::rivals::walk_to_anchors;
use super::{Halt, Matcher};
use crate::LimitReached;
use crate::compile::{RuleSet, Scope, ScopeId, Slot, Via};
use crate::graph::NodeId;

pub(super) struct Live {
    /// By variable.
    sets: Vec<LiveSet>,
    /// The variables that have each searched symbol.
    watchers: Vec<Vec<(ScopeId, Slot)>>,
    /// The variables whose sets have been tried since they were last weeded.
    tried: Vec<usize>,
    pending: Vec<(Slot, NodeId)>,
}

struct LiveSet {
    var: (ScopeId, Slot),
    kept: bool,
    /// Searches go from the last to the first.
    members: Vec<NodeId>,
    /// The positions that searches have tried.
    tried: Option<Range<u32>>,
    present: Vec<u64>,
}

impl LiveSet {
    #[inline]
    fn insert(&mut self, node: NodeId) {
        let (word, bit) = (node.index() / 64, 1 << (node.index() % 64));
        if self.present.len() <= word {
            self.present.resize(word + 1, 0);
        }
        if self.present[word] & bit == 0 {
            self.present[word] |= bit;
            self.members.push(node);
        }
    }

    #[inline]
    fn remove(&mut self, position: usize) {
        let node = self.members.swap_remove(position);
        self.present[node.index() / 64] &= !(1 << (node.index() % 64));
    }
}

impl Live {
    fn new(rules: &RuleSet) -> Self {
        let mut watchers = vec![Vec::new(); rules.symbols.searched() as usize];
        let mut sets = Vec::new();
        for scope in &rules.scopes {
            for slot in scope.slots() {
                let var = &scope[slot];
                // A token is found in its list at once, and changes its membrane when it comes or goes.
                let watched = !var.is_token() && !scope.is_import(slot);
                if watched {
                    watchers[var.symbol.index()].push((scope.id, slot));
                }
                let kept = watched && var.via == Via::Scan;
                let (members, present) = Default::default();
                sets.push(LiveSet {
                    var: (scope.id, slot),
                    kept,
                    members,
                    tried: None,
                    present,
                });
            }
        }
        Self {
            sets,
            watchers,
            tried: Vec::new(),
            pending: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn len(&self, scope: &Scope, slot: Slot) -> Option<u32> {
        let set = &self.sets[scope.var_number(slot)];
        set.kept.then_some(set.members.len() as u32)
    }

    /// The member at a position. With `random`, a position not yet tried gets a random untried member.
    #[inline]
    pub(super) fn visit(
        &mut self,
        var: usize,
        position: u32,
        random: Option<&mut fastrand::Rng>,
    ) -> NodeId {
        let set = &mut self.sets[var];
        let tried = set.tried.get_or_insert_with(|| {
            self.tried.push(var);
            position + 1..position + 1
        });
        if position < tried.start {
            tried.start = position;
            if let Some(random) = random {
                set.members
                    .swap(position as usize, random.u32(..=position) as usize);
            }
        }
        set.members[position as usize]
    }
}

impl Matcher<'_> {
    /// Starts to keep live sets. Every later change to the graph must be told to [`Matcher::refresh`].
    pub(crate) fn keep_live_sets(&mut self) {
        self.live = Some(Live::new(self.rules));
        let nodes: Vec<_> = self.graph.nodes().collect();
        // Newest members are tried first, and a run reads best from left to right.
        nodes
            .into_iter()
            .rev()
            .for_each(|node| self.wake(node, true));
    }

    /// Is the rule sure to have no match, by its live sets alone?
    #[inline]
    pub(crate) fn is_dormant(&self, rule: usize) -> bool {
        let scope = &self.rules[self.rules.roots[rule]];
        let is_empty = |slot| self.live.as_ref().and_then(|live| live.len(scope, slot)) == Some(0);
        scope.parts.iter().any(|part| is_empty(part.anchor))
    }

    /// Drops the tried nodes that no longer fit, and takes in what `changed` nodes may complete.
    pub(crate) fn refresh(&mut self, changed: &[NodeId]) -> Result<(), LimitReached> {
        changed.iter().for_each(|&node| self.wake(node, false));
        self.work = 0;
        self.weed().map_err(Halt::into_limit)
    }

    /// When all nodes are woken, each need only speak for itself.
    #[inline]
    fn wake(&mut self, node: NodeId, with_all_others: bool) {
        let Some(Live {
            sets,
            watchers,
            pending,
            ..
        }) = &mut self.live
        else {
            return;
        };
        for &(scope, slot) in watchers
            .get(self.graph.symbol(node).index())
            .into_iter()
            .flatten()
        {
            let scope = &self.rules[scope];
            if !self.graph.is_attached(node) || !admits(&self.graph, scope, slot, node) {
                continue;
            }
            let mut insert = |slot: Slot, node| {
                let misplaced =
                    (scope[slot].parent == Slot::TOP) != (self.graph.parent(node) == NodeId::TOP);
                let set = &mut sets[scope.var_number(slot)];
                if set.kept && !misplaced {
                    set.insert(node);
                }
            };
            if with_all_others {
                insert(slot, node);
            } else {
                pending.push((slot, node));
                walk_to_anchors(&self.graph, scope, pending, insert);
            }
        }
    }

    fn weed(&mut self) -> Result<(), Halt> {
        // Weeding one set searches, and so tries, only the sets of variables within its part.
        while let Some(var) = self.live.as_mut().and_then(|live| live.tried.pop()) {
            let set = self.live_set(var);
            let ((scope, slot), tried) = (set.var, set.tried.take().unwrap_or_default());
            for position in (tried.start as usize..tried.end as usize).rev() {
                let node = self.live_set(var).members[position];
                if !self.fits_alone(scope, slot, node)? {
                    self.live_set(var).remove(position);
                }
            }
        }
        Ok(())
    }

    fn live_set(&mut self, var: usize) -> &mut LiveSet {
        &mut self.live.as_mut().expect("only live sets are tried").sets[var]
    }

    fn fits_alone(&mut self, scope: ScopeId, slot: Slot, node: NodeId) -> Result<bool, Halt> {
        let scope = &self.rules[scope];
        if !self.graph.is_attached(node) || !admits(&self.graph, scope, slot, node) {
            return Ok(false);
        }
        let part = scope[slot].part;
        Ok(scope.parts[part].anchor != slot
            || self.exists(Goal::Part {
                scope: scope.id,
                part,
                anchor: node,
            })?)
    }
}
