use std::path::PathBuf;

use super::{
    failure::{Failure, Status},
    flags::ReportFlags,
    fuzz::print_report,
    interrupt, output,
};
use crate::testing::{
    campaign::{self, Folder, Tally, is_against_slim, read_report},
    slim,
};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  qlmntal merge night/* --out merged")]
pub(super) struct Args {
    /// The --out folder of each shard, or a file with the output of `fuzz --json`
    #[arg(required = true, value_name = "REPORT")]
    reports: Vec<PathBuf>,
    /// Keep the merged report and its findings in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    report: ReportFlags,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let (of_slim, others): (Vec<_>, Vec<_>) =
        args.reports.iter().partition(|path| is_against_slim(path));
    match (of_slim.first(), others.iter().find(|path| path.exists())) {
        (Some(one), Some(other)) => Err(Failure::bad_input(format_args!(
            "cannot merge {}, which is against SLIM, with {}",
            one.display(),
            other.display()
        ))),
        (Some(_), None) => merge::<slim::campaign::Report>(&args),
        (None, _) => merge::<campaign::Report>(&args),
    }
}

fn merge<R: Tally>(args: &Args) -> Result<Status, Failure> {
    let mut merged: R = read_report(&args.reports[0])?;
    for path in &args.reports[1..] {
        let cannot =
            |cause| Failure::bad_input(format_args!("cannot merge {}: {cause}", path.display()));
        merged.merge(read_report(path)?).map_err(cannot)?;
    }
    let shards = merged.shards();
    let expected = shards.first().map_or(0, |shard| shard.count() as usize);
    if shards.len() < expected {
        output::note(format_args!(
            "warning: this is only {} of the {expected} shards",
            shards.len()
        ));
    }
    if let Some(path) = &args.out {
        interrupt::end_tidily();
        let folder = Folder::open(path)?;
        // Only an earlier merge that this one covers may be replaced.
        if let Some(earlier) = folder.report::<R>()?
            && !(earlier.difference(&merged).is_none()
                && earlier.shards().len() > 1
                && earlier.shards().is_subset(&shards)
                && earlier.cases() <= merged.cases())
        {
            return Err(Failure::bad_input(format_args!(
                "{} holds a report that the merge would overwrite",
                path.display()
            ))
            .with_help("name a new folder"));
        }
        folder.save(&merged)?;
    }
    print_report(&merged, args.report)
}
