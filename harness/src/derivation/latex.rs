//! The lines of a derivation as a LaTeX fragment, in ASCII and with no package.

use super::page::{Line, Span, Style};

/// A document can define either command first, to set the fragment in its own way.
const OPENING: &str = r"% \qlmntalline{depth}{text} is a line. \qlmntalchar{hex} is a character of a name that is not ASCII.
\providecommand{\qlmntalline}[2]{{\raggedright\leftskip=#1em\hangindent=2em\noindent#2\par}}
\providecommand{\qlmntalchar}[1]{[U+#1]}
\par
";

pub(super) fn fragment(lines: &[Line]) -> String {
    let mut fragment = OPENING.to_owned();
    for Line {
        depth,
        style,
        spans,
    } in lines
    {
        let spans = spans.iter().map(|span| match (span, style) {
            (Span::Code(text), _) => format!(r"\texttt{{{}}}", code(text)),
            (Span::Words(text), _) if text.is_empty() => String::new(),
            (Span::Words(text), Style::Title) => format!(r"\textbf{{{}}}", words(text)),
            (Span::Words(text), Style::Step) => format!(r"\textit{{{}}}", words(text)),
            (Span::Words(text), _) => words(text),
        });
        if *style == Style::Title {
            fragment += "\\medskip\n";
        }
        fragment += &format!("\\qlmntalline{{{depth}}}{{{}}}\n", String::from_iter(spans));
        if matches!(style, Style::Title | Style::Step) {
            fragment += "\\nopagebreak\n";
        }
    }
    fragment
}

/// Our own words, which hold nothing from the program but numbers.
fn words(text: &str) -> String {
    const SYMBOLS: [(&str, &str); 9] = [
        (" -", " $-$"),
        ("RQ'", "RQ$'$"),
        ("θ", r"$\theta$"),
        ("≡", r"$\equiv$"),
        ("→", r"$\longrightarrow$"),
        ("≤", r"$\le$"),
        ("≥", r"$\ge$"),
        ("∧", r"$\land$"),
        ("∞", r"$\infty$"),
    ];
    SYMBOLS.iter().fold(text.to_owned(), |text, (plain, tex)| {
        text.replace(plain, tex)
    })
}

/// A term. Outside quoted names, the marks of a derivation are set as in the paper.
fn code(text: &str) -> String {
    let (mut tex, mut rest) = (String::new(), text);
    let (mut quote, mut previous) = (None, ' ');
    while let Some(character) = rest.chars().next() {
        let mark = ["^id", "^ct"]
            .into_iter()
            .find(|mark| rest.starts_with(mark));
        let mut length = character.len_utf8();
        match (quote, character, mark) {
            (None, _, Some(mark)) => {
                tex += &format!(r"$^{{\mathit{{{}}}}}$", &mark[1..]);
                length = mark.len();
            }
            (None, 'γ', _) => tex += r"$\gamma$",
            (None, '∞', _) => tex += r"$\infty$",
            (None, '\'', _) if previous.is_ascii_alphanumeric() || previous == '_' => tex += "$'$",
            (None, ' ', _) => tex += " ",
            // A long term may have no space to break at.
            (None, ',', _)
                if !rest[1..].starts_with(' ') && !is_bound(&text[..text.len() - rest.len()]) =>
            {
                tex += r",\allowbreak{}"
            }
            (Some('"'), '\\', _) => {
                let escape = rest.chars().take(2);
                length = escape.clone().map(char::len_utf8).sum();
                tex.extend(escape.map(literal));
            }
            _ => {
                tex += &literal(character);
                match quote {
                    None if matches!(character, '\'' | '"') => quote = Some(character),
                    Some(open) if open == character => quote = None,
                    _ => {}
                }
            }
        }
        // TeX reads only so long a line.
        if tex.len() - tex.rfind('\n').unwrap_or(0) > 1000 {
            tex += "%\n{}";
        }
        (previous, rest) = (character, &rest[length..]);
    }
    tex
}

/// Whether a text ends in the lower bound of a quantifier.
fn is_bound(text: &str) -> bool {
    let start = text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-');
    start.ends_with('<')
}

/// A character as the typewriter font has it. The braces also keep ligatures from forming.
fn literal(character: char) -> String {
    match character {
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '"' | '`' => {
            format!(r"{{\char{}}}", character as u32)
        }
        '-' | '\'' => format!("{character}{{}}"),
        ' ' => r"\ ".to_owned(),
        '!'..='~' => character.to_string(),
        _ => format!(r"\qlmntalchar{{{:04X}}}", character as u32),
    }
}
