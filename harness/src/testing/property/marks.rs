//! Tells real steps from vacuous ones, by making every scope that matches or builds something leave
//! a mark in the membrane where the rule acts.

use qlmntal_fast::Engine;
use qlmntal_spec::{
    Process, Successor,
    tree::{Part, RuleTree, Timing},
};

use super::trial::{Check, Fast, Trial, Verdict};
use crate::testing::draft::{Draft, guard, tree};

pub(super) const MARK: &str = "not vacuous";

/// The steps from `process` that match or build an atom or membrane for which `counts` holds.
pub(super) fn real_steps(
    trial: &Trial<'_>,
    process: &Process,
    counts: impl Fn(&Part) -> bool,
) -> Check<Vec<Successor>> {
    let mut steps = engine(trial, counts)?.step(process)?;
    steps.retain(|step| step.process.atoms().any(|atom| &**atom.name == MARK));
    Ok(steps)
}

/// An engine whose rules leave marks. It runs no rule to exhaustion, since that could remove one.
pub(super) fn engine(trial: &Trial<'_>, counts: impl Fn(&Part) -> bool) -> Check<Engine> {
    let draft = Draft {
        process: Vec::new(),
        ..Draft::of(trial.program)
    }
    .with_rules(|rule| {
        if rule.placement.timing != Timing::Step {
            (rule.placement.at_top, rule.placement.by_token) = (false, false);
        }
        add_marks(rule, &counts);
    });
    let refused = || Verdict::wrong("a rule is refused with one more atom in its body".into());
    Ok(Fast::engine(
        &draft.build().ok_or_else(refused)?,
        trial.reading,
    ))
}

fn add_marks(rule: &mut RuleTree, counts: impl Fn(&Part) -> bool) {
    let mut scopes = Vec::new();
    if rule.guard.iter().any(guard::is_uniq) {
        scopes.push(Vec::new());
    }
    for side in [&rule.head, &rule.body] {
        tree::visit(side, |item, scope| {
            let is_solid = !matches!(
                item,
                Part::Context(_) | Part::Quantified(..) | Part::Fusion(..)
            ) && counts(item);
            if is_solid && !tree::is_negated(scope) && !scopes.contains(&scope.to_vec()) {
                scopes.push(scope.to_vec());
            }
        });
    }
    let mark = |scope: &tree::Scope| tree::in_scope(scope, vec![tree::atom(MARK, [])]);
    rule.body.extend(scopes.iter().flat_map(mark));
}
