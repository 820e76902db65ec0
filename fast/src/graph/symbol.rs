//! Interned names.

use hashbrown::HashMap;
use qlmntal_spec::Name;

/// A number that stands for a [`Label`] in one [`Symbols`] table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol(pub(crate) u32);

impl Symbol {
    /// The symbol of `{...}` without a name, and of the top level.
    pub(crate) const MEMBRANE: Self = Self(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// All that congruence can tell about one node alone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    /// A name and an arity.
    Atom(Name, u32),
    Membrane(Option<Name>),
    /// The loose end of a free link: a node with one port, at the top level.
    FreeLink(Name),
}

impl Label {
    pub(crate) fn shape(&self) -> Shape {
        match self {
            Label::Atom(_, arity) => Shape::Atom { arity: *arity },
            Label::Membrane(_) => Shape::Membrane,
            Label::FreeLink(_) => Shape::Atom { arity: 1 },
        }
    }
}

/// What the graph must know to store a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Atom { arity: u32 },
    Membrane,
}

/// The labels in use, numbered in order of first appearance.
#[derive(Clone, Debug)]
pub(crate) struct Symbols {
    labels: Vec<Label>,
    numbers: HashMap<Label, Symbol>,
    searched: u32,
}

impl Default for Symbols {
    fn default() -> Self {
        let mut symbols = Self {
            labels: Vec::new(),
            numbers: HashMap::new(),
            searched: 0,
        };
        symbols.intern(Label::Membrane(None));
        symbols
    }
}

impl Symbols {
    pub(crate) fn intern(&mut self, label: Label) -> Symbol {
        *self.numbers.entry(label).or_insert_with_key(|label| {
            self.labels.push(label.clone());
            Symbol(self.labels.len() as u32 - 1)
        })
    }

    pub(crate) fn label(&self, symbol: Symbol) -> &Label {
        &self.labels[symbol.index()]
    }

    pub(crate) fn shape(&self, symbol: Symbol) -> Shape {
        self.label(symbol).shape()
    }

    /// Declares that rules search for the symbols interned so far, and for no later one.
    pub(crate) fn close_searched(&mut self) {
        self.searched = self.labels.len() as u32;
    }

    /// The number of symbols that rules search for. They have the lowest numbers.
    pub(crate) fn searched(&self) -> u32 {
        self.searched
    }
}
