//! Characters that have no place outside quotes and comments, and what was probably meant.

use crate::fault::{Fault, Span};

/// What an input method or a PDF puts in place of ASCII: the character, its name, and the ASCII.
const LOOKALIKES: &[(char, &str, &str)] = &[
    ('（', "full-width left parenthesis", "("),
    ('）', "full-width right parenthesis", ")"),
    ('｛', "full-width left brace", "{"),
    ('｝', "full-width right brace", "}"),
    ('［', "full-width left square bracket", "["),
    ('］', "full-width right square bracket", "]"),
    ('，', "full-width comma", ","),
    ('．', "full-width full stop", "."),
    ('：', "full-width colon", ":"),
    ('－', "full-width hyphen", "-"),
    ('＜', "full-width less-than sign", "<"),
    ('＞', "full-width greater-than sign", ">"),
    ('＝', "full-width equals sign", "="),
    ('＄', "full-width dollar sign", "$"),
    ('、', "ideographic comma", ","),
    ('。', "ideographic full stop", "."),
    ('､', "half-width ideographic comma", ","),
    ('｡', "half-width ideographic full stop", "."),
    ('「', "left corner bracket", "["),
    ('」', "right corner bracket", "]"),
    ('ー', "katakana prolonged sound mark", "-"),
    ('‘', "left curly single quote", "'"),
    ('’', "right curly single quote", "'"),
    ('“', "left curly double quote", "\""),
    ('”', "right curly double quote", "\""),
    ('′', "prime", "'"),
    ('‐', "typographic hyphen", "-"),
    ('‑', "non-breaking hyphen", "-"),
    ('–', "en dash", "-"),
    ('—', "em dash", "-"),
    ('−', "minus sign", "-"),
    ('⟨', "left angle bracket", "<"),
    ('⟩', "right angle bracket", ">"),
    ('〈', "left angle bracket", "<"),
    ('〉', "right angle bracket", ">"),
    ('ˆ', "modifier circumflex", "^"),
    ('∧', "logical and", "^"),
    ('∗', "asterisk operator", "*"),
    ('×', "multiplication sign", "*"),
    ('→', "rightwards arrow", ":-"),
    ('ﬀ', "ligature ff", "ff"),
    ('ﬁ', "ligature fi", "fi"),
    ('ﬂ', "ligature fl", "fl"),
];

/// Agrees with `space` in the grammar.
pub(super) fn is_space(character: char) -> bool {
    let separates_lines = matches!(character, '\u{85}' | '\u{2028}' | '\u{2029}');
    (character.is_whitespace() && !separates_lines) || character == '\u{FEFF}'
}

/// The error for the character at `at`.
pub(super) fn stray(text: &str, at: usize) -> Fault {
    let span = Span::character(text, at);
    let character = text[at..].chars().next().unwrap_or_default();
    let number = format!("U+{:04X}", character as u32);
    if let Some((name, ascii)) = lookalike(character) {
        let article = if name.starts_with(['a', 'e', 'i', 'o']) {
            "an"
        } else {
            "a"
        };
        let message =
            format!("`{character}` is {article} {name} ({number}), not the ASCII `{ascii}`");
        return Fault::new("lookalike-character", span, message)
            .hint(format!("type {ascii} in its place"));
    }
    let (what, hint) = match character {
        '\u{200B}' => ("a zero-width space".into(), "delete it"),
        '¥' => (
            "a yen sign".into(),
            "type a backslash in its place, which a Japanese font may show as ¥",
        ),
        '\u{AD}' => ("a soft hyphen".into(), "delete it"),
        '\u{1B}' if text[at + 1..].starts_with('[') => (
            "the escape of a terminal colour code".into(),
            "save the text without its colours",
        ),
        _ if character.is_control() => (
            "a control character".into(),
            "delete it, and check that this is a text file",
        ),
        _ if character.is_alphanumeric() => (
            format!("`{character}`"),
            "put a name that is not plain ASCII in single quotes",
        ),
        _ => (
            format!("`{character}`"),
            "delete it, or put it in a quoted name",
        ),
    };
    let message = format!("{what} ({number}) can stand only in quotes or in a comment");
    Fault::new("stray-character", span, message).hint(hint)
}

fn lookalike(character: char) -> Option<(String, String)> {
    if let Some((_, name, ascii)) = LOOKALIKES.iter().find(|entry| entry.0 == character) {
        return Some((name.to_string(), ascii.to_string()));
    }
    // The full-width forms repeat printable ASCII in order.
    let offset = ('！'..='～').position(|wide| wide == character)?;
    let ascii = char::from(b'!' + offset as u8);
    Some(("full-width character".into(), ascii.into()))
}
