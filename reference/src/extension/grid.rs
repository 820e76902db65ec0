//! Grids: quantifiers that nest in any order, and have one number of copies each.

use itertools::Itertools;
use qlmntal_spec::QuantifierKind;

use super::{
    Construct,
    scope::{Ends, Scope},
};
use crate::{Form, Quantifier, Rule, Term, unroll::lowered};

pub(super) struct Grid<'a> {
    around: Scope<'a>,
    members: Vec<&'a Quantifier>,
}

/// The grids that the links of a rule form.
pub(super) fn find<'a>(ends: &Ends<'a>) -> Vec<Grid<'a>> {
    let mut grids = Vec::<Grid<'a>>::new();
    for (one, other) in ends
        .values()
        .flat_map(|ends| ends.iter().tuple_combinations())
    {
        let shared = one.iter().zip(other).take_while(|(p, q)| p == q).count();
        let ((around, nest), reordered) = (one.split_at(shared), &other[shared..]);
        // The scopes at the ends of an anchor differ too, by a `<^>`.
        let is_negation = |q: &&Quantifier| q.kind == QuantifierKind::NonExistence;
        if nest.is_empty() || nest.iter().chain(reordered).any(is_negation) {
            continue;
        }
        let shares = |grid: &mut Grid<'a>| {
            grid.around == around && nest.iter().any(|q| grid.members.contains(q))
        };
        let merged = grids.extract_if(.., shares).flat_map(|grid| grid.members);
        let mut members = Vec::from_iter(merged.filter(|q| !nest.contains(q)));
        members.extend(nest);
        grids.push(Grid {
            around: around.to_vec(),
            members,
        });
    }
    grids
}

impl Grid<'_> {
    /// Whether the innermost quantifier of a scope is one of this grid.
    pub(super) fn ends(&self, scope: &[Quantifier]) -> bool {
        let Some((around, nest @ [_, ..])) = scope.split_at_checked(self.around.len()) else {
            return false;
        };
        around.iter().eq(self.around.iter().copied())
            && nest.iter().all(|q| self.members.contains(&q))
    }
}

pub(super) fn is_member(part: &Term) -> bool {
    matches!(Construct::of(part), Some(Construct::Grid))
}

/// Whether an outermost quantifier of a rule belongs to a grid.
pub fn has(rule: &Rule, q: &Quantifier) -> bool {
    fn is_in(term: &Term, q: &Quantifier) -> bool {
        match term.form() {
            Form::Quantified(own, _) => is_member(term) && own == q,
            Form::Parallel(terms) => terms.iter().any(|term| is_in(term, q)),
            Form::Membrane(_, inner) => is_in(inner, q),
            _ => false,
        }
    }
    is_in(&rule.head, q) || is_in(&rule.body, q)
}

/// (EQ) for a quantifier of a grid, which also replaces it under the grid's other quantifiers.
///
/// No grid stands inside a quantifier of another, so the quantifiers of grids around `q` and
/// inside it are those of its own.
pub(super) fn replicate(term: &Term, q: &Quantifier, copy: &mut impl FnMut(&Term) -> Term) -> Term {
    match term.form() {
        Form::Quantified(..) if !is_member(term) => term.clone(),
        Form::Quantified(member, t) if member == q => {
            let rest = term.with_form(Form::Quantified(lowered(q), t.clone()));
            Term::parallel([rest, keeping_labels(t, copy)])
        }
        _ => term.map(|term| replicate(term, q, copy)),
    }
}

/// A copy in which the grid's other quantifiers keep their labels.
fn keeping_labels(term: &Term, copy: &mut impl FnMut(&Term) -> Term) -> Term {
    match term.form() {
        Form::Quantified(..) if !is_member(term) => copy(term),
        Form::Quantified(..) | Form::Parallel(_) | Form::Membrane(..) => {
            term.map(|term| keeping_labels(term, copy))
        }
        _ => copy(term),
    }
}

/// Puts first the quantifiers of grids that need a copy and have none. Until they have one, the
/// copies of the others may match nothing, and there would be no end to unrolling those.
pub(super) fn first_copies_first(rule: &Rule, open: &mut [Quantifier]) {
    let lacks_a_copy = |q: &Quantifier| q.copies == 0 && q.bounds().is_some_and(|it| it.min > 0);
    if open.first().is_some_and(|q| q.copies > 0 && has(rule, q)) {
        open.sort_by_key(|q| !(lacks_a_copy(q) && has(rule, q)));
    }
}
