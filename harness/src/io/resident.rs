//! Somebody else's program that stays, and answers one request after another.

use std::{
    io::{self, BufRead, BufReader, Write},
    process::{Child, Command, Stdio},
    sync::mpsc::{self, Receiver, RecvTimeoutError, Sender},
    thread,
    time::{Duration, Instant},
};

use super::{
    child::{Ended, POLL, Runner, collect, read_both_ends},
    cleanup::{self, Tracked},
};

/// How long a program that has closed its output may take to end, and to finish its complaint.
const LAST_WORDS: Duration = Duration::from_secs(1);

pub(crate) struct Resident<Reply> {
    child: Child,
    requests: Sender<Vec<u8>>,
    replies: Receiver<Reply>,
    stderr: Receiver<Vec<u8>>,
    group: Option<Tracked>,
}

/// Why there is no reply. After any of these, the program is of no more use.
pub(crate) enum Silence {
    TimedOut,
    Ended(Ended),
    /// No fault of the program's.
    Failed(io::Error),
}

impl<Reply: Send + 'static> Resident<Reply> {
    /// `read` takes one reply from its standard output.
    pub(crate) fn start(
        command: &mut Command,
        read: fn(&mut dyn BufRead) -> io::Result<Reply>,
    ) -> io::Result<Self> {
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let (mut child, group) = cleanup::spawn(command)?;
        let mut input = child.stdin.take().expect("it is piped");
        let mut output = BufReader::new(child.stdout.take().expect("it is piped"));
        let (requests, waiting) = mpsc::channel::<Vec<u8>>();
        let (sender, replies) = mpsc::channel();
        let resident = Self {
            stderr: collect(child.stderr.take(), read_both_ends),
            child,
            requests,
            replies,
            group: Some(group),
        };
        thread::Builder::new().spawn(move || {
            waiting.iter().try_for_each(|request| {
                input.write_all(&request).ok()?;
                sender.send(read(&mut output).ok()?).ok()
            })
        })?;
        Ok(resident)
    }

    pub(crate) fn ask(&mut self, request: Vec<u8>, runner: Runner) -> Result<Reply, Silence> {
        // If the program has ended, the missing reply tells.
        let _ = self.requests.send(request);
        let start = Instant::now();
        while start.elapsed() < runner.timeout {
            match self.replies.recv_timeout(POLL) {
                Ok(reply) => return Ok(reply),
                Err(RecvTimeoutError::Timeout) => {
                    runner.check_interrupt().map_err(Silence::Failed)?
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(self.ending().map_or_else(Silence::Failed, Silence::Ended));
                }
            }
        }
        Err(Silence::TimedOut)
    }

    fn ending(&mut self) -> io::Result<Ended> {
        let start = Instant::now();
        while self.child.try_wait()?.is_none() && start.elapsed() < LAST_WORDS {
            thread::sleep(Duration::from_millis(1));
        }
        self.group = None;
        // It fails only if the child has ended.
        let _ = self.child.kill();
        Ok(Ended {
            status: self.child.wait()?,
            stdout: Vec::new(),
            stderr: self.stderr.recv_timeout(LAST_WORDS).unwrap_or_default(),
        })
    }
}

impl<Reply> Drop for Resident<Reply> {
    fn drop(&mut self) {
        self.group = None;
        // These fail only if it has ended.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
