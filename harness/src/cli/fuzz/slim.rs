//! `qlmntal fuzz --against-slim`.

use std::{ops::ControlFlow, time::Instant};

use super::{Args, Progress, SAVE_EVERY, effort, note_early_end, print_program};
use crate::{
    cli::{
        failure::{Failure, Status},
        interrupt, output,
    },
    io::{file::WriteError, words::count},
    testing::{
        campaign::{Folder, Shard},
        slim::{
            Examiner, Size, Slim,
            campaign::{self, Report},
        },
    },
};

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    if let Some(index) = args.show {
        let (text, flags) = campaign::program(args.seed.unwrap_or(0), index);
        return print_program(&text, flags);
    }
    let slim = Slim::from_environment(args.timeout, &interrupt::REQUESTED)?;
    let examiner = Examiner::new(slim, Size::Generated);
    let folder = args.out.as_deref().map(Folder::open).transpose()?;
    let shard = args.shard.unwrap_or(Shard::WHOLE);
    let earlier = folder
        .as_ref()
        .map(|folder| Report::resume(folder, args.seed, shard));
    let mut report = match earlier.transpose()?.flatten() {
        Some(earlier) => {
            output::note(format_args!(
                "resuming after {}",
                count(earlier.cases, "case")
            ));
            earlier
        }
        None => Report::new(args.seed.unwrap_or(0), shard),
    };
    let save = |report: &Report| -> Result<(), WriteError> {
        folder.as_ref().map_or(Ok(()), |folder| report.save(folder))
    };
    save(&report)?;

    let effort = effort(args);
    let goal = effort.cases.map(|cases| shard.share_of(cases));
    let progress = Progress::new(report.cases, goal, effort.time);
    let (mut saved_at, mut saved) = (Instant::now(), Ok(()));
    let ended = report.extend(&examiner, &effort, |report| {
        progress.show(report.cases, report.findings.len());
        if saved_at.elapsed() >= SAVE_EVERY {
            (saved, saved_at) = (save(report), Instant::now());
        }
        match saved {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    });
    progress.bar.finish_and_clear();
    ended.map_err(|cause| {
        Failure::limit(format_args!("cannot start {} jobs: {cause}", effort.jobs))
    })?;
    // The result is printed even if the folder can no longer take it.
    match args.report.json.json {
        true => output::print_json(&report)?,
        false => output::print(|out| write!(out, "{report}"))?,
    }
    saved.and_then(|()| save(&report))?;

    let status = if !report.findings.is_empty() {
        Status::Negative
    } else if report.is_mostly_inconclusive() {
        output::note("no verdict: too few of the cases were compared and agreed");
        Status::Limit
    } else {
        Status::Success
    };
    Ok(match interrupt::is_requested() {
        true => status.and(note_early_end(folder.is_some())),
        false => status,
    })
}
