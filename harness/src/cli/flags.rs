//! The flags that several commands share.

use std::time::Duration;

use clap::{Args, ValueEnum};
use itertools::Itertools;
use qlmntal_fast::{Engine, Limits};
use qlmntal_reference::Budget;
use qlmntal_spec::{Program, Reading, Rule};

use super::failure::Failure;
use crate::io::reading_name::ReadingName;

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

/// How a campaign's report is printed.
#[derive(Args, Clone, Copy)]
#[command(about = None, long_about = None)]
pub(super) struct ReportFlags {
    /// Print the tables of features, their pairs, profiles and properties too
    #[arg(short, long)]
    pub(super) verbose: bool,
    #[command(flatten)]
    pub(super) json: JsonFlag,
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

#[derive(Args, Clone, Copy)]
pub(super) struct WorkFlag {
    /// The work that the fast engine may do to match one rule in one process, and again for canonical forms
    #[arg(long, value_name = "UNITS", default_value_t = Limits::default().max_work, help_heading = "Limits")]
    max_work: u64,
}

impl WorkFlag {
    pub(super) fn limits(self) -> Limits {
        let mut limits = Limits::default();
        limits.max_work = self.max_work;
        limits
    }
}

/// The limits of the fast engine.
#[derive(Args, Clone, Copy)]
#[command(about = None, long_about = None)]
pub(super) struct LimitFlags {
    /// The atoms and membranes of one process
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_size, help_heading = "Limits")]
    max_size: usize,
    /// The successors of one process
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_successors, help_heading = "Limits")]
    max_successors: usize,
    /// The atoms and membranes of all successors of one process together
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_total_size, help_heading = "Limits")]
    max_total_size: usize,
    /// The steps of a run, and the zero-step or initial steps within any one step
    #[arg(
        long,
        value_name = "N",
        default_value_t = 100_000_000,
        help_heading = "Limits"
    )]
    pub(super) max_steps: u64,
    #[command(flatten)]
    work: WorkFlag,
}

impl LimitFlags {
    pub(super) fn engine(self, program: &Program, reading: Reading) -> Engine {
        let mut limits = self.work.limits();
        limits.max_size = self.max_size;
        limits.max_successors = self.max_successors;
        limits.max_total_size = self.max_total_size;
        limits.max_zero_steps = self.max_steps;
        Engine::new(&program.rules, reading).with_limits(limits)
    }
}

/// The rules with this name or number. It is an error of `flag` if there is none.
pub(super) fn named_rules(rules: &[Rule], flag: &str, word: &str) -> Result<Vec<usize>, Failure> {
    let is_named = |&index: &usize| {
        rules[index].name().is_some_and(|name| **name == *word) || word.parse() == Ok(index)
    };
    let named = Vec::from_iter((0..rules.len()).filter(is_named));
    if named.is_empty() {
        let known = rules
            .iter()
            .filter_map(Rule::name)
            .unique()
            .take(20)
            .map(|name| format!("`{name}` or "));
        let help = format!("write {}a number below {}", known.format(""), rules.len());
        return Err(
            Failure::bad_input(format_args!("{flag} names `{word}`, which is no rule"))
                .with_help(help),
        );
    }
    Ok(named)
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 20 or 0.5")
}
