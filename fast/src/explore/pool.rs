//! Shares a batch of states among threads.

use std::{
    sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
    thread,
};

use super::{
    store::Store,
    worker::{Report, Task, Worker},
};

/// A thread takes about this many bytes of states at a time.
const CHUNK_BYTES: usize = 512;

/// A batch ends once one thread's reports take this much memory. It has to outweigh starting threads.
const SHARED_BATCH_BYTES: usize = 1 << 20;
/// The same for a thread that works alone, whose reports should stay in the cache.
const LONE_BATCH_BYTES: usize = 1 << 15;

/// The workers, which are made when first needed.
pub(super) struct Pool<'a> {
    task: Task<'a>,
    threads: usize,
    members: Vec<Member<'a>>,
}

/// Aligned so that two threads never write to one cache line.
#[repr(align(128))]
struct Member<'a> {
    worker: Worker<'a>,
    /// The first `filled` belong to this batch; the rest keep their buffers.
    reports: Vec<Report>,
    filled: usize,
}

struct Batch<'a> {
    store: &'a Store,
    chunk_len: usize,
    max_bytes: usize,
    next_state: AtomicUsize,
    is_closed: AtomicBool,
}

impl<'a> Pool<'a> {
    pub(super) fn new(task: Task<'a>, threads: usize) -> Self {
        Self {
            task,
            threads,
            members: Vec::new(),
        }
    }

    /// Expands one or more states from `first` on. The reports are in order and leave no gap, up to
    /// the first that has a stop.
    pub(super) fn expand(&mut self, store: &Store, first: usize) -> Vec<&Report> {
        let chunk_len = CHUNK_BYTES.div_ceil(store.get(first).len().max(1));
        let threads = self.threads.min((store.len() - first).div_ceil(chunk_len));
        while self.members.len() < threads {
            self.members.push(Member {
                worker: Worker::new(self.task),
                reports: Vec::new(),
                filled: 0,
            });
        }
        let batch = &Batch {
            store,
            chunk_len,
            max_bytes: if threads == 1 {
                LONE_BATCH_BYTES
            } else {
                SHARED_BATCH_BYTES
            },
            next_state: AtomicUsize::new(first),
            is_closed: AtomicBool::new(false),
        };
        let members = &mut self.members[..threads];
        members.iter_mut().for_each(|member| member.filled = 0);
        thread::scope(|scope| {
            let (own, others) = members.split_at_mut(1);
            for member in others {
                // A thread that the system refuses leaves its share to the others.
                let _ = thread::Builder::new().spawn_scoped(scope, || member.work(batch));
            }
            own[0].work(batch);
        });
        let filled = members.iter().flat_map(|m| &m.reports[..m.filled]);
        let mut reports: Vec<&Report> = filled.collect();
        reports.sort_unstable_by_key(|report| report.first_state);
        reports
    }
}

impl Member<'_> {
    fn work(&mut self, batch: &Batch) {
        let mut memory = 0;
        while !batch.is_closed.load(Relaxed) {
            let first = batch.next_state.fetch_add(batch.chunk_len, Relaxed);
            if first >= batch.store.len() {
                return;
            }
            if self.filled == self.reports.len() {
                self.reports.push(Report::default());
            }
            let report = &mut self.reports[self.filled];
            self.filled += 1;
            report.restart(first);
            let mut states = first..batch.store.len().min(first + batch.chunk_len);
            let outcome =
                states.try_for_each(|state| self.worker.expand(batch.store, state, report));
            report.stop = outcome.err();
            memory += report.memory();
            if report.stop.is_some() || memory > batch.max_bytes {
                batch.is_closed.store(true, Relaxed);
            }
        }
    }
}
