//! The command line, with one module per command.

mod completions;
mod flags;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::failure::Failure;

const AFTER_HELP: &str = "\
FILE may be `-` for standard input. `qlmntal help COMMAND` shows an example of each command.

Exit status:
  0  success
  1  a negative verdict: a disagreement, a wrong trace, not congruent, nothing found
  2  bad input
  3  a limit was reached";

#[derive(Parser)]
#[command(name = "qlmntal", version, about, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print a completion script for a shell
    Completions(completions::Args),
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Completions(args) => completions::run(args),
    };
    result.unwrap_or_else(Failure::report).into()
}
