//! Anchors: links that lead from what a head matches into its negations.

use std::collections::BTreeSet;

use qlmntal_spec::{Name, QuantifierKind};

use super::{Bindings, Construct, linked, scope::Ends};
use crate::{Budget, Exhausted, Form, Quantifier, Term, settle_term};

/// Whether `inner`, which has this scope, stands under a `<^>` and has a link from outside that.
pub(super) fn is_anchored(inner: &Term, scope: &[Quantifier], ends: &Ends<'_>) -> bool {
    let comes_from_outside = |link| ends[link].iter().any(|end| end.len() < scope.len());
    scope
        .last()
        .is_some_and(|q| q.kind == QuantifierKind::NonExistence)
        && inner.links().into_iter().any(comes_from_outside)
}

/// The links of a head that occur both outside its quantifiers and under one of its `<^>`.
pub(super) fn anchors(head: &Term) -> Vec<&Name> {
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
    Construct::Anchor(x.into()).on([link.clone()])
}

/// The contents of `cxt` or `neg`, with `X^id(X)` for each anchor `X` of the head. They come first,
/// so that a negation is sought where it is anchored.
pub(super) fn with_ids(contents: Term, head: &Term) -> Term {
    match &anchors(head)[..] {
        [] => contents,
        links => Term::parallel(links.iter().map(|x| id_atom(x, x)).chain([contents])),
    }
}

/// `cxt({T,$γ})θ` for a head `T`, with the id atoms on the links that the anchors lie on.
///
/// In the paper's fragment each connector in it joins two free links, which no negation can see.
/// An anchor or a context with links can leave one on the link of an atom, at a place where that
/// link now turns back. Matching needs those settled (D1), inside the global membrane.
pub(super) fn placed(
    target: Term,
    head: &Term,
    bindings: &Bindings,
    budget: &Budget,
) -> Result<Term, Exhausted> {
    if anchors(head).is_empty() && linked::ports(head).is_empty() {
        return Ok(target);
    }
    let Form::Membrane(name, contents) = target.form() else {
        unreachable!("`cxt` gives the global membrane");
    };
    let placed = contents
        .parts()
        .into_iter()
        .map(|part| match Construct::of(part) {
            Some(Construct::Anchor(x)) => id_atom(x, bindings.anchors.get(x).unwrap_or(x)),
            _ => part.clone(),
        });
    let settled = settle_term(&Term::parallel(placed), budget)?;
    budget.admit(Form::Membrane(name.clone(), settled).into())
}
