//! The tables that hold `explore` and `run` against SLIM.

use crate::{
    Result, check,
    measure::Cost,
    sections::{Model, Session, at_least, at_most, geometric_mean},
    slim::{ALL_MODES, ENCODED, PLAIN},
};

/// Each with the modes of SLIM 2.6.0 that are run. Where that is one, it is known to be the fastest.
const WORKLOADS: [(Model, &[&str]); 9] = [
    (("necklace", 20, 52_488), &[ENCODED]),
    (("permutations", 8, 40_320), &[ENCODED]),
    (("philosophers", 15, 36_790), &[PLAIN]),
    (("mutex", 14, 131_072), &[PLAIN]),
    (("graphs", 7, 1_044), &[ENCODED]),
    (("forests", 15, 235_381), &[PLAIN]),
    (("petri", 9, 128), &[PLAIN]),
    (("rewire", 16, 35_492), ALL_MODES),
    (("solitaire", 28, 95_375), ALL_MODES),
];

/// The models of SLIM's `benchmarkset/`, with the numbers of states that its tests state.
#[rustfmt::skip]
const MODELS: [(&str, u64); 19] = [
    ("abp", 140_000), ("bakery", 32_924), ("bubble", 40_320), ("byzantine", 9_258), ("edfs", 77_841),
    ("elevator", 24_882), ("firewire", 33_792), ("jsp", 121_367), ("lambda", 63_998), ("lbully", 159_326),
    ("lring", 73_918), ("mutex", 61_454), ("phi", 7_297), ("phiM", 24_484), ("qlock", 27_407),
    ("rabbit", 186_608), ("rms", 53_657), ("sstd", 44_513), ("swp", 32_911),
];

/// Memory is held against SLIM's on models with more states than this.
const MANY_STATES: u64 = 100_000;

/// Each with its size, and a word that its result has so many times.
const SEQUENTIAL: [(&str, usize, &str, u64); 5] = [
    ("collatz", 20_000, "c", 1),
    ("primes", 3_000, "n", 430),
    ("mergesort", 16_384, "sorted", 1),
    ("pointers", 10_000, "50005000", 1),
    ("workers", 10_000, "1275", 10_000),
];

const OURS: &str = "Workload | States | Time | Memory";
const THEIRS: &str = " | SLIM's mode | SLIM's time | SLIM's memory | Speed-up";

impl Session {
    pub fn states(&self) -> Result<()> {
        let columns = OURS.to_owned() + self.slim.as_ref().map_or("", |_| THEIRS);
        let mut speed_ups = Vec::new();
        for (model, modes) in self.table("states", &columns, WORKLOADS, |row| row.0.0) {
            let ((name, size, states), ours) = (model, self.explore(model, 1)?);
            let Some(slim) = &self.slim else {
                println!("| {name} {size} | {states} | {ours} |");
                continue;
            };
            // SLIM has no quantifiers.
            let source = self
                .bench
                .program(&name.replace("petri", "petri-unrolled"), size)?;
            let theirs = slim.explore(&self.bench, (&source, states), modes, false)?;
            speed_ups.push(print_row(&format!("{name} {size}"), states, ours, theirs));
        }
        at_least(
            "Geometric mean of the speed-ups",
            geometric_mean(&speed_ups),
            60.0,
        );
        at_least("Least speed-up", speed_ups, 15.0);
        Ok(())
    }

    pub fn models(&self) -> Result<()> {
        let (Some(slim), Some(folder)) = (&self.slim, &self.slim_models) else {
            return Ok(());
        };
        let (mut speed_ups, mut memory_shares) = (Vec::new(), Vec::new());
        for (name, states) in self.table("models", &(OURS.to_owned() + THEIRS), MODELS, |row| row.0)
        {
            let source = folder.join(name).with_extension("lmn");
            let ours = self
                .bench
                .qlmntal("explore --json --like-slim --threads 1", Some(&source))?;
            check(
                &format!("states of {name}"),
                self.bench.number("states")?,
                states,
            )?;
            let is_large = states > MANY_STATES;
            let theirs = slim.explore(&self.bench, (&source, states), ALL_MODES, is_large)?;
            speed_ups.push(print_row(name, states, ours, theirs));
            memory_shares.extend(is_large.then_some(ours.megabytes / theirs.1.megabytes));
        }
        at_least(
            "Geometric mean of the speed-ups",
            geometric_mean(&speed_ups),
            20.0,
        );
        at_least("Least speed-up", speed_ups, 5.0);
        at_most(
            "Largest memory share over 100,000 states",
            memory_shares,
            0.25,
        );
        Ok(())
    }

    pub fn sequential(&self) -> Result<()> {
        let theirs = self
            .slim
            .as_ref()
            .map_or("", |_| " | SLIM's time | SLIM's memory | Speed-up");
        let columns = format!("Workload | Steps | Time | Memory{theirs}");
        let mut speed_ups = Vec::new();
        for (name, size, word, count) in self.table("sequential", &columns, SEQUENTIAL, |row| row.0)
        {
            let source = self.bench.program(name, size)?;
            let check_result = || {
                check(
                    &format!("`{word}` after {name}"),
                    self.bench.count_word(word)?,
                    count,
                )
            };
            let ours = self
                .bench
                .qlmntal("run --json --max-steps 100000000", Some(&source))?;
            check_result()?;
            print!(
                "| {name} {size} | {} | {ours} |",
                self.bench.number("steps")?
            );
            if let Some(slim) = &self.slim {
                let theirs = slim.run(&self.bench, &source)?;
                check_result()?;
                speed_ups.push(theirs.seconds / ours.seconds);
                print!(" {theirs} | {:.1} |", theirs.seconds / ours.seconds);
            }
            println!();
        }
        at_least(
            "Geometric mean of the speed-ups",
            geometric_mean(&speed_ups),
            10.0,
        );
        at_least("Least speed-up", speed_ups, 10.0);
        Ok(())
    }
}

/// Returns the speed-up.
fn print_row(name: &str, states: u64, ours: Cost, (mode, theirs): (&str, Cost)) -> f64 {
    let speed_up = theirs.seconds / ours.seconds;
    println!("| {name} | {states} | {ours} | `{mode}` | {theirs} | {speed_up:.1} |");
    speed_up
}
