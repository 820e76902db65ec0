//! Runs match plans on a graph: a backtracking [`machine`], the [`shortcuts`] that it asks, and a quicker
//! matcher for [`simple`] rules that is tried before it.

mod found;
mod machine;
mod shortcuts;
mod simple;
#[cfg(test)]
mod tests;

use crate::compile::{Compiled, ScopeId};
use crate::graph::{Graph, NodeId, Symbols};
use crate::limits::{LimitReached, Limits};
use crate::tuning::Tuning;
use machine::execute::{begin, end, find, find_in, next_match};
use machine::query::{Goal, Halt, Mode};
use machine::stacks::Machine;
use shortcuts::{AllShortcuts, Cursor, live};
use simple::Stop;

pub(crate) use found::{Bindings, Found};

pub(crate) type Match<'a> = machine::stacks::Match<'a, Cursor>;

pub(crate) struct Matcher<'r> {
    machine: Machine<'r, Cursor>,
    shortcuts: AllShortcuts,
    tuning: Tuning,
    bindings: Box<Bindings>,
    /// For each simple rule, how far it is into its savings.
    debts: Vec<u32>,
}

impl<'r> Matcher<'r> {
    /// `symbols` has those of every graph that it will match.
    pub(crate) fn new(
        rules: &'r Compiled,
        symbols: &Symbols,
        limits: Limits,
        tuning: Tuning,
        graph: Graph,
    ) -> Self {
        Self {
            machine: Machine::new(rules, symbols, limits, graph),
            shortcuts: AllShortcuts::new(rules, tuning),
            tuning,
            bindings: Box::default(),
            debts: vec![0; rules.outermost.len()],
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
        self.debts.fill(0);
    }

    /// Calls `visit` with matches that between them give every successor by `rule` in these membranes.
    pub(crate) fn for_each_match<E: From<LimitReached>>(
        &mut self,
        rule: usize,
        membranes: impl Iterator<Item = NodeId>,
        mut visit: impl FnMut(&Graph, Found<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let rules = self.machine.rules;
        let ways = match &rules.ways[rule][..] {
            ways @ [_, ..] if self.tuning.splits => ways,
            _ => std::slice::from_ref(&rules.outermost[rule]),
        };
        self.machine.work = 0;
        for membrane in membranes {
            match self
                .simple(rule)
                .map(|simple| self.list_simply(simple, membrane, &mut visit))
            {
                Some(Ok(())) => {}
                Some(Err(Stop::Told(error))) => return Err(error),
                Some(Err(Stop::GaveUp)) | None => {
                    for &way in ways {
                        self.list(way, membrane, &mut visit)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn list<E: From<LimitReached>>(
        &mut self,
        scope: ScopeId,
        membrane: NodeId,
        mut visit: impl FnMut(&Graph, Found<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let Self {
            machine, shortcuts, ..
        } = self;
        machine.check_work().map_err(Halt::into_limit)?;
        machine.site = membrane;
        let mut query = begin(
            machine,
            shortcuts,
            Goal::Scope { scope, owner: None },
            Mode::Thorough,
        );
        let outcome = loop {
            match next_match(machine, shortcuts, &mut query) {
                Ok(true) => machine.work += (machine.graph.size() + machine.frames.len()) as u64,
                Ok(false) => break Ok(()),
                Err(halt) => break Err(halt.into_limit().into()),
            }
            let (remainder, found) = machine.found();
            if let failure @ Err(_) = visit(remainder, Found::Frames(found)) {
                break failure;
            }
        };
        end(machine, shortcuts, query);
        outcome
    }

    /// Is there a match of `rule` that `wanted` accepts? It must accept all that have an effect.
    pub(crate) fn has_match(
        &mut self,
        rule: usize,
        membrane: NodeId,
        wanted: impl Fn(Found<'_>) -> bool,
    ) -> Result<bool, LimitReached> {
        if let Some(simple) = self.simple(rule)
            && let Some(is_found) = self.find_simply(simple, membrane)
        {
            return Ok(is_found && wanted(Found::Simple(simple, &self.bindings)));
        }
        let goal = self.turn_to(rule, membrane);
        let Self {
            machine, shortcuts, ..
        } = self;
        let wanted = |found: Match<'_>| wanted(Found::Frames(found));
        let found = find(machine, shortcuts, goal, &wanted).map_err(Halt::into_limit)?;
        let ended = found.map(|query| end(machine, shortcuts, query));
        Ok(ended.is_some())
    }

    /// Finds one match of `rule` that has an effect, and lets `rewrite` use it up. If that fails, it
    /// must not have changed the graph.
    #[inline(always)]
    pub(crate) fn take_match(
        &mut self,
        rule: usize,
        membrane: NodeId,
        at_random: bool,
        rewrite: impl FnOnce(&mut Graph, Found<'_>) -> Result<(), LimitReached>,
    ) -> Result<bool, LimitReached> {
        let simple = self.simple(rule).filter(|_| !at_random);
        match simple.and_then(|simple| Some((simple, self.find_simply(simple, membrane)?))) {
            None => self.take_by_machine(rule, membrane, at_random, rewrite),
            Some((_, false)) => Ok(false),
            Some((simple, true)) => {
                rewrite(
                    &mut self.machine.graph,
                    Found::Simple(simple, &self.bindings),
                )?;
                if !self.shortcuts.indexes.is_empty() {
                    for &node in &self.bindings.seats.0[1..simple.pattern.seats] {
                        self.shortcuts.indexes.refile(&self.machine, node);
                    }
                }
                Ok(true)
            }
        }
    }

    #[inline(never)]
    fn take_by_machine(
        &mut self,
        rule: usize,
        membrane: NodeId,
        at_random: bool,
        rewrite: impl FnOnce(&mut Graph, Found<'_>) -> Result<(), LimitReached>,
    ) -> Result<bool, LimitReached> {
        let (goal, rules) = (self.turn_to(rule, membrane), self.machine.rules);
        let Self {
            machine, shortcuts, ..
        } = self;
        let wanted = |found: Match<'_>| Found::Frames(found).has_effect(rules);
        let mut found = Ok(None);
        if at_random {
            found = find_in(machine, shortcuts, goal, Mode::Random, &wanted);
        }
        if matches!(found, Ok(None) | Err(Halt::GaveUp)) {
            found = find(machine, shortcuts, goal, &wanted);
        }
        let Some(query) = found.map_err(Halt::into_limit)? else {
            return Ok(false);
        };
        let (graph, found) = machine.found();
        let rewritten = rewrite(graph, Found::Frames(found));
        if rewritten.is_ok() {
            if !shortcuts.indexes.is_empty() {
                for node in Vec::from_iter(machine.found().1.taken()) {
                    shortcuts.indexes.refile(machine, node);
                }
            }
            machine.consume_match();
        }
        end(machine, shortcuts, query);
        rewritten.map(|()| true)
    }

    /// Lets [`Matcher::take_match`] choose at random.
    pub(crate) fn set_random(&mut self, random: fastrand::Rng) {
        self.shortcuts.chance.seed(random);
    }

    /// From now on a rule gets live sets when the machine is first asked about it. Every later change to the graph must be told to [`Matcher::refresh`].
    pub(crate) fn keep_live_sets(&mut self) {
        let Self {
            machine, shortcuts, ..
        } = self;
        shortcuts.indexes.forget_graph();
        shortcuts.live.start(machine.rules);
    }

    /// Has it live sets or indexes?
    #[inline]
    pub(crate) fn needs_refreshing(&self) -> bool {
        self.shortcuts.live.keeps_any() || !self.shortcuts.indexes.is_empty()
    }

    /// Has the membrane nodes enough, by their symbols, for the rule's head?
    #[inline]
    pub(crate) fn is_supplied(&self, rule: usize, membrane: NodeId) -> bool {
        let Machine { rules, graph, .. } = &self.machine;
        self.shortcuts
            .look_ahead
            .is_supplied_in(graph, &rules[rules.outermost[rule]], membrane)
    }

    /// False if the live sets or the symbols rule a match out. A solitary rule is as quick to try as to ask about.
    #[inline(always)]
    pub(crate) fn may_match(&self, rule: usize, membrane: NodeId) -> bool {
        let (rules, live) = (self.machine.rules, &self.shortcuts.live);
        let is_dormant = || live.keeps(rule) && live.is_dormant(&rules[rules.outermost[rule]]);
        self.simple(rule)
            .is_some_and(|simple| simple.pattern.is_solitary)
            || !is_dormant() && self.is_supplied(rule, membrane)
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
        (self.machine.work, self.machine.site) = (0, membrane);
        let Machine { rules, graph, .. } = &self.machine;
        self.shortcuts.live.keep(rules, graph, rule);
        let mut scope = rules.outermost[rule];
        if let Some(turns @ [_, ..]) = rules.turns.get(rule).map(Vec::as_slice) {
            let roots = |&scope: &ScopeId| {
                let scope = &rules[scope];
                graph.list(membrane, scope[scope.root()].symbol).len
            };
            // A turn has no live sets, so it must have far fewer roots.
            let pays = |turn: &&ScopeId| {
                self.tuning.indexes
                    && roots(&scope) > self.tuning.long_list.max(1).saturating_mul(roots(turn))
            };
            scope = *turns
                .iter()
                .min_by_key(|turn| roots(turn))
                .filter(pays)
                .unwrap_or(&scope);
        }
        Goal::Scope { scope, owner: None }
    }
}
