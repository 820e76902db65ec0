//! An estimate of what a program costs the reference, which tries every unrolling of a rule and
//! every order of its copies.

use itertools::Itertools;
use qlmntal_spec::{Name, Quantifier, QuantifierKind, Rule, tree::Part};

use crate::testing::draft::tree;

/// A name and an arity; membranes have no arity.
type Sort<'a> = (Option<&'a Name>, Option<usize>);

/// Roughly the number of matches that the reference tries.
pub(super) fn matches_tried(rule: &Rule, process: &[Part]) -> f64 {
    let (head, mut repeated) = (&rule.tree().head, Vec::new());
    tree::visit(head, |item, scope| {
        if scope.last().is_some_and(|own| !tree::is_negation(own)) {
            repeated.extend(sort_of(item));
        }
    });
    let supply = Vec::from_iter(Part::all(process).filter_map(sort_of));
    let tried = unrollings(head, &supply, 1) * orderings(process, &repeated);
    // That counts every order of a row, and the links of a grid allow only one.
    tried
        / if rule.analysis().grids.is_empty() {
            1.0
        } else {
            6.0
        }
}

fn sort_of(item: &Part) -> Option<Sort<'_>> {
    match item {
        Part::Atom(name, links) => Some((Some(name), Some(links.len()))),
        Part::Membrane(name, _) => Some((name.as_ref(), None)),
        _ => None,
    }
}

/// The ways to order the unlike siblings of the given sorts.
fn orderings(items: &[Part], sorts: &[Sort<'_>]) -> f64 {
    let mut seen = Vec::new();
    let mut ways = 1.0;
    for (index, item) in items.iter().enumerate() {
        if let Some(sort) =
            sort_of(item).filter(|sort| sorts.contains(sort) && !items[..index].contains(item))
        {
            seen.push(sort);
            ways *= seen.iter().filter(|&&other| other == sort).count() as f64;
        }
        ways *= orderings(item.contents(), sorts);
    }
    ways
}

/// The ways to choose numbers of copies in `items`, when so many `sharers` divide the supply.
fn unrollings(items: &[Part], supply: &[Sort<'_>], sharers: usize) -> f64 {
    let mut outermost = Vec::new();
    tree::visit(items, |item, scope| match item {
        Part::Quantified(quantifier, inner) if scope.is_empty() => {
            outermost.push((quantifier, inner))
        }
        _ => {}
    });
    let of_quantifier = |(quantifier, inner): (&Quantifier, &Vec<Part>)| -> f64 {
        let available = |sort| {
            supply
                .iter()
                .filter(|&&own| own == sort)
                .count()
                .div_ceil(sharers)
        };
        let anywhere = Part::all(inner).filter_map(sort_of).map(available).max();
        let fitting = inner.iter().filter_map(sort_of).map(available).min();
        let most = match quantifier.kind {
            QuantifierKind::NonExistence => return unrollings(inner, supply, sharers).sqrt(),
            QuantifierKind::Cardinality { max: Some(max), .. } => {
                fitting.unwrap_or(usize::MAX).min(max.clamp(0, 8) as usize)
            }
            _ => fitting.or(anywhere).unwrap_or(0),
        };
        (1..=most)
            .map(|copies| unrollings(inner, supply, sharers * copies).powi(copies as i32))
            .sum::<f64>()
            + 1.0
    };
    outermost
        .into_iter()
        .unique_by(|(quantifier, _)| *quantifier)
        .map(of_quantifier)
        .product()
}
