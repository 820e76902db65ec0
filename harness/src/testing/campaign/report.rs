//! What a campaign has counted and found. This is `report.json`, and the output of `--json`.

use std::{
    collections::{BTreeMap, BTreeSet},
    time::Duration,
};

use serde::{Deserialize, Serialize};

use super::{
    Plan, Shard, Standing, Tally, case::Outcome, detail::DETAILS, pairs::PairRow, tally::REPORT,
};
use crate::io::words::count;
use crate::testing::{
    corpus::{Case, write_cases},
    generate::Profile,
    property::{FaultKind, Verdict},
};

/// The most indices that a report lists, so that its size stays flat.
const LISTED: usize = 100;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Report {
    version: u32,
    pub(crate) cases: u64,
    /// Cases with a successor.
    pub(crate) fired: u64,
    /// Cases in which a budget or a limit ran out, and nothing failed.
    pub(crate) inconclusive: u64,
    /// Cases in which a property failed, an engine panicked or an external one misbehaved.
    pub(crate) disagreements: u64,
    /// Cases that an external engine declined.
    #[serde(default)]
    pub(super) unsupported: u64,
    /// Wall-clock time, summed over resumptions and shards.
    pub(crate) seconds: f64,
    pub(crate) plan: Plan,
    /// The releases that counted some of the cases, beside that of the plan.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub(super) other_releases: BTreeSet<String>,
    shards: BTreeSet<Shard>,
    pub(super) profiles: BTreeMap<Profile, ProfileRow>,
    pub(super) properties: BTreeMap<String, PropertyRow>,
    pub(super) features: BTreeMap<String, FeatureRow>,
    #[serde(default)]
    pub(super) pairs: BTreeMap<String, PairRow>,
    /// The first inconclusive cases, by index.
    pub(super) inconclusive_cases: BTreeSet<u64>,
    /// The first cases that failed but were not shrunk, by index.
    pub(super) unshrunk_cases: BTreeSet<u64>,
    pub(crate) findings: Vec<Found>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct ProfileRow {
    pub(super) cases: u64,
    pub(super) fired: u64,
    pub(super) inconclusive: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct PropertyRow {
    pub(super) held: u64,
    pub(super) inconclusive: u64,
    pub(super) failed: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct FeatureRow {
    pub(super) generated: u64,
    /// The sample of the generated in which the feature was taken out.
    pub(super) probed: u64,
    /// Of the probed.
    pub(super) decided: u64,
}

/// A shrunk program, and the cases that shrank to it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Found {
    pub(super) kind: FaultKind,
    pub(super) first_case: u64,
    pub(super) cases: u64,
    pub(crate) case: Case,
}

impl Report {
    pub(crate) fn new(plan: Plan, shard: Shard) -> Self {
        Self {
            version: Self::VERSION,
            plan,
            shards: BTreeSet::from([shard]),
            ..Self::default()
        }
    }

    /// Records that `release` counts the cases from here on.
    pub(crate) fn pass_to(&mut self, release: &str) {
        let earlier = std::mem::replace(&mut self.plan.release, release.to_owned());
        self.add_releases([earlier]);
    }

    fn add_releases(&mut self, releases: impl IntoIterator<Item = String>) {
        self.other_releases.extend(releases);
        self.other_releases.remove(&self.plan.release);
    }

    pub(super) fn count(&mut self, outcome: &Outcome) {
        let (mut failed, mut undecided) = (false, false);
        for (property, verdict) in &outcome.verdicts {
            let row = row(&mut self.properties, property.name);
            match verdict {
                Verdict::Holds => row.held += 1,
                Verdict::NotApplicable => {}
                Verdict::Unsupported => self.unsupported += 1,
                Verdict::Inconclusive(_) => {
                    (row.inconclusive, undecided) = (row.inconclusive + 1, true)
                }
                Verdict::Fails(_) => (row.failed, failed) = (row.failed + 1, true),
            }
        }
        let inconclusive = undecided && !failed;
        self.cases += 1;
        self.fired += u64::from(outcome.fired);
        self.inconclusive += u64::from(inconclusive);
        self.disagreements += u64::from(failed);
        list(
            &mut self.inconclusive_cases,
            inconclusive.then_some(outcome.index),
        );
        if let Some(profile) = outcome.profile {
            let row = self.profiles.entry(profile).or_default();
            row.cases += 1;
            row.fired += u64::from(outcome.fired);
            row.inconclusive += u64::from(inconclusive);
        }
        // The tables say what was tested.
        if matches!(outcome.verdicts[..], [(_, Verdict::Unsupported)]) {
            return;
        }
        for (name, own) in PairRow::of(&outcome.census, outcome.decisive.as_ref()) {
            *row(&mut self.pairs, name) += own;
        }
        for own in (DETAILS.iter()).filter(|own| outcome.details.contains(&own.detail)) {
            let row = row(&mut self.features, &own.name);
            row.generated += 1;
            if let Some(decisive) = &outcome.decisive {
                row.probed += 1;
                row.decided += u64::from(decisive.contains(&own.detail));
            }
        }
    }

    pub(super) fn leave_unshrunk(&mut self, index: u64) {
        list(&mut self.unshrunk_cases, [index]);
    }

    /// Adds a finding, or its cases to the one of the same name.
    pub(super) fn add(&mut self, found: Found) {
        let known = self
            .findings
            .iter()
            .position(|known| known.case.name == found.case.name);
        match known.map(|known| &mut self.findings[known]) {
            Some(known) if known.first_case <= found.first_case => known.cases += found.cases,
            Some(known) => {
                *known = Found {
                    cases: known.cases + found.cases,
                    ..found
                }
            }
            None => self.findings.push(found),
        }
        self.findings.sort_by_key(|found| found.first_case);
    }
}

impl Tally for Report {
    const FILE: &str = REPORT;
    const VERSION: u32 = 1;
    const EXTENSION: &str = "yaml";

    fn cases(&self) -> u64 {
        self.cases
    }

    fn findings(&self) -> usize {
        self.findings.len()
    }

    fn files(&self) -> Vec<(String, String)> {
        let file = |found: &Found| {
            (
                found.case.name.clone(),
                write_cases(std::slice::from_ref(&found.case)),
            )
        };
        self.findings.iter().map(file).collect()
    }

    fn shards(&self) -> BTreeSet<Shard> {
        self.shards.clone()
    }

    fn standing(&self) -> Standing {
        let Self {
            inconclusive,
            fired,
            ..
        } = *self;
        let cases = count(self.cases, "case");
        if self.disagreements > 0 {
            Standing::Failed
        } else if self
            .properties
            .values()
            .all(|row| row.held + row.inconclusive == 0)
        {
            Standing::NoVerdict(format!("nothing was checked in {cases}"))
        } else if inconclusive > (self.cases.saturating_sub(self.unsupported) / 2).min(fired) {
            Standing::NoVerdict(format!(
                "{inconclusive} of {cases} were inconclusive, and a rule fired in {fired}"
            ))
        } else if self.unsupported > 0 && fired == 0 {
            Standing::NoVerdict("no rule fired in a case that the engine supports".into())
        } else {
            Standing::Passed
        }
    }

    fn difference(&self, here: &Self) -> Option<String> {
        self.plan.difference(&here.plan)
    }

    fn add_time(&mut self, time: Duration) {
        self.seconds += time.as_secs_f64();
    }

    fn absorb(&mut self, other: Self) {
        self.add_releases(other.other_releases.into_iter().chain([other.plan.release]));
        self.shards.extend(other.shards);
        self.cases += other.cases;
        self.fired += other.fired;
        self.inconclusive += other.inconclusive;
        self.disagreements += other.disagreements;
        self.unsupported += other.unsupported;
        self.seconds += other.seconds;
        for (profile, theirs) in other.profiles {
            let own = self.profiles.entry(profile).or_default();
            own.cases += theirs.cases;
            own.fired += theirs.fired;
            own.inconclusive += theirs.inconclusive;
        }
        for (name, theirs) in other.properties {
            let own = self.properties.entry(name).or_default();
            own.held += theirs.held;
            own.inconclusive += theirs.inconclusive;
            own.failed += theirs.failed;
        }
        for (name, theirs) in other.features {
            let own = self.features.entry(name).or_default();
            own.generated += theirs.generated;
            own.probed += theirs.probed;
            own.decided += theirs.decided;
        }
        for (name, theirs) in other.pairs {
            *self.pairs.entry(name).or_default() += theirs;
        }
        list(&mut self.inconclusive_cases, other.inconclusive_cases);
        list(&mut self.unshrunk_cases, other.unshrunk_cases);
        other.findings.into_iter().for_each(|found| self.add(found));
    }
}

/// Like `entry`, without a new key for a row that exists.
fn row<'a, Row: Default>(table: &'a mut BTreeMap<String, Row>, name: &str) -> &'a mut Row {
    if !table.contains_key(name) {
        table.insert(name.to_owned(), Row::default());
    }
    table.get_mut(name).expect("the row was just made")
}

fn list(listed: &mut BTreeSet<u64>, indices: impl IntoIterator<Item = u64>) {
    listed.extend(indices);
    while listed.len() > LISTED {
        listed.pop_last();
    }
}
