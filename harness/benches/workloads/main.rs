//! Runs the workloads through the `qlmntal` binary, checks their answers and prints Markdown tables.
//!
//! `cargo bench --bench workloads -- WORD...` runs the rows whose section or name holds a word.

mod measure;
#[expect(dead_code, reason = "`text` serves the tests and the other benchmark")]
mod programs;
mod sections;
mod slim;

use std::{env, error::Error, process::ExitCode};

use sections::Session;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    // `cargo test --all-targets` starts this too, unoptimised and without `--bench`.
    if !env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let words = env::args().skip(1).filter(|word| !word.starts_with('-'));
    match Session::new(words.collect()).and_then(|session| session.run_all()) {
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
