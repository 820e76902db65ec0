//! `qlmntal trace`.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde_json::{Value, json};

use super::{
    failure::{Failure, Status},
    flags::{BudgetFlag, JsonFlag},
    input, output, progress,
};
use crate::{
    derivation::trace::{Gap, Report, Written},
    io::{source::Source, words::count},
};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  qlmntal explain --yaml pots.lmn > pots.yaml\n  qlmntal trace --strict pots.yaml"
)]
pub(super) struct Args {
    /// Derivations in YAML
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Demand that each verdict follows from what the trace states
    #[arg(long)]
    strict: bool,
    /// Print each trace that passes as a LaTeX fragment, and the report on standard error
    #[arg(long, conflicts_with = "json")]
    latex: bool,
    #[command(flatten)]
    budget: BudgetFlag,
    #[command(flatten)]
    json: JsonFlag,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let (mut status, mut traces) = (Status::Success, Vec::new());
    for file in &args.files {
        let checked = check(file, &args, &mut traces);
        status = status.and(checked.unwrap_or_else(Failure::report));
    }
    if args.json.json {
        output::print_json(&json!({ "traces": traces }))?;
    }
    Ok(status)
}

fn check(file: &Path, args: &Args, traces: &mut Vec<Value>) -> Result<Status, Failure> {
    let Source { name, text, .. } = &input::read(file)?;
    let written = Written::read(name, text).map_err(Failure::bad_input)?;
    let report = progress::during(format!("checking {name}"), || {
        written.check(args.strict, &args.budget.get())
    });
    let status = match (
        report.slips.len() + report.gaps.len(),
        report.undecided.len(),
    ) {
        (0, 0) => Status::Success,
        (0, _) => Status::Limit,
        _ => Status::Negative,
    };
    if report.claims == 0 && status == Status::Success {
        output::note(format_args!(
            "warning: {name} makes no claim, so nothing was checked"
        ));
    }
    let words = words(name, &report, args.strict);
    if args.json.json {
        traces.push(to_json(name, &report, args.strict));
    } else if !args.latex {
        output::print(|out| writeln!(out, "{words}"))?;
    } else {
        output::note(format_args!("{words}"));
        if status == Status::Success {
            output::print(|out| out.write_all(written.latex().as_bytes()))?;
        }
    }
    Ok(status)
}

fn words(name: &str, report: &Report, is_strict: bool) -> String {
    const UNCHECKED: &str = "unchecked: this is too large for an engine's limits; see --budget";
    let slips = report.slips.iter().map(|it| (it.line, it.to_string()));
    let gaps = report.gaps.iter().map(|it| (it.line, it.to_string()));
    let undecided = (report.undecided.iter()).map(|&line| (line, UNCHECKED.to_owned()));
    let lines = slips.merge(gaps).chain(undecided);
    let mut text =
        String::from_iter(lines.map(|(line, words)| format!("{name}:{line}: {words}\n")));
    let claims = count(report.claims, "claim");
    text += &format!("{name}: {claims} checked, {} wrong", report.slips.len());
    // What the verdicts rest on is open where a claim is wrong or unchecked.
    let is_settled = report.slips.is_empty() && report.undecided.is_empty();
    if is_strict && is_settled || !report.gaps.is_empty() {
        text += &format!(", {}", count(report.gaps.len(), "gap"));
    }
    if !report.undecided.is_empty() {
        text += &format!(", {} unchecked", count(report.undecided.len(), "part"));
    }
    text
}

fn to_json(name: &str, report: &Report, is_strict: bool) -> Value {
    let slips = report.slips.iter().map(|slip| {
        json!({
            "line": slip.line,
            "subject": slip.subject,
            "claimed": slip.claimed,
            "actual": slip.actual,
        })
    });
    let mut trace = json!({
        "file": name,
        "claims": report.claims,
        "slips": Vec::from_iter(slips),
        "undecided": report.undecided,
    });
    if is_strict {
        let gap =
            |it: &Gap| json!({ "line": it.line, "subject": it.subject, "missing": it.missing });
        trace["gaps"] = report.gaps.iter().map(gap).collect();
    }
    trace
}
