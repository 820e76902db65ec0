//! Many generated programs against SLIM, counted in the order of their indices.

use std::{
    collections::BTreeMap,
    fmt, fs, io,
    ops::ControlFlow,
    sync::{
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
        mpsc,
    },
    thread,
    time::Instant,
};

use serde::{Deserialize, Serialize};

use super::{Examiner, Question, Verdict, difference::Difference};
use crate::{
    io::{
        file::{self, WriteError},
        json::write_json,
        words::count,
    },
    testing::{
        campaign::{Effort, Folder, FolderError, Shard},
        generate::{dice, plain, source::Flags},
    },
};

const STACK_BYTES: usize = 64 << 20;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Report {
    version: u32,
    seed: u64,
    shard: Shard,
    pub(crate) cases: u64,
    pub(super) agreed: u64,
    /// Of those that agreed, the ones in which a rule fired.
    pub(super) fired: u64,
    /// Of those that agreed, the ones whose final states could not be read back.
    pub(super) counts_only: u64,
    pub(super) inconclusive: u64,
    pub(super) known: BTreeMap<String, Group>,
    pub(crate) findings: Vec<Finding>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Group {
    pub(super) cases: u64,
    first_case: u64,
}

/// The new differences that shrank to one program.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Finding {
    #[serde(flatten)]
    pub(super) group: Group,
    #[serde(flatten)]
    difference: Difference,
}

/// The text of a case.
pub(crate) fn program(seed: u64, index: u64) -> (String, Flags) {
    let (_, text, flags) = plain::draw(dice::mix(seed, index));
    (text, flags)
}

impl Report {
    const VERSION: u32 = 1;

    pub(crate) fn new(seed: u64, shard: Shard) -> Self {
        Self {
            version: Self::VERSION,
            seed,
            shard,
            cases: 0,
            agreed: 0,
            fired: 0,
            counts_only: 0,
            inconclusive: 0,
            known: BTreeMap::new(),
            findings: Vec::new(),
        }
    }

    /// The report in a folder, if it has one. It must be of this shard, and of the seed if one is given.
    pub(crate) fn resume(
        folder: &Folder,
        seed: Option<u64>,
        shard: Shard,
    ) -> Result<Option<Self>, FolderError> {
        folder.check_free_for_slim()?;
        let path = folder.slim_report();
        if !path.exists() {
            return Ok(None);
        }
        let read = || -> io::Result<Self> { Ok(serde_json::from_slice(&fs::read(&path)?)?) };
        let cause = match read() {
            Err(error) => error.to_string(),
            Ok(Self { version, .. }) if version != Self::VERSION => {
                format!("unknown format version {version}")
            }
            Ok(earlier)
                if earlier.shard == shard && seed.is_none_or(|seed| seed == earlier.seed) =>
            {
                return Ok(Some(earlier));
            }
            Ok(Self { seed, shard, .. }) => {
                return Err(folder.other_campaign(format!("it has seed {seed} and shard {shard}")));
            }
        };
        Err(FolderError::BadReport { path, cause })
    }

    /// The report goes last, so that it never counts a finding whose file is missing.
    pub(crate) fn save(&self, folder: &Folder) -> Result<(), WriteError> {
        for Finding { group, difference } in &self.findings {
            let path = folder.finding(&format!("slim-{}.lmn", group.first_case));
            if !path.exists() {
                file::write(&path, |out| writeln!(out, "{difference}"))?;
            }
        }
        file::write(&folder.slim_report(), |out| write_json(out, self))
    }

    /// Whether too little was compared for "no new difference" to mean anything.
    pub(crate) fn is_mostly_inconclusive(&self) -> bool {
        self.agreed * 2 <= self.cases || self.fired < self.inconclusive.max(1)
    }

    /// Continues with the next cases, for as long as `effort` and `observe` allow.
    pub(crate) fn extend(
        &mut self,
        examiner: &Examiner,
        effort: &Effort,
        mut observe: impl FnMut(&Self) -> ControlFlow<()>,
    ) -> io::Result<()> {
        let (seed, shard, start) = (self.seed, self.shard, Instant::now());
        let goal = effort.cases.map_or(u64::MAX, |cases| shard.share_of(cases));
        let has_enough = |report: &Self| {
            effort
                .findings
                .is_some_and(|most| report.findings.len() >= most)
        };
        let (claimed, halted) = (
            AtomicU64::new(self.cases),
            AtomicBool::new(has_enough(self)),
        );
        let is_stopped = || halted.load(Relaxed) || effort.interrupted.load(Relaxed);
        let work = |sender: mpsc::Sender<_>| {
            while !is_stopped() && effort.time.is_none_or(|time| start.elapsed() < time) {
                let position = claimed.fetch_add(1, Relaxed);
                if position >= goal {
                    return;
                }
                let (text, flags) = program(seed, shard.case(position));
                let verdict = examiner.examine(Question::new(&text, flags.arithmetic), is_stopped);
                // A stop cuts SLIM and the shrinking short, so a resumption must repeat the case.
                if is_stopped() || sender.send((position, verdict)).is_err() {
                    return;
                }
            }
        };
        thread::scope(|scope| {
            let (sender, verdicts) = mpsc::channel();
            for sender in vec![sender; effort.jobs.get()] {
                let job = thread::Builder::new().stack_size(STACK_BYTES);
                job.spawn_scoped(scope, || work(sender))?;
            }
            let mut waiting = BTreeMap::new();
            for (position, verdict) in verdicts {
                waiting.insert(position, verdict);
                while let Some(verdict) = waiting.remove(&self.cases) {
                    self.count(verdict);
                    if observe(self).is_break() || has_enough(self) {
                        halted.store(true, Relaxed);
                        return Ok(());
                    }
                }
            }
            Ok(())
        })
    }

    pub(super) fn count(&mut self, verdict: Verdict) {
        let group = Group {
            cases: 0,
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
            Verdict::Known(known) => self.known.entry(known.into()).or_insert(group).cases += 1,
            Verdict::New(difference) => {
                let is_alike = |found: &Finding| {
                    let own = &found.difference;
                    (own.kind, &own.program) == (difference.kind, &difference.program)
                };
                let place = self
                    .findings
                    .iter()
                    .position(is_alike)
                    .unwrap_or(self.findings.len());
                if place == self.findings.len() {
                    self.findings.push(Finding { group, difference });
                }
                self.findings[place].group.cases += 1;
            }
        }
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
