//! `qlmntal explore`.

mod exports;
mod report;
mod search;

use std::{io::Write, path::PathBuf};

use qlmntal_fast::{ExploreOptions, Goal};
use qlmntal_spec::Program;

use self::{exports::Exports, report::Report};
use super::flags::{BudgetFlag, EngineFlag, Engines, JsonFlag, LimitFlags, ReadingFlag};
use crate::{
    cli::{
        engines::Setup,
        failure::{Failure, Status},
        input, interrupt,
        language::LanguageFlags,
        notes, output,
        propositions::{PropositionFlags, Propositions},
        review::Review,
        space_flags::{SpaceFlags, limit_failure},
        warning::Entry,
    },
    io::file,
};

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
    /// Print a shortest path to a state that has no successor; with --find, to one that is both
    #[arg(long)]
    find_deadlock: bool,
    #[command(flatten)]
    propositions: PropositionFlags,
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
    #[command(flatten)]
    space: SpaceFlags,
    #[command(flatten)]
    limits: LimitFlags,
    #[command(flatten)]
    budget: BudgetFlag,
}

impl Args {
    fn options(&self, program: &Program) -> Result<ExploreOptions, Failure> {
        let mut options = self.space.options();
        options.keep_transitions =
            self.exports.paths().next().is_some() || self.engine.engine == Engines::Both;
        let head = |head: &String| {
            input::property(
                program,
                "<property>",
                head,
                &self.language,
                self.reading.get(),
            )
        };
        options.goal = match (
            self.find.as_ref().map(head).transpose()?,
            self.find_deadlock,
        ) {
            (Some(head), true) => Some(Goal::DeadlockThatMatches(head)),
            (Some(head), false) => Some(Goal::Matches(head)),
            (None, is_sought) => is_sought.then_some(Goal::Deadlock),
        };
        Ok(options)
    }
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let program = input::read_program(&args.file, &args.language, args.reading.get())?;
    let mut options = args.options(&program)?;
    let Propositions {
        names,
        heads,
        warnings,
    } = args
        .propositions
        .read(&program, &args.language, args.reading.get())?;
    input::warn(&warnings.concat());
    options.propositions = heads;
    if !names.is_empty() && args.exports.paths().next().is_none() {
        return Err(Failure::bad_input(
            "in `explore`, propositions only label the states of an export",
        )
        .with_help("add one such as --json-graph FILE, or check a formula with `qlmntal verify`"));
    }
    file::check_outputs(args.exports.paths())?;
    interrupt::catch();
    let setup = Setup::new(&program, args.reading.get(), args.limits, args.budget);
    let (space, mut model, comparison) = search::run(&setup, args.engine.engine, &options)?;
    interrupt::begin_report();

    let beyond_slim = setup.note.rule_in(&space);
    let hidden = match args.find.is_none() || args.find_deadlock || args.final_states {
        true => space.hidden_final_states(),
        false => &[],
    };
    let mut review = Review::new(&setup, &args.language, &mut *model, &space);
    review.hidden_deadlock(hidden);
    if let (Some(head), None) = (options.goal.as_ref().and_then(Goal::head), space.path()) {
        review.goal(head, args.find_deadlock);
    }
    for (number, (name, head)) in names.iter().zip(&options.propositions).enumerate() {
        review.proposition(number, name, head);
    }
    let zero_steps = review.zero_steps(args.space.check_zero_steps);
    let warnings = review.warnings;
    let report = Report {
        space: &space,
        program: &program,
        shows_final_states: args.final_states,
        has_goal: options.goal.is_some(),
        hidden,
        warnings: &warnings,
        agree: comparison.as_ref().map(Result::is_ok),
    };
    let write = |out: &mut dyn Write| match args.json.json {
        true => report.write_json(out),
        false => report.write_text(out, &mut *model),
    };
    output::print_beside(args.exports.paths(), write)?;
    warnings.iter().cloned().for_each(Entry::warn);
    notes::beyond_slim(&program.rules, beyond_slim);
    if let Some(leftovers) = args.language.leftovers(&program)
        && interrupt::until_cut(space.final_states())
            .any(|&state| leftovers.are_in(&space.state(state)))
    {
        notes::leftover_arithmetic();
    }
    args.exports
        .write(&space, &program, &mut *model, &names, &args.file)?;
    comparison.transpose().map_err(Failure::disagreement)?;
    match limit_failure(&space, &options).or(zero_steps.err()) {
        Some(failure) => Err(failure),
        None if interrupt::is_cut() => Err(Failure::interrupted()),
        None if args.engine.engine == Engines::Both && report.agree.is_none() => Err(
            Failure::limit("interrupted before the engines were compared"),
        ),
        None if report.has_goal && space.path().is_none() => Ok(Status::Negative),
        None => Ok(Status::Success),
    }
}
