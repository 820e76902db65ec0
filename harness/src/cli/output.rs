//! Results go to stdout or to a file, everything else to stderr.

use std::{
    env,
    fmt::Display,
    io::{self, IsTerminal, Write},
    path::Path,
};

use miette::{Diagnostic, GraphicalReportHandler, GraphicalTheme, Severity};
use serde::Serialize;

use super::{
    picture::Picture,
    warning::{self, Entry},
};
use crate::io::{
    file::{self, WriteError, buffered},
    json::write_json,
};

/// Writes to stdout through a buffer. A closed pipe ends the writing and is no failure.
pub(crate) fn print(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), WriteError> {
    WriteError::unless_closed("to standard output", buffered(io::stdout().lock(), write))
}

/// As [`print()`], but on stderr if one of these exports has stdout to itself.
pub(crate) fn print_beside<'a>(
    exports: impl IntoIterator<Item = &'a Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), WriteError> {
    if exports.into_iter().all(|path| path != Path::new("-")) {
        return print(write);
    }
    // A closed stderr is no reason to fail.
    let _ = buffered(io::stderr().lock(), write);
    Ok(())
}

/// Prints `value` as one line of JSON.
pub(crate) fn print_json(value: &impl Serialize) -> Result<(), WriteError> {
    print(|out| write_json(out, value))
}

/// Prints a line on stderr. Unlike `eprintln!`, it survives a closed stderr.
pub(crate) fn note(line: impl Display) {
    let _ = buffered(io::stderr().lock(), |out| writeln!(out, "{line}"));
}

/// Prints an error or a warning on stderr, with its source underlined.
pub(crate) fn diagnose(diagnostic: &dyn Diagnostic) {
    if diagnostic.severity() == Some(Severity::Warning) {
        warning::keep(Entry::of(diagnostic));
    }
    let no_color = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    note(rendered(
        diagnostic,
        !no_color && io::stderr().is_terminal(),
    ));
}

pub(crate) fn rendered(diagnostic: &dyn Diagnostic, in_color: bool) -> String {
    let theme = match in_color {
        true => GraphicalTheme::unicode(),
        false => GraphicalTheme::unicode_nocolor(),
    };
    let mut text = String::new();
    let rendered = GraphicalReportHandler::new_themed(theme)
        .with_links(false)
        .with_wrap_lines(false)
        .render_report(&mut text, diagnostic);
    match rendered {
        Ok(()) => text.trim_end().to_owned(),
        Err(_) => diagnostic.to_string(),
    }
}

/// Writes a file that a flag names. The path `-` is stdout.
pub(crate) fn write_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), WriteError> {
    if path == Path::new("-") {
        return print(write);
    }
    file::write(path, write)
}

/// Writes a picture, and passes on the warnings about it.
pub(crate) fn write_picture(path: &Path, picture: &Picture) -> Result<(), WriteError> {
    for warning in &picture.warnings {
        note(format_args!("warning: {warning}"));
    }
    write_file(path, |out| out.write_all(&picture.bytes))
}
