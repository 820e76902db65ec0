//! Temporary files and child processes, which must not outlive this process however it ends.

use std::{
    fs,
    io::{self, Write},
    mem,
    path::PathBuf,
    process::{Child, Command},
    sync::{Mutex, RwLock},
};

use tempfile::NamedTempFile;

use super::lock;

/// Shared while a temporary is made or forgotten, and taken for good by [`sweep`].
static ENDING: RwLock<()> = RwLock::new(());
static TEMPORARIES: Mutex<Vec<Temporary>> = Mutex::new(Vec::new());

#[derive(Clone, PartialEq)]
enum Temporary {
    File(PathBuf),
    ProcessGroup(u32),
}

impl Temporary {
    /// What has gone by itself is no failure.
    fn remove(&self) {
        match self {
            Self::File(path) => _ = fs::remove_file(path),
            Self::ProcessGroup(id) => kill_group(*id),
        }
    }
}

/// Removes one temporary when it is dropped.
pub(crate) struct Tracked(Temporary);

impl Drop for Tracked {
    fn drop(&mut self) {
        let _not_ending = ENDING.read();
        self.0.remove();
        lock(&TEMPORARIES).retain(|temporary| *temporary != self.0);
    }
}

fn track<T>(
    make: impl FnOnce() -> io::Result<T>,
    temporary_of: impl FnOnce(&T) -> Temporary,
) -> io::Result<(T, Tracked)> {
    let _not_ending = ENDING.read();
    let made = make()?;
    let temporary = temporary_of(&made);
    lock(&TEMPORARIES).push(temporary.clone());
    Ok((made, Tracked(temporary)))
}

pub(crate) fn temporary_file<F>(
    make: impl FnOnce() -> io::Result<NamedTempFile<F>>,
) -> io::Result<(NamedTempFile<F>, Tracked)> {
    track(make, |file| Temporary::File(file.path().to_owned()))
}

/// A temporary file for another program to read.
pub(crate) fn file_with(suffix: &str, contents: &[u8]) -> io::Result<(NamedTempFile, Tracked)> {
    let (mut file, tracked) = temporary_file(|| {
        tempfile::Builder::new()
            .prefix("qlmntal-")
            .suffix(suffix)
            .tempfile()
    })?;
    file.write_all(contents)?;
    Ok((file, tracked))
}

/// The child gets a process group of its own. So all that it starts ends with it, and the terminal's
/// Ctrl-C does not reach it and pass for a crash.
pub(crate) fn spawn(command: &mut Command) -> io::Result<(Child, Tracked)> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    track(
        || command.spawn(),
        |child| Temporary::ProcessGroup(child.id()),
    )
}

/// Removes all temporaries before the process ends. From then on, a thread that makes or drops some waits.
pub(crate) fn sweep() {
    mem::forget(ENDING.write());
    lock(&TEMPORARIES)
        .drain(..)
        .for_each(|temporary| temporary.remove());
}

#[cfg(unix)]
fn kill_group(id: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};
    if let Some(group) = i32::try_from(id).ok().and_then(Pid::from_raw) {
        let _ = kill_process_group(group, Signal::KILL);
    }
}

/// The console's Ctrl-C reaches the children by itself.
#[cfg(not(unix))]
fn kill_group(_: u32) {}
