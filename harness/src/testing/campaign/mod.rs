//! Campaigns: their runner, their folders, and the cases and report of one against the reference.

mod case;
mod detail;
mod finding;
mod folder;
mod jobs;
mod pairs;
mod plan;
mod report;
mod runner;
mod summary;
mod tally;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod wrong;

pub(crate) use self::{
    case::{Attempt, Cases},
    folder::{Folder, FolderError, is_against_slim, read_report},
    plan::{Plan, Shard},
    report::Report,
    runner::{Campaign, CampaignError, Effort, End, MOST_HANGS, run},
    tally::{SLIM_REPORT, Standing, Tally},
};
