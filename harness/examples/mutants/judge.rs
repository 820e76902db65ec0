//! Runs the campaigns on each mutant that was built.

use std::{
    collections::BTreeMap,
    fs,
    io::Seek,
    path::Path,
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use itertools::Itertools;
use rayon::iter::{ParallelBridge, ParallelIterator};
use serde::Deserialize;

use crate::{
    Result,
    build::{BINARY, BUILT},
    switch,
};

/// A campaign hangs if it takes so many times as long as without a mutant, and `SLACK` more.
const PATIENCE: u32 = 4;
const SLACK: Duration = Duration::from_secs(10);
/// A mutant that allocates without end must not take the machine down.
const MEMORY_KIB: u64 = 3 << 20;
const POLL: Duration = Duration::from_millis(20);
/// The most that the seeded campaign of `cargo test` allows in the default mix.
const INCONCLUSIVE_PERCENT: u64 = 2;

#[derive(clap::Args)]
pub struct Args {
    /// The mutants to judge, by number [default: all]
    numbers: Vec<usize>,
    /// The cases of the default mix
    #[arg(long, default_value_t = 5_000)]
    cases: u64,
    /// The cases of the profile `large`
    #[arg(long, default_value_t = 60)]
    large: u64,
    /// The seed of both campaigns
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    PropertyFailed,
    Crashed,
    Hung,
    Inconclusive,
    Survived,
}

impl Verdict {
    fn name(self) -> &'static str {
        match self {
            Self::PropertyFailed => "failed a property",
            Self::Crashed => "crashed",
            Self::Hung => "hung",
            Self::Inconclusive => "reached limits",
            Self::Survived => "survived",
        }
    }
}

#[derive(Deserialize)]
struct Report {
    cases: u64,
    inconclusive: u64,
    disagreements: u64,
}

struct Campaign {
    /// The options of `fuzz` that choose the cases.
    options: String,
    inconclusive_percent: u64,
    time_limit: Duration,
}

pub fn run(args: &Args, copy: &Path) -> Result<()> {
    let names = fs::read(copy.join(BUILT)).unwrap_or_default();
    let mut names: BTreeMap<usize, String> =
        serde_json::from_slice(&names).map_err(|_| "there is no sample yet; run `build` first")?;
    if let Some(number) = args
        .numbers
        .iter()
        .find(|number| !names.contains_key(number))
    {
        return Err(format!("no mutant {number} was built").into());
    }
    names.retain(|number, _| args.numbers.is_empty() || args.numbers.contains(number));

    let binary = copy.join(BINARY);
    let Args {
        cases, large, seed, ..
    } = args;
    let campaigns = [
        Campaign::timed(
            &binary,
            format!("--seed {seed} --cases {cases}"),
            INCONCLUSIVE_PERCENT,
        )?,
        Campaign::timed(
            &binary,
            format!("--seed {seed} --cases {large} --profile large"),
            100,
        )?,
    ];
    let judge = |(&number, name): (&usize, &String)| {
        let (mut verdict, mut cases) = (Verdict::Survived, 0);
        for campaign in &campaigns {
            if verdict == Verdict::Survived {
                let (own_verdict, own_cases) = campaign.run(&binary, Some(number))?;
                (verdict, cases) = (own_verdict, cases + own_cases);
            }
        }
        println!(
            "{number:>4} {:<17} {cases:>7} cases  {name}",
            verdict.name()
        );
        Ok(verdict)
    };
    let verdicts: Vec<_> = names
        .iter()
        .par_bridge()
        .map(judge)
        .collect::<Result<_>>()?;
    for (count, verdict) in verdicts.into_iter().sorted().dedup_with_count() {
        println!("{count} {}", verdict.name());
    }
    Ok(())
}

impl Campaign {
    /// Runs it without a mutant, which must pass and sets the time limit.
    fn timed(binary: &Path, options: String, inconclusive_percent: u64) -> Result<Self> {
        let mut campaign = Self {
            options,
            inconclusive_percent,
            time_limit: Duration::MAX,
        };
        let start = Instant::now();
        let (verdict, _) = campaign.run(binary, None)?;
        if verdict != Verdict::Survived {
            let options = campaign.options;
            return Err(format!("`fuzz {options}` {} without a mutant", verdict.name()).into());
        }
        campaign.time_limit = start.elapsed() * PATIENCE + SLACK;
        Ok(campaign)
    }

    /// The verdict, and the number of cases that the campaign reported.
    fn run(&self, binary: &Path, mutant: Option<usize>) -> Result<(Verdict, u64)> {
        let script = format!(
            "ulimit -c 0; ulimit -v {MEMORY_KIB}; exec \"$0\" fuzz --json --jobs 1 --max-findings 1 {}",
            self.options
        );
        let mut output = tempfile::tempfile()?;
        let mut child = Command::new("sh")
            .args(["-c", &script])
            .arg(binary)
            .env_remove(switch::VARIABLE)
            .envs(mutant.map(|number| (switch::VARIABLE, number.to_string())))
            .stdout(output.try_clone()?)
            .stderr(Stdio::null())
            .spawn()?;
        let start = Instant::now();
        while child.try_wait()?.is_none() {
            if start.elapsed() > self.time_limit {
                child.kill()?;
                child.wait()?;
                return Ok((Verdict::Hung, 0));
            }
            thread::sleep(POLL);
        }
        output.rewind()?;
        let Ok(report) = serde_json::from_reader::<_, Report>(std::io::BufReader::new(output))
        else {
            return Ok((Verdict::Crashed, 0));
        };
        let verdict = if report.disagreements > 0 {
            Verdict::PropertyFailed
        } else if report.inconclusive * 100 > report.cases * self.inconclusive_percent {
            Verdict::Inconclusive
        } else {
            Verdict::Survived
        };
        Ok((verdict, report.cases))
    }
}
