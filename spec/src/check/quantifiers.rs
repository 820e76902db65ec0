//! Quantifiers with infinitely many unrollings (D6), and those that deserve a warning.

use foldhash::{HashMap, HashSet};

use super::{
    Draft,
    contexts::Form,
    scopes::{Scope, Scopes, negates, not_the_same},
};
use crate::{
    QuantifierKind::{self, Cardinality, NonExistence, Plus, Star},
    analysis::Grid,
    fault::{Fault, brief},
    tree::Part,
};

/// Refuses a quantifier that has no upper bound and whose copy can match nothing.
pub(super) fn check_finite(draft: &Draft, scopes: &Scopes, grids: &[Grid]) -> Result<(), Fault> {
    let mut copy_takes_something = vec![false; scopes.all.len()];
    for (part, scope) in draft.parts.iter().zip(&scopes.of_part) {
        if let (true, Some(Part::Atom(..) | Part::Membrane(..)), Some(scope)) =
            (part.in_head, &part.shape, scope)
        {
            copy_takes_something[*scope] = true;
        }
    }
    // A copy of a grid's quantifier also takes what a cell does whose other quantifiers need a copy.
    let mut members_that_take = HashSet::default();
    for (id, scope) in scopes.all.iter().enumerate().rev() {
        if !copy_takes_something[id] {
            continue;
        }
        let (outer, is_needed) = match &scope.cell {
            None => (scope.outer, needs_a_copy(scope.quantifier.kind)),
            Some(cell) => {
                let quantifier = |&member: &usize| &grids[cell.grid].members[member];
                let members = cell.members.iter().map(quantifier);
                let optional: Vec<_> = members.clone().filter(|q| !needs_a_copy(q.kind)).collect();
                let taking = members.filter(|&q| optional.iter().all(|&other| other == q));
                members_that_take.extend(taking.map(|q| (cell.grid, q)));
                (cell.base, optional.is_empty())
            }
        };
        if let Some(outer) = outer {
            copy_takes_something[outer] |= is_needed;
        }
    }
    let is_infinite = |&(id, scope): &(usize, &Scope)| {
        let takes = match &scope.cell {
            None => copy_takes_something[id],
            Some(cell) => members_that_take.contains(&(cell.grid, &scope.quantifier)),
        };
        !takes
            && matches!(
                scope.quantifier.kind,
                Cardinality { max: None, .. } | Star | Plus
            )
    };
    match scopes.all.iter().enumerate().find(is_infinite) {
        Some((_, scope)) => Err(infinite(scope, scopes)),
        None => Ok(()),
    }
}

pub(super) fn needs_a_copy(kind: QuantifierKind) -> bool {
    match kind {
        Cardinality { min, .. } => min > 0,
        Plus => true,
        Star | NonExistence => false,
    }
}

fn infinite(scope: &Scope, scopes: &Scopes) -> Fault {
    let written = brief(&scope.quantifier.to_string()).into_owned();
    if scope.in_head {
        let message = format!(
            "{written} has no upper bound and a copy of it can match nothing, so it has infinitely many unrollings"
        );
        return Fault::new("unbounded-copy-can-be-empty", scope.span, message)
            .hint("give it an upper bound, or make each copy match at least one atom or membrane");
    }
    let message = format!(
        "{written} has no upper bound and is in the body alone, so it would build any number of copies"
    );
    let fault = Fault::new("unbounded-in-body-alone", scope.span, message);
    let in_head = scopes
        .all
        .iter()
        .filter(|other| other.in_head && other.outer == scope.outer && !negates(&other.quantifier));
    match in_head.min_by_key(|other| {
        (
            other.quantifier.label != scope.quantifier.label,
            other.in_body,
        )
    }) {
        Some(other) => fault
            .related(other.span, "the head's quantifier")
            .hint(not_the_same(&other.quantifier, &scope.quantifier)),
        None => fault.hint(
            "give it an upper bound, or write it in the head too, inside the same quantifiers",
        ),
    }
}

/// Whether a `}/` stands in a negation, that of a `<*>` or `<+>` included.
pub(super) fn negates_stability(draft: &Draft, scopes: &Scopes) -> bool {
    draft.parts.iter().enumerate().any(|(index, part)| {
        part.shape == Some(Part::Stable)
            && scopes
                .path(index)
                .iter()
                .any(|q| !matches!(q.kind, Cardinality { .. }))
    })
}

/// The warning of D5.
pub(super) fn depends_on_reading(draft: &Draft) -> Option<Fault> {
    let head = || {
        draft
            .parts
            .iter()
            .enumerate()
            .filter(|(_, part)| part.in_head)
    };
    let contexts = draft
        .contexts(true)
        .filter(|context| context.form != Form::Rules);
    let with_context: HashSet<_> = contexts
        .filter_map(|context| draft.parts[context.index].parent)
        .collect();
    head().find_map(|(index, part)| {
        let Some(Part::Quantified(quantifier, _)) = &part.shape else { return None };
        if matches!(quantifier.kind, Cardinality { .. }) {
            return None;
        }
        let membrane = draft.membranes_around(index).find(|membrane| !with_context.contains(membrane))?;
        let message = format!(
            "{} is inside a membrane with no context, so this rule may behave differently under `--reading repaired`",
            brief(&quantifier.to_string())
        );
        Some(Fault::new("depends-on-reading", part.span, message)
            .related(draft.parts[membrane].span, "this membrane has no context")
            .hint("as the paper prints (NegCond), a sibling membrane can stand in for this one and block the rule; --reading repaired tells them apart"))
    })
}

/// Warns of two quantifiers that look as if they were meant to be one.
pub(super) fn label_with_two_bounds(scopes: &Scopes) -> Option<Fault> {
    let mut first_with_label = HashMap::default();
    scopes
        .all
        .iter()
        .filter(|scope| !negates(&scope.quantifier))
        .find_map(|scope| {
            let label = &scope.quantifier.label;
            let first: &Scope = first_with_label
                .entry((scope.outer, label))
                .or_insert(scope);
            let (one, other) = (&first.quantifier, &scope.quantifier);
            // `<1,3>a,<0,2>b` has no label to mislead, and `M<*>a,M<+>b` is how to share a negation (D4).
            let labelled_bounds = !label.is_empty()
                && [one, other]
                    .iter()
                    .any(|q| matches!(q.kind, Cardinality { .. }));
            let one_on_each_side = !first.in_body && !scope.in_head;
            (one != other && (labelled_bounds || one_on_each_side)).then(|| {
                Fault::new(
                    "label-with-two-bounds",
                    scope.span,
                    "one label has two different bounds, so these quantifiers count independently",
                )
                .related(first.span, "the other one")
                .hint(not_the_same(one, other))
            })
        })
}
