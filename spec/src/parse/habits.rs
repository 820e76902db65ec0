//! Habits from other languages that are legal here and mean something else: C's `#define` is a
//! comment, and Prolog's `_` is a link like any other.

use super::{
    characters::is_space,
    tree::{Kind, Statement, Tree},
};
use crate::fault::{Fault, Span};

const NO_WILDCARD: &str = "`_` is a link name like any other, and no wildcard";

/// The word after the `#` of a comment, and the rest.
fn split(comment: &str) -> Option<(&str, &str)> {
    let text = comment.strip_prefix('#')?.trim_start();
    Some(text.split_at(text.len() - text.trim_start_matches(is_in_word).len()))
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Whether a comment reads as a line for the C preprocessor. Prose may start with `if` or `define`
/// too, so those count by themselves only where they touch a `#` that starts its line.
pub(super) fn is_directive(text: &str, comment: Span) -> bool {
    let written = &text[comment.range()];
    let Some((word, rest)) = split(written) else {
        return false;
    };
    let rest = rest.trim_start();
    let is_unmistakable = match word {
        "ifdef" | "ifndef" | "elif" | "endif" | "undef" | "pragma" => true,
        "include" => rest.starts_with(['<', '"']),
        "define" => rest.starts_with(char::is_uppercase) && rest.split_whitespace().count() <= 2,
        "if" | "else" | "error" => false,
        _ => return false,
    };
    let mut before = text[..comment.start()].chars().rev();
    let starts_line = before
        .find(|&character| matches!(character, '\n' | '\r') || !is_space(character))
        .is_none_or(is_space);
    is_unmistakable || starts_line && written[1..].starts_with(word)
}

pub(super) fn directive(text: &str, comment: Span) -> Fault {
    let (word, _) = split(&text[comment.range()]).unwrap_or_default();
    let hint = match word {
        "define" => "write the value in place of the name, or keep it in an atom such as n(3)",
        "include" => "paste the file in, or name it with --include if it holds modules",
        _ => "the lines around it are all read; put /* and */ around those to leave out",
    };
    let message =
        format!("`#{word}` does nothing: `#` starts a comment, and there is no preprocessor");
    Fault::new("preprocessor-directive", comment, message).hint(hint)
}

/// The first two `_` of a rule, or of all the statements of a process.
#[derive(Default)]
pub(super) struct Underscores(Vec<Span>);

impl Underscores {
    pub fn note(&mut self, text: &str, tree: &Tree, statement: &Statement) {
        let found = statement
            .parts()
            .into_iter()
            .flatten()
            .flat_map(|part| tree.descendants(part.first))
            .filter(|node| node.kind == Kind::Link && &text[node.span.range()] == "_");
        self.0
            .extend(found.map(|node| node.span).take(2 - self.0.len()));
    }

    pub fn warning(&self) -> Option<Fault> {
        let &[first, second] = &self.0[..] else {
            return None;
        };
        let message = "these two `_` are one link, and not two anonymous ones";
        let hint = format!("{NO_WILDCARD}; give each link a name of its own");
        let fault = Fault::new("shared-underscore", second, message);
        Some(fault.related(first, "the other one").hint(hint))
    }
}

/// Names the habit behind an error about a `_` or a macro, since a refused text has no warnings.
pub(super) fn explain(text: &str, directives: &[Span], error: Fault) -> Fault {
    let culprit = text.get(error.0.span.range()).unwrap_or_default();
    if culprit == "_" && error.0.code.starts_with("link-") {
        return error.further_hint(NO_WILDCARD);
    }
    let defines_it = |comment: &&Span| match split(&text[comment.range()]) {
        Some(("define", rest)) => {
            let mut words = rest.split(|character| !is_in_word(character));
            words.find(|word| !word.is_empty()) == Some(culprit)
        }
        _ => false,
    };
    match directives.iter().find(defines_it) {
        Some(&comment) => error.related(comment, "this is a comment, and defines nothing"),
        None => error,
    }
}
