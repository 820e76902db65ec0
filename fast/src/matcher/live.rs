//! Remembers, from one step of a run to the next, which nodes are worth trying.
//!
//! Each variable that a plan chooses has a *live set*, which holds every node that it is bound to in
//! some match. A node leaves when a search has tried it and it fails on its own, and comes back only
//! when something near it changes. So a step never looks at the untouched part of the graph twice.

use std::ops::Range;

use super::machine::Goal;
use super::walk::{Pending, admits, admits_onwards, walk_to_anchors};
use super::{Halt, Matcher};
use crate::LimitReached;
use crate::compile::{RuleSet, Scope, ScopeId, Slot, Var, Via};
use crate::graph::NodeId;

pub(super) struct Live {
    /// By variable.
    sets: Vec<LiveSet>,
    /// The variables that have each searched symbol.
    watchers: Vec<Vec<(ScopeId, Slot)>>,
    /// The variables whose sets have been tried since they were last weeded.
    tried: Vec<(ScopeId, Slot)>,
    pending: Pending,
}

#[derive(Default)]
struct LiveSet {
    /// Searches go from the last to the first.
    members: NodeSet,
    /// The positions that searches have tried.
    tried: Option<Range<u32>>,
    /// Of a part's anchor: what has left the part's sets for a reason that may lie in another membrane.
    /// When a hub changes, taking all these back can be cheaper than visiting its neighbours.
    parked: Pending,
    /// There were too many of those to keep.
    overflowed: bool,
}

#[derive(Default)]
struct NodeSet {
    nodes: Vec<NodeId>,
    present: Vec<u64>,
}

impl NodeSet {
    #[inline]
    fn insert(&mut self, node: NodeId) {
        let (word, bit) = (node.index() / 64, 1 << (node.index() % 64));
        if self.present.len() <= word {
            self.present.resize(word + 1, 0);
        }
        if self.present[word] & bit == 0 {
            self.present[word] |= bit;
            self.nodes.push(node);
        }
    }

    #[inline]
    fn remove(&mut self, position: usize) {
        let node = self.nodes.swap_remove(position);
        self.present[node.index() / 64] &= !(1 << (node.index() % 64));
    }
}

/// A token is found in its list at once.
fn has_live_set(var: &Var) -> bool {
    var.via == Via::Scan && !var.is_token()
}

impl Live {
    fn new(rules: &RuleSet) -> Self {
        let mut watchers = vec![Vec::new(); rules.symbols.searched() as usize];
        for scope in &rules.scopes {
            // A token that comes or goes changes its membrane, which is watched.
            for slot in scope.own_slots().filter(|&slot| !scope[slot].is_token()) {
                watchers[scope[slot].symbol.index()].push((scope.id, slot));
            }
        }
        let sets = (0..rules.var_count).map(|_| LiveSet::default()).collect();
        Self {
            sets,
            watchers,
            tried: Vec::new(),
            pending: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn len(&self, scope: &Scope, slot: Slot) -> Option<u32> {
        has_live_set(&scope[slot])
            .then(|| self.sets[scope.var_number(slot)].members.nodes.len() as u32)
    }

    /// The member at a position. With `random`, a position not yet tried gets a random untried member.
    #[inline]
    pub(super) fn visit(
        &mut self,
        scope: &Scope,
        slot: Slot,
        position: u32,
        random: Option<&mut fastrand::Rng>,
    ) -> NodeId {
        let set = &mut self.sets[scope.var_number(slot)];
        let tried = set.tried.get_or_insert_with(|| {
            self.tried.push((scope.id, slot));
            position + 1..position + 1
        });
        if position < tried.start {
            tried.start = position;
            if let Some(random) = random {
                set.members
                    .nodes
                    .swap(position as usize, random.u32(..=position) as usize);
            }
        }
        set.members.nodes[position as usize]
    }
}

/// The number of the variable that anchors the part of `slot`.
fn anchor_number(scope: &Scope, slot: Slot) -> usize {
    scope.var_number(scope.parts[scope[slot].part].anchor)
}

impl Matcher<'_> {
    /// Starts to keep live sets. Every later change to the graph must be told to [`Matcher::refresh`].
    pub(crate) fn keep_live_sets(&mut self) {
        self.live = Some(Live::new(self.rules));
        let nodes: Vec<_> = self.graph.nodes().collect();
        // The newest members are tried first, and a run reads best from left to right.
        nodes.into_iter().rev().for_each(|node| self.wake(node));
    }

    /// Is the rule sure to have no match, by its live sets alone?
    #[inline]
    pub(crate) fn is_dormant(&self, rule: usize) -> bool {
        let scope = &self.rules[self.rules.roots[rule]];
        let is_empty = |slot| self.live.as_ref().and_then(|live| live.len(scope, slot)) == Some(0);
        scope.parts.iter().any(|part| is_empty(part.anchor))
    }

    /// Takes in what `changed` nodes may complete, and drops the tried nodes that no longer fit.
    pub(crate) fn refresh(&mut self, changed: &[NodeId]) -> Result<(), LimitReached> {
        changed.iter().for_each(|&node| self.wake(node));
        self.work = 0;
        self.weed().map_err(Halt::into_limit)
    }

    #[inline]
    fn wake(&mut self, node: NodeId) {
        let (
            Some(Live {
                sets,
                watchers,
                pending,
                ..
            }),
            graph,
        ) = (&mut self.live, &self.graph)
        else {
            return;
        };
        for &(scope, slot) in watchers
            .get(graph.symbol(node).index())
            .into_iter()
            .flatten()
        {
            let scope = &self.rules[scope];
            if !admits(graph, scope, slot, node) {
                continue;
            }
            let anchor = anchor_number(scope, slot);
            let longest = if sets[anchor].overflowed {
                u32::MAX
            } else {
                sets[anchor].parked.len() as u32
            };
            pending.push((slot, node));
            let complete = walk_to_anchors(graph, scope, pending, longest, |slot, node| {
                if (scope[slot].parent == Slot::TOP) == (graph.parent(node) == NodeId::TOP) {
                    sets[scope.var_number(slot)].members.insert(node);
                }
            });
            while !complete && let Some((slot, node)) = sets[anchor].parked.pop() {
                sets[scope.var_number(slot)].members.insert(node);
            }
        }
    }

    fn weed(&mut self) -> Result<(), Halt> {
        // Weeding one set searches, and so tries, only the sets of variables within its part.
        while let Some((scope, slot)) = self.live.as_mut().and_then(|live| live.tried.pop()) {
            let scope = &self.rules[scope];
            let var = scope.var_number(slot);
            for position in self.live().sets[var].tried.take().unwrap_or_default().rev() {
                let node = self.live().sets[var].members.nodes[position as usize];
                if self.graph.is_attached(node) && admits(&self.graph, scope, slot, node) {
                    if self.fits_alone(scope, slot, node)? {
                        continue;
                    }
                    self.park(scope, slot, node);
                }
                self.live().sets[var].members.remove(position as usize);
            }
        }
        Ok(())
    }

    fn fits_alone(&mut self, scope: &Scope, slot: Slot, node: NodeId) -> Result<bool, Halt> {
        let part = scope[slot].part;
        if scope.parts[part].anchor == slot {
            return self.exists(Goal::Part {
                scope: scope.id,
                part,
                anchor: node,
                sweep: None,
            });
        }
        Ok(admits_onwards(&self.graph, scope, &mut vec![(slot, node)]))
    }

    fn park(&mut self, scope: &Scope, slot: Slot, node: NodeId) {
        let most = self.graph.id_bound();
        let set = &mut self.live().sets[anchor_number(scope, slot)];
        set.overflowed |= set.parked.len() >= most;
        if !set.overflowed {
            set.parked.push((slot, node));
        }
    }

    fn live(&mut self) -> &mut Live {
        self.live.as_mut().expect("only a run weeds its live sets")
    }
}
