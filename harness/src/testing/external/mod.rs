//! Somebody else's engine: a shell command that prints the JSON of `step` for a file, or one that stays
//! and answers lines.

mod lines;
mod syntax;

use std::{
    io,
    process::Command,
    sync::{Mutex, atomic::AtomicBool},
    time::Duration,
};

use qlmntal_spec::{Program, Reading, Successor};

use crate::io::{
    child::{Ended, Runner, excerpt},
    cleanup,
    json::StepJson,
    lock,
    reading_name::ReadingName,
    resident::{Resident, Silence},
};

const FILE_MARK: &str = "{}";
const READING_MARK: &str = "{reading}";
const MAX_OUTPUT_BYTES: u64 = 16 << 20;

/// How an engine gets its programs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Protocol {
    Files,
    Lines,
}

pub(crate) struct External {
    command: String,
    protocol: Protocol,
    runner: Runner,
    /// The number of the last line, and the process unless it has to be started again.
    lines: Mutex<(u64, Option<Resident<Vec<u8>>>)>,
}

type Answer = Result<Vec<Successor>, StepError>;

/// Why an engine gave no successors.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum StepError {
    /// This and the next are no faults of the engine.
    #[error("does not support this program")]
    Unsupported,
    #[error("reached a limit: {0}")]
    Limit(String),
    #[error("crashed: {0}")]
    Crashed(String),
    #[error("gave no answer within {} s", .0.as_secs_f64())]
    TimedOut(Duration),
    #[error("printed something other than an answer: {0}")]
    Garbage(String),
}

/// Why a command cannot serve as an engine.
#[derive(Debug, thiserror::Error, miette::Diagnostic)]
pub(crate) enum CommandError {
    #[error("the command of --against has no `{{}}` for the program's file")]
    #[diagnostic(help("for example: --against 'my-engine step --json {{}}'"))]
    NoFileMark,
    #[error("cannot run `{command}`: {cause}")]
    CannotRun { command: String, cause: String },
}

impl External {
    pub(crate) fn new(
        command: &str,
        protocol: Protocol,
        timeout: Duration,
        interrupted: &'static AtomicBool,
    ) -> Result<Self, CommandError> {
        if protocol == Protocol::Files && !command.contains(FILE_MARK) {
            return Err(CommandError::NoFileMark);
        }
        let external = Self {
            command: command.to_owned(),
            protocol,
            runner: Runner {
                timeout,
                interrupted,
                max_output: MAX_OUTPUT_BYTES,
            },
            lines: Mutex::default(),
        };
        // A misspelt command would otherwise count as a crash in every case.
        let text = "a.\na :- b.\n";
        let program = text.parse().expect("it is well-formed");
        let cause = match external.ask(text, &program, Reading::Printed) {
            Err(Silence::Ended(ended)) if matches!(ended.status.code(), Some(126 | 127)) => {
                ended.complaint()
            }
            Err(Silence::Failed(error)) if error.kind() != io::ErrorKind::Interrupted => {
                error.to_string()
            }
            _ => return Ok(external),
        };
        let command = external.command;
        Err(CommandError::CannotRun { command, cause })
    }

    /// Whether the command asks for both readings.
    pub(crate) fn takes_reading(&self) -> bool {
        self.protocol == Protocol::Files && self.command.contains(READING_MARK)
    }

    /// `text` reads as `program`.
    pub(crate) fn step(&self, text: &str, program: &Program, reading: Reading) -> Answer {
        self.ask(text, program, reading).unwrap_or_else(|silence| {
            Err(match silence {
                Silence::TimedOut => StepError::TimedOut(self.runner.timeout),
                Silence::Ended(ended) if ended.status.code() == Some(3) => {
                    StepError::Limit(ended.complaint())
                }
                Silence::Ended(ended) => StepError::Crashed(ended.complaint()),
                Silence::Failed(error) => {
                    StepError::Limit(format!("the command could not be run: {error}"))
                }
            })
        })
    }

    fn ask(&self, text: &str, program: &Program, reading: Reading) -> Result<Answer, Silence> {
        match self.protocol {
            Protocol::Files => self.ask_by_file(text, reading),
            Protocol::Lines => self.ask_by_line(text, program, reading),
        }
    }

    fn ask_by_line(
        &self,
        text: &str,
        program: &Program,
        reading: Reading,
    ) -> Result<Answer, Silence> {
        let (id, slot) = &mut *lock(&self.lines);
        self.runner.check_interrupt().map_err(Silence::Failed)?;
        let start = || Resident::start(&mut shell(&self.command), lines::read);
        let mut resident = slot
            .take()
            .map_or_else(start, Ok)
            .map_err(Silence::Failed)?;
        *id += 1;
        let line = resident.ask(lines::request(*id, text, program, reading), self.runner)?;
        let answer = within_limit(&line).and_then(|line| lines::answer(*id, line));
        // After garbage, its next line may not be the next answer.
        *slot = Some(resident).filter(|_| !matches!(answer, Err(StepError::Garbage(_))));
        Ok(answer)
    }

    fn ask_by_file(&self, text: &str, reading: Reading) -> Result<Answer, Silence> {
        let ended = self.execute(text, reading).map_err(Silence::Failed)?;
        let ended = ended.ok_or(Silence::TimedOut)?;
        if within_limit(&ended.stdout).is_ok() && !ended.status.success() {
            return Err(Silence::Ended(ended));
        }
        Ok(within_limit(&ended.stdout).and_then(|output| {
            let json: StepJson = serde_json::from_slice(output).map_err(|error| {
                StepError::Garbage(format!("{error}, in {:?}", excerpt(output)))
            })?;
            json.parse().map_err(StepError::Garbage)
        }))
    }

    /// `None` after the time-out.
    fn execute(&self, program: &str, reading: Reading) -> io::Result<Option<Ended>> {
        let (file, _tracked) = cleanup::file_with(".lmn", program.as_bytes())?;
        let line = self
            .command
            .replace(READING_MARK, ReadingName::from(reading).as_str())
            .replace(FILE_MARK, &quoted(&file.path().to_string_lossy()));
        self.runner.run(&mut shell(&line))
    }
}

fn within_limit(output: &[u8]) -> Result<&[u8], StepError> {
    match output.len() as u64 > MAX_OUTPUT_BYTES {
        true => Err(StepError::Garbage(format!(
            "more than {} MiB",
            MAX_OUTPUT_BYTES >> 20
        ))),
        false => Ok(output),
    }
}

#[cfg(unix)]
fn shell(line: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", line]);
    command
}

/// A plain path stays as it is, so that `{}` also works inside the user's own quotes.
#[cfg(unix)]
fn quoted(path: &str) -> String {
    if path
        .chars()
        .all(|c| c.is_alphanumeric() || "/._-".contains(c))
    {
        path.to_owned()
    } else {
        format!("'{}'", path.replace('\'', r"'\''"))
    }
}

#[cfg(windows)]
fn shell(line: &str) -> Command {
    use std::os::windows::process::CommandExt;
    let mut command = Command::new("cmd");
    command.arg("/C").raw_arg(line);
    command
}

#[cfg(windows)]
fn quoted(path: &str) -> String {
    format!("\"{path}\"")
}
