//! Reading a text file in any encoding that programs come in.

use std::{
    collections::BTreeSet,
    fs::{self, File},
    io::{self, Read},
    path::Path,
    sync::Mutex,
};

use qlmntal_spec::{Diagnostic, limits::MAX_FILE_BYTES};

use super::lock;

/// The plain files that have been read, which no output may replace.
static READ: Mutex<BTreeSet<Identity>> = Mutex::new(BTreeSet::new());

/// What all names of one file share.
#[cfg(unix)]
type Identity = (u64, u64);
#[cfg(not(unix))]
type Identity = std::path::PathBuf;

/// The text of a file, and the name that messages give it.
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
    /// About its encoding.
    pub(crate) warnings: Vec<Diagnostic>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum SourceError {
    #[error("cannot read {name}: {cause}")]
    Unreadable { name: String, cause: io::Error },
    #[error(transparent)]
    Undecodable(#[from] Diagnostic),
}

impl Source {
    /// The path `-` is stdin.
    pub(crate) fn read(path: &Path) -> Result<Self, SourceError> {
        let (name, bytes) = read_bytes(path)?;
        Self::decode(name, &bytes)
    }

    pub(crate) fn decode(name: String, bytes: &[u8]) -> Result<Self, SourceError> {
        let decoded = qlmntal_spec::decode(&name, bytes)?;
        Ok(Self {
            name,
            text: decoded.text,
            warnings: decoded.warnings,
        })
    }
}

/// Reads a file without decoding it, and gives its name for messages. The path `-` is stdin.
pub(crate) fn read_bytes(path: &Path) -> Result<(String, Vec<u8>), SourceError> {
    let is_stdin = path == Path::new("-");
    let file = identity(if is_stdin {
        Path::new("/dev/stdin")
    } else {
        path
    });
    lock(&READ).extend(file);
    let (name, bytes) = if is_stdin {
        ("<stdin>".to_owned(), read_bounded(io::stdin().lock(), 0))
    } else {
        let read = |file: File| read_bounded(&file, file.metadata()?.len());
        (path.display().to_string(), File::open(path).and_then(read))
    };
    match bytes {
        Ok(bytes) => Ok((name, bytes)),
        Err(cause) => Err(SourceError::Unreadable { name, cause }),
    }
}

pub(crate) fn was_read(path: &Path) -> bool {
    identity(path).is_some_and(|file| lock(&READ).contains(&file))
}

/// `None` for all but a plain file.
fn identity(path: &Path) -> Option<Identity> {
    let file = fs::metadata(path).ok().filter(fs::Metadata::is_file);
    #[cfg(unix)]
    return file.map(|file| {
        use std::os::unix::fs::MetadataExt;
        (file.dev(), file.ino())
    });
    #[cfg(not(unix))]
    return file.and_then(|_| path.canonicalize().ok());
}

/// Stops one byte past the limit, which is enough for `decode` to refuse the file.
fn read_bounded(reader: impl Read, expected: u64) -> io::Result<Vec<u8>> {
    let most = MAX_FILE_BYTES as u64 + 1;
    let mut bytes = Vec::with_capacity(expected.min(most) as usize);
    reader.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}
