//! The folder of `--out`: a report, and a file for each finding under `findings/`.

use std::{
    fs::{self, File, TryLockError},
    io,
    path::{Path, PathBuf},
};

use serde::Deserialize;

use super::{
    Tally,
    tally::{REPORT, SLIM_REPORT},
};
use crate::io::file::{self, WriteError};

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

    pub(crate) fn report<R: Tally>(&self) -> Result<Option<R>, FolderError> {
        for (file, kind) in [(REPORT, "not one"), (SLIM_REPORT, "one")] {
            if file != R::FILE && self.path.join(file).exists() {
                return Err(self.other_campaign(format!("it is {kind} against SLIM")));
            }
        }
        let has_one = self.path.join(R::FILE).exists();
        has_one.then(|| read_report(&self.path)).transpose()
    }

    fn other_campaign(&self, difference: String) -> FolderError {
        let path = self.path.clone();
        FolderError::OtherCampaign { path, difference }
    }

    /// Checks that the folder's report is the beginning of the campaign that `fresh` would start.
    pub(crate) fn check_resumable<R: Tally>(
        &self,
        earlier: &R,
        fresh: &R,
    ) -> Result<(), FolderError> {
        let [there, here] = [earlier, fresh].map(|own| itertools::join(own.shards(), " and "));
        let difference = (earlier.difference(fresh)).or_else(|| {
            (there != here).then(|| format!("it has shard {there} and this is {here}"))
        });
        difference.map_or(Ok(()), |difference| Err(self.other_campaign(difference)))
    }

    /// The report goes last, so that it never counts a finding whose file is missing.
    pub(crate) fn save<R: Tally>(&self, report: &R) -> Result<(), WriteError> {
        for (name, text) in report.files() {
            let path = self
                .path
                .join(FINDINGS)
                .join(format!("{name}.{}", R::EXTENSION));
            if !path.exists() {
                file::write(&path, |out| out.write_all(text.as_bytes()))?;
            }
        }
        file::write(&self.path.join(R::FILE), |out| {
            serde_json::to_writer_pretty(&mut *out, report)?;
            writeln!(out)
        })
    }
}

/// Whether a folder, or a file of `fuzz --json`, has a campaign against SLIM.
pub(crate) fn is_against_slim(path: &Path) -> bool {
    let json = || serde_json::from_slice::<serde_json::Value>(&fs::read(path).ok()?).ok();
    path.join(SLIM_REPORT).exists() || json().is_some_and(|report| report.get("agreed").is_some())
}

/// Reads the report in a campaign's folder, or a file of `fuzz --json`.
pub(crate) fn read_report<R: Tally>(path: &Path) -> Result<R, FolderError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    let path = if path.is_dir() {
        path.join(R::FILE)
    } else {
        path.to_owned()
    };
    let refuse = |cause: &dyn std::fmt::Display| FolderError::BadReport {
        path: path.clone(),
        cause: cause.to_string(),
    };
    let bytes = fs::read(&path).map_err(|error| refuse(&error))?;
    let Versioned { version } = serde_json::from_slice(&bytes).map_err(|error| refuse(&error))?;
    if version != R::VERSION {
        return Err(refuse(&format_args!(
            "unknown format version {version}; this release reads version {}",
            R::VERSION
        )));
    }
    let report: R = serde_json::from_slice(&bytes).map_err(|error| refuse(&error))?;
    // A finding's name becomes the name of a file.
    let is_plain = |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    match report.files().iter().find(|(name, _)| !is_plain(name)) {
        Some((name, _)) => Err(refuse(&format_args!(
            "{name:?} is not the name of a finding"
        ))),
        None => Ok(report),
    }
}
