//! The mutants, as `cargo mutants --list --json` gives them.

use std::{
    ops::Range,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use serde::Deserialize;

use crate::Result;

/// The folders of the crates whose mutants are drawn.
pub const CRATES: [&str; 3] = ["spec", "reference", "fast"];

#[derive(Deserialize)]
pub struct Mutant {
    pub name: String,
    pub file: PathBuf,
    /// Absent in a constant.
    pub function: Option<Function>,
    pub span: Span,
    pub replacement: String,
    pub genre: String,
}

#[derive(Deserialize)]
pub struct Function {
    pub span: Span,
}

#[derive(Deserialize)]
pub struct Span {
    start: Position,
    end: Position,
}

/// Lines and characters count from 1.
#[derive(Deserialize)]
struct Position {
    line: usize,
    column: usize,
}

impl Span {
    pub fn bytes_in(&self, source: &str) -> Range<usize> {
        self.start.byte_in(source)..self.end.byte_in(source)
    }
}

impl Position {
    fn byte_in(&self, source: &str) -> usize {
        let lines = source.split_inclusive('\n').take(self.line - 1);
        let line_start: usize = lines.map(str::len).sum();
        let before = source[line_start..].chars().take(self.column - 1);
        line_start + before.map(char::len_utf8).sum::<usize>()
    }
}

pub fn all(workspace: &Path, since: Option<&str>) -> Result<Vec<Mutant>> {
    let diff = tempfile::NamedTempFile::new()?;
    if let Some(commit) = since {
        let mut git = Command::new("git");
        git.current_dir(workspace)
            .args(["diff", commit, "--"])
            .args(CRATES);
        if !git.stdout(diff.reopen()?).status()?.success() {
            return Err(format!("`git diff {commit}` failed").into());
        }
    }
    let listed = Command::new(env!("CARGO"))
        .current_dir(workspace)
        .args("mutants --list --json --no-shuffle".split(' '))
        .args(CRATES.map(|name| format!("--package=qlmntal-{name}")))
        .args(since.map(|_| format!("--in-diff={}", diff.path().display())))
        .stderr(Stdio::inherit())
        .output()?;
    if !listed.status.success() {
        return Err(
            "`cargo mutants --list` failed; `cargo install cargo-mutants` installs it".into(),
        );
    }
    Ok(serde_json::from_slice(&listed.stdout)?)
}
