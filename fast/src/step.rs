//! All successors of one process.

use std::ops::ControlFlow;

use hashbrown::HashSet;
use qlmntal_spec::{Process, Successor};

use crate::beyond_slim::Watch;
use crate::canon::{Allowance, Encoder};
use crate::compile::{Phase, RuleSet, Slot};
use crate::drive::Driver;
use crate::engine::{Engine, Settings};
use crate::graph::{Graph, NodeId, Symbols};
use crate::limits::LimitReached;
use crate::matcher::{Matcher, any_match, has_effect};
use crate::rewrite::Rewriter;

/// Produces successor graphs, and keeps its memory from one graph to the next.
pub(crate) struct Stepper<'r> {
    rules: &'r RuleSet,
    matcher: Matcher<'r>,
    rewriter: Rewriter<'r>,
    watch: Watch,
    successor: Graph,
    /// For each rule, the membranes of the present graph in which it acts.
    sites: Vec<Vec<NodeId>>,
    has_local_rules: bool,
    /// One finds the stable membranes and one applies zero-step rules, where rules need them.
    judge: Option<Box<Driver<'r>>>,
    finisher: Option<Box<Driver<'r>>>,
    changed: Vec<NodeId>,
}

impl<'r> Stepper<'r> {
    pub(crate) fn new(rules: &'r RuleSet, symbols: &Symbols, settings: Settings) -> Self {
        let driver = || Box::new(Driver::new(rules, symbols, settings));
        let has_local_rules = rules.placements.has_local(Phase::Steps);
        let mut stepper = Self {
            rules,
            matcher: Matcher::new(
                rules,
                symbols,
                settings.limits,
                settings.tuning,
                Graph::default(),
            ),
            rewriter: Rewriter::new(rules, symbols, settings.limits),
            watch: Watch::new(rules, settings.watches_slim),
            successor: Graph::default(),
            sites: vec![Vec::new(); rules.placements.len()],
            has_local_rules,
            judge: (has_local_rules && rules.asks_stability()).then(driver),
            finisher: rules.placements.has(Phase::ZeroSteps).then(driver),
            changed: Vec::new(),
        };
        stepper.find_sites(&Graph::new(symbols));
        stepper
    }

    /// Must come before anything is asked about a graph.
    #[inline]
    pub(crate) fn turn_to(&mut self, graph: &mut Graph) -> Result<(), LimitReached> {
        if self.has_local_rules {
            self.find_sites(graph);
        }
        self.judge
            .as_mut()
            .map_or(Ok(()), |judge| judge.mark_stable(graph))
    }

    fn find_sites(&mut self, graph: &Graph) {
        self.sites.iter_mut().for_each(Vec::clear);
        let mut acting = Vec::new();
        for membrane in std::iter::once(NodeId::TOP).chain(graph.membranes()) {
            self.rules
                .placements
                .acting(graph, membrane, Phase::Steps, &mut acting);
            acting
                .iter()
                .for_each(|&rule| self.sites[rule].push(membrane));
        }
    }

    /// Shows `visit` every successor of `graph` by one rule, some perhaps more than once. The nodes
    /// that the rule leaves alone keep their ids. The flag says that the step is vacuous.
    pub(crate) fn for_each_successor(
        &mut self,
        rule: usize,
        graph: &mut Graph,
        mut visit: impl FnMut(&Graph, bool) -> ControlFlow<()>,
    ) -> Result<(), LimitReached> {
        let (rules, mut rewritten) = (self.rules, Ok(()));
        self.matcher.swap_graph(graph);
        let matched = self
            .matcher
            .for_each_match(rule, &self.sites[rule], |remainder, found| {
                self.watch.see(rules, remainder, found);
                // A flat copy is cheaper than the canonical form that follows, and leaves nothing to undo.
                self.successor.clone_from(remainder);
                rewritten = match &mut self.finisher {
                    None => self.rewriter.apply(&mut self.successor, found, |_| {}),
                    Some(finisher) => {
                        let frame = &found.frames[0];
                        let membrane = found.nodes(frame, &rules[frame.scope])[Slot::TOP.index()];
                        self.changed.clear();
                        (self
                            .rewriter
                            .apply(&mut self.successor, found, |node| self.changed.push(node)))
                        .and_then(|()| {
                            finisher.finish_step(&mut self.successor, membrane, &self.changed)
                        })
                    }
                };
                if rewritten.is_ok() {
                    visit(&self.successor, !has_effect(rules)(found))
                } else {
                    ControlFlow::Break(())
                }
            });
        self.matcher.swap_graph(graph);
        matched.and(rewritten)
    }

    /// Does this rule match at the top level of `graph`?
    pub(crate) fn matches(&mut self, rule: usize, graph: &mut Graph) -> Result<bool, LimitReached> {
        self.matcher.swap_graph(graph);
        let matched = self.matcher.has_match(rule, NodeId::TOP, any_match);
        self.matcher.swap_graph(graph);
        matched
    }

    /// The rule of a step that SLIM would not take, among those since the last call.
    #[inline]
    pub(crate) fn take_rule_beyond_slim(&mut self) -> Option<usize> {
        let zero_step = self
            .finisher
            .as_mut()
            .and_then(|finisher| finisher.watch.rule.take());
        self.watch.rule.take().or(zero_step)
    }
}

/// A process after its initial and zero-step rules.
pub(crate) struct Start {
    pub(crate) graph: Graph,
    /// The limit at which they were left half done.
    pub(crate) limit: Option<LimitReached>,
    pub(crate) rule_beyond_slim: Option<usize>,
}

impl Start {
    pub(crate) fn new(
        rules: &RuleSet,
        symbols: &Symbols,
        settings: Settings,
        mut graph: Graph,
    ) -> Self {
        let placements = &rules.placements;
        if !placements.has(Phase::Initial) && !placements.has(Phase::ZeroSteps) {
            graph.drop_tokens(NodeId::TOP, |token| placements.is_global(token));
            return Self {
                graph,
                limit: None,
                rule_beyond_slim: None,
            };
        }
        let mut driver = Driver::new(rules, symbols, settings);
        Self {
            limit: driver.start(graph).err(),
            rule_beyond_slim: driver.watch.rule,
            graph: driver.into_graph(),
        }
    }
}

impl Engine {
    /// The successors of `process`, once for each rule and congruence class, in the order of the rules.
    /// Its initial and zero-step rules are applied first.
    pub fn step(&self, process: &Process) -> Result<Vec<Successor>, LimitReached> {
        self.step_watched(process).map(|(successors, _)| successors)
    }

    /// As [`Engine::step`], with the rule of a step that SLIM would not take, if the engine is
    /// [watching](Engine::watching_slim).
    #[doc(hidden)]
    pub fn step_watched(
        &self,
        process: &Process,
    ) -> Result<(Vec<Successor>, Option<usize>), LimitReached> {
        let (mut symbols, Settings { limits, tuning, .. }) =
            (self.rule_set.symbols.clone(), self.settings);
        let graph = Graph::from_process(process, &mut symbols);
        let Start {
            mut graph,
            limit,
            rule_beyond_slim,
        } = Start::new(&self.rule_set, &symbols, self.settings, graph);
        limit.map_or(Ok(()), Err)?;
        let mut stepper = Stepper::new(&self.rule_set, &symbols, self.settings);
        stepper.turn_to(&mut graph)?;
        let mut encoder = Encoder::new(tuning);
        let mut successors: Vec<Successor> = Vec::new();
        let mut total_size = 0;
        for rule in 0..self.rules.len() {
            let mut seen = HashSet::<Box<[u8]>>::new();
            let allowance = &mut Allowance::new(limits.max_work);
            let mut add = |successor: &Graph| {
                // A rule with a single match, as most large steps are, needs no canonical form.
                if let Some(first) = successors.last().filter(|last| last.rule == rule) {
                    if seen.is_empty() {
                        let first = Graph::from_process(&first.process, &mut symbols);
                        seen.insert(encoder.encode(&first, allowance)?.into());
                    }
                    if !seen.insert(encoder.encode(successor, allowance)?.into()) {
                        return Ok(());
                    }
                }
                total_size += successor.size();
                limits.admit_successor(successors.len() + 1, total_size)?;
                successors.push(Successor {
                    rule,
                    process: successor.to_process(&symbols),
                });
                Ok(())
            };
            let mut within_limits = Ok(());
            stepper.for_each_successor(rule, &mut graph, |successor, _| {
                within_limits = add(successor);
                match within_limits {
                    Ok(()) => ControlFlow::Continue(()),
                    Err(_) => ControlFlow::Break(()),
                }
            })?;
            within_limits?;
        }
        Ok((
            successors,
            rule_beyond_slim.or(stepper.take_rule_beyond_slim()),
        ))
    }
}
