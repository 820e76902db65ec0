//! `qlmntal verify`.

mod claims;
mod report;

use std::{
    collections::BTreeSet,
    io::Write,
    ops::ControlFlow,
    path::PathBuf,
    sync::{Arc, Mutex, PoisonError},
};

use indicatif::HumanBytes;
use itertools::Itertools;
use qlmntal_fast::Progress;
use qlmntal_spec::{Program, Rule, extension::Timing};

use self::{
    claims::ClaimFlags,
    report::{Held, Report},
};
use super::{
    background::Task,
    failure::{Failure, Status},
    flags::{JsonFlag, LimitFlags, ReadingFlag, named_rules},
    input, interrupt,
    language::LanguageFlags,
    notes, output,
    progress::{self, Line},
    propositions::{PropositionFlags, Propositions},
    review::Review,
    space_flags::{SpaceFlags, counts, limit_failure},
    viewer::Saved,
    warning::Entry,
};
use crate::{
    io::file,
    model::temporal::{self, Answer, Obstacle, Question, Verdict},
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
    language: LanguageFlags,
    #[command(flatten)]
    reading: ReadingFlag,
    #[command(flatten)]
    json: JsonFlag,
    #[command(flatten)]
    space: SpaceFlags,
    /// The work of building the automaton of one LTL formula
    #[arg(long, value_name = "UNITS", default_value_t = temporal::MAX_AUTOMATON, help_heading = "Limits")]
    max_automaton: u64,
    #[command(flatten)]
    limits: LimitFlags,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let program = input::read_program(&args.file, &args.language, args.reading.get())?;
    let Propositions {
        names,
        heads,
        warnings,
    } = args
        .propositions
        .read(&program, &args.language, args.reading.get())?;
    let (texts, claims) = args.claims.read(&names)?;
    let used = BTreeSet::from_iter(claims.iter().flat_map(|claim| claim.propositions(&names)));
    used.iter()
        .for_each(|&number| input::warn(&warnings[number]));
    let mut question = Question {
        claims,
        fair: args
            .fair
            .iter()
            .map(|word| fair_rules(&program.rules, word.trim()))
            .flatten_ok()
            .try_collect()?,
        options: args.space.options(),
        max_automaton: args.max_automaton,
        first_check: temporal::FIRST_CHECK_BYTES,
    };
    question.options.propositions = heads;
    question.options.keep_transitions = args.html.is_some();
    file::check_outputs(args.html.as_deref())?;
    interrupt::catch();
    let answer = ask(&args, &program, question.clone())?;
    interrupt::begin_report();

    let (engine, space) = (
        args.limits.engine(&program, args.reading.get()),
        &answer.space,
    );
    let mut review = Review {
        program: &program,
        language: &args.language,
        reading: args.reading.get(),
        engine: &engine,
        space,
        warnings: Vec::new(),
    };
    let propositions = Vec::from_iter(used.into_iter().map(|number| {
        let (name, head) = (&names[number], &question.options.propositions[number]);
        let states = review.proposition(number, name, head);
        Held { name, states }
    }));
    review.hidden_deadlock(space.hidden_final_states());
    let zero_steps = review.zero_steps(args.space.check_zero_steps);
    let report = Report {
        engine: &engine,
        program: &program,
        question: &question,
        texts: &texts,
        answer: &answer,
        propositions: &propositions,
        warnings: &review.warnings,
    };
    let write = |out: &mut dyn Write| match args.json.json {
        true => report.write_json(out),
        false => report.write_text(out),
    };
    output::print_beside(args.html.as_deref(), write)?;
    review.warnings.iter().cloned().for_each(Entry::warn);
    notes::beyond_slim(&program.rules, space.rule_beyond_slim());
    if let Some(path) = &args.html {
        let saved = Saved {
            file: &args.file,
            program: &program,
            engine: &engine,
            space,
            propositions: &names,
            routes: report.routes(),
        };
        output::write_picture(path, &progress::during("writing the page", || saved.page()))?;
    }
    let obstacles = answer.verdicts.iter().filter_map(|verdict| match verdict {
        Verdict::Open(obstacle) => Some(*obstacle),
        _ => None,
    });
    let cut = || interrupt::is_cut().then(Failure::interrupted);
    let failures = (obstacles.dedup()).map(|obstacle| failure(obstacle, &answer, &question));
    let failures = failures.chain(zero_steps.err().or_else(cut));
    let status = failures.fold(Status::Success, |_, failure| failure.report());
    Ok(status.and(if report.holds() == Some(false) {
        Status::Negative
    } else {
        Status::Success
    }))
}

/// The rules that a word of `--fair` names.
fn fair_rules(rules: &[Rule], word: &str) -> Result<Vec<usize>, Failure> {
    if word == "all" {
        return Ok((0..rules.len()).collect());
    }
    let named = named_rules(rules, "--fair", word)?;
    let takes_steps = |&index: &usize| {
        let own = rules[index].extension().placement;
        own.everywhere || own.timing == Timing::Step && (own.at_top || own.by_token)
    };
    if named.iter().any(takes_steps) {
        Ok(named)
    } else {
        Err(Failure::bad_input(format_args!("--fair names `{word}`, which takes no step of its own"))
            .with_help("zero-step and initial rules take none, and of rules in membranes that have one text only the first does"))
    }
}

/// Shows the progress, and at an interrupt ends with what is decided if that is soon at hand.
fn ask(args: &Args, program: &Program, question: Question) -> Result<Answer, Failure> {
    let (line, latest) = (
        Line::new("verifying"),
        Arc::new(Mutex::new(Progress::default())),
    );
    let (engine, process, shared) = (
        args.limits.engine(program, args.reading.get()),
        program.process.clone(),
        latest.clone(),
    );
    let task = Task::start(move || {
        question.ask(&engine, &process, |now| {
            *shared.lock().unwrap_or_else(PoisonError::into_inner) = now;
            match interrupt::is_requested() {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        })
    })?;
    let answer = task.wait(|| {
        let now = *latest.lock().unwrap_or_else(PoisonError::into_inner);
        line.set(counts(now.states, now.expanded, now.transitions));
    });
    answer
        .or_else(|| (0..10).find_map(|_| task.poll()))
        .ok_or_else(Failure::interrupted)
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
