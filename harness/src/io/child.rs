//! Running somebody else's program, which may hang, crash or print without end.

use std::{
    io::{self, Read},
    process::{Child, Command, ExitStatus, Stdio},
    sync::{
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc::{self, Receiver, RecvTimeoutError},
    },
    thread,
    time::{Duration, Instant},
};

use super::cleanup;

const QUOTED_CHARS: usize = 300;
const KEPT_STDERR_BYTES: usize = 1 << 14;
pub(super) const POLL: Duration = Duration::from_millis(20);

#[derive(Clone, Copy)]
pub(crate) struct Runner {
    pub(crate) timeout: Duration,
    /// Once it is set, no command is waited for.
    pub(crate) interrupted: &'static AtomicBool,
    /// Standard output is read to just past this many bytes.
    pub(crate) max_output: u64,
}

impl Runner {
    /// `None` after the time-out.
    pub(crate) fn run(&self, command: &mut Command) -> io::Result<Option<Ended>> {
        self.check_interrupt()?;
        let (mut child, group) = cleanup::spawn(
            command
                .stdin(Stdio::null())
                .stdout(Stdio::piped())
                .stderr(Stdio::piped()),
        )?;
        let stderr = collect(child.stderr.take(), read_both_ends);
        let ended = self.wait(&mut child);
        drop(group);
        // It fails only if the child has ended.
        let _ = child.kill();
        child.wait()?;
        Ok(ended?.map(|(status, stdout)| Ended {
            status,
            stdout,
            stderr: match status.success() {
                true => Vec::new(),
                false => stderr.recv_timeout(self.timeout).unwrap_or_default(),
            },
        }))
    }

    fn wait(&self, child: &mut Child) -> io::Result<Option<(ExitStatus, Vec<u8>)>> {
        let start = Instant::now();
        let remaining = || self.timeout.saturating_sub(start.elapsed());
        let most = self.max_output + 1;
        let pipe = collect(child.stdout.take(), move |pipe, bytes| {
            pipe.take(most).read_to_end(bytes).map(drop)
        });
        let stdout = loop {
            match pipe.recv_timeout(remaining().min(POLL)) {
                Ok(stdout) => break stdout,
                Err(RecvTimeoutError::Timeout) if !remaining().is_zero() => {
                    self.check_interrupt()?
                }
                Err(_) => return Ok(None),
            }
        };
        let mut pause = Duration::from_micros(50);
        loop {
            match child.try_wait()? {
                Some(status) => return Ok(Some((status, stdout))),
                None if remaining().is_zero() => return Ok(None),
                None => thread::sleep(pause),
            }
            self.check_interrupt()?;
            pause = (pause * 2).min(POLL);
        }
    }

    pub(crate) fn check_interrupt(&self) -> io::Result<()> {
        match self.interrupted.load(Relaxed) {
            true => Err(io::ErrorKind::Interrupted.into()),
            false => Ok(()),
        }
    }
}

pub(crate) struct Ended {
    pub(crate) status: ExitStatus,
    pub(crate) stdout: Vec<u8>,
    pub(super) stderr: Vec<u8>,
}

impl Ended {
    pub(crate) fn complaint(&self) -> String {
        match both_ends(&self.stderr) {
            said if said.is_empty() => self.status.to_string(),
            said => format!("{}; it said {said:?}", self.status),
        }
    }
}

pub(crate) fn excerpt(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes)
        .trim()
        .chars()
        .take(QUOTED_CHARS)
        .collect()
}

/// A message that is too long loses its middle: a panic names its cause first, a traceback last.
pub(crate) fn both_ends(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes);
    let text = text.trim();
    match text.char_indices().nth_back(QUOTED_CHARS - 1) {
        Some((end, _)) if text.chars().count() > 2 * QUOTED_CHARS => {
            format!("{} … {}", excerpt(bytes), &text[end..])
        }
        _ => text.to_owned(),
    }
}

/// Reads a pipe on a thread of its own.
pub(super) fn collect(
    pipe: Option<impl Read + Send + 'static>,
    read: impl FnOnce(&mut dyn Read, &mut Vec<u8>) -> io::Result<()> + Send + 'static,
) -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = Vec::new();
        if let Some(mut pipe) = pipe {
            // A failed read leaves an incomplete answer, which is reported as such.
            let _ = read(&mut pipe, &mut bytes);
        }
        let _ = sender.send(bytes);
    });
    receiver
}

/// Reads all, so that a talkative engine is not blocked, and keeps the start and the end.
pub(super) fn read_both_ends(pipe: &mut dyn Read, bytes: &mut Vec<u8>) -> io::Result<()> {
    while pipe.take(KEPT_STDERR_BYTES as u64).read_to_end(bytes)? > 0 {
        if bytes.len() > 2 * KEPT_STDERR_BYTES {
            bytes.drain(KEPT_STDERR_BYTES..bytes.len() - KEPT_STDERR_BYTES);
        }
    }
    Ok(())
}
