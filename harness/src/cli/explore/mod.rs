//! `qlmntal explore`.

mod exports;
mod report;
mod search;

use std::{io::Write, path::PathBuf};

use qlmntal_fast::{ExploreOptions, Goal};

use self::{exports::Exports, report::Report};
use super::flags::{Engines, JsonFlag};
use crate::{
    cli::{
        engines::{Setup, SetupFlags},
        failure::{Failure, Status},
        input, interrupt, notes, output,
        propositions::PropositionFlags,
        review::Review,
        space_flags::{SpaceFlags, limit_failure},
        warning::Entry,
    },
    io::file,
    model::space::Explored,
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
    exports: Exports,
    #[command(flatten)]
    setup: SetupFlags,
    #[command(flatten)]
    json: JsonFlag,
    #[command(flatten)]
    space: SpaceFlags,
}

impl Args {
    fn options(&self, setup: &Setup<'_>) -> Result<ExploreOptions, Failure> {
        let mut options = self.space.options();
        options.keep_transitions =
            self.exports.paths().next().is_some() || self.setup.engines() == Engines::Both;
        let read = |head: &String| setup.property("<property>", head, 0..head.len());
        let (head, warnings) = self.find.as_ref().map(read).transpose()?.unzip();
        input::warn(&warnings.unwrap_or_default());
        options.goal = match (head, self.find_deadlock) {
            (Some(head), true) => Some(Goal::DeadlockThatMatches(head)),
            (Some(head), false) => Some(Goal::Matches(head)),
            (None, is_sought) => is_sought.then_some(Goal::Deadlock),
        };
        Ok(options)
    }
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let program = args.setup.read(&args.file)?;
    let setup = Setup::new(&program, &args.setup);
    let mut options = args.options(&setup)?;
    let propositions = args.propositions.read(&setup)?;
    input::warn(&propositions.warnings.concat());
    options.propositions = propositions.heads;
    let names = propositions.names;
    if !names.is_empty() && args.exports.paths().next().is_none() {
        return Err(Failure::bad_input(
            "in `explore`, propositions only label the states of an export",
        )
        .with_help("add one such as --json-graph FILE, or check a formula with `qlmntal verify`"));
    }
    file::check_outputs(args.exports.paths())?;
    interrupt::catch();
    let (space, mut model, comparison) = search::run(&setup, &options)?;
    interrupt::begin_report();

    let beyond_slim = setup.note.rule_in(&space);
    let hidden = match args.find.is_none() || args.find_deadlock || args.final_states {
        true => space.hidden_final_states(),
        false => &[],
    };
    let mut review = Review::new(&setup, &mut *model, &space);
    review.hidden_deadlock(hidden);
    if let (Some(head), None) = (options.goal.as_ref().and_then(Goal::head), space.path()) {
        review.goal(head, args.find_deadlock);
    }
    for (number, (name, head)) in names.iter().zip(&options.propositions).enumerate() {
        review.proposition(number, name, head);
    }
    let zero_steps = review.zero_steps(args.space.check_zero_steps);
    let warnings = review.warnings;
    let explored = Explored {
        program: &program,
        space: &space,
        propositions: &names,
    };
    let report = Report {
        explored,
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
    if let Some(leftovers) = args.setup.language.leftovers(&program)
        && interrupt::until_cut(space.final_states())
            .any(|&state| leftovers.are_in(&space.state(state)))
    {
        notes::leftover_arithmetic();
    }
    args.exports.write(explored, &mut *model, &args.file)?;
    comparison.transpose().map_err(Failure::disagreement)?;
    match limit_failure(&space, &options).or(zero_steps.err()) {
        Some(failure) => Err(failure),
        None if interrupt::is_cut() => Err(Failure::interrupted()),
        None if args.setup.engines() == Engines::Both && report.agree.is_none() => Err(
            Failure::limit("interrupted before the engines were compared"),
        ),
        None if report.has_goal && space.path().is_none() => Ok(Status::Negative),
        None => Ok(Status::Success),
    }
}
