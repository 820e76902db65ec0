//! A guard as a condition of its own. A derivation first matches the head with any values, and
//! then runs the tests on them, so that it can say which one fails.

use qlmntal_reference::{
    Budget, Exhausted, Match, Term, Theta,
    extension::{
        Bindings, Value,
        guard::{self, Failure, Test, Values, without_tests},
    },
    matches,
};
use qlmntal_spec::tree::Condition;

use super::setting::Setting;

/// What one test makes of the values.
pub(super) struct Verdict {
    pub(super) test: Test,
    /// `None` if it cannot run, because the test that should bind one of its variables has failed.
    pub(super) outcome: Option<Result<(), Failure>>,
}

impl Verdict {
    pub(super) fn failure(&self) -> Option<&Failure> {
        self.outcome.as_ref()?.as_ref().err()
    }
}

/// The tests that fail. A type that is only implied counts if no written test shows the fault.
pub(super) fn failed(verdicts: &[Verdict]) -> Vec<&Verdict> {
    let failed = verdicts.iter().filter(|it| it.failure().is_some());
    let (written, implied): (Vec<_>, _) = failed.partition(|it| it.test.rank.is_some());
    if written.is_empty() { implied } else { written }
}

/// Like [`matches`], but a match need not pass the tests. It comes with their verdicts.
pub(super) fn matches_with_any_values(
    head: &Term,
    process: &Term,
    setting: &Setting,
    budget: &Budget,
    found: &mut dyn FnMut(Match, Vec<Verdict>) -> Result<bool, Exhausted>,
) -> Result<bool, Exhausted> {
    matches(&without_tests(head), process, budget, &mut |mut matched| {
        let verdicts = run(head, &mut matched.theta, setting, budget)?;
        found(matched, verdicts)
    })
}

/// Runs every test outside the quantifiers of a head, and adds to θ what they bind.
pub(super) fn run(
    head: &Term,
    theta: &mut Theta,
    setting: &Setting,
    budget: &Budget,
) -> Result<Vec<Verdict>, Exhausted> {
    let (mut values, mut verdicts, mut made) =
        (matched_values(head, theta), Vec::new(), Vec::new());
    for test in guard::tests(head) {
        let outcome = if let Condition::New(variable) = &test.condition {
            let hyperlink = setting.new_hyperlink(variable, &made);
            made.push(hyperlink.name());
            values.push((variable.clone(), Value::end(hyperlink)));
            Some(Ok(()))
        } else {
            let is_ready = test.is_ready(&values);
            is_ready
                .then(|| test.run(&mut values, budget))
                .transpose()?
        };
        let test = test.clone();
        verdicts.push(Verdict { test, outcome });
    }
    Bindings::edit(theta, |bindings| bindings.values.extend(values));
    let is_uniq = |it: &&mut Verdict| matches!(it.test.condition, Condition::Uniq(_));
    if let Some(Verdict {
        outcome: Some(outcome @ Ok(())),
        ..
    }) = verdicts.iter_mut().find(is_uniq)
        && let Some(entry) = setting.entry(head, theta)
        && setting.has_entry(&entry, budget)?
    {
        *outcome = Err(Failure::Recorded(entry));
    }
    Ok(verdicts)
}

/// The values of θ that typed contexts have matched, and no test has bound.
pub(super) fn matched_values(head: &Term, theta: &Theta) -> Values {
    let (mut values, tests) = (values(theta), guard::tests(head));
    values.retain(|(name, _)| tests.iter().all(|it| it.condition.output() != Some(name)));
    values
}

/// The values of θ, by rising name.
pub(super) fn values(theta: &Theta) -> Values {
    Values::from_iter(Bindings::of(theta).values.clone())
}
