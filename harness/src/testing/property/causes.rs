//! What `explain` says of a rule that does not fire is true.

use qlmntal_reference::Budget;
use qlmntal_spec::{Notation, model::Model};

use super::trial::{Check, Trial, ensure};
use crate::{
    derivation::cause::{self, Finding},
    model::course::Snapshot,
};

/// A cause rests on heads that match and heads that do not. The reference must agree on each, and on
/// whether the rule fires at all. A rule that fires must have no cause, even if one is looked for.
pub(super) fn are_true(trial: &Trial<'_>, budget: &Budget) -> Check {
    trial.ensure_one_outcome(budget)?;
    let (engine, rules) = (trial.engine(), &trial.program.rules);
    let snapshot = Snapshot::new(
        engine.model(&trial.program.process).start()?,
        &Notation::default(),
    );
    let mut reference = trial.reference(budget);
    let settled = reference.state(&snapshot.process)?;
    for (number, rule) in rules.iter().enumerate() {
        let fires = trial
            .expected(budget)?
            .iter()
            .any(|successor| successor.rule == number);
        let cause = match cause::find(&engine, rules, number, &snapshot) {
            Finding::Undecided(limit) => return Err(limit.into()),
            Finding::Blocked(cause) => {
                ensure(!fires, || {
                    format!(
                        "rule {number} fires, but is said not to: {}",
                        cause.sentence
                    )
                })?;
                ensure(cause.is_narrowed || cause.limit.is_some(), || {
                    format!("rule {number} gets no cause")
                })?;
                cause
            }
            Finding::Fires => {
                ensure(fires, || format!("rule {number} is said to fire"))?;
                let forced = cause::narrow(&engine, rules, number, &snapshot);
                ensure(forced.evidence.iter().all(|&(_, matches)| matches), || {
                    format!(
                        "rule {number} fires, but a head that should ask less does not match: {}",
                        forced.sentence
                    )
                })?;
                continue;
            }
        };
        // The reference asks about a head at the top level alone.
        let placement = rule.analysis().placement;
        for (head, matches) in cause
            .evidence
            .iter()
            .rev()
            .take(3)
            .filter(|_| placement == Default::default())
        {
            ensure(reference.holds(head, &settled)? == *matches, || {
                format!(
                    "the cause \"{}\" rests on `{head}`, of which the reference says the opposite",
                    cause.sentence
                )
            })?;
        }
    }
    Ok(())
}
