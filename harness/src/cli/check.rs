//! `qlmntal check`.

use std::path::{Path, PathBuf};

use qlmntal_spec::Reading;
use serde::Serialize;

use super::{
    failure::{Failure, Status},
    flags::{JsonFlag, ReadingFlag},
    input,
    language::LanguageFlags,
    output,
    warning::Entry,
};
use crate::io::source;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  qlmntal check corpus/examples/*.lmn")]
pub(super) struct Args {
    /// The programs to check
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    language: LanguageFlags,
    #[command(flatten)]
    reading: ReadingFlag,
    #[command(flatten)]
    json: JsonFlag,
}

#[derive(Default, Serialize)]
struct Report {
    errors: Vec<Entry>,
    warnings: Vec<Entry>,
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let reading = args.reading.get();
    if !args.json.json {
        let check = |path: &PathBuf| {
            input::read_program(path, &args.language, reading)
                .map_or_else(Failure::report, |_| Status::Success)
        };
        return Ok(args
            .files
            .iter()
            .map(check)
            .fold(Status::Success, Status::and));
    }
    let mut report = Report::default();
    for path in &args.files {
        if let Err(errors) = collect_warnings(path, &args.language, reading, &mut report.warnings) {
            report.errors.extend(errors);
        }
    }
    output::print_json(&report)?;
    Ok(if report.errors.is_empty() {
        Status::Success
    } else {
        Status::BadInput
    })
}

fn collect_warnings(
    path: &Path,
    language: &LanguageFlags,
    reading: Reading,
    warnings: &mut Vec<Entry>,
) -> Result<(), Vec<Entry>> {
    let (name, bytes) = source::read_bytes(path).map_err(|failure| {
        let mut entry = Entry::new("unreadable-file", failure);
        entry.file = Some(path.display().to_string());
        vec![entry]
    })?;
    let decoded = qlmntal_spec::decode(&name, &bytes).map_err(|error| vec![Entry::of(&error)])?;
    warnings.extend(decoded.warnings.iter().map(|own| Entry::of(own)));
    let parsed = language
        .parse(&name, &decoded.text)
        .map_err(|errors| errors.iter().map(|own| Entry::of(own)).collect::<Vec<_>>())?;
    let relevant = parsed
        .warnings
        .iter()
        .filter(|warning| input::matters(warning, reading));
    warnings.extend(relevant.map(|own| Entry::of(own)));
    Ok(())
}
