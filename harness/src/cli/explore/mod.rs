//! `qlmntal explore`.

mod exports;
mod memory;
mod report;
mod search;

use std::{
    io::{self, Write},
    num::NonZeroUsize,
    path::{Path, PathBuf},
};

use qlmntal_fast::{ExploreOptions, Goal};
use qlmntal_spec::Program;

use self::{
    exports::Exports,
    report::Report,
    search::{Search, limit_failure},
};
use super::flags::{BudgetFlag, EngineFlag, Engines, JsonFlag, LimitFlags, ReadingFlag};
use crate::{
    cli::{
        failure::{Failure, Status},
        input, interrupt,
        language::LanguageFlags,
        notes, output,
    },
    io::file,
};

const MAX_THREADS: u64 = 1024;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  qlmntal explore corpus/examples/barrier.lmn --final --dot barrier.dot
  qlmntal explore corpus/examples/mutex-bug.lmn --find '<2>{critical,$p}'")]
pub(super) struct Args {
    /// The program, or `-` for standard input
    file: PathBuf,
    /// Print the states that have no successor
    #[arg(long = "final")]
    final_states: bool,
    /// Print a shortest path to a state that this rule head matches; a guard follows it as in `n(X) :- X>0 |`
    #[arg(long, value_name = "HEAD", allow_hyphen_values = true)]
    find: Option<String>,
    /// Print a shortest path to a state that has no successor
    #[arg(long, conflicts_with = "find")]
    find_deadlock: bool,
    /// Leave out the steps that match nothing and build nothing, as `run` does
    #[arg(long)]
    ignore_vacuous: bool,
    /// How many threads to use, which changes no result [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=MAX_THREADS))]
    threads: Option<u64>,
    #[command(flatten)]
    engine: EngineFlag,
    #[command(flatten)]
    language: LanguageFlags,
    #[command(flatten)]
    reading: ReadingFlag,
    #[command(flatten)]
    json: JsonFlag,
    #[command(flatten)]
    exports: Exports,
    /// Stop at this many states
    #[arg(long, value_name = "N", default_value_t = ExploreOptions::default().max_states, help_heading = "Limits",
          value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..))]
    max_states: usize,
    /// Stop when the states take this much memory, such as 500M or 8G [default: 2G, or a quarter
    /// of `ulimit -v` if that is less]
    #[arg(long, value_name = "SIZE", value_parser = memory::parse, help_heading = "Limits")]
    max_memory: Option<usize>,
    #[command(flatten)]
    limits: LimitFlags,
    #[command(flatten)]
    budget: BudgetFlag,
}

impl Args {
    fn options(&self, program: &Program) -> Result<ExploreOptions, Failure> {
        let mut options = ExploreOptions::default();
        options.threads = self
            .threads
            .and_then(|threads| NonZeroUsize::new(threads as usize))
            .or_else(memory::default_threads);
        options.ignore_vacuous = self.ignore_vacuous;
        options.max_states = self.max_states;
        options.max_memory = self.max_memory.unwrap_or_else(memory::default);
        options.keep_transitions =
            self.exports.paths().next().is_some() || self.engine.engine == Engines::Both;
        options.goal = match &self.find {
            Some(head) => Some(Goal::Matches(input::property(
                program,
                head,
                &self.language,
                self.reading.get(),
            )?)),
            None => self.find_deadlock.then_some(Goal::Deadlock),
        };
        Ok(options)
    }
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    file::check_outputs(&args.file, args.exports.paths())?;
    let program = input::read_program(&args.file, &args.language, args.reading.get())?;
    let options = args.options(&program)?;
    interrupt::catch();
    let search = Search {
        program: &program,
        reading: args.reading.get(),
        options: &options,
        limits: args.limits,
        budget: args.budget,
    };
    let (space, comparison) = search.run(args.engine.engine)?;

    let report = Report {
        space: &*space,
        program: &program,
        shows_final_states: args.final_states,
        has_goal: options.goal.is_some(),
        hidden: match args.find.is_none() || args.final_states {
            true => space.hidden_final_states(),
            false => &[],
        },
        agree: comparison.as_ref().map(Result::is_ok),
    };
    let write = |out: &mut dyn Write| match args.json.json {
        true => report.write_json(out),
        false => report.write_text(out),
    };
    if args.exports.paths().any(|path| path == Path::new("-")) {
        // The export has stdout to itself, and a closed stderr is no reason to fail.
        let _ = write(&mut io::BufWriter::new(io::stderr()));
    } else {
        output::print(write)?;
    }
    report.warning().into_iter().for_each(output::note);
    notes::beyond_slim(&program.rules, space.rule_beyond_slim());
    if let Some(leftovers) = args.language.leftovers(&program)
        && space
            .final_states()
            .iter()
            .any(|&state| leftovers.are_in(&space.state(state)))
    {
        notes::leftover_arithmetic();
    }
    args.exports.write(&*space, &program, &args.file)?;
    comparison.transpose().map_err(Failure::disagreement)?;
    match limit_failure(&*space, &options) {
        Some(failure) => Err(failure),
        None if args.engine.engine == Engines::Both && report.agree.is_none() => Err(
            Failure::limit("interrupted before the engines were compared"),
        ),
        None if report.has_goal && space.path().is_none() => Ok(Status::Negative),
        None => Ok(Status::Success),
    }
}
