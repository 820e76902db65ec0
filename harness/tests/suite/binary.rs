//! Running the `qlmntal` binary.

use std::{path::Path, time::Duration};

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

/// Runs the binary with `stdin` as its input. A signal or a hang fails the test.
pub fn qlmntal(args: &[&str], stdin: impl AsRef<[u8]>) -> Outcome {
    let output = assert_cmd::Command::new(env!("CARGO_BIN_EXE_qlmntal"))
        .current_dir(root())
        .args(args)
        .write_stdin(stdin.as_ref())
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
