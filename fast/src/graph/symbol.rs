//! What a node is, apart from its place and its links.

use qlmntal_spec::Name;
use qlmntal_spec::tree::{Identity, Timing};

/// A number that stands for a [`Label`] in one [`Symbols`](super::Symbols) table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol(pub(crate) u32);

impl Symbol {
    /// The symbol of `{...}` without a name, and of the top level.
    pub(crate) const MEMBRANE: Self = Self(0);
    /// These two are reserved only in a table [with payloads](super::Symbols::with_payloads).
    pub(crate) const INT: Self = Self(1);
    pub(crate) const FLOAT: Self = Self(2);
    const UNUSED: Self = Self(u32::MAX);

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
    /// A unary atom whose name is its payload.
    Int,
    Float,
    /// By this node a membrane holds the rule of this identity.
    Token(Timing, Identity),
    /// A membrane with the values of one firing of a `uniq` rule.
    History(Identity),
    /// The five [`Fittings`].
    RuleSet,
    Hyperlink,
    End,
    Incidence,
    HistoryIncidence,
}

/// The symbols of the nodes by which a graph holds [rules](super::rule_set) and
/// [hyperlinks](super::hyperlink). No node has them until [they are added](super::Symbols::add_fittings).
#[derive(Clone, Copy, Debug)]
pub(super) struct Fittings {
    pub(super) rule_set: Symbol,
    pub(super) hyperlink: Symbol,
    pub(super) end: Symbol,
    pub(super) incidence: Symbol,
    pub(super) history_incidence: Symbol,
}

impl Fittings {
    pub(super) fn are_in_use(&self) -> bool {
        self.rule_set != Symbol::UNUSED
    }
}

impl Default for Fittings {
    fn default() -> Self {
        Self {
            rule_set: Symbol::UNUSED,
            hyperlink: Symbol::UNUSED,
            end: Symbol::UNUSED,
            incidence: Symbol::UNUSED,
            history_incidence: Symbol::UNUSED,
        }
    }
}

impl Label {
    pub(crate) fn shape(&self) -> Shape {
        match self {
            Label::Atom(_, arity) => Shape::Atom { arity: *arity },
            Label::Token(..) => Shape::Atom { arity: 0 },
            Label::Membrane(_) | Label::History(_) | Label::RuleSet | Label::Hyperlink => {
                Shape::Membrane
            }
            Label::FreeLink(_) | Label::Incidence | Label::HistoryIncidence => {
                Shape::Atom { arity: 1 }
            }
            Label::End => Shape::Atom { arity: 2 },
            Label::Int | Label::Float => Shape::Number,
        }
    }
}

/// What the graph must know to store a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Atom {
        arity: u32,
    },
    Membrane,
    /// A unary atom with a payload.
    Number,
}
