//! Writing a file so that nothing is lost.

use std::{
    fmt::Display,
    fs::{self, File, Metadata},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use tempfile::NamedTempFile;

use super::{
    cleanup::{self, Tracked},
    source,
};

pub(crate) const BUFFER_BYTES: usize = 1 << 16;
/// As many as Linux follows.
const MAX_LINKS: usize = 40;

#[derive(Debug, thiserror::Error)]
#[error("cannot write {target}: {cause}")]
pub(crate) struct WriteError {
    target: String,
    cause: io::Error,
}

impl WriteError {
    /// A closed pipe ends the writing and is no failure.
    pub(crate) fn unless_closed(target: impl Display, written: io::Result<()>) -> Result<(), Self> {
        match written {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(Self {
                target: target.to_string(),
                cause,
            }),
            _ => Ok(()),
        }
    }
}

/// Replaces the file at `path` all at once, so that a failed write leaves the old one whole.
pub(crate) fn write(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), WriteError> {
    WriteError::unless_closed(path.display(), replace(path, write))
}

/// Refuses, before work that may take long, outputs that cannot be written or that would overwrite
/// each other or a file that has been read. The path `-` is standard output.
pub(crate) fn check_outputs<'a>(
    outputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), WriteError> {
    let mut taken = Vec::new();
    let mut check = |path: &Path| {
        let mut place = path.to_owned();
        if path != Path::new("-") {
            if source::was_read(path) {
                return Err(io::Error::other("it is the program, or another input"));
            } else if let Target::File(file) = Target::of(path)? {
                draft_of(&file, |path| File::create_new(path))?;
            }
            place = resolve(path)?;
        }
        if taken.contains(&place) {
            return Err(io::Error::other("it is another export too"));
        }
        taken.push(place);
        Ok(())
    };
    outputs
        .into_iter()
        .try_for_each(|path| WriteError::unless_closed(path.display(), check(path)))
}

/// What a path stands for. Only a plain file may be replaced.
enum Target {
    Stdout,
    Stderr,
    /// A device, a pipe, or a file that the shell has opened for this process.
    Stream,
    /// With every symbolic link followed, so that a link keeps pointing at the result.
    File(PathBuf),
}

impl Target {
    fn of(path: &Path) -> io::Result<Self> {
        let Ok(old) = fs::metadata(path) else {
            return resolve(path).map(Self::File);
        };
        if old.is_dir() {
            return Err(io::Error::other("it is a folder"));
        } else if let Some(stream) = standard_stream(&old) {
            return Ok(stream);
        } else if !old.is_file() || path.starts_with("/dev/fd") || path.starts_with("/proc") {
            return Ok(Self::Stream);
        } else if old.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        // Replacing asks only for the folder's permission, so ask for the file's too.
        File::options().write(true).open(path)?;
        resolve(path).map(Self::File)
    }
}

#[cfg(unix)]
fn standard_stream(file: &Metadata) -> Option<Target> {
    use std::os::{
        fd::{AsFd, BorrowedFd},
        unix::fs::MetadataExt,
    };
    let is_open_as = |stream: BorrowedFd<'_>| {
        let open = stream
            .try_clone_to_owned()
            .and_then(|fd| File::from(fd).metadata());
        open.is_ok_and(|open| (open.dev(), open.ino()) == (file.dev(), file.ino()))
    };
    if is_open_as(io::stdout().as_fd()) {
        return Some(Target::Stdout);
    }
    is_open_as(io::stderr().as_fd()).then_some(Target::Stderr)
}

#[cfg(not(unix))]
fn standard_stream(_: &Metadata) -> Option<Target> {
    None
}

/// The one name of a file, which need not exist.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        if let Ok(existing) = path.canonicalize() {
            return Ok(existing);
        }
        let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
        let is_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        let (Some(folder), Some(name), false) = (folder, path.file_name(), is_folder) else {
            return Err(io::Error::other("its folder does not exist"));
        };
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(folder.join(name)),
        }
    }
    Err(io::Error::other("its symbolic links form a circle"))
}

/// Lets `make` put a new file beside `path`, which can take its place.
fn draft_of<F>(
    path: &Path,
    make: impl FnMut(&Path) -> io::Result<F>,
) -> io::Result<(NamedTempFile<F>, Tracked)> {
    cleanup::temporary_file(|| {
        tempfile::Builder::new()
            .prefix(".qlmntal-")
            .make_in(path.parent().unwrap_or(path), make)
    })
}

/// A file beside `path` that has no name yet, so that nothing is left of it however the process ends,
/// and a way to give it one.
#[cfg(target_os = "linux")]
fn unnamed_beside(path: &Path) -> Option<(File, impl FnMut(&Path) -> io::Result<()> + use<>)> {
    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};
    use std::os::fd::AsRawFd;
    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let file = open(path.parent()?, flags, Mode::from(0o666)).ok()?;
    let handle = PathBuf::from(format!("/proc/self/fd/{}", file.as_raw_fd()));
    handle.exists().then_some((file.into(), move |name: &Path| {
        Ok(linkat(CWD, &handle, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }))
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let path = match Target::of(path)? {
        Target::Stdout => return buffered(io::stdout().lock(), write),
        Target::Stderr => return buffered(io::stderr().lock(), write),
        Target::Stream => return buffered(File::options().append(true).open(path)?, write),
        Target::File(path) => path,
    };
    let fill = |file: &File| {
        if let Ok(old) = fs::metadata(&path) {
            file.set_permissions(old.permissions())?;
        }
        buffered(file, write)?;
        file.sync_all()
    };
    #[cfg(target_os = "linux")]
    if let Some((file, give_name)) = unnamed_beside(&path) {
        fill(&file)?;
        let (draft, _tracked) = draft_of(&path, give_name)?;
        return Ok(draft.persist(path)?);
    }
    let (draft, _tracked) = draft_of(&path, |path| File::create_new(path))?;
    fill(draft.as_file())?;
    draft.persist(path)?;
    Ok(())
}

pub(crate) fn buffered(
    sink: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, sink);
    write(&mut out)?;
    out.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.txt");
        write(&path, |out| write!(out, "old")).unwrap();

        let failure = write(&path, |out| {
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

        write(&link, |out| write!(out, "new")).unwrap();

        assert_eq!(fs::read_to_string(&target).unwrap(), "new");
    }
}
