//! `qlmntal conform`.

use std::{
    collections::BTreeMap,
    io::{self, Write},
    path::PathBuf,
    sync::{Arc, OnceLock},
};

use qlmntal_spec::Reading;
use rayon::prelude::*;
use serde::Serialize;

use super::{
    background::Task,
    failure::{Failure, Status},
    flags::{BudgetFlag, Engines, JsonFlag},
    input, interrupt, output,
    peer::{FeatureFlags, PeerFlags},
    progress,
};
use crate::{
    derivation::trace,
    io::{reading_name::ReadingName, words::count},
    testing::{
        conform::{self, Check, Judge, Outcome},
        slim::{Examiner, Size, Slim},
    },
};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  qlmntal conform
  qlmntal conform corpus/cases --against 'my-engine step --json {}'
  qlmntal conform --features cardinality,negation --against-lines 'python3 engine.py'")]
pub(super) struct Args {
    /// Case files, traces, programs, or folders of them [default: the built-in corpus]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The engines to test
    #[arg(long, value_enum, default_value = "both", conflicts_with = "peer")]
    engine: Engines,
    /// Test one reading only [default: both]
    #[arg(long, value_enum)]
    reading: Option<ReadingName>,
    #[command(flatten)]
    peer: PeerFlags,
    /// Give the other engine the programs beyond the paper too
    #[arg(long, requires = "external", conflicts_with = "paper")]
    extensions: bool,
    #[command(flatten)]
    features: FeatureFlags,
    #[command(flatten)]
    json: JsonFlag,
    #[command(flatten)]
    budget: BudgetFlag,
}

#[derive(Default, Serialize)]
struct Report {
    checks: usize,
    passed: usize,
    failed: usize,
    inconclusive: usize,
    skipped: usize,
    /// The checks that another engine declined.
    #[serde(skip_serializing_if = "is_zero")]
    unsupported: usize,
    /// How many checks show each known difference from SLIM.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    known: BTreeMap<&'static str, usize>,
    /// The checks that an interrupt left open. They count as inconclusive too.
    #[serde(skip_serializing_if = "Option::is_none")]
    interrupted: Option<usize>,
    problems: Vec<Problem>,
}

fn is_zero(number: &usize) -> bool {
    *number == 0
}

#[derive(Serialize)]
struct Problem {
    outcome: &'static str,
    file: String,
    line: Option<usize>,
    name: Option<String>,
    detail: String,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let mut checks = Vec::new();
    if args.paths.is_empty() {
        checks = conform::built_in_checks()?;
    }
    for path in &args.paths {
        checks.extend(conform::checks_under(path, input::warn_about)?);
    }
    interrupt::catch();
    let report = if args.peer.against_slim {
        let slim = Slim::from_environment(args.peer.timeout, &interrupt::REQUESTED)?;
        let examiner = Examiner::new(slim, Size::Written);
        decide(checks, move |check| {
            Ok(check.against_slim(&examiner, interrupt::is_requested))
        })?
    } else {
        let judge = args.judge()?;
        decide(checks, move |check| judge.decide(check))?
    };
    if report.skipped == report.checks {
        let help = match (report.checks, args.peer.is_external()) {
            (0, _) => {
                "a folder is searched for case files and traces (.yaml) and for programs (.lmn)"
            }
            _ if args.peer.against_slim => {
                "--against-slim skips refused programs, traces, and programs with quantifiers, free links or an empty head"
            }
            _ if args.features.are_named() => {
                "--features and --without skip refused programs, traces, and programs with another feature"
            }
            (_, true) => {
                "--against skips refused programs and traces, and without --extensions what is beyond the paper"
            }
            (_, false) => {
                "--paper skips what is beyond the paper, and only the fast engine replays a finding"
            }
        };
        return Err(Failure::bad_input("there is nothing to check").with_help(help));
    }
    if args.json.json {
        output::print_json(&report)?;
    } else {
        output::print(|out| report.write(out))?;
    }
    if let Some(open) = report.interrupted {
        output::note(format_args!(
            "interrupted with {} still open",
            count(open, "check")
        ));
    }
    Ok(match (report.failed, report.inconclusive) {
        (0, 0) if report.skipped + report.unsupported == report.checks => {
            output::note("no verdict: the engine supports none of the programs");
            Status::Limit
        }
        (0, 0) => Status::Success,
        (0, _) => Status::Limit,
        _ => Status::Negative,
    })
}

fn decide(
    checks: Vec<Check>,
    judge: impl Fn(&Check) -> Result<Outcome, trace::ReadError> + Send + Sync + 'static,
) -> Result<Report, Failure> {
    let slots: Arc<[_]> = checks
        .into_iter()
        .map(|check| (check, OnceLock::new()))
        .collect();
    let shared = Arc::clone(&slots);
    let task = Task::start(move || {
        shared.par_iter().try_for_each(|(check, slot)| {
            let outcome = judge(check);
            // An interrupt cuts an external engine short, so that outcome says nothing.
            (!interrupt::is_requested()).then(|| _ = slot.set(outcome))
        })
    })?;
    let line = progress::Line::new("checking");
    task.wait(|| {
        let done = slots.iter().filter_map(|(_, slot)| slot.get()).count();
        line.set(format!("{done} of {}", count(slots.len(), "check")));
    });
    let mut report = Report::default();
    for (check, slot) in &*slots {
        let outcome = slot.get().map(Result::as_ref).transpose();
        report.add(check, outcome.map_err(Failure::bad_input)?);
    }
    Ok(report)
}

impl Args {
    fn judge(&self) -> Result<Judge, Failure> {
        let (features, external) = (self.features.allowed()?, self.peer.external()?);
        let goes_beyond = self.extensions || self.features.are_listed();
        let readings = match (self.reading, &external) {
            (Some(reading), _) => vec![reading.into()],
            (None, Some(external)) if !external.takes_reading() => vec![Reading::Printed],
            (None, _) => vec![Reading::Printed, Reading::Repaired],
        };
        Ok(Judge {
            tests_fast: external.is_none() && self.engine != Engines::Reference,
            tests_reference: external.is_none() && self.engine != Engines::Fast,
            keeps_to_paper: self.features.paper || (external.is_some() && !goes_beyond),
            features,
            external,
            readings,
            budget: self.budget.get().left(),
        })
    }
}

impl Report {
    fn add(&mut self, check: &Check, outcome: Option<&Outcome>) {
        self.checks += 1;
        let Some(outcome) = outcome else {
            self.inconclusive += 1;
            *self.interrupted.get_or_insert(0) += 1;
            return;
        };
        let (tally, problem) = match outcome {
            Outcome::Passed => (&mut self.passed, None),
            Outcome::Known(name) => (self.known.entry(name).or_default(), None),
            Outcome::Unsupported => (&mut self.unsupported, None),
            Outcome::Skipped => (&mut self.skipped, None),
            Outcome::Failed(detail) => (&mut self.failed, Some(("failed", detail))),
            Outcome::Inconclusive(detail) => {
                (&mut self.inconclusive, Some(("inconclusive", detail)))
            }
        };
        *tally += 1;
        if let Some((outcome, detail)) = problem {
            let (file, (line, name)) = (check.file.clone(), check.case.clone().unzip());
            self.problems.push(Problem {
                outcome,
                file,
                line,
                name,
                detail: detail.clone(),
            });
        }
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        for Problem {
            outcome,
            file,
            line,
            name,
            detail,
        } in &self.problems
        {
            match line.zip(name.as_ref()) {
                Some((line, name)) => writeln!(out, "{file}:{line}: {name}: {outcome}")?,
                None => writeln!(out, "{file}: {outcome}")?,
            }
            for line in detail.lines() {
                writeln!(out, "    {line}")?;
            }
        }
        let Self {
            passed,
            failed,
            inconclusive,
            skipped,
            ..
        } = self;
        for (name, &checks) in &self.known {
            writeln!(out, "known difference {name}: {}", count(checks, "check"))?;
        }
        let known = match self.known.values().sum::<usize>() {
            0 => String::new(),
            known => format!(" {known} with a known difference,"),
        };
        let unsupported = match self.unsupported {
            0 => String::new(),
            declined => format!(", {declined} unsupported"),
        };
        let checks = count(self.checks, "check");
        writeln!(
            out,
            "{checks}: {passed} passed,{known} {failed} failed, {inconclusive} inconclusive, {skipped} skipped{unsupported}"
        )
    }
}
