//! Campaigns: many cases on many threads, counted in the order of their indices, so that the
//! report is the same for any number of jobs and can be resumed from its count alone.

mod case;
mod extension;
mod feature;
mod finding;
mod folder;
mod jobs;
mod lmntal;
mod plan;
mod report;
mod summary;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod wrong_engines;
#[cfg(test)]
mod wrong_extensions;
#[cfg(test)]
mod wrong_lmntal;

use std::{
    collections::BTreeMap,
    num::NonZeroUsize,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    thread,
    time::{Duration, Instant},
};

pub(crate) use self::{
    case::Cases,
    folder::{Folder, FolderError, read_report},
    plan::{Plan, Shard},
    report::Report,
};
use self::{
    case::Outcome,
    jobs::{Jobs, Queue, TICK},
};
use crate::io::file::WriteError;

/// How many failures of one property and kind are shrunk. Later ones are only counted.
const SHRUNK_PER_KIND: u64 = 100;
/// How long shrinking may go on after the time budget.
const GRACE: Duration = Duration::from_secs(10);
/// Each hung case keeps a core busy until the process ends, so a sitting ends at this many.
pub(crate) const MOST_HANGS: usize = 3;

/// When a campaign ends, and how many threads it has.
pub(crate) struct Effort {
    pub(crate) jobs: NonZeroUsize,
    /// The cases of the whole campaign, over all shards and resumptions.
    pub(crate) cases: Option<u64>,
    pub(crate) time: Option<Duration>,
    pub(crate) findings: Option<usize>,
    /// A case that takes longer has hung.
    pub(crate) patience: Duration,
    pub(crate) interrupted: &'static AtomicBool,
}

/// Why a campaign ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    /// By a budget or an interrupt.
    AsAsked,
    TooManyHangs,
}

/// Why a campaign could not go on.
#[derive(Debug, thiserror::Error)]
pub(crate) enum CampaignError {
    #[error("cannot start {jobs} jobs: {cause}")]
    NoThreads {
        jobs: NonZeroUsize,
        cause: std::io::Error,
    },
    #[error(transparent)]
    Unsaved(#[from] WriteError),
}

/// The end of a sitting, by its time budget or an interrupt.
#[derive(Clone, Copy)]
struct Deadline {
    start: Instant,
    time: Option<Duration>,
    interrupted: &'static AtomicBool,
}

impl Deadline {
    fn is_past(self, grace: Duration) -> bool {
        let is_spent = |time: Duration| self.start.elapsed() >= time.saturating_add(grace);
        self.interrupted.load(Relaxed) || self.time.is_some_and(is_spent)
    }
}

/// Why the caller is shown the report.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Event {
    Progress,
    NewFinding,
}

impl Cases {
    /// The number of cases at which this shard is complete.
    pub(crate) fn goal(&self, shard: Shard, effort: &Effort) -> Option<u64> {
        effort
            .cases
            .into_iter()
            .chain(self.count())
            .min()
            .map(|cases| shard.share_of(cases))
    }

    /// Continues `report` with the next cases of `shard`.
    pub(crate) fn run(
        self: &Arc<Self>,
        report: &mut Report,
        shard: Shard,
        effort: &Effort,
        mut observe: impl FnMut(&Report, Event) -> Result<(), WriteError>,
    ) -> Result<End, CampaignError> {
        let has_enough = |report: &Report| {
            effort
                .findings
                .is_some_and(|most| report.findings.len() >= most)
        };
        if has_enough(report) {
            return Ok(End::AsAsked);
        }
        let deadline = Deadline {
            start: Instant::now(),
            time: effort.time,
            interrupted: effort.interrupted,
        };
        let earlier_seconds = report.seconds;
        let seconds = || earlier_seconds + deadline.start.elapsed().as_secs_f64();
        let queue = Queue {
            cases: self.clone(),
            shard,
            positions: report.cases..self.goal(shard, effort).unwrap_or(u64::MAX),
            deadline,
        };
        let mut jobs = Jobs::new(queue, effort.patience);
        let cannot_start = |cause| CampaignError::NoThreads {
            jobs: effort.jobs,
            cause,
        };
        for _ in 0..effort.jobs.get() {
            jobs.start_one().map_err(cannot_start)?;
        }

        let mut waiting = BTreeMap::<u64, Outcome>::new();
        let mut hangs = 0;
        loop {
            for (position, attempt) in jobs.abandon_hung() {
                let outcome = self.hung(shard.case(position), attempt, effort.patience);
                waiting.insert(position, outcome);
                hangs += 1;
                if hangs < MOST_HANGS {
                    jobs.start_one().map_err(cannot_start)?;
                }
            }
            let is_last_round = jobs.are_finished();
            waiting.extend(jobs.outcomes());
            while let Some(outcome) = waiting.remove(&report.cases) {
                let has_hung = outcome.breach.as_ref().map(|breach| breach.has_hung);
                let event = self.record(report, outcome, || deadline.is_past(GRACE));
                jobs.set_counted(report.cases);
                if let Some(has_hung) = has_hung {
                    report.seconds = seconds();
                    observe(report, event)?;
                    if has_enough(report) || deadline.is_past(GRACE) {
                        return Ok(End::AsAsked);
                    }
                    if has_hung && hangs >= MOST_HANGS {
                        return Ok(End::TooManyHangs);
                    }
                }
            }
            report.seconds = seconds();
            if is_last_round {
                return Ok(End::AsAsked);
            }
            observe(report, Event::Progress)?;
            thread::sleep(TICK);
        }
    }

    /// Counts an outcome and shrinks its breach.
    fn record(&self, report: &mut Report, outcome: Outcome, give_up: impl Fn() -> bool) -> Event {
        report.count(&outcome);
        let Some(breach) = outcome.breach else {
            return Event::Progress;
        };
        let alike = report.findings.iter().filter(|found| {
            let property = found
                .case
                .finding
                .as_ref()
                .map(|finding| &*finding.property);
            found.kind == breach.fault.kind && property == Some(breach.attempt.property.name)
        });
        if alike.map(|found| found.cases).sum::<u64>() >= SHRUNK_PER_KIND {
            report.leave_unshrunk(outcome.index);
            return Event::Progress;
        }
        if report.add(self.finding(outcome.index, breach, give_up)) {
            Event::NewFinding
        } else {
            Event::Progress
        }
    }
}
