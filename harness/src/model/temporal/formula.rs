//! Formulas of LTL and CTL.

/// The position of a node in its formula.
pub(crate) type Id = usize;

/// Each node stands after its operands, and the whole formula is the last.
#[derive(Clone, Debug, Default)]
pub(crate) struct Formula(pub(crate) Vec<Node>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    Constant(bool),
    /// A position in a state's labels. `deadlock` comes after the propositions.
    Label(usize),
    Not(Id),
    Connect(Connective, Id, Id),
    /// In LTL it is about the path at hand, and has no quantifier.
    Temporal(Option<Paths>, Operator),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Paths {
    All,
    Some,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Next(Id),
    Eventually(Id),
    Always(Id),
    Until(Id, Id),
    WeakUntil(Id, Id),
    Release(Id, Id),
}

impl Formula {
    pub(crate) fn add(&mut self, node: Node) -> Id {
        self.0.push(node);
        self.root()
    }

    pub(crate) fn root(&self) -> Id {
        self.0.len() - 1
    }
}

impl Connective {
    pub(crate) fn apply(self, left: bool, right: bool) -> bool {
        match self {
            Self::And => left && right,
            Self::Or => left || right,
            Self::Implies => !left || right,
            Self::Iff => left == right,
        }
    }
}
