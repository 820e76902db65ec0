//! The folder of `--out`: `report.json`, and a case file for each finding under `findings/`.

use std::{
    fs::{self, File, TryLockError},
    path::{Path, PathBuf},
};

use serde::Deserialize;

use super::{Plan, Report, Shard};
use crate::{corpus::write_cases, failure::Failure, output};

const REPORT: &str = "report.json";
const FINDINGS: &str = "findings";

/// A campaign's folder, which no other campaign can open meanwhile.
pub(crate) struct Folder {
    path: PathBuf,
    _lock: File,
}

impl Folder {
    pub(crate) fn open(path: &Path) -> Result<Self, Failure> {
        let cannot = |error| {
            Failure::bad_input(format_args!(
                "cannot use the folder {}: {error}",
                path.display()
            ))
        };
        fs::create_dir_all(path.join(FINDINGS)).map_err(cannot)?;
        let lock = File::create(path.join(".lock")).map_err(cannot)?;
        // Some cluster file systems have no locks; there the campaign goes on without one.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Err(Failure::bad_input(format_args!(
                "another campaign is running in {}",
                path.display()
            ))
            .with_help("give each shard a folder of its own"));
        }
        Ok(Self {
            path: path.to_owned(),
            _lock: lock,
        })
    }

    pub(crate) fn report(&self) -> Result<Option<Report>, Failure> {
        self.path
            .join(REPORT)
            .exists()
            .then(|| read_report(&self.path))
            .transpose()
    }

    /// Checks that the folder's report is the beginning of this shard of this plan.
    pub(crate) fn check_resumable(
        &self,
        earlier: &Report,
        plan: &Plan,
        shard: Shard,
    ) -> Result<(), Failure> {
        let other_shards = || {
            format!(
                "it has shard {} and this is {shard}",
                itertools::join(&earlier.shards, " and ")
            )
        };
        let difference = earlier
            .plan
            .difference(plan)
            .or_else(|| earlier.shards.iter().ne([&shard]).then(other_shards));
        difference.map_or(Ok(()), |difference| {
            Err(Failure::bad_input(format_args!(
                "{} holds another campaign: {difference}",
                self.path.display()
            ))
            .with_help("repeat that campaign's options to resume it, or name a new folder"))
        })
    }

    /// The report goes last, so that it never counts a finding whose file is missing.
    pub(crate) fn save(&self, report: &Report) -> Result<(), Failure> {
        for found in &report.findings {
            let path = self
                .path
                .join(FINDINGS)
                .join(format!("{}.yaml", found.case.name));
            if !path.exists() {
                output::write_file(&path, |out| {
                    out.write_all(write_cases(std::slice::from_ref(&found.case)).as_bytes())
                })?;
            }
        }
        output::write_file(&self.path.join(REPORT), |out| {
            serde_json::to_writer_pretty(&mut *out, report)?;
            writeln!(out)
        })
    }
}

/// Reads the report in a campaign's folder, or a file of `fuzz --json`.
pub(crate) fn read_report(path: &Path) -> Result<Report, Failure> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    let path = if path.is_dir() {
        path.join(REPORT)
    } else {
        path.to_owned()
    };
    let refuse = |cause: &dyn std::fmt::Display| {
        Failure::bad_input(format_args!(
            "cannot read the report {}: {cause}",
            path.display()
        ))
    };
    let bytes = fs::read(&path).map_err(|error| refuse(&error))?;
    let Versioned { version } = serde_json::from_slice(&bytes).map_err(|error| refuse(&error))?;
    if version != Report::VERSION {
        return Err(refuse(&format_args!(
            "unknown format version {version}; this release reads version {}",
            Report::VERSION
        )));
    }
    let report: Report = serde_json::from_slice(&bytes).map_err(|error| refuse(&error))?;
    // A finding's name becomes the name of a file.
    let is_plain = |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    match report
        .findings
        .iter()
        .find(|found| !is_plain(&found.case.name))
    {
        Some(found) => Err(refuse(&format_args!(
            "{:?} is not the name of a finding",
            found.case.name
        ))),
        None => Ok(report),
    }
}
