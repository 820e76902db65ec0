//! SLIM, the standard LMNtal runtime, where the environment names one.

use std::{
    env,
    ffi::OsString,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use crate::{
    Result, check,
    measure::{Bench, Cost},
};

pub const PLAIN: &str = "--nd";
pub const ENCODED: &str = "--nd --mem-enc";
const DELTA: &str = "--nd --delta-mem";
pub const ALL_MODES: &[&str] = &[PLAIN, ENCODED, DELTA];

pub struct Slim {
    runtime: OsString,
    compiler: OsString,
    all_modes: bool,
}

impl Slim {
    pub fn from_environment(all_modes: bool) -> Result<Option<Self>> {
        match (env::var_os("SLIM"), env::var_os("LMNTAL")) {
            (Some(runtime), Some(compiler)) => Ok(Some(Self {
                runtime,
                compiler,
                all_modes,
            })),
            (None, None) => Ok(None),
            _ => Err("set both SLIM and LMNTAL, or neither".into()),
        }
    }

    /// Runs the modes that are known to be best and, if asked, the others. Returns the fastest, with
    /// its time and the least memory of any that finished.
    ///
    /// A mode is stopped once it is slower than an earlier one, but for the lean one if `for_memory` is
    /// set. A later mode that crashes or miscounts is left out.
    pub fn explore(
        &self,
        bench: &Bench,
        (source, states): (&Path, u64),
        known_best: &[&'static str],
        for_memory: bool,
    ) -> Result<(&'static str, Cost)> {
        let code = self.compile(bench, source)?;
        let measure = |mode: &str, limit: f64| -> Result<Cost> {
            let cost = bench.measure(&self.runtime, mode, Some(&code), limit)?;
            if !cost.cut_off {
                let what = format!("states of {} in slim {mode}", source.display());
                check(&what, stored_states(bench)?, states)?;
            }
            Ok(cost)
        };
        let (mut fastest, mut best) = (known_best[0], measure(known_best[0], f64::INFINITY)?);
        for &mode in ALL_MODES {
            if mode == known_best[0] || !(self.all_modes || known_best.contains(&mode)) {
                continue;
            }
            let is_whole = for_memory && mode == ENCODED;
            match measure(
                mode,
                if is_whole {
                    f64::INFINITY
                } else {
                    best.seconds
                },
            ) {
                Ok(cost) if cost.cut_off => {}
                Ok(cost) => {
                    best.megabytes = best.megabytes.min(cost.megabytes);
                    if cost.seconds < best.seconds {
                        (fastest, best.seconds) = (mode, cost.seconds);
                    }
                }
                Err(error) => eprintln!("left out: {error}"),
            }
        }
        Ok((fastest, best))
    }

    pub fn run(&self, bench: &Bench, source: &Path) -> Result<Cost> {
        let code = self.compile(bench, source)?;
        bench.measure(&self.runtime, "", Some(&code), f64::INFINITY)
    }

    /// Checks a never claim that holds, with its propositions.
    pub fn verify(
        &self,
        bench: &Bench,
        model: &Path,
        [claim, symbols]: [&Path; 2],
    ) -> Result<Cost> {
        let mut command = Command::new(&self.runtime);
        command
            .args(["--nd", "--ltl", "--nc"])
            .arg(claim)
            .arg("--psym")
            .arg(symbols);
        let cost = bench.measure_once(command.arg(self.compile(bench, model)?), f64::INFINITY)?;
        match fs::read_to_string(bench.output())?.contains("No Accepting Cycle") {
            true => Ok(cost),
            false => Err(format!("SLIM finds that {} is met", claim.display()).into()),
        }
    }

    /// Compiling is not counted in SLIM's time.
    fn compile(&self, bench: &Bench, source: &Path) -> Result<PathBuf> {
        let mut command = Command::new(&self.compiler);
        command.args(["--slimcode", "-O3"]).arg(source);
        bench.measure_once(&mut command, f64::INFINITY)?;
        let code = bench.output().with_extension("il");
        fs::rename(bench.output(), &code)?;
        Ok(code)
    }
}

fn stored_states(bench: &Bench) -> Result<u64> {
    let output = fs::read_to_string(bench.output())?;
    let line = output.lines().find(|line| line.contains("(stored)"));
    let digits = line.map(|line| line.trim_matches(|c: char| !c.is_ascii_digit()));
    Ok(digits.ok_or("SLIM printed no state count")?.parse()?)
}
