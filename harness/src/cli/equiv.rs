//! `qlmntal equiv`.

use std::path::{Path, PathBuf};

use qlmntal_reference::{Exhausted, congruent, settle};
use qlmntal_spec::{Atom, AtomKind, Program};
use serde_json::json;

use super::{
    failure::{Failure, Status},
    flags::{BudgetFlag, EngineFlag, Engines, JsonFlag, WorkFlag},
    input,
    language::LanguageFlags,
    output, progress,
    warning::Entry,
};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  qlmntal run model.lmn | qlmntal equiv - expected.lmn")]
pub(super) struct Args {
    /// A program, or `-` for standard input; its rules are ignored
    a: PathBuf,
    /// The other program
    b: PathBuf,
    #[command(flatten)]
    engine: EngineFlag,
    #[command(flatten)]
    language: LanguageFlags,
    #[command(flatten)]
    json: JsonFlag,
    #[command(flatten)]
    work: WorkFlag,
    #[command(flatten)]
    budget: BudgetFlag,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    if args.a == Path::new("-") && args.b == Path::new("-") {
        return Err(Failure::bad_input(
            "only one of the two files can be standard input",
        ));
    }
    let read = |path| read_program(path, &args.language);
    let (a, b) = (read(&args.a)?, read(&args.b)?);
    if [&a, &b].into_iter().all(is_bare) && !(a.rules.is_empty() && b.rules.is_empty()) {
        let message = "the files hold only rules, and `equiv` compares processes alone";
        let hint = "the verdict says nothing of whether the rules are the same";
        Entry::new("only-rules", message).with_hint(hint).warn();
    }
    let (a, b, budget) = (a.process, b.process, args.budget.get());
    let reference = || -> Result<bool, Exhausted> {
        congruent(&settle(&a, &budget)?, &settle(&b, &budget)?, &budget)
    };
    let fast = || qlmntal_fast::congruent_within(&a, &b, args.work.limits());
    let line = progress::Line::new("comparing the processes");
    let verdict = match args.engine.engine {
        Engines::Fast => fast()?,
        Engines::Reference => reference()?,
        Engines::Both => match (reference()?, fast()?) {
            (expected, verdict) if expected == verdict => verdict,
            (expected, verdict) => {
                let detail = format!("fast: {}\nreference: {}", words(verdict), words(expected));
                return Err(Failure::disagreement(detail));
            }
        },
    };
    drop(line);
    if args.json.json {
        output::print_json(&json!({ "congruent": verdict }))?;
    } else {
        output::print(|out| writeln!(out, "{}", words(verdict)))?;
    }
    Ok(Status::of_verdict(verdict))
}

/// Warnings about rules are left out, since the rules play no part.
fn read_program(path: &Path, language: &LanguageFlags) -> Result<Program, Failure> {
    let source = input::read(path)?;
    Ok(language.parse(&source.name, &source.text)?.program)
}

/// Has its process nothing but what stands for its rules?
fn is_bare(Program { process, .. }: &Program) -> bool {
    let is_rule = |atom: Atom| matches!(atom.kind, AtomKind::Rule(..));
    process.membranes().len() == 0 && process.atoms().all(is_rule)
}

fn words(congruent: bool) -> &'static str {
    if congruent {
        "congruent"
    } else {
        "not congruent"
    }
}
