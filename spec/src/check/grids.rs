//! Finds the grids of a rule: the quantifiers that the ends of a link nest in different orders.

use super::{
    Draft,
    scopes::{Scopes, negates},
};
use crate::{
    Quantifier, QuantifierKind,
    analysis::Grid,
    fault::{Fault, Span, brief},
};

/// `scopes` are those of the rule as written, without any grid.
pub(super) fn find(draft: &Draft, scopes: &Scopes) -> Result<Vec<Grid>, Fault> {
    let mut crossings: Vec<_> = draft
        .linked_parts()
        .filter(|&(one, other, _)| scopes.of_part[one] != scopes.of_part[other])
        .filter_map(|(one, other, span)| {
            Some((crossing(&scopes.path(one), &scopes.path(other))?, span))
        })
        .collect();
    crossings.sort_by_key(|(grid, span)| (grid.around.len(), span.start()));
    let mut grids: Vec<Grid> = Vec::new();
    for (crossed, span) in crossings {
        let mut merged = crossed;
        // Grids that share a quantifier are one.
        let shares = |grid: &Grid, merged: &Grid| {
            grid.around == merged.around && grid.members.iter().any(|q| merged.members.contains(q))
        };
        while let Some(index) = grids.iter().position(|grid| shares(grid, &merged)) {
            let mut earlier = grids.remove(index);
            merged.members.retain(|q| !earlier.members.contains(q));
            earlier.members.append(&mut merged.members);
            merged = earlier;
        }
        let holds = |grid: &&Grid| {
            let inner = merged.around.strip_prefix(&grid.around[..]);
            inner
                .and_then(<[_]>::first)
                .is_some_and(|q| grid.members.contains(q))
        };
        match grids.iter().find(holds) {
            None => grids.push(merged),
            Some(outer) => {
                let mut all = merged.around[outer.around.len()..]
                    .iter()
                    .chain(&merged.members);
                if !all.all(|q| outer.members.contains(q)) {
                    return Err(nested(span));
                }
            }
        }
    }
    Ok(grids)
}

/// The grid that a link with ends in these two scopes makes, if it makes one.
fn crossing(one: &[&Quantifier], other: &[&Quantifier]) -> Option<Grid> {
    let shared = one.iter().zip(other).take_while(|(a, b)| a == b).count();
    let (around, one, other) = (&one[..shared], &one[shared..], &other[shared..]);
    let has_all =
        |these: &[&Quantifier], those: &[&Quantifier]| those.iter().all(|q| these.contains(q));
    let is_grid = one.len() == other.len()
        && has_all(one, other)
        && has_all(other, one)
        && !one.iter().copied().any(negates);
    let owned = |path: &[&Quantifier]| path.iter().copied().cloned().collect();
    is_grid.then(|| Grid {
        around: owned(around),
        members: owned(one),
    })
}

fn nested(span: Span) -> Fault {
    Fault::new(
        "nested-grids",
        span,
        "this link makes a grid inside a quantifier of another grid",
    )
    .hint("let one link cross all of these quantifiers, so that they form one grid")
}

/// Checks each occurrence of a quantifier that stands under one of a grid.
pub(super) fn check_nesting(draft: &Draft, scopes: &Scopes, grids: &[Grid]) -> Result<(), Fault> {
    for (index, quantifier) in draft.quantifiers() {
        let (part, path) = (&draft.parts[index], scopes.path(index));
        for grid in grids
            .iter()
            .filter(|grid| grid.members.contains(quantifier))
        {
            let Some((around, inside)) = path.split_at_checked(grid.around.len()) else {
                continue;
            };
            let is_member = |q: &&&Quantifier| grid.members.contains(q);
            let nest = &inside[..inside.iter().take_while(is_member).count()];
            if !around.iter().copied().eq(&grid.around) || nest.is_empty() {
                continue;
            }
            let written = brief(&quantifier.to_string()).into_owned();
            if nest.contains(&quantifier) {
                let message = format!("{written} belongs to a grid, and stands inside itself");
                return Err(Fault::new("grid-inside-itself", part.span, message)
                    .hint("give the inner quantifier a label of its own"));
            }
            let is_greedy = |q: &Quantifier| !matches!(q.kind, QuantifierKind::Cardinality { .. });
            if part.in_head && nest.len() == inside.len() && grid.members.iter().any(is_greedy) {
                let message = "a grid with a <*> or <+> can stand in the body only";
                return Err(Fault::new("greedy-grid-in-head", part.span, message)
                    .hint("write <?> or <1,> in their place; membranes without a context make those take all"));
            }
        }
    }
    Ok(())
}
