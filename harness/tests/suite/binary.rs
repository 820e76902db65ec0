//! Running the `qlmntal` binary.

use std::{path::Path, time::Duration};

/// The values of `--engine`.
pub const ENGINES: [&str; 3] = ["fast", "reference", "both"];

/// The repository's top folder, where the binary runs.
pub fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

/// How one call of the binary ended.
#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// What it printed, read as JSON.
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

/// Runs the binary with `stdin` as its input.
pub fn qlmntal(args: &[&str], stdin: impl AsRef<[u8]>) -> Outcome {
    outcome_of(env!("CARGO_BIN_EXE_qlmntal"), args, stdin.as_ref())
}

/// Runs any program. A signal or a hang fails the test.
pub fn outcome_of(program: &str, args: &[&str], stdin: &[u8]) -> Outcome {
    let output = assert_cmd::Command::new(program)
        .current_dir(root())
        .args(args)
        .write_stdin(stdin)
        .timeout(Duration::from_secs(600))
        .output()
        .unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    let Some(status) = output.status.code() else {
        panic!("{args:?} ended with {}: {stderr}", output.status)
    };
    Outcome {
        status,
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr,
    }
}
