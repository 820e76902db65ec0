//! The same graph in another table of symbols.

use super::{Graph, Label, Shape, Symbol, Symbols, Value};

/// For each symbol of one table, how another writes its nodes.
pub(crate) struct Spelling(Vec<Spelt>);

#[derive(Clone, Copy)]
enum Spelt {
    Symbol(Symbol),
    Number(Value),
    /// A number that the node has as its payload.
    Payload,
}

impl Spelling {
    /// Adds to `to` what it lacks. It must have payloads if `from` has.
    pub(crate) fn new(from: &Symbols, to: &mut Symbols) -> Self {
        if from.fittings.are_in_use() {
            to.add_fittings();
        }
        let spell = |(_, label): (Symbol, &Label)| {
            let number = match label {
                Label::Int | Label::Float => return Spelt::Payload,
                Label::Atom(name, arity) => to.number(name, *arity as usize),
                _ => None,
            };
            number.map_or_else(|| Spelt::Symbol(to.intern(label.clone())), Spelt::Number)
        };
        Self(from.all().map(spell).collect())
    }

    /// `None` for a number.
    pub(crate) fn symbol(&self, symbol: Symbol) -> Option<Symbol> {
        match self.0[symbol.index()] {
            Spelt::Symbol(symbol) => Some(symbol),
            Spelt::Number(_) | Spelt::Payload => None,
        }
    }
}

impl Graph {
    /// Becomes a copy of `source`, which has only grown since it was cleared. `symbols` are its own.
    pub(crate) fn respell(&mut self, source: &Self, spelling: &Spelling, symbols: &Symbols) {
        self.clear();
        for node in source.nodes() {
            let (symbol, payload) = match spelling.0[source.symbol(node).index()] {
                Spelt::Symbol(symbol) => (symbol, None),
                Spelt::Number(number) => symbols.spell(number),
                Spelt::Payload => symbols.spell(source.number(node)),
            };
            let shape = payload.map_or(symbols.shape(symbol), |_| Shape::Number);
            let copy = self.append(source.parent(node), symbol, shape);
            debug_assert_eq!(copy, node);
            if let Some(bits) = payload {
                self.set_payload(node, bits);
            }
        }
        for node in source.nodes() {
            let (first, entries) = (self.port_index(node.port(0)), source.entries(node));
            for (place, &entry) in (first..).zip(entries) {
                self.ports[place] = entry;
            }
        }
    }
}
