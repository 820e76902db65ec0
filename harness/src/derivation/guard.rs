//! A guard as a condition of its own. A derivation first matches the head with any values, and
//! then runs the tests on them, so that it can say which one fails.

use qlmntal_reference::{
    Budget, Exhausted, Match, Term, Theta,
    extension::{
        Bindings,
        guard::{self, Failure, Test, Values, without_tests},
    },
    matches,
};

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
    budget: &Budget,
    found: &mut dyn FnMut(Match, Vec<Verdict>) -> Result<bool, Exhausted>,
) -> Result<bool, Exhausted> {
    matches(&without_tests(head), process, budget, &mut |mut matched| {
        let verdicts = run(head, &mut matched.theta, budget)?;
        found(matched, verdicts)
    })
}

/// Runs every test outside the quantifiers of a head, and adds to θ what they bind.
pub(super) fn run(
    head: &Term,
    theta: &mut Theta,
    budget: &Budget,
) -> Result<Vec<Verdict>, Exhausted> {
    let (mut values, mut verdicts) = (values(theta), Vec::new());
    for test in guard::tests(head) {
        let outcome = test
            .is_ready(&values)
            .then(|| test.run(&mut values, budget));
        verdicts.push(Verdict {
            test: test.clone(),
            outcome: outcome.transpose()?,
        });
    }
    Bindings::edit(theta, |bindings| bindings.values.extend(values));
    Ok(verdicts)
}

/// The values of θ, by rising name.
pub(super) fn values(theta: &Theta) -> Values {
    Values::from_iter(Bindings::of(theta).values.clone())
}
