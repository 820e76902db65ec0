//! Notices a step that SLIM would not take: one in which a link with one end in the head comes back
//! into the head membrane that it starts in.

use crate::compile::{End, Outside, RuleSet, Scope, Slot};
use crate::graph::{Graph, NodeId, Port};
use crate::matcher::{Match, Station};

pub(crate) struct Watch {
    /// For each scope, the loose ends in its membranes. Empty if it is switched off.
    ends: Vec<Vec<End>>,
    /// The rule of the first such step.
    pub(crate) rule: Option<usize>,
}

impl Watch {
    pub(crate) fn new(rules: &RuleSet, is_on: bool) -> Self {
        let ends = |scope: &Scope| {
            scope
                .loose_ends()
                .filter(|end| scope[end.slot].parent != Slot::TOP)
                .collect()
        };
        Self {
            ends: rules.scopes.iter().filter(|_| is_on).map(ends).collect(),
            rule: None,
        }
    }

    /// For a match that is about to be rewritten.
    #[inline]
    pub(crate) fn see(&mut self, rules: &RuleSet, graph: &Graph, found: Match<'_>) {
        if !self.ends.is_empty() && self.rule.is_none() {
            let rule = rules[found.frames[0].scope].rule;
            let is_beyond =
                rules.traits[rule].has_bare_context && self.comes_back(rules, graph, found);
            self.rule = is_beyond.then_some(rule);
        }
    }

    fn comes_back(&self, rules: &RuleSet, graph: &Graph, found: Match<'_>) -> bool {
        found.frames.iter().any(|frame| {
            let scope = &rules[frame.scope];
            let slots = found.nodes(frame, scope);
            let outermost = |node: NodeId| graph.outwards(node, slots[Slot::TOP.index()]).last();
            let leads_into =
                |from: Port, node| outermost(graph.partner(from).node) == outermost(node);
            let mut atoms = self.ends[scope.id.index()].iter().map(|end| Port {
                node: slots[end.slot.index()],
                index: end.port,
            });
            let mut gates = scope
                .gates
                .iter()
                .filter(|gate| gate.outside == Outside::Nothing);
            atoms.any(|port| leads_into(port, port.node))
                || gates.any(|gate| {
                    let host = slots[scope.listed[gate.context].host.index()];
                    leads_into(Station::unpack(&slots[gate.register.index()..]).from, host)
                })
        })
    }
}
