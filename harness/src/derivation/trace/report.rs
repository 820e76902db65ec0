//! What checking finds.

use std::fmt;

use qlmntal_reference::Exhausted;

use crate::io::yaml::Place;

/// The verdict on a trace, or on a part of one.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// How many claims were checked, right or wrong.
    pub claims: usize,
    /// The wrong claims, by line. One that only follows from an earlier slip is not among them.
    pub slips: Vec<Slip>,
    /// The lines at which an engine reached its limit, so that claims there are unchecked.
    pub undecided: Vec<usize>,
    /// Under [`check_strictly`](super::check_strictly), the verdicts that do not follow from what is stated.
    pub gaps: Vec<Gap>,
}

/// A verdict that is true, but lacks some of its grounds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Gap {
    /// Its line, counted from 1.
    pub line: usize,
    /// What it is a verdict on.
    pub subject: String,
    /// Each thing that the trace would have to state.
    pub missing: Vec<String>,
}

/// A line, and one for each thing that is missing, without the place.
impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} does not follow from what is stated", self.subject)?;
        (self.missing.iter()).try_for_each(|one| write!(f, "\n  missing: {one}"))
    }
}

/// A wrong claim.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Slip {
    /// Its line, counted from 1.
    pub line: usize,
    /// What it is a claim about.
    pub subject: String,
    /// What the trace says.
    pub claimed: String,
    /// What the definition gives.
    pub actual: String,
}

/// Three lines, without the place.
impl fmt::Display for Slip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} is wrong", self.subject)?;
        writeln!(f, "  claimed:    {}", self.claimed)?;
        write!(f, "  definition: {}", self.actual)
    }
}

impl Report {
    /// Counts a claim. `correction` is what the definition gives instead, if it is wrong.
    pub(super) fn claim(
        &mut self,
        place: Place<'_>,
        subject: impl fmt::Display,
        claimed: impl fmt::Display,
        correction: Option<String>,
    ) {
        self.claims += 1;
        self.slips.extend(correction.map(|actual| Slip {
            line: place.line(),
            subject: subject.to_string(),
            claimed: claimed.to_string(),
            actual,
        }));
    }

    /// Notes what a verdict lacks, if anything.
    pub(super) fn lacks(&mut self, place: Place<'_>, subject: &str, missing: Vec<String>) {
        self.gaps.extend((!missing.is_empty()).then(|| Gap {
            line: place.line(),
            subject: subject.to_owned(),
            missing,
        }));
    }

    /// The number of its slips and undecided parts.
    pub(super) fn faults(&self) -> usize {
        self.slips.len() + self.undecided.len()
    }

    pub(super) fn add(&mut self, other: Report) {
        self.gaps.extend(other.gaps);
        self.claims += other.claims;
        self.slips.extend(other.slips);
        self.undecided.extend(other.undecided);
    }

    /// Runs some checks, and notes the place if they cannot be finished.
    pub(super) fn attempt<T>(
        &mut self,
        place: Place<'_>,
        checks: impl FnOnce(&mut Self) -> Result<T, Exhausted>,
    ) -> Option<T> {
        let outcome = checks(self).ok();
        if outcome.is_none() {
            self.undecided.push(place.line());
        }
        outcome
    }

    /// Checks some claims under each way of understanding them, and keeps the first that leaves
    /// the fewest slips. This is how a slip is kept from spreading to the lines after it.
    pub(super) fn best_of<T, Outcome>(
        &mut self,
        options: impl IntoIterator<Item = T>,
        mut checks: impl FnMut(&mut Self, &T) -> Result<Outcome, Exhausted>,
    ) -> Result<Option<(T, Outcome)>, Exhausted> {
        let mut best: Option<(Report, (T, Outcome))> = None;
        let mut options = options.into_iter().peekable();
        while let Some(option) = options.next() {
            if best.is_none() && options.peek().is_none() {
                // With no choice, the slips found so far stand even if the rest cannot be checked.
                return checks(self, &option).map(|outcome| Some((option, outcome)));
            }
            let mut report = Report::default();
            let outcome = checks(&mut report, &option)?;
            let rank = |report: &Report| (report.slips.len(), report.gaps.len());
            let is_flawless = rank(&report) == (0, 0);
            if best
                .as_ref()
                .is_none_or(|(old, _)| rank(&report) < rank(old))
            {
                best = Some((report, (option, outcome)));
            }
            if is_flawless {
                break;
            }
        }
        Ok(best.map(|(report, chosen)| {
            self.add(report);
            chosen
        }))
    }
}
