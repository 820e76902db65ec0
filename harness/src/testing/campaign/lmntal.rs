//! The features from the rest of LMNtal, each as the edit that takes it out of a program. A program
//! has a feature if that edit changes it.

use std::collections::HashSet;

use itertools::Itertools;
use qlmntal_spec::{
    Name, Program,
    tree::{Condition, Expression, Part, Placement, Timing},
};

use crate::testing::generate::{draft::Draft, guard, tree};

type TakeOut = fn(&mut Draft);

#[rustfmt::skip]
pub(super) const FEATURES: &[(&str, TakeOut)] = &[
    ("closed context",             |draft| drop_from_heads(draft, |own| matches!(own, Part::LinkedContext { has_bundle: false, .. }))),
    ("open context",               |draft| drop_from_heads(draft, |own| matches!(own, Part::LinkedContext { has_bundle: true, .. }))),
    ("context used twice in the body", |draft| use_once(draft, |own| matches!(own, Part::LinkedContext { .. }))),
    ("rule in a membrane",         |draft| switch_off(draft, |own| own.by_token && own.timing == Timing::Step)),
    ("rule in a body",             |draft| drop_from_bodies(draft, |own| matches!(own, Part::Rule(..)))),
    ("@p",                         |draft| drop_from_heads(draft, |own| matches!(own, Part::RuleContext(_)))),
    ("@p used twice in the body",  |draft| use_once(draft, |own| matches!(own, Part::RuleContext(_)))),
    ("}/",                         |draft| drop_from_heads(draft, |own| *own == Part::Stable)),
    ("system rule",                |draft| switch_off(draft, |own| own.everywhere)),
    ("zero-step rule",             |draft| switch_off(draft, |own| own.timing == Timing::ZeroStep)),
    ("initial rule",               |draft| switch_off(draft, |own| matches!(own.timing, Timing::Initial | Timing::InitialEverywhere))),
    ("uniq",                       |draft| draft.rules.iter_mut().for_each(|rule| rule.guard.retain(|test| !matches!(test, Condition::Uniq(_))))),
    ("history in the process",     |draft| tree::retain(&mut draft.process, |item, _| !matches!(item, Part::History(..)))),
    ("hyperlink with several ends", split_hyperlinks),
    ("new hyperlink",              |draft| draft.rules.iter_mut().for_each(|rule| rule.guard.retain(|test| !matches!(test, Condition::New(_))))),
    ("number of ends",             count_no_ends),
    ("fusion of hyperlinks",       |draft| drop_from_bodies(draft, |own| matches!(own, Part::Fusion(..)))),
];

/// The indices of the features that a program has.
pub(super) fn generated(program: &Program) -> Vec<usize> {
    if program.is_in_fragment() {
        return Vec::new();
    }
    let whole = Draft::of(program);
    let mut without = whole.clone();
    let has = |(_, take_out): &(&str, TakeOut)| {
        take_out(&mut without);
        let has_changed = without != whole;
        if has_changed {
            without = whole.clone();
        }
        has_changed
    };
    FEATURES.iter().positions(has).collect()
}

fn drop_from_heads(draft: &mut Draft, chosen: impl Fn(&Part) -> bool) {
    for rule in &mut draft.rules {
        tree::retain(&mut rule.head, |item, _| !chosen(item));
    }
}

fn drop_from_bodies(draft: &mut Draft, chosen: impl Fn(&Part) -> bool) {
    for rule in &mut draft.rules {
        tree::retain(&mut rule.body, |item, _| !chosen(item));
    }
}

/// Drops every further use of the chosen contexts.
fn use_once(draft: &mut Draft, chosen: impl Fn(&Part) -> bool) {
    for rule in &mut draft.rules {
        let mut used = HashSet::new();
        tree::retain(&mut rule.body, |item, _| {
            !chosen(item) || used.insert(tree::functor(item))
        });
    }
}

/// The chosen rules keep their numbers and tokens, and never apply.
fn switch_off(draft: &mut Draft, chosen: impl Fn(Placement) -> bool) {
    for rule in draft.rules.iter_mut().filter(|rule| chosen(rule.placement)) {
        rule.head.push(tree::atom("never there", []));
    }
}

fn split_hyperlinks(draft: &mut Draft) {
    let mut seen = Vec::<Name>::new();
    tree::edit(&mut draft.process, |item, _| {
        if let Part::Hyperlink(name, _) = item {
            if seen.contains(name) {
                *name = format!("{name} {}", seen.len()).into();
            }
            seen.push(name.clone());
        }
    });
}

fn count_no_ends(draft: &mut Draft) {
    for condition in draft.rules.iter_mut().flat_map(|rule| &mut rule.guard) {
        guard::edit(condition, |expression| {
            if matches!(expression, Expression::Ends(_)) {
                *expression = Expression::Constant("0".into());
            }
        });
    }
}
