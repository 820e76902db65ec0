//! Generated programs against SLIM, and their report.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt,
    time::Duration,
};

use serde::{Deserialize, Serialize};

use super::{
    Examiner, Question, Verdict,
    difference::{Difference, Kind},
    plain,
};
use crate::{
    io::words::count,
    testing::{
        campaign::{Attempt, Campaign, SLIM_REPORT, Shard, Standing, Tally},
        draft::source::Flags,
        generate::dice,
    },
};

pub(crate) struct Cases {
    pub(crate) examiner: Examiner,
    pub(crate) seed: u64,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Report {
    version: u32,
    pub(crate) seed: u64,
    shard: Shard,
    /// Those that have been merged with it.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    other_shards: BTreeSet<Shard>,
    pub(super) cases: u64,
    pub(super) agreed: u64,
    /// Of those that agreed, the ones in which a rule fired.
    pub(super) fired: u64,
    /// Of those that agreed, the ones whose final states could not be read back.
    pub(super) counts_only: u64,
    pub(super) inconclusive: u64,
    pub(super) known: BTreeMap<String, Group>,
    pub(super) findings: Vec<Finding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Group {
    pub(super) cases: u64,
    first_case: u64,
}

/// The new differences that shrank to one program.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Finding {
    #[serde(flatten)]
    pub(super) group: Group,
    #[serde(flatten)]
    difference: Difference,
}

/// The text of a case.
pub(crate) fn program(seed: u64, index: u64) -> (String, Flags) {
    plain::draw(dice::mix(seed, index))
}

impl Campaign for Cases {
    type Outcome = Verdict;
    type Report = Report;

    fn check(&self, index: u64, _: impl Fn(Attempt), is_stopped: impl Fn() -> bool) -> Verdict {
        let (text, flags) = program(self.seed, index);
        self.examiner
            .examine(Question::new(&text, flags.arithmetic), is_stopped)
    }

    fn hung(&self, index: u64, _: Attempt, patience: Duration) -> Verdict {
        let (program, flags) = program(self.seed, index);
        Verdict::New(Difference {
            kind: Kind::TimeOut,
            program,
            arithmetic: flags.arithmetic,
            detail: format!(
                "the comparison had not ended after {} s",
                patience.as_secs_f64()
            ),
        })
    }

    fn record(&self, report: &mut Report, verdict: Verdict, _: impl Fn() -> bool) {
        report.count(verdict);
    }
}

impl Report {
    pub(crate) fn new(seed: u64, shard: Shard) -> Self {
        Self {
            version: Self::VERSION,
            seed,
            shard,
            other_shards: BTreeSet::new(),
            cases: 0,
            agreed: 0,
            fired: 0,
            counts_only: 0,
            inconclusive: 0,
            known: BTreeMap::new(),
            findings: Vec::new(),
        }
    }

    pub(super) fn count(&mut self, verdict: Verdict) {
        let group = Group {
            cases: 1,
            first_case: self.shard.case(self.cases),
        };
        self.cases += 1;
        match verdict {
            Verdict::Same {
                has_fired,
                has_read_final_states,
            } => {
                self.agreed += 1;
                self.fired += u64::from(has_fired);
                self.counts_only += u64::from(!has_read_final_states);
            }
            Verdict::Inconclusive(_) => self.inconclusive += 1,
            Verdict::Known(name) => self.add_known(name.into(), group),
            Verdict::New(difference) => self.add_finding(Finding { group, difference }),
        }
    }

    fn add_known(&mut self, name: String, group: Group) {
        self.known
            .entry(name)
            .and_modify(|own| own.join(group))
            .or_insert(group);
    }

    fn add_finding(&mut self, new: Finding) {
        let is_alike = |found: &&mut Finding| {
            let (own, other) = (&found.difference, &new.difference);
            (own.kind, &own.program) == (other.kind, &other.program)
        };
        match self.findings.iter_mut().find(is_alike) {
            Some(found) => found.group.join(new.group),
            None => self.findings.push(new),
        }
        self.findings.sort_by_key(|found| found.group.first_case);
    }
}

impl Group {
    fn join(&mut self, other: Self) {
        self.cases += other.cases;
        self.first_case = self.first_case.min(other.first_case);
    }
}

impl Tally for Report {
    const FILE: &str = SLIM_REPORT;
    const VERSION: u32 = 1;
    const EXTENSION: &str = "lmn";

    fn cases(&self) -> u64 {
        self.cases
    }

    fn findings(&self) -> usize {
        self.findings.len()
    }

    fn files(&self) -> Vec<(String, String)> {
        let file = |own: &Finding| {
            (
                format!("slim-{}", own.group.first_case),
                format!("{}\n", own.difference),
            )
        };
        self.findings.iter().map(file).collect()
    }

    fn shards(&self) -> BTreeSet<Shard> {
        self.other_shards
            .iter()
            .copied()
            .chain([self.shard])
            .collect()
    }

    fn standing(&self) -> Standing {
        if !self.findings.is_empty() {
            Standing::Failed
        } else if self.agreed * 2 <= self.cases || self.fired < self.inconclusive.max(1) {
            Standing::NoVerdict("too few of the cases were compared and agreed".into())
        } else {
            Standing::Passed
        }
    }

    fn difference(&self, here: &Self) -> Option<String> {
        (self.seed != here.seed)
            .then(|| format!("`seed` is {} there and {} here", self.seed, here.seed))
    }

    fn absorb(&mut self, other: Self) {
        self.other_shards.extend(other.shards());
        self.cases += other.cases;
        self.agreed += other.agreed;
        self.fired += other.fired;
        self.counts_only += other.counts_only;
        self.inconclusive += other.inconclusive;
        other
            .known
            .into_iter()
            .for_each(|(name, group)| self.add_known(name, group));
        other
            .findings
            .into_iter()
            .for_each(|found| self.add_finding(found));
    }
}

/// A program, with the rest in comments.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "% A new difference in {}\n{}",
            self.group, self.difference
        )
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}, first in case {}",
            count(self.cases, "case"),
            self.first_case
        )
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for finding in &self.findings {
            writeln!(f, "{finding}")?;
        }
        for (name, group) in &self.known {
            writeln!(f, "known difference {name}: {group}")?;
        }
        let known: u64 = self.known.values().map(|group| group.cases).sum();
        let new: u64 = self.findings.iter().map(|found| found.group.cases).sum();
        let Self {
            agreed,
            fired,
            counts_only,
            inconclusive,
            ..
        } = self;
        writeln!(
            f,
            "{}: {agreed} agreed (a rule fired in {fired}; {counts_only} by their counts alone), \
             {known} with a known difference, {new} with a new one, {inconclusive} inconclusive",
            count(self.cases, "case")
        )
    }
}
