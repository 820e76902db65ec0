//! Campaigns: many cases on many threads, counted in the order of their indices, so that the
//! report is the same for any number of jobs and can be resumed from its count alone.

mod case;
mod feature;
mod finding;
mod folder;
mod plan;
mod report;
mod summary;
#[cfg(test)]
mod wrong_engines;

use std::{
    collections::BTreeMap,
    num::NonZeroUsize,
    sync::{
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
        mpsc,
    },
    thread,
    time::{Duration, Instant},
};

use self::case::Outcome;
pub(crate) use self::{
    case::Cases,
    folder::{Folder, read_report},
    plan::{Plan, Shard},
    report::Report,
};
use crate::failure::Failure;

/// How many failures of one property and kind are shrunk. Later ones are only counted.
const SHRUNK_PER_KIND: u64 = 100;
/// How long shrinking may go on after the time budget.
const GRACE: Duration = Duration::from_secs(10);
/// How far the jobs may run ahead of the counting, which bounds memory.
const LOOKAHEAD: u64 = 4096;
const TICK: Duration = Duration::from_millis(20);
/// The reference recurses on terms.
const STACK_BYTES: usize = 64 << 20;

/// When a campaign ends, and how many threads it has.
pub(crate) struct Effort<'a> {
    pub(crate) jobs: NonZeroUsize,
    /// The cases of the whole campaign, over all shards and resumptions.
    pub(crate) cases: Option<u64>,
    pub(crate) time: Option<Duration>,
    pub(crate) findings: Option<usize>,
    pub(crate) interrupted: &'a AtomicBool,
}

/// Why the caller is shown the report.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Event {
    Progress,
    NewFinding,
}

impl Cases<'_> {
    /// The number of cases at which this shard is complete.
    pub(crate) fn goal(&self, shard: Shard, effort: &Effort<'_>) -> Option<u64> {
        effort
            .cases
            .into_iter()
            .chain(self.count())
            .min()
            .map(|cases| shard.share_of(cases))
    }

    /// Continues `report` with the next cases of `shard`.
    pub(crate) fn run(
        &self,
        report: &mut Report,
        shard: Shard,
        effort: &Effort<'_>,
        mut observe: impl FnMut(&Report, Event) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let (start, earlier_seconds) = (Instant::now(), report.seconds);
        let is_over = |extra: Duration| {
            effort.interrupted.load(Relaxed)
                || effort
                    .time
                    .is_some_and(|time| start.elapsed() >= time.saturating_add(extra))
        };
        let has_enough = |report: &Report| {
            effort
                .findings
                .is_some_and(|most| report.findings.len() >= most)
        };
        let goal = self.goal(shard, effort).unwrap_or(u64::MAX);
        let (claimed, counted) = (AtomicU64::new(report.cases), AtomicU64::new(report.cases));
        let halted = AtomicBool::new(has_enough(report));
        let (sender, receiver) = mpsc::channel();
        let work = |sender: mpsc::Sender<(u64, Outcome)>| {
            while !halted.load(Relaxed) && !is_over(Duration::ZERO) {
                if claimed.load(Relaxed).saturating_sub(counted.load(Relaxed)) >= LOOKAHEAD {
                    thread::sleep(TICK);
                    continue;
                }
                let position = claimed.fetch_add(1, Relaxed);
                if position >= goal
                    || sender
                        .send((position, self.check(shard.case(position))))
                        .is_err()
                {
                    break;
                }
            }
        };
        let mut coordinate = |jobs: &[thread::ScopedJoinHandle<'_, ()>]| {
            let mut waiting = BTreeMap::<u64, Outcome>::new();
            loop {
                let is_last_round = jobs.iter().all(thread::ScopedJoinHandle::is_finished);
                waiting.extend(receiver.try_iter());
                while let Some(outcome) = waiting.remove(&report.cases) {
                    let had_failed = outcome.breach.is_some();
                    let is_new = self.record(report, outcome, || is_over(GRACE));
                    counted.store(report.cases, Relaxed);
                    if had_failed {
                        report.seconds = earlier_seconds + start.elapsed().as_secs_f64();
                        observe(
                            report,
                            if is_new {
                                Event::NewFinding
                            } else {
                                Event::Progress
                            },
                        )?;
                        if has_enough(report) || is_over(GRACE) {
                            return Ok(());
                        }
                    }
                }
                report.seconds = earlier_seconds + start.elapsed().as_secs_f64();
                if is_last_round {
                    return Ok(());
                }
                observe(report, Event::Progress)?;
                thread::sleep(TICK);
            }
        };
        thread::scope(|scope| {
            let spawn = |_| {
                let (sender, work) = (sender.clone(), &work);
                thread::Builder::new()
                    .stack_size(STACK_BYTES)
                    .spawn_scoped(scope, move || work(sender))
            };
            let _halt_on_any_exit = Halt(&halted);
            let jobs: Result<Vec<_>, _> = (0..effort.jobs.get()).map(spawn).collect();
            let jobs = jobs.map_err(|error| {
                Failure::limit(format_args!("cannot start {} jobs: {error}", effort.jobs))
            })?;
            coordinate(&jobs)
        })
    }

    /// Counts an outcome and shrinks its breach. True if that gives a new finding.
    fn record(&self, report: &mut Report, outcome: Outcome, give_up: impl Fn() -> bool) -> bool {
        report.count(&outcome);
        let Some(breach) = outcome.breach else {
            return false;
        };
        let alike = report.findings.iter().filter(|found| {
            found.kind == breach.fault.kind
                && found
                    .case
                    .finding
                    .as_ref()
                    .is_some_and(|finding| finding.property == breach.property.name)
        });
        if alike.map(|found| found.cases).sum::<u64>() >= SHRUNK_PER_KIND {
            report.leave_unshrunk(outcome.index);
            return false;
        }
        report.add(self.finding(outcome.index, breach, give_up))
    }
}

/// Stops the jobs when dropped.
struct Halt<'a>(&'a AtomicBool);

impl Drop for Halt<'_> {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}
