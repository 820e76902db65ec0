//! SLIM's compiler in a JVM that stays, since starting one takes as long as a hundred programs.

use std::{
    io::{self, BufRead, Read},
    path::Path,
    process::Command,
    time::Duration,
};

use crate::io::{
    child::{Runner, both_ends},
    cleanup,
    resident::{Resident, Silence},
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

pub(super) struct Compiler(Resident<Reply>);

impl Compiler {
    pub(super) fn start(jar: &Path, runner: Runner) -> io::Result<Self> {
        let (driver, _tracked) = cleanup::file_with(".java", DRIVER.as_bytes())?;
        let mut command = Command::new("java");
        command
            .args(JVM_FLAGS)
            .arg("-cp")
            .arg(jar)
            .arg(driver.path());
        let mut compiler = Self(Resident::start(&mut command, read_reply)?);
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
    pub(super) fn compile(&mut self, text: &str, runner: Runner) -> io::Result<Option<Reply>> {
        let length = i32::try_from(text.len()).map_err(io::Error::other)?;
        match self
            .0
            .ask([&length.to_be_bytes(), text.as_bytes()].concat(), runner)
        {
            Ok(reply) => Ok(Some(reply)),
            Err(Silence::TimedOut) => Ok(None),
            Err(Silence::Ended(ended)) => Err(io::Error::other(format!(
                "the JVM ended with {}",
                ended.complaint()
            ))),
            Err(Silence::Failed(error)) => Err(error),
        }
    }
}

fn read_reply(output: &mut dyn BufRead) -> io::Result<Reply> {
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
