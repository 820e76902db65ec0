//! The benchmark's tables, one function each.

use std::{cell::Cell, env, path::PathBuf};

use crate::{
    Result,
    baseline::{self, Baseline},
    check,
    measure::{Bench, Cost, median_turn},
    programs::CELL_STEPS,
    programs::GRID_COLUMNS,
    slim::Slim,
};

/// A workload's name, its size and its number of states.
pub type Model = (&'static str, usize, u64);

/// For a ratio of two of our own times.
pub const TURNS: usize = 5;

const ON_TWO_THREADS: [Model; 3] = [
    ("necklace", 22, 190_746),
    ("permutations", 9, 362_880),
    ("mutex", 16, 589_824),
];

const AT_SCALE: [Model; 3] = [
    ("graphs", 9, 274_668),
    ("necklace", 24, 699_252),
    ("permutations", 10, 3_628_800),
];

const QUANTIFIED: [Model; 3] = [
    ("relabel", 100_000, 2),
    ("choose", 1_000, 1_001),
    ("boxes", 200, 201),
];

/// Workloads with only one successor.
const SINGLE_STEPS: [&str; 7] = [
    "relabel",
    "geraniums",
    "halve",
    "hub",
    "unsold",
    "increment",
    "grid",
];

pub struct Session {
    pub bench: Bench,
    pub slim: Option<Slim>,
    /// SLIM's `benchmarkset/`.
    pub slim_models: Option<PathBuf>,
    filter: Vec<String>,
    has_printed: Cell<bool>,
}

impl Session {
    pub fn new(filter: Vec<String>, all_modes: bool) -> Result<Self> {
        Ok(Self {
            bench: Bench::new()?,
            slim: Slim::from_environment(all_modes)?,
            slim_models: env::var_os("SLIM_MODELS").map(PathBuf::from),
            filter,
            has_printed: Cell::new(false),
        })
    }

    pub fn run_all(&self) -> Result<()> {
        self.states()?;
        self.models()?;
        self.run()?;
        self.sequential()?;
        self.local_rules()?;
        self.threads()?;
        self.scale()?;
        self.step()?;
        self.quantifiers()?;
        self.growth()?;
        self.symmetry()?;
        self.never_claims()?;
        self.ctl()?;
        self.campaign()?;
        self.baseline()?;
        if !self.has_printed.get() {
            return Err(format!("no section or row matches {:?}", self.filter).into());
        }
        Ok(())
    }

    fn run(&self) -> Result<()> {
        let columns = "Workload | Steps | Time | Memory | Per step";
        for name in self.table("run", columns, ["reverse"], |name| name) {
            let measure = |size: usize| -> Result<(f64, f64)> {
                let file = self.bench.program(name, size)?;
                let cost = self
                    .bench
                    .qlmntal("run --json --max-steps 100000000", Some(&file))?;
                let steps = self.bench.number("steps")?;
                // Growing to `length` cells takes `length + 2 * size` steps, and reversing the rest.
                let length = 1 << size;
                let expected = length + 2 * size as u64 + (length + 1) * (length + 2) / 2;
                check(&format!("steps of {name} {size}"), steps, expected)?;
                let per_step = cost.seconds * 1e9 / steps as f64;
                println!("| {name} {size} | {steps} | {cost} | {per_step:.0} ns |");
                Ok((cost.seconds, per_step))
            };
            let (seconds, small_step) = measure(10)?;
            let (_, large_step) = measure(12)?;
            if let Some(slim) = &self.slim {
                let theirs = slim.run(&self.bench, &self.bench.program(name, 10)?)?;
                println!("| {name} 10 in SLIM | | {theirs} | |");
                at_least("Speed-up", [theirs.seconds / seconds], 20.0);
            }
            at_most(
                "Growth of the time per step",
                [large_step / small_step],
                1.5,
            );
        }
        Ok(())
    }

    fn local_rules(&self) -> Result<()> {
        let columns = "Workload | Per step with 1,000 membranes | With 100,000 | Growth";
        let mut growths = Vec::new();
        for (name, collects) in self.table(
            "local",
            columns,
            [("cells", 0), ("stable-cells", 1)],
            |row| row.0,
        ) {
            let per_step = |size: usize| -> Result<Cost> {
                let file = self.bench.program(name, size)?;
                let cost = self.bench.qlmntal("run --json", Some(&file))?;
                let steps = (CELL_STEPS + collects * size) as u64;
                check(
                    &format!("steps of {name} {size}"),
                    self.bench.number("steps")?,
                    steps,
                )?;
                let seconds = cost.seconds / steps as f64;
                Ok(Cost { seconds, ..cost })
            };
            let costs = median_turn(TURNS, |_| Ok([per_step(1_000)?, per_step(100_000)?]))?;
            let [few, many] = costs.map(|cost| cost.seconds * 1e9);
            println!(
                "| {name} | {few:.0} ns | {many:.0} ns | {:.2} |",
                many / few
            );
            growths.push(many / few);
        }
        at_most("Largest growth", growths, 1.5);
        Ok(())
    }

    fn threads(&self) -> Result<()> {
        let columns = "Workload | States | One thread | Memory | Two threads | Memory | Speed-up";
        let mut speed_ups = Vec::new();
        for model in self.table("threads", columns, ON_TWO_THREADS, |model| model.0) {
            let (name, size, states) = model;
            let [one, two] = median_turn(TURNS, |_| {
                Ok([self.explore(model, 1)?, self.explore(model, 2)?])
            })?;
            let speed_up = one.seconds / two.seconds;
            println!("| {name} {size} | {states} | {one} | {two} | {speed_up:.2} |");
            speed_ups.push(speed_up);
        }
        at_least("Least speed-up", speed_ups, 1.7);
        Ok(())
    }

    fn scale(&self) -> Result<()> {
        let columns = "Workload | States | Two threads | Memory";
        let mut megabytes = Vec::new();
        for model in self.table("scale", columns, AT_SCALE, |model| model.0) {
            let (name, size, states) = model;
            let cost = self.explore(model, 2)?;
            println!("| {name} {size} | {states} | {cost} |");
            megabytes.push(cost.megabytes);
        }
        at_most("Most memory in MB", megabytes, 1000.0);
        Ok(())
    }

    fn step(&self) -> Result<()> {
        let columns = "Workload | At 100,000 | Memory | At 1,000,000 | Memory | Growth";
        let (mut growths, mut megabytes) = (Vec::new(), Vec::new());
        for name in self.table("step", columns, SINGLE_STEPS, |name| name) {
            let measure = |size: usize| -> Result<Cost> {
                let file = self.bench.program(name, size)?;
                let cost = self.bench.qlmntal("step", Some(&file))?;
                for (word, count) in words_after_step(name, size) {
                    let what = format!("`{word}` atoms after {name} {size}");
                    check(&what, self.bench.count_word(&word)?, count as u64)?;
                }
                Ok(cost)
            };
            let [small, large] =
                median_turn(TURNS, |_| Ok([measure(100_000)?, measure(1_000_000)?]))?;
            let growth = large.seconds / small.seconds;
            println!("| {name} | {small} | {large} | {growth:.1} |");
            growths.push(growth);
            megabytes.push(large.megabytes);
        }
        at_most("Largest growth", growths, 13.0);
        at_most("Most memory in MB", megabytes, 2000.0);
        Ok(())
    }

    fn quantifiers(&self) -> Result<()> {
        let columns = "Workload | States | Time | Memory";
        for model in self.table("quantifiers", columns, QUANTIFIED, |model| model.0) {
            let (name, size, states) = model;
            println!("| {name} {size} | {states} | {} |", self.explore(model, 1)?);
        }
        Ok(())
    }

    fn campaign(&self) -> Result<()> {
        let columns = "Cases | Time | Memory | Cases a second | Firing | Inconclusive";
        for _ in self.table("campaign", columns, ["fuzz"], |name| name) {
            let measure = |cases: u64| -> Result<[f64; 4]> {
                let arguments = format!("fuzz --paper --json --jobs 1 --seed 1 --cases {cases}");
                let cost = self.bench.qlmntal(&arguments, None)?;
                check("cases", self.bench.number("cases")?, cases)?;
                check("disagreements", self.bench.number("disagreements")?, 0)?;
                let rate = cases as f64 / cost.seconds;
                let [firing, inconclusive] = [
                    self.bench.number("fired")?,
                    self.bench.number("inconclusive")?,
                ]
                .map(|count| 100.0 * count as f64 / cases as f64);
                println!("| {cases} | {cost} | {rate:.0} | {firing:.1}% | {inconclusive:.2}% |");
                Ok([rate, firing, inconclusive, cost.megabytes])
            };
            let [.., short_megabytes] = measure(4_000)?;
            let [rate, firing, inconclusive, megabytes] = measure(20_000)?;
            at_least("Cases a second", [rate], 1200.0);
            at_least("Per cent firing", [firing], 60.0);
            at_most("Per cent inconclusive", [inconclusive], 2.0);
            at_most("Growth of memory", [megabytes / short_megabytes], 1.5);
        }
        Ok(())
    }

    fn baseline(&self) -> Result<()> {
        let Some(earlier) = Baseline::from_environment() else {
            return Ok(());
        };
        let columns = "Workload | Command | Earlier build | This build | Ratio";
        let mut ratios = Vec::new();
        for row in self.table("baseline", columns, baseline::ROWS, |row| row.0) {
            let ((name, size, command), [before, now]) = (
                row,
                earlier.race(&self.bench, row)?.map(|cost| cost.seconds),
            );
            let ratio = now / before;
            println!("| {name} {size} | `{command}` | {before:.3} s | {now:.3} s | {ratio:.2} |");
            ratios.push(ratio);
        }
        at_most(
            "Geometric mean of the ratios",
            geometric_mean(&ratios),
            1.05,
        );
        Ok(())
    }

    pub fn explore(&self, (name, size, states): Model, threads: usize) -> Result<Cost> {
        let file = self.bench.program(name, size)?;
        let arguments = format!("explore --json --threads {threads}");
        let cost = self.bench.qlmntal(&arguments, Some(&file))?;
        check(
            &format!("states of {name} {size}"),
            self.bench.number("states")?,
            states,
        )?;
        Ok(cost)
    }

    /// Returns the rows that pass the filter and, if there are any, prints the table's head.
    pub fn table<Row>(
        &self,
        section: &str,
        columns: &str,
        rows: impl IntoIterator<Item = Row>,
        name: impl Fn(&Row) -> &str,
    ) -> Vec<Row> {
        let is_wanted = |row: &Row| {
            let label = format!("{section}/{}", name(row));
            self.filter.is_empty() || self.filter.iter().any(|word| label.contains(word))
        };
        let rows: Vec<Row> = rows.into_iter().filter(is_wanted).collect();
        if !rows.is_empty() {
            let rule = "---|".repeat(columns.split('|').count());
            println!("\n## {section}\n\n| {columns} |\n|{rule}");
            self.has_printed.set(true);
        }
        rows
    }
}

/// Words of what `step` prints for the program `name` at size `n`, each with how often it stands there.
fn words_after_step(name: &str, n: usize) -> Vec<(String, usize)> {
    let largest = (n + 1).to_string();
    let words: &[(&str, usize)] = match name {
        "relabel" => &[("c", n)],
        "geraniums" => &[("uncracked", n / 4 * 3)],
        "halve" => &[("a", n / 2)],
        "hub" => &[("on", n)],
        "unsold" => &[("offered", n / 2)],
        "increment" => &[("m", n), ("n", 0), ("2", 1), (&largest, 1)],
        "grid" => &[
            ("e", 2 * n),
            ("row", n / GRID_COLUMNS),
            ("column", GRID_COLUMNS),
        ],
        _ => panic!("the successor of {name} is not known"),
    };
    let owned = |&(word, count): &(&str, usize)| (word.to_owned(), count);
    words.iter().map(owned).collect()
}

pub fn geometric_mean(values: &[f64]) -> Option<f64> {
    (!values.is_empty()).then(|| {
        values
            .iter()
            .product::<f64>()
            .powf(1.0 / values.len() as f64)
    })
}

pub fn at_least(what: &str, values: impl IntoIterator<Item = f64>, target: f64) {
    if let Some(least) = values.into_iter().reduce(f64::min) {
        let verdict = if least >= target { "met" } else { "MISSED" };
        println!("\n{what}: {least:.2} (target at least {target}: {verdict})");
    }
}

pub fn at_most(what: &str, values: impl IntoIterator<Item = f64>, target: f64) {
    if let Some(most) = values.into_iter().reduce(f64::max) {
        let verdict = if most <= target { "met" } else { "MISSED" };
        println!("\n{what}: {most:.2} (target at most {target}: {verdict})");
    }
}
