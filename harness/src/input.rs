//! Reading the files named on the command line.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use crate::failure::Failure;

const MAX_FILE_MIB: u64 = 256;

/// The text of a file, and the name that messages give it.
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
}

/// Reads a text file. The path `-` is stdin.
pub(crate) fn read(path: &Path) -> Result<Source, Failure> {
    let (name, bytes) = if path == Path::new("-") {
        ("<stdin>".to_owned(), read_bounded(io::stdin().lock()))
    } else {
        let bytes = File::open(path).and_then(read_bounded);
        (path.display().to_string(), bytes)
    };
    let bytes =
        bytes.map_err(|error| Failure::bad_input(format!("cannot read {name}: {error}")))?;
    decode(name, &bytes)
}

/// Decodes the bytes of a file.
pub(crate) fn decode(name: String, bytes: &[u8]) -> Result<Source, Failure> {
    let text = str::from_utf8(bytes)
        .map_err(|error| Failure::bad_input(format!("{name}: {error}")))?
        .to_owned();
    Ok(Source { name, text })
}

fn read_bounded(reader: impl Read) -> io::Result<Vec<u8>> {
    let limit = MAX_FILE_MIB << 20;
    let mut reader = reader.take(limit);
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes)?;
    if bytes.len() as u64 == limit && reader.into_inner().read(&mut [0])? > 0 {
        let message = format!("it is larger than the file size limit of {MAX_FILE_MIB} MiB");
        return Err(io::Error::other(message));
    }
    Ok(bytes)
}
