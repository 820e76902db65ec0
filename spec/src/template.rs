use crate::Name;

/// A parallel composition. The empty one is `0`.
pub type Template = Vec<Item>;

/// One part of a rule's head or body, with the term, list and operator notation spelt out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    /// `name(X1,...,Xm)`, with its links. A binary [`Name::CONNECTOR`] is a connector.
    Atom(Name, Vec<Name>),
    /// `{T}`, or `name{T}`.
    Membrane(Option<Name>, Template),
    /// `$name`.
    Context(Name),
    /// `Q T`.
    Quantified(Quantifier, Template),
}

/// A quantifier as written. Equal quantifiers in one scope are one quantifier (D3).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Quantifier {
    /// The label, which may be empty.
    pub label: Name,
    /// What stands between the angle brackets.
    pub kind: QuantifierKind,
}

/// The two basic quantifiers and the two shorthands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum QuantifierKind {
    /// `<min,max>`, which also covers `<?>`, `<n>` and `<n,>`.
    Cardinality {
        /// The lower bound.
        min: i64,
        /// The upper bound; `None` is infinity.
        max: Option<i64>,
    },
    /// `<^>`.
    NonExistence,
    /// `<*>`.
    Star,
    /// `<+>`.
    Plus,
}
