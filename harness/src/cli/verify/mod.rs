//! `qlmntal verify`.

mod claims;
mod report;

use std::{
    collections::BTreeSet,
    io::Write,
    ops::ControlFlow,
    path::PathBuf,
    sync::{Arc, Mutex},
};

use indicatif::HumanBytes;
use itertools::Itertools;
use qlmntal_spec::{Rule, model::Progress, tree::Timing};

use self::{
    claims::ClaimFlags,
    report::{Held, Report},
};
use super::{
    background::Task,
    engines::{AnyModel, Setup, SetupFlags},
    failure::{Failure, Status},
    flags::{Engines, JsonFlag, named_rules},
    input, interrupt, notes, output,
    progress::Line,
    propositions::PropositionFlags,
    review::Review,
    space_flags::{SpaceFlags, counts, limit_failure},
    viewer::Saved,
    warning::Entry,
};
use crate::{
    io::{file, lock},
    model::{
        space::Explored,
        temporal::{self, Answer, Obstacle, Question, Verdict},
    },
};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("claims").required(true).multiple(true), after_help = "Examples:
  qlmntal verify corpus/examples/leader.lmn --prop 'elected={leader,$p}' --ltl '<> elected'
  qlmntal verify model.lmn --like-slim --props model.psym --never model.nc")]
pub(super) struct Args {
    /// The program, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    claims: ClaimFlags,
    #[command(flatten)]
    propositions: PropositionFlags,
    /// Consider only the paths on which none of these rules stays enabled without being taken: names,
    /// numbers, or `all`
    #[arg(long, value_name = "RULE,...", value_delimiter = ',')]
    fair: Vec<String>,
    /// Write a web page with the counterexamples and the states
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    #[command(flatten)]
    setup: SetupFlags,
    #[command(flatten)]
    json: JsonFlag,
    #[command(flatten)]
    space: SpaceFlags,
    /// The work of building the automaton of one LTL formula
    #[arg(long, value_name = "UNITS", default_value_t = temporal::MAX_AUTOMATON, help_heading = "Limits", display_order = 2)]
    max_automaton: u64,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let program = args.setup.read(&args.file)?;
    let setup = Setup::new(&program, &args.setup);
    let defined = args.propositions.read(&setup)?;
    let mut question = Question::new(defined.names.into_iter().zip(defined.heads));
    let texts = args.claims.read(&mut question)?;
    let used = BTreeSet::from_iter(
        (question.claims.iter()).flat_map(|claim| claim.propositions(&question.names)),
    );
    used.iter()
        .for_each(|&number| input::warn(&defined.warnings[number]));
    for word in &args.fair {
        (fair_rules(&program.rules, word.trim())?.into_iter())
            .for_each(|rule| question.add_fair_rule(rule));
    }
    (question.options, question.max_automaton) = (args.space.options(), args.max_automaton);
    question.options.keep_transitions = args.html.is_some();
    file::check_outputs(args.html.as_deref())?;
    interrupt::catch();
    let (answer, mut model, expected) = ask_engines(&setup, &question)?;
    interrupt::begin_report();

    let (space, names) = (&answer.space, &question.names);
    let beyond_slim = setup.note.rule_in(space);
    let mut review = Review::new(&setup, &mut *model, space);
    let propositions = Vec::from_iter(used.into_iter().map(|number| {
        let (name, head) = (&names[number], &question.heads[number]);
        let states = review.proposition(number, name, head);
        Held { name, states }
    }));
    review.hidden_deadlock(space.hidden_final_states());
    let zero_steps = review.zero_steps(args.space.check_zero_steps);
    let warnings = review.warnings;
    let differences = expected.map(|expected| differences(&texts, &answer, &expected));
    let explored = Explored {
        program: &program,
        space,
        propositions: names,
    };
    let report = Report {
        agree: differences.as_ref().map(String::is_empty),
        explored,
        question: &question,
        texts: &texts,
        verdicts: &answer.verdicts,
        propositions: &propositions,
        warnings: &warnings,
    };
    let write = |out: &mut dyn Write| match args.json.json {
        true => report.write_json(out),
        false => report.write_text(out, &mut *model),
    };
    output::print_beside(args.html.as_deref(), write)?;
    warnings.iter().cloned().for_each(Entry::warn);
    notes::beyond_slim(&program.rules, beyond_slim);
    if let Some(path) = &args.html {
        let saved = Saved {
            file: &args.file,
            explored,
            routes: report.routes(),
        };
        saved.write(path, &mut *model)?;
    }
    if let Some(differences) = differences.filter(|text| !text.is_empty()) {
        return Err(Failure::disagreement(differences));
    }
    let obstacles = answer.verdicts.iter().filter_map(|verdict| match verdict {
        Verdict::Open(obstacle) => Some(*obstacle),
        _ => None,
    });
    let cut = || interrupt::is_cut().then(Failure::interrupted);
    let failures = (obstacles.dedup()).map(|obstacle| failure(obstacle, &answer, &question));
    let failures = failures.chain(zero_steps.err().or_else(cut));
    let status = failures.fold(Status::Success, |_, failure| failure.report());
    Ok(status.and(Status::of_verdict(report.holds() != Some(false))))
}

/// The rules that a word of `--fair` names.
fn fair_rules(rules: &[Rule], word: &str) -> Result<Vec<usize>, Failure> {
    if word == "all" {
        return Ok((0..rules.len()).collect());
    }
    let named = named_rules(rules, "--fair", word)?;
    let takes_steps = |&index: &usize| {
        let own = rules[index].analysis().placement;
        own.everywhere || own.timing == Timing::Step && (own.at_top || own.by_token)
    };
    if named.iter().any(takes_steps) {
        Ok(named)
    } else {
        Err(Failure::bad_input(format_args!("--fair names `{word}`, which takes no step of its own"))
            .with_help("zero-step and initial rules take none, and of rules in membranes that have one text only the first does"))
    }
}

/// The answer that is printed with its model, and the reference's if both engines have decided every claim.
fn ask_engines(
    setup: &Setup<'_>,
    question: &Question,
) -> Result<(Answer, AnyModel, Option<Answer>), Failure> {
    let is_decided = |answer: &Answer| answer.verdicts.iter().all(|own| own.holds().is_some());
    let (engines, mut expected) = (setup.flags.engines(), None);
    if engines == Engines::Both {
        let (answer, model) = ask(setup.model(Engines::Reference), question.clone())?;
        if !is_decided(&answer) {
            return Ok((answer, model, None));
        }
        expected = Some(answer);
    }
    let (answer, model) = ask(setup.model(engines), question.clone())?;
    expected.take_if(|_| !is_decided(&answer));
    Ok((answer, model, expected))
}

/// A line for each claim on which the engines differ.
fn differences(texts: &[String], fast: &Answer, reference: &Answer) -> String {
    let verdicts = itertools::izip!(texts, &fast.verdicts, &reference.verdicts);
    let differing = verdicts.filter(|(_, own, expected)| own.holds() != expected.holds());
    let mut lines = differing.map(|(text, own, _)| {
        let engine = if own.holds() == Some(true) {
            "fast"
        } else {
            "reference"
        };
        format!("only {engine} finds that `{text}` holds")
    });
    lines.join("\n")
}

/// Shows the progress, and at an interrupt ends with what is decided if that is soon at hand.
fn ask(mut model: AnyModel, question: Question) -> Result<(Answer, AnyModel), Failure> {
    let (line, latest) = (
        Line::new("verifying"),
        Arc::new(Mutex::new(Progress::default())),
    );
    let shared = latest.clone();
    let task = Task::start(move || {
        let answer = question.ask_watched(&mut *model, |now| {
            *lock(&shared) = now;
            match interrupt::is_requested() {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        answer.map(|answer| (answer, model))
    })?;
    let answer = task.wait(|| line.set(counts(*lock(&latest))));
    match answer.or_else(|| (0..10).find_map(|_| task.poll())) {
        Some(answer) if answer.is_ok() || !interrupt::is_requested() => Ok(answer?),
        _ => Err(Failure::interrupted()),
    }
}

fn failure(obstacle: Obstacle, answer: &Answer, question: &Question) -> Failure {
    match obstacle {
        Obstacle::Unexplored => limit_failure(&answer.space, &question.options).unwrap_or_else(Failure::interrupted),
        Obstacle::Memory => {
            let size = HumanBytes(question.options.max_memory as u64);
            Failure::limit(format_args!("memory limit reached: checking a formula needs more than {size}")).with_help("--max-memory raises this limit")
        }
        Obstacle::Automaton(limit) => Failure::limit(format_args!("automaton limit reached: that of a formula takes more than {limit} units of work"))
            .with_help("split the formula into several, or raise --max-automaton"),
        Obstacle::Promises => Failure::limit("automaton limit reached: the negation of a formula has more than 64 different eventualities")
            .with_help("split the formula into several, and use --fair for fairness"),
    }
}
