//! One pass over the bytes before the grammar runs. It enforces the limits that keep pest's
//! recursion and memory bounded, and reports unmatched brackets and quotes where they start.

use std::borrow::Cow;

use super::{characters, grammar::Dialect, habits, reader::MAX_WARNINGS, slips};
use crate::{
    fault::{Fault, Span},
    limits::{MAX_FILE_BYTES, MAX_ITEM_TOKENS, MAX_NESTING, MAX_TOKENS},
};

/// What the grammar cannot find out for itself.
#[derive(Default)]
pub(super) struct Survey {
    /// How deep the brackets nest.
    pub depth: usize,
    /// The comments that look like `#define N 3`.
    pub directives: Vec<Span>,
    /// The commas between the tests of each guard.
    guard_commas: Vec<usize>,
}

impl Survey {
    /// The text for the grammar, with the same offsets. Only the `|` after it shows that `X<1,2>Y`
    /// is two tests and no quantifier, so a guard's commas become a character that no bound can hold.
    pub fn unambiguous<'t>(&self, text: &'t str) -> Cow<'t, str> {
        let mut text = Cow::from(text);
        for &comma in &self.guard_commas {
            text.to_mut().replace_range(comma..=comma, "\u{1}");
        }
        text
    }
}

/// Checks `text`.
pub(super) fn scan(text: &str, dialect: Dialect) -> Result<Survey, Fault> {
    check_size(text.len())?;
    let mut long_string = None;
    scan_tokens(text, dialect, &mut long_string).map_err(|fault| {
        // A string that lacks its end runs on to the next one, and the trouble shows only later.
        let is_unpaired = matches!(fault.0.code, "unclosed-quote" | "unopened-bracket");
        match long_string.filter(|_| is_unpaired) {
            Some(start) => unclosed_quote(text, start),
            None => fault,
        }
    })
}

/// `long_string` is set to the start of the first string that holds a line end.
fn scan_tokens(
    text: &str,
    dialect: Dialect,
    long_string: &mut Option<usize>,
) -> Result<Survey, Fault> {
    let bytes = text.as_bytes();
    let mut survey = Survey::default();
    // For the last `:-` in each open bracket: the depth, and the commas since.
    let mut necks: Vec<(usize, Vec<usize>)> = Vec::new();
    let mut open = Vec::new();
    let (mut tokens, mut item_start) = (0, 0);
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        let start = at;
        at += 1;
        match byte {
            b' ' | b'\t'..=b'\r' => continue,
            // One more cell of a list.
            b',' if open.last().is_some_and(|&bracket| bytes[bracket] == b'[') => {}
            b',' | b'.' => {
                // A period that is part of a number or an operator does not end an item.
                let ends_item = byte == b',' || (start > 0 && ends_statement(bytes, start));
                if open.is_empty() && ends_item {
                    item_start = tokens;
                }
                if let Some((depth, commas)) = necks.last_mut()
                    && *depth == open.len()
                    && byte == b','
                {
                    commas.push(start);
                }
                continue;
            }
            b')' | b']' | b'}' => {
                necks.pop_if(|neck| neck.0 == open.len());
                close(text, open.pop(), start)?;
                continue;
            }
            b':' if bytes.get(at) == Some(&b'-') => {
                necks.pop_if(|neck| neck.0 == open.len());
                necks.push((open.len(), Vec::new()));
            }
            b'|' => {
                let guard = necks.pop_if(|neck| neck.0 == open.len());
                survey
                    .guard_commas
                    .extend(guard.into_iter().flat_map(|guard| guard.1));
            }
            b'[' if bytes.get(at) == Some(&b':') => return Err(slips::inline_code(start)),
            b'(' | b'[' | b'{' => {
                open.push(start);
                survey.depth = survey.depth.max(open.len());
            }
            b'\'' | b'"' => {
                at = quote_end(text, start)?;
                if long_string.is_none() && text[start..at].contains(['\n', '\r']) {
                    *long_string = Some(start);
                }
            }
            _ if is_word(byte) => at = word_end(bytes, at, dialect),
            _ if !byte.is_ascii_graphic() => {
                at = Span::character(text, start).end();
                match &text[start..at] {
                    "∞" => {}
                    "γ" if dialect == Dialect::Trace => at = word_end(bytes, at, dialect),
                    other if other.starts_with(characters::is_space) => continue,
                    _ => return Err(characters::stray(text, start)),
                }
            }
            _ => {
                if let Some(end) = comment_end(text, start)? {
                    let comment = Span::new(start, end);
                    if survey.directives.len() < MAX_WARNINGS && habits::is_directive(text, comment)
                    {
                        survey.directives.push(comment);
                    }
                    at = end;
                    continue;
                }
            }
        }
        tokens += 1;
        check_counts(
            Span::new(start, at),
            open.len(),
            tokens,
            tokens - item_start,
        )?;
    }
    if dialect == Dialect::Property {
        let guard = necks.pop().into_iter();
        survey.guard_commas.extend(guard.flat_map(|guard| guard.1));
    }
    match open.pop() {
        Some(start) => Err(unclosed(text, start)),
        None => Ok(survey),
    }
}

fn ends_statement(bytes: &[u8], period: usize) -> bool {
    let digit_follows = bytes.get(period + 1).is_some_and(u8::is_ascii_digit);
    !digit_follows && !b"+-*/<>=".contains(&bytes[period - 1])
}

pub(crate) fn check_size(bytes: usize) -> Result<(), Fault> {
    if bytes <= MAX_FILE_BYTES {
        return Ok(());
    }
    let message = format!(
        "the file is larger than the limit of {} MiB",
        MAX_FILE_BYTES >> 20
    );
    Err(Fault::new("file-too-large", Span::default(), message))
}

fn check_counts(span: Span, depth: usize, tokens: usize, item_tokens: usize) -> Result<(), Fault> {
    if depth > MAX_NESTING {
        let message = format!("brackets nest deeper than the limit of {MAX_NESTING}");
        let hint = "a deep term can be cut at a link: f(g(a)) is f(X), X=g(a)";
        return Err(Fault::new("nesting-too-deep", span, message).hint(hint));
    }
    let (what, limit) = match () {
        () if tokens > MAX_TOKENS => ("the file", MAX_TOKENS),
        () if item_tokens > MAX_ITEM_TOKENS => ("one term or membrane", MAX_ITEM_TOKENS),
        () => return Ok(()),
    };
    let message = format!("{what} has more than the limit of {limit} names, links and brackets");
    Err(Fault::new("file-too-large", span, message))
}

pub(crate) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn word_end(bytes: &[u8], from: usize, dialect: Dialect) -> usize {
    let continues = |&&byte: &&u8| is_word(byte) || (byte == b'\'' && dialect == Dialect::Trace);
    from + bytes[from..].iter().take_while(continues).count()
}

/// The end of the comment that starts at `start`, if one does.
fn comment_end(text: &str, start: usize) -> Result<Option<usize>, Fault> {
    let rest = &text[start..];
    if rest.starts_with(['%', '#']) || rest.starts_with("//") {
        return Ok(Some(start + rest.find(['\n', '\r']).unwrap_or(rest.len())));
    }
    let Some(comment) = rest.strip_prefix("/*") else {
        return Ok(None);
    };
    let length = comment.find("*/").ok_or_else(|| {
        let span = Span::new(start, start + 2);
        Fault::new("unclosed-comment", span, "this comment is never closed").hint("end it with */")
    })?;
    Ok(Some(start + length + "/**/".len()))
}

fn quote_end(text: &str, start: usize) -> Result<usize, Fault> {
    let bytes = text.as_bytes();
    let quote = bytes[start];
    let mut at = start + 1;
    while let Some(&byte) = bytes.get(at) {
        at += match byte {
            b'\n' | b'\r' if quote == b'\'' => break,
            b'\\' if quote == b'"' => 2,
            _ if byte == quote => return Ok(at + 1),
            _ => 1,
        };
    }
    Err(unclosed_quote(text, start))
}

fn unclosed_quote(text: &str, start: usize) -> Fault {
    let line = text[start..].split(['\n', '\r']).next().unwrap_or_default();
    if let Some(curly) = line.find(['‘', '’', '“', '”']) {
        return characters::stray(text, start + curly);
    }
    let hint = match line.starts_with('"') {
        true => "add the closing quote; inside a string, write a quote as \\\"",
        false => "close it on the same line; inside a quoted name, write a quote as ''",
    };
    let span = Span::new(start, start + line.len());
    Fault::new("unclosed-quote", span, "this quote is never closed").hint(hint)
}

fn closer(text: &str, opening: usize) -> char {
    match text.as_bytes()[opening] {
        b'(' => ')',
        b'[' => ']',
        _ => '}',
    }
}

fn close(text: &str, opening: Option<usize>, at: usize) -> Result<(), Fault> {
    let span = Span::new(at, at + 1);
    let found = &text[span.range()];
    match opening {
        Some(opening) if found.starts_with(closer(text, opening)) => Ok(()),
        Some(opening) => {
            Err(unclosed(text, opening).related(span, "a different bracket closes first"))
        }
        None => Err(Fault::new(
            "unopened-bracket",
            span,
            format!("this `{found}` closes nothing"),
        )
        .hint("remove it, or add the opening bracket")),
    }
}

fn unclosed(text: &str, opening: usize) -> Fault {
    let span = Span::new(opening, opening + 1);
    Fault::new(
        "unclosed-bracket",
        span,
        format!("this `{}` is never closed", &text[span.range()]),
    )
    .hint(format!("add the missing `{}`", closer(text, opening)))
}

/// The first character outside comments that is neither ASCII nor a space.
pub(crate) fn first_non_ascii_in_code(text: &str) -> Option<Span> {
    let mut quote_ends = 0;
    let mut at = 0;
    while let Some(character) = text[at..].chars().next() {
        let quoted = at < quote_ends;
        if !character.is_ascii() && (quoted || !characters::is_space(character)) {
            return Some(Span::character(text, at));
        }
        let mut next = at + character.len_utf8();
        if !quoted && matches!(character, '\'' | '"') {
            quote_ends = quote_end(text, at).unwrap_or_else(|fault| fault.0.span.end());
        } else if !quoted {
            next = comment_end(text, at).ok()?.unwrap_or(next);
        }
        at = next;
    }
    None
}
