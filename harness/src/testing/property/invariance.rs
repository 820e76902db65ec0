//! Rewrites of the program that must leave its successors alone.

use itertools::Itertools;
use qlmntal_reference::Budget;
use qlmntal_spec::{Rule, Successor, tree::Part};

use super::{
    equivalent,
    trial::{Check, Trial, Verdict, distinct, ensure_same, is_global_without_history},
};
use crate::testing::draft::{Draft, tree};

pub(super) fn under_congruence(trial: &Trial<'_>, budget: &Budget) -> Check {
    let mut variant = Draft::of(trial.program);
    equivalent::rewrite_process(&mut variant.process, &mut trial.dice());
    ensure_unchanged(trial, &variant, budget)
}

pub(super) fn under_rewording(trial: &Trial<'_>, budget: &Budget) -> Check {
    let mut variant = Draft::of(trial.program);
    let mut dice = trial.dice();
    variant
        .rules
        .iter_mut()
        .for_each(|rule| equivalent::reword_rule(rule, &mut dice));
    ensure_unchanged(trial, &variant, budget)
}

pub(super) fn under_expansion(trial: &Trial<'_>, budget: &Budget) -> Check {
    let mut variant = Draft::of(trial.program);
    let is_shorthand =
        |item: &_| matches!(item, Part::Quantified(quantifier, _) if tree::is_greedy(quantifier));
    let rules = &trial.program.rules;
    let mut heads = rules.iter().flat_map(|rule| Part::all(&rule.tree().head));
    if !heads.any(is_shorthand) || rules.iter().any(has_greedy_anchor) {
        return Err(Verdict::NotApplicable);
    }
    variant
        .rules
        .iter_mut()
        .for_each(equivalent::expand_shorthands);
    ensure_unchanged(trial, &variant, budget)
}

/// The expansion of such a rule has no text.
fn has_greedy_anchor(rule: &Rule) -> bool {
    let mut found = false;
    tree::visit(&rule.tree().head, |item, scope| {
        let is_anchor = |link| rule.analysis().anchors.contains(link);
        found |= scope.iter().any(tree::is_greedy) && item.links().iter().any(is_anchor);
    });
    found
}

/// Two rules cannot share a token or a history, and one of them may lose the `}/` that decides the reading.
fn can_be_split(rule: &Rule) -> bool {
    is_global_without_history(rule) && !rule.analysis().is_always_repaired
}

pub(super) fn under_unrolling(trial: &Trial<'_>, budget: &Budget) -> Check {
    let mut variant = Draft::of(trial.program);
    let mut dice = trial.dice();
    let splittable = Vec::from_iter(trial.program.rules.iter().positions(can_be_split));
    let chosen = *dice.pick_any(&splittable).ok_or(Verdict::NotApplicable)?;
    let rule = &mut variant.rules[chosen];
    if equivalent::outermost_cardinalities(rule).is_empty()
        && !has_greedy_anchor(&trial.program.rules[chosen])
    {
        equivalent::expand_shorthands(rule);
    }
    let targets = equivalent::outermost_cardinalities(rule);
    let target = dice.pick_any(&targets).ok_or(Verdict::NotApplicable)?;
    let checked = rule.check().map_err(|_| refused(rule))?;
    let (none, once) = equivalent::unroll(rule, checked.analysis(), target);
    // With no copy, the links may be gone that made the other quantifiers a grid.
    if none.is_some() && equivalent::grid_of(checked.analysis(), target).len() > 2 {
        return Err(Verdict::NotApplicable);
    }
    *rule = once;
    if let Some(mut none) = none {
        none.identity = None;
        variant.rules.push(none);
    }

    trial.ensure_one_outcome(budget)?;
    let answer = trial.answer()?;
    let (text, mut successors) = step(trial, &variant)?;
    for successor in successors
        .iter_mut()
        .filter(|successor| successor.rule == trial.program.rules.len())
    {
        successor.rule = chosen;
    }
    ensure_same(
        ("the program", answer),
        (&text, &distinct(successors, budget)?),
        budget,
    )
}

fn ensure_unchanged(trial: &Trial<'_>, variant: &Draft, budget: &Budget) -> Check {
    trial.ensure_one_outcome(budget)?;
    let answer = trial.answer()?;
    let (text, successors) = step(trial, variant)?;
    ensure_same(("the program", answer), (&text, &successors), budget)
}

fn refused(variant: &impl std::fmt::Debug) -> Verdict {
    Verdict::wrong(format!("the equivalent program is refused: {variant:?}"))
}

/// The variant's text for messages, and its successors.
fn step(trial: &Trial<'_>, variant: &Draft) -> Check<(String, Vec<Successor>)> {
    let program = variant.build().ok_or_else(|| refused(variant))?;
    let rules = program
        .rules
        .iter()
        .format_with("", |rule, f| f(&format_args!(" {rule}.")));
    let text = format!("the equivalent `{}.{rules}`", program.process);
    Ok((text, trial.subject.step(&program, trial.reading)?))
}
