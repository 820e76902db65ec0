//! Printed programs parse back, and damaged text is refused without a panic.

use std::collections::BTreeMap;

use qlmntal_reference::Budget;
use qlmntal_spec::{
    Diagnostics, Language, Name, Process, Program, Rule,
    analysis::Analysis,
    tree::{Identity, Part},
};

use super::trial::{Check, Trial, Verdict, ensure};
use crate::testing::{
    corpus::built_in,
    draft::{
        self,
        source::{self, Flags, Source},
        tree,
    },
    generate::dice::Dice,
};

/// Names that the printer must quote, or may write as lists and operators.
const ODD_NAMES: &[&str] = &[
    ".", ".", "[]", "[]", "+", "-", "*", "^", "/", "=", "<", ":", "mod", "0", "1", "-1", "1.5",
    "007", "+7", "0x7", "1e21", "-0.0", ".5", ",", "()", "A", "_", "a b", "it's", "\\", "%", ":-",
    ",", "{", "$p", "é", "猫", "?", "::", ">>", "\\+", "\"a\"", "\".\"", "\"\n\"",
];

const SPLINTERS: &[&str] = &[
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "<",
    ">",
    "<*>",
    "<+>",
    "<^>",
    "<?>",
    "<2,",
    "M",
    "X",
    "$p",
    "@",
    "@@",
    ":-",
    ".",
    ",",
    "|",
    "=",
    "'",
    "\"",
    "\\",
    "%",
    "/*",
    "*/",
    "#",
    "-",
    "0",
    "∞",
    "γ",
    "'",
    "!",
    ":",
    "99999999999999999999",
    "\n",
    "\r",
    "\t",
    " ",
    "\u{3000}",
    "\u{feff}",
    "\0",
    "，",
    "é",
    "- ",
    ": ",
    "&a ",
    "*a",
    "true",
    "false",
    "~",
    "^id",
    "^ct",
    "$g[X,Y]",
    "\\+",
    "=:=",
    "<.",
    " mod ",
    "int(",
    "ground(X),",
    "@p",
    "}/",
    "|*Z",
    "!H",
    "><",
    "uniq,",
    "(a :- b)",
    "system_ruleset,",
    "'$history'",
    "k:",
    "?",
    "(*)",
    ">>",
    "\"s\"",
    "_",
    "#define X ",
];

pub(super) fn parses_back(trial: &Trial<'_>, _: &Budget) -> Check {
    let mut dice = trial.dice();
    let mut odd = Source::of(trial.program, Flags::of(trial.program));
    let mut names = BTreeMap::new();
    for template in odd.draft.templates_mut() {
        tree::edit(template, |item, _| {
            if !tree::is_connector(item)
                && let Part::Atom(name, _) = item
            {
                *name = names
                    .entry(name.clone())
                    .or_insert_with(|| Name::from(*dice.pick(ODD_NAMES)))
                    .clone();
            }
        });
    }
    // An atom renamed to `=` can make the rule ill-formed.
    for program in std::iter::once(trial.program).chain(&odd.program()) {
        let (text, flags) = (source::text(program), Flags::of(program));
        let refused = |error| Verdict::wrong(format!("the printed `{text}` is refused: {error}"));
        let mut reread = read_in_both(&text)?.map_err(refused)?;
        if flags != Flags::default() {
            reread = flags.read(&text).unwrap_or_default();
        }
        let same_rules = reread.rules.len() == program.rules.len()
            && reread.rules.iter().zip(&program.rules).all(|(a, b)| {
                a.analysis().placement == b.analysis().placement
                    && are_alike(&as_process(a), &as_process(b))
            });
        ensure(
            same_rules && are_alike(&reread.process, &program.process),
            || format!("the printed `{text}` reads back as `{reread}`"),
        )?;
        let process = &program.process;
        for text in [process.flat().to_string(), process.to_string()] {
            let reread = Language::FULL.process(&text);
            ensure(
                reread.is_ok_and(|reread| are_alike(&reread, process)),
                || format!("`{text}` does not read back as `{process}`"),
            )?;
        }
    }
    Ok(())
}

/// Whether two processes are congruent but for where their rules were written, which no text says.
fn are_alike(a: &Process, b: &Process) -> bool {
    let [a, b] = [a, b].map(|process| {
        let mut items = draft::from_process(process);
        tree::edit(&mut items, |item, _| {
            if let Part::Rule(_, identity) = item {
                *identity = Identity::new(identity.text().clone());
            }
        });
        draft::to_process(&items).expect("no link has changed")
    });
    qlmntal_fast::congruent(&a, &b)
}

/// Reads a text in the full language. What the paper's language accepts must be the same program
/// there, and it must refuse every program beyond the fragment.
fn read_in_both(text: &str) -> Check<Result<Program, Diagnostics>> {
    let [paper, full] = [Language::PAPER, Language::FULL]
        .map(|language| language.parse("<text>", text).map(|parsed| parsed.program));
    if let Ok(paper) = paper {
        let is_same = full.as_ref().is_ok_and(|full| {
            full.rules == paper.rules
                && full.process.flat().to_string() == paper.process.flat().to_string()
        });
        ensure(is_same && paper.is_in_fragment(), || {
            format!("{text:?} reads differently in the paper's language and in the full one")
        })?;
    } else if let Ok(full) = &full {
        // Only notation, such as an empty guard, can have kept it out.
        let printed = full.to_string();
        ensure(
            full.is_in_fragment() == printed.parse::<Program>().is_ok(),
            || format!("the two languages disagree on whether `{printed}` is in the fragment"),
        )?;
    }
    Ok(full)
}

/// A process that is congruent for rules that differ only in order and in the names of their links
/// and contexts. Quantifiers become named membranes, contexts become links, tests become atoms, and
/// the ends of an anchor meet in a membrane.
fn as_process(rule: &Rule) -> Process {
    fn encode(items: &[Part]) -> Vec<Part> {
        let membrane = |name: String, inner| Part::Membrane(Some(name.into()), encode(inner));
        items
            .iter()
            .map(|item| match item {
                Part::Atom(..) | Part::Rule(..) => item.clone(),
                Part::Context(name) => tree::atom("a context", [format!("${name}").into()]),
                Part::Membrane(name, inner) => membrane(format!("{name:?}"), inner),
                Part::Quantified(quantifier, inner) => membrane(format!("{quantifier:?}"), inner),
                _ => tree::atom(&format!("{:?}", tree::functor(item)), item.links().to_vec()),
            })
            .collect()
    }
    let Analysis {
        tests,
        anchors,
        body,
        ..
    } = rule.analysis();
    let mut items = vec![Part::Membrane(None, encode(&rule.tree().head))];
    items.extend(encode(&[Part::Membrane(Some("body".into()), body.clone())]));
    items.extend(
        tests
            .iter()
            .map(|test| tree::atom(&format!("{:?}", test.condition), [])),
    );
    for anchor in anchors {
        let mut ends = Vec::new();
        for port in tree::ports_mut(&mut items)
            .into_iter()
            .filter(|port| *port == anchor)
        {
            *port = format!("{anchor} {}", ends.len()).into();
            ends.push(tree::atom("an end", [port.clone()]));
        }
        items.push(Part::Membrane(Some("an anchor".into()), ends));
    }
    items.extend(
        tree::free_links(&items)
            .into_iter()
            .map(|link| tree::atom("an end", [link])),
    );
    draft::to_process(&items).expect("a link of a well-formed rule occurs at most twice")
}

pub(super) fn parser_survives(trial: &Trial<'_>, _: &Budget) -> Check {
    let text = damaged(&source::text(trial.program), &mut trial.dice());
    with_text(&text, || match read_in_both(&text)? {
        Ok(program) => {
            let printed = program.to_string();
            ensure(read_in_both(&printed)?.is_ok(), || {
                format!("{text:?} is printed as `{printed}`, which is refused")
            })
        }
        Err(error) => ensure(!error.to_string().is_empty(), || {
            format!("{text:?} is refused without a message")
        }),
    })
}

pub(super) fn trace_reader_survives(trial: &Trial<'_>, budget: &Budget) -> Check {
    let mut dice = trial.dice();
    let traces: Vec<_> = built_in::files()
        .into_iter()
        .filter(|file| file.path.starts_with("traces/"))
        .collect();
    let trace = dice.pick_any(&traces).ok_or(Verdict::NotApplicable)?;
    let text = damaged(&String::from_utf8_lossy(trace.bytes), &mut dice);
    with_text(&text, || {
        // Any verdict on a damaged trace will do.
        let _ = crate::derivation::trace::check(trace.path, &text, budget);
        Ok(())
    })
}

/// Runs `check`, and adds the text to the fault if it panics.
fn with_text(text: &str, check: impl FnOnce() -> Check) -> Check {
    super::catch_panic(check).unwrap_or_else(|mut fault| {
        fault.detail = format!("{}, on the text {text:?}", fault.detail);
        Err(Verdict::Fails(fault))
    })
}

fn damaged(text: &str, dice: &mut Dice) -> String {
    let mut chars: Vec<char> = text.chars().collect();
    for _ in 0..dice.between(1, 3) {
        let start = dice.below(chars.len() + 1);
        let longest = *dice.pick(&[1, 1, 4, 40]);
        let end = (start + dice.between(1, longest)).min(chars.len());
        match dice.below(8) {
            0 => chars.truncate(start),
            1 | 2 => _ = chars.drain(start..end),
            3 => {
                let (piece, at) = (chars[start..end].to_vec(), dice.below(chars.len() + 1));
                chars.splice(at..at, piece);
            }
            4 => _ = chars.splice(start..end, dice.pick(SPLINTERS).chars()),
            _ => _ = chars.splice(start..start, dice.pick(SPLINTERS).chars()),
        }
    }
    chars.into_iter().collect()
}
