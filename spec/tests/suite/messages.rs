//! Each error and warning keeps its words, its hint and the text that it underlines.
//!
//! `messages.txt` has programs, each after a `>`. To add one, or after a deliberate
//! change, let `UPDATE_MESSAGES=1 cargo test messages` write the lines under them, and read those.

use std::{env, fs};

use miette::Diagnostic as _;
use qlmntal_spec::{Diagnostic, Language};

fn described(text: &str, diagnostic: &Diagnostic) -> String {
    let labels = diagnostic.labels().into_iter().flatten().map(|label| {
        let underlined = &text[label.offset()..][..label.len()];
        let words = label.label().unwrap_or_default();
        format!(" [{} {underlined:?} {words}]", label.offset())
    });
    let (code, message) = (diagnostic.code(), diagnostic.message());
    let (labels, hint) = (
        String::from_iter(labels),
        diagnostic.hint().unwrap_or_default(),
    );
    format!("  {code}: {message}{labels}\n    {hint}\n")
}

#[test]
fn messages_are_as_listed() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/suite/messages.txt");
    let (listed, mut actual) = (fs::read_to_string(path).unwrap(), String::new());
    for line in listed.lines().filter(|line| line.starts_with('>')) {
        let (language, text) = match line.strip_prefix(">paper ") {
            Some(text) => (Language::PAPER, text),
            None => (Language::FULL, &line[2..]),
        };
        let parsed = language.parse("test.lmn", text);
        let all = parsed.map_or_else(Vec::from_iter, |parsed| parsed.warnings);
        assert!(!all.is_empty(), "{line} gets no message");
        actual += &format!("{line}\n");
        actual.extend(all.iter().map(|it| described(text, it)));
    }
    if env::var_os("UPDATE_MESSAGES").is_some() {
        return fs::write(path, actual).unwrap();
    }
    for (listed, actual) in listed.lines().zip(actual.lines()) {
        assert_eq!(listed, actual);
    }
    assert_eq!(listed.len(), actual.len());
}
