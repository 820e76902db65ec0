//! Runs a command as a process of its own, for its wall-clock time and peak memory.
//!
//! On Linux a child's peak starts at its parent's, so programs and outputs stay in files.

use std::{
    ffi::OsStr,
    fmt,
    fs::{self, File},
    io::{BufReader, BufWriter, Read, Write},
    path::{Path, PathBuf},
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use serde_json::Value;
use tempfile::TempDir;
use wait4::Wait4;

use crate::{Result, programs};

/// A run shorter than this is repeated, and the median of three is reported.
const SHORT_RUN_SECONDS: f64 = 1.0;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
    /// The run was stopped, so both figures are lower bounds.
    pub cut_off: bool,
}

/// Two cells of a Markdown table.
impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.3} s | {:.0} MB", self.seconds, self.megabytes)
    }
}

/// Measures two things in turn, so that a slow spell of the machine hits both. Returns the turn with
/// the median ratio.
pub fn median_turn(
    turns: usize,
    turn: impl FnMut(usize) -> Result<[Cost; 2]>,
) -> Result<[Cost; 2]> {
    let mut costs = (0..turns).map(turn).collect::<Result<Vec<_>>>()?;
    let ratio = |[one, other]: &[Cost; 2]| other.seconds / one.seconds;
    costs.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
    Ok(costs[turns / 2])
}

/// A scratch folder that holds the programs and the output of the last command.
pub struct Bench(TempDir);

impl Bench {
    pub fn new() -> Result<Self> {
        Ok(Self(TempDir::new()?))
    }

    pub fn program(&self, name: &str, size: usize) -> Result<PathBuf> {
        let path = self.0.path().join("program.lmn");
        let mut file = BufWriter::new(File::create(&path)?);
        programs::write(&mut file, name, size)?;
        file.flush()?;
        Ok(path)
    }

    /// Measures `qlmntal` with the space-separated `arguments` and then `file`.
    pub fn qlmntal(&self, arguments: &str, file: Option<&Path>) -> Result<Cost> {
        self.measure(
            env!("CARGO_BIN_EXE_qlmntal"),
            arguments,
            file,
            f64::INFINITY,
        )
    }

    /// Measures `program`, stopping it after `limit` seconds.
    pub fn measure(
        &self,
        program: impl AsRef<OsStr>,
        arguments: &str,
        file: Option<&Path>,
        limit: f64,
    ) -> Result<Cost> {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).args(file);
        let first = self.measure_once(&mut command, limit)?;
        if first.cut_off || first.seconds >= SHORT_RUN_SECONDS {
            return Ok(first);
        }
        let mut again = || self.measure_once(&mut command, f64::INFINITY);
        let mut costs = [first, again()?, again()?];
        costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        Ok(costs[1])
    }

    pub fn measure_once(&self, command: &mut Command, limit: f64) -> Result<Cost> {
        let errors = self.0.path().join("errors");
        command
            .stdin(Stdio::null())
            .stdout(File::create(self.output())?)
            .stderr(File::create(&errors)?);
        let start = Instant::now();
        let mut child = command
            .spawn()
            .map_err(|error| format!("cannot start {command:?}: {error}"))?;
        let (usage, cut_off) = loop {
            if limit.is_infinite() {
                break (child.wait4()?, false);
            } else if let Some(usage) = child.try_wait4()? {
                break (usage, false);
            } else if start.elapsed().as_secs_f64() > limit {
                child.kill()?;
                break (child.wait4()?, true);
            }
            thread::sleep(Duration::from_millis(2));
        };
        let seconds = start.elapsed().as_secs_f64();
        if !cut_off && !usage.status.success() {
            let errors = fs::read_to_string(errors)?;
            return Err(format!("{command:?} ended with {}\n{errors}", usage.status).into());
        }
        Ok(Cost {
            seconds,
            megabytes: usage.rusage.maxrss as f64 / 1e6,
            cut_off,
        })
    }

    /// The standard output of the last command.
    pub fn output(&self) -> PathBuf {
        self.0.path().join("output")
    }

    /// A number in the last command's JSON output.
    pub fn number(&self, key: &str) -> Result<u64> {
        let json: Value = serde_json::from_reader(BufReader::new(File::open(self.output())?))?;
        let number = json[key].as_u64();
        Ok(number.ok_or_else(|| format!("the output has no number `{key}`"))?)
    }

    /// How often `word` stands in the last command's output.
    pub fn count_word(&self, word: &str) -> Result<u64> {
        let (mut count, mut current) = (0, Vec::new());
        for byte in BufReader::new(File::open(self.output())?).bytes() {
            let byte = byte?;
            if byte.is_ascii_alphanumeric() {
                current.push(byte);
            } else {
                count += u64::from(current == word.as_bytes());
                current.clear();
            }
        }
        Ok(count)
    }
}
