//! The details from the rest of LMNtal, each as the edit that takes it out of a program. A program
//! has one if that edit changes it.

use std::collections::HashSet;

use qlmntal_spec::{
    Name,
    tree::{Condition, Expression, Part, Placement, Timing},
};

use crate::testing::{
    draft::{Draft, guard, tree},
    feature::Feature::{self, *},
};

type TakeOut = fn(&mut Draft);

#[rustfmt::skip]
pub(super) const DETAILS: &[(&str, Feature, TakeOut)] = &[
    ("closed context",                  LinkedContexts, |draft| drop_from_heads(draft, |own| matches!(own, Part::LinkedContext { has_bundle: false, .. }))),
    ("open context",                    LinkedContexts, |draft| drop_from_heads(draft, |own| matches!(own, Part::LinkedContext { has_bundle: true, .. }))),
    ("context used twice in the body",  LinkedContexts, |draft| use_once(draft, |own| matches!(own, Part::LinkedContext { .. }))),
    ("rule in a membrane",              LocalRules,     |draft| switch_off(draft, |own| own.by_token && own.timing == Timing::Step)),
    ("rule in a body",                  LocalRules,     |draft| drop_from_bodies(draft, |own| matches!(own, Part::Rule(..)))),
    ("@p",                              LocalRules,     |draft| drop_from_heads(draft, |own| matches!(own, Part::RuleContext(_)))),
    ("@p used twice in the body",       LocalRules,     |draft| use_once(draft, |own| matches!(own, Part::RuleContext(_)))),
    ("}/",                              LocalRules,     |draft| drop_from_heads(draft, |own| *own == Part::Stable)),
    ("system rule",                     RuleSets,       |draft| switch_off(draft, |own| own.everywhere)),
    ("zero-step rule",                  RuleSets,       |draft| switch_off(draft, |own| own.timing == Timing::ZeroStep)),
    ("initial rule",                    RuleSets,       |draft| switch_off(draft, |own| matches!(own.timing, Timing::Initial | Timing::InitialEverywhere))),
    ("uniq",                            Uniq,           |draft| draft.rules.iter_mut().for_each(|rule| rule.guard.retain(|test| !matches!(test, Condition::Uniq(_))))),
    ("history in the process",          Uniq,           |draft| tree::retain(&mut draft.process, |item, _| !matches!(item, Part::History(..)))),
    ("hyperlink with several ends",     Hyperlinks,     split_hyperlinks),
    ("new hyperlink",                   Hyperlinks,     |draft| draft.rules.iter_mut().for_each(|rule| rule.guard.retain(|test| !matches!(test, Condition::New(_))))),
    ("number of ends",                  Hyperlinks,     count_no_ends),
    ("fusion of hyperlinks",            Hyperlinks,     |draft| drop_from_bodies(draft, |own| matches!(own, Part::Fusion(..)))),
];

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
