//! Asks heads about states.
//!
//! What a head names decides how nodes are numbered and stored, and so the order of steps. The heads
//! therefore have a rule set and a copy of each state to themselves, and no question changes the model.

use qlmntal_spec::Rule;

use super::{Counters, System, counters};
use crate::{
    compile::Compiled,
    engine::Settings,
    graph::{Graph, NodeId, Shape, Spelling, Symbols},
    limits::LimitReached,
    matcher::Matcher,
    sites::Sites,
};

/// Heads that are compiled for the states of one exploration.
pub(crate) struct Heads {
    /// They come after the program's rules, which a `}/` asks about.
    rules: Compiled,
    symbols: Symbols,
    spelling: Spelling,
    /// By symbol, how many atoms they can tell apart.
    wanted: Vec<u32>,
    settings: Settings,
}

impl Heads {
    pub(crate) fn new(
        System {
            engine, symbols, ..
        }: &System,
        heads: &[Rule],
    ) -> Self {
        let rules = Compiled::compile(&engine.rules, heads, engine.reading);
        let mut own = rules.symbols.clone();
        let spelling = Spelling::new(symbols, &mut own);
        Self {
            wanted: counters::wanted(&rules, &own, engine.rules.len()),
            symbols: own,
            spelling,
            settings: engine.settings.clone(),
            rules,
        }
    }
}

pub(crate) struct Labeller<'h> {
    heads: &'h Heads,
    matcher: Matcher<'h>,
    /// `None` unless a head has a `}/`.
    sites: Option<Sites<'h>>,
}

impl<'h> Labeller<'h> {
    pub(crate) fn new(heads: &'h Heads) -> Self {
        let Settings { limits, tuning, .. } = heads.settings;
        let Heads { rules, symbols, .. } = heads;
        let traits = &rules.traits[rules.placements.len()..];
        let asks_stability = traits.iter().any(|traits| traits.asks_stability);
        Self {
            heads,
            matcher: Matcher::new(rules, symbols, limits, tuning, Graph::new(symbols)),
            sites: asks_stability.then(|| Sites::new(rules)),
        }
    }

    pub(crate) fn turn_to(
        &mut self,
        (state, counters): (&Graph, &Counters),
    ) -> Result<(), LimitReached> {
        let (heads, graph) = (self.heads, self.matcher.graph_mut());
        graph.respell(state, &heads.spelling, &heads.symbols);
        for &(symbol, count) in counters.surplus() {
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
    pub(crate) fn holds(&mut self, head: usize) -> Result<bool, LimitReached> {
        let rule = self.heads.rules.placements.len() + head;
        Ok(self.matcher.is_supplied(rule, NodeId::TOP)
            && self.matcher.has_match(rule, NodeId::TOP, |_| true)?)
    }
}
