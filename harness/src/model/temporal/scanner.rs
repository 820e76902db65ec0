//! The words and signs of formulas and never claims, and errors that point at one.

use std::ops::Range;

use miette::{NamedSource, SourceSpan};

/// Longer ones first.
const SIGNS: [&str; 7] = ["<->", "->", "&&", "||", "[]", "<>", "::"];

/// What is wrong at one place of a text.
#[derive(Debug, thiserror::Error, miette::Diagnostic)]
#[error("{message}")]
pub(crate) struct SyntaxError {
    message: String,
    #[help]
    hint: Option<String>,
    #[source_code]
    text: NamedSource<String>,
    #[label("here")]
    place: SourceSpan,
}

impl SyntaxError {
    pub(crate) fn new(
        file: &str,
        text: &str,
        place: Range<usize>,
        message: impl Into<String>,
    ) -> Box<Self> {
        // The end of the text needs a character to be underlined.
        let text = NamedSource::new(file, format!("{text} "));
        let place = (place.start..place.end.max(place.start + 1)).into();
        Box::new(Self {
            message: message.into(),
            hint: None,
            text,
            place,
        })
    }

    pub(crate) fn hint(mut self: Box<Self>, hint: impl Into<String>) -> Box<Self> {
        self.hint = Some(hint.into());
        self
    }
}

pub(super) type Parsed<T> = Result<T, Box<SyntaxError>>;

pub(crate) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

#[derive(Clone)]
pub(super) struct Scanner<'t> {
    file: &'t str,
    text: &'t str,
    /// The next token, which is empty at the end.
    next: Range<usize>,
}

impl<'t> Scanner<'t> {
    pub(super) fn new(file: &'t str, text: &'t str) -> Self {
        let mut scanner = Self {
            file,
            text,
            next: 0..0,
        };
        scanner.take();
        scanner
    }

    pub(super) fn peek(&self) -> &'t str {
        &self.text[self.next.clone()]
    }

    pub(super) fn take(&mut self) -> &'t str {
        let mut rest = self.text[self.next.end..].trim_start();
        loop {
            rest = match rest.get(..2) {
                Some("//") => rest.split_once('\n').map_or("", |(_, after)| after),
                Some("/*") if let Some((_, after)) = rest[2..].split_once("*/") => after,
                _ => break,
            }
            .trim_start();
        }
        let word = rest
            .find(|character| !is_word_character(character))
            .unwrap_or(rest.len());
        let sign = SIGNS.iter().find(|sign| rest.starts_with(**sign));
        let other = || rest.chars().next().map_or(0, char::len_utf8);
        let len = if word > 0 {
            word
        } else {
            sign.map_or_else(other, |sign| sign.len())
        };
        let (taken, start) = (self.peek(), self.text.len() - rest.len());
        self.next = start..start + len;
        taken
    }

    pub(super) fn accept(&mut self, token: &str) -> bool {
        let is_it = self.peek() == token;
        if is_it {
            self.take();
        }
        is_it
    }

    pub(super) fn expect(&mut self, token: &str) -> Parsed<()> {
        match self.accept(token) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{token}`"))),
        }
    }

    pub(super) fn expected(&self, what: &str) -> Box<SyntaxError> {
        self.error(match self.peek() {
            "" => format!("{what} belongs here, but the text ends"),
            found => format!("{what} belongs here, not `{found}`"),
        })
    }

    /// About the next token.
    pub(super) fn error(&self, message: impl Into<String>) -> Box<SyntaxError> {
        SyntaxError::new(self.file, self.text, self.next.clone(), message)
    }
}
