//! `qlmntal explain`.

use std::path::PathBuf;

use itertools::Itertools;
use qlmntal_fast::{Engine, ExploreOptions};
use qlmntal_spec::{Language, Notation, Process, Program, model::Model};

use super::{
    failure::{Failure, Status},
    flags::{BudgetFlag, LimitFlags, ReadingFlag, named_rules},
    input,
    language::LanguageFlags,
    output, progress,
    space_flags::limit_failure,
};
use crate::{
    derivation::{
        cause::{self, Finding},
        explain::Explanation,
        reach,
    },
    io::words::{count, rule_label},
    model::course::Snapshot,
};

/// Beyond so many atoms and membranes, a rule that does not fire gets its cause and no derivation.
const MAX_SIZE_OF_MISS: usize = 40;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo 'a,a,b. <*>a :- <*>c.' | qlmntal explain -")]
pub(super) struct Args {
    /// The program
    file: PathBuf,
    /// Explain only the rule with this name or number
    #[arg(long, value_name = "NAME")]
    rule: Option<String>,
    /// Explain the state that `explore` gives this number, instead of the program's process
    #[arg(long, value_name = "N")]
    state: Option<usize>,
    /// Print a LaTeX fragment, which needs no package
    #[arg(long, conflicts_with = "yaml")]
    latex: bool,
    /// Print a trace, which `qlmntal trace` checks
    #[arg(long)]
    yaml: bool,
    #[command(flatten)]
    language: LanguageFlags,
    #[command(flatten)]
    reading: ReadingFlag,
    #[command(flatten)]
    limits: LimitFlags,
    #[command(flatten)]
    budget: BudgetFlag,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let mut program = input::read_program(&args.file, &args.language, args.reading.get())?;
    let engine = args.limits.engine(&program, args.reading.get());
    if let Some(state) = args.state {
        program.process = explored_state(&engine, &program.process, state)?;
    }
    // A trace has no flags, so it gets the program as that prints, and its rules in that order.
    let source = (args.yaml && reach::has_local_rules(&program)).then(|| program.to_string());
    if let Some(source) = &source {
        if args.language.adds_rules() {
            return Err(
                Failure::bad_input("a trace cannot say --arithmetic or --include")
                    .with_help("leave out --yaml, or write those rules in the program"),
            );
        }
        program = Language::FULL.parse("<printed program>", source)?.program;
    }
    let chosen = match &args.rule {
        Some(word) => named_rules(&program.rules, "--rule", word)?,
        None => (0..program.rules.len()).collect(),
    };
    if args.latex || args.yaml {
        let explanation = derive(&args, &program, &chosen)?;
        let text = if args.latex {
            explanation.latex()
        } else {
            explanation.yaml(source.as_deref())
        };
        return conclude(&program, &explanation, &text, &chosen);
    }

    let firing = state_causes(&engine, &program, &chosen)?;
    let is_small =
        program.process.atoms().len() + program.process.membranes().len() <= MAX_SIZE_OF_MISS;
    let explanation = match is_small.then(|| derive(&args, &program, &chosen)) {
        Some(Ok(explanation)) => explanation,
        Some(Err(failure)) if firing == chosen => return Err(failure),
        // The causes are the whole answer.
        _ if firing.is_empty() => return Ok(Status::Success),
        _ => derive(&args, &program, &firing)?,
    };
    let gap = if firing == chosen { "" } else { "\n" };
    conclude(
        &program,
        &explanation,
        &(gap.to_owned() + &explanation.text()),
        &firing,
    )
}

fn explored_state(engine: &Engine, process: &Process, state: usize) -> Result<Process, Failure> {
    let mut options = ExploreOptions::default();
    options.max_states = state.saturating_add(1);
    let space = progress::during("exploring", || engine.explore(process, &options));
    if state < space.state_count() {
        return Ok(space.state(state));
    }
    let too_few = || {
        Failure::bad_input(format_args!(
            "there is no state {state}: the program has {}, numbered from 0",
            count(space.state_count(), "state")
        ))
    };
    Err(limit_failure(&space, &options).unwrap_or_else(too_few))
}

/// Says of each rule that does not fire why, and returns the others.
fn state_causes(
    engine: &Engine,
    program: &Program,
    rules: &[usize],
) -> Result<Vec<usize>, Failure> {
    let snapshot = Snapshot::new(
        engine.model(&program.process).start()?,
        &Notation::of(program),
    );
    let mut firing = Vec::new();
    for &rule in rules {
        let name = program.rules[rule].name().map_or(String::new(), |_| {
            format!(" ({})", rule_label(&program.rules, rule))
        });
        match progress::during("looking for causes", || {
            cause::find(engine, &program.rules, rule, &snapshot)
        }) {
            Finding::Blocked(cause) => output::print(|out| {
                writeln!(out, "Rule {rule}{name} does not fire: {}", cause.sentence)
            })?,
            Finding::Fires | Finding::Undecided(_) => firing.push(rule),
        }
    }
    Ok(firing)
}

fn derive<'a>(
    args: &Args,
    program: &'a Program,
    rules: &[usize],
) -> Result<Explanation<'a>, Failure> {
    if let Some(obstacle) = reach::program_obstacle(program) {
        return Err(not_covered(format!("this program has {obstacle}")));
    }
    let explanation = progress::during("deriving the successors", || {
        Explanation::new(program, rules, args.reading.get(), &args.budget.get())
    });
    explanation.map_err(|_| {
        Failure::limit(
            "this program is too large for the reference engine, which writes derivations",
        )
        .with_help(
            "shrink the process or raise --budget; `qlmntal step` gives the successors alone",
        )
    })
}

/// It is a failure if one of the `owed` rules has no derivation.
fn conclude(
    program: &Program,
    explanation: &Explanation<'_>,
    text: &str,
    owed: &[usize],
) -> Result<Status, Failure> {
    output::print(|out| out.write_all(text.as_bytes()))?;
    let refusals = explanation
        .refusals()
        .filter(|(rule, _)| owed.contains(rule));
    let refusals = refusals
        .map(|(rule, obstacle)| format!("{} has {obstacle}", rule_label(&program.rules, rule)))
        .join("; ");
    match refusals.is_empty() {
        true => Ok(Status::Success),
        false => Err(not_covered(refusals)),
    }
}

fn not_covered(cause: String) -> Failure {
    Failure::bad_input(format!("{cause}, which derivations do not cover"))
        .with_help("`qlmntal step --engine both` gives the successors by both engines")
}
