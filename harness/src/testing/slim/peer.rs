//! Finding SLIM, and asking it for the state space of a program.

use std::{
    env,
    ffi::OsString,
    io,
    path::{Path, PathBuf},
    process::Command,
    sync::{Mutex, atomic::AtomicBool},
    time::Duration,
};

use serde::{Deserialize, Serialize};

use super::{Question, compiler::Compiler, listing::Listing};
use crate::io::{child::Runner, cleanup, lock};

const JAR: &str = "lmntal.jar";
const MAX_OUTPUT_BYTES: u64 = 256 << 20;

/// What SLIM made of a program.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Answer {
    Printed(String),
    /// By the compiler, with its complaint.
    Refused(String),
    Crashed(String),
    TimedOut,
}

/// SLIM, or a record of its answers.
pub(crate) trait Peer: Send + Sync {
    /// An error is no fault of SLIM's.
    fn ask(&self, question: Question<'_>) -> io::Result<Answer>;
}

/// Why there is no SLIM to ask.
#[derive(Debug, thiserror::Error, miette::Diagnostic)]
#[diagnostic(help(
    "name SLIM and its compiler, as in SLIM=slim/bin/slim LMNTAL=lmntal-compiler/bin/lmntal; \
     the `java` of a JDK must be on the PATH"
))]
pub(crate) enum SetupError {
    #[error("--against-slim needs the environment variable {0}")]
    Unset(&'static str),
    #[error("there is no {JAR} beside `{0}`, which LMNTAL names")]
    NoJar(PathBuf),
    #[error("cannot start SLIM's compiler with `java`: {0}")]
    Compiler(io::Error),
    #[error("`{0}`, which SLIM names, does not explore `a. a :- b.`: {1}")]
    Runtime(PathBuf, String),
    #[error("interrupted before SLIM had started")]
    Interrupted,
}

pub(crate) struct Slim {
    runtime: OsString,
    jar: PathBuf,
    runner: Runner,
    /// Started anew after it has hung or died.
    compiler: Mutex<Option<Compiler>>,
}

impl Slim {
    pub(crate) fn from_environment(
        timeout: Duration,
        interrupted: &'static AtomicBool,
    ) -> Result<Self, SetupError> {
        let variable = |name| {
            let value = env::var_os(name).filter(|value| !value.is_empty());
            value.ok_or(SetupError::Unset(name))
        };
        let (runtime, script) = (variable("SLIM")?, PathBuf::from(variable("LMNTAL")?));
        let jar = jar_beside(&script).ok_or(SetupError::NoJar(script))?;
        let runner = Runner {
            timeout,
            interrupted,
            max_output: MAX_OUTPUT_BYTES,
        };
        Self::start(runtime, jar, runner).map_err(|error| match runner.check_interrupt() {
            Ok(()) => error,
            Err(_) => SetupError::Interrupted,
        })
    }

    fn start(runtime: OsString, jar: PathBuf, runner: Runner) -> Result<Self, SetupError> {
        let compiler = Compiler::start(&jar, runner).map_err(SetupError::Compiler)?;
        let compiler = Mutex::new(Some(compiler));
        let slim = Self {
            runtime,
            jar,
            runner,
            compiler,
        };
        // Another program under that name would otherwise count as a crash in every case.
        let cause = match slim.ask(Question::new("a. a :- b.", false)) {
            Ok(Answer::Printed(text)) if Listing::read(&text).is_some() => return Ok(slim),
            Ok(Answer::Printed(_)) => "it printed no state space".into(),
            Ok(Answer::Refused(cause) | Answer::Crashed(cause)) => cause,
            Ok(Answer::TimedOut) => "it gave no answer in time".into(),
            Err(error) => error.to_string(),
        };
        Err(SetupError::Runtime(slim.runtime.into(), cause))
    }

    /// The code, or the answer that its lack amounts to.
    fn compile(&self, text: &str) -> io::Result<Result<Vec<u8>, Answer>> {
        let mut slot = lock(&self.compiler);
        self.runner.check_interrupt()?;
        let mut compiler = slot
            .take()
            .map_or_else(|| Compiler::start(&self.jar, self.runner), Ok)?;
        let Some(reply) = compiler.compile(text, self.runner)? else {
            return Ok(Err(Answer::TimedOut));
        };
        *slot = Some(compiler);
        Ok(reply.map_err(Answer::Refused))
    }
}

impl Peer for Slim {
    fn ask(&self, question: Question<'_>) -> io::Result<Answer> {
        let code = match self.compile(question.text)? {
            Ok(code) => code,
            Err(answer) => return Ok(answer),
        };
        let (file, _tracked) = cleanup::file_with(".il", &code)?;
        let mut command = Command::new(&self.runtime);
        command.args(["--nd", "-t", "--hl"]);
        command.args(question.arithmetic.then_some("--use-builtin-rule"));
        Ok(match self.runner.run(command.arg(file.path()))? {
            None => Answer::TimedOut,
            Some(ended) if ended.stdout.len() as u64 > MAX_OUTPUT_BYTES => {
                return Err(io::Error::other("its state space is too long to read"));
            }
            Some(ended) if ended.status.success() => {
                Answer::Printed(String::from_utf8_lossy(&ended.stdout).into_owned())
            }
            Some(ended) => Answer::Crashed(ended.complaint()),
        })
    }
}

/// The compiler's script runs the archive in its own folder. A bare name is sought as a shell would.
fn jar_beside(script: &Path) -> Option<PathBuf> {
    let path = env::var_os("PATH").filter(|_| script.components().count() == 1);
    let on_path = path
        .iter()
        .flat_map(env::split_paths)
        .map(|folder| folder.join(script));
    let script = on_path
        .chain([script.to_owned()])
        .find(|file| file.is_file())?;
    Some(script.canonicalize().ok()?.with_file_name(JAR)).filter(|jar| jar.is_file())
}
