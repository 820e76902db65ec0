//! Remembers, from one step of a run to the next, which nodes are worth trying.
//!
//! Each variable that a plan chooses has a *live set*, which holds every node that it is bound to in
//! some match. A node leaves when a query has tried it and it fails on its own, and comes back only
//! when something near it changes. So a step never looks at the untouched part of the graph twice.

use std::ops::Range;

use super::members::Members;
use super::walk::{Pending, admits, admits_onwards, walk_to_roots};
use crate::compile::{Compiled, Op, Scope, ScopeId, Slot, Var, Via};
use crate::graph::{Graph, NodeId};
use crate::matcher::machine::execute::exists;
use crate::matcher::machine::query::{Goal, Halt, Vacancy};
use crate::matcher::machine::questions::Shortcuts;
use crate::matcher::machine::stacks::Machine;
use crate::tuning::Tuning;

/// Switched off, or outside a run, it has no sets.
#[derive(Default)]
pub(crate) struct Live {
    tuning: Tuning,
    /// By variable.
    sets: Vec<LiveSet>,
    /// For each rule, whether its sets are filled and kept.
    is_kept: Vec<bool>,
    keeps_any: bool,
    /// The variables that have each searched symbol.
    watchers: Vec<Vec<(ScopeId, Slot)>>,
    /// The variables whose sets have been tried since they were last weeded.
    tried: Vec<(ScopeId, Slot)>,
    pending: Pending,
    is_ranked: bool,
}

#[derive(Default)]
struct LiveSet {
    /// Queries go from the last to the first.
    members: Members,
    /// The positions that queries have tried.
    tried: Option<Range<u32>>,
    /// Of a part's root: what has left the part's sets for a reason that may lie in another membrane.
    /// When a large membrane changes, taking all these back can be cheaper than visiting its neighbours.
    parked: Pending,
    /// There were too many of those to keep.
    overflowed: bool,
    /// Its rule acts at the top level alone, so the variable's place tells whether its nodes lie there.
    is_global: bool,
}

/// How much more slack a live set gets in a random query.
const RANDOM_SLACK: u64 = 8;

/// A nullary atom is found in its list at once.
fn has_live_set(var: &Var) -> bool {
    var.via == Via::Scan && !var.is_nullary()
}

impl Live {
    pub(super) fn new(tuning: Tuning) -> Self {
        Self {
            tuning,
            ..Self::default()
        }
    }

    /// Drops all sets, and lets [`Live::keep`] make new ones.
    pub(crate) fn start(&mut self, rules: &Compiled) {
        if !self.tuning.live_sets {
            return;
        }
        *self = Self::new(self.tuning);
        self.is_kept = vec![false; rules.outermost.len()];
        self.watchers = vec![Vec::new(); rules.symbols.searched() as usize];
        for scope in rules.written_scopes() {
            self.sets.extend(scope.slots().map(|_| LiveSet {
                is_global: !rules.placements.is_local(scope.rule),
                ..LiveSet::default()
            }));
        }
    }

    #[inline]
    pub(crate) fn keeps(&self, rule: usize) -> bool {
        self.is_kept.get(rule) == Some(&true)
    }

    #[inline]
    pub(crate) fn keeps_any(&self) -> bool {
        self.keeps_any
    }

    /// Gives a rule its sets. Every node that changes later must be told to [`Live::wake`].
    #[inline]
    pub(crate) fn keep(&mut self, rules: &Compiled, graph: &Graph, rule: usize) {
        if self.is_kept.get(rule) == Some(&false) {
            self.fill(rules, graph, rule);
        }
    }

    #[cold]
    fn fill(&mut self, rules: &Compiled, graph: &Graph, rule: usize) {
        (self.is_kept[rule], self.keeps_any) = (true, true);
        let scope = &rules[rules.outermost[rule]];
        if let Some(part) = scope
            .plan
            .parts
            .first()
            .filter(|_| may_fail_later(rules, scope))
        {
            self.sets[scope.var_number(part.root)].members.rank();
            self.is_ranked = true;
        }
        // The other rules are to hear nothing of this.
        let mut watchers = std::mem::replace(
            &mut self.watchers,
            vec![Vec::new(); rules.symbols.searched() as usize],
        );
        for scope in rules
            .written_scopes()
            .iter()
            .filter(|scope| scope.rule == rule)
        {
            // A nullary atom that comes or goes changes its membrane, which is watched.
            for slot in scope.own_slots().filter(|&slot| !scope[slot].is_nullary()) {
                let symbol = scope[slot].symbol.index();
                self.watchers[symbol].push((scope.id, slot));
                watchers[symbol].push((scope.id, slot));
            }
        }
        // The newest members are tried first, and a run reads best from left to right.
        for node in graph
            .nodes()
            .rev()
            .filter(|&node| graph.is_in_process(node))
        {
            self.wake_as_variable(rules, graph, node);
        }
        self.watchers = watchers;
    }

    #[inline]
    fn len(&self, scope: &Scope, slot: Slot) -> Option<u32> {
        let set = self.sets.get(scope.var_number(slot))?;
        (self.keeps(scope.rule) && has_live_set(&scope[slot])).then_some(set.members.len())
    }

    /// For a solitary rule: drops members until one `is_root` of a match. `None` at one in another membrane.
    #[inline]
    pub(crate) fn find_root(
        &mut self,
        graph: &Graph,
        scope: &Scope,
        membrane: NodeId,
        mut is_root: impl FnMut(NodeId) -> bool,
    ) -> Option<bool> {
        let LiveSet {
            members,
            tried: None,
            ..
        } = &mut self.sets[scope.var_number(scope.root())]
        else {
            return None;
        };
        while let Some(last) = members.len().checked_sub(1) {
            let node = members.get(last);
            if graph.is_attached(node) && is_root(node) {
                return (graph.parent(node) == membrane).then_some(true);
            }
            members.remove(last);
        }
        Some(false)
    }

    /// Is some set [ranked](Members::rank)?
    #[inline]
    pub(crate) fn is_ranked(&self) -> bool {
        self.is_ranked
    }

    /// Is the scope sure to have no match?
    #[inline]
    pub(crate) fn is_dormant(&self, scope: &Scope) -> bool {
        let mut roots = scope.plan.parts.iter().map(|part| part.root);
        roots.any(|root| self.len(scope, root) == Some(0))
    }

    /// The length of the variable's set, if that is a better source than a list of `listed` nodes.
    #[inline]
    pub(super) fn len_if_better(
        &self,
        vacancy: Vacancy<'_>,
        listed: u32,
        at_random: bool,
    ) -> Option<u32> {
        // A live set spans all membranes, so it may be the longer one. It is still worth some slack:
        // it shrinks by being used, and it gives a random node without walking there.
        self.len(vacancy.scope, vacancy.slot).filter(|&len| {
            let mut worth = u64::from(listed) * u64::from(self.tuning.live_slack);
            if at_random && listed > self.tuning.long_list {
                worth = worth.saturating_mul(RANDOM_SLACK);
            }
            vacancy.host == NodeId::TOP && self.sets[vacancy.scope.hints.first_var].is_global
                || u64::from(len) < worth
        })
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
                set.members.swap(position, random.u32(..=position));
            }
        }
        set.members.get(position)
    }

    /// Takes in what a changed node may complete.
    #[inline]
    pub(crate) fn wake(&mut self, rules: &Compiled, graph: &Graph, node: NodeId) {
        self.wake_as_variable(rules, graph, node);
        // A unary atom may be the value that its neighbour has been waiting for.
        if graph.has_payloads()
            && graph.is_attached(node)
            && let Some(holder) = graph.holder(node)
        {
            self.wake_as_variable(rules, graph, holder.node);
        }
    }

    #[inline]
    fn wake_as_variable(&mut self, rules: &Compiled, graph: &Graph, node: NodeId) {
        let Self {
            sets,
            watchers,
            pending,
            ..
        } = self;
        for &(scope, slot) in watchers
            .get(graph.symbol(node).index())
            .into_iter()
            .flatten()
        {
            let scope = &rules[scope];
            if !admits(graph, scope, slot, node) {
                continue;
            }
            let root = root_number(scope, slot);
            let longest = if sets[root].overflowed {
                u32::MAX
            } else {
                sets[root].parked.len() as u32
            };
            pending.push((slot, node));
            let complete = walk_to_roots(graph, scope, pending, longest, |slot, node| {
                let set = &mut sets[scope.var_number(slot)];
                if !set.is_global
                    || (scope[slot].parent == Slot::TOP) == (graph.parent(node) == NodeId::TOP)
                {
                    set.members.insert(node);
                }
            });
            while !complete && let Some((slot, node)) = sets[root].parked.pop() {
                sets[scope.var_number(slot)].members.insert(node);
            }
        }
    }

    fn park(&mut self, graph: &Graph, scope: &Scope, slot: Slot, node: NodeId) {
        let set = &mut self.sets[root_number(scope, slot)];
        set.overflowed |= set.parked.len() >= graph.id_bound();
        if !set.overflowed {
            set.parked.push((slot, node));
        }
    }
}

/// Can a value, a listed link or an anchor fail a match whose parts all fit on their own?
fn may_fail_later(rules: &Compiled, scope: &Scope) -> bool {
    scope.plan.code.iter().any(|op| match *op {
        Op::Test { local, .. } => !local,
        Op::TakeValue(index) => !scope.plan.typed[index as usize].is_near,
        Op::ListLinks { .. } => !scope.plan.listed.is_empty(),
        Op::Repeat(inner)
        | Op::Defer {
            negation: inner, ..
        } => !rules[inner].frame.borrowed.is_empty(),
        _ => false,
    })
}

/// The number of the variable that roots the part of `slot`.
fn root_number(scope: &Scope, slot: Slot) -> usize {
    scope.var_number(scope.plan.parts[scope[slot].part].root)
}

/// Drops the tried nodes that no longer fit.
pub(crate) fn weed<S: Shortcuts + AsMut<Live>>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
) -> Result<(), Halt> {
    // Weeding one set asks about, and so tries, only the sets of variables within its part.
    while let Some((scope, slot)) = shortcuts.as_mut().tried.pop() {
        let scope = &machine.rules[scope];
        let var = scope.var_number(slot);
        machine.site = match shortcuts.as_mut().sets[var].is_global {
            true => NodeId::TOP,
            false => NodeId::NONE,
        };
        let tried = shortcuts.as_mut().sets[var]
            .tried
            .take()
            .unwrap_or_default();
        for position in tried.clone().rev() {
            let node = shortcuts.as_mut().sets[var].members.get(position);
            if machine.graph.is_attached(node) && admits(&machine.graph, scope, slot, node) {
                if fits_alone(machine, shortcuts, scope, slot, node)? {
                    continue;
                }
                shortcuts.as_mut().park(&machine.graph, scope, slot, node);
            }
            shortcuts.as_mut().sets[var].members.remove(position);
        }
        if !tried.is_empty() {
            shortcuts.as_mut().sets[var].members.send_back(tried.start);
        }
    }
    Ok(())
}

fn fits_alone<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    scope: &Scope,
    slot: Slot,
    node: NodeId,
) -> Result<bool, Halt> {
    let part = scope[slot].part;
    if scope.plan.parts[part].root != slot {
        return Ok(admits_onwards(
            &machine.graph,
            scope,
            &mut vec![(slot, node)],
        ));
    }
    let goal = Goal::Part {
        scope: scope.id,
        part,
        root: node,
        sweep: None,
    };
    exists(machine, shortcuts, goal)
}
