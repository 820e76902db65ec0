//! Runs the workloads through the `qlmntal` binary, checks their answers and prints Markdown tables.
//!
//! `cargo bench --bench workloads -- WORD...` runs the rows whose section or name holds a word, and
//! `--all-modes` tries every mode of SLIM.

mod baseline;
mod beside_slim;
mod cliffs;
mod measure;
#[expect(dead_code, reason = "`text` serves the tests and the other benchmark")]
mod programs;
mod sections;
mod slim;
mod temporal;

use std::{env, error::Error, process::ExitCode};

use sections::Session;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let (flags, words): (Vec<_>, _) = env::args().skip(1).partition(|word| word.starts_with('-'));
    let has = |flag: &str| flags.iter().any(|given| given == flag);
    // `cargo test --all-targets` starts this too, unoptimised and without `--bench`.
    if !has("--bench") {
        return ExitCode::SUCCESS;
    }
    let outcome = match flags
        .iter()
        .find(|flag| !["--bench", "--all-modes"].contains(&flag.as_str()))
    {
        Some(unknown) => Err(format!("unknown flag {unknown}").into()),
        None => Session::new(words, has("--all-modes")).and_then(|session| session.run_all()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// A wrong answer ends the benchmark, as its time would mean nothing.
fn check(what: &str, found: u64, expected: u64) -> Result<()> {
    if found == expected {
        Ok(())
    } else {
        Err(format!("{what}: found {found}, expected {expected}").into())
    }
}
