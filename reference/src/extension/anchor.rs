//! Anchors: links that lead from what a head matches into its negations.

use std::collections::BTreeSet;

use qlmntal_spec::{Name, QuantifierKind};

use super::Reserved;
use crate::{Budget, Exhausted, Form, Term, Theta, connectors::absorb};

/// The links of a head that occur both outside its quantifiers and under one of its `<^>`.
pub fn anchors(head: &Term) -> Vec<&Name> {
    fn sort<'a>(term: &'a Term, matched: &mut Vec<&'a Name>, negated: &mut BTreeSet<&'a Name>) {
        match term.form() {
            Form::Atom(_, links) => matched.extend(links),
            Form::Parallel(terms) => terms.iter().for_each(|term| sort(term, matched, negated)),
            Form::Membrane(_, inner) => sort(inner, matched, negated),
            Form::Quantified(q, inner) if q.kind == QuantifierKind::NonExistence => {
                negated.extend(inner.links());
            }
            _ => {}
        }
    }
    let (mut matched, mut negated) = (Vec::new(), BTreeSet::new());
    sort(head, &mut matched, &mut negated);
    matched.retain(|link| negated.remove(link));
    matched
}

/// `X^id(L)`.
pub fn id_atom(x: &str, link: &Name) -> Term {
    Form::Atom(Reserved::Anchor(x).name(), vec![link.clone()]).into()
}

/// The contents of `cxt` or `neg`, with `X^id(X)` for each anchor `X` of the head. They come first,
/// so that a negation is sought where it is anchored.
pub(crate) fn with_ids(contents: Term, head: &Term) -> Term {
    match &anchors(head)[..] {
        [] => contents,
        links => Term::parallel(links.iter().map(|x| id_atom(x, x)).chain([contents])),
    }
}

/// The entry of θ which says that the anchor `x` lies on `link`.
pub fn entry(x: &str, link: &Name) -> (Name, Term) {
    (Reserved::Anchor(x).name(), id_atom(x, link))
}

/// `cxt({T,$γ})θ`, given `cxt({T,$γ})`. The id atoms go on the links that θ has for them, where they
/// absorb the connector that joins an anchor to another link of the head.
pub(crate) fn target(cxt: &Term, theta: &Theta, budget: &Budget) -> Result<Term, Exhausted> {
    if !cxt.any(&mut |term| Reserved::of_term(term).is_some()) {
        // A context with links may hold a connector that touches an atom.
        return absorb(&budget.admit(theta.apply(cxt))?, budget);
    }
    let placed = |part: &Term| match part.form() {
        Form::Atom(name, _) => theta.0.get(name).unwrap_or(part).clone(),
        _ => theta.apply(part),
    };
    absorb(&budget.admit(cxt.map(|inner| inner.map(placed)))?, budget)
}
