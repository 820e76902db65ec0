//! Ctrl-C and SIGTERM.

use std::{
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    thread,
    time::{Duration, Instant},
};

use serde::{Serialize, Serializer};

use super::failure::Status;
use crate::io::cleanup;

/// `timeout` sends its signal twice, to the process and to its group. No hand is that quick.
const ECHO: Duration = Duration::from_millis(30);

/// How long a command that is only writing its results has to say that they were cut short.
const GRACE: Duration = Duration::from_secs(1);

pub(super) static REQUESTED: AtomicBool = AtomicBool::new(false);
static IS_REPORTING: AtomicBool = AtomicBool::new(false);
static IS_CUT: AtomicBool = AtomicBool::new(false);

#[inline]
pub(super) fn is_requested() -> bool {
    REQUESTED.load(Relaxed)
}

/// From now on a first signal asks the command to report what it has, and a second ends the process.
pub(super) fn catch() {
    let mut first = None::<Instant>;
    on_signal(move || match first {
        None => {
            first = Some(Instant::now());
            let is_reporting = IS_REPORTING.load(Relaxed);
            IS_CUT.store(is_reporting, Relaxed);
            REQUESTED.store(true, Relaxed);
            if is_reporting {
                thread::sleep(GRACE);
                end();
            }
        }
        Some(first) if first.elapsed() < ECHO => {}
        Some(_) => end(),
    });
}

/// The search has ended. From now on a first signal cuts long lists short, and soon ends the process.
pub(super) fn begin_report() {
    IS_REPORTING.store(true, Relaxed);
}

/// Whether such a signal has come.
pub(super) fn is_cut() -> bool {
    IS_CUT.load(Relaxed)
}

pub(super) fn until_cut<I: IntoIterator>(items: I) -> impl Iterator<Item = I::Item> {
    items.into_iter().take_while(|_| !is_cut())
}

/// The last field of a JSON report, which is `true` if a list before it may have been cut short.
pub(super) struct Cut;

impl Cut {
    pub(super) fn is_absent(&self) -> bool {
        !is_cut()
    }
}

impl Serialize for Cut {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bool(true)
    }
}

/// Makes a write beyond `ulimit -f` fail like any other, where by default it kills the process.
pub(super) fn survive_file_size_limit() {
    #[cfg(unix)]
    static EXCEEDED: AtomicBool = AtomicBool::new(false);
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, &EXCEEDED);
}

/// For a command that has no part of an answer to give: a signal ends it and leaves nothing behind.
pub(super) fn end_tidily() {
    on_signal(|| end());
}

fn end() -> ! {
    cleanup::sweep();
    // `process::exit` flushes stdout, which may be a full pipe.
    #[cfg(unix)]
    signal_hook::low_level::exit(Status::Limit as i32);
    #[cfg(not(unix))]
    std::process::exit(Status::Limit as i32);
}

/// If the system refuses the thread, signals keep their usual effect.
#[cfg(unix)]
fn on_signal(mut handle: impl FnMut() + Send + 'static) {
    use signal_hook::{
        consts::{SIGINT, SIGTERM},
        iterator::Signals,
    };
    let Ok(mut signals) = Signals::new([0; 0]) else {
        return;
    };
    let registry = signals.handle();
    let listen = move || signals.forever().for_each(|_| handle());
    if thread::Builder::new().spawn(listen).is_ok() {
        for signal in [SIGINT, SIGTERM] {
            let _ = registry.add_signal(signal);
        }
    }
}

#[cfg(not(unix))]
fn on_signal(handle: impl FnMut() + Send + 'static) {
    let _ = ctrlc::set_handler(handle);
}
