//! Giving SLIM a program that somebody wrote for us.

use itertools::Itertools;

use super::{Question, listing::words, plain};
use crate::testing::draft::source::Source;

/// A text that SLIM reads as we read this one, unless the program needs more than LMNtal has.
/// It stays as written where it can, so that both parsers are tested too.
pub(crate) fn for_slim(question: Question<'_>) -> Option<String> {
    let source = Source::of(&question.flags().read(question.text)?, question.flags());
    let text = question.text.trim_end();
    plain::is_lmntal(&source).then(|| match has_null_process(text) {
        true => source.text(),
        false => format!("{text}\n"),
    })
}

/// Whether a `0` may stand for no process, where SLIM would see an atom.
fn has_null_process(text: &str) -> bool {
    let mut in_arguments = Vec::new();
    let words = words(text).filter(|word| !word.trim().is_empty());
    let padded = [".", "."]
        .into_iter()
        .chain(words)
        .chain([".", "."])
        .collect_vec();
    let is_digit = |c: char| c.is_ascii_digit();
    padded
        .into_iter()
        .tuple_windows()
        .any(|(earlier, before, word, after, later)| {
            match word {
                "(" => {
                    in_arguments.push(before.ends_with(|c: char| c.is_alphanumeric() || c == '\''))
                }
                "[" | "{" => in_arguments.push(word == "["),
                ")" | "]" | "}" => _ = in_arguments.pop(),
                _ => {}
            }
            word == "0"
                && in_arguments.last() != Some(&true)
                && (matches!(before, "," | "{" | "(" | "|")
                    || (earlier, before) == (":", "-")
                    || before == "." && !earlier.starts_with(is_digit))
                && (matches!(after, "," | "}" | ")" | ":")
                    || after == "." && !later.starts_with(is_digit))
        })
}
