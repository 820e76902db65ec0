//! The values of a YAML text with their positions, from saphyr-parser.
//!
//! It reads YAML 1.2 strictly, and serde_yaml does not. Where it refuses a layout that serde_yaml
//! takes, it starts again on a copy with more spaces.

use std::{collections::HashSet, iter};

use itertools::Itertools;
use saphyr_parser::{Event, Marker, Parser};

use super::outline::{Builder, Kind, Refusal};

/// How many characters may be read again, so that repairs do not take quadratic time.
const MAX_REREAD: usize = 1 << 27;

/// Builds as much as saphyr-parser can read.
pub(super) fn build(text: &str) -> Result<Builder, Refusal> {
    let breaks = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    let text = text.replace("\r\n", "\n").replace(breaks, "\n");
    // serde_yaml allows a byte order mark anywhere, and skips one that starts a line.
    let text = text
        .replace("\n\u{feff}", "\n ")
        .replace('\u{feff}', "\u{fffd}");
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '-']).len();
    let padding = text.lines().map(indentation).max().unwrap_or(0) + 1;
    let mut text = text.chars().collect_vec();
    let mut padded_lines = HashSet::new();
    let (mut builder, mut events_read) = (Builder::default(), 0);
    for _ in 0..=MAX_REREAD / (text.len() + 1) {
        let position = |at: Marker| {
            let shift = padding * usize::from(padded_lines.contains(&at.line()));
            (at.line(), at.col().saturating_sub(shift) + 1)
        };
        let mut parser = Parser::new_from_iter(text.iter().copied()).skip(events_read);
        let error = loop {
            let (event, at) = match parser.next() {
                Some(Ok((event, span))) => (event, span.start),
                Some(Err(error)) => break error,
                None => return Ok(builder),
            };
            events_read += 1;
            let (kind, anchor) = match event {
                Event::Scalar(value, _, anchor, _) => (Kind::Scalar(value.into()), anchor),
                Event::Alias(_) => (Kind::Alias(name_after('*', &text, at)), 0),
                Event::SequenceStart(anchor, _) => (Kind::Sequence, anchor),
                Event::MappingStart(anchor, _) => (Kind::Mapping, anchor),
                Event::SequenceEnd | Event::MappingEnd => {
                    builder.close();
                    continue;
                }
                _ => continue,
            };
            let anchor = (anchor != 0).then(|| name_after('&', &text, at));
            builder.add(kind, anchor, position(at))?;
        };
        drop(parser);
        let (problem, at) = (error.info(), *error.marker());
        if problem.starts_with("comments must be separated") {
            text.insert(at.index(), ' ');
        } else if problem.starts_with("invalid indentation") {
            // The error in a quoted scalar is at its start, so its lines are tried in turn.
            let first = at.line() + usize::from(problem.ends_with("quoted scalar"));
            let last = if first == at.line() {
                first
            } else {
                usize::MAX
            };
            let ends = iter::zip(2.., text.iter().positions(|&own| own == '\n'));
            let mut ends = ends.filter(|(line, _)| (first..=last).contains(line));
            let Some((_, end)) = ends.find(|(line, _)| padded_lines.insert(*line)) else {
                break;
            };
            text.splice(end + 1..end + 1, iter::repeat_n(' ', padding));
        } else {
            if problem.ends_with("unknown anchor") {
                builder.add(Kind::Alias(name_after('*', &text, at)), None, position(at))?;
            }
            break;
        }
    }
    Ok(builder)
}

/// The name of an anchor or alias as serde_yaml reads it. The events have only a number for it.
fn name_after(sigil: char, text: &[char], at: Marker) -> String {
    let rest = text[at.index()..].iter().skip_while(|&&own| own != sigil);
    let is_in_name = |own: &&char| own.is_ascii_alphanumeric() || matches!(own, '-' | '_');
    rest.skip(1).take_while(is_in_name).collect()
}
