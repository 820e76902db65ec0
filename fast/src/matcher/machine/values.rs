//! What the machine keeps about values, beyond the registers of its frames.

use crate::graph::{NodeId, Piece, Symbols, Value};

#[derive(Default)]
pub(super) struct Values {
    /// See [`Symbols::values`].
    pub(super) of_symbol: Vec<Option<Value>>,
    /// The graphs that the registers hold.
    pub(super) pieces: Vec<Piece>,
    /// The atoms of the graph that is being read.
    pub(super) atoms: Vec<NodeId>,
    /// For each node among those, its position.
    numbers: Vec<u32>,
}

impl Values {
    pub(super) fn new(symbols: &Symbols) -> Self {
        Self {
            of_symbol: symbols.values(),
            ..Self::default()
        }
    }

    /// The position of an atom in `atoms`, to which it is added if it is new.
    pub(super) fn number(&mut self, atom: NodeId) -> u32 {
        if self.numbers.len() <= atom.index() {
            self.numbers.resize(atom.index() + 1, 0);
        }
        let number = &mut self.numbers[atom.index()];
        if self.atoms.get(*number as usize) != Some(&atom) {
            *number = self.atoms.len() as u32;
            self.atoms.push(atom);
        }
        *number
    }
}
