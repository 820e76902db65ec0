//! What the runner, a folder and `merge` need of a report, whoever it is against.

use std::{collections::BTreeSet, fmt::Display, time::Duration};

use serde::{Serialize, de::DeserializeOwned};

use super::Shard;

pub(super) const REPORT: &str = "report.json";
pub(crate) const SLIM_REPORT: &str = "slim.json";

/// What a report says.
pub(crate) enum Standing {
    Passed,
    Failed,
    /// Too little was decided for the absence of findings to mean anything, for this reason.
    NoVerdict(String),
}

pub(crate) trait Tally: Serialize + DeserializeOwned + Display {
    /// Its name in a folder.
    const FILE: &str;
    const VERSION: u32;
    /// That of the file of a finding.
    const EXTENSION: &str;

    fn cases(&self) -> u64;

    fn findings(&self) -> usize;

    /// The name of each finding, and the text of its file.
    fn files(&self) -> Vec<(String, String)>;

    /// Those that were counted. Each has done its first cases, without a gap.
    fn shards(&self) -> BTreeSet<Shard>;

    fn standing(&self) -> Standing;

    /// The first setting in which another report differs, in words.
    fn difference(&self, here: &Self) -> Option<String>;

    /// Adds the counts and findings of other shards.
    fn absorb(&mut self, other: Self);

    fn add_time(&mut self, _: Duration) {}

    /// Adds the report of other shards of the same campaign, or says why it is not one.
    fn merge(&mut self, other: Self) -> Result<(), String> {
        if let Some(difference) = other.difference(self) {
            return Err(format!("it is of another campaign: {difference}"));
        }
        for (own, theirs) in itertools::iproduct!(&self.shards(), &other.shards()) {
            if own.count() != theirs.count() || own == theirs {
                return Err(format!(
                    "its shard {theirs} overlaps shard {own}, so cases would count twice"
                ));
            }
        }
        self.absorb(other);
        Ok(())
    }
}
