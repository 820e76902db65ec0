//! An explanation as a trace, laid out as one would write it by hand.

use std::fmt::Display;

use qlmntal_reference::card_cond;
use qlmntal_spec::{Program, Reading};

use super::{Account, Case, Explanation, Negation, Visit};
use crate::derivation::{guard, trace::notation};

/// Some lines of YAML, not yet indented.
#[derive(Default)]
struct Block(Vec<String>);

impl Block {
    fn plain(&mut self, key: &str, value: impl Display) {
        self.0.push(format!("{key}: {value}"));
    }

    fn text(&mut self, key: &str, value: &str) {
        self.plain(key, quoted(value));
    }

    fn nested(&mut self, key: &str, inner: Block) {
        if !inner.0.is_empty() {
            self.0.push(format!("{key}:"));
            self.0
                .extend(inner.0.iter().map(|line| format!("  {line}")));
        }
    }

    fn list(&mut self, key: &str, items: impl Iterator<Item = Block>) {
        let lines = items.flat_map(|item| item.0.into_iter().enumerate());
        let lines =
            lines.map(|(index, line)| format!("{} {line}", if index == 0 { '-' } else { ' ' }));
        self.nested(key, Block(lines.collect()));
    }
}

/// Whether YAML refuses a character as it is, or may take it for layout or a byte-order mark.
fn needs_escape(character: char) -> bool {
    character.is_control()
        || character.is_whitespace() && character != ' '
        || matches!(character, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if needs_escape(character) => format!("\\u{:04X}", character as u32),
        _ => character.to_string(),
    });
    format!("\"{}\"", String::from_iter(escaped))
}

impl Block {
    /// `text` is that of the program.
    fn opening(program: &Program, text: &str, reading: Reading) -> Self {
        let mut trace = Self::default();
        trace.plain("version", if program.is_in_fragment() { 1 } else { 2 });
        if reading == Reading::Repaired {
            trace.plain("reading", "repaired");
        }
        if text.starts_with(char::is_whitespace)
            || text
                .chars()
                .any(|character| character != '\n' && needs_escape(character))
        {
            trace.text("program", text);
        } else {
            trace.plain("program", "|");
            trace.0.extend(text.lines().map(|line| format!("  {line}")));
        }
        trace
    }
}

/// A trace that claims of each step only its rule and the next process.
pub(crate) fn path_trace<'a>(
    program: &Program,
    text: &str,
    reading: Reading,
    steps: impl ExactSizeIterator<Item = (usize, &'a str)>,
) -> String {
    let mut trace = Block::opening(program, text, reading);
    if steps.len() == 0 {
        trace.plain("steps", "[]");
    }
    trace.list(
        "steps",
        steps.map(|(rule, next)| {
            Block(vec![
                format!("rule: {rule}"),
                format!("next: {}", quoted(next)),
            ])
        }),
    );
    trace.0.join("\n") + "\n"
}

pub(super) fn trace(explanation: &Explanation<'_>, source: Option<&str>) -> String {
    // θ is in the link names of the process, which a program's own printer does not keep.
    let process = notation::term(&explanation.process);
    let rules = explanation.program.rules.iter().map(ToString::to_string);
    let program = String::from_iter([process].into_iter().chain(rules).map(|text| text + ".\n"));
    let mut trace = Block::opening(
        explanation.program,
        source.unwrap_or(&program),
        explanation.reading,
    );
    let mut steps = Vec::new();
    for (number, visits) in &explanation.rules {
        let Ok(visits) = visits else { continue };
        let is_blocked = !visits.iter().any(Visit::fires);
        for visit in visits
            .iter()
            .map(Some)
            .chain(visits.is_empty().then_some(None))
        {
            let mut block = Block(vec![format!("rule: {number}")]);
            if let Some(Visit { site, account, .. }) = visit {
                if source.is_some() {
                    block.text("membrane", &notation::term(&site.contents));
                }
                block.0.extend(details(account).0);
            }
            if is_blocked {
                block.plain("blocked", true);
            }
            steps.push(block);
        }
    }
    match steps.is_empty() {
        true => trace.plain("steps", "[]"),
        false => trace.list("steps", steps.into_iter()),
    }
    trace.0.join("\n") + "\n"
}

fn details(account: &Account) -> Block {
    let mut step = Block::default();
    step.text("expanded", &notation::rule(&account.expanded));
    step.list("cases", account.cases.iter().map(case));
    step
}

fn case(case: &Case) -> Block {
    let mut block = Block::default();
    let on_the_way = case.chain.iter().rev().skip(1).rev();
    block.list(
        "eq",
        on_the_way.map(|line| Block(vec![quoted(&notation::rule(&line.rule))])),
    );
    let quantifiers = case.unrolled.cardinalities();
    if !quantifiers.is_empty() {
        block.text("unrolled", &notation::rule(&case.unrolled));
    }
    let Ok(matching) = &case.matching else {
        block.plain("matches", false);
        return block;
    };
    let mut theta = Block::default();
    for (context, contents) in matching.matched.theta.contexts() {
        theta.text(&format!("${context}"), &notation::term(contents));
    }
    block.nested("theta", theta);
    let mut values = Block::default();
    for (variable, value) in guard::values(&matching.matched.theta) {
        let (variable, value) = notation::value(&variable, &value);
        values.text(&variable, &value);
    }
    block.nested("values", values);
    block.text("before", &notation::term(&matching.before));
    if let Some(after) = &matching.after {
        block.text("after", &notation::term(after));
    }
    let tests = matching.shown_verdicts().filter_map(|verdict| {
        let (outcome, mut block) = (verdict.outcome.as_ref()?, Block::default());
        block.text("test", &notation::condition(&verdict.test).to_string());
        block.plain("holds", outcome.is_ok());
        Some(block)
    });
    block.list("tests", tests);
    let card_conds = quantifiers.iter().filter_map(|q| {
        let (bounds, mut block) = (q.bounds()?, Block::default());
        block.text("quantifier", &notation::quantifier(q));
        block.plain(
            "bounds",
            format_args!("[{}, {}]", bounds.min, notation::upper(bounds.max)),
        );
        block.plain("holds", card_cond(bounds));
        Some(block)
    });
    block.list("cardcond", card_conds);
    block.list("negcond", matching.negations.iter().map(neg_cond));
    match &matching.result {
        Some(result) => block.text("result", &notation::term(result)),
        None => block.plain("blocked", true),
    }
    block
}

fn neg_cond(negation: &Negation) -> Block {
    let (condition, mut block) = (&negation.condition, Block::default());
    block.text("quantifier", &notation::negation(&condition.label));
    block.text("cxt", &notation::term(&condition.target));
    block.text("neg", &notation::neg(&condition.rule));
    block.plain("holds", negation.holds());
    if negation.is_involved() {
        let mut derivation = details(&negation.inner);
        if negation.holds() {
            derivation.plain("blocked", true);
        }
        block.nested("derivation", derivation);
    }
    block
}
