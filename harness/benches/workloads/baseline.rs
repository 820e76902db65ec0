//! This build beside an earlier one, which `BASELINE` names.

use std::{env, ffi::OsString, process::Command};

use crate::{
    Result, check,
    measure::{Bench, Cost, median_turn},
};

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

    /// The costs of the earlier build and of this one, which must give answers of one size.
    pub fn race(&self, bench: &Bench, (name, size, arguments): Row) -> Result<[Cost; 2]> {
        let file = bench.program(name, size)?;
        let builds = [self.0.as_os_str(), env!("CARGO_BIN_EXE_qlmntal").as_ref()];
        let measure = |side: usize| -> Result<(Cost, u64)> {
            let mut command = Command::new(builds[side]);
            command.args(arguments.split_whitespace()).arg(&file);
            let cost = bench.measure_once(&mut command, f64::INFINITY)?;
            match arguments {
                EXPLORE => Ok((cost, bench.number("transitions")?)),
                _ => Ok((cost, bench.output().metadata()?.len())),
            }
        };
        median_turn(TURNS, |turn| {
            let mut sides = [measure(turn % 2)?, measure(1 - turn % 2)?];
            sides.rotate_left(turn % 2);
            let [(before, expected), (now, found)] = sides;
            check(
                &format!("the size of the answer to {name}"),
                found,
                expected,
            )?;
            Ok([before, now])
        })
    }
}
