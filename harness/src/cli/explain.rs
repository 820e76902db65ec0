//! `qlmntal explain`.

use std::path::PathBuf;

use qlmntal_fast::{Engine, ExploreOptions};
use qlmntal_spec::{Notation, Process, Program, Rule, model::Model, tree::Timing};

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
        explain::{Explanation, Origin, Request},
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
    /// Print a trace, which `qlmntal trace --strict` checks
    #[arg(long)]
    yaml: bool,
    /// Leave out the zero-steps, and those of initial rules, instead of listing them
    #[arg(long)]
    no_zero_steps: bool,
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
    let source = input::read(&args.file)?;
    let mut program = input::program_in(&source, &args.language, args.reading.get())?;
    let engine = args.limits.engine(&program, args.reading.get());
    if let Some(state) = args.state {
        program.process = explored_state(&engine, &program.process, state)?;
    }
    let chosen = match &args.rule {
        Some(word) => named_rules(&program.rules, "--rule", word)?,
        None => (0..program.rules.len()).collect(),
    };
    if args.latex {
        return conclude(&derive(&args, &program, &chosen)?.latex());
    }
    if args.yaml {
        let explanation = derive(&args, &program, &chosen)?;
        for rule in explanation.uncovered_rules() {
            output::note(format_args!(
                "warning: {} has too many matches for a case each, so the trace will not pass --strict",
                rule_label(&program.rules, rule)
            ));
        }
        return conclude(&explanation.yaml(&Origin {
            text: &source.text,
            dialect: args.language.dialect(),
            is_state: args.state.is_some(),
        }));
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
    conclude(&(gap.to_owned() + &explanation.text()))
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
    rules: &'a [usize],
) -> Result<Explanation<'a>, Failure> {
    let request = Request {
        rules,
        reading: args.reading.get(),
        covers_matches: args.yaml,
        lists_zero_steps: !args.no_zero_steps,
    };
    let explanation = progress::during("deriving the successors", || {
        Explanation::new(program, request, &args.budget.get())
    });
    explanation.map_err(|_| {
        let is_silent = |rule: &Rule| rule.tree().placement.timing != Timing::Step;
        let cause = match program.rules.iter().any(is_silent) {
            true => ", or its zero-step or initial rules never end",
            false => "",
        };
        Failure::limit(format_args!(
            "this program is too large for the reference engine, which writes derivations{cause}"
        ))
        .with_help(
            "shrink the process or raise --budget; `qlmntal step` gives the successors alone",
        )
    })
}

fn conclude(text: &str) -> Result<Status, Failure> {
    output::print(|out| out.write_all(text.as_bytes()))?;
    Ok(Status::Success)
}
