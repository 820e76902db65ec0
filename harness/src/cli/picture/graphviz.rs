//! Runs Graphviz.

use std::{
    fs::File,
    io::{self, Read, Seek, Write},
    process::{Child, Command, ExitStatus},
    thread,
    time::{Duration, Instant},
};

use itertools::Itertools;

use super::{Picture, PictureError};
use crate::io::cleanup;

/// The time of a layout is hard to tell from the size of the graph.
const TIME_LIMIT: Duration = Duration::from_secs(60);
/// Graphviz may repeat a complaint for every node.
const MAX_WARNINGS: usize = 10;

/// Lays out `dot` and returns the picture in one of Graphviz's formats, such as `svg`.
pub(crate) fn render(dot: &str, format: &str) -> Result<Picture, PictureError> {
    // Files, because a pipe would fill up while we wait.
    let (mut input, output, errors) = (
        tempfile::tempfile()?,
        tempfile::tempfile()?,
        tempfile::tempfile()?,
    );
    input.write_all(dot.as_bytes())?;
    input.rewind()?;
    let mut command = Command::new("dot");
    command
        .arg(format!("-T{format}"))
        .stdin(input)
        .stdout(output.try_clone()?)
        .stderr(errors.try_clone()?);
    let (child, _group) = cleanup::spawn(&mut command).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => PictureError::NoGraphviz,
        _ => error.into(),
    })?;
    let status = wait(child)?.ok_or(PictureError::TooSlow(TIME_LIMIT))?;
    let errors = contents(errors)?;
    let errors = String::from_utf8_lossy(&errors);
    let mut said = errors
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty());
    if !status.success() {
        let last_words = said.next_back().map(str::to_owned);
        return Err(PictureError::Failed(
            last_words.unwrap_or_else(|| status.to_string()),
        ));
    }
    let mut warnings = said
        .unique()
        .map(|line| format!("Graphviz says: {line}"))
        .collect_vec();
    if warnings.len() > MAX_WARNINGS {
        // What it says last is about the picture as a whole.
        let left_out = warnings.len() - MAX_WARNINGS;
        warnings.splice(
            ..left_out,
            [format!("Graphviz says {left_out} more, and then:")],
        );
    }
    Ok(Picture {
        bytes: contents(output)?,
        warnings,
    })
}

/// `None` if the time ran out.
fn wait(mut child: Child) -> io::Result<Option<ExitStatus>> {
    let start = Instant::now();
    while start.elapsed() < TIME_LIMIT {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(status));
        }
        thread::sleep(Duration::from_millis(10));
    }
    child.kill()?;
    child.wait()?;
    Ok(None)
}

fn contents(mut file: File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}
