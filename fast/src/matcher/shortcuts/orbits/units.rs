//! Finds which candidates are interchangeable.
//!
//! Take away the matched nodes, the top level and the membrane of the rule, and the graph falls into *units* that hang together
//! by links and by containment. Two units are in one *orbit* if a traversal reads the same from both, down to
//! the order of lists and the matched nodes they are fixed to. Swapping them is then an automorphism
//! that leaves the match so far alone. The neighbours of a *large* membrane, one with many children, are all
//! one unit by that definition, so what is in no orbit is read again with those taken away too.
//! Not every symmetry is found, which only costs time.

use std::ops::Range;

use crate::graph::{Graph, NodeId};

#[derive(Clone, Debug)]
pub(super) struct Unit {
    nodes: Range<usize>,
    code: Range<usize>,
    candidates: Range<usize>,
}

/// The outcome of the latest sorting, and the memory for the next.
#[derive(Default)]
pub(super) struct Units {
    /// A membrane with this many children is large.
    large_membrane: u32,
    units: Vec<Unit>,
    /// Ranges of `units`, each of two or more, in order of first appearance.
    orbits: Vec<Range<usize>>,
    /// The candidates that are in no orbit.
    pub(super) singles: Vec<NodeId>,
    nodes: Vec<NodeId>,
    code: Vec<u32>,
    candidates: Vec<NodeId>,
    /// For each node in `nodes`, its position there.
    positions: Vec<u32>,
    /// Where the nodes of the present reading begin.
    first_node: usize,
    /// The membrane in which the rule acts.
    site: Option<NodeId>,
    fix_large: bool,
    met_large: bool,
}

/// In a code, announces a matched node, which stands for itself.
const FIXED: u32 = u32::MAX;
/// The position of a candidate that has found an orbit.
const PAIRED: u32 = u32::MAX;

impl Units {
    pub(super) fn new(large_membrane: u32) -> Self {
        Self {
            large_membrane,
            ..Self::default()
        }
    }

    pub(super) fn orbits(&self) -> impl Iterator<Item = &[Unit]> {
        self.orbits.iter().map(|orbit| &self.units[orbit.clone()])
    }

    pub(super) fn nodes_of(&self, unit: &Unit) -> &[NodeId] {
        &self.nodes[unit.nodes.clone()]
    }

    pub(super) fn candidates_of(&self, unit: &Unit) -> &[NodeId] {
        &self.candidates[unit.candidates.clone()]
    }

    pub(super) fn keep_apart(&mut self, candidates: &[NodeId]) {
        self.orbits.clear();
        self.singles.clear();
        self.singles.extend(candidates);
    }

    /// Sorts the candidates into orbits and singles, and returns the work done.
    pub(super) fn sort(
        &mut self,
        graph: &Graph,
        site: NodeId,
        candidates: &[NodeId],
        is_candidate: impl Fn(NodeId) -> bool,
    ) -> u64 {
        self.keep_apart(candidates);
        self.units.clear();
        self.nodes.clear();
        self.code.clear();
        self.candidates.clear();
        (self.site, self.met_large) = (Some(site), false);
        if candidates.len() > 1 {
            self.positions
                .resize(self.positions.len().max(graph.id_bound()), 0);
            self.pair_singles(graph, false, &is_candidate);
        }
        if self.met_large && self.singles.len() > 1 {
            self.pair_singles(graph, true, &is_candidate);
        }
        self.nodes.len() as u64
    }

    fn pair_singles(
        &mut self,
        graph: &Graph,
        fix_large: bool,
        is_candidate: impl Fn(NodeId) -> bool,
    ) {
        (self.fix_large, self.first_node) = (fix_large, self.nodes.len());
        let (first_unit, first_orbit) = (self.units.len(), self.orbits.len());
        // A few candidates cannot repay the traversal of a large graph.
        let budget = self
            .singles
            .len()
            .saturating_pow(2)
            .saturating_mul(4)
            .saturating_add(64);
        for index in 0..self.singles.len() {
            if self.position(self.singles[index]).is_none() {
                self.read_unit(graph, self.singles[index], budget, &is_candidate);
            }
        }
        self.group(first_unit);

        let paired = self.orbits[first_orbit..]
            .iter()
            .flat_map(|orbit| &self.units[orbit.clone()]);
        for &candidate in paired.flat_map(|unit| &self.candidates[unit.candidates.clone()]) {
            self.positions[candidate.index()] = PAIRED;
        }
        self.singles
            .retain(|node| self.positions[node.index()] != PAIRED);
    }

    fn position(&self, node: NodeId) -> Option<usize> {
        let position = self.positions[node.index()] as usize;
        (position >= self.first_node && self.nodes.get(position) == Some(&node)).then_some(position)
    }

    fn read_unit(
        &mut self,
        graph: &Graph,
        start: NodeId,
        budget: usize,
        is_candidate: impl Fn(NodeId) -> bool,
    ) {
        let (first, code) = (self.nodes.len(), self.code.len());
        if self.traverse(graph, start, budget).is_none() {
            return self.code.truncate(code);
        }
        let candidates = self.candidates.len();
        self.candidates.extend(
            self.nodes[first..]
                .iter()
                .filter(|&&node| is_candidate(node)),
        );
        self.units.push(Unit {
            nodes: first..self.nodes.len(),
            code: code..self.code.len(),
            candidates: candidates..self.candidates.len(),
        });
    }

    /// Writes the code of the unit around `start`, unless it can be in no orbit or is too large.
    fn traverse(&mut self, graph: &Graph, start: NodeId, budget: usize) -> Option<()> {
        let first = self.nodes.len();
        let within = first..first.saturating_add(budget);
        self.refer(start, &within)?;
        let mut next = first;
        while let Some(&node) = self.nodes.get(next) {
            next += 1;
            // A link has led out of that membrane, and a swap must not move it.
            (Some(node) != self.site).then_some(())?;
            self.code.push(graph.symbol(node).0);
            if let Some(bits) = graph.payload(node) {
                self.code.extend([(bits >> 32) as u32, bits as u32]);
            }
            let parent = graph.parent(node);
            let matched =
                parent == NodeId::TOP || Some(parent) == self.site || !graph.is_attached(parent);
            let is_large = !matched
                && graph.child_count(parent) >= self.large_membrane
                && !self.position(parent).is_some_and(|at| within.contains(&at));
            self.met_large |= is_large;
            if matched || is_large && self.fix_large {
                self.code.extend([FIXED, parent.0]);
            } else {
                self.refer(parent, &within)?;
            }
            for partner in graph.partners(node) {
                // No other unit can be linked to the same port of a matched atom.
                graph.is_attached(partner.node).then_some(())?;
                self.refer(partner.node, &within)?;
                self.code.push(partner.index);
            }
            if graph.is_membrane(node) {
                self.code.push(graph.child_count(node));
                graph
                    .children(node)
                    .try_for_each(|child| self.refer(child, &within))?;
            }
        }
        Some(())
    }

    /// Writes a node's number in its unit. A node from an abandoned traversal abandons this one.
    fn refer(&mut self, node: NodeId, within: &Range<usize>) -> Option<()> {
        let position = self.position(node).unwrap_or_else(|| {
            self.positions[node.index()] = self.nodes.len() as u32;
            self.nodes.push(node);
            self.nodes.len() - 1
        });
        within
            .contains(&position)
            .then(|| self.code.push((position - within.start) as u32))
    }

    fn group(&mut self, first_unit: usize) {
        let code = |unit: &Unit| &self.code[unit.code.clone()];
        self.units[first_unit..].sort_by(|one, other| code(one).cmp(code(other)));
        let mut start = first_unit;
        for orbit in self.units[first_unit..].chunk_by(|one, other| code(one) == code(other)) {
            if orbit.len() > 1 {
                self.orbits.push(start..start + orbit.len());
            }
            start += orbit.len();
        }
        // Codes hold node ids, which differ between interchangeable nodes around these units; this order does not.
        self.orbits
            .sort_by_key(|orbit| self.units[orbit.start].nodes.start);
    }
}
