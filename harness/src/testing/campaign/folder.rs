//! The folder of `--out`: `report.json`, and a case file for each finding under `findings/`.

use std::{
    fs::{self, File, TryLockError},
    io,
    path::{Path, PathBuf},
};

use serde::Deserialize;

use super::{Plan, Report, Shard};
use crate::{
    io::file::{self, WriteError},
    testing::corpus::write_cases,
};

const REPORT: &str = "report.json";
const SLIM_REPORT: &str = "slim.json";
const FINDINGS: &str = "findings";

#[derive(Debug, thiserror::Error, miette::Diagnostic)]
pub(crate) enum FolderError {
    #[error("cannot use the folder {path}: {cause}")]
    Unusable { path: PathBuf, cause: io::Error },
    #[error("another campaign is running in {0}")]
    #[diagnostic(help("give each shard a folder of its own"))]
    Locked(PathBuf),
    #[error("{path} holds another campaign: {difference}")]
    #[diagnostic(help("repeat that campaign's options to resume it, or name a new folder"))]
    OtherCampaign { path: PathBuf, difference: String },
    #[error("cannot read the report {path}: {cause}")]
    BadReport { path: PathBuf, cause: String },
}

/// A campaign's folder, which no other campaign can open meanwhile.
pub(crate) struct Folder {
    path: PathBuf,
    _lock: File,
}

impl Folder {
    pub(crate) fn open(path: &Path) -> Result<Self, FolderError> {
        let cannot = |cause| FolderError::Unusable {
            path: path.to_owned(),
            cause,
        };
        fs::create_dir_all(path.join(FINDINGS)).map_err(cannot)?;
        let lock = File::create(path.join(".lock")).map_err(cannot)?;
        // Some cluster file systems have no locks; there the campaign goes on without one.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Err(FolderError::Locked(path.to_owned()));
        }
        Ok(Self {
            path: path.to_owned(),
            _lock: lock,
        })
    }

    pub(crate) fn report(&self) -> Result<Option<Report>, FolderError> {
        self.refuse_if_holding(SLIM_REPORT, "it is one against SLIM")?;
        self.path
            .join(REPORT)
            .exists()
            .then(|| read_report(&self.path))
            .transpose()
    }

    /// The file for the report of a campaign against SLIM, which has a format of its own.
    pub(crate) fn slim_report(&self) -> PathBuf {
        self.path.join(SLIM_REPORT)
    }

    pub(crate) fn check_free_for_slim(&self) -> Result<(), FolderError> {
        self.refuse_if_holding(REPORT, "it is not one against SLIM")
    }

    fn refuse_if_holding(&self, file: &str, difference: &str) -> Result<(), FolderError> {
        match self.path.join(file).exists() {
            true => Err(self.other_campaign(difference.into())),
            false => Ok(()),
        }
    }

    pub(crate) fn other_campaign(&self, difference: String) -> FolderError {
        let path = self.path.clone();
        FolderError::OtherCampaign { path, difference }
    }

    pub(crate) fn finding(&self, file_name: &str) -> PathBuf {
        self.path.join(FINDINGS).join(file_name)
    }

    /// Checks that the folder's report is the beginning of this shard of this plan.
    pub(crate) fn check_resumable(
        &self,
        earlier: &Report,
        plan: &Plan,
        shard: Shard,
    ) -> Result<(), FolderError> {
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
        difference.map_or(Ok(()), |difference| Err(self.other_campaign(difference)))
    }

    /// The report goes last, so that it never counts a finding whose file is missing.
    pub(crate) fn save(&self, report: &Report) -> Result<(), WriteError> {
        for found in &report.findings {
            let path = self.finding(&format!("{}.yaml", found.case.name));
            if !path.exists() {
                file::write(&path, |out| {
                    out.write_all(write_cases(std::slice::from_ref(&found.case)).as_bytes())
                })?;
            }
        }
        file::write(&self.path.join(REPORT), |out| {
            serde_json::to_writer_pretty(&mut *out, report)?;
            writeln!(out)
        })
    }
}

/// Reads the report in a campaign's folder, or a file of `fuzz --json`.
pub(crate) fn read_report(path: &Path) -> Result<Report, FolderError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    let path = if path.is_dir() {
        path.join(REPORT)
    } else {
        path.to_owned()
    };
    let refuse = |cause: &dyn std::fmt::Display| FolderError::BadReport {
        path: path.clone(),
        cause: cause.to_string(),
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
