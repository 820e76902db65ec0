//! Single applications of rules, from one canonical form to others, within an allowance of work.

use std::{
    rc::Rc,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use hashbrown::HashSet;
use qlmntal_spec::Process;

use crate::{
    canon::{Allowance, Decoder, Encoder},
    compile::{Compiled, Phase},
    drive::{self, Driver},
    engine::Settings,
    graph::{Graph, NodeId, Symbols},
    limits::LimitReached,
    matcher::Matcher,
    rewrite::Rewriter,
    sites::Sites,
};

pub(super) type Form = Rc<[u8]>;

/// What it costs to handle a graph at all, in nodes.
const OVERHEAD: usize = 16;

pub(super) struct Chooser<'r> {
    rules: &'r Compiled,
    symbols: &'r Symbols,
    settings: Settings,
    matcher: Matcher<'r>,
    rewriter: Rewriter<'r>,
    sites: Sites<'r>,
    decoder: Decoder,
    meter: Meter<'r>,
}

/// Encodes graphs, and charges for their nodes.
struct Meter<'r> {
    stop: &'r AtomicBool,
    encoder: Encoder,
    allowed: u64,
    spent: u64,
}

impl Meter<'_> {
    fn left(&self) -> u64 {
        self.allowed.saturating_sub(self.spent)
    }

    fn charge(&mut self, work: u64) -> Result<(), LimitReached> {
        self.spent += work;
        match self.spent > self.allowed || self.stop.load(Relaxed) {
            true => Err(LimitReached::Work(self.allowed)),
            false => Ok(()),
        }
    }

    fn form(&mut self, graph: &Graph) -> Result<Form, LimitReached> {
        self.charge((OVERHEAD + graph.size()) as u64)?;
        let allowance = &mut Allowance::new(self.left());
        let form = self.encoder.encode(graph, allowance).map(Form::from);
        form.inspect_err(|_| self.spent = self.allowed)
    }
}

impl<'r> Chooser<'r> {
    pub(super) fn new(
        rules: &'r Compiled,
        symbols: &'r Symbols,
        settings: Settings,
        stop: &'r AtomicBool,
    ) -> Self {
        let Settings { limits, tuning, .. } = settings;
        Self {
            rules,
            symbols,
            settings,
            matcher: Matcher::new(rules, symbols, limits, tuning, Graph::new(symbols)),
            rewriter: Rewriter::new(rules, symbols, limits),
            sites: Sites::new(rules),
            decoder: Decoder::default(),
            meter: Meter {
                stop,
                encoder: Encoder::new(tuning),
                allowed: 0,
                spent: 0,
            },
        }
    }

    pub(super) fn allow(&mut self, work: u64) {
        (self.meter.allowed, self.meter.spent) = (work, 0);
    }

    pub(super) fn allow_at_most(&mut self, work: u64) {
        self.allow(work.min(self.meter.left()));
    }

    pub(super) fn spent(&self) -> u64 {
        self.meter.spent
    }

    pub(super) fn form(&mut self, graph: &Graph) -> Result<Form, LimitReached> {
        self.meter.form(graph)
    }

    pub(super) fn process(&mut self, form: &[u8]) -> Process {
        self.graph(form).to_process(self.symbols)
    }

    /// Where the engine's own path from this form ends, in the phase of the choice.
    pub(super) fn outcome(&mut self, form: &[u8], phase: Phase) -> Result<Form, LimitReached> {
        let (graph, mut settings) = (self.graph(form), self.settings.clone());
        let max_steps = &mut settings.limits.max_zero_steps;
        *max_steps = self.meter.left().min(*max_steps);
        let setup = self.rules.scopes.len() + self.symbols.len() + graph.size();
        let mut driver = Driver::new(self.rules, self.symbols, &settings);
        let ended = match phase {
            Phase::Initial => driver.start(graph),
            Phase::Steps | Phase::ZeroSteps => driver.adopt(graph),
        };
        self.meter.charge(setup as u64 + driver.zero_steps)?;
        ended.and_then(|()| self.meter.form(driver.graph()))
    }

    /// The steps of a state, before their zero-steps.
    pub(super) fn steps(&mut self, state: &[u8]) -> Result<Vec<(usize, Form)>, LimitReached> {
        self.turn_to(state)?;
        let sites = self.sites.by_rule();
        let sites =
            Vec::from_iter(sites.map(|(rule, membranes)| (rule, Vec::from_iter(membranes))));
        let mut results = Vec::new();
        for (rule, membranes) in sites {
            self.apply(rule, &membranes, &mut results)?;
        }
        Ok(distinct(results))
    }

    /// What may come next: a zero-step, or else an initial step, or else the end of the initial rules.
    pub(super) fn zero_steps(
        &mut self,
        form: &[u8],
    ) -> Result<(Phase, Vec<(usize, Form)>), LimitReached> {
        self.turn_to(form)?;
        let results = self.innermost(Phase::ZeroSteps)?;
        let initial = self.rules.placements.initial_symbols(self.matcher.graph());
        if !results.is_empty() || initial.is_empty() {
            return Ok((Phase::ZeroSteps, distinct(results)));
        }
        let mut results = self.innermost(Phase::Initial)?;
        if results.is_empty() {
            let mut graph = self.graph(form);
            drive::drop_initial_rules(&mut graph, &initial);
            // An only alternative is never to blame, so its rule does not matter.
            results.push((0, self.meter.form(&graph)?));
        }
        Ok((Phase::Initial, distinct(results)))
    }

    /// All matches of the first rule that applies, in each membrane below which none does.
    fn innermost(&mut self, phase: Phase) -> Result<Vec<(usize, Form)>, LimitReached> {
        let graph = self.matcher.graph();
        // Zero-steps in membranes that no link joins cannot tell which goes first.
        let one_is_enough = phase == Phase::ZeroSteps && !graph.has_crossing_link();
        let membranes = Vec::from_iter([NodeId::TOP].into_iter().chain(graph.membranes()));
        let mut is_busy = vec![false; graph.id_bound()];
        let (mut results, mut order) = (Vec::new(), Vec::new());
        // A decoded membrane comes after its parent.
        for membrane in membranes.into_iter().rev() {
            let (graph, before) = (self.matcher.graph(), results.len());
            let parent = graph.parent(membrane);
            (self.rules.placements).acting(graph, membrane, phase, &mut order);
            for &rule in &order {
                if !is_busy[membrane.index()] && self.matcher.is_supplied(rule, membrane) {
                    self.apply(rule, &[membrane], &mut results)?;
                    is_busy[membrane.index()] = results.len() > before;
                }
            }
            is_busy[parent.index()] |= is_busy[membrane.index()];
            if one_is_enough && !results.is_empty() {
                break;
            }
        }
        Ok(results)
    }

    /// Adds what each match that has an effect gives.
    fn apply(
        &mut self,
        rule: usize,
        membranes: &[NodeId],
        results: &mut Vec<(usize, Form)>,
    ) -> Result<(), LimitReached> {
        let (mut graph, membranes) = (Graph::default(), membranes.iter().copied());
        self.matcher
            .for_each_match(rule, membranes, |remainder, found| {
                if found.has_effect(self.rules) {
                    graph.clone_from(remainder);
                    self.rewriter.apply(&mut graph, found, |_| {})?;
                    results.push((rule, self.meter.form(&graph)?));
                }
                Ok(())
            })
    }

    fn turn_to(&mut self, form: &[u8]) -> Result<(), LimitReached> {
        let graph = self.matcher.graph_mut();
        self.decoder.decode(form, self.symbols, graph);
        self.meter.charge((OVERHEAD + graph.size()) as u64)?;
        self.matcher.forget_graph();
        self.sites.survey(&mut self.matcher)
    }

    fn graph(&mut self, form: &[u8]) -> Graph {
        let mut graph = Graph::new(self.symbols);
        self.decoder.decode(form, self.symbols, &mut graph);
        graph
    }
}

fn distinct(mut results: Vec<(usize, Form)>) -> Vec<(usize, Form)> {
    let mut seen = HashSet::new();
    results.retain(|(_, form)| seen.insert(form.clone()));
    results
}
