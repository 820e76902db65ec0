//! The features from the rest of LMNtal, each as the edit that takes it out of a program. A program
//! has a feature if that edit changes it.

use std::collections::BTreeSet;

use itertools::Itertools;
use qlmntal_spec::{
    Item, Name, Program, Template,
    extension::{Condition, Expression, Placement, Reserved, Timing},
};

use crate::testing::generate::{draft::Draft, guard, tree};

type TakeOut = fn(&mut Draft);

#[rustfmt::skip]
pub(super) const FEATURES: &[(&str, TakeOut)] = &[
    ("closed context",             |draft| drop_from_heads(draft, |own| matches!(own, Reserved::Linked { is_open: false, .. }))),
    ("open context",               |draft| drop_from_heads(draft, |own| matches!(own, Reserved::Linked { is_open: true, .. }))),
    ("context used twice in the body", |draft| use_once(draft, |own| matches!(own, Reserved::Linked { .. }))),
    ("rule in a membrane",         |draft| switch_off(draft, |own| own.by_token && own.timing == Timing::Step)),
    ("rule in a body",             |draft| drop_from_bodies(draft, |own| matches!(own, Reserved::Rule(..)))),
    ("@p",                         |draft| drop_from_heads(draft, |own| matches!(own, Reserved::Rules(_)))),
    ("@p used twice in the body",  |draft| use_once(draft, |own| matches!(own, Reserved::Rules(_)))),
    ("}/",                         |draft| drop_from_heads(draft, |own| own == Reserved::Stable)),
    ("system rule",                |draft| switch_off(draft, |own| own.everywhere)),
    ("zero-step rule",             |draft| switch_off(draft, |own| own.timing == Timing::ZeroStep)),
    ("initial rule",               |draft| switch_off(draft, |own| matches!(own.timing, Timing::Initial | Timing::InitialEverywhere))),
    ("uniq",                       |draft| draft.rules.iter_mut().for_each(|rule| rule.guard.retain(|test| !matches!(test, Condition::Uniq(_))))),
    ("history in the process",     |draft| tree::retain(&mut draft.process, |item, _| !tree::is_history(item))),
    ("hyperlink with several ends", split_hyperlinks),
    ("new hyperlink",              |draft| draft.rules.iter_mut().for_each(|rule| rule.guard.retain(|test| !matches!(test, Condition::New(_))))),
    ("number of ends",             count_no_ends),
    ("fusion of hyperlinks",       |draft| drop_from_bodies(draft, |own| matches!(own, Reserved::Fuse(..)))),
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

fn drop_reserved(items: &mut Template, chosen: impl Fn(Reserved) -> bool) {
    tree::retain(items, |item, _| !tree::meaning(item).is_some_and(&chosen));
}

fn drop_from_heads(draft: &mut Draft, chosen: impl Fn(Reserved) -> bool) {
    for rule in &mut draft.rules {
        drop_reserved(&mut rule.head, &chosen);
    }
}

fn drop_from_bodies(draft: &mut Draft, chosen: impl Fn(Reserved) -> bool) {
    for rule in &mut draft.rules {
        drop_reserved(&mut rule.body, &chosen);
    }
}

/// Drops every further use of the chosen contexts.
fn use_once(draft: &mut Draft, chosen: impl Fn(Reserved) -> bool) {
    for rule in &mut draft.rules {
        let mut used = BTreeSet::new();
        tree::retain(&mut rule.body, |item, _| match &*item {
            Item::Atom(name, _) if Reserved::of(name).is_some_and(&chosen) => {
                used.insert(name.clone())
            }
            _ => true,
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
    tree::edit(&mut draft.process, |item, _| match item {
        Item::Atom(name, _) if matches!(Reserved::of(name), Some(Reserved::Hyperlink(_))) => {
            if seen.contains(name) {
                *name = format!("{name} {}", seen.len()).into();
            }
            seen.push(name.clone());
        }
        _ => {}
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
