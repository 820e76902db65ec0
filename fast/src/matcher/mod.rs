//! Runs match plans on a graph: a plain backtracking [`machine`], and the [`shortcuts`] that it asks.

mod machine;
mod shortcuts;

use crate::compile::{RuleSet, ScopeId};
use crate::graph::{Graph, NodeId, Symbols};
use crate::limits::{LimitReached, Limits};
use crate::tuning::Tuning;
use machine::execute::{begin, end, find, find_in, next_match};
use machine::search::{Goal, Halt, Mode};
use machine::stacks::Machine;
use shortcuts::{AllShortcuts, Cursor, live};

pub(crate) use machine::execute::any_match;
pub(crate) use machine::gates::Station;

pub(crate) type Match<'a> = machine::stacks::Match<'a, Cursor>;

pub(crate) struct Matcher<'r> {
    machine: Machine<'r, Cursor>,
    shortcuts: AllShortcuts,
    tuning: Tuning,
}

impl<'r> Matcher<'r> {
    /// `symbols` has those of every graph that it will match.
    pub(crate) fn new(
        rules: &'r RuleSet,
        symbols: &Symbols,
        limits: Limits,
        tuning: Tuning,
        graph: Graph,
    ) -> Self {
        Self {
            machine: Machine::new(rules, symbols, limits, graph),
            shortcuts: AllShortcuts::new(rules, tuning),
            tuning,
        }
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.machine.graph
    }

    /// For changes that the live sets and the histories need not know of, or before they are in use.
    pub(crate) fn graph_mut(&mut self) -> &mut Graph {
        &mut self.machine.graph
    }

    /// Exchanges the graph that is matched for another.
    pub(crate) fn swap_graph(&mut self, graph: &mut Graph) {
        std::mem::swap(graph, &mut self.machine.graph);
        self.forget_graph();
    }

    /// The work on a graph owes nothing to earlier ones, so a limit is reached whichever thread does it.
    #[inline]
    pub(crate) fn forget_graph(&mut self) {
        self.machine.histories.forget_graph();
        self.shortcuts.forget_graph();
    }

    /// Calls `visit` with matches that between them give every successor by `rule` in these membranes.
    /// The graph it sees has the matched nodes detached.
    pub(crate) fn for_each_match<E: From<LimitReached>>(
        &mut self,
        rule: usize,
        membranes: impl Iterator<Item = NodeId>,
        mut visit: impl FnMut(&Graph, Match<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let Self {
            machine,
            shortcuts,
            tuning,
        } = self;
        let rules = machine.rules;
        let ways = match &rules.ways[rule][..] {
            ways @ [_, ..] if tuning.splits => ways,
            _ => std::slice::from_ref(&rules.roots[rule]),
        };
        machine.work = 0;
        let sites = membranes.flat_map(|membrane| ways.iter().map(move |&way| (membrane, way)));
        for (membrane, scope) in sites {
            let goal = Goal::Scope { scope, owner: None };
            machine.check_work().map_err(Halt::into_limit)?;
            machine.root = membrane;
            let mut search = begin(machine, shortcuts, goal, Mode::Thorough);
            let outcome = loop {
                match next_match(machine, shortcuts, &mut search) {
                    Ok(true) => {
                        machine.work += (machine.graph.size() + machine.frames.len()) as u64
                    }
                    Ok(false) => break Ok(()),
                    Err(halt) => break Err(halt.into_limit().into()),
                }
                let (remainder, found) = machine.found();
                if let failure @ Err(_) = visit(remainder, found) {
                    break failure;
                }
            };
            end(machine, shortcuts, search);
            outcome?;
        }
        Ok(())
    }

    /// Is there a match of `rule` that `wanted` accepts?
    pub(crate) fn has_match(
        &mut self,
        rule: usize,
        membrane: NodeId,
        wanted: impl Fn(Match<'_>) -> bool,
    ) -> Result<bool, LimitReached> {
        let (
            goal,
            Self {
                machine, shortcuts, ..
            },
        ) = (self.turn_to(rule, membrane), self);
        let found = find(machine, shortcuts, goal, &wanted).map_err(Halt::into_limit)?;
        let ended = found.map(|search| end(machine, shortcuts, search));
        Ok(ended.is_some())
    }

    /// Finds one match of `rule` that `wanted` accepts, and lets `rewrite` use it up. If that
    /// fails, it must not have changed the graph.
    pub(crate) fn take_match(
        &mut self,
        rule: usize,
        membrane: NodeId,
        at_random: bool,
        wanted: impl Fn(Match<'_>) -> bool,
        rewrite: impl FnOnce(&mut Graph, Match<'_>) -> Result<(), LimitReached>,
    ) -> Result<bool, LimitReached> {
        let (
            goal,
            Self {
                machine, shortcuts, ..
            },
        ) = (self.turn_to(rule, membrane), self);
        let mut found = Ok(None);
        if at_random {
            found = find_in(machine, shortcuts, goal, Mode::Random, &wanted);
        }
        if matches!(found, Ok(None) | Err(Halt::GaveUp)) {
            found = find(machine, shortcuts, goal, &wanted);
        }
        let Some(search) = found.map_err(Halt::into_limit)? else {
            return Ok(false);
        };
        let (graph, found) = machine.found();
        let rewritten = rewrite(graph, found);
        if rewritten.is_ok() {
            if !shortcuts.indexes.is_empty() {
                for node in Vec::from_iter(machine.found().1.taken()) {
                    shortcuts.indexes.refile(machine, node);
                }
            }
            machine.consume_match();
        }
        end(machine, shortcuts, search);
        rewritten.map(|()| true)
    }

    /// Lets [`Matcher::take_match`] choose at random.
    pub(crate) fn set_random(&mut self, random: fastrand::Rng) {
        self.shortcuts.chance.seed(random);
    }

    /// Starts to keep live sets. Every later change to the graph must be told to [`Matcher::refresh`].
    pub(crate) fn keep_live_sets(&mut self) {
        let Self {
            machine, shortcuts, ..
        } = self;
        shortcuts.indexes.forget_graph();
        shortcuts.live.keep(machine.rules, &machine.graph);
    }

    /// Has the membrane nodes enough, by their symbols, for the rule's head?
    #[inline]
    pub(crate) fn is_supplied(&self, rule: usize, membrane: NodeId) -> bool {
        let Machine { rules, graph, .. } = &self.machine;
        self.shortcuts
            .look_ahead
            .is_supplied_in(graph, &rules[rules.roots[rule]], membrane)
    }

    /// Is the rule sure to have no match, by its live sets alone?
    #[inline]
    pub(crate) fn is_dormant(&self, rule: usize) -> bool {
        let rules = self.machine.rules;
        self.shortcuts.live.is_dormant(&rules[rules.roots[rule]])
    }

    /// Takes in what `changed` nodes may complete, and drops the tried nodes that no longer fit.
    pub(crate) fn refresh(&mut self, changed: &[NodeId]) -> Result<(), LimitReached> {
        let Self {
            machine, shortcuts, ..
        } = self;
        for &node in changed {
            shortcuts.indexes.refile(machine, node);
            shortcuts.live.wake(machine.rules, &machine.graph, node);
        }
        machine.work = 0;
        live::weed(machine, shortcuts).map_err(Halt::into_limit)?;
        if shortcuts.live.is_ranked() {
            // Weeding has taken what changed from the front.
            for &node in changed {
                shortcuts.live.wake(machine.rules, &machine.graph, node);
            }
        }
        Ok(())
    }

    /// Picks the plan for one match. Each rule has the whole of [`Limits::max_work`].
    fn turn_to(&mut self, rule: usize, membrane: NodeId) -> Goal {
        (self.machine.work, self.machine.root) = (0, membrane);
        let Machine { rules, graph, .. } = &self.machine;
        let mut scope = rules.roots[rule];
        if let Some(turns @ [_, ..]) = rules.turns.get(rule).map(Vec::as_slice) {
            let anchors = |&scope: &ScopeId| {
                let scope = &rules[scope];
                graph
                    .list(membrane, scope[scope.parts[0].anchor].symbol)
                    .len
            };
            // A turn has no live sets, so it must have far fewer anchors.
            let pays = |turn: &&ScopeId| {
                self.tuning.indexes
                    && anchors(&scope) > self.tuning.long_list.max(1).saturating_mul(anchors(turn))
            };
            scope = *turns
                .iter()
                .min_by_key(|turn| anchors(turn))
                .filter(pays)
                .unwrap_or(&scope);
        }
        Goal::Scope { scope, owner: None }
    }
}

/// Tells a step from a vacuous one, which matches nothing and builds nothing.
pub(crate) fn has_effect(rules: &RuleSet) -> impl Fn(Match<'_>) -> bool {
    |found| {
        let mut scopes = found.frames.iter().map(|frame| &rules[frame.scope]);
        scopes.any(|scope| scope.head_size() + scope.body.size > 0 || scope.body.has_extras())
    }
}
