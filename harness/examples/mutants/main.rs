//! Measures what the harness catches: a uniform sample of cargo-mutants' mutants of `spec`, `reference`
//! and `fast` is judged by a campaign, the corpus and the tests. See "Mutants" in `docs/campaigns.md`.
//!
//! cargo-mutants would rebuild the workspace for each mutant. Here they all go into one binary, and
//! an environment variable picks one.

mod build;
mod judge;
mod listing;
mod switch;

use std::{path::Path, process::ExitCode};

use clap::Parser;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Judges mutants of the syntax and of both engines. It needs cargo-mutants and a Unix shell.
#[derive(Parser)]
enum Command {
    /// Draw a sample and build it, in target/mutants
    Build(build::Args),
    /// Run the judges on each mutant of that sample
    Judge(judge::Args),
}

fn main() -> ExitCode {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let copy = workspace.join("target/mutants");
    let outcome = match Command::parse() {
        Command::Build(args) => build::run(&args, &workspace, &copy),
        Command::Judge(args) => judge::run(&args, &copy),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
