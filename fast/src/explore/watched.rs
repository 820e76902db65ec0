//! An exploration that its caller can end at any moment.

use std::{
    ops::ControlFlow,
    panic,
    sync::{
        Arc,
        atomic::Ordering::Relaxed,
        mpsc::{self, RecvTimeoutError},
    },
    thread,
    time::Duration,
};

use qlmntal_spec::{
    Process,
    model::{ExploreOptions, Incomplete, Progress, StateSpace},
};

use super::{Explorer, Handover, record::Record};
use crate::Engine;

const WATCH_INTERVAL: Duration = Duration::from_millis(50);

impl Engine {
    /// Like [`explore`](Self::explore), calling `watch` on this thread about twenty times a second.
    ///
    /// When `watch` breaks, the states found so far are returned at once, as
    /// [`Incomplete::Interrupted`], or `None` if not even the initial one is stored. Steps that are
    /// under way run to their end in the background. If the system refuses a thread, the
    /// exploration runs unwatched.
    pub fn explore_watched(
        &self,
        process: &Process,
        options: &ExploreOptions,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Option<StateSpace> {
        let (search, handover) = (
            Explorer::new(self, process, options),
            Arc::<Handover>::default(),
        );
        let (sender, receiver) = mpsc::channel();
        let shared = Arc::clone(&handover);
        let Ok(searcher) = thread::Builder::new()
            .spawn(move || _ = sender.send(search.run(&shared, |_| {}, None)))
        else {
            return Some(self.explore(process, options));
        };
        let mut has_begun = false;
        loop {
            match receiver.recv_timeout(WATCH_INTERVAL) {
                Ok(space) => return space,
                Err(RecvTimeoutError::Disconnected) => panic::resume_unwind(searcher.join().err()?),
                Err(RecvTimeoutError::Timeout) => {}
            }
            let now = handover.record().as_ref().map(Record::progress);
            has_begun |= now.is_some();
            if watch(now.unwrap_or_default()).is_break() {
                match handover.record().take() {
                    Some(record) => return Some(record.finish(Some(Incomplete::Interrupted))),
                    // The search has just ended, and its result is on the way.
                    None if has_begun => {}
                    None => {
                        handover.is_closed.store(true, Relaxed);
                        return None;
                    }
                }
            }
        }
    }
}
