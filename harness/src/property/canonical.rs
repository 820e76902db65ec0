//! Canonical forms are equal exactly for congruent processes.

use qlmntal_reference::Budget;
use qlmntal_spec::{Process, Template};

use super::{
    fingerprint,
    trial::{Check, Trial, Verdict, ensure},
};
use crate::generate::{dice::Dice, draft, equivalent, mutate, tree};

/// Compares the process with a rewritten twin and with near twins. Two near twins are also
/// compared with each other, since in a symmetric process they are often congruent.
pub(super) fn decides_congruence(trial: &Trial<'_>, budget: &Budget) -> Check {
    let mut dice = trial.dice();
    let original = draft::from_process(&trial.program.process);
    let [mut near, mut other_near, mut nudged] = [(); 3].map(|()| original.clone());
    mutate::rearrange(&mut near, &mut dice);
    mutate::rearrange(&mut other_near, &mut dice);
    mutate::nudge(&mut nudged, &mut dice);

    for items in [&original, &near] {
        let (a, b) = (build(items)?, disguised(items, &mut dice)?);
        ensure(qlmntal_fast::congruent(&a, &b), || {
            format!("the congruent `{a}` and `{b}` have different canonical forms")
        })?;
    }
    for (a, b) in [
        (&original, &near),
        (&near, &other_near),
        (&original, &nudged),
    ] {
        let (plain_a, plain_b) = (build(a)?, build(b)?);
        let expected = if !trial.is_large() {
            let settled = |process| qlmntal_reference::settle(process, budget);
            qlmntal_reference::congruent(&settled(&plain_a)?, &settled(&plain_b)?, budget)?
        } else if tree::any(a, &tree::is_connector)
            || fingerprint(&plain_a) == fingerprint(&plain_b)
        {
            // Nothing independent is known, but the verdict must not depend on the spelling.
            qlmntal_fast::congruent(&plain_a, &plain_b)
        } else {
            false
        };
        let (a, b) = (plain_a, disguised(b, &mut dice)?);
        ensure(qlmntal_fast::congruent(&a, &b) == expected, || {
            let (are, forms) = if expected {
                ("are", "differ")
            } else {
                ("are not", "are equal")
            };
            format!("`{a}` and `{b}` {are} congruent, but their canonical forms {forms}")
        })?;
    }
    Ok(())
}

fn disguised(items: &Template, dice: &mut Dice) -> Check<Process> {
    let mut items = items.clone();
    equivalent::rewrite_process(&mut items, dice);
    build(&items)
}

/// An edit breaks the Link Condition only if the process already has one of the edit's new names.
fn build(items: &Template) -> Check<Process> {
    draft::to_process(items).ok_or(Verdict::NotApplicable)
}
