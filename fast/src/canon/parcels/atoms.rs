//! Writes atoms that hang together by links.
//!
//! Ports are ordered, so the first atom decides all. It is the one with the highest symbol, if that is
//! unique. Otherwise those of the rarest symbol race along their links, and the least bytes win.

use crate::canon::{bytes, page::GaveUp};
use crate::graph::{Graph, NodeId, Port};

/// How far the candidates race, and how many may be left to be written out.
const MAX_STRIDES: usize = 24;
const MAX_TRIALS: usize = 12;

#[derive(Default)]
pub(super) struct Atoms {
    /// By node. Numbers only rise, so an atom has been met in a pass if it is not below the first of it.
    numbers: Vec<u32>,
    next_number: u32,
    first_of_graph: u32,
    /// The atoms of the last pass, in order.
    met: Vec<NodeId>,
    /// By symbol, and all 0 between uses.
    counts: Vec<u32>,
    /// The atoms that may yet be first, each with the port at which it has arrived.
    racers: Vec<(NodeId, Port)>,
}

impl Atoms {
    #[inline]
    pub(super) fn turn_to(&mut self, graph: &Graph) -> Result<(), GaveUp> {
        let room = graph.id_bound().saturating_mul(MAX_TRIALS + 2);
        let last_start = u32::try_from(room)
            .ok()
            .and_then(|room| (u32::MAX - 1).checked_sub(room));
        if self.next_number > last_start.ok_or(GaveUp)? {
            self.numbers.clear();
            self.next_number = 0;
        }
        if self.numbers.len() < graph.id_bound() {
            self.numbers.resize(graph.id_bound(), 0);
        }
        self.next_number += 1;
        self.first_of_graph = self.next_number;
        Ok(())
    }

    #[inline]
    pub(super) fn is_written(&self, atom: NodeId) -> bool {
        self.numbers[atom.index()] >= self.first_of_graph
    }

    /// Appends the parcel of `seed`. One pass is enough if that turns out to be its first atom.
    #[inline]
    pub(super) fn write(
        &mut self,
        graph: &Graph,
        seed: NodeId,
        out: &mut Vec<u8>,
    ) -> Result<(), GaveUp> {
        let start = out.len();
        match self.pass(graph, seed, out)? {
            Some(first) if first == seed => Ok(()),
            Some(first) => {
                out.truncate(start);
                self.pass(graph, first, out).map(|_| ())
            }
            None => {
                out.truncate(start);
                self.write_least(graph, out)
            }
        }
    }

    /// Writes from one atom, and returns the atom with the highest symbol if there is just one.
    fn pass(
        &mut self,
        graph: &Graph,
        first: NodeId,
        out: &mut Vec<u8>,
    ) -> Result<Option<NodeId>, GaveUp> {
        let (base, host, numbers) = (self.next_number, graph.parent(first), &mut self.numbers[..]);
        let (mut highest, mut holder) = (graph.symbol(first), Some(first));
        let mut next = 0;
        self.met.clear();
        self.met.push(first);
        numbers[first.index()] = base;
        bytes::write(out, highest.0 + 1);
        let mut is_crossing = false;
        while let Some(&atom) = self.met.get(next) {
            let own = base + next as u32;
            next += 1;
            if let Some(bits) = graph.payload(atom) {
                bytes::split_payload(bits, |number| bytes::write(out, number));
            }
            for (index, end) in (0..).zip(graph.partners(atom)) {
                let number = &mut numbers[end.node.index()];
                if *number < base {
                    *number = base + self.met.len() as u32;
                    self.met.push(end.node);
                    let symbol = graph.symbol(end.node);
                    is_crossing |= graph.parent(end.node) != host;
                    if symbol >= highest {
                        (highest, holder) = (symbol, (symbol > highest).then_some(end.node));
                    }
                    bytes::write(out, 2 * symbol.0 + 1);
                } else if (*number, end.index) < (own, index) {
                    // The link was written from its other end.
                    continue;
                } else {
                    bytes::write(out, 2 * (*number - base));
                }
                if graph.arity(end.node) > 1 {
                    bytes::write(out, end.index);
                }
            }
        }
        self.next_number += self.met.len() as u32;
        if is_crossing { Err(GaveUp) } else { Ok(holder) }
    }

    /// For the atoms of the last pass.
    fn write_least(&mut self, graph: &Graph, out: &mut Vec<u8>) -> Result<(), GaveUp> {
        self.line_up_rarest(graph);
        self.race(graph);
        if self.racers.len() > MAX_TRIALS {
            return Err(GaveUp);
        }
        let start = out.len();
        for racer in 0..self.racers.len() {
            let trial = out.len();
            self.pass(graph, self.racers[racer].0, out)?;
            if out[trial..] < out[start..trial] {
                out.drain(start..trial);
            } else if racer > 0 {
                out.truncate(trial);
            }
        }
        Ok(())
    }

    fn line_up_rarest(&mut self, graph: &Graph) {
        let symbols = self.met.iter().map(|&atom| graph.symbol(atom).index());
        for symbol in symbols.clone() {
            if self.counts.len() <= symbol {
                self.counts.resize(symbol + 1, 0);
            }
            self.counts[symbol] += 1;
        }
        let counted = symbols.map(|symbol| {
            (
                std::mem::take(&mut self.counts[symbol]).wrapping_sub(1),
                symbol,
            )
        });
        let (_, rarest) = counted.min().expect("a parcel has an atom");
        let atoms = self
            .met
            .iter()
            .filter(|&&atom| graph.symbol(atom).index() == rarest);
        self.racers.clear();
        self.racers
            .extend(atoms.map(|&node| (node, Port { node, index: 0 })));
    }

    /// Each racer leaves an atom by the port after the one it came in at. Those that meet the least stay.
    fn race(&mut self, graph: &Graph) {
        for _ in 0..self.met.len().min(MAX_STRIDES) {
            if self.racers.len() == 1 {
                return;
            }
            let (mut least, mut kept) = (None, 0);
            for racer in 0..self.racers.len() {
                let (first, at) = self.racers[racer];
                let ports = graph.partners(at.node);
                let next = *ports.get(at.index as usize + 1).unwrap_or(&ports[0]);
                let met = (
                    graph.symbol(next.node),
                    next.index,
                    graph.payload(next.node),
                );
                if least.is_none_or(|least| met < least) {
                    (least, kept) = (Some(met), 0);
                }
                self.racers[kept] = (first, next);
                kept += usize::from(least == Some(met));
            }
            self.racers.truncate(kept);
        }
    }
}
