//! Names the cause where the grammar got stuck: a feature of full LMNtal, or a common slip.

use pest::Parser;

use super::grammar::{Grammar, Rule};
use crate::fault::{Fault, Span, brief};

/// The innermost bracket around a place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Within {
    /// None, before any `:-`.
    Statement,
    /// None, after `:-`.
    Body,
    Membrane,
    Brackets,
}

/// A place where the text stops following the grammar.
pub(super) struct Stuck<'t> {
    pub text: &'t str,
    pub at: usize,
    /// The last name, link, operator or bracketed part before it.
    pub previous: Span,
    pub within: Within,
}

impl Stuck<'_> {
    /// The error where a term has to start.
    pub fn no_term(&self) -> Fault {
        self.either_way().unwrap_or_else(|| {
            let rest = &self.text[self.at..];
            if rest.starts_with('$') {
                return self
                    .fault("malformed-context", "this `$` has no name after it")
                    .hint("a context is written $p");
            }
            let written = self.text[..self.at].trim_end();
            if rest.starts_with('<')
                || (written.ends_with('<') && rest.starts_with(['^', '*', '?', '>', ',']))
            {
                return malformed_quantifier(self.span());
            }
            if rest.is_empty() {
                let last = Span::character(
                    self.text,
                    written.floor_char_boundary(written.len().saturating_sub(1)),
                );
                return Fault::new(
                    "missing-term",
                    last,
                    "the text ends in the middle of a statement",
                )
                .hint("finish it, or remove the last comma, operator or quantifier");
            }
            self.fault(
                "missing-term",
                format!(
                    "an atom, link or membrane is missing before `{}`",
                    self.found()
                ),
            )
            .hint(
                "remove the extra punctuation; to use a symbol as a name, put it in single quotes",
            )
        })
    }

    /// The error where an item is complete and nothing separates it from what follows.
    pub fn no_separator(&self) -> Fault {
        self.either_way().unwrap_or_else(|| {
            let rest = &self.text[self.at..];
            let previous = &self.text[self.previous.range()];
            let between = &self.text[self.previous.end().min(self.at)..self.at];
            if previous == "typedef" {
                return unsupported("typedef", self.previous, "a type definition", "remove it");
            }
            if rest.starts_with('.') {
                return self
                    .fault("unclosed-bracket", "the statement ends inside a bracket")
                    .hint("close the bracket before this `.`, or write `,`");
            }
            if between.is_empty()
                && rest.starts_with(['(', '{'])
                && previous.starts_with(char::is_uppercase)
            {
                let message = format!(
                    "`{}` starts with a capital, so it is a link and not a name",
                    brief(previous)
                );
                return Fault::new("link-as-name", self.previous, message)
                    .hint("start the name with a lower-case letter, or put it in single quotes");
            }
            if between.is_empty()
                && rest.starts_with('<')
                && previous.starts_with(char::is_lowercase)
            {
                let message = format!("`{}` cannot label a quantifier", brief(previous));
                return Fault::new("malformed-quantifier", self.previous, message)
                    .hint("a label starts with a capital, as in M<+>; after an atom, add a comma");
            }
            let top_level = matches!(self.within, Within::Statement | Within::Body);
            let (code, mark, hint) = match top_level && between.contains(['\n', '\r']) {
                true => (
                    "missing-period",
                    "`.`",
                    "end the statement with `.`, or go on with `,`",
                ),
                false if top_level => (
                    "missing-comma",
                    "`,` or `.`",
                    "separate items with `,` and statements with `.`",
                ),
                false => ("missing-comma", "`,`", "separate items with `,`"),
            };
            let end = self
                .text
                .floor_char_boundary(self.previous.end().saturating_sub(1));
            Fault::new(
                code,
                Span::character(self.text, end),
                format!("a {mark} is missing before `{}`", self.found()),
            )
            .related(self.span(), "the next item starts")
            .hint(hint)
        })
    }

    /// The causes that do not depend on what the grammar was waiting for.
    fn either_way(&self) -> Option<Fault> {
        let rest = &self.text[self.at..];
        let nested = matches!(self.within, Within::Membrane | Within::Brackets);
        let mark = Span::new(self.at, self.at + 2);
        if nested && (rest.starts_with(":-") || rest.starts_with("@@")) {
            return Some(match self.within {
                Within::Membrane => unsupported(
                    "rule-inside-membrane",
                    mark,
                    "a rule inside a membrane",
                    "move it to the top level and write the membrane in it: {a,$p} :- {b,$p}",
                ),
                _ => unsupported(
                    "rule-inside-process",
                    mark,
                    "a rule inside parentheses",
                    "write it as a statement of its own",
                ),
            });
        }
        if rest.starts_with(':')
            && !rest.starts_with(":-")
            && self.text[self.previous.range()].starts_with('!')
        {
            return Some(unsupported(
                "hyperlink-attribute",
                self.span(),
                "the attribute of a hyperlink",
                "keep it in an atom on the hyperlink: attribute(!H,a)",
            ));
        }
        if rest.starts_with("@@") {
            return Some(misplaced_rule_name(mark));
        }
        if rest.starts_with('|') && self.within == Within::Body {
            return Some(unsupported(
                "guard",
                self.span(),
                "a guard",
                "match the atoms in the head, and say what must be absent with <^>",
            ));
        }
        self.full_lmntal().or_else(|| {
            let hint = match rest.chars().next()? {
                '|' => "`|` belongs before the tail of a list, as in [H|T]",
                ':' => {
                    "the head and the body of a rule are joined by :-; the operator : follows only a name or an integer with no quotes, as in x:1 and L=(x:1)"
                }
                ';' => "separate items with `,` and end statements with `.`",
                '!' | '&' | '?' | '@' | '`' | '~' | '∞' => {
                    "to use it as a name, put it in single quotes"
                }
                _ => return None,
            };
            let message = format!("`{}` has no meaning here", self.found());
            Some(self.fault("stray-character", message).hint(hint))
        })
    }

    fn full_lmntal(&self) -> Option<Fault> {
        let pair = Grammar::parse(Rule::full_lmntal, &self.text[self.at..])
            .ok()?
            .next()?;
        let (code, feature, hint) = match pair.as_rule() {
            Rule::membrane_suffix => (
                "membrane-suffix",
                "a membrane condition (`}/`, `}@`, `}_` or `}*`)",
                "say what must be absent with <^>",
            ),
            Rule::hyperlink | Rule::fusion => (
                "hyperlink",
                "a hyperlink",
                "join many atoms through a membrane: a(X), b(Y), {+X,+Y}",
            ),
            Rule::rule_context => (
                "rule-context",
                "a rule context",
                "all rules are global here, so remove it",
            ),
            Rule::context_links => (
                "context-with-links",
                "a context with a link list (`$p[...]`)",
                "write $p alone, which may have any free links",
            ),
            Rule::module_name => (
                "module",
                "a name from a module",
                "if a `.` is meant to end the statement, put a space after it",
            ),
            Rule::aggregate => (
                "bundle",
                "an aggregate over a link bundle",
                "quantify over the links, as in <*>a(X)",
            ),
            Rule::negated => (
                "guard",
                "a negated guard",
                "say what must be absent with <^>",
            ),
            _ => (
                "simpagation",
                "simpagation (`\\`)",
                "repeat the kept part in the body: a \\ b :- c is a, b :- a, c",
            ),
        };
        Some(unsupported(
            code,
            Span::new(self.at, self.at + pair.as_str().len()),
            feature,
            hint,
        ))
    }

    /// The word or character at this place.
    fn span(&self) -> Span {
        match self.text[self.at..]
            .bytes()
            .take_while(|&byte| super::is_word(byte))
            .count()
        {
            0 => Span::character(self.text, self.at),
            length => Span::new(self.at, self.at + length),
        }
    }

    fn found(&self) -> String {
        brief(&self.text[self.span().range()]).into_owned()
    }

    fn fault(&self, code: &'static str, message: impl Into<String>) -> Fault {
        Fault::new(code, self.span(), message)
    }
}

pub(super) fn unsupported(code: &'static str, span: Span, feature: &str, hint: &str) -> Fault {
    let message = format!("{feature} is outside the part of LMNtal that is accepted here");
    Fault::new(code, span, message).hint(hint)
}

pub(super) fn inline_code(at: usize) -> Fault {
    let span = Span::new(at, at + 2);
    unsupported(
        "inline-code",
        span,
        "inline code (`[: :]`)",
        "if it is a name, put it in single quotes",
    )
}

pub(super) fn misplaced_rule_name(span: Span) -> Fault {
    Fault::new(
        "misplaced-rule-name",
        span,
        "a rule name belongs at the start of a rule",
    )
    .hint("write name @@ head :- body, and check that the statement before it ends with `.`")
}

pub(super) fn misplaced_fusion(span: Span) -> Fault {
    Fault::new("misplaced-fusion", span, "`><` has no meaning here")
        .hint("it fuses two hyperlinks as an item of a body: a(!X), b(!Y) :- !X >< !Y")
}

pub(super) fn fusion_of_attributes(span: Span) -> Fault {
    unsupported(
        "hyperlink",
        span,
        "an operation on the attributes of hyperlinks",
        "`><` is the only way to fuse two hyperlinks",
    )
}

pub(super) fn misplaced_mark(mark: &str, span: Span) -> Fault {
    Fault::new(
        "stray-character",
        span,
        format!("`{mark}` has no meaning here"),
    )
    .hint("a rule has at most one of each: Kept \\ Gone :- Guard | Body")
}

pub(super) fn malformed_quantifier(span: Span) -> Fault {
    Fault::new("malformed-quantifier", span, "this quantifier is malformed")
        .hint("the quantifiers are <2>, <1,3>, <1,>, <?>, <*>, <+> and <^>")
}

/// Recognises `<1,inf>a` and its like at a `<` that was read as a comparison.
pub(super) fn false_quantifier(text: &str, at: usize) -> Option<Fault> {
    let found = Grammar::parse(Rule::false_quantifier, &text[at..]).ok()?;
    let span = Span::new(at, at + found.as_str().len());
    let message = "this looks like a malformed quantifier, and is read as two comparisons";
    Some(
        Fault::new("malformed-quantifier", span, message)
            .hint("a bound is an integer; for no upper bound leave it out or write ∞, as in <1,>"),
    )
}

/// A missing `.` that still leaves a legal program.
pub(super) fn bracket_on_next_line(name: Span, bracket: Span) -> Fault {
    Fault::new(
        "bracket-on-next-line",
        name,
        "this name takes the bracket on a later line as its own",
    )
    .related(bracket, "read as part of it")
    .hint("add a `.` or `,` after the name if they are separate, or else put them on one line")
}

pub(super) fn second_neck(span: Span) -> Fault {
    Fault::new("missing-period", span, "this statement has a second `:-`")
        .hint("end the rule before this one with `.`")
}

pub(super) fn chained_relations(text: &str, first: Span, second: Span) -> Fault {
    if (&text[first.range()], &text[second.range()]) == ("<", ">") {
        return malformed_quantifier(Span::new(first.start(), second.end()));
    }
    Fault::new(
        "chained-relations",
        second,
        "`=` and the comparisons do not chain",
    )
    .related(first, "the first one")
    .hint("add a comma or parentheses")
}
