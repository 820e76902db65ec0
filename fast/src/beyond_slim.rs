//! Notices a step that SLIM would not take: one in which a link with one end in the head comes back
//! into the head membrane that it starts in.

use crate::compile::{Compiled, End, Outside, Scope, Slot};
use crate::graph::{Graph, NodeId, Port};
use crate::matcher::Found;

pub(crate) struct Watch {
    /// For each scope, the loose ends in its membranes. Empty if it is switched off.
    ends: Vec<Vec<End>>,
    /// By rule.
    may_come_back: Vec<bool>,
    /// The rule of the first such step.
    pub(crate) rule: Option<usize>,
}

impl Watch {
    pub(crate) fn new(rules: &Compiled, is_on: bool) -> Self {
        let ends = |scope: &Scope| {
            scope
                .loose_ends()
                .filter(|end| scope[end.slot].parent != Slot::TOP)
                .collect()
        };
        let ends: Vec<Vec<_>> = rules.scopes.iter().filter(|_| is_on).map(ends).collect();
        let mut may_come_back = vec![false; rules.outermost.len()];
        for (scope, ends) in rules.scopes.iter().zip(&ends) {
            may_come_back[scope.rule] |= rules.traits[scope.rule].has_bare_context
                && !(ends.is_empty() && scope.plan.arguments.is_empty());
        }
        Self {
            ends,
            may_come_back,
            rule: None,
        }
    }

    /// For a match that is about to be rewritten.
    #[inline]
    pub(crate) fn see(&mut self, rules: &Compiled, graph: &Graph, rule: usize, found: Found<'_>) {
        if self.may_come_back.get(rule) == Some(&true) && self.rule.is_none() {
            self.rule = self.comes_back(rules, graph, found).then_some(rule);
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
