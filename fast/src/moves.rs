//! Steps with the fate of each atom and membrane, for the commands that show them.
//!
//! The *nodes* of a process are numbered: its membranes by their index, with 0 for the top level, and
//! then its atoms in order.

use std::{cell::RefCell, sync::Arc};

use hashbrown::{HashMap, HashSet};
use qlmntal_spec::{Name, Process, Rule};

use crate::canon::{Allowance, Encoder};
use crate::compile::{Compiled, Phase};
use crate::engine::{Engine, Settings};
use crate::graph::{Graph, NodeId, Symbols};
use crate::limits::LimitReached;
use crate::matcher::{Found, Matcher};
use crate::sites::Sites;
use crate::step::{Start, Step, Stepper};
use crate::tuning::Tuning;

/// One step.
#[doc(hidden)]
pub struct Move {
    pub rule: usize,
    pub after: Process,
    /// For each node after the step, the one before it that is stored in the same place. That is the
    /// same node unless it was matched.
    pub origins: Vec<Option<usize>>,
    /// With those that its zero-step rules matched.
    pub matched: Vec<Matched>,
}

/// A node that a head has matched.
#[doc(hidden)]
#[derive(Clone)]
pub struct Matched {
    pub node: usize,
    pub copy: CopyPath,
}

/// The copies that something lies in, outermost first: the label of each quantifier, and a count from 1.
pub(crate) type CopyPath = Arc<[(Name, u32)]>;

/// The nodes that matches have taken. An id that is used again counts once, for the node that had it
/// first, so a long run of zero-steps needs no more room than its largest graph.
#[derive(Default)]
pub(crate) struct Taken {
    nodes: Vec<(NodeId, CopyPath)>,
    /// By id.
    is_taken: Vec<bool>,
}

impl Taken {
    pub(crate) fn note(&mut self, rules: &Compiled, found: Found<'_>) {
        let found = match found {
            Found::Frames(found) => found,
            Found::Simple(simple, bindings) => {
                let nodes = &bindings.seats.0[1..simple.pattern.seats];
                return (nodes.iter()).for_each(|&node| self.add(node, CopyPath::default));
            }
        };
        let (mut paths, mut frame_of) = (Vec::<CopyPath>::new(), HashMap::new());
        for (index, frame) in found.frames.iter().enumerate() {
            let scope = &rules[frame.scope];
            paths.push(frame.sweep.map_or(CopyPath::default(), |sweep| {
                let outer = paths[sweep.owner as usize].iter().cloned();
                outer.chain([(scope.label.clone(), sweep.count)]).collect()
            }));
            let nodes = found.slots(frame, scope);
            frame_of.extend(scope.own_slots().map(|slot| (nodes.node(slot), index)));
        }
        // A value is taken after its holder, in the same frame.
        let mut frame = 0;
        for node in found.taken() {
            frame = frame_of.get(&node).copied().unwrap_or(frame);
            self.add(node, || paths[frame].clone());
        }
    }

    fn add(&mut self, node: NodeId, copy: impl FnOnce() -> CopyPath) {
        if self.is_taken.len() <= node.index() {
            self.is_taken.resize(node.index() + 1, false);
        }
        if !std::mem::replace(&mut self.is_taken[node.index()], true) {
            self.nodes.push((node, copy()));
        }
    }
}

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

    fn matched(&self, taken: &Taken) -> Vec<Matched> {
        let known =
            (taken.nodes.iter()).filter_map(|(id, copy)| Some((self.get(*id)?, copy.clone())));
        known.map(|(node, copy)| Matched { node, copy }).collect()
    }

    fn of_step(&self, rules: &Compiled, symbols: &Symbols, step: Step<'_>) -> Move {
        let mut taken = Taken::default();
        taken.note(rules, step.found);
        for (node, copy) in step.zero_steps.unwrap_or_default().nodes {
            taken.add(node, || copy);
        }
        let (after, ids) = step.graph.to_numbered(symbols);
        self.step(step.rule, &taken, (after, &ids))
    }

    /// `after` is a process with the ids of its nodes.
    pub(crate) fn step(
        &self,
        rule: usize,
        taken: &Taken,
        (after, ids): (Process, &[NodeId]),
    ) -> Move {
        Move {
            rule,
            after,
            origins: ids.iter().map(|&id| self.get(id)).collect(),
            matched: self.matched(taken),
        }
    }
}

enum Stop {
    Enough,
    Limit(LimitReached),
}

impl Stop {
    fn limit(outcome: Result<(), Self>) -> Result<(), LimitReached> {
        match outcome {
            Err(Self::Limit(limit)) => Err(limit),
            Ok(()) | Err(Self::Enough) => Ok(()),
        }
    }
}

impl From<LimitReached> for Stop {
    fn from(limit: LimitReached) -> Self {
        Self::Limit(limit)
    }
}

impl Engine {
    /// The process as a run starts from it.
    #[doc(hidden)]
    pub fn settled(&self, process: &Process) -> Result<Process, LimitReached> {
        let mut symbols = self.compiled.symbols.clone();
        let graph = Graph::from_process(process, &mut symbols);
        let Start { graph, limit, .. } = Start::new(&self.compiled, &symbols, self.settings, graph);
        limit.map_or_else(|| Ok(graph.to_process(&symbols)), Err)
    }

    /// Shows `visit` the steps of [`Engine::step`] until it returns false. The process must be
    /// [settled](Engine::settled), or come from such a one.
    #[doc(hidden)]
    pub fn moves(
        &self,
        process: &Process,
        mut visit: impl FnMut(Move) -> bool,
    ) -> Result<(), LimitReached> {
        let (rules, mut symbols) = (&self.compiled, self.compiled.symbols.clone());
        let (graph, ids) = Graph::from_numbered(process, &mut symbols);
        let (numbering, mut encoder) = (Numbering::new(&ids), Encoder::new(self.settings.tuning));
        let mut stepper = Stepper::new(rules, &symbols, self.settings);
        stepper.keep_zero_steps();
        stepper.turn_to(|own| *own = graph)?;
        let (mut seen, mut total_size) = (HashSet::new(), 0);
        let outcome = stepper.for_each_successor(|step| {
            if !seen.insert((
                step.rule,
                encoder.encode(step.graph, step.allowance)?.to_vec(),
            )) {
                return Ok(());
            }
            total_size += step.graph.size();
            self.settings
                .limits
                .admit_successor(seen.len(), total_size)?;
            visit(numbering.of_step(rules, &symbols, step))
                .then_some(())
                .ok_or(Stop::Enough)
        });
        Stop::limit(outcome)
    }

    /// A step by `rule` to `target`, which must be a successor. An only match is taken without a look at it.
    #[doc(hidden)]
    pub fn move_to(
        &self,
        process: &Process,
        rule: usize,
        target: impl FnOnce() -> Process,
    ) -> Result<Option<Move>, LimitReached> {
        let (rules, mut symbols) = (&self.compiled, self.compiled.symbols.clone());
        let (graph, ids) = Graph::from_numbered(process, &mut symbols);
        let mut stepper = Stepper::new(rules, &symbols, self.settings);
        stepper.keep_zero_steps();
        stepper.turn_to(|own| *own = graph)?;
        stepper.keep_only(rule);
        // Zero-steps may take another path from this order of the nodes.
        let (mut has_choice, mut has_match) = (rules.placements.has(Phase::ZeroSteps), false);
        if !has_choice {
            Stop::limit(stepper.for_each_successor(|_| {
                has_choice = std::mem::replace(&mut has_match, true);
                (!has_choice).then_some(()).ok_or(Stop::Enough)
            }))?;
        }
        let (mut encoder, mut wanted, mut found) = (Encoder::new(self.settings.tuning), None, None);
        if has_choice {
            let graph = Graph::from_process(&target(), &mut symbols);
            let allowance = &mut Allowance::new(self.settings.limits.max_work);
            wanted = Some(encoder.encode(&graph, allowance)?.to_vec());
        }
        Stop::limit(stepper.for_each_successor(|step| {
            if let Some(wanted) = &wanted
                && encoder.encode(step.graph, step.allowance)? != wanted
            {
                return Ok(());
            }
            found = Some(Numbering::new(&ids).of_step(rules, &symbols, step));
            Err(Stop::Enough)
        }))?;
        Ok(found)
    }

    /// One match of `head` in a membrane in which `rule` acts, or without a head one of the rule itself.
    #[doc(hidden)]
    pub fn witness(
        &self,
        process: &Process,
        rule: usize,
        head: Option<&Rule>,
    ) -> Result<Option<Vec<Matched>>, LimitReached> {
        let rules = Compiled::compile(
            &self.rules,
            head.map(std::slice::from_ref).unwrap_or_default(),
            self.reading,
        );
        let (mut symbols, Settings { limits, tuning, .. }) = (rules.symbols.clone(), self.settings);
        let (graph, ids) = Graph::from_numbered(process, &mut symbols);
        let acts = |&membrane: &NodeId| {
            rules
                .placements
                .unordered(&graph, membrane, Phase::Steps)
                .any(|own| own == rule)
        };
        let sites = Vec::from_iter(
            std::iter::once(NodeId::TOP)
                .chain(graph.membranes())
                .filter(acts),
        );
        let mut matcher = Matcher::new(&rules, &symbols, limits, tuning, graph);
        Sites::new(&rules).survey(&mut matcher)?;
        let (sought, taken) = (
            head.map_or(rule, |_| self.rules.len()),
            RefCell::new(Taken::default()),
        );
        let note = |found: Found<'_>| {
            taken.borrow_mut().note(&rules, found);
            true
        };
        for membrane in sites {
            if matcher.is_supplied(sought, membrane) && matcher.has_match(sought, membrane, note)? {
                return Ok(Some(Numbering::new(&ids).matched(&taken.borrow())));
            }
        }
        Ok(None)
    }
}

/// Canonical forms, which are equal exactly for congruent processes if one value of this type wrote them.
#[doc(hidden)]
pub struct Forms {
    symbols: Symbols,
    encoder: Encoder,
    max_work: u64,
}

impl Forms {
    pub fn new(engine: &Engine) -> Self {
        Self {
            symbols: Symbols::default(),
            encoder: Encoder::new(Tuning::default()),
            max_work: engine.settings.limits.max_work,
        }
    }

    pub fn of(&mut self, process: &Process) -> Result<Vec<u8>, LimitReached> {
        let graph = Graph::from_process(process, &mut self.symbols);
        Ok(self
            .encoder
            .encode(&graph, &mut Allowance::new(self.max_work))?
            .to_vec())
    }
}
