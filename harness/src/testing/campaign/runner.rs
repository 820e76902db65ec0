//! The one runner of campaigns: many cases on many threads, counted in the order of their indices, so
//! that a report is the same for any number of jobs and can be resumed from its count alone.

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

use super::{
    Attempt, Shard, Tally,
    jobs::{Jobs, Queue, TICK},
};
use crate::io::file::WriteError;

/// Numbered cases, and what checks them.
pub(crate) trait Campaign: Send + Sync + 'static {
    type Outcome: Send;
    type Report: Tally;

    /// How many cases there are, unless they are drawn at random without end.
    fn count(&self) -> Option<u64> {
        None
    }

    /// `announce` is told of each property before it is checked. Once `is_stopped`, the outcome is dropped.
    fn check(
        &self,
        index: u64,
        announce: impl Fn(Attempt),
        is_stopped: impl Fn() -> bool,
    ) -> Self::Outcome;

    /// The outcome of a case whose `attempt` has not ended.
    fn hung(&self, index: u64, attempt: Attempt, patience: Duration) -> Self::Outcome;

    /// Counts the outcome of the next case.
    fn record(&self, report: &mut Self::Report, outcome: Self::Outcome, give_up: impl Fn() -> bool);

    /// The number of cases at which this shard is complete.
    fn goal(&self, shard: Shard, effort: &Effort) -> Option<u64> {
        let cases = effort.cases.into_iter().chain(self.count()).min();
        cases.map(|cases| shard.share_of(cases))
    }
}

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
pub(super) struct Deadline {
    start: Instant,
    time: Option<Duration>,
    pub(super) interrupted: &'static AtomicBool,
}

impl Deadline {
    pub(super) fn is_past(self, grace: Duration) -> bool {
        let is_spent = |time: Duration| self.start.elapsed() >= time.saturating_add(grace);
        self.interrupted.load(Relaxed) || self.time.is_some_and(is_spent)
    }
}

/// Continues `report` with the next cases of `shard`, and shows it to `observe` as it grows.
pub(crate) fn run<C: Campaign>(
    campaign: &Arc<C>,
    report: &mut C::Report,
    shard: Shard,
    effort: &Effort,
    mut observe: impl FnMut(&C::Report) -> Result<(), WriteError>,
) -> Result<End, CampaignError> {
    let has_enough = |report: &C::Report| {
        effort
            .findings
            .is_some_and(|most| report.findings() >= most)
    };
    if has_enough(report) {
        return Ok(End::AsAsked);
    }
    let deadline = Deadline {
        start: Instant::now(),
        time: effort.time,
        interrupted: effort.interrupted,
    };
    let mut shown = deadline.start;
    let mut show = |report: &mut C::Report| {
        report.add_time(std::mem::replace(&mut shown, Instant::now()).elapsed());
        observe(report)
    };
    let queue = Queue {
        campaign: campaign.clone(),
        shard,
        positions: report.cases()..campaign.goal(shard, effort).unwrap_or(u64::MAX),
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

    let (mut waiting, mut hung) = (BTreeMap::new(), Vec::new());
    loop {
        for (position, attempt) in jobs.abandon_hung() {
            waiting.insert(
                position,
                campaign.hung(shard.case(position), attempt, effort.patience),
            );
            hung.push(position);
            if hung.len() < MOST_HANGS {
                jobs.start_one().map_err(cannot_start)?;
            }
        }
        let is_last_round = jobs.are_finished();
        waiting.extend(jobs.outcomes());
        while let Some((position, outcome)) = waiting.remove_entry(&report.cases()) {
            campaign.record(report, outcome, || deadline.is_past(GRACE));
            jobs.set_counted(report.cases());
            show(report)?;
            if has_enough(report) || deadline.is_past(GRACE) {
                return Ok(End::AsAsked);
            }
            if hung.len() >= MOST_HANGS && hung.contains(&position) {
                return Ok(End::TooManyHangs);
            }
        }
        show(report)?;
        if is_last_round {
            return Ok(End::AsAsked);
        }
        thread::sleep(TICK);
    }
}
