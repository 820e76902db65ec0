//! Anchors: links that lead from what a head matches into its negations.

use std::collections::BTreeSet;

use qlmntal_spec::{Name, QuantifierKind, Reading};

use super::{Reserved, linked};
use crate::{Budget, Exhausted, Form, Term, Theta, cxt, settle_term};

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

/// `cxt({T,$γ})θ` for a head `T`. The id atoms go on the links that θ has for them.
///
/// In the paper's fragment each connector in it joins two free links, which no negation can see.
/// An anchor or a context with links can leave one on the link of an atom, at a place where that
/// link now turns back. Matching needs those settled (D1), inside the global membrane.
pub(crate) fn target(
    head: &Term,
    theta: &Theta,
    reading: Reading,
    budget: &Budget,
) -> Result<Term, Exhausted> {
    let cxt = cxt(head, reading);
    if anchors(head).is_empty() && linked::ports(head).is_empty() {
        return budget.admit(theta.apply(&cxt));
    }
    let Form::Membrane(name, contents) = cxt.form() else {
        unreachable!("`cxt` gives the global membrane");
    };
    let placed = contents.parts().into_iter().map(|part| match part.form() {
        Form::Atom(name, _) => theta.0.get(name).unwrap_or(part).clone(),
        _ => theta.apply(part),
    });
    let settled = settle_term(&budget.admit(Term::parallel(placed))?, budget)?;
    budget.admit(Form::Membrane(name.clone(), settled).into())
}
