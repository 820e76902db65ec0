//! `qlmntal trace`.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::{
    failure::{Failure, Status},
    flags::{BudgetFlag, JsonFlag},
    input, output, progress,
};
use crate::{
    derivation::trace::{self, Report},
    io::{file::WriteError, words::count},
};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  qlmntal explain --yaml pots.lmn > pots.yaml\n  qlmntal trace pots.yaml"
)]
pub(super) struct Args {
    /// Derivations in YAML
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    budget: BudgetFlag,
    #[command(flatten)]
    json: JsonFlag,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let (mut status, mut traces) = (Status::Success, Vec::new());
    for file in &args.files {
        let (name, report) = match check(file, args.budget) {
            Ok(checked) => checked,
            Err(failure) => {
                status = status.and(failure.report());
                continue;
            }
        };
        if report.claims == 0 && report.slips.is_empty() && report.undecided.is_empty() {
            output::note(format_args!(
                "warning: {name} makes no claim, so nothing was checked"
            ));
        }
        status = status.and(match (report.slips.len(), report.undecided.len()) {
            (0, 0) => Status::Success,
            (0, _) => Status::Limit,
            _ => Status::Negative,
        });
        match args.json.json {
            true => traces.push(to_json(&name, &report)),
            false => print(&name, &report)?,
        }
    }
    if args.json.json {
        output::print_json(&json!({ "traces": traces }))?;
    }
    Ok(status)
}

fn check(file: &Path, budget: BudgetFlag) -> Result<(String, Report), Failure> {
    let source = input::read(file)?;
    let report = progress::during(format!("checking {}", source.name), || {
        trace::check(&source.name, &source.text, &budget.get())
    });
    Ok((source.name, report.map_err(Failure::bad_input)?))
}

fn print(name: &str, report: &Report) -> Result<(), WriteError> {
    output::print(|out| {
        for slip in &report.slips {
            writeln!(out, "{name}:{}: {slip}", slip.line)?;
        }
        for line in &report.undecided {
            writeln!(
                out,
                "{name}:{line}: unchecked: this is too large for an engine's limits; see --budget"
            )?;
        }
        write!(
            out,
            "{name}: {} checked, {} wrong",
            count(report.claims, "claim"),
            report.slips.len()
        )?;
        match report.undecided.len() {
            0 => writeln!(out),
            parts => writeln!(out, ", {} unchecked", count(parts, "part")),
        }
    })
}

fn to_json(name: &str, report: &Report) -> Value {
    let slips = report.slips.iter().map(|slip| {
        json!({
            "line": slip.line,
            "subject": slip.subject,
            "claimed": slip.claimed,
            "actual": slip.actual,
        })
    });
    json!({
        "file": name,
        "claims": report.claims,
        "slips": Vec::from_iter(slips),
        "undecided": report.undecided,
    })
}
