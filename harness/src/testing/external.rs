//! Somebody else's engine: a shell command that prints the JSON of `step`.

use std::{io, process::Command, sync::atomic::AtomicBool, time::Duration};

use qlmntal_spec::{Reading, Successor};

use crate::io::{
    child::{Ended, Runner, excerpt},
    cleanup,
    json::StepJson,
    reading_name::ReadingName,
};

const FILE_MARK: &str = "{}";
const READING_MARK: &str = "{reading}";
const MAX_OUTPUT_BYTES: u64 = 16 << 20;

pub(crate) struct External {
    command: String,
    runner: Runner,
}

/// Why an engine gave no successors.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum StepError {
    /// The only one that is not a fault of the engine.
    #[error("reached a limit: {0}")]
    Limit(String),
    #[error("crashed: {0}")]
    Crashed(String),
    #[error("gave no answer within {} s", .0.as_secs_f64())]
    TimedOut(Duration),
    #[error("printed something other than the JSON of `step`: {0}")]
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
        timeout: Duration,
        interrupted: &'static AtomicBool,
    ) -> Result<Self, CommandError> {
        if !command.contains(FILE_MARK) {
            return Err(CommandError::NoFileMark);
        }
        let external = Self {
            command: command.to_owned(),
            runner: Runner {
                timeout,
                interrupted,
                max_output: MAX_OUTPUT_BYTES,
            },
        };
        // A misspelt command would otherwise count as a crash in every case.
        let cause = match external.execute("a.\na :- b.\n", Reading::Printed) {
            Ok(Some(ended)) if matches!(ended.status.code(), Some(126 | 127)) => ended.complaint(),
            Err(error) if error.kind() != io::ErrorKind::Interrupted => error.to_string(),
            _ => return Ok(external),
        };
        let command = external.command;
        Err(CommandError::CannotRun { command, cause })
    }

    /// Whether the command can be told the reading.
    pub(crate) fn takes_reading(&self) -> bool {
        self.command.contains(READING_MARK)
    }

    pub(crate) fn step(
        &self,
        program: &str,
        reading: Reading,
    ) -> Result<Vec<Successor>, StepError> {
        let ended = self
            .execute(program, reading)
            .map_err(|error| StepError::Limit(format!("the command could not be run: {error}")))?
            .ok_or(StepError::TimedOut(self.runner.timeout))?;
        if ended.stdout.len() as u64 > MAX_OUTPUT_BYTES {
            return Err(StepError::Garbage(format!(
                "more than {} MiB",
                MAX_OUTPUT_BYTES >> 20
            )));
        }
        match ended.status.code() {
            Some(0) => {}
            Some(3) => return Err(StepError::Limit(ended.complaint())),
            _ => return Err(StepError::Crashed(ended.complaint())),
        }
        let json: StepJson = serde_json::from_slice(&ended.stdout).map_err(|error| {
            StepError::Garbage(format!("{error}, in {:?}", excerpt(&ended.stdout)))
        })?;
        json.parse().map_err(StepError::Garbage)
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
