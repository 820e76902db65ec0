//! `qlmntal run`.

mod transcript;

use std::{
    io::{self, IsTerminal},
    path::PathBuf,
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
};

use indicatif::HumanCount;
use qlmntal_spec::{Process, Program, model::Move};

use self::transcript::Transcript;
use super::{
    background::Task,
    engines::{Setup, SetupFlags},
    failure::{Failure, Status},
    flags::{Engines, JsonFlag},
    input, interrupt, notes,
    progress::Line,
};
use crate::{
    io::{file::WriteError, lock, source::Source, words::count},
    model::{
        held::without_global_histories,
        walk::{CheckedWalk, ReferenceWalk, Walk},
    },
};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  qlmntal run --seed 1 --trace corpus/examples/barrier.lmn")]
pub(super) struct Args {
    /// The program, or `-` for standard input
    file: PathBuf,
    /// Choose each step at random; without a seed, every run is the same
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Print the process after every step
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    setup: SetupFlags,
    #[command(flatten)]
    json: JsonFlag,
}

/// How far a run got.
struct Ending {
    steps: u64,
    process: Process,
    /// Why it stopped while a rule may still apply.
    failure: Option<Failure>,
    rule_beyond_slim: Option<usize>,
}

/// What the thread that rewrites shares with the one that waits for it.
struct Run {
    args: Args,
    source: Source,
    /// While the run is traced, this changes only under the transcript's lock.
    steps: AtomicU64,
    /// The initial and zero-step rules of the start are done.
    has_started: AtomicBool,
    /// No step is under way any more, and the ending is being put together.
    has_stopped: AtomicBool,
    /// Taken away when the run's end is known.
    transcript: Mutex<Option<Transcript>>,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let source = input::read(&args.file)?;
    let program = input::program_in(&source, &args.setup.language, args.setup.reading())?;
    let transcript = Transcript::new(&program, args.json.json, args.trace);
    let (rules, leftovers) = (
        program.rules.clone(),
        args.setup.language.leftovers(&program),
    );
    let run = Arc::new(Run {
        args,
        source,
        steps: AtomicU64::new(0),
        has_started: AtomicBool::new(false),
        has_stopped: AtomicBool::new(false),
        transcript: Mutex::new(Some(transcript)),
    });
    interrupt::catch();
    let (ending, transcript) = run.supervise(program)?;
    let finished = ending.failure.is_none();
    let agree = (finished && run.args.setup.engines() == Engines::Both).then_some(true);
    let has_leftovers =
        finished && leftovers.is_some_and(|leftovers| leftovers.are_in(&ending.process));
    let written = transcript.map_or(Ok(()), |transcript| {
        transcript.end(
            ending.steps,
            ending.process,
            finished,
            super::agreement_suffix(agree),
        )
    });
    WriteError::unless_closed("to standard output", written)?;
    notes::beyond_slim(&rules, ending.rule_beyond_slim);
    if has_leftovers {
        notes::leftover_arithmetic();
    }
    ending.failure.map_or(Ok(Status::Success), Err)
}

impl Run {
    fn supervise(
        self: &Arc<Self>,
        program: Program,
    ) -> Result<(Ending, Option<Transcript>), Failure> {
        let run = Arc::clone(self);
        let task = Task::start(move || run.walk(program, |walk| run.advance(walk)))?;
        // A trace on the terminal is progress enough.
        let line = (!self.args.trace || !io::stdout().is_terminal()).then(|| Line::new("running"));
        let show = |suffix| {
            let steps = HumanCount(self.steps.load(Relaxed));
            line.iter()
                .for_each(|line| line.set(format!("{steps} steps{suffix}")));
        };
        let mut ended = task.wait(|| show("")).or_else(|| task.poll());

        // The process is rewritten in place, so it cannot be read in the middle of a step. But a run
        // can be repeated up to that step, which may be quicker than waiting for its end.
        let mut repetition = None;
        loop {
            if let Some(ending) = ended {
                return Ok((ending?, lock(&self.transcript).take()));
            }
            show("; stopping, which Ctrl-C again does at once");
            let repeated = match &repetition {
                None if self.has_stopped.load(Relaxed) => None,
                None => {
                    let (run, steps) = (Arc::clone(self), self.steps.load(Relaxed));
                    repetition = Task::start(move || run.repeat(steps)).ok();
                    None
                }
                Some(repetition) => repetition.poll(),
            };
            if let Some(Ok(ending)) = repeated {
                let mut transcript = lock(&self.transcript);
                if ending.steps == self.steps.load(Relaxed) {
                    return Ok((ending, transcript.take()));
                }
            }
            ended = task.poll();
        }
    }

    /// Starts `program` on the chosen engines, and lets `drive` take the steps.
    fn walk(
        &self,
        program: Program,
        drive: impl FnOnce(&mut dyn Walk) -> (u64, Option<Failure>),
    ) -> Result<Ending, Failure> {
        let (flags, seed) = (&self.args.setup, self.args.seed);
        let setup = Setup::new(&program, flags);
        let (engine, note) = (setup.fast(), setup.note);
        let fast = || engine.start(&program.process, seed);
        let reference = || ReferenceWalk::new(&program, flags.reading(), seed, flags.budget.get());
        let mut walk: Box<dyn Walk> = match flags.engines() {
            Engines::Fast => Box::new(fast()),
            Engines::Reference => Box::new(reference()?),
            Engines::Both => Box::new(CheckedWalk::new(fast(), reference()?)?),
        };
        // The initial process may be as large as the one that is rewritten.
        drop(program);
        self.has_started.store(true, Relaxed);
        let (steps, failure) = drive(&mut *walk);
        self.has_stopped.store(true, Relaxed);
        Ok(Ending {
            steps,
            process: without_global_histories(walk.process()),
            rule_beyond_slim: note.rule(),
            failure,
        })
    }

    /// The ending of a run that is interrupted after so many steps.
    fn repeat(&self, steps: u64) -> Result<Ending, Failure> {
        let Source { name, text, .. } = &self.source;
        let program = self.args.setup.language.parse(name, text)?.program;
        if !self.has_started.load(Relaxed) {
            return Ok(Ending {
                steps: 0,
                process: program.process,
                failure: Some(Failure::interrupted()),
                rule_beyond_slim: None,
            });
        }
        self.walk(program, |walk| {
            let taken = (0..steps).take_while(|_| matches!(walk.step(), Ok(Some(_))));
            (taken.count() as u64, Some(Failure::interrupted()))
        })
    }

    /// Rewrites until nothing applies, or a limit, an interrupt or a closed output ends the run.
    fn advance(&self, walk: &mut dyn Walk) -> (u64, Option<Failure>) {
        let (mut steps, mut last) = (0, None);
        loop {
            if !self.args.trace {
                self.steps.store(steps, Relaxed);
            } else if let Err(failure) = self.trace(steps, last, walk) {
                return (steps, failure);
            }
            if interrupt::is_requested() {
                return (steps, Some(Failure::interrupted()));
            } else if steps == self.args.setup.limits.max_steps {
                return (steps, failure_at_limit(walk, steps));
            }
            let taken = match self.args.trace && !self.args.json.json {
                true => walk.take_move(),
                false => walk.step().map(|rule| rule.map(|rule| (rule, None))),
            };
            match taken {
                Ok(Some(taken)) => (steps, last) = (steps + 1, Some(taken)),
                stopped => return (steps, stopped.err().map(Failure::from)),
            }
        }
    }

    /// An error ends the output, and holds no failure if that is because nobody reads it.
    fn trace(
        &self,
        steps: u64,
        last: Option<(usize, Option<Move>)>,
        walk: &dyn Walk,
    ) -> Result<(), Option<Failure>> {
        let mut transcript = lock(&self.transcript);
        let written = transcript
            .as_mut()
            .ok_or(None)?
            .step(steps, last, || walk.process());
        self.steps.store(steps, Relaxed);
        if written.is_ok() {
            return Ok(());
        }
        *transcript = None;
        Err(WriteError::unless_closed("to standard output", written)
            .err()
            .map(Failure::from))
    }
}

fn failure_at_limit(walk: &mut dyn Walk, steps: u64) -> Option<Failure> {
    match walk.can_step() {
        Ok(true) => {
            let steps = count(steps, "step");
            let message = format!("step limit reached: a rule still applies after {steps}");
            Some(Failure::limit(message).with_help("--max-steps raises this limit"))
        }
        finished => finished.err().map(Failure::from),
    }
}
