//! What `run` prints. It is written piece by piece, so that a long trace is never held in memory.

use std::io::{self, BufWriter, Stdout, Write};

use qlmntal_spec::{Notation, Process, Program, Rule, model::Move};

use crate::{
    cli::path,
    io::{file::BUFFER_BYTES, json::Flat, words::count},
    model::course::{Change, Snapshot, Stage},
};

pub(super) struct Transcript {
    out: BufWriter<Stdout>,
    rules: Vec<Rule>,
    notation: Notation,
    is_json: bool,
    is_traced: bool,
    has_begun: bool,
    /// That of the last line.
    last: Option<Stage>,
}

impl Transcript {
    pub(super) fn new(program: &Program, is_json: bool, is_traced: bool) -> Self {
        Self {
            out: BufWriter::with_capacity(BUFFER_BYTES, io::stdout()),
            rules: program.rules.clone(),
            notation: Notation::of(program),
            is_json,
            is_traced,
            has_begun: false,
            last: None,
        }
    }

    /// Adds to the trace the process after a step, or with no rule the initial one.
    pub(super) fn step(
        &mut self,
        number: u64,
        step: Option<(usize, Option<Move>)>,
        process: impl FnOnce() -> Process,
    ) -> io::Result<()> {
        self.has_begun = true;
        let (rule, step) = step.unzip();
        if !self.is_json {
            let stage = self.follow(step.flatten(), process);
            writeln!(
                self.out,
                "{}",
                path::line(&self.rules, number, rule, &stage)
            )?;
            self.last = Some(stage);
            return Ok(());
        }
        match rule {
            None => write!(self.out, r#"{{"trace":[{{"rule":null,"process":"#)?,
            Some(rule) => write!(self.out, r#",{{"rule":{rule},"process":"#)?,
        }
        serde_json::to_writer(&mut self.out, &Flat(process()))?;
        write!(self.out, "}}")
    }

    fn follow(&self, step: Option<Move>, process: impl FnOnce() -> Process) -> Stage {
        let Some(((last, arrival), mut step)) = self.last.as_ref().zip(step) else {
            return (Snapshot::new(process(), &self.notation), None);
        };
        // A run numbers the nodes as its own process has them, not as the last line does.
        if let Some(Change { renumbered, .. }) = arrival {
            let matched = step.matched.iter_mut().map(|matched| &mut matched.node);
            matched
                .chain(step.origins.iter_mut().flatten())
                .for_each(|node| *node = renumbered[*node]);
        }
        let (next, change) = last.after(&step, &self.notation);
        (next, Some(change))
    }

    /// Without a trace, the text is a program that other commands can read.
    pub(super) fn end(
        mut self,
        steps: u64,
        process: Process,
        finished: bool,
        suffix: &str,
    ) -> io::Result<()> {
        if self.is_traced && !self.has_begun {
            self.step(0, None, || process.clone())?;
        }
        let out = &mut self.out;
        if self.is_json {
            let opening = if self.is_traced { "]," } else { "{" };
            write!(out, r#"{opening}"steps":{steps},"process":"#)?;
            serde_json::to_writer(&mut *out, &Flat(process))?;
            writeln!(out, r#","finished":{finished}}}"#)?;
        } else {
            if !self.is_traced {
                writeln!(out, "{}", self.notation.display(&process))?;
            }
            let verb = if finished { "finished" } else { "stopped" };
            writeln!(out, "% {verb} after {}{suffix}", count(steps, "step"))?;
        }
        out.flush()
    }
}
