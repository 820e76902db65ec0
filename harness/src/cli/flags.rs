//! The flags that several commands share.

use clap::{Args, ValueEnum};
use qlmntal_reference::Budget;
use qlmntal_spec::Reading;

use crate::reading_name::ReadingName;

#[derive(Args, Clone, Copy)]
pub(super) struct EngineFlag {
    /// The engine that answers
    #[arg(long, value_enum, default_value = "fast")]
    pub(super) engine: Engines,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(super) enum Engines {
    /// The optimised engine
    Fast,
    /// The paper's definitions, executed literally; for small processes
    Reference,
    /// Both, with exit status 1 if they disagree
    Both,
}

#[derive(Args, Clone, Copy)]
pub(super) struct ReadingFlag {
    /// Which membranes a negation can tell from their siblings
    #[arg(long, value_enum, default_value = "printed")]
    reading: ReadingName,
}

impl ReadingFlag {
    pub(super) fn get(self) -> Reading {
        self.reading.into()
    }
}

#[derive(Args, Clone, Copy)]
pub(super) struct JsonFlag {
    /// Print the result as JSON
    #[arg(long)]
    pub(super) json: bool,
}

#[derive(Args, Clone, Copy)]
pub(super) struct BudgetFlag {
    /// The work that the reference engine may do; the default lasts some seconds
    #[arg(long, value_name = "UNITS", default_value_t = 5 * Budget::default().left(), help_heading = "Limits")]
    budget: u64,
}

impl BudgetFlag {
    pub(super) fn get(self) -> Budget {
        Budget::new(self.budget)
    }
}
