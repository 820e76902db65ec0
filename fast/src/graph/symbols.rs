//! The table that interns labels.
//!
//! Where rules compute, only the numbers that a head names have symbols of their own. All others
//! share [`Symbol::INT`] or [`Symbol::FLOAT`] and are the *payload* of their node, so the table never
//! grows while rules run.

use hashbrown::HashMap;
use qlmntal_spec::Name;
use qlmntal_spec::tree::{Number, Type};

use super::symbol::{Fittings, Label, Shape, Symbol};
use super::value::Value;

/// The labels in use, numbered in order of first appearance.
#[derive(Clone, Debug)]
pub(crate) struct Symbols {
    labels: Vec<Label>,
    shapes: Vec<Shape>,
    numbers: HashMap<Label, Symbol>,
    searched: u32,
    has_payloads: bool,
    /// The numbers that heads name, if the others are payloads.
    named: HashMap<Value, Symbol>,
    /// A bit for each of the integers among those, modulo 64. It saves most look-ups.
    named_ints: u64,
    pub(super) fittings: Fittings,
}

impl Default for Symbols {
    fn default() -> Self {
        let mut symbols = Self {
            labels: Vec::new(),
            shapes: Vec::new(),
            numbers: HashMap::new(),
            searched: 0,
            has_payloads: false,
            named: HashMap::new(),
            named_ints: 0,
            fittings: Fittings::default(),
        };
        symbols.intern(Label::Membrane(None));
        symbols
    }
}

impl Symbols {
    pub(crate) fn with_payloads() -> Self {
        let mut symbols = Self {
            has_payloads: true,
            ..Self::default()
        };
        symbols.intern(Label::Int);
        symbols.intern(Label::Float);
        symbols
    }

    pub(crate) fn has_payloads(&self) -> bool {
        self.has_payloads
    }

    /// Must come before a graph is made that needs them.
    pub(crate) fn add_fittings(&mut self) {
        self.fittings = Fittings {
            rule_set: self.intern(Label::RuleSet),
            hyperlink: self.intern(Label::Hyperlink),
            end: self.intern(Label::End),
            incidence: self.intern(Label::Incidence),
            history_incidence: self.intern(Label::HistoryIncidence),
        };
    }

    pub(crate) fn len(&self) -> usize {
        self.labels.len()
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = (Symbol, &Label)> {
        (0..).map(Symbol).zip(&self.labels)
    }

    /// The number that an atom stands for, if this table keeps numbers as payloads.
    pub(crate) fn number(&self, name: &str, arity: usize) -> Option<Value> {
        (self.has_payloads && arity == 1)
            .then(|| Number::of(name))?
            .map(Value::from)
    }

    /// The value of the unary atom `name`.
    pub(crate) fn constant(&mut self, name: &Name) -> Value {
        self.number(name, 1).unwrap_or_else(|| {
            let symbol = self.intern(Label::Atom(name.clone(), 1));
            unary_value(name, symbol)
        })
    }

    /// For each symbol, the value of its atoms if no payload has it. Only guards need it.
    pub(crate) fn values(&self) -> Vec<Option<Value>> {
        let value = |(label, symbol): (&Label, Symbol)| match label {
            Label::Atom(name, 1) => Some(unary_value(name, symbol)),
            Label::Atom(..) => Some(Value::Name(symbol)),
            _ => None,
        };
        let labels = if self.has_payloads {
            &self.labels[..]
        } else {
            &[]
        };
        labels.iter().zip((0..).map(Symbol)).map(value).collect()
    }

    /// The name of a value that is one unary atom.
    pub(crate) fn name(&self, value: Value) -> Option<Name> {
        match value {
            Value::Int(int) => Some(Number::Int(int).to_string().into()),
            Value::Float(bits) => Some(Number::Float(f64::from_bits(bits)).to_string().into()),
            Value::String(symbol) | Value::Name(symbol) => match self.label(symbol) {
                Label::Atom(name, _) => Some(name.clone()),
                _ => None,
            },
            Value::Hyperlink(_) | Value::NewHyperlink(_) | Value::Graph { .. } => None,
        }
    }

    /// The symbol of an atom with this name, and its payload or its hyperlink.
    #[inline]
    pub(super) fn spell(&self, name: Value) -> (Symbol, Option<u64>) {
        let (symbol, bits) = match name {
            Value::Int(int) => (Symbol::INT, int as u64),
            Value::Float(bits) => (Symbol::FLOAT, bits),
            Value::String(symbol) | Value::Name(symbol) => return (symbol, None),
            Value::Hyperlink(hyperlink) => return (self.fittings.end, Some(hyperlink.0.into())),
            Value::NewHyperlink(_) => return (self.fittings.end, None),
            Value::Graph { .. } => unreachable!("a graph is built atom by atom"),
        };
        self.own_symbol(name)
            .map_or((symbol, Some(bits)), |named| (named, None))
    }

    /// The symbol that says all about an atom with this name, if there is one.
    #[inline]
    pub(crate) fn own_symbol(&self, name: Value) -> Option<Symbol> {
        match name {
            Value::String(symbol) | Value::Name(symbol) => Some(symbol),
            Value::Int(int) if self.named_ints >> (int & 63) & 1 == 0 => None,
            _ => self.named.get(&name).copied(),
        }
    }

    pub(crate) fn intern(&mut self, label: Label) -> Symbol {
        *self.numbers.entry(label).or_insert_with_key(|label| {
            self.labels.push(label.clone());
            self.shapes.push(label.shape());
            Symbol(self.labels.len() as u32 - 1)
        })
    }

    pub(crate) fn label(&self, symbol: Symbol) -> &Label {
        &self.labels[symbol.index()]
    }

    #[inline]
    pub(crate) fn shape(&self, symbol: Symbol) -> Shape {
        self.shapes[symbol.index()]
    }

    /// Declares that rules search for the symbols interned so far, and for no later one.
    pub(crate) fn close_searched(&mut self) {
        self.searched = self.labels.len() as u32;
        for (value, symbol) in self.values().into_iter().zip((0..).map(Symbol)) {
            if let Some(number @ (Value::Int(_) | Value::Float(_))) = value {
                self.named.insert(number, symbol);
            }
            if let Some(Value::Int(int)) = value {
                self.named_ints |= 1 << (int & 63);
            }
        }
    }

    /// The number of symbols that rules search for. They have the lowest numbers.
    pub(crate) fn searched(&self) -> u32 {
        self.searched
    }
}

fn unary_value(name: &str, symbol: Symbol) -> Value {
    match Number::of(name) {
        Some(number) => number.into(),
        None if Type::of_unary(name) == Type::String => Value::String(symbol),
        None => Value::Name(symbol),
    }
}
