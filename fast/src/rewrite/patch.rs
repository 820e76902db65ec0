//! Applies the patch of a simple rule, to a graph in which its match is attached.

use super::Rewriter;
use super::links::tell_joined;
use crate::compile::{Edit, Patch, Plug, Removal, Seat, Simple};
use crate::graph::{Graph, NodeId};
use crate::limits::LimitReached;
use crate::matcher::Bindings;

impl Rewriter<'_> {
    #[inline]
    pub(super) fn patch(
        &mut self,
        graph: &mut Graph,
        (Simple { pattern, patch, .. }, bindings): (&Simple, &Bindings),
        changed: &mut impl FnMut(NodeId),
    ) -> Result<(), LimitReached> {
        if patch.growth > 0 && graph.size() + patch.growth > self.max_size {
            return Err(LimitReached::Size(self.max_size));
        }
        self.seats.0[..pattern.seats].copy_from_slice(&bindings.seats.0[..pattern.seats]);
        let (seats, symbols) = (&mut *self.seats, &self.rules.symbols);
        for edit in &patch.edits {
            match *edit {
                Edit::Rename(seat, ref value) => {
                    let name = self.values.name(graph, bindings.registers.get(value));
                    seats[seat] = graph.rename(seats[seat], name, symbols);
                }
                Edit::Move { seat, host, symbol } => {
                    let symbol = symbol.unwrap_or_else(|| graph.symbol(seats[seat]));
                    graph.reattach(seats[seat], seats[host], symbol);
                }
                Edit::Add {
                    seat,
                    host,
                    symbol,
                    shape,
                } => {
                    seats[seat] = graph.add(seats[host], symbol, shape);
                }
                Edit::AddValue {
                    seat,
                    host,
                    ref value,
                } => {
                    let name = self.values.name(graph, bindings.registers.get(value));
                    seats[seat] = graph.add_named(seats[host], name, 1, symbols);
                }
            }
        }
        if !patch.wires.is_empty() {
            self.rewire(graph, patch, changed);
        }
        let seats = &*self.seats;
        for &removal in &patch.removals {
            match removal {
                Removal::Node(seat) => graph.remove(seats[seat]),
                Removal::Rules(seat) => (graph.rule_set(seats[seat]).into_iter())
                    .for_each(|rule_set| graph.remove(rule_set)),
                Removal::Contents(seat) => {
                    graph.move_children(seats[seat], seats[Seat::SITE], &mut *changed);
                }
            }
        }
        for &token in &patch.tokens {
            graph.hold(seats[token], graph.parent(seats[token]));
        }
        patch
            .membranes
            .iter()
            .for_each(|&seat| changed(seats[seat]));
        if self.tells_atoms {
            patch.atoms.iter().for_each(|&seat| changed(seats[seat]));
        }
        Ok(())
    }

    /// Two cuts may be the ends of one link. Each then leads to the other, as a port of no node.
    #[inline]
    fn rewire(&mut self, graph: &mut Graph, patch: &Patch, changed: &mut impl FnMut(NodeId)) {
        let Self {
            seats, beyond_cuts, ..
        } = self;
        let port = |(seat, index)| seats[seat].port(index);
        beyond_cuts.clear();
        beyond_cuts.extend(patch.cuts.iter().map(|&cut| {
            let beyond = graph.partner(port(cut));
            let other = patch.cuts.iter().position(|&other| port(other) == beyond);
            other.map_or(beyond, |other| NodeId::NONE.port(other as u32))
        }));
        for &[one, other] in &patch.wires {
            let end = |plug| match plug {
                Plug::Port(seat, index) => port((seat, index)),
                Plug::Cut(cut) => beyond_cuts[cut as usize],
            };
            let ends = [end(one), end(other)];
            if ends.iter().all(|end| end.node != NodeId::NONE) {
                graph.connect(ends[0], ends[1]);
                if let [Plug::Cut(_), Plug::Cut(_)] = [one, other] {
                    tell_joined(graph, ends, self.rules.depth, &mut *changed);
                }
                continue;
            }
            for (end, opposite) in [(ends[0], ends[1]), (ends[1], ends[0])] {
                if end.node == NodeId::NONE {
                    beyond_cuts[end.index as usize] = opposite;
                }
            }
        }
    }
}
