//! States as bytes: a canonical form, after the counters of atoms that are not in the graph.

mod counted;
mod counters;
mod labels;
mod successors;

use std::sync::Arc;

use qlmntal_spec::Process;

use self::counted::Counted;
pub(crate) use self::{
    counters::Counters,
    labels::{Heads, Labeller},
    successors::Successors,
};
use crate::{
    Engine,
    canon::{Allowance, Decoder, Encoder},
    compile::Compiled,
    graph::{Graph, Symbols},
    limits::LimitReached,
};

/// All that the states of one program share.
#[derive(Clone)]
pub(crate) struct System {
    pub(crate) engine: Engine,
    /// The engine's rules, without their `counted` quantifiers.
    pub(crate) rules: Arc<Compiled>,
    counted: Vec<Vec<Counted>>,
    pub(crate) symbols: Symbols,
    counters: Counters,
}

impl System {
    /// With the graph of the initial process as it is written.
    pub(crate) fn new(engine: &Engine, process: &Process) -> (Self, Graph) {
        let tuning = engine.settings.tuning;
        let counts = Counters::is_on(&engine.compiled, tuning);
        let split =
            (engine.rules.iter()).map(|rule| counts.then(|| counted::take_out(rule)).flatten());
        let split = Vec::from_iter(split);
        let mut rules = engine.compiled.clone();
        if split.iter().any(Option::is_some) {
            let pairs = split.iter().zip(&*engine.rules);
            let rests =
                pairs.map(|(split, whole)| split.as_ref().map_or(whole, |own| &own.0).clone());
            rules = Arc::new(Compiled::compile(
                &Vec::from_iter(rests),
                &[],
                engine.reading,
            ));
        }
        let mut symbols = rules.symbols.clone();
        let counted = Vec::from_iter(split.into_iter().map(|split| {
            let quantifiers = split.into_iter().flat_map(|own| own.1);
            Vec::from_iter(quantifiers.map(|quantifier| quantifier.interned(&mut symbols)))
        }));
        let graph = Graph::from_process(process, &mut symbols);
        let system = Self {
            engine: engine.clone(),
            counters: Counters::new(&rules, &symbols, tuning),
            rules,
            counted,
            symbols,
        };
        (system, graph)
    }

    /// For a table that has more symbols. Every state keeps its bytes.
    pub(crate) fn with_symbols(&self, symbols: Symbols) -> Self {
        Self {
            engine: self.engine.clone(),
            counters: Counters::new(&self.rules, &symbols, self.engine.settings.tuning),
            rules: self.rules.clone(),
            counted: self.counted.clone(),
            symbols,
        }
    }

    /// If the limit is reached, the bytes still decode but are not canonical.
    pub(crate) fn encode(&self, mut graph: Graph) -> (Vec<u8>, Option<LimitReached>) {
        let (mut counters, settings) = (self.counters.clone(), &self.engine.settings);
        counters.settle(&mut graph);
        let mut encoder = Encoder::new(settings.tuning);
        let limit = (encoder.encode(&graph, &mut Allowance::new(settings.limits.max_work))).err();
        (counters.seal(encoder.last()).to_vec(), limit)
    }

    pub(crate) fn process(&self, state: &[u8]) -> Process {
        let (mut graph, mut counters) = (Graph::new(&self.symbols), Counters::default());
        Decoder::default().decode(counters.open(state), &self.symbols, &mut graph);
        counters.fill(&mut graph);
        graph.to_process(&self.symbols)
    }
}
