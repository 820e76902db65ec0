//! Lines that can be set as plain text or as LaTeX.

use std::fmt;

use itertools::Itertools;
use qlmntal_reference::Term;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// Opens a part, after some space.
    Title,
    /// One of the six steps.
    Step,
    /// Words, in which a term has to stand out.
    Sentence,
    /// Mostly terms.
    Formula,
}

/// The steps of the paper's appendix.
#[derive(Clone, Copy)]
pub(super) enum Heading {
    Expand,
    Unroll,
    Match,
    Guard,
    CardCond,
    NegCond,
    Apply,
}

pub(super) enum Span {
    Words(String),
    Code(String),
}

pub(super) struct Line {
    pub(super) depth: usize,
    pub(super) style: Style,
    pub(super) spans: Vec<Span>,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = if self.style == Style::Title { "\n" } else { "" };
        write!(f, "{gap}{}", "  ".repeat(self.depth))?;
        self.spans.iter().try_for_each(|span| match span {
            Span::Code(code) if self.style == Style::Sentence => write!(f, "`{code}`"),
            Span::Words(text) | Span::Code(text) => f.write_str(text),
        })
    }
}

/// The spans of `words`, with a piece of `code` in the place of each `#`.
pub(super) fn phrase<const N: usize>(words: &str, code: [String; N]) -> Vec<Span> {
    let words = words.split('#').map(|words| Span::Words(words.to_owned()));
    words.interleave(code.map(Span::Code)).collect()
}

pub(super) struct Page(pub(super) Vec<Line>);

impl Page {
    pub(super) fn add(&mut self, depth: usize, style: Style, spans: Vec<Span>) {
        self.0.push(Line {
            depth,
            style,
            spans,
        });
    }

    pub(super) fn heading(&mut self, depth: usize, heading: Heading) {
        let words = match heading {
            Heading::Expand => "1. Expand the abbreviations",
            Heading::Unroll => "2. Apply (EQ)",
            Heading::Match => "3. Check (RQ')",
            Heading::Guard => "3a. Check the guard",
            Heading::CardCond => "4. Check (CardCond)",
            Heading::NegCond => "5. Check (NegCond)",
            Heading::Apply => "6. Apply (RQ)",
        };
        self.add(depth, Style::Step, phrase(words, []));
    }

    /// One side of (RQ').
    pub(super) fn side(&mut self, depth: usize, side: &str, instance: String) {
        let words = format!("(simp({side}), #)θ = #");
        self.show(depth, &words, [format!("${}", Term::GLOBAL), instance]);
    }

    pub(super) fn say<const N: usize>(&mut self, depth: usize, words: &str, code: [String; N]) {
        self.add(depth, Style::Sentence, phrase(words, code));
    }

    pub(super) fn show<const N: usize>(&mut self, depth: usize, words: &str, code: [String; N]) {
        self.add(depth, Style::Formula, phrase(words, code));
    }
}
