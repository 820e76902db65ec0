//! `qlmntal step`.

use std::path::PathBuf;

use qlmntal_reference::{Budget, Exhausted};
use qlmntal_spec::{Notation, Rule, Successor};
use serde::Serialize;

use super::{
    engines::{Setup, SetupFlags},
    failure::{Failure, Status},
    flags::{Engines, JsonFlag},
    notes, output, progress,
};
use crate::{
    io::{
        json::StepJson,
        words::{count, rule_label},
    },
    model::compare::{Comparison, compare_successors},
};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  echo 'a,a,a. <1,2>a :- <1,2>b.' | qlmntal step --engine both -"
)]
pub(super) struct Args {
    /// The program, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    setup: SetupFlags,
    #[command(flatten)]
    json: JsonFlag,
}

#[derive(Serialize)]
struct Json<T> {
    #[serde(flatten)]
    step: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    agree: Option<bool>,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let program = args.setup.read(&args.file)?;
    let (successors, verdict) = successors(&Setup::new(&program, &args.setup))?;

    let agree = verdict.as_ref().map(Result::is_ok);
    if args.json.json {
        output::print_json(&Json {
            step: StepJson::new(&successors),
            agree,
        })?;
    } else {
        let notation = Notation::of(&program);
        output::print(|out| {
            for Successor { rule, process } in &successors {
                let label = rule_label(&program.rules, *rule);
                writeln!(out, "{label}: {}", notation.display(process))?;
            }
            let total = count(successors.len(), "successor");
            writeln!(out, "% {total}{}", super::agreement_suffix(agree))
        })?;
    }
    verdict.transpose()?;
    Ok(Status::Success)
}

/// If both engines ran, whether they agree.
type Verdict = Option<Result<(), Failure>>;

pub(super) fn successors(setup: &Setup<'_>) -> Result<(Vec<Successor>, Verdict), Failure> {
    let _line = progress::Line::new("finding the successors");
    let Setup { program, flags, .. } = *setup;
    let (reading, budget) = (flags.reading(), &flags.budget.get());
    let note = |_: &_| notes::beyond_slim(&program.rules, setup.note.rule());
    let fast = || setup.fast().step(&program.process).inspect(note);
    let reference = || qlmntal_reference::extension::steps(program, reading, budget);
    Ok(match flags.engines() {
        Engines::Fast => (fast()?, None),
        Engines::Reference => (reference()?, None),
        Engines::Both => {
            let (expected, successors) = (reference()?, fast()?);
            let verdict = judge(&successors, &expected, &program.rules, budget)?;
            (successors, Some(verdict))
        }
    })
}

fn judge(
    fast: &[Successor],
    reference: &[Successor],
    rules: &[Rule],
    budget: &Budget,
) -> Result<Result<(), Failure>, Exhausted> {
    let show = |own: &Successor| format!("{}: {}", rule_label(rules, own.rule), own.process);
    match compare_successors(fast, reference, budget) {
        Comparison::Same => Ok(Ok(())),
        Comparison::Different(difference) => Ok(Err(Failure::disagreement(
            difference.describe(["fast", "reference"], show),
        ))),
        Comparison::Inconclusive => Err(Exhausted),
    }
}
