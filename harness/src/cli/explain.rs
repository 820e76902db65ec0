//! `qlmntal explain`.

use std::path::PathBuf;

use itertools::Itertools;
use qlmntal_spec::Language;

use super::{
    failure::{Failure, Status},
    flags::{BudgetFlag, ReadingFlag},
    input,
    language::LanguageFlags,
    output, progress,
};
use crate::{
    derivation::{explain::Explanation, reach},
    io::words::rule_label,
};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo 'a,a,b. <*>a :- <*>c.' | qlmntal explain -")]
pub(super) struct Args {
    /// The program
    file: PathBuf,
    /// Print a LaTeX fragment, which needs no package
    #[arg(long, conflicts_with = "yaml")]
    latex: bool,
    /// Print a trace, which `qlmntal trace` checks
    #[arg(long)]
    yaml: bool,
    #[command(flatten)]
    language: LanguageFlags,
    #[command(flatten)]
    reading: ReadingFlag,
    #[command(flatten)]
    budget: BudgetFlag,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let mut program = input::read_program(&args.file, &args.language, args.reading.get())?;
    if let Some(obstacle) = reach::program_obstacle(&program) {
        return Err(not_covered(format!("this program has {obstacle}")));
    }
    // A trace has no flags, so it gets the program as that prints, and its rules in that order.
    let source = (args.yaml && reach::has_local_rules(&program)).then(|| program.to_string());
    if let Some(source) = &source {
        if args.language.adds_rules() {
            return Err(
                Failure::bad_input("a trace cannot say --arithmetic or --include")
                    .with_help("leave out --yaml, or write those rules in the program"),
            );
        }
        program = Language::FULL.parse("<printed program>", source)?.program;
    }
    let explanation = progress::during("deriving the successors", || {
        Explanation::new(&program, args.reading.get(), &args.budget.get())
    });
    let explanation = explanation.map_err(|_| {
        Failure::limit(
            "this program is too large for the reference engine, which writes derivations",
        )
        .with_help(
            "shrink the process or raise --budget; `qlmntal step` gives the successors alone",
        )
    })?;
    let text = match (args.latex, args.yaml) {
        (true, _) => explanation.latex(),
        (_, true) => explanation.yaml(source.as_deref()),
        _ => explanation.text(),
    };
    output::print(|out| out.write_all(text.as_bytes()))?;
    let refusals = explanation.refusals();
    let refusals = refusals
        .map(|(rule, obstacle)| format!("{} has {obstacle}", rule_label(&program.rules, rule)))
        .join("; ");
    match refusals.is_empty() {
        true => Ok(Status::Success),
        false => Err(not_covered(refusals)),
    }
}

fn not_covered(cause: String) -> Failure {
    Failure::bad_input(format!("{cause}, which derivations do not cover"))
        .with_help("`qlmntal step --engine both` gives the successors by both engines")
}
