//! Problems as the parser and the checks find them, before they are tied to a file.

use std::{borrow::Cow, ops::Range};

/// A range of bytes in the source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self {
            start: start as u32,
            end: end as u32,
        }
    }

    /// The character of `text` that starts at `start`; empty at the end of the text.
    pub fn character(text: &str, start: usize) -> Self {
        let length = text[start..].chars().next().map_or(0, char::len_utf8);
        Self::new(start, start + length)
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }
}

/// An error or a warning. Boxed, to keep the `Result`s of the parser's hot path small.
#[derive(Clone, Debug)]
pub(crate) struct Fault(pub Box<Details>);

#[derive(Clone, Debug)]
pub(crate) struct Details {
    pub code: &'static str,
    pub message: String,
    pub span: Span,
    pub hint: Option<String>,
    /// Other places that take part, each with a few words.
    pub related: Vec<(Span, &'static str)>,
}

impl Fault {
    pub fn new(code: &'static str, span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details {
            code,
            message,
            span,
            hint: None,
            related: Vec::new(),
        }))
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Adds a line to the hint.
    pub fn further_hint(self, line: &str) -> Self {
        let before = self.0.hint.as_ref().map(|hint| format!("{hint}\n"));
        self.hint(before.unwrap_or_default() + line)
    }

    /// The same fault in a text that has `length` more bytes in front.
    pub fn shifted(mut self, length: usize) -> Self {
        let Details { span, related, .. } = &mut *self.0;
        for span in related.iter_mut().map(|(span, _)| span).chain([span]) {
            *span = Span::new(span.start() + length, span.end() + length);
        }
        self
    }

    pub fn related(mut self, span: Span, label: &'static str) -> Self {
        self.0.related.push((span, label));
        self
    }
}

/// `text`, cut short enough to quote in a message.
pub(crate) fn brief(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{}…", &text[..cut]).into(),
        None => text.into(),
    }
}
