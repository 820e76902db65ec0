//! Asks heads about states.
//!
//! What a head names decides how nodes are numbered and stored, and so the order of steps. The heads
//! therefore have a rule set and a copy of each state to themselves, and no question changes the model.

use qlmntal_spec::Rule;

use super::{
    StateSpace,
    tally::{self, Tally},
};
use crate::{
    Engine,
    canon::Decoder,
    compile::Compiled,
    engine::Settings,
    graph::{Graph, NodeId, Shape, Spelling, Symbols},
    limits::LimitReached,
    matcher::Matcher,
    sites::Sites,
};

/// Heads that are compiled for the states of one exploration.
pub(super) struct Heads {
    /// They come after the program's rules, which a `}/` asks about.
    rules: Compiled,
    symbols: Symbols,
    spelling: Spelling,
    /// By symbol, how many atoms they can tell apart.
    wanted: Vec<u32>,
}

impl Heads {
    /// `symbols` are those of the states.
    pub(super) fn new(engine: &Engine, heads: &[Rule], symbols: &Symbols) -> Self {
        let rules = Compiled::compile(&engine.rules, heads, engine.reading);
        let mut own = rules.symbols.clone();
        let spelling = Spelling::new(symbols, &mut own);
        Self {
            wanted: tally::wanted(&rules, &own, engine.rules.len()),
            symbols: own,
            spelling,
            rules,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.rules.outermost.len() - self.rules.placements.len()
    }
}

pub(super) struct Observer<'h> {
    heads: &'h Heads,
    matcher: Matcher<'h>,
    /// `None` unless a head has a `}/`.
    sites: Option<Sites<'h>>,
}

impl<'h> Observer<'h> {
    pub(super) fn new(heads: &'h Heads, Settings { limits, tuning, .. }: Settings) -> Self {
        let Heads { rules, symbols, .. } = heads;
        let traits = &rules.traits[rules.placements.len()..];
        let asks_stability = traits.iter().any(|traits| traits.asks_stability);
        Self {
            heads,
            matcher: Matcher::new(rules, symbols, limits, tuning, Graph::new(symbols)),
            sites: asks_stability.then(|| Sites::new(rules)),
        }
    }

    /// Turns to the state that `tally` has opened, and that was decoded into `state`.
    pub(super) fn turn_to(&mut self, state: &Graph, tally: &Tally) -> Result<(), LimitReached> {
        let (heads, graph) = (self.heads, self.matcher.graph_mut());
        graph.respell(state, &heads.spelling, &heads.symbols);
        for &(symbol, count) in tally.surplus() {
            let symbol = heads.spelling.symbol(symbol).expect("a number has a link");
            for _ in 0..count.min(heads.wanted[symbol.index()]) {
                graph.append(NodeId::TOP, symbol, Shape::Atom { arity: 0 });
            }
        }
        self.matcher.forget_graph();
        let sites = self.sites.as_mut();
        sites.map_or(Ok(()), |sites| sites.survey(&mut self.matcher))
    }

    /// Does the head of this number match at the top level?
    pub(super) fn holds(&mut self, head: usize) -> Result<bool, LimitReached> {
        let rule = self.heads.rules.placements.len() + head;
        Ok(self.matcher.is_supplied(rule, NodeId::TOP)
            && self.matcher.has_match(rule, NodeId::TOP, |_| true)?)
    }
}

impl Engine {
    /// For each head, the first of `states` in which it matches, or with `false` does not match. A head
    /// is given up at the first limit that it reaches. This engine must have explored the space.
    #[doc(hidden)]
    pub fn first_states(
        &self,
        space: &StateSpace,
        questions: &[(Rule, bool)],
        states: &mut dyn Iterator<Item = usize>,
    ) -> Vec<Option<usize>> {
        let heads = Vec::from_iter(questions.iter().map(|(head, _)| head.clone()));
        let heads = Heads::new(self, &heads, &space.symbols);
        let mut observer = Observer::new(&heads, self.settings);
        let (mut decoder, mut tally) = (Decoder::default(), Tally::default());
        let mut graph = Graph::new(&space.symbols);
        let (mut firsts, mut open) = (vec![None; heads.len()], Vec::from_iter(0..heads.len()));
        while let (Some(state), false) = (states.next(), open.is_empty()) {
            let form = tally.open(space.store.get(state));
            decoder.decode(form, &space.symbols, &mut graph);
            if observer.turn_to(&graph, &tally).is_err() {
                break;
            }
            open.retain(|&head| {
                let answer = observer.holds(head);
                firsts[head] = (answer == Ok(questions[head].1)).then_some(state);
                answer.is_ok() && firsts[head].is_none()
            });
        }
        firsts
    }
}
