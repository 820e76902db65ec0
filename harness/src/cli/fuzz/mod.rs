mod plan;
mod progress;

use std::{
    num::NonZeroUsize,
    path::PathBuf,
    sync::Arc,
    time::{Duration, Instant},
};

use clap::builder::PossibleValuesParser;

use self::{plan::profile_names, progress::Progress};
use super::{
    failure::{Failure, Status},
    flags::{ReportFlags, seconds},
    interrupt, output,
    peer::{FeatureFlags, PeerFlags},
};
use crate::{
    io::{reading_name::ReadingName, words::count},
    testing::{
        campaign::{
            self, Campaign, Cases, Effort, End, Folder, MOST_HANGS, Plan, Report, Shard, Standing,
            Tally,
        },
        draft::source,
        generate::exhaustive,
        property::{Fast, PROPERTIES, Subject},
        slim::{self, Examiner, Size, Slim},
    },
};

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
  qlmntal fuzz --features cardinality,negation --against-lines 'python3 engine.py'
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
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = profile_names(), conflicts_with = "against_slim")]
    profile: Vec<String>,
    #[command(flatten)]
    features: FeatureFlags,
    /// Instead of random programs, take every rule with every process of up to N atoms, membranes
    /// and quantifiers each
    #[arg(long, value_name = "N", conflicts_with_all = ["profile", "against_slim"],
          value_parser = clap::value_parser!(u8).range(1..=i64::from(exhaustive::MAX_SIZE)))]
    exhaustive: Option<u8>,
    /// Check just these properties, on every case
    #[arg(long, value_name = "NAME", value_delimiter = ',', conflicts_with = "peer",
          value_parser = PossibleValuesParser::new(PROPERTIES.iter().map(|property| property.name)))]
    property: Vec<String>,
    /// Test one reading only [default: both; printed for another engine, unless its command has `{reading}`]
    #[arg(long)]
    reading: Option<ReadingName>,
    /// The reference's units of work for one property of one case
    #[arg(long, value_name = "UNITS", default_value_t = Plan::DEFAULT_BUDGET)]
    budget: u64,
    #[command(flatten)]
    peer: PeerFlags,
    /// Print the program of this case instead of running the campaign
    #[arg(long, value_name = "INDEX", conflicts_with_all = ["out", "json"])]
    show: Option<u64>,
    #[command(flatten)]
    report: ReportFlags,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    interrupt::catch();
    if args.peer.against_slim {
        return against_slim(&args);
    }
    let external = args.peer.external()?;
    // Flags that cannot work must leave no folder behind.
    let open = |path: &PathBuf| path.exists().then(|| Folder::open(path)).transpose();
    let folder = args.out.as_ref().map_or(Ok(None), open)?;
    let mut earlier = folder.as_ref().map_or(Ok(None), Folder::report::<Report>)?;
    let plan = plan::plan(
        &args,
        external.as_ref(),
        earlier.as_ref().map(|own| &own.plan),
    )?;
    let folder = folder
        .map(Ok)
        .or_else(|| args.out.as_deref().map(Folder::open))
        .transpose()?;
    earlier
        .iter_mut()
        .for_each(|own| own.pass_to(&plan.release));
    let report = resumed(
        Report::new(plan.clone(), args.shard()),
        earlier,
        folder.as_ref(),
    )?;
    let subject: Box<dyn Subject + Send> = match external {
        Some(external) => Box::new(external),
        None => Box::new(Fast),
    };
    let cases = Cases::new(plan, subject);
    match args.show {
        Some(index) => show(&cases, index),
        None => conduct(cases, report, folder, &args),
    }
}

fn against_slim(args: &Args) -> Result<Status, Failure> {
    use slim::campaign::{Cases, Report, program};
    if let Some(index) = args.show {
        let (text, flags) = program(args.seed.unwrap_or(0), index);
        return print_program(&text, flags);
    }
    let slim = Slim::from_environment(args.peer.timeout, &interrupt::REQUESTED)?;
    let folder = args.out.as_deref().map(Folder::open).transpose()?;
    let earlier = folder.as_ref().map_or(Ok(None), Folder::report::<Report>)?;
    let seed = args
        .seed
        .or(earlier.as_ref().map(|own| own.seed))
        .unwrap_or(0);
    let report = resumed(Report::new(seed, args.shard()), earlier, folder.as_ref())?;
    let examiner = Examiner::new(slim, Size::Generated);
    conduct(Cases { examiner, seed }, report, folder, args)
}

impl Args {
    fn shard(&self) -> Shard {
        self.shard.unwrap_or(Shard::WHOLE)
    }
}

/// The `earlier` report of the folder, if there is one and it is of the same campaign as `fresh`.
fn resumed<R: Tally>(fresh: R, earlier: Option<R>, folder: Option<&Folder>) -> Result<R, Failure> {
    let Some((earlier, folder)) = earlier.zip(folder) else {
        return Ok(fresh);
    };
    folder.check_resumable(&earlier, &fresh)?;
    output::note(format_args!(
        "resuming after {}",
        count(earlier.cases(), "case")
    ));
    Ok(earlier)
}

fn conduct<C: Campaign>(
    cases: C,
    mut report: C::Report,
    folder: Option<Folder>,
    args: &Args,
) -> Result<Status, Failure> {
    let (cases, effort) = (Arc::new(cases), effort(args));
    let goal = cases.goal(args.shard(), &effort);
    let save = |report: &C::Report| folder.as_ref().map_or(Ok(()), |folder| folder.save(report));
    save(&report)?;
    let progress = Progress::new(report.cases(), goal, effort.time);
    let (mut saved_at, mut saved_findings) = (Instant::now(), report.findings());
    let ended = campaign::run(&cases, &mut report, args.shard(), &effort, |report| {
        progress.show(report.cases(), report.findings());
        if report.findings() > saved_findings || saved_at.elapsed() >= SAVE_EVERY {
            save(report)?;
            (saved_at, saved_findings) = (Instant::now(), report.findings());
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
        && goal.is_some_and(|goal| report.cases() < goal);
    if interrupt::is_requested() || is_partial || end == End::TooManyHangs {
        let remedy = match folder {
            Some(_) => "the same command resumes it",
            None => "with --out it could be resumed",
        };
        output::note(format_args!(
            "the campaign stopped before its end; {remedy}"
        ));
        return Ok(status.and(Status::Limit));
    }
    Ok(status)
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
    // Another engine is killed at a time-out of its own, which must come first. All jobs may queue for it.
    let has_peer = args.peer.is_external() || args.peer.against_slim;
    let time_outs = u32::from(has_peer) * 4 * jobs.get() as u32;
    let is_endless = args.cases.is_none() && args.exhaustive.is_none();
    Effort {
        jobs,
        cases: args.cases,
        time: args.seconds.or(is_endless.then_some(DEFAULT_TIME)),
        findings: args.max_findings.map(NonZeroUsize::get),
        patience: PATIENCE
            .saturating_mul(slowness.try_into().unwrap_or(u32::MAX))
            .saturating_add(args.peer.timeout.saturating_mul(time_outs)),
        interrupted: &interrupt::REQUESTED,
    }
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
pub(super) fn print_report(report: &impl Tally, flags: ReportFlags) -> Result<Status, Failure> {
    if flags.json.json {
        output::print_json(report)?;
    } else if flags.verbose {
        output::print(|out| write!(out, "{report:#}"))?;
    } else {
        output::print(|out| write!(out, "{report}"))?;
    }
    Ok(match report.standing() {
        Standing::Passed => Status::Success,
        Standing::Failed => Status::Negative,
        Standing::NoVerdict(why) => {
            output::note(format_args!("no verdict: {why}"));
            Status::Limit
        }
    })
}
