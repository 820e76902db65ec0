//! A program on the engine that a command was told to use.

use std::{ops::Range, path::Path};

use qlmntal_fast::{Engine, SlimNote};
use qlmntal_spec::{Diagnostic, Program, Reading, Rule, model::Model};

use super::{
    failure::Failure,
    flags::{BudgetFlag, EngineFlag, Engines, LimitFlags, ReadingFlag},
    input, interrupt,
    language::LanguageFlags,
};

pub(super) type AnyModel = Box<dyn Model + Send>;

/// How a program is read, and what runs it.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct SetupFlags {
    #[command(flatten)]
    engine: EngineFlag,
    #[command(flatten)]
    pub(super) language: LanguageFlags,
    #[command(flatten)]
    reading: ReadingFlag,
    #[command(flatten)]
    pub(super) limits: LimitFlags,
    #[command(flatten)]
    pub(super) budget: BudgetFlag,
}

impl SetupFlags {
    pub(super) fn engines(&self) -> Engines {
        self.engine.engine
    }

    pub(super) fn reading(&self) -> Reading {
        self.reading.get()
    }

    pub(super) fn read(&self, path: &Path) -> Result<Program, Failure> {
        input::read_program(path, &self.language, self.reading())
    }
}

pub(super) struct Setup<'a> {
    pub(super) program: &'a Program,
    pub(super) flags: &'a SetupFlags,
    /// It sees the steps of the fast engine.
    pub(super) note: SlimNote,
}

impl<'a> Setup<'a> {
    pub(super) fn new(program: &'a Program, flags: &'a SetupFlags) -> Self {
        Self {
            program,
            flags,
            note: SlimNote::default(),
        }
    }

    /// Parses a `head` of `text` that is searched for in the states, with the warnings that matter.
    pub(super) fn property(
        &self,
        file_name: &str,
        text: &str,
        head: Range<usize>,
    ) -> Result<(Rule, Vec<Diagnostic>), Failure> {
        let Self { program, flags, .. } = self;
        let (rule, mut warnings) = flags.language.property(file_name, program, text, head)?;
        warnings.retain(|warning| input::matters(warning, flags.reading()));
        Ok((rule, warnings))
    }

    pub(super) fn fast(&self) -> Engine {
        let engine = self.flags.limits.engine(self.program, self.flags.reading());
        // A program of the fragment is the paper's, whatever SLIM would make of it.
        match self.program.is_in_fragment() {
            true => engine,
            false => engine.observed_by(&self.note),
        }
    }

    /// Of both engines, the fast one answers.
    pub(super) fn model(&self, engines: Engines) -> AnyModel {
        if engines != Engines::Reference {
            return Box::new(self.fast().model(&self.program.process));
        }
        let budget = self.flags.budget.get().until(&interrupt::REQUESTED);
        Box::new(qlmntal_reference::Model::new(
            self.program,
            self.flags.reading(),
            budget,
        ))
    }
}
