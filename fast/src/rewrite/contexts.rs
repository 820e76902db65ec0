//! Cuts the links that contexts list, and copies closed contexts.
//!
//! For the length of a rewrite each gate is a detached binary atom on its link, so a body can take
//! hold of either side as it does of a matched atom's port.

use std::cmp::Reverse;
use std::ops::Range;

use hashbrown::HashMap;

use super::{add_stand_in, tell_joined};
use crate::compile::{RuleSet, Side};
use crate::graph::{Graph, NodeId, Port};
use crate::matcher::{Match, Station};

#[derive(Default)]
pub(super) struct Contexts {
    /// Those of all frames, in order.
    gates: Vec<NodeId>,
    /// The gates of the context in each membrane.
    gates_of: HashMap<NodeId, Range<usize>>,
    /// The membrane of each context to copy, and the copy's stand-in.
    copies: Vec<(NodeId, NodeId)>,
}

impl Contexts {
    /// Must come before any link is changed.
    #[inline]
    pub(super) fn open_gates(&mut self, rules: &RuleSet, graph: &mut Graph, found: Match<'_>) {
        if !rules.traits[rules[found.frames[0].scope].rule].has_listed_context {
            return;
        }
        self.gates_of.clear();
        let mut stations = Vec::new();
        for frame in found.frames {
            let (scope, base) = (&rules[frame.scope], self.gates.len());
            let slots = found.nodes(frame, scope);
            for listed in &scope.listed {
                let gates = base + listed.gates.start..base + listed.gates.end;
                self.gates_of.insert(slots[listed.host.index()], gates);
            }
            for gate in &scope.gates {
                let node = add_stand_in(graph, NodeId::TOP, 2);
                self.gates.push(node);
                stations.push((node, Station::unpack(&slots[gate.register.index()..])));
            }
        }
        // Each goes next to the start of its chain, so the farthest is first.
        stations.sort_by_key(|(_, station)| Reverse(station.position));
        for (
            node,
            Station {
                from, near_side, ..
            },
        ) in stations
        {
            let (index, beyond) = (near_side as u32, graph.partner(from));
            graph.connect(from, Port { node, index });
            graph.connect(
                Port {
                    node,
                    index: 1 - index,
                },
                beyond,
            );
        }
    }

    #[inline]
    pub(super) fn gates_from(&self, first: usize) -> &[NodeId] {
        &self.gates[first..]
    }

    pub(super) fn order_copy(&mut self, original: NodeId, stand_in: NodeId) {
        self.copies.push((original, stand_in));
    }

    /// Makes the copies once all is wired, and frees the gates.
    #[inline]
    pub(super) fn finish(
        &mut self,
        graph: &mut Graph,
        depth: usize,
        mut changed: impl FnMut(NodeId),
    ) {
        while let Some((original, stand_in)) = self.copies.pop() {
            self.copy(graph, original, stand_in, depth, &mut changed);
        }
        while let Some(gate) = self.gates.pop() {
            graph.free(gate);
        }
    }

    #[inline(never)]
    fn copy(
        &self,
        graph: &mut Graph,
        original: NodeId,
        stand_in: NodeId,
        depth: usize,
        mut changed: impl FnMut(NodeId),
    ) {
        let gates = &self.gates[self.gates_of[&original].clone()];
        let number = |node| {
            (0..)
                .zip(gates)
                .find(|(_, gate)| **gate == node)
                .map(|(number, _)| number)
        };
        let beyond = |graph: &Graph, index| {
            graph.partner(Port {
                node: stand_in,
                index,
            })
        };
        for (port, gate) in graph.copy_contents(original, graph.parent(stand_in), &mut changed) {
            let link = number(gate.node).expect("a closed context lists all its free links");
            graph.connect(port, beyond(graph, link));
        }
        for (link, &node) in (0..).zip(gates) {
            let inside = graph.partner(Port {
                node,
                index: Side::Inner as u32,
            });
            if let Some(other) = number(inside.node).filter(|&other| link < other) {
                let ends = [link, other].map(|index| beyond(graph, index));
                graph.connect(ends[0], ends[1]);
                tell_joined(graph, ends, depth, &mut changed);
            }
        }
        graph.free(stand_in);
    }
}
