//! Cuts the links that contexts list, and copies closed contexts.
//!
//! For the length of a rewrite each argument is a detached binary atom on its link, so a body can take
//! hold of either side as it does of a matched atom's port.

use std::cmp::Reverse;
use std::ops::Range;

use hashbrown::HashMap;

use super::links::{add_stand_in, tell_joined};
use crate::compile::{Compiled, Side};
use crate::graph::{Graph, NodeId};
use crate::matcher::Match;

#[derive(Default)]
pub(super) struct Contexts {
    /// Those of all frames, in order.
    arguments: Vec<NodeId>,
    /// The arguments of the context in each membrane.
    arguments_of: HashMap<NodeId, Range<usize>>,
    /// The membrane of each context to copy, and the copy's stand-in.
    copies: Vec<(NodeId, NodeId)>,
}

impl Contexts {
    /// Must come before any link is changed.
    #[inline]
    pub(super) fn cut_links(&mut self, rules: &Compiled, graph: &mut Graph, found: Match<'_>) {
        if !rules.traits[rules[found.frames[0].scope].rule].has_listed_context {
            return;
        }
        self.arguments_of.clear();
        let mut cuts = Vec::new();
        for frame in found.frames {
            let (scope, base) = (&rules[frame.scope], self.arguments.len());
            let slots = found.slots(frame, scope);
            for listed in &scope.plan.listed {
                let arguments = base + listed.arguments.start..base + listed.arguments.end;
                self.arguments_of.insert(slots.node(listed.host), arguments);
            }
            for argument in &scope.plan.arguments {
                let node = add_stand_in(graph, NodeId::TOP, 2);
                self.arguments.push(node);
                cuts.push((node, slots.get(argument.cut)));
            }
        }
        // Each goes next to the start of its chain, so the farthest is first.
        cuts.sort_by_key(|(_, cut)| Reverse(cut.position));
        for (node, cut) in cuts {
            let (index, beyond) = (cut.near_side as u32, graph.partner(cut.from));
            graph.connect(cut.from, node.port(index));
            graph.connect(node.port(1 - index), beyond);
        }
    }

    #[inline]
    pub(super) fn arguments_from(&self, first: usize) -> &[NodeId] {
        &self.arguments[first..]
    }

    pub(super) fn order_copy(&mut self, original: NodeId, stand_in: NodeId) {
        self.copies.push((original, stand_in));
    }

    /// Makes the copies once all is wired, and frees the arguments.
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
        while let Some(argument) = self.arguments.pop() {
            graph.free(argument);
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
        let arguments = &self.arguments[self.arguments_of[&original].clone()];
        let number = |node| {
            (0..)
                .zip(arguments)
                .find(|(_, argument)| **argument == node)
                .map(|(number, _)| number)
        };
        let beyond = |graph: &Graph, index| graph.partner(stand_in.port(index));
        for (port, argument) in graph.copy_contents(original, graph.parent(stand_in), &mut changed)
        {
            let link = number(argument.node).expect("a closed context lists all its free links");
            graph.connect(port, beyond(graph, link));
        }
        for (link, &node) in (0..).zip(arguments) {
            let inside = graph.partner(node.port(Side::Inner as u32));
            if let Some(other) = number(inside.node).filter(|&other| link < other) {
                let ends = [link, other].map(|index| beyond(graph, index));
                graph.connect(ends[0], ends[1]);
                tell_joined(graph, ends, depth, &mut changed);
            }
        }
        graph.free(stand_in);
    }
}
