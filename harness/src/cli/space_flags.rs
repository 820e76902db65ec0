//! How far `explore` and `verify` go, and what they say on the way and at a limit.

use std::num::NonZeroUsize;

use indicatif::{HumanBytes, HumanCount};
use qlmntal_reference::Exhausted;
use qlmntal_spec::model::{ExploreOptions, Incomplete, Progress, StateSpace};

use super::{failure::Failure, interrupt, memory};
use crate::io::words::count;

const MAX_THREADS: u64 = 1024;

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct SpaceFlags {
    /// Leave out the steps that match nothing and build nothing, as `run` does
    #[arg(long)]
    ignore_vacuous: bool,
    /// Check at the start and in every step that the zero-step and initial rules have one outcome,
    /// and not only in a sample
    #[arg(long)]
    pub(super) check_zero_steps: bool,
    /// How many threads to use, which changes no result [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=MAX_THREADS))]
    threads: Option<u64>,
    /// Stop at this many states
    #[arg(long, value_name = "N", default_value_t = ExploreOptions::default().max_states, help_heading = "Limits", display_order = 0,
          value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..))]
    max_states: usize,
    /// Stop when the states take this much memory, such as 500M or 8G [default: 2G, or a quarter
    /// of `ulimit -v` if that is less]
    #[arg(long, value_name = "SIZE", value_parser = memory::parse, help_heading = "Limits", display_order = 1)]
    max_memory: Option<usize>,
}

impl SpaceFlags {
    pub(super) fn options(&self) -> ExploreOptions {
        let mut options = ExploreOptions::default();
        options.threads = self
            .threads
            .and_then(|threads| NonZeroUsize::new(threads as usize))
            .or_else(memory::default_threads);
        options.ignore_vacuous = self.ignore_vacuous;
        options.max_states = self.max_states;
        options.max_memory = self.max_memory.unwrap_or_else(memory::default);
        options
    }
}

pub(super) fn counts(
    Progress {
        states,
        expanded,
        transitions,
        ..
    }: Progress,
) -> String {
    format!(
        "{} states ({} waiting), {} transitions",
        HumanCount(states as u64),
        HumanCount((states - expanded) as u64),
        HumanCount(transitions),
    )
}

/// Why an exploration stopped early. An interrupt ends one of the reference by taking its budget away.
pub(super) fn stop(space: &StateSpace) -> Option<&Incomplete> {
    match space.incomplete()? {
        Incomplete::Budget if interrupt::is_requested() && !interrupt::is_cut() => {
            Some(&Incomplete::Interrupted)
        }
        other => Some(other),
    }
}

/// The limit at which an exploration stopped, if any.
pub(super) fn limit_failure(space: &StateSpace, options: &ExploreOptions) -> Option<Failure> {
    let (message, flag) = match stop(space)? {
        Incomplete::Found => return None,
        Incomplete::Limit(limit) => return Some((*limit).into()),
        Incomplete::Budget => return Some(Exhausted.into()),
        Incomplete::MaxStates => (
            format!(
                "state limit reached: there are more than {}",
                count(options.max_states, "state")
            ),
            "--max-states",
        ),
        Incomplete::MaxMemory => {
            let size = HumanBytes(options.max_memory as u64);
            (
                format!("memory limit reached: the states need more than {size}"),
                "--max-memory",
            )
        }
        _ => return Some(Failure::interrupted()),
    };
    Some(Failure::limit(message).with_help(format_args!("{flag} raises this limit")))
}
