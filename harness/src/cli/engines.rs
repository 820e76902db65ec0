//! A program on the engine that a command was told to use.

use qlmntal_fast::{Engine, SlimNote};
use qlmntal_spec::{Program, Reading, model::Model};

use super::{
    flags::{BudgetFlag, Engines, LimitFlags},
    interrupt,
};

pub(super) type AnyModel = Box<dyn Model + Send>;

pub(super) struct Setup<'a> {
    pub(super) program: &'a Program,
    pub(super) reading: Reading,
    limits: LimitFlags,
    pub(super) budget: BudgetFlag,
    /// It sees the steps of the fast engine.
    pub(super) note: SlimNote,
}

impl<'a> Setup<'a> {
    pub(super) fn new(
        program: &'a Program,
        reading: Reading,
        limits: LimitFlags,
        budget: BudgetFlag,
    ) -> Self {
        Self {
            program,
            reading,
            limits,
            budget,
            note: SlimNote::default(),
        }
    }

    pub(super) fn fast(&self) -> Engine {
        let engine = self.limits.engine(self.program, self.reading);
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
        let budget = self.budget.get().until(&interrupt::REQUESTED);
        Box::new(qlmntal_reference::Model::new(
            self.program,
            self.reading,
            budget,
        ))
    }
}
