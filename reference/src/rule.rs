//! Fig. 9: rules and quantifiers.

use im::Vector;
use qlmntal_spec::{Name, QuantifierKind};

use crate::{Form, Term, fresh::Fresh};

/// `T :- U`, and the applications of (EQ) that led to it.
#[derive(Clone, Debug)]
pub struct Rule {
    /// `T`.
    pub head: Term,
    /// `U`.
    pub body: Term,
    /// The quantifier of each unrolling so far, as it stood before it.
    pub unrolled: Vector<Quantifier>,
    pub(crate) fresh: Fresh,
}

/// A quantifier. It keeps its bounds as written, because they identify it (D3).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quantifier {
    /// The label, which may be empty.
    pub label: Name,
    /// What was written between the angle brackets.
    pub kind: QuantifierKind,
    /// How often (EQ) has unrolled it.
    pub copies: u32,
}

/// The `z1` and `z2` of `<z1,z2>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// `z1`.
    pub min: i64,
    /// `z2`; `None` is infinity.
    pub max: Option<i64>,
}

impl Quantifier {
    /// A quantifier that has not been unrolled.
    pub fn new(label: Name, kind: QuantifierKind) -> Self {
        Self {
            label,
            kind,
            copies: 0,
        }
    }

    /// The bounds of a cardinality quantifier as they stand now: one lower for each copy.
    pub fn bounds(&self) -> Option<Bounds> {
        let lower = |z: i64| z.saturating_sub(self.copies.into());
        match self.kind {
            QuantifierKind::Cardinality { min, max } => Some(Bounds {
                min: lower(min),
                max: max.map(lower),
            }),
            _ => None,
        }
    }
}

impl Rule {
    /// `head :- body`.
    pub fn new(head: Term, body: Term) -> Self {
        let fresh = Fresh::avoiding(Term::parallel([head.clone(), body.clone()]));
        Self {
            head,
            body,
            unrolled: Vector::new(),
            fresh,
        }
    }

    /// The outermost cardinality quantifiers of head and body, each once.
    pub fn cardinalities(&self) -> Vec<Quantifier> {
        let mut found = Vec::new();
        outermost(&self.head, &mut found);
        outermost(&self.body, &mut found);
        found.retain(|q| q.bounds().is_some());
        found
    }

    /// The labels of the head's outermost non-existence quantifiers, each once.
    pub fn negations(&self) -> Vec<Name> {
        let mut found = Vec::new();
        outermost(&self.head, &mut found);
        found.retain(|q| q.kind == QuantifierKind::NonExistence);
        found.into_iter().map(|q| q.label).collect()
    }
}

fn outermost(term: &Term, found: &mut Vec<Quantifier>) {
    match term.form() {
        Form::Quantified(q, _) if !found.contains(q) => found.push(q.clone()),
        Form::Parallel(terms) => terms.iter().for_each(|term| outermost(term, found)),
        Form::Membrane(_, inner) => outermost(inner, found),
        _ => {}
    }
}
