//! The command line, with one module per command.

mod allocator;
mod background;
mod check;
mod completions;
mod conform;
mod draw;
mod engines;
mod equiv;
mod explain;
mod explore;
mod failure;
mod flags;
mod fuzz;
mod input;
mod interrupt;
mod language;
mod memory;
mod merge;
mod notes;
mod output;
mod path;
mod peer;
mod picture;
mod progress;
mod propositions;
mod review;
mod run;
mod serve;
mod space_flags;
mod step;
mod trace;
mod verify;
mod viewer;
mod warning;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

pub use self::allocator::Allocator;
use self::failure::Failure;
use crate::io::cleanup;

const AFTER_HELP: &str = "\
FILE may be `-` for standard input. `qlmntal help COMMAND` shows an example of each command.

Exit status:
  0  success
  1  a negative verdict: a disagreement, a wrong trace, not congruent, nothing found, a formula fails
  2  bad input
  3  a limit was reached, or Ctrl-C left the answer incomplete";

#[derive(Parser)]
#[command(name = "qlmntal", version, about, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Report the errors and warnings of programs
    Check(check::Args),
    /// List every successor, once per rule and congruence class
    Step(step::Args),
    /// Rewrite until no rule applies
    Run(run::Args),
    /// Build the state space, and search or export it
    Explore(explore::Args),
    /// Check formulas of LTL and CTL, and never claims
    Verify(verify::Args),
    /// Decide whether the processes of two files are structurally congruent
    Equiv(equiv::Args),
    /// Derive each successor in the paper's six steps, or say why a rule does not fire
    Explain(explain::Args),
    /// Check hand-written derivations, claim by claim
    Trace(trace::Args),
    /// Draw a process, alone or beside its successors
    Draw(draw::Args),
    /// Open a simulator in the browser
    Serve(serve::Args),
    /// Run the corpus, or other cases and traces, on both engines
    Conform(conform::Args),
    /// Test the engines against each other on generated programs
    Fuzz(fuzz::Args),
    /// Combine the reports of a campaign's shards
    Merge(merge::Args),
    /// Print a completion script for a shell
    Completions(completions::Args),
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    interrupt::survive_file_size_limit();
    let result = match Cli::parse().command {
        Command::Check(args) => check::run(args),
        Command::Step(args) => step::run(args),
        Command::Run(args) => run::run(args),
        Command::Explore(args) => explore::run(args),
        Command::Verify(args) => verify::run(args),
        Command::Equiv(args) => equiv::run(args),
        Command::Explain(args) => explain::run(args),
        Command::Trace(args) => trace::run(args),
        Command::Draw(args) => draw::run(args),
        Command::Serve(args) => serve::run(args),
        Command::Conform(args) => conform::run(args),
        Command::Fuzz(args) => fuzz::run(args),
        Command::Merge(args) => merge::run(args),
        Command::Completions(args) => completions::run(args),
    };
    let status = result.unwrap_or_else(Failure::report);
    // A thread that was left behind may still hold some.
    cleanup::sweep();
    status.into()
}

/// What a summary line adds when both engines answered.
fn agreement_suffix(agree: Option<bool>) -> &'static str {
    match agree {
        Some(true) => "; the engines agree",
        Some(false) => "; the engines disagree",
        None => "",
    }
}
