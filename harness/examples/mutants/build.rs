//! Builds `qlmntal` with a sample of mutants in it, in a copy of the workspace.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use walkdir::WalkDir;

use crate::{
    Result,
    listing::{self, CRATES, Mutant},
    switch::{self, Switched},
};

/// The file that holds a [`Built`].
pub const BUILT: &str = "built.json";
pub const BINARY: &str = "target/release/qlmntal";

#[derive(Serialize, Deserialize)]
pub struct Built {
    /// The names of the mutants, by their numbers.
    pub mutants: BTreeMap<usize, String>,
    /// Each binary of tests, with the folder that it runs in.
    pub tests: Vec<(PathBuf, PathBuf)>,
}

#[derive(clap::Args)]
pub struct Args {
    /// How many mutants to build
    #[arg(long, default_value_t = 200)]
    sample: usize,
    /// Decides the sample
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Draw only from the lines that have changed since this commit
    #[arg(long, value_name = "COMMIT")]
    since: Option<String>,
}

pub fn run(args: &Args, workspace: &Path, copy: &Path) -> Result<()> {
    let mut sample = listing::all(workspace, args.since.as_deref())?;
    let listed = sample.len();
    fastrand::Rng::with_seed(args.seed).shuffle(&mut sample);
    // The first that can be built count, and many cannot.
    sample.truncate(args.sample * 8 / 5 + 10);

    copy_sources(workspace, copy)?;
    // A build that fails must not leave the names of another sample behind.
    fs::write(copy.join(BUILT), "")?;
    for name in CRATES {
        let manifest = copy.join(name).join("Cargo.toml");
        let text = fs::read_to_string(&manifest)?.replace("itertools.workspace = true\n", "");
        fs::write(
            manifest,
            text.replace(
                "[dependencies]",
                "[dependencies]\nitertools.workspace = true",
            ),
        )?;
    }

    let mut unviable = BTreeSet::new();
    let files = loop {
        let files = write_switches(&sample, &unviable, workspace, copy)?;
        let rejected = rejected_by_compiler(&files, copy)?;
        if rejected.is_empty() {
            break files;
        }
        unviable.extend(rejected);
    };
    let tests = build_tests(copy)?;

    let copies = files.values().flat_map(|file| &file.copies);
    let numbers = copies
        .map(|&(number, _)| number)
        .sorted()
        .dedup()
        .take(args.sample);
    let mutants = BTreeMap::from_iter(numbers.map(|number| (number, sample[number].name.clone())));
    let drawn = mutants.keys().last().map_or(0, |last| last + 1);
    let beyond_reach = files.values().flat_map(|file| &file.beyond_reach);
    let beyond_reach = beyond_reach.filter(|&&number| number < drawn).collect_vec();
    for &&number in &beyond_reach {
        println!("beyond a switch: {}", sample[number].name);
    }
    println!(
        "{drawn} of {listed} mutants drawn: {} built, {} do not compile, {} are beyond a switch",
        mutants.len(),
        unviable.range(..drawn).count(),
        beyond_reach.len()
    );
    Ok(fs::write(
        copy.join(BUILT),
        serde_json::to_vec_pretty(&Built { mutants, tests })?,
    )?)
}

/// Builds the command and the tests. Those of the harness come last, since they take longest.
fn build_tests(copy: &Path) -> Result<Vec<(PathBuf, PathBuf)>> {
    #[derive(Deserialize)]
    struct Artifact {
        executable: PathBuf,
        manifest_path: PathBuf,
    }
    let words = "test --release --workspace --lib --test * --no-run --message-format json";
    let built = cargo(copy, words).stderr(Stdio::inherit()).output()?;
    if !built.status.success() {
        return Err(format!("the build in {} failed", copy.display()).into());
    }
    let lines = String::from_utf8(built.stdout)?;
    let artifacts = lines
        .lines()
        .filter_map(|line| serde_json::from_str::<Artifact>(line).ok());
    let tests = artifacts.filter(|own| !own.executable.ends_with(BINARY));
    let tests = tests.map(|own| (own.executable, own.manifest_path.with_file_name("")));
    Ok(tests
        .sorted_by_key(|(_, folder)| folder.ends_with("harness"))
        .collect())
}

fn cargo(folder: &Path, words: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", "target")
        .env("RUSTFLAGS", "--cap-lints=allow")
        .args(words.split(' '));
    command
}

/// Leaves equal files alone, so that cargo does not rebuild them.
fn copy_sources(workspace: &Path, copy: &Path) -> Result<()> {
    let entries = WalkDir::new(workspace).follow_links(true).into_iter();
    for entry in
        entries.filter_entry(|entry| !matches!(entry.file_name().to_str(), Some("target" | ".git")))
    {
        let entry = entry?;
        let target = copy.join(entry.path().strip_prefix(workspace)?);
        if entry.file_type().is_dir() {
            fs::create_dir_all(target)?;
        } else {
            let bytes = fs::read(entry.path())?;
            if fs::read(&target).ok().as_ref() != Some(&bytes) {
                fs::write(target, bytes)?;
            }
        }
    }
    Ok(())
}

fn write_switches(
    sample: &[Mutant],
    unviable: &BTreeSet<usize>,
    workspace: &Path,
    copy: &Path,
) -> Result<BTreeMap<PathBuf, Switched>> {
    let numbered = sample.iter().enumerate();
    let mut files = BTreeMap::<PathBuf, Switched>::new();
    for (file, mut mutants) in numbered.into_group_map_by(|(_, mutant)| &mutant.file) {
        mutants.retain(|(number, _)| !unviable.contains(number));
        let switched = switch::add_switches(&fs::read_to_string(workspace.join(file))?, &mutants);
        fs::write(copy.join(file), &switched.source)?;
        files.insert(file.clone(), switched);
    }
    for root in CRATES.map(|name| Path::new(name).join("src/lib.rs")) {
        let source = match files.get(&root) {
            Some(switched) => switched.source.clone(),
            None => fs::read_to_string(workspace.join(&root))?,
        };
        fs::write(copy.join(root), source + &switch::selector())?;
    }
    Ok(files)
}

#[derive(Deserialize)]
struct CargoLine {
    message: Diagnostic,
}

#[derive(Deserialize)]
struct Diagnostic {
    level: String,
    rendered: String,
    spans: Vec<Place>,
}

#[derive(Deserialize)]
struct Place {
    file_name: PathBuf,
    byte_start: usize,
    expansion: Option<Box<Expansion>>,
}

#[derive(Deserialize)]
struct Expansion {
    span: Place,
}

impl Place {
    fn outside_macros(&self) -> &Self {
        self.expansion
            .as_ref()
            .map_or(self, |call| call.span.outside_macros())
    }
}

/// The mutants in whose copies the compiler finds an error; none if the crates compile.
fn rejected_by_compiler(files: &BTreeMap<PathBuf, Switched>, copy: &Path) -> Result<Vec<usize>> {
    let checked = cargo(
        copy,
        "check --workspace --exclude qlmntal --keep-going --message-format json",
    )
    .output()?;
    let errors = String::from_utf8(checked.stdout)?
        .lines()
        .filter_map(|line| serde_json::from_str::<CargoLine>(line).ok())
        .map(|line| line.message)
        .filter(|diagnostic| diagnostic.level == "error")
        .collect_vec();
    let mutant_at = |place: &Place| {
        let copies = &files.get(&place.file_name)?.copies;
        let found = copies
            .iter()
            .find(|(_, bytes)| bytes.contains(&place.byte_start));
        found.map(|&(number, _)| number)
    };
    let places = errors.iter().flat_map(|error| &error.spans);
    let rejected = places
        .map(Place::outside_macros)
        .filter_map(mutant_at)
        .collect_vec();
    if rejected.is_empty() && !checked.status.success() {
        return Err(format!(
            "the copy does not compile, and no mutant is to blame:\n{}{}",
            errors.iter().map(|error| &error.rendered).join(""),
            String::from_utf8_lossy(&checked.stderr)
        )
        .into());
    }
    Ok(rejected)
}
