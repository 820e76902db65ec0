//! SLIM's compiler in a JVM that stays, since starting one takes as long as a hundred programs.

use std::{
    fs,
    io::{self, Read, Write},
    path::Path,
    process::{Child, ChildStdout, Command, Stdio},
    sync::mpsc::{self, Receiver, RecvTimeoutError, Sender},
    thread,
    time::{Duration, Instant},
};

use tempfile::NamedTempFile;

use crate::io::{
    child::{POLL, Runner, both_ends},
    cleanup::{self, Tracked},
};

const DRIVER: &str = include_str!("Driver.java");
/// The JVM first compiles the driver.
const START_TIME: Duration = Duration::from_secs(60);
const JVM_FLAGS: [&str; 8] = [
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:+UseSerialGC",
    "-XX:TieredStopAtLevel=1",
    // A JVM that is killed would leave this file behind.
    "-XX:-UsePerfData",
    // The compiler walks hash tables of objects. With one hash for all, its code depends on the
    // program alone, and not on those before it.
    "-XX:+UnlockExperimentalVMOptions",
    "-XX:hashCode=2",
    // Standard output carries the replies.
    "-Xlog:disable",
    "-XX:+DisplayVMOutputToStderr",
];

/// The code for SLIM, or the compiler's complaint.
type Reply = Result<Vec<u8>, String>;

pub(super) struct Compiler {
    child: Child,
    requests: Sender<String>,
    replies: Receiver<Reply>,
    log: NamedTempFile,
    _temporaries: [Tracked; 2],
}

impl Compiler {
    pub(super) fn start(jar: &Path, runner: Runner) -> io::Result<Self> {
        let (driver, _tracked) = cleanup::file_with(".java", DRIVER.as_bytes())?;
        let (log, tracked_log) = cleanup::file_with(".log", b"")?;
        let mut command = Command::new("java");
        command
            .args(JVM_FLAGS)
            .arg("-cp")
            .arg(jar)
            .arg(driver.path());
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(log.reopen()?);
        let (mut child, group) = cleanup::spawn(&mut command)?;
        let mut input = child.stdin.take().expect("it is piped");
        let mut output = child.stdout.take().expect("it is piped");
        let (requests, texts) = mpsc::channel::<String>();
        let (sender, replies) = mpsc::channel();
        let compiler = Self {
            child,
            requests,
            replies,
            log,
            _temporaries: [group, tracked_log],
        };
        thread::Builder::new().spawn(move || {
            texts.iter().try_for_each(|text| {
                sender
                    .send(exchange(&text, &mut input, &mut output).ok()?)
                    .ok()
            })
        })?;
        let patient = Runner {
            timeout: START_TIME,
            ..runner
        };
        match compiler.compile("a.", patient)? {
            Some(Ok(_)) => Ok(compiler),
            Some(Err(complaint)) => Err(io::Error::other(complaint)),
            None => Err(io::ErrorKind::TimedOut.into()),
        }
    }

    /// `None` after the time-out. After that, or an error, this compiler is of no more use.
    pub(super) fn compile(&self, text: &str, runner: Runner) -> io::Result<Option<Reply>> {
        // If the JVM has ended, the missing reply tells.
        let _ = self.requests.send(text.to_owned());
        let start = Instant::now();
        while start.elapsed() < runner.timeout {
            match self.replies.recv_timeout(POLL) {
                Ok(reply) => return Ok(Some(reply)),
                Err(RecvTimeoutError::Timeout) => runner.check_interrupt()?,
                Err(RecvTimeoutError::Disconnected) => {
                    let said = both_ends(&fs::read(self.log.path())?);
                    return Err(io::Error::other(format!("the JVM ended; it said {said:?}")));
                }
            }
        }
        Ok(None)
    }
}

impl Drop for Compiler {
    fn drop(&mut self) {
        // These fail only if it has ended.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn exchange(text: &str, input: &mut impl Write, output: &mut ChildStdout) -> io::Result<Reply> {
    let length = i32::try_from(text.len()).map_err(io::Error::other)?;
    input.write_all(&[&length.to_be_bytes(), text.as_bytes()].concat())?;
    let mut header = [0; 5];
    output.read_exact(&mut header)?;
    let [has_compiled, length @ ..] = header;
    let mut bytes = Vec::new();
    let length = u64::from(u32::from_be_bytes(length));
    if output.take(length).read_to_end(&mut bytes)? as u64 != length {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(match has_compiled {
        1 => Ok(bytes),
        _ => Err(both_ends(&bytes)),
    })
}
