//! The words and signs of formulas and never claims, and errors and warnings that point at one.

use std::ops::Range;

use miette::{
    LabeledSpan, MietteDiagnostic, MietteError, NamedSource, Report, Severity, SourceCode,
    SourceSpan, SpanContents,
};

/// Longer ones first.
const SIGNS: [&str; 9] = ["<->", "->", "&&", "||", "/\\", "\\/", "[]", "<>", "::"];

/// In bytes. miette panics on a line of 65,536 columns.
const MAX_SHOWN: usize = 2_000;

/// A text that shows a place without its lines if those are long.
#[derive(Debug)]
struct Shown(NamedSource<String>);

impl Shown {
    fn new(file: &str, text: &str, place: Range<usize>) -> (Self, SourceSpan) {
        // The end of the text needs a character to be underlined.
        let text = format!("{text} ");
        let end =
            text.ceil_char_boundary(place.end.clamp(place.start + 1, place.start + MAX_SHOWN));
        (
            Self(NamedSource::new(file, text)),
            (place.start..end).into(),
        )
    }
}

impl SourceCode for Shown {
    fn read_span<'a>(
        &'a self,
        place: &SourceSpan,
        before: usize,
        after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        match self.0.read_span(place, before, after)? {
            lines if lines.data().len() <= MAX_SHOWN => Ok(lines),
            _ => self.0.read_span(place, 0, 0),
        }
    }
}

/// What is wrong at one place of a text.
#[derive(Debug, thiserror::Error, miette::Diagnostic)]
#[error("{message}")]
pub struct SyntaxError {
    message: String,
    #[help]
    hint: Option<String>,
    #[source_code]
    text: Shown,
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
        let (text, place) = Shown::new(file, text, place);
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

/// A place of a text that is read, but perhaps not as its author meant.
pub(super) struct Doubt {
    pub(super) code: &'static str,
    pub(super) place: Range<usize>,
    pub(super) message: String,
    pub(super) hint: String,
}

impl Doubt {
    pub(super) fn warning(self, file: &str, text: &str) -> Report {
        let (text, place) = Shown::new(file, text, self.place);
        let warning = MietteDiagnostic::new(self.message)
            .with_severity(Severity::Warning)
            .with_code(self.code)
            .with_label(LabeledSpan::at(place, "here"))
            .with_help(self.hint);
        Report::new(warning).with_source_code(text)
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
    /// Where the token before it ends.
    taken: usize,
}

impl<'t> Scanner<'t> {
    pub(super) fn new(file: &'t str, text: &'t str) -> Self {
        let mut scanner = Self {
            file,
            text,
            next: 0..0,
            taken: 0,
        };
        scanner.take();
        scanner
    }

    pub(super) fn peek(&self) -> &'t str {
        &self.text[self.next.clone()]
    }

    /// That of the next token.
    pub(super) fn place(&self) -> Range<usize> {
        self.next.clone()
    }

    /// What has been taken from `start` on.
    pub(super) fn since(&self, start: usize) -> Range<usize> {
        start..self.taken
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
        (self.taken, self.next) = (self.next.end, start..start + len);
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
        self.error_at(self.place(), message)
    }

    pub(super) fn error_at(
        &self,
        place: Range<usize>,
        message: impl Into<String>,
    ) -> Box<SyntaxError> {
        SyntaxError::new(self.file, self.text, place, message)
    }
}
