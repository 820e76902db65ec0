//! The compiled form of a guard, of typed contexts, and of anchors.

use qlmntal_spec::tree::{Operation, Relation, Type};

use super::frame::Register;
use super::ids::{End, Slot};
use crate::graph::{Symbol, Value};

/// A typed context of the head.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Typed {
    pub(crate) kind: Type,
    /// The membrane that its value lies in.
    pub(crate) host: Slot,
    /// The port that each of its links leads to.
    pub(crate) holders: Vec<End>,
    /// Where the frame keeps its value.
    pub(crate) register: Register<Value>,
    /// It is one unary atom beside its holder, and is matched in the holder's part. Any other is
    /// matched after all parts, since a change far from the part may decide it.
    pub(crate) is_near: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Term {
    Register(Register<Value>),
    Constant(Value),
    /// `num` of the hyperlink in a register.
    Ends(Register<Value>),
    Unary(Operation, Box<Term>),
    Binary(Operation, Box<[Term; 2]>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Check {
    Is(Type, Term),
    Compare(Relation, Term, Term),
    Bind(Register<Value>, Term),
    /// The membrane has no history of this symbol with the test's inputs as its values.
    Uniq(Symbol),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Test {
    pub(crate) check: Check,
    /// The registers that it reads.
    pub(crate) inputs: Vec<Register<Value>>,
    /// It reads more than those: a history, or the number of a hyperlink's ends.
    pub(crate) looks_afar: bool,
    /// The number of its terms, which is its work.
    pub(crate) size: u64,
}

/// A link that roots a negation: it joins a port of the negation to one of an enclosing scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Anchor {
    pub(crate) inner: End,
    /// Its slot is one that borrows the enclosing scope's atom.
    pub(crate) outer: End,
}

/// A scan can succeed only if it leads to this holder of a value that is known by then.
#[derive(Clone, Debug)]
pub(crate) struct Key {
    pub(crate) holder: End,
    pub(crate) known: Known,
    /// The holder of that value, if it is one of the same scope as it stands.
    pub(crate) source: Option<End>,
}

#[derive(Clone, Debug)]
pub(crate) enum Known {
    Term(Term),
    /// A value that is matched only later, at this port of an atom that is matched already.
    HeldAt(End),
}
