//! All successors of one process.

use hashbrown::HashSet;
use qlmntal_spec::{Process, Successor};

use crate::canon::{Allowance, Decoder, Encoder};
use crate::compile::{Compiled, Phase, Slot};
use crate::drive::Driver;
use crate::engine::{Engine, Settings};
use crate::graph::{Graph, NodeId, Symbols};
use crate::limits::LimitReached;
use crate::matcher::{Found, Matcher};
use crate::observer::{Observer, Taken};
use crate::rewrite::Rewriter;
use crate::sites::Sites;

/// Produces successor graphs, and keeps its memory from one graph to the next.
pub(crate) struct Stepper<'r> {
    rules: &'r Compiled,
    max_work: u64,
    matcher: Matcher<'r>,
    rewriter: Rewriter<'r>,
    pub(crate) observer: Observer,
    successor: Graph,
    sites: Sites<'r>,
    /// Applies zero-step rules, if there are any.
    finisher: Option<Box<Driver<'r>>>,
    changed: Vec<NodeId>,
    zero_step_pairs: u64,
}

/// A successor, some perhaps more than once. The nodes that its rule leaves alone keep their ids, and
/// its journal has the others.
pub(crate) struct Step<'a> {
    pub(crate) rule: usize,
    pub(crate) graph: &'a mut Graph,
    pub(crate) is_vacuous: bool,
    pub(crate) found: Found<'a>,
    /// What it and its zero-steps have matched, if the observer keeps that.
    pub(crate) taken: Option<Taken>,
    /// For the canonical forms of this rule's successors.
    pub(crate) allowance: &'a mut Allowance,
}

impl<'r> Stepper<'r> {
    pub(crate) fn new(rules: &'r Compiled, symbols: &Symbols, settings: &Settings) -> Self {
        let Settings { limits, tuning, .. } = *settings;
        let driver = || Box::new(Driver::new(rules, symbols, settings));
        Self {
            rules,
            max_work: limits.max_work,
            matcher: Matcher::new(rules, symbols, limits, tuning, Graph::new(symbols)),
            rewriter: Rewriter::new(rules, symbols, limits),
            observer: Observer::new(rules, settings.slim_note.as_ref()),
            successor: Graph::default(),
            sites: Sites::new(rules),
            finisher: rules.placements.has(Phase::ZeroSteps).then(driver),
            changed: Vec::new(),
            zero_step_pairs: 0,
        }
    }

    /// Lets `fill` make the graph that it is asked about from now on.
    #[inline]
    pub(crate) fn turn_to(&mut self, fill: impl FnOnce(&mut Graph)) -> Result<(), LimitReached> {
        fill(self.matcher.graph_mut());
        self.matcher.forget_graph();
        self.sites.survey(&mut self.matcher)
    }

    /// Leaves out the steps of other rules, until it turns to another graph.
    pub(crate) fn keep_only(&mut self, rule: usize) {
        self.sites.keep_only(rule);
    }

    pub(crate) fn graph(&self) -> &Graph {
        self.matcher.graph()
    }

    /// Shows `visit` every successor, in the order of the rules.
    pub(crate) fn for_each_successor<E: From<LimitReached>>(
        &mut self,
        mut visit: impl FnMut(Step<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let rules = self.rules;
        for (rule, membranes) in self.sites.by_rule() {
            let allowance = &mut Allowance::new(self.max_work);
            self.matcher
                .for_each_match(rule, membranes, |remainder, found| {
                    self.observer.see(rules, remainder, rule, found);
                    // A flat copy is cheap, and leaves nothing to undo.
                    let graph = &mut self.successor;
                    graph.clone_from(remainder);
                    graph.start_journal();
                    if let Some(finisher) = &mut self.finisher {
                        let root = found.frames(rules).next();
                        let membrane = root.map_or(NodeId::TOP, |(_, slots)| slots.node(Slot::TOP));
                        self.changed.clear();
                        self.rewriter
                            .apply(graph, found, |node| self.changed.push(node))?;
                        finisher.finish_step(graph, membrane, &self.changed, &mut self.observer)?;
                        let applied = std::mem::take(&mut finisher.zero_step_rules);
                        self.zero_step_pairs |= applied.rotate_left(rule as u32 * 7);
                    } else {
                        self.rewriter.apply(graph, found, |_| {})?;
                    }
                    let is_vacuous = !found.has_effect(rules);
                    visit(Step {
                        rule,
                        graph,
                        is_vacuous,
                        found,
                        taken: self.observer.taken.as_mut().map(std::mem::take),
                        allowance,
                    })
                })?;
        }
        Ok(())
    }

    /// A bit for each rule of a step with each zero-step rule that it has set off, since the last call.
    pub(crate) fn take_zero_step_pairs(&mut self) -> u64 {
        std::mem::take(&mut self.zero_step_pairs)
    }
}

/// A process after its initial and zero-step rules.
pub(crate) struct Start {
    pub(crate) graph: Graph,
    /// The limit at which they were left half done.
    pub(crate) limit: Option<LimitReached>,
}

impl Start {
    pub(crate) fn new(
        rules: &Compiled,
        symbols: &Symbols,
        settings: &Settings,
        mut graph: Graph,
    ) -> Self {
        let placements = &rules.placements;
        if !placements.has(Phase::Initial) && !placements.has(Phase::ZeroSteps) {
            graph.drop_tokens(NodeId::TOP, |token| placements.is_global(token));
            return Self { graph, limit: None };
        }
        let mut driver = Driver::new(rules, symbols, settings);
        Self {
            limit: driver.start(graph).err(),
            graph: driver.into_graph(),
        }
    }

    pub(crate) fn finished(self) -> Result<Graph, LimitReached> {
        self.limit.map_or(Ok(self.graph), Err)
    }
}

impl Engine {
    /// The successors of `process`, once for each rule and congruence class, in the order of the rules.
    /// Its initial and zero-step rules are applied first.
    pub fn step(&self, process: &Process) -> Result<Vec<Successor>, LimitReached> {
        let (mut symbols, Settings { limits, tuning, .. }) =
            (self.compiled.symbols.clone(), self.settings.clone());
        let graph = Graph::from_process(process, &mut symbols);
        let mut graph = Start::new(&self.compiled, &symbols, &self.settings, graph).finished()?;
        let mut stepper = Stepper::new(&self.compiled, &symbols, &self.settings);
        let mut encoder = Encoder::new(tuning);
        // The path of zero-steps depends on the order of the nodes, so they get that of a stored state.
        if self.compiled.placements.has(Phase::ZeroSteps) {
            let form = encoder.encode(&graph, &mut Allowance::new(limits.max_work))?;
            Decoder::default().decode(form, &symbols, &mut graph);
        }
        stepper.turn_to(|own| *own = graph)?;
        let mut successors: Vec<Successor> = Vec::new();
        let (mut total_size, mut seen) = (0, HashSet::<Box<[u8]>>::new());
        stepper.for_each_successor(
            |Step {
                 rule,
                 graph,
                 allowance,
                 ..
             }| {
                // A rule with a single match, as most large steps are, needs no canonical form.
                if let Some(first) = successors.last().filter(|last| last.rule == rule) {
                    if seen.is_empty() {
                        let first = Graph::from_process(&first.process, &mut symbols);
                        seen.insert(encoder.encode(&first, allowance)?.into());
                    }
                    if !seen.insert(encoder.encode(graph, allowance)?.into()) {
                        return Ok(());
                    }
                } else {
                    seen.clear();
                }
                total_size += graph.size();
                limits.admit_successor(successors.len() + 1, total_size)?;
                successors.push(Successor {
                    rule,
                    process: graph.to_process(&symbols),
                });
                Ok::<_, LimitReached>(())
            },
        )?;
        Ok(successors)
    }
}
