//! Formulas of LTL and CTL.

/// The position of a node in its formula.
pub(crate) type Id = usize;

/// Each node stands after its operands, and the whole formula is the last.
#[derive(Clone, Debug, Default)]
pub(crate) struct Formula(pub(crate) Vec<Node>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Constant(bool),
    /// A position in a state's labels. `deadlock` comes after the propositions.
    Label(usize),
    Not(Id),
    Connect(Connective, Id, Id),
    /// In LTL it is about the path at hand, and has no quantifier.
    Temporal(Option<Paths>, Operator),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Paths {
    All,
    Some,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Next(Id),
    Eventually(Id),
    Always(Id),
    Until(Id, Id),
    WeakUntil(Id, Id),
    Release(Id, Id),
}

impl Formula {
    pub(super) fn constant(value: bool) -> Self {
        Self(vec![Node::Constant(value)])
    }

    pub(super) fn negated(mut self) -> Self {
        self.add(Node::Not(self.root()));
        self
    }

    pub(super) fn connected(mut self, connective: Connective, right: &Self) -> Self {
        let (left, shift) = (self.root(), self.0.len());
        self.0
            .extend(right.0.iter().map(|node| node.renumbered(|id| id + shift)));
        self.add(Node::Connect(connective, left, self.root()));
        self
    }

    /// With repetitions.
    pub(super) fn labels(&self) -> impl Iterator<Item = usize> {
        self.0.iter().filter_map(|node| match node {
            Node::Label(label) => Some(*label),
            _ => None,
        })
    }

    pub(crate) fn add(&mut self, node: Node) -> Id {
        self.0.push(node);
        self.root()
    }

    pub(crate) fn root(&self) -> Id {
        self.0.len() - 1
    }
}

impl Node {
    /// With other positions for its operands.
    pub(super) fn renumbered(self, new: impl Fn(Id) -> Id) -> Self {
        match self {
            Self::Constant(_) | Self::Label(_) => self,
            Self::Not(a) => Self::Not(new(a)),
            Self::Connect(connective, a, b) => Self::Connect(connective, new(a), new(b)),
            Self::Temporal(paths, operator) => Self::Temporal(
                paths,
                match operator {
                    Operator::Next(a) => Operator::Next(new(a)),
                    Operator::Eventually(a) => Operator::Eventually(new(a)),
                    Operator::Always(a) => Operator::Always(new(a)),
                    Operator::Until(a, b) => Operator::Until(new(a), new(b)),
                    Operator::WeakUntil(a, b) => Operator::WeakUntil(new(a), new(b)),
                    Operator::Release(a, b) => Operator::Release(new(a), new(b)),
                },
            ),
        }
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
