//! The threads that check cases, and the watch on a case that never ends.
//!
//! A thread cannot be killed, so one that hangs is left behind and another takes its place.

use std::{
    io,
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
        mpsc,
    },
    thread,
    time::{Duration, Instant},
};

use super::{Attempt, Campaign, Shard, runner::Deadline};
use crate::io::lock;

pub(super) const TICK: Duration = Duration::from_millis(20);
/// How far the jobs may run ahead of the counting, which bounds memory.
const LOOKAHEAD: u64 = 4096;
/// The reference recurses on terms.
const STACK_BYTES: usize = 64 << 20;
/// A longer gap between two looks at the jobs may be a suspended process, so it counts as this long.
const LONGEST_GAP: Duration = Duration::from_secs(1);

/// The cases of one shard that are still to be checked, by their positions in it.
pub(super) struct Queue<C> {
    pub(super) campaign: Arc<C>,
    pub(super) shard: Shard,
    pub(super) positions: std::ops::Range<u64>,
    pub(super) deadline: Deadline,
}

struct Shared<C: Campaign> {
    queue: Queue<C>,
    claimed: AtomicU64,
    counted: AtomicU64,
    halted: AtomicBool,
    sender: mpsc::Sender<(u64, C::Outcome)>,
}

/// The case that a thread is at. Whoever takes it from here reports its outcome.
type Desk = Mutex<Option<(u64, Attempt)>>;

struct Job {
    thread: thread::JoinHandle<()>,
    desk: Arc<Desk>,
    /// The position it was last seen at, and for how long.
    seen: Option<(u64, Duration)>,
}

pub(super) struct Jobs<C: Campaign> {
    shared: Arc<Shared<C>>,
    jobs: Vec<Job>,
    receiver: mpsc::Receiver<(u64, C::Outcome)>,
    patience: Duration,
    last_look: Instant,
}

impl<C: Campaign> Jobs<C> {
    pub(super) fn new(queue: Queue<C>, patience: Duration) -> Self {
        let (sender, receiver) = mpsc::channel();
        let shared = Shared {
            claimed: queue.positions.start.into(),
            counted: queue.positions.start.into(),
            halted: false.into(),
            queue,
            sender,
        };
        Self {
            shared: Arc::new(shared),
            jobs: Vec::new(),
            receiver,
            patience,
            last_look: Instant::now(),
        }
    }

    pub(super) fn start_one(&mut self) -> io::Result<()> {
        let desk = Arc::new(Desk::default());
        let (shared, own_desk) = (self.shared.clone(), desk.clone());
        let thread = thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || shared.work(&own_desk))?;
        self.jobs.push(Job {
            thread,
            desk,
            seen: None,
        });
        Ok(())
    }

    pub(super) fn are_finished(&self) -> bool {
        self.jobs.iter().all(|job| job.thread.is_finished())
    }

    /// The outcomes that have come in, with their positions.
    pub(super) fn outcomes(&self) -> impl Iterator<Item = (u64, C::Outcome)> {
        self.receiver.try_iter()
    }

    pub(super) fn set_counted(&self, cases: u64) {
        self.shared.counted.store(cases, Relaxed);
    }

    /// Gives up the jobs whose case has outlasted the patience, and returns those cases.
    pub(super) fn abandon_hung(&mut self) -> Vec<(u64, Attempt)> {
        let gap = std::mem::replace(&mut self.last_look, Instant::now()).elapsed();
        let mut hung = Vec::new();
        self.jobs.retain_mut(|job| {
            let mut case = lock(&job.desk);
            job.seen = case.map(|(position, _)| match job.seen {
                Some((seen, time)) if seen == position => (position, time + gap.min(LONGEST_GAP)),
                _ => (position, Duration::ZERO),
            });
            let is_hung = job.seen.is_some_and(|(_, time)| time > self.patience);
            hung.extend(case.take_if(|_| is_hung));
            !is_hung
        });
        hung
    }
}

/// Waits for the cases under way, so that no external engine outlives the campaign.
impl<C: Campaign> Drop for Jobs<C> {
    fn drop(&mut self) {
        self.shared.halted.store(true, Relaxed);
        while !self.are_finished() {
            thread::sleep(TICK);
            self.abandon_hung();
        }
    }
}

impl<C: Campaign> Shared<C> {
    fn work(&self, desk: &Desk) {
        let Queue {
            campaign,
            shard,
            positions,
            deadline,
        } = &self.queue;
        while !self.halted.load(Relaxed) && !deadline.is_past(Duration::ZERO) {
            if self
                .claimed
                .load(Relaxed)
                .saturating_sub(self.counted.load(Relaxed))
                >= LOOKAHEAD
            {
                thread::sleep(TICK);
                continue;
            }
            let position = self.claimed.fetch_add(1, Relaxed);
            if position >= positions.end {
                return;
            }
            *lock(desk) = Some((position, Attempt::default()));
            let announce = |attempt| {
                if let Some((_, current)) = &mut *lock(desk) {
                    *current = attempt;
                }
            };
            // A stop cuts an external engine short, so a resumption must repeat the case.
            let is_stopped = || self.halted.load(Relaxed) || deadline.interrupted.load(Relaxed);
            let outcome = campaign.check(shard.case(position), announce, is_stopped);
            let was_abandoned = lock(desk).take().is_none();
            if was_abandoned || is_stopped() || self.sender.send((position, outcome)).is_err() {
                return;
            }
        }
    }
}
