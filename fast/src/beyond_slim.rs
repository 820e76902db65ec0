//! Notices a step that SLIM would not take: one in which a link with one end in the head comes back
//! into the head membrane that it starts in.

use std::sync::{
    Arc,
    atomic::{AtomicU64, Ordering::Relaxed},
};

use qlmntal_spec::model::StateSpace;

use crate::compile::{Compiled, End, Outside, Scope, Slot};
use crate::graph::{Graph, NodeId, Port};
use crate::matcher::Found;

/// Remembers the first step that SLIM would not take, among those of the engines that it
/// [observes](crate::Engine::observed_by).
#[derive(Clone, Debug)]
pub struct SlimNote(
    /// The time of the step, above its rule.
    Arc<AtomicU64>,
);

impl Default for SlimNote {
    fn default() -> Self {
        Self(Arc::new(u64::MAX.into()))
    }
}

impl SlimNote {
    /// The rule of that step.
    pub fn rule(&self) -> Option<usize> {
        self.rule_until(u32::MAX as usize - 1)
    }

    /// The same after an exploration, without the steps that its threads have taken ahead of it.
    pub fn rule_in(&self, space: &StateSpace) -> Option<usize> {
        self.rule_until(space.expanded_count())
    }

    fn rule_until(&self, time: usize) -> Option<usize> {
        let first = self.0.load(Relaxed);
        (first >> 32 <= time as u64).then_some(first as u32 as usize)
    }
}

pub(crate) struct Watch {
    note: SlimNote,
    /// For each scope, the loose ends in its membranes.
    ends: Vec<Vec<End>>,
    /// By rule.
    may_come_back: Vec<bool>,
}

impl Watch {
    /// `None` if no rule can take such a step.
    pub(crate) fn new(rules: &Compiled, note: &SlimNote) -> Option<Self> {
        let ends = |scope: &Scope| {
            scope
                .loose_ends()
                .filter(|end| scope[end.slot].parent != Slot::TOP)
                .collect()
        };
        let ends: Vec<Vec<_>> = rules.scopes.iter().map(ends).collect();
        let mut may_come_back = vec![false; rules.outermost.len()];
        for (scope, ends) in rules.scopes.iter().zip(&ends) {
            may_come_back[scope.rule] |= rules.traits[scope.rule].has_bare_context
                && !(ends.is_empty() && scope.plan.arguments.is_empty());
        }
        may_come_back.contains(&true).then(|| Self {
            note: note.clone(),
            ends,
            may_come_back,
        })
    }

    /// For a match that is about to be rewritten.
    #[inline]
    pub(crate) fn see(
        &self,
        rules: &Compiled,
        graph: &Graph,
        rule: usize,
        found: Found<'_>,
        time: usize,
    ) {
        if self.may_come_back[rule]
            && self.note.rule_until(time).is_none()
            && self.comes_back(rules, graph, found)
        {
            self.note
                .0
                .fetch_min((time as u64) << 32 | rule as u64, Relaxed);
        }
    }

    #[inline(never)]
    fn comes_back(&self, rules: &Compiled, graph: &Graph, found: Found<'_>) -> bool {
        found.frames(rules).any(|(scope, slots)| {
            let outermost = |node: NodeId| graph.outwards(node, slots.node(Slot::TOP)).last();
            let leads_into =
                |from: Port, node| outermost(graph.partner(from).node) == outermost(node);
            let mut atoms = self.ends[scope.id.index()].iter().map(|end| Port {
                node: slots.node(end.slot),
                index: end.port,
            });
            let mut arguments = scope
                .plan
                .arguments
                .iter()
                .filter(|argument| argument.outside == Outside::Nothing);
            atoms.any(|port| leads_into(port, port.node))
                || arguments.any(|argument| {
                    let host = slots.node(scope.plan.listed[argument.context].host);
                    leads_into(slots.get(argument.cut).from, host)
                })
        })
    }
}
