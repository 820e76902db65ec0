//! Writes atoms that hang together by links.
//!
//! Ports are ordered, so the first atom decides all. It is the one with the highest symbol, if that is
//! unique. Otherwise those of the rarest symbol race along their links, and the least bytes win.

use crate::canon::{bytes, page::GaveUp, stack::Stack};
use crate::graph::{Atom, Graph, NodeId, Port};

/// How far the candidates race, and how many may be left to be written out.
const MAX_STRIDES: usize = 24;
const MAX_TRIALS: usize = 12;

#[derive(Default)]
pub(super) struct Atoms {
    /// By node. Numbers only rise, so an atom has been met in a pass if it is not below the first of it.
    numbers: Vec<u32>,
    next_number: u32,
    first_of_graph: u32,
    /// The atoms of the last pass, in order, and the numbers that it wrote.
    met: Stack<NodeId>,
    tokens: Stack<u32>,
    least: Vec<u32>,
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
        self.met.reset(graph.id_bound());
        // A link needs two tokens, and a payload three.
        self.tokens.reset(2 * graph.port_entries().len() + 2);
        self.next_number += 1;
        self.first_of_graph = self.next_number;
        Ok(())
    }

    #[inline]
    pub(super) fn is_written(&self, atom: NodeId) -> bool {
        self.numbers[atom.index()] >= self.first_of_graph
    }

    /// Appends the component of `seed`. One pass is enough if that turns out to be its first atom.
    #[inline]
    pub(super) fn write(
        &mut self,
        graph: &Graph,
        seed: NodeId,
        out: &mut Vec<u8>,
    ) -> Result<(), GaveUp> {
        match self.pass(graph, seed)? {
            Some(first) if first == seed => {}
            Some(first) => _ = self.pass(graph, first)?,
            None => self.find_least(graph)?,
        }
        bytes::write_all(out, &self.tokens);
        Ok(())
    }

    /// Writes from one atom, and returns the atom with the highest symbol if there is just one.
    fn pass(&mut self, graph: &Graph, first: NodeId) -> Result<Option<NodeId>, GaveUp> {
        self.met.truncate(0);
        self.tokens.truncate(0);
        let (mut met, mut tokens) = (self.met.writer(), self.tokens.writer());
        let (base, numbers, ports) = (
            self.next_number,
            &mut self.numbers[..],
            graph.port_entries(),
        );
        let Atom {
            parent: host,
            symbol: mut highest,
            ..
        } = graph.atom(first);
        let (mut holder, mut own, mut free, mut is_crossing) = (Some(first), base, base + 1, false);
        met.push(first);
        numbers[first.index()] = base;
        tokens.push(highest.0 + 1);
        while let Some(atom) = met.get((own - base) as usize).map(|atom| graph.atom(atom)) {
            if atom.is_number {
                let bits = ports[atom.first as usize + 1].payload();
                bytes::split_payload(bits, |number| tokens.push(number));
            }
            for (index, entry) in (0..).zip(&ports[atom.first as usize..][..atom.arity as usize]) {
                let end = entry.partner();
                let number = &mut numbers[end.node.index()];
                if *number >= base && (*number, end.index) < (own, index) {
                    // The link was written from its other end.
                    continue;
                }
                let far = graph.atom(end.node);
                if *number < base {
                    (*number, free) = (free, free + 1);
                    met.push(end.node);
                    is_crossing |= far.parent != host;
                    if far.symbol >= highest {
                        (highest, holder) =
                            (far.symbol, (far.symbol > highest).then_some(end.node));
                    }
                    tokens.push(2 * far.symbol.0 + 1);
                } else {
                    tokens.push(2 * (*number - base));
                }
                tokens.push_if(far.arity > 1, end.index);
            }
            own += 1;
        }
        self.next_number = free;
        if is_crossing { Err(GaveUp) } else { Ok(holder) }
    }

    /// Leaves the least tokens that the atoms of the last pass can have.
    fn find_least(&mut self, graph: &Graph) -> Result<(), GaveUp> {
        self.line_up_rarest(graph);
        self.race(graph);
        if self.racers.len() > MAX_TRIALS {
            return Err(GaveUp);
        }
        for racer in 0..self.racers.len() {
            let first = self.racers[racer].0;
            if first != self.met[0] {
                self.pass(graph, first)?;
            }
            if self.racers.len() == 1 {
                return Ok(());
            } else if racer == 0 || *self.tokens < *self.least {
                self.tokens[..].clone_into(&mut self.least);
            }
        }
        self.tokens.truncate(0);
        let mut tokens = self.tokens.writer();
        self.least.iter().for_each(|&token| tokens.push(token));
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
        let (_, rarest) = counted.min().expect("a component has an atom");
        let atoms = self
            .met
            .iter()
            .filter(|&&atom| graph.symbol(atom).index() == rarest);
        self.racers.clear();
        self.racers.extend(atoms.map(|&node| (node, node.port(0))));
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
                let is_last = at.index + 1 == graph.atom(at.node).arity;
                let next = graph.partner(at.node.port(if is_last { 0 } else { at.index + 1 }));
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
