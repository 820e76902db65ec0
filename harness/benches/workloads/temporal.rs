//! The tables of `verify`.

use std::process::Command;

use crate::{
    Result, check,
    sections::{Session, at_least, at_most, geometric_mean},
};

/// The never claims of SLIM's `benchmarkset/` that hold, and that it checks within a minute. Each is
/// named after its model, and a digit.
const CLAIMS: [&str; 10] = [
    "bakery0",
    "byzantine0",
    "edfs0",
    "edfs1",
    "firewire0",
    "josephus0",
    "lbully0",
    "mutex0",
    "qlock0",
    "sstd0",
];

/// Each kind of fixed point, and a search for fair cycles through the whole state space.
const CTL: [&str; 3] = [
    "AG EF origin",
    "AG (edge -> AF !edge)",
    "E[!corner U corner] && EG true",
];

impl Session {
    /// Needs SLIM, and that folder in `SLIM_MODELS`.
    pub fn never_claims(&self) -> Result<()> {
        let (Some(slim), Some(folder)) = (&self.slim, &self.slim_models) else {
            return Ok(());
        };
        let columns = "Claim | States | Time | Memory | SLIM's time | SLIM's memory | Speed-up";
        let mut speed_ups = Vec::new();
        for name in self.table("never", columns, CLAIMS, |name| name) {
            let model = folder.join(&name[..name.len() - 1]).with_extension("lmn");
            let [claim, symbols] =
                ["nc", "psym"].map(|extension| folder.join(name).with_extension(extension));
            let mut command = Command::new(env!("CARGO_BIN_EXE_qlmntal"));
            command
                .args(["verify", "--json", "--like-slim", "--threads", "1"])
                .arg(&model);
            command
                .arg("--never")
                .arg(&claim)
                .arg("--props")
                .arg(&symbols);
            let ours = self.bench.measure_once(&mut command, f64::INFINITY)?;
            let states = self.bench.number("states")?;
            let theirs = slim.verify(&self.bench, &model, [&claim, &symbols])?;
            let speed_up = theirs.seconds / ours.seconds;
            println!("| {name} | {states} | {ours} | {theirs} | {speed_up:.1} |");
            speed_ups.push(speed_up);
        }
        at_least(
            "Geometric mean of the speed-ups",
            geometric_mean(&speed_ups),
            10.0,
        );
        Ok(())
    }

    pub fn ctl(&self) -> Result<()> {
        let columns = "Workload | At 100,000 states | Memory | At 1,000,000 | Memory | Growth";
        for name in self.table("ctl", columns, ["torus"], |name| name) {
            let measure = |states: usize| {
                let mut command = Command::new(env!("CARGO_BIN_EXE_qlmntal"));
                command.args(["verify", "--json", "--threads", "1", "--fair", "all"]);
                command.args([
                    "--prop",
                    "origin=x(0),y(0)",
                    "--prop",
                    "edge=x(0)",
                    "--prop",
                    "corner=x(99),y(99)",
                ]);
                command
                    .args(CTL.iter().flat_map(|formula| ["--ctl", formula]))
                    .arg(self.bench.program(name, states)?);
                let cost = self.bench.measure_once(&mut command, f64::INFINITY)?;
                check(
                    &format!("states of {name}"),
                    self.bench.number("states")?,
                    states as u64,
                )
                .map(|()| cost)
            };
            let (small, large) = (measure(100_000)?, measure(1_000_000)?);
            let growth = large.seconds / small.seconds;
            println!("| {name} | {small} | {large} | {growth:.1} |");
            at_most("Growth", [growth], 13.0);
        }
        Ok(())
    }
}
