//! Builds `qlmntal` with a sample of mutants in it, in a copy of the workspace.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use itertools::Itertools;
use serde::Deserialize;
use walkdir::WalkDir;

use crate::{
    Result,
    listing::{self, Mutant},
    switch::{self, Switched},
};

const CRATE_ROOT: &str = "fast/src/lib.rs";
const MANIFEST: &str = "fast/Cargo.toml";
/// The names of the mutants that were built, by their numbers.
pub const BUILT: &str = "built.json";
pub const BINARY: &str = "target/release/qlmntal";

#[derive(clap::Args)]
pub struct Args {
    /// How many mutants to draw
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
    sample.truncate(args.sample);

    copy_sources(workspace, copy)?;
    // A build that fails must not leave the names of another sample behind.
    fs::write(copy.join(BUILT), "")?;
    let read = |file: &str| fs::read_to_string(copy.join(file));
    fs::write(
        copy.join(CRATE_ROOT),
        switch::crate_root(&read(CRATE_ROOT)?),
    )?;
    let manifest = read(MANIFEST)?.replace(
        "[dependencies]",
        "[dependencies]\nitertools.workspace = true",
    );
    fs::write(copy.join(MANIFEST), manifest)?;

    let mut unviable = BTreeSet::new();
    let files = loop {
        let files = write_switches(&sample, &unviable, workspace, copy)?;
        let rejected = rejected_by_compiler(&files, copy)?;
        if rejected.is_empty() {
            break files;
        }
        unviable.extend(rejected);
    };
    if !cargo(copy, "build --release --bin qlmntal")
        .status()?
        .success()
    {
        return Err(format!("the build in {} failed", copy.display()).into());
    }

    let copies = files.values().flat_map(|file| &file.copies);
    let built: BTreeMap<_, _> = copies
        .map(|&(number, _)| (number, &sample[number].name))
        .collect();
    fs::write(copy.join(BUILT), serde_json::to_vec_pretty(&built)?)?;
    let beyond_reach = files.values().flat_map(|file| &file.beyond_reach);
    for &number in beyond_reach.clone() {
        println!("beyond a switch: {}", sample[number].name);
    }
    println!(
        "{} of {listed} mutants drawn: {} built, {} do not compile, {} are beyond a switch",
        sample.len(),
        built.len(),
        unviable.len(),
        beyond_reach.count()
    );
    Ok(())
}

fn cargo(folder: &Path, words: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", "target")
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
    let mut files = BTreeMap::new();
    for (file, mut mutants) in numbered.into_group_map_by(|(_, mutant)| &mutant.file) {
        mutants.retain(|(number, _)| !unviable.contains(number));
        let switched = switch::add_switches(&fs::read_to_string(workspace.join(file))?, &mutants);
        fs::write(copy.join(file), &switched.source)?;
        files.insert(file.clone(), switched);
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

/// The mutants in whose copies the compiler finds an error; none if the crate compiles.
fn rejected_by_compiler(files: &BTreeMap<PathBuf, Switched>, copy: &Path) -> Result<Vec<usize>> {
    let checked = cargo(copy, "check --package qlmntal-fast --message-format json").output()?;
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
