//! Which names need quotes, and how to quote them.

use std::fmt::{self, Formatter, Write};

use crate::{
    number::{Number, is_digits},
    parse::is_word,
};

pub(super) fn is_identifier(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(is_word)
}

pub(super) fn is_plain(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_lowercase()) && is_identifier(name)
}

/// Whether the grammar reads `name`, without quotes, as one numeral.
pub(super) fn is_number(name: &str) -> bool {
    let unsigned = name.strip_prefix('-').unwrap_or(name);
    is_digits(unsigned)
        || unsigned.starts_with(|first: char| first.is_ascii_digit()) && Number::of(name).is_some()
}

pub(super) fn is_string(name: &str) -> bool {
    name.len() >= 2 && name.starts_with('"') && name.ends_with('"')
}

/// Whether `name` is like `p^id`, `γ^ct^id` or `p'^id`.
pub(super) fn is_id_atom(name: &str) -> bool {
    let Some(context) = name.strip_suffix("^id") else {
        return false;
    };
    let stem = context.trim_end_matches("^ct");
    let stem = stem
        .strip_prefix('γ')
        .map_or(stem.into(), |rest| format!("g{rest}"));
    !stem.starts_with('\'') && is_identifier(&stem.replace('\'', ""))
}

/// Like [`write()`]. Only a unary atom reads back as a string, or one that holds a line end.
pub(super) fn write_atom(
    f: &mut Formatter<'_>,
    name: &str,
    arity: usize,
    bare: bool,
) -> fmt::Result {
    match bare || arity == 1 || name.contains(['\n', '\r']) {
        true => write(f, name, bare),
        false => write_quoted(f, name),
    }
}

fn write_quoted(f: &mut Formatter<'_>, name: &str) -> fmt::Result {
    write!(f, "'{}'", name.replace('\'', "''"))
}

/// Writes `name` as it is if it is `bare`, and otherwise in quotes.
pub(super) fn write(f: &mut Formatter<'_>, name: &str, bare: bool) -> fmt::Result {
    if bare {
        return f.write_str(name);
    }
    if !is_string(name) {
        return write_quoted(f, name);
    }
    f.write_char('"')?;
    for character in name[1..name.len() - 1].chars() {
        match character {
            '"' | '\\' => write!(f, "\\{character}"),
            '\n' => f.write_str("\\n"),
            '\r' => f.write_str("\\r"),
            '\t' => f.write_str("\\t"),
            '\x0C' => f.write_str("\\f"),
            _ => f.write_char(character),
        }?;
    }
    f.write_char('"')
}
