//! Runs a campaign, the corpus and the tests on each mutant that was built, until one catches it.

use std::{
    fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use itertools::Itertools;
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::{
    Result,
    build::{BINARY, BUILT, Built},
    switch,
};

/// A judge hangs if it takes so many times as long as without a mutant, and `SLACK` more.
const PATIENCE: u32 = 3;
const SLACK: Duration = Duration::from_secs(5);
/// A mutant that allocates without end must not take the machine down.
const MEMORY_KIB: u64 = 4 << 20;
const POLL: Duration = Duration::from_millis(20);
/// The most that the seeded campaigns of `cargo test` allow.
const INCONCLUSIVE_PERCENT: u64 = 2;
/// The tests that run campaigns are slow, and the first judge has done their work.
const TEST_OPTIONS: &str = "--test-threads=1 --skip fuzz:: --skip engines:: --skip testing::";

#[derive(clap::Args)]
pub struct Args {
    /// The mutants to judge, by number [default: all]
    numbers: Vec<usize>,
    /// The cases of the campaign
    #[arg(long, default_value_t = 4_000)]
    cases: u64,
    /// The seed of the campaign
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Leave out the corpus and the tests
    #[arg(long)]
    campaign_alone: bool,
}

struct Judge {
    name: &'static str,
    binary: PathBuf,
    folder: PathBuf,
    options: String,
    time_limit: Duration,
}

pub fn run(args: &Args, copy: &Path) -> Result<()> {
    let built = fs::read(copy.join(BUILT)).unwrap_or_default();
    let Built { mut mutants, tests } =
        serde_json::from_slice(&built).map_err(|_| "there is no sample yet; run `build` first")?;
    if let Some(number) = args
        .numbers
        .iter()
        .find(|number| !mutants.contains_key(number))
    {
        return Err(format!("no mutant {number} was built").into());
    }
    mutants.retain(|number, _| args.numbers.is_empty() || args.numbers.contains(number));

    let (binary, Args { cases, seed, .. }) = (copy.join(BINARY), args);
    let fuzz = format!("fuzz --json --jobs 1 --max-findings 1 --seed {seed} --cases {cases}");
    let mut judges = vec![Judge::timed("campaign", &binary, copy, &fuzz)?];
    if !args.campaign_alone {
        judges.push(Judge::timed("corpus", &binary, copy, "conform")?);
        for (binary, folder) in &tests {
            judges.push(Judge::timed("tests", binary, folder, TEST_OPTIONS)?);
        }
    }
    let judge = |(&number, name): (&usize, &String)| {
        let verdict = |judge: &Judge| {
            Some(
                judge
                    .run(Some(number))
                    .transpose()?
                    .map(|how| (judge.name, how)),
            )
        };
        let caught = judges.iter().find_map(verdict).transpose()?;
        let (by, how) = caught.unwrap_or(("nothing", String::new()));
        println!("{number:>4} {by:<8} {name}  {how}");
        Ok(by)
    };
    let verdicts: Vec<_> = mutants
        .iter()
        .par_bridge()
        .map(judge)
        .collect::<Result<_>>()?;
    for (count, by) in verdicts.iter().sorted().dedup_with_count() {
        println!("{count} of {} caught by {by}", verdicts.len());
    }
    Ok(())
}

impl Judge {
    /// Runs it without a mutant, which must pass and sets the time limit.
    fn timed(name: &'static str, binary: &Path, folder: &Path, options: &str) -> Result<Self> {
        let mut judge = Self {
            name,
            binary: binary.to_owned(),
            folder: folder.to_owned(),
            options: options.to_owned(),
            time_limit: Duration::from_secs(3600),
        };
        let start = Instant::now();
        if let Some(how) = judge.run(None)? {
            return Err(format!(
                "`{} {options}` fails without a mutant: {how}",
                binary.display()
            )
            .into());
        }
        judge.time_limit = start.elapsed() * PATIENCE + SLACK;
        Ok(judge)
    }

    /// How it caught the mutant, if it did.
    fn run(&self, mutant: Option<usize>) -> Result<Option<String>> {
        // The limit on time ends a command that a killed test leaves behind.
        let (seconds, options) = (self.time_limit.as_secs(), &self.options);
        let script = format!(
            "ulimit -c 0; ulimit -v {MEMORY_KIB}; ulimit -t {seconds}; exec \"$0\" {options}"
        );
        let output = tempfile::NamedTempFile::new()?;
        let mut child = Command::new("sh")
            .args(["-c", &script])
            .arg(&self.binary)
            .current_dir(&self.folder)
            .env_remove(switch::VARIABLE)
            .envs(mutant.map(|number| (switch::VARIABLE, number.to_string())))
            .stdout(output.reopen()?)
            .stderr(Stdio::null())
            .spawn()?;
        let start = Instant::now();
        loop {
            let status = child.try_wait()?;
            let text = String::from_utf8_lossy(&fs::read(output.path())?).into_owned();
            let failed_test = text.lines().find(|line| line.ends_with("... FAILED"));
            let how = match (failed_test, status) {
                (Some(line), _) => line.to_owned(),
                (_, Some(status)) if status.success() => return Ok(gives_up_too_often(&text)),
                (_, Some(status)) => status.to_string(),
                _ if start.elapsed() > self.time_limit => "hung".into(),
                _ => {
                    thread::sleep(POLL);
                    continue;
                }
            };
            child.kill()?;
            child.wait()?;
            return Ok(Some(how));
        }
    }
}

/// Says so if `output` is the report of a campaign that reached limits for no reason.
fn gives_up_too_often(output: &str) -> Option<String> {
    let report: serde_json::Value = serde_json::from_str(output).ok()?;
    let (cases, inconclusive) = (report["cases"].as_u64()?, report["inconclusive"].as_u64()?);
    (inconclusive * 100 > cases * INCONCLUSIVE_PERCENT)
        .then(|| format!("{inconclusive} inconclusive"))
}
