//! What a typed context matches, or a guard computes.

use qlmntal_spec::tree::{Number, Type};

use super::{NodeId, Symbol};

/// Values other than graphs are equal exactly if their atoms have the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Int(i64),
    /// Its bits.
    Float(u64),
    String(Symbol),
    Name(Symbol),
    /// An end of this hyperlink.
    Hyperlink(NodeId),
    /// An end of the hyperlink that the rule's `new` of this number makes.
    NewHyperlink(u32),
    /// Anything but one unary atom: a run of the matcher's [`Piece`]s. An empty one is a connector.
    Graph {
        start: u32,
        len: u32,
    },
}

/// A graph is written breadth first from its first link, each atom followed by its ports. So
/// congruent graphs have equal pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Atom {
        name: Value,
        arity: u32,
    },
    /// A port that leads to a port of the atom with this number.
    Inner {
        atom: u32,
        index: u32,
    },
    /// A port that has the context's link with this number.
    Outer(u32),
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        match number {
            Number::Int(int) => Self::Int(int),
            Number::Float(float) => Self::Float(float.to_bits()),
        }
    }
}

impl Value {
    #[inline]
    #[deny(clippy::wildcard_enum_match_arm)]
    pub(crate) fn is(self, wanted: Type) -> bool {
        match wanted {
            Type::Int => matches!(self, Self::Int(_)),
            Type::Float => matches!(self, Self::Float(_)),
            Type::String => matches!(self, Self::String(_)),
            Type::Unary => !matches!(self, Self::Graph { .. }),
            Type::Hyperlink => matches!(self, Self::Hyperlink(_) | Self::NewHyperlink(_)),
            Type::Ground => true,
            _ => qlmntal_spec::tree::unknown(),
        }
    }

    /// Its run among `all` pieces, if it is a graph.
    #[inline]
    pub(crate) fn pieces(self, all: &[Piece]) -> Option<&[Piece]> {
        match self {
            Self::Graph { start, len } => Some(&all[start as usize..][..len as usize]),
            _ => None,
        }
    }
}
