//! Reading the files named on the command line.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use qlmntal_spec::{Diagnostic, Program, Reading, limits::MAX_FILE_BYTES};

use crate::{failure::Failure, output};

const MAX_WARNINGS_SHOWN: usize = 20;

/// The text of a file, and the name that messages give it.
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
}

/// Reads a file without decoding it, and gives its name for messages. The path `-` is stdin.
pub(crate) fn read_bytes(path: &Path) -> Result<(String, Vec<u8>), Failure> {
    let (name, bytes) = if path == Path::new("-") {
        ("<stdin>".to_owned(), read_bounded(io::stdin().lock(), 0))
    } else {
        let read = |file: File| read_bounded(&file, file.metadata()?.len());
        (path.display().to_string(), File::open(path).and_then(read))
    };
    match bytes {
        Ok(bytes) => Ok((name, bytes)),
        Err(error) => Err(Failure::bad_input(format!("cannot read {name}: {error}"))),
    }
}

/// Stops one byte past the limit, which is enough for `decode` to refuse the file.
fn read_bounded(reader: impl Read, expected: u64) -> io::Result<Vec<u8>> {
    let most = MAX_FILE_BYTES as u64 + 1;
    let mut bytes = Vec::with_capacity(expected.min(most) as usize);
    reader.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reads a text file in any encoding that programs come in, and prints its warnings.
pub(crate) fn read(path: &Path) -> Result<Source, Failure> {
    let (name, bytes) = read_bytes(path)?;
    decode(name, &bytes)
}

/// Decodes the bytes of a file, and prints its warnings.
pub(crate) fn decode(name: String, bytes: &[u8]) -> Result<Source, Failure> {
    let decoded = qlmntal_spec::decode(&name, bytes).map_err(Failure::diagnostic)?;
    warn(&decoded.warnings);
    if decoded.text.trim().is_empty() {
        // It is a valid program, but more often what a failed command left behind.
        output::note(format_args!("warning: {name} is empty"));
    }
    Ok(Source {
        name,
        text: decoded.text,
    })
}

/// Reads a program and prints the warnings that matter under `reading`.
pub(crate) fn read_program(path: &Path, reading: Reading) -> Result<Program, Failure> {
    let source = read(path)?;
    let mut parsed = qlmntal_spec::parse(&source.name, &source.text)?;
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
        let more = output::count(rest.len(), "more warning");
        output::note(format_args!(
            "{more}; `qlmntal check --json` lists them all"
        ));
    }
}
