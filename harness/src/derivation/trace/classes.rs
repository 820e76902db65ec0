//! The matches that an argument for a blocked rule has to cover, up to symmetry.

use std::collections::{BTreeMap, BTreeSet};

use qlmntal_reference::{
    Bounds, Budget, Exhausted, Form, Guide, Match, Quantifier, Rule, Sort, Term, card_cond,
    extension::{
        Bindings, Construct,
        guard::{Failure, without_tests, written_tests},
        held::is_stable_mark,
        hyperlink::{Hyperlink, map_ends},
    },
    fits, unrollings,
};
use qlmntal_spec::Name;

use super::{
    colours::congruent_by_colour,
    encoding::{atom, hyperlink_link, membrane, plain, without_guard},
    likeness::{Encoder, outline},
    rules::falls_to,
    theta::images,
    wires::without_connectors,
};
use crate::derivation::{
    guard::{Verdict, matches_with_any_values},
    setting::{Setting, without},
};

/// Offers `found` each match of an unrolling that (CardCond) allows, whatever the other conditions say.
pub(in crate::derivation) fn allowed_matches(
    expanded: &Rule,
    process: &Term,
    setting: &Setting,
    budget: &Budget,
    found: &mut dyn FnMut(&Rule, Match, Class) -> Result<bool, Exhausted>,
) -> Result<bool, Exhausted> {
    let stated = Vec::new();
    unrollings(
        expanded,
        &Plausible { process, stated },
        budget,
        &mut |rule| {
            matches_with_any_values(&rule.head, process, setting, budget, &mut |it, verdicts| {
                let class = Class::of(&rule.head, &it, &verdicts, budget)?;
                found(rule, it, class)
            })
        },
    )
}

/// Leads to the unrollings that may apply, and to those whose bounds a case states.
pub(super) struct Plausible<'a> {
    pub(super) process: &'a Term,
    pub(super) stated: Vec<Bounds>,
}

impl Guide for Plausible<'_> {
    fn may_stop_at(&self, bounds: Bounds) -> bool {
        card_cond(bounds) || self.stated.contains(&bounds)
    }

    fn may_unroll(&self, _: &Quantifier, bounds: Bounds) -> bool {
        bounds.max.is_none_or(|max| max > 0) || self.stated.iter().any(|&to| falls_to(bounds, to))
    }

    fn may_keep(&self, rule: &Rule, budget: &Budget) -> Result<bool, Exhausted> {
        let last = rule.unrolled.last().and_then(Quantifier::bounds);
        let is_stated = last.is_some_and(|from| self.stated.iter().any(|&to| falls_to(from, to)));
        Ok(is_stated || fits(&without_tests(&rule.head), self.process, budget)?)
    }
}

/// All that the tests and (NegCond) can see of a match, without any name: the head with θ in it.
#[derive(Clone)]
pub(in crate::derivation) struct Class {
    outline: Vec<String>,
    encoded: Term,
}

impl Class {
    pub(super) fn of(
        head: &Term,
        matched: &Match,
        verdicts: &[Verdict],
        budget: &Budget,
    ) -> Result<Self, Exhausted> {
        let head = without_cardinalities(head).with_global_context();
        let mut filled = with_theta(&in_links_of_process(&head, matched, budget)?, matched);
        budget.spend(32 * filled.size())?;
        if !head.any(&mut is_stable_mark) {
            filled = without(&filled, is_stable_mark);
        }
        let is_recorded = |it: &Verdict| matches!(it.failure(), Some(Failure::Recorded(_)));
        let recorded = (verdicts.iter().any(is_recorded)).then(|| atom("\nrecorded", []));
        let whole = Term::parallel([joined(&filled)].into_iter().chain(recorded));

        // A test of a `neg` term can tell the hyperlink of an outer value from all others.
        let outer = written_tests(&head).into_iter().flat_map(|it| &it.outer);
        let outer = Vec::from_iter(outer.map(|(_, value)| &value.0));
        let whole = map_ends(&whole, &mut |hyperlink, links| {
            let mut is_it = |part: &Term| Hyperlink::of(part) == Some(hyperlink);
            let name = (outer.iter().any(|it| it.any(&mut is_it))).then(|| hyperlink.name());
            let links = [links, &[hyperlink_link(hyperlink)]].concat();
            atom(&format!("\n!{name:?} {}", hyperlink.ends()), links)
        });
        let plain = plain(&without_guard(&whole), &BTreeMap::new());
        let (fixed, kept) = (BTreeSet::new(), BTreeSet::new());
        Ok(Self {
            encoded: Encoder::encode(&plain, &fixed, &kept).ok_or(Exhausted)?,
            outline: outline(&plain),
        })
    }

    pub(in crate::derivation) fn is_among<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Self>,
        budget: &Budget,
    ) -> Result<bool, Exhausted> {
        for other in others {
            budget.spend(1 + self.outline.len())?;
            if self.outline == other.outline
                && congruent_by_colour(&self.encoded, &other.encoded, budget)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn without_cardinalities(head: &Term) -> Term {
    match head.form() {
        Form::Quantified(q, _) if q.bounds().is_some() => Form::Null.into(),
        Form::Quantified(..) => head.clone(),
        _ => head.map(without_cardinalities),
    }
}

fn in_links_of_process(head: &Term, matched: &Match, budget: &Budget) -> Result<Term, Exhausted> {
    let images = images(head, matched, budget)?;
    Ok(head.rename(&mut |sort, old| match sort {
        Sort::Link => images[old].clone(),
        _ => old.clone(),
    }))
}

/// Each context becomes a membrane with its process, and each typed context gets its value beside it.
fn with_theta(head: &Term, matched: &Match) -> Term {
    match (head.form(), Construct::of(head)) {
        (Form::Quantified(..), _) => head.clone(),
        (Form::Context(p), _) => membrane("\nθ", matched.theta.0[p].clone()),
        (Form::Atom(_, links), Some(Construct::TypedContext(variable))) => {
            let value = &Bindings::of(&matched.theta).values[variable];
            let value = value.on(links, &mut |local| format!("{variable} {local}").into());
            Term::parallel([head.clone(), membrane("\nvalue", value)])
        }
        _ => head.map(|part| with_theta(part, matched)),
    }
}

/// The term with one name for the two links of each connector, which is then gone.
fn joined(term: &Term) -> Term {
    let mut onwards = BTreeMap::<&Name, &Name>::new();
    fn last<'a>(link: &'a Name, onwards: &BTreeMap<&'a Name, &'a Name>) -> &'a Name {
        onwards.get(link).map_or(link, |next| last(next, onwards))
    }
    term.any(&mut |part| {
        let ends = (part.as_connector()).map(|(x, y)| (last(x, &onwards), last(y, &onwards)));
        onwards.extend(ends.filter(|(x, y)| x != y));
        false
    });
    without_connectors(term).rename(&mut |sort, old| match sort {
        Sort::Link => last(old, &onwards).clone(),
        _ => old.clone(),
    })
}
