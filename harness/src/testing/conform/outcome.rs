//! What became of a check.

use qlmntal_reference::Exhausted;

use crate::{model::compare::Comparison, testing::property::Verdict};

#[derive(Debug)]
pub(crate) enum Outcome {
    /// The chosen engines have nothing to be held to.
    Skipped,
    /// An external engine declined the program.
    Unsupported,
    Passed,
    /// SLIM differs in the known way of this name.
    Known(&'static str),
    Inconclusive(String),
    Failed(String),
}

impl Outcome {
    pub(super) fn under(self, heading: &str) -> Self {
        match self {
            Self::Inconclusive(detail) => Self::Inconclusive(format!("{heading}: {detail}")),
            Self::Failed(detail) => Self::Failed(format!("{heading}: {detail}")),
            other => other,
        }
    }

    pub(super) fn of<T>(
        what: &str,
        comparison: Comparison<T>,
        sides: [&str; 2],
        show: impl Fn(&T) -> String,
    ) -> Self {
        match comparison {
            Comparison::Same => Self::Passed,
            Comparison::Different(difference) => Self::Failed(format!(
                "the {what} differ\n{}",
                difference.describe(sides, show)
            )),
            Comparison::Inconclusive => Verdict::from(Exhausted).into(),
        }
    }
}

impl From<Verdict> for Outcome {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Holds => Self::Passed,
            Verdict::NotApplicable => Self::Skipped,
            Verdict::Unsupported => Self::Unsupported,
            Verdict::Inconclusive(why) => Self::Inconclusive(why),
            Verdict::Fails(fault) => Self::Failed(fault.detail),
        }
    }
}

/// The first of the worst kind.
pub(super) fn worst(outcomes: impl IntoIterator<Item = Outcome>) -> Outcome {
    let rank = |outcome: &Outcome| match outcome {
        Outcome::Failed(_) => 0,
        Outcome::Inconclusive(_) => 1,
        Outcome::Known(_) => 2,
        Outcome::Unsupported => 3,
        Outcome::Passed => 4,
        Outcome::Skipped => 5,
    };
    outcomes
        .into_iter()
        .min_by_key(rank)
        .unwrap_or(Outcome::Skipped)
}
