//! Results go to stdout or to a file, everything else to stderr.

use std::{
    env,
    fmt::Display,
    fs,
    io::{self, BufWriter, IsTerminal, Write},
    path::Path,
};

use miette::{Diagnostic, GraphicalReportHandler, GraphicalTheme};
use qlmntal_spec::Rule;
use serde::{Serialize, Serializer};

use crate::failure::Failure;

const BUFFER_BYTES: usize = 1 << 16;

/// Writes to stdout through a buffer. A closed pipe ends the writing and is no failure.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    match buffered(io::stdout().lock(), write) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::bad_input(
            format_args!("cannot write to standard output: {error}"),
        )),
        _ => Ok(()),
    }
}

/// Prints `value` as one line of JSON.
pub(crate) fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    print(|out| write_json(out, value))
}

/// Writes `value` as one line of JSON.
pub(crate) fn write_json(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// A JSON array whose items are made as they are written.
pub(crate) struct Streamed<F>(pub(crate) F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// Prints a line on stderr. Unlike `eprintln!`, it survives a closed stderr.
pub(crate) fn note(line: impl Display) {
    let _ = buffered(io::stderr().lock(), |out| writeln!(out, "{line}"));
}

/// Prints an error or a warning on stderr, with its source underlined.
pub(crate) fn diagnose(diagnostic: &dyn Diagnostic) {
    let no_color = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let theme = if no_color || !io::stderr().is_terminal() {
        GraphicalTheme::unicode_nocolor()
    } else {
        GraphicalTheme::unicode()
    };
    let mut text = String::new();
    let rendered = GraphicalReportHandler::new_themed(theme)
        .with_links(false)
        .with_wrap_lines(false)
        .render_report(&mut text, diagnostic);
    match rendered {
        Ok(()) => note(text.trim_end()),
        Err(_) => note(diagnostic),
    }
}

/// Replaces the file at `path` all at once, so that a failed write leaves the old one whole.
/// The path `-` is stdout.
pub(crate) fn write_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    if path == Path::new("-") {
        return print(write);
    }
    match replace(path, write) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::bad_input(
            format_args!("cannot write {}: {error}", path.display()),
        )),
        _ => Ok(()),
    }
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe must be written to, not replaced.
        return buffered(fs::File::create(path)?, write);
    }
    // Follow a symbolic link, so that it keeps pointing at the result.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().unwrap_or(Path::new(""));
    let file = tempfile::Builder::new()
        .prefix(".qlmntal-")
        .make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    buffered(file.as_file(), write)?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}

fn buffered(
    sink: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, sink);
    write(&mut out)?;
    out.flush()
}

/// `1 state`, `2 states`.
pub(crate) fn count<N: Display + PartialEq + From<u8>>(number: N, noun: &str) -> String {
    let plural = if number == N::from(1) { "" } else { "s" };
    format!("{number} {noun}{plural}")
}

/// The name of a rule, or `rule 3` if it has none.
pub(crate) fn rule_label(rules: &[Rule], index: usize) -> String {
    match rules.get(index).and_then(Rule::name) {
        Some(name) => name.replace(char::is_control, "\u{fffd}"),
        None => format!("rule {index}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.txt");
        write_file(&path, |out| write!(out, "old")).unwrap();

        let failure = write_file(&path, |out| {
            out.write_all(&[b'x'; 2 * BUFFER_BYTES])?;
            Err(io::Error::other("disk full"))
        });

        assert!(failure.unwrap_err().to_string().contains("disk full"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn a_symbolic_link_is_written_through() {
        let folder = tempfile::tempdir().unwrap();
        let (target, link) = (folder.path().join("target"), folder.path().join("link"));
        fs::write(&target, "old").unwrap();
        std::os::unix::fs::symlink(&target, &link).unwrap();

        write_file(&link, |out| write!(out, "new")).unwrap();

        assert_eq!(fs::read_to_string(&target).unwrap(), "new");
    }
}
