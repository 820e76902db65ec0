mod progress;
mod slim;

use std::{
    num::NonZeroUsize,
    path::PathBuf,
    sync::Arc,
    time::{Duration, Instant},
};

use clap::{
    ValueEnum,
    builder::{PossibleValue, PossibleValuesParser},
};
use itertools::Itertools;

use self::progress::Progress;
use super::{
    failure::{Failure, Status},
    flags::{ReportFlags, seconds},
    interrupt, output,
};
use crate::{
    io::{reading_name::ReadingName, words::count},
    testing::{
        campaign::{Cases, Effort, End, Event, Folder, MOST_HANGS, Plan, Report, Shard},
        external::External,
        generate::{Profile, exhaustive, source},
        property::{Fast, PROPERTIES, Subject},
    },
};

/// The names that `--profile` takes for several profiles, with their help.
const GROUPS: [(&str, &[Profile], &str); 2] = [
    (
        "extensions",
        Profile::EXTENSIONS,
        "All the profiles with guards, anchors and grids",
    ),
    (
        "lmntal",
        Profile::LMNTAL,
        "All the profiles with the rest of LMNtal",
    ),
];
const DEFAULT_TIME: Duration = Duration::from_secs(60);
/// Under the default budget, and with a core to itself, a case that takes this long has hung.
const PATIENCE: Duration = Duration::from_secs(60);
const SAVE_EVERY: Duration = Duration::from_secs(2);

#[derive(clap::Args)]
#[command(after_help = "\
With none of --seconds, --cases and --exhaustive, a campaign lasts 60 seconds.

Examples:
  qlmntal fuzz --seconds 20
  qlmntal fuzz --cases 5000000 --shard 3/8 --out night/3
  qlmntal fuzz --against 'my-engine step --json {}' --cases 1000
  SLIM=slim/bin/slim LMNTAL=lmntal-compiler/bin/lmntal qlmntal fuzz --against-slim")]
pub(super) struct Args {
    /// Stop after this long
    #[arg(long, value_name = "N", value_parser = seconds)]
    seconds: Option<Duration>,
    /// Stop after this many cases, counted over all shards and resumptions
    #[arg(long, value_name = "N")]
    cases: Option<u64>,
    /// Stop after this many distinct findings
    #[arg(long, value_name = "N")]
    max_findings: Option<NonZeroUsize>,
    /// Decides every case [default: that of the campaign in --out, or 0]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// The number of threads, which changes no result [default: one per core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Take every N-th case, so that N machines can share a campaign; I may count from 0 or from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Keep the report and the findings in this folder, and resume what it holds
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Generate only these kinds of program [default: those of the campaign in --out, or all]
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = profile_names())]
    profile: Vec<String>,
    /// Generate only programs of the paper's fragment, as --against does unless --profile names others
    #[arg(long)]
    paper: bool,
    /// Instead of random programs, take every rule with every process of up to N atoms, membranes
    /// and quantifiers each
    #[arg(long, value_name = "N", conflicts_with = "profile",
          value_parser = clap::value_parser!(u8).range(1..=i64::from(exhaustive::MAX_SIZE)))]
    exhaustive: Option<u8>,
    /// Check just these properties, on every case
    #[arg(long, value_name = "NAME", value_delimiter = ',',
          value_parser = PossibleValuesParser::new(PROPERTIES.iter().map(|property| property.name)))]
    property: Vec<String>,
    /// Test one reading only [default: both; printed if --against has no `{reading}`]
    #[arg(long)]
    reading: Option<ReadingName>,
    /// The reference's units of work for one property of one case
    #[arg(long, value_name = "UNITS", default_value_t = Plan::DEFAULT_BUDGET)]
    budget: u64,
    /// Test this shell command instead of the fast engine. It gets a program's file for `{}` and
    /// the reading for `{reading}`, and prints the JSON of `step`
    #[arg(
        long,
        value_name = "COMMAND",
        conflicts_with = "property",
        group = "peer"
    )]
    against: Option<String>,
    /// Compare state spaces with SLIM's, on programs without quantifiers. The variables SLIM and
    /// LMNTAL name it and its compiler
    #[arg(long, group = "peer",
          conflicts_with_all = ["profile", "paper", "exhaustive", "property", "reading", "budget", "verbose"])]
    against_slim: bool,
    /// The seconds that the command or SLIM has for one program
    #[arg(long, value_name = "N", default_value = "10", value_parser = seconds, requires = "peer")]
    timeout: Duration,
    /// Print the program of this case instead of running the campaign
    #[arg(long, value_name = "INDEX", conflicts_with_all = ["out", "json"])]
    show: Option<u64>,
    #[command(flatten)]
    report: ReportFlags,
}

fn profile_names() -> PossibleValuesParser {
    let groups = GROUPS.map(|(name, _, help)| PossibleValue::new(name).help(help));
    let each = Profile::value_variants().iter();
    each.filter_map(Profile::to_possible_value)
        .chain(groups)
        .into()
}

fn named_profiles(args: &Args) -> Vec<Profile> {
    let profiles = args.profile.iter().flat_map(|name| {
        let group = GROUPS.iter().filter(move |group| group.0 == name);
        group
            .flat_map(|group| group.1)
            .copied()
            .chain(Profile::from_str(name, false))
    });
    profiles.collect()
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    interrupt::catch();
    if args.against_slim {
        return slim::run(&args);
    }
    let external = args
        .against
        .as_ref()
        .map(|command| External::new(command, args.timeout, &interrupt::REQUESTED))
        .transpose()?;
    let mut plan = plan(&args, external.as_ref())?;
    let shard = args.shard.unwrap_or(Shard::WHOLE);
    let folder = args.out.as_deref().map(Folder::open).transpose()?;
    let mut report = Report::new(plan.clone(), shard);
    if let Some(folder) = &folder
        && let Some(earlier) = folder.report()?
    {
        plan.seed = args.seed.unwrap_or(earlier.plan.seed);
        // The default mix may have gained a profile since.
        if args.profile.is_empty() && args.exhaustive.is_none() && earlier.plan.exhaustive.is_none()
        {
            plan.profiles.clone_from(&earlier.plan.profiles);
            plan.profiles
                .retain(|profile| !args.paper || Profile::ALL.contains(profile));
        }
        folder.check_resumable(&earlier, &plan, shard)?;
        output::note(format_args!(
            "resuming after {}",
            count(earlier.cases, "case")
        ));
        report = earlier;
        report.pass_to(&plan.release);
    }
    let subject: Box<dyn Subject + Send> = match external {
        Some(external) => Box::new(external),
        None => Box::new(Fast),
    };
    let cases = Arc::new(Cases::new(plan, subject));
    if let Some(index) = args.show {
        return show(&cases, index);
    }

    let effort = effort(&args);
    let goal = cases.goal(shard, &effort);
    let save = |report: &Report| folder.as_ref().map_or(Ok(()), |folder| folder.save(report));
    save(&report)?;
    let progress = Progress::new(report.cases, goal, effort.time);
    let mut saved = Instant::now();
    let ended = cases.run(&mut report, shard, &effort, |report, event| {
        progress.show(report.cases, report.findings.len());
        if event == Event::NewFinding || saved.elapsed() >= SAVE_EVERY {
            save(report)?;
            saved = Instant::now();
        }
        Ok(())
    });
    progress.bar.finish_and_clear();
    // The result is printed even if the folder can no longer take it.
    let status = print_report(&report, args.report)?;
    let end = ended?;
    save(&report)?;
    if end == End::TooManyHangs {
        output::note(format_args!(
            "{MOST_HANGS} cases have hung, and each keeps a core busy"
        ));
    }

    let is_partial = args.exhaustive.is_some()
        && args.cases.is_none()
        && goal.is_some_and(|goal| report.cases < goal);
    if interrupt::is_requested() || is_partial || end == End::TooManyHangs {
        return Ok(status.and(note_early_end(folder.is_some())));
    }
    Ok(status)
}

fn note_early_end(has_folder: bool) -> Status {
    let remedy = match has_folder {
        true => "the same command resumes it",
        false => "with --out it could be resumed",
    };
    output::note(format_args!(
        "the campaign stopped before its end; {remedy}"
    ));
    Status::Limit
}

fn effort(args: &Args) -> Effort {
    let cores = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    let jobs = args
        .jobs
        .and_then(|jobs| NonZeroUsize::new(jobs.into()))
        .unwrap_or(cores);
    let slowness = args
        .budget
        .div_ceil(Plan::DEFAULT_BUDGET)
        .max(1)
        .saturating_mul(jobs.get().div_ceil(cores.get()) as u64);
    let is_endless = args.cases.is_none() && args.exhaustive.is_none();
    Effort {
        jobs,
        cases: args.cases,
        time: args.seconds.or(is_endless.then_some(DEFAULT_TIME)),
        findings: args.max_findings.map(NonZeroUsize::get),
        // An external engine is killed at a time-out of its own, which must come first.
        patience: PATIENCE
            .saturating_mul(slowness.try_into().unwrap_or(u32::MAX))
            .saturating_add(
                args.against
                    .as_ref()
                    .map_or(Duration::ZERO, |_| args.timeout.saturating_mul(2)),
            ),
        interrupted: &interrupt::REQUESTED,
    }
}

fn plan(args: &Args, external: Option<&External>) -> Result<Plan, Failure> {
    let mut plan = Plan::new(args.seed.unwrap_or(0));
    plan.exhaustive = args.exhaustive;
    plan.budget = args.budget;
    plan.against.clone_from(&args.against);
    let is_named = |name: &str| {
        args.property.iter().any(|named| named == name)
            || (external.is_some() && name == PROPERTIES[0].name)
    };
    let named = PROPERTIES
        .iter()
        .filter(|property| is_named(property.name))
        .collect_vec();
    plan.properties = named
        .iter()
        .map(|property| property.name.to_owned())
        .collect();
    if let Some(reading) = args.reading {
        plan.readings = vec![reading];
    } else if external.is_some_and(|external| !external.takes_reading()) {
        plan.readings = vec![ReadingName::Printed];
    }
    let takes_large = named.is_empty() || named.iter().any(|property| property.scales);
    if let Some(large) = plan
        .profiles
        .iter()
        .find(|one| !takes_large && one.is_large() && args.profile.contains(&one.name()))
    {
        return Err(Failure::bad_input(format_args!(
            "the profile `{}` is beyond the reference, which these properties need",
            large.name()
        )));
    }
    let wanted = named_profiles(args);
    if let Some(beyond) = wanted
        .iter()
        .find(|one| args.paper && !Profile::ALL.contains(one))
    {
        return Err(Failure::bad_input(format_args!(
            "the profile `{}` is beyond the paper, which --paper keeps to",
            beyond.name()
        )));
    }
    let keeps_to_paper = args.paper || external.is_some();
    plan.profiles.retain(|profile| {
        let by_default = wanted.is_empty() && (!keeps_to_paper || Profile::ALL.contains(profile));
        args.exhaustive.is_none()
            && (takes_large || !profile.is_large())
            && (by_default || wanted.contains(profile))
    });
    Ok(plan)
}

fn show(cases: &Cases, index: u64) -> Result<Status, Failure> {
    if let Some(total) = cases.count().filter(|&total| index >= total) {
        return Err(Failure::bad_input(format_args!(
            "there are only {}, counted from 0",
            count(total, "case")
        )));
    }
    let program = cases.program(index).1;
    print_program(&source::text(&program), source::Flags::of(&program))
}

fn print_program(text: &str, flags: source::Flags) -> Result<Status, Failure> {
    let source::Flags {
        like_slim,
        arithmetic,
    } = flags;
    let mut text = text.trim_end().to_owned();
    for (flag, is_needed) in [("--like-slim", like_slim), ("--arithmetic", arithmetic)] {
        if is_needed {
            text += &format!("\n% Read this with {flag}.");
        }
    }
    output::print(|out| writeln!(out, "{text}"))?;
    Ok(Status::Success)
}

/// Prints a report and gives its verdict.
pub(super) fn print_report(report: &Report, flags: ReportFlags) -> Result<Status, Failure> {
    if flags.json.json {
        output::print_json(report)?;
    } else if flags.verbose {
        output::print(|out| write!(out, "{report:#}"))?;
    } else {
        output::print(|out| write!(out, "{report}"))?;
    }
    Ok(if report.disagreements > 0 {
        Status::Negative
    } else if !report.has_checked_anything() {
        let cases = count(report.cases, "case");
        output::note(format_args!("no verdict: nothing was checked in {cases}"));
        Status::Limit
    } else if report.is_mostly_inconclusive() {
        output::note(format_args!(
            "no verdict: {} of {} were inconclusive, and a rule fired in {}",
            report.inconclusive,
            count(report.cases, "case"),
            report.fired
        ));
        Status::Limit
    } else {
        Status::Success
    })
}
