//! Rewrites one graph in place, inner membranes first. A run is made of such steps, and so is the work
//! of zero-step and initial rules.

mod agenda;
#[cfg(test)]
mod tests;

use crate::compile::{Compiled, Phase};
use crate::engine::Settings;
use crate::graph::{Graph, NodeId, Symbol, Symbols};
use crate::limits::LimitReached;
use crate::matcher::{Found, Matcher};
use crate::observer::Observer;
use crate::rewrite::Rewriter;
use agenda::Agenda;

pub(crate) struct Driver<'r> {
    rules: &'r Compiled,
    max_zero_steps: u64,
    has_zero_steps: bool,
    asks_stability: bool,
    matcher: Matcher<'r>,
    rewriter: Rewriter<'r>,
    pub(crate) observer: Observer,
    /// The nodes that have changed since the agendas and the live sets were told.
    changed: Vec<NodeId>,
    /// How many zero-steps and initial steps it has taken, and a bit for each of their rules, modulo 64.
    pub(crate) zero_steps: u64,
    pub(crate) zero_step_rules: u64,
    /// By phase.
    lanes: [Lane; 3],
    /// The phase whose `order` is still that of this membrane.
    ordered: Option<(Phase, NodeId)>,
    random: Option<fastrand::Rng>,
}

/// Where one phase stands.
struct Lane {
    /// `None` if its rules act at the top level alone.
    agenda: Option<Agenda>,
    /// The membrane of its last step, where the search for the next begins.
    membrane: NodeId,
    /// The rules of that membrane, in the order in which they are tried.
    order: Vec<usize>,
}

/// What to do with a match.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    Take,
    Look,
    /// As `Look`, where it is known of all membranes below whether they are stable.
    Judge,
}

/// Takes from every membrane these tokens of initial rules and their histories.
pub(crate) fn drop_initial_rules(graph: &mut Graph, initial: &[Symbol]) {
    for membrane in Vec::from_iter(graph.membranes().chain([NodeId::TOP])) {
        for &symbol in initial {
            graph.drop_held(membrane, symbol);
        }
    }
    graph.settle_hyperlinks();
}

impl<'r> Driver<'r> {
    /// `symbols` has those of every graph that it will rewrite.
    pub(crate) fn new(rules: &'r Compiled, symbols: &Symbols, settings: &Settings) -> Self {
        let graph = Graph::new(symbols);
        let lanes = [Phase::Steps, Phase::ZeroSteps, Phase::Initial].map(|phase| {
            let mut order = Vec::new();
            rules
                .placements
                .acting(&graph, NodeId::TOP, phase, &mut order);
            Lane {
                agenda: rules.placements.has_local(phase).then(Agenda::default),
                membrane: NodeId::TOP,
                order,
            }
        });
        Self {
            rules,
            max_zero_steps: settings.limits.max_zero_steps,
            has_zero_steps: rules.placements.has(Phase::ZeroSteps),
            asks_stability: rules.asks_stability(),
            matcher: Matcher::new(rules, symbols, settings.limits, settings.tuning, graph),
            rewriter: Rewriter::new(rules, symbols, settings.limits),
            observer: Observer::new(rules, settings.slim_note.as_ref()),
            changed: Vec::new(),
            zero_steps: 0,
            zero_step_rules: 0,
            lanes,
            ordered: None,
            random: None,
        }
    }

    pub(crate) fn graph(&self) -> &Graph {
        self.matcher.graph()
    }

    /// Takes an initial process for good, and applies its initial and zero-step rules.
    pub(crate) fn start(&mut self, graph: Graph) -> Result<(), LimitReached> {
        self.adopt(graph)?;
        self.take_initial_steps()
    }

    /// Takes a graph for good, and applies its zero-step rules.
    pub(crate) fn adopt(&mut self, mut graph: Graph) -> Result<(), LimitReached> {
        let placements = &self.rules.placements;
        graph.drop_tokens(NodeId::TOP, |token| placements.is_global(token));
        if placements.initial_symbols(&graph).is_empty() {
            self.lanes[Phase::Initial as usize].agenda = None;
        }
        // A list begins with its latest node, and a run reads best from left to right.
        graph.reverse_lists();
        self.matcher.swap_graph(&mut graph);
        self.look_afresh();
        self.take_zero_steps()
    }

    fn take_initial_steps(&mut self) -> Result<(), LimitReached> {
        let initial = self.rules.placements.initial_symbols(self.graph());
        if initial.is_empty() {
            return Ok(());
        }
        self.exhaust(Phase::Initial)?;
        drop_initial_rules(self.matcher.graph_mut(), &initial);
        self.lanes[Phase::Initial as usize].agenda = None;
        self.look_afresh();
        self.take_zero_steps()
    }

    /// The graph that [`Driver::start`] took, as it now stands.
    pub(crate) fn into_graph(mut self) -> Graph {
        std::mem::take(self.matcher.graph_mut())
    }

    /// Makes later steps choose at random. Zero-step rules never do.
    pub(crate) fn set_seed(&mut self, seed: u64) {
        let mut random = fastrand::Rng::with_seed(seed);
        self.matcher.set_random(random.fork());
        self.random = Some(random);
    }

    /// Takes one step but for its zero-step rules, and returns the number of its rule.
    #[inline]
    pub(crate) fn step(&mut self) -> Result<Option<usize>, LimitReached> {
        self.advance(Phase::Steps, Aim::Take)
    }

    #[inline]
    pub(crate) fn take_zero_steps(&mut self) -> Result<(), LimitReached> {
        match self.has_zero_steps {
            true => self.exhaust(Phase::ZeroSteps),
            false => Ok(()),
        }
    }

    pub(crate) fn can_step(&mut self) -> Result<bool, LimitReached> {
        Ok(self.advance(Phase::Steps, Aim::Look)?.is_some())
    }

    /// Applies the zero-step rules to a borrowed graph, to which none applied before a step in
    /// `membrane` changed these nodes.
    pub(crate) fn finish_step(
        &mut self,
        graph: &mut Graph,
        membrane: NodeId,
        changed: &[NodeId],
        observer: &mut Observer,
    ) -> Result<(), LimitReached> {
        self.matcher.swap_graph(graph);
        std::mem::swap(observer, &mut self.observer);
        self.forget();
        if self.asks_stability {
            self.wake_all(Phase::Steps);
        }
        self.changed.extend(changed);
        self.tell_around(membrane);
        let outcome = self.exhaust(Phase::ZeroSteps);
        self.matcher.swap_graph(graph);
        std::mem::swap(observer, &mut self.observer);
        outcome
    }

    fn forget(&mut self) {
        self.ordered = None;
        self.changed.clear();
        for lane in &mut self.lanes {
            lane.membrane = NodeId::TOP;
            lane.agenda.iter_mut().for_each(Agenda::clear);
        }
    }

    /// Starts the agendas and the live sets from the graph as it is.
    fn look_afresh(&mut self) {
        self.forget();
        for phase in [Phase::Steps, Phase::ZeroSteps, Phase::Initial] {
            self.wake_all(phase);
        }
        self.matcher.keep_live_sets();
    }

    fn wake_all(&mut self, phase: Phase) {
        let Some(agenda) = &mut self.lanes[phase as usize].agenda else {
            return;
        };
        let graph = self.matcher.graph_mut();
        // The last to wake is the first to be tried, and a run reads best from left to right.
        for membrane in Vec::from_iter(graph.membranes()).into_iter().rev() {
            agenda.wake(graph, membrane, |_| {});
            if phase == Phase::Steps {
                graph.set_stable(membrane, false);
            }
        }
    }

    #[inline(never)]
    fn exhaust(&mut self, phase: Phase) -> Result<(), LimitReached> {
        let mut count = 0;
        while let Some(rule) = self.advance(phase, Aim::Take)? {
            count += 1;
            self.zero_steps += 1;
            self.zero_step_rules |= 1 << (rule % 64);
            if count > self.max_zero_steps {
                return Err(LimitReached::ZeroSteps(self.max_zero_steps));
            }
            // A step further out may have taken away the membrane in which another phase stands.
            let here = self.lanes[phase as usize].membrane;
            for lane in self.lanes.iter_mut().filter(|lane| lane.membrane != here) {
                lane.membrane = NodeId::TOP;
            }
            if phase == Phase::Initial {
                self.take_zero_steps()?;
            }
        }
        Ok(())
    }

    /// Finds a rule that applies, and puts the membranes on the way to sleep that have none.
    #[inline]
    fn advance(&mut self, phase: Phase, aim: Aim) -> Result<Option<usize>, LimitReached> {
        self.catch_up()?;
        let at_random = self.random.is_some() && (phase, aim) == (Phase::Steps, Aim::Take);
        let mut membrane = if at_random {
            NodeId::TOP
        } else {
            self.lanes[phase as usize].membrane
        };
        loop {
            let mut random = self.random.as_mut().filter(|_| at_random);
            let agenda = self.lanes[phase as usize].agenda.as_mut();
            let inner = agenda.and_then(|agenda| {
                agenda.awake_child(self.matcher.graph(), membrane, random.as_deref_mut())
            });
            let tries_here = inner
                .is_none_or(|(_, count)| random.is_some_and(|random| random.usize(..=count) == 0));
            if tries_here && let Some(rule) = self.try_rules(phase, membrane, aim, at_random)? {
                self.lanes[phase as usize].membrane = membrane;
                return Ok(Some(rule));
            }
            membrane = match inner {
                Some((child, _)) => child,
                None if membrane == NodeId::TOP => {
                    self.lanes[phase as usize].membrane = membrane;
                    return Ok(None);
                }
                None => {
                    self.put_to_sleep(phase, membrane)?;
                    self.graph().parent(membrane)
                }
            };
        }
    }

    /// The first rule that applies in this very membrane.
    #[inline]
    fn try_rules(
        &mut self,
        phase: Phase,
        membrane: NodeId,
        aim: Aim,
        at_random: bool,
    ) -> Result<Option<usize>, LimitReached> {
        let (rules, lane) = (self.rules, phase as usize);
        let mut order = std::mem::take(&mut self.lanes[lane].order);
        if self.lanes[lane].agenda.is_some() && self.ordered.take() != Some((phase, membrane)) {
            rules
                .placements
                .acting(self.graph(), membrane, phase, &mut order);
        }
        let mut outcome = Ok(None);
        for position in 0..order.len() {
            if let Some(random) = self.random.as_mut().filter(|_| at_random) {
                let other = random.usize(position..order.len());
                order.swap(position, other);
            }
            let rule = order[position];
            match self.try_rule(rule, phase, membrane, aim, at_random) {
                Ok(false) => continue,
                applies => outcome = applies.map(|_| Some(rule)),
            }
            break;
        }
        self.lanes[lane].order = order;
        let keeps_rules = !matches!(outcome, Ok(Some(rule)) if rules.simple[rule].is_none());
        self.ordered = keeps_rules.then_some((phase, membrane));
        outcome
    }

    #[inline(always)]
    fn try_rule(
        &mut self,
        rule: usize,
        phase: Phase,
        membrane: NodeId,
        aim: Aim,
        at_random: bool,
    ) -> Result<bool, LimitReached> {
        let (rules, traits) = (self.rules, &self.rules.traits[rule]);
        // An awake membrane may be stable. That only puts off an ordinary step that needs it to be.
        if traits.asks_stability
            && aim != Aim::Judge
            && (phase != Phase::Steps || traits.denies_stability)
        {
            self.judge_below(membrane)?;
        }
        if !self.matcher.may_match(rule, membrane) {
            return Ok(false);
        }
        if aim != Aim::Take {
            return self
                .matcher
                .has_match(rule, membrane, |found| found.has_effect(rules));
        }
        self.rewriter.tells_atoms = self.matcher.needs_refreshing();
        let rewrite = |graph: &mut Graph, found: Found<'_>| {
            self.observer.see(rules, graph, rule, found);
            self.rewriter
                .apply(graph, found, |node| self.changed.push(node))
        };
        let is_taken = self
            .matcher
            .take_match(rule, membrane, at_random, rewrite)?;
        if is_taken && !self.tells_on_leaving(phase) {
            self.tell_around(membrane);
        }
        Ok(is_taken)
    }

    /// Leaves awake below a membrane only those in or below which an ordinary rule does apply.
    #[inline(never)]
    fn judge_below(&mut self, membrane: NodeId) -> Result<(), LimitReached> {
        let steps = Phase::Steps as usize;
        let awake = self.lanes[steps]
            .agenda
            .as_ref()
            .map(|agenda| agenda.awake_below(self.graph(), membrane));
        for membrane in awake.into_iter().flatten().rev() {
            let agenda = self.lanes[steps].agenda.as_mut();
            if agenda
                .and_then(|agenda| agenda.awake_child(self.matcher.graph(), membrane, None))
                .is_none()
                && self
                    .try_rules(Phase::Steps, membrane, Aim::Judge, false)?
                    .is_none()
            {
                self.put_to_sleep(Phase::Steps, membrane)?;
            }
        }
        Ok(())
    }

    fn put_to_sleep(&mut self, phase: Phase, membrane: NodeId) -> Result<(), LimitReached> {
        if let Some(agenda) = &mut self.lanes[phase as usize].agenda {
            agenda.sleep(membrane);
        }
        let is_judged = phase == Phase::Steps && self.asks_stability;
        if is_judged {
            self.matcher.graph_mut().set_stable(membrane, true);
        }
        if is_judged || self.tells_on_leaving(phase) {
            self.tell_around(membrane);
            self.tell_live_sets()?;
        }
        Ok(())
    }

    /// Is no rule around a membrane tried before that is asleep? Its steps can then be told of at once.
    #[inline]
    fn tells_on_leaving(&self, phase: Phase) -> bool {
        phase == Phase::Steps && !self.has_zero_steps && self.random.is_none()
    }

    /// A change in a membrane may complete a match of any head that reaches down to it.
    #[inline]
    fn tell_around(&mut self, membrane: NodeId) {
        let around = self.matcher.graph().outwards(membrane, NodeId::TOP);
        self.changed.extend(around.take(self.rules.depth + 1));
    }

    #[inline]
    fn catch_up(&mut self) -> Result<(), LimitReached> {
        if !self.changed.is_empty() && self.lanes.iter().any(|lane| lane.agenda.is_some()) {
            self.tell_agendas();
        }
        self.tell_live_sets()
    }

    fn tell_agendas(&mut self) {
        let graph = self.matcher.graph();
        self.changed
            .retain(|&node| graph.is_attached(node) && graph.is_in_process(node));
        let mut restless = Vec::new();
        for (index, lane) in self.lanes.iter_mut().enumerate() {
            let Some(agenda) = &mut lane.agenda else {
                continue;
            };
            let is_watched = self.asks_stability && index == Phase::Steps as usize;
            for &node in &self.changed {
                let membrane = if graph.is_membrane(node) {
                    node
                } else {
                    graph.parent(node)
                };
                // A new membrane may have the id, and the place, of one that was awake.
                restless.extend(is_watched.then_some(membrane));
                agenda.wake(graph, membrane, |woken| {
                    restless.extend(is_watched.then_some(woken))
                });
            }
        }
        for membrane in restless {
            if self.graph().is_stable(membrane) {
                self.matcher.graph_mut().set_stable(membrane, false);
                self.tell_around(membrane);
            }
        }
    }

    #[inline(always)]
    fn tell_live_sets(&mut self) -> Result<(), LimitReached> {
        let refreshed = match self.matcher.needs_refreshing() {
            true => self.matcher.refresh(&self.changed),
            false => Ok(()),
        };
        self.changed.clear();
        refreshed
    }
}
