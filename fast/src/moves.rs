//! Steps and matches with the fate of each atom and membrane, for whoever shows them.

use std::{cell::RefCell, ops::ControlFlow};

use hashbrown::HashSet;
use qlmntal_spec::{
    Process, Rule,
    model::{Matched, Move},
};

use crate::canon::Encoder;
use crate::compile::{Compiled, Phase};
use crate::engine::{Engine, Settings};
use crate::graph::{Graph, NodeId, Symbols};
use crate::limits::LimitReached;
use crate::matcher::{Found, Matcher};
use crate::observer::Taken;
use crate::sites::Sites;
use crate::step::Stepper;

/// By id, the node of a process that a node of a graph stands for.
pub(crate) struct Numbering(Vec<Option<usize>>);

impl Numbering {
    pub(crate) fn new(ids: &[NodeId]) -> Self {
        let known = ids
            .iter()
            .enumerate()
            .filter(|(_, id)| **id != NodeId::NONE);
        let bound = known.clone().map(|(_, id)| id.index() + 1).max();
        let mut numbers = vec![None; bound.unwrap_or(0)];
        known.for_each(|(number, id)| numbers[id.index()] = Some(number));
        Self(numbers)
    }

    fn get(&self, id: NodeId) -> Option<usize> {
        *self.0.get(id.index())?
    }

    fn matched(&self, taken: Taken) -> Vec<Matched> {
        let nodes = taken.nodes.into_iter();
        Vec::from_iter(nodes.filter_map(|(id, copy)| Some(Matched::new(self.get(id)?, copy))))
    }

    pub(crate) fn step(&self, rule: usize, taken: Taken, after: &Graph, symbols: &Symbols) -> Move {
        let (after, ids) = after.to_numbered(symbols);
        let mut step = Move::new(rule, after);
        for (origin, id) in step.origins.iter_mut().zip(ids) {
            *origin = self.get(id);
        }
        step.matched = self.matched(taken);
        step
    }
}

impl Engine {
    /// See [`Model::moves`](qlmntal_spec::model::Model::moves).
    pub(crate) fn moves(
        &self,
        process: &Process,
        only: Option<usize>,
        visit: &mut dyn FnMut(Move) -> ControlFlow<()>,
    ) -> Result<(), LimitReached> {
        let (rules, mut symbols) = (&*self.compiled, self.compiled.symbols.clone());
        let (graph, ids) = Graph::from_numbered(process, &mut symbols);
        let (numbering, mut encoder) = (Numbering::new(&ids), Encoder::new(self.settings.tuning));
        let mut stepper = Stepper::new(rules, &symbols, &self.settings);
        stepper.observer.taken = Some(Taken::default());
        stepper.turn_to(|own| *own = graph)?;
        only.into_iter().for_each(|rule| stepper.keep_only(rule));
        let (mut first, mut seen) = (None::<(usize, Graph)>, HashSet::<Box<[u8]>>::new());
        let (mut count, mut total_size) = (0, 0);
        // `None` says that `visit` has had enough.
        let outcome = stepper.for_each_successor::<Option<LimitReached>>(|step| {
            // A rule with a single match needs no canonical form.
            if let Some((_, first)) = first.as_ref().filter(|first| first.0 == step.rule) {
                if seen.is_empty() {
                    seen.insert(encoder.encode(first, step.allowance)?.into());
                }
                if !seen.insert(encoder.encode(step.graph, step.allowance)?.into()) {
                    return Ok(());
                }
            } else {
                first = Some((step.rule, step.graph.clone()));
                seen.clear();
            }
            (count, total_size) = (count + 1, total_size + step.graph.size());
            self.settings.limits.admit_successor(count, total_size)?;
            let taken = step.taken.unwrap_or_default();
            let flow = visit(numbering.step(step.rule, taken, step.graph, &symbols));
            flow.continue_value().ok_or(None)
        });
        outcome.err().flatten().map_or(Ok(()), Err)
    }

    /// One match of the rule of this number in a settled process, if it has any. With a `head`, it is
    /// one of that instead, in a membrane in which the rule acts.
    pub fn witness(
        &self,
        process: &Process,
        rule: usize,
        head: Option<&Rule>,
    ) -> Result<Option<Vec<Matched>>, LimitReached> {
        let heads = head.map(std::slice::from_ref).unwrap_or_default();
        let rules = Compiled::compile(&self.rules, heads, self.reading);
        let (mut symbols, Settings { limits, tuning, .. }) =
            (rules.symbols.clone(), &self.settings);
        let (graph, ids) = Graph::from_numbered(process, &mut symbols);
        let acts = |&membrane: &NodeId| {
            (rules.placements.unordered(&graph, membrane, Phase::Steps)).any(|own| own == rule)
        };
        let sites = Vec::from_iter(
            std::iter::once(NodeId::TOP)
                .chain(graph.membranes())
                .filter(acts),
        );
        let mut matcher = Matcher::new(&rules, &symbols, *limits, *tuning, graph);
        Sites::new(&rules).survey(&mut matcher)?;
        let (sought, taken) = (
            head.map_or(rule, |_| self.rules.len()),
            RefCell::<Taken>::default(),
        );
        let note = |found: Found<'_>| {
            taken.borrow_mut().note(&rules, found);
            true
        };
        for membrane in sites {
            if matcher.is_supplied(sought, membrane) && matcher.has_match(sought, membrane, note)? {
                return Ok(Some(Numbering::new(&ids).matched(taken.take())));
            }
        }
        Ok(None)
    }
}
