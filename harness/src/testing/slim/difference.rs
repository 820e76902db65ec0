//! A program on which SLIM and the fast engine part, and how.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    Counts,
    FinalStates,
    Refusal,
    Crash,
    TimeOut,
    Garbage,
    /// Of the fast engine.
    Panic,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Difference {
    pub(crate) kind: Kind,
    pub(crate) program: String,
    pub(crate) arithmetic: bool,
    pub(crate) detail: String,
}

/// The program, with the rest in comments.
impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for line in self.detail.lines() {
            writeln!(f, "% {line}")?;
        }
        let more = if self.arithmetic { " --arithmetic" } else { "" };
        write!(
            f,
            "% Read this with --like-slim{more}.\n{}",
            self.program.trim_end()
        )
    }
}
