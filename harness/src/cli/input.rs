//! Reading the files named on the command line.

use std::path::Path;

use qlmntal_spec::{Diagnostic, Program, Reading};

use super::{failure::Failure, language::LanguageFlags, output, warning::Entry};
use crate::io::{source::Source, words::count};

pub(super) const MAX_WARNINGS_SHOWN: usize = 20;

/// Reads a text file, and prints its warnings.
pub(crate) fn read(path: &Path) -> Result<Source, Failure> {
    let source = Source::read(path)?;
    warn_about(&source);
    Ok(source)
}

pub(crate) fn warn_about(source: &Source) {
    warn(&source.warnings);
    if source.text.trim().is_empty() {
        // It is a valid program, but more often what a failed command left behind.
        Entry::new("empty-file", format_args!("{} is empty", source.name)).warn();
    }
}

/// Reads a program and prints the warnings that matter under `reading`.
pub(super) fn read_program(
    path: &Path,
    language: &LanguageFlags,
    reading: Reading,
) -> Result<Program, Failure> {
    program_in(&read(path)?, language, reading)
}

/// Parses a file that has been read, and prints the warnings that matter under `reading`.
pub(super) fn program_in(
    source: &Source,
    language: &LanguageFlags,
    reading: Reading,
) -> Result<Program, Failure> {
    let mut parsed = language.parse(&source.name, &source.text)?;
    parsed.warnings.retain(|warning| matters(warning, reading));
    warn(&parsed.warnings);
    Ok(parsed.program)
}

/// The warning that recommends the repaired reading is of no use to someone who chose it.
pub(crate) fn matters(warning: &Diagnostic, reading: Reading) -> bool {
    reading != Reading::Repaired || warning.code() != "depends-on-reading"
}

pub(crate) fn warn(warnings: &[Diagnostic]) {
    let (shown, rest) = warnings.split_at(warnings.len().min(MAX_WARNINGS_SHOWN));
    for warning in shown {
        output::diagnose(warning);
    }
    if !rest.is_empty() {
        let more = count(rest.len(), "more warning");
        output::note(format_args!(
            "{more}; `qlmntal check --json` lists them all"
        ));
    }
}
