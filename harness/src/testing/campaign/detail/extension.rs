//! The details beyond the paper, each as the edit that takes it out of a rule. A rule has one
//! if that edit changes it.

use std::collections::BTreeSet;

use qlmntal_spec::{
    Name, Quantifier,
    analysis::{Analysis, Grid},
    tree::{Condition, Expression, Part, Relation, RuleTree, Type},
};

use crate::testing::{
    draft::{
        guard,
        tree::{self, Scope},
    },
    feature::Feature::{self, *},
    property::equivalent,
};

type TakeOut = fn(&mut RuleTree, &Analysis);

#[rustfmt::skip]
pub(super) const DETAILS: &[(&str, Feature, TakeOut)] = &[
    ("typed context",                   Guards,         |rule, _| drop_values(rule, 1)),
    ("value with several links",        Guards,         |rule, _| drop_values(rule, 2)),
    ("value used twice in the body",    Guards,         |rule, _| use_values_once(rule)),
    ("type test",                       Guards,         |rule, _| rule.guard.retain(|test| !matches!(test, Condition::Is(kind, _) if *kind != Type::Ground))),
    ("comparison of integers",          Guards,         |rule, _| weaken(rule, |relation, _| relation.operand_type() == Type::Int)),
    ("comparison of floats",            Guards,         |rule, _| weaken(rule, |relation, _| relation.operand_type() == Type::Float)),
    ("comparison of unary atoms",       Guards,         |rule, _| weaken(rule, |relation, _| relation.operand_type() == Type::Unary)),
    ("comparison of graphs",            Guards,         |rule, _| weaken(rule, |relation, _| relation.operand_type() == Type::Ground)),
    ("operation on integers",           Guards,         |rule, _| skip_operations(rule, Type::Int)),
    ("operation on floats",             Guards,         |rule, _| skip_operations(rule, Type::Float)),
    ("test in a copy",                  Guards,         |rule, _| weaken(rule, |_, scopes| scopes.iter().any(|scope| !scope.is_empty() && !tree::is_negated(scope)))),
    ("test in a negation",              Guards,         |rule, _| weaken(rule, |_, scopes| scopes.iter().any(|scope| tree::is_negated(scope)))),
    ("test on an outer value",          Guards,         |rule, _| weaken(rule, |_, scopes| scopes.iter().any(|scope| scope.len() != scopes[0].len()))),
    ("test in the greed of <*> or <+>", Guards,         |rule, _| forget_guard_in_greed(rule)),
    ("anchor",                          Anchors,        |rule, analysis| cut_anchors(rule, &analysis.anchors, |_| true)),
    ("anchor in a copy",                Anchors,        |rule, analysis| cut_anchors(rule, &analysis.anchors, |scope| !scope.iter().all(tree::is_negation))),
    ("grid in the head",                Grids,          |rule, analysis| drop_cells(&mut rule.head, &analysis.grids, 2)),
    ("grid in the body",                Grids,          |rule, analysis| drop_cells(&mut rule.body, &analysis.grids, 2)),
    ("grid of three dimensions",        Grids,          |rule, analysis| for side in [&mut rule.head, &mut rule.body] { drop_cells(side, &analysis.grids, 3) }),
];

fn is_comparison(condition: &Condition) -> bool {
    matches!(condition, Condition::Compare(..))
}

fn drop_values(rule: &mut RuleTree, least_links: usize) {
    tree::retain(
        &mut rule.head,
        |item, _| !matches!(item, Part::TypedContext(_, links) if links.len() >= least_links),
    );
}

fn use_values_once(rule: &mut RuleTree) {
    let mut used = BTreeSet::new();
    tree::edit(&mut rule.body, |item, _| {
        if let Part::TypedContext(name, links) = item
            && !used.insert(name.clone())
        {
            *item = tree::atom("used", links.clone());
        }
    });
}

/// Leaves of some comparisons only the types that they imply. They are chosen by their relation and
/// the scopes of their variables.
fn weaken(rule: &mut RuleTree, chosen: impl Fn(Relation, &[&Scope]) -> bool) {
    if !rule.guard.iter().any(is_comparison) {
        return;
    }
    let scopes = guard::mend(&mut rule.guard, &rule.head);
    for condition in std::mem::take(&mut rule.guard) {
        let own = Vec::from_iter(condition.inputs().into_iter().map(|name| &scopes[name]));
        match condition {
            Condition::Compare(relation, left, right) if chosen(relation, &own) => {
                let implied = |side| Condition::Is(relation.operand_type(), side);
                rule.guard.extend([left, right].map(implied));
            }
            other => rule.guard.push(other),
        }
    }
}

/// Puts its first operand in the place of each operation within one type.
fn skip_operations(rule: &mut RuleTree, kind: Type) {
    for condition in &mut rule.guard {
        guard::edit(condition, |expression| match expression {
            Expression::Apply(operation, operands)
                if (operation.operand_type(), operation.result_type()) == (kind, kind) =>
            {
                *expression = operands.swap_remove(0);
            }
            _ => {}
        });
    }
}

/// Writes out `<*>` and `<+>`, with no comparison in their negations.
pub(in super::super) fn forget_guard_in_greed(rule: &mut RuleTree) {
    if !rule.guard.iter().any(is_comparison) || !Part::all(&rule.head).any(tree::negates) {
        return;
    }
    let mut expanded = rule.clone();
    equivalent::expand_shorthands(&mut expanded);
    let mut copied = expanded.guard.split_off(rule.guard.len());
    let all = copied.len();
    copied.retain(|condition| !is_comparison(condition));
    if copied.len() < all {
        expanded.guard.extend(copied);
        guard::mend(&mut expanded.guard, &expanded.head);
        *rule = expanded;
    }
}

/// Gives the ends of anchors under the chosen negations links of their own.
pub(in super::super) fn cut_anchors(
    rule: &mut RuleTree,
    anchors: &[Name],
    chosen: impl Fn(&[Quantifier]) -> bool,
) {
    let mut count = 0;
    tree::edit(&mut rule.head, |item, scope| {
        if tree::is_negated(scope) && chosen(scope) {
            let links = item.links_mut();
            for link in links.iter_mut().filter(|link| anchors.contains(link)) {
                count += 1;
                *link = format!("{link}_cut{count}").into();
            }
        }
    });
}

/// Drops what stands under `depth` quantifiers of a grid.
fn drop_cells(side: &mut Vec<Part>, grids: &[Grid], depth: usize) {
    tree::retain(side, |_, scope| {
        !grids.iter().any(|grid| {
            let inside = scope.strip_prefix(&grid.around[..]).unwrap_or_default();
            inside.len() >= depth && guard::reaches(&inside[..depth], &grid.members)
        })
    });
}
