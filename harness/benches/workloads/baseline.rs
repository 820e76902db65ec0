//! This build beside an earlier one, which `BASELINE` names.

use std::{env, ffi::OsString, process::Command};

use crate::{Result, check, measure::Bench};

/// The two builds take turns, so that a slow spell of the machine hits both.
const TURNS: usize = 9;

const EXPLORE: &str = "explore --json --threads 1";

/// A workload, its size and the command, sized to take under a second.
pub type Row = (&'static str, usize, &'static str);

pub const ROWS: [Row; 16] = [
    ("necklace", 19, EXPLORE),
    ("permutations", 8, EXPLORE),
    ("philosophers", 13, EXPLORE),
    ("mutex", 12, EXPLORE),
    ("graphs", 7, EXPLORE),
    ("forests", 14, EXPLORE),
    ("petri", 11, EXPLORE),
    ("choose", 300, EXPLORE),
    ("boxes", 120, EXPLORE),
    ("relabel", 100_000, EXPLORE),
    ("reverse", 10, "run --json"),
    ("relabel", 100_000, "step"),
    ("geraniums", 100_000, "step"),
    ("halve", 100_000, "step"),
    ("hub", 100_000, "step"),
    ("unsold", 100_000, "step"),
];

pub struct Baseline(OsString);

impl Baseline {
    pub fn from_environment() -> Option<Self> {
        env::var_os("BASELINE").map(Self)
    }

    /// The times of the earlier build and of this one, in the turn with the median ratio. The two
    /// must give answers of one size.
    pub fn race(&self, bench: &Bench, (name, size, arguments): Row) -> Result<[f64; 2]> {
        let file = bench.program(name, size)?;
        let builds = [self.0.as_os_str(), env!("CARGO_BIN_EXE_qlmntal").as_ref()];
        let mut turns = Vec::new();
        for turn in 0..TURNS {
            let (mut seconds, mut sizes) = ([0.0; 2], [0; 2]);
            for side in [turn % 2, 1 - turn % 2] {
                let mut command = Command::new(builds[side]);
                command.args(arguments.split_whitespace()).arg(&file);
                seconds[side] = bench.measure_once(&mut command, f64::INFINITY)?.seconds;
                sizes[side] = match arguments {
                    EXPLORE => bench.number("transitions")?,
                    _ => bench.output().metadata()?.len(),
                };
            }
            check(
                &format!("the size of the answer to {name}"),
                sizes[1],
                sizes[0],
            )?;
            turns.push(seconds);
        }
        turns.sort_by(|a, b| (a[1] / a[0]).total_cmp(&(b[1] / b[0])));
        Ok(turns[TURNS / 2])
    }
}
