//! Counter abstraction: counts atoms without links at the top level, where there are more than any head can tell apart.
//!
//! The graph of such a state keeps a fixed number of them, and its bytes begin with the *surplus*.

use crate::canon::{COUNTED, bytes};
use crate::compile::{Compiled, Phase, Scope};
use crate::graph::{Graph, NodeId, Shape, Symbol, Symbols};
use crate::tuning::Tuning;

const ATOM: Shape = Shape::Atom { arity: 0 };

/// By rising symbol, and without zeros.
type Surplus = Vec<(Symbol, u32)>;

#[derive(Clone, Default)]
pub(crate) struct Counters {
    /// For each symbol, how many a graph keeps.
    kept: Vec<u32>,
    least_kept: u32,
    /// The symbols that are counted, with one for all that no rule searches for.
    listed: Vec<Symbol>,
    /// Of the state that was opened last, and of the successor that was settled last.
    of_state: Surplus,
    of_successor: Surplus,
    /// By symbol, and all 0 between uses.
    counts: Vec<u32>,
    atoms: Vec<NodeId>,
    bytes: Vec<u8>,
}

impl Counters {
    /// Zero-step rules can use up any number within one step, as a quantifier can.
    pub(crate) fn is_on(rules: &Compiled, tuning: Tuning) -> bool {
        tuning.counters && !rules.placements.has(Phase::ZeroSteps)
    }

    pub(crate) fn new(rules: &Compiled, symbols: &Symbols, tuning: Tuning) -> Self {
        let is_on = Self::is_on(rules, tuning);
        let least = |symbol| {
            if is_on && symbols.shape(symbol) == ATOM {
                tuning.long_list
            } else {
                u32::MAX
            }
        };
        let wanted = symbols.all().zip(wanted(rules, symbols, 0));
        let kept = Vec::from_iter(wanted.map(|((symbol, _), wanted)| least(symbol).max(wanted)));
        let counted = symbols
            .all()
            .filter(|(symbol, _)| kept[symbol.index()] != u32::MAX);
        let mut listed =
            Vec::from_iter(counted.map(|(symbol, _)| symbol.min(Symbol(symbols.searched()))));
        listed.dedup();
        Self {
            listed,
            least_kept: kept.iter().copied().min().unwrap_or(u32::MAX),
            counts: vec![0; kept.len()],
            kept,
            ..Self::default()
        }
    }

    /// Notes the surplus of a state, and returns the form of its graph.
    #[inline]
    pub(crate) fn open<'s>(&mut self, mut state: &'s [u8]) -> &'s [u8] {
        self.of_state.clear();
        if let [COUNTED, rest @ ..] = state {
            state = rest;
            while let count @ 1.. = bytes::read(&mut state) {
                self.of_state.push((Symbol(bytes::read(&mut state)), count));
            }
        }
        state
    }

    pub(crate) fn surplus(&self) -> &[(Symbol, u32)] {
        &self.of_state
    }

    /// Of the whole of that state, with this graph.
    pub(crate) fn state_size(&self, graph: &Graph) -> usize {
        graph.size() + total(&self.of_state)
    }

    /// How many of these atoms that state has, with this graph.
    pub(crate) fn count(&self, graph: &Graph, symbol: Symbol) -> u64 {
        let surplus = self.of_state.iter().find(|own| own.0 == symbol);
        graph.children_with(NodeId::TOP, symbol).count() as u64
            + surplus.map_or(0, |own| own.1.into())
    }

    /// Adds the surplus of that state to its graph.
    pub(crate) fn fill(&self, graph: &mut Graph) {
        for &(symbol, count) in &self.of_state {
            (0..count).for_each(|_| _ = graph.add(NodeId::TOP, symbol, ATOM));
        }
    }

    /// Moves atoms between a successor of that state and its surplus.
    #[inline]
    pub(crate) fn settle(&mut self, graph: &mut Graph) {
        self.of_successor.clear();
        let is_long = |&symbol: &Symbol| graph.list(NodeId::TOP, symbol).len > self.least_kept;
        let is_crowded =
            || graph.child_count(NodeId::TOP) > self.least_kept && self.listed.iter().any(is_long);
        if !self.of_state.is_empty() || is_crowded() {
            self.recount(graph);
        }
    }

    /// Of the whole of that successor.
    #[inline]
    pub(crate) fn size(&self, graph: &Graph) -> usize {
        graph.size() + total(&self.of_successor)
    }

    /// Adds atoms to that successor, or takes some that it has. Returns whether its graph has changed.
    pub(crate) fn add(&mut self, graph: &mut Graph, symbol: Symbol, change: i64) -> bool {
        let (kept, surplus) = (i64::from(self.kept[symbol.index()]), &mut self.of_successor);
        let place = surplus.binary_search_by_key(&symbol, |own| own.0);
        let (held, count) = match place {
            Ok(index) => (kept, kept + i64::from(surplus.remove(index).1)),
            Err(_) => [graph.children_with(NodeId::TOP, symbol).count() as i64; 2].into(),
        };
        let (count, index) = (count + change, place.unwrap_or_else(|index| index));
        if count > kept {
            surplus.insert(
                index,
                (symbol, (count - kept).try_into().unwrap_or(u32::MAX)),
            );
        }
        (held..count.min(kept)).for_each(|_| _ = graph.add(NodeId::TOP, symbol, ATOM));
        let gone = graph
            .children_with(NodeId::TOP, symbol)
            .take((held - count).max(0) as usize);
        Vec::from_iter(gone)
            .into_iter()
            .for_each(|atom| graph.remove(atom));
        held != count.min(kept)
    }

    fn recount(&mut self, graph: &mut Graph) {
        let Self {
            kept,
            counts,
            atoms,
            of_successor: surplus,
            ..
        } = self;
        surplus.clone_from(&self.of_state);
        atoms.clear();
        atoms.extend(
            graph
                .children(NodeId::TOP)
                .filter(|&node| kept[graph.symbol(node).index()] != u32::MAX),
        );
        for &atom in &*atoms {
            let symbol = graph.symbol(atom);
            if counts[symbol.index()] < kept[symbol.index()] {
                counts[symbol.index()] += 1;
                continue;
            }
            graph.remove(atom);
            match surplus.binary_search_by_key(&symbol, |&(symbol, _)| symbol) {
                Ok(index) => surplus[index].1 = surplus[index].1.saturating_add(1),
                Err(index) => surplus.insert(index, (symbol, 1)),
            }
        }
        surplus.retain_mut(|(symbol, count)| {
            let lacking = (kept[symbol.index()] - counts[symbol.index()]).min(*count);
            (0..lacking).for_each(|_| _ = graph.add(NodeId::TOP, *symbol, ATOM));
            *count -= lacking;
            *count > 0
        });
        // What has kept a count is still there.
        atoms
            .iter()
            .for_each(|&atom| counts[graph.symbol(atom).index()] = 0);
    }

    /// The bytes of that successor, from the form of its graph.
    #[inline]
    pub(crate) fn seal<'s>(&'s mut self, form: &'s [u8]) -> &'s [u8] {
        if self.of_successor.is_empty() {
            return form;
        }
        self.bytes.clear();
        self.bytes.push(COUNTED);
        for &(symbol, count) in &self.of_successor {
            bytes::write(&mut self.bytes, count);
            bytes::write(&mut self.bytes, symbol.0);
        }
        self.bytes.push(0);
        self.bytes.extend_from_slice(form);
        &self.bytes
    }
}

/// For each symbol, how many nodes the heads from the rule `first` on can tell apart.
pub(crate) fn wanted(rules: &Compiled, symbols: &Symbols, first: usize) -> Vec<u32> {
    let mut wanted = vec![0_u32; symbols.len()];
    for scope in rules.scopes.iter().filter(|scope| scope.rule >= first) {
        let each = if is_repeated(rules, scope) {
            u32::MAX
        } else {
            1
        };
        for symbol in scope.own_slots().map(|slot| scope[slot].symbol.index()) {
            wanted[symbol] = wanted[symbol].saturating_add(each);
        }
    }
    wanted
}

/// Is it a quantifier's copy, or within one?
fn is_repeated(rules: &Compiled, scope: &Scope) -> bool {
    scope.is_copies() || scope.parent != scope.id && is_repeated(rules, &rules[scope.parent])
}

fn total(surplus: &Surplus) -> usize {
    surplus.iter().map(|&(_, count)| count as usize).sum()
}
