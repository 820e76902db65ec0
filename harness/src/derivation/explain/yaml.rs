//! An explanation as a trace, laid out as one would write it by hand.

use std::fmt::Display;

use itertools::Itertools;
use qlmntal_reference::{Rule, card_cond};
use qlmntal_spec::{Program, Reading, tree::Placement};

use super::{
    Explanation, Visit,
    account::{Account, Case, Negation},
};
use crate::derivation::{
    guard,
    silent::Path,
    trace::{Dialect, notation, places, version_of},
};

/// Where a program comes from.
pub(crate) struct Origin<'a> {
    pub(crate) text: &'a str,
    pub(crate) dialect: Dialect,
    /// Whether its process is a later state, and not that of the text.
    pub(crate) is_state: bool,
}

/// Some lines of YAML, not yet indented.
#[derive(Default)]
struct Block {
    lines: Vec<String>,
    /// The first version of the format that has them all.
    version: u32,
}

impl Block {
    fn scalar(value: &str) -> Self {
        let (lines, version) = (vec![quoted(value)], 1);
        Self { lines, version }
    }

    fn plain(&mut self, key: &str, value: impl Display) {
        self.version = self.version.max(version_of(key));
        self.lines
            .push(format!("{key}: {value}").trim_end().to_owned());
    }

    fn text(&mut self, key: &str, value: &str) {
        self.plain(key, quoted(value));
    }

    /// A text of several lines, as it is if YAML lets it be.
    fn listing(text: &str) -> Self {
        let is_odd = |character| character != '\n' && needs_escape(character);
        if text.is_empty() || text.starts_with(char::is_whitespace) || text.contains(is_odd) {
            return Self::scalar(text);
        }
        let lines = text.lines().map(str::to_owned);
        let (lines, version) = (["|".to_owned()].into_iter().chain(lines).collect(), 1);
        Self { lines, version }
    }

    fn append(&mut self, other: Block, indent: &str) {
        self.version = self.version.max(other.version);
        (self.lines).extend(other.lines.iter().map(|line| format!("{indent}{line}")));
    }

    fn nested(&mut self, key: &str, inner: Block) {
        if !inner.lines.is_empty() {
            self.plain(key, "");
            self.append(inner, "  ");
        }
    }

    fn list(&mut self, key: &str, items: impl IntoIterator<Item = Block>) {
        let mut list = Block::default();
        for item in items {
            let first = list.lines.len();
            list.append(item, "  ");
            list.lines[first].replace_range(..1, "-");
        }
        self.nested(key, list);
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
    /// The program of a trace, and how it is read.
    fn opening(text: &str, dialect: &Dialect, reading: Reading) -> Self {
        let mut trace = Self::default();
        if reading == Reading::Repaired {
            trace.plain("reading", "repaired");
        }
        for (key, is_on) in [
            ("like_slim", dialect.like_slim),
            ("arithmetic", dialect.arithmetic),
        ] {
            if is_on {
                trace.plain(key, true);
            }
        }
        trace.list(
            "include",
            dialect.include.iter().map(|it| Self::listing(it)),
        );
        // A listing has no tab and no leading space. The program can do without, unless a name holds them.
        let tidy = text
            .trim_start()
            .replace("\r\n", "\n")
            .replace('\t', "    ");
        let read = |text| Some(dialect.language().parse("", text).ok()?.program.to_string());
        let mut program = Self::listing(if tidy == text || read(&tidy) == read(text) {
            &tidy
        } else {
            text
        });
        trace.plain("program", program.lines.remove(0));
        trace.append(program, "  ");
        // The paper's language lacks some notation that is gone once it is read.
        let is_in_paper = text.parse().is_ok_and(|it: Program| it.is_in_fragment());
        trace.version = trace.version.max(if is_in_paper { 1 } else { 2 });
        trace
    }

    fn finish(mut self, steps: Vec<Block>) -> String {
        match steps.is_empty() {
            true => self.plain("steps", "[]"),
            false => self.list("steps", steps),
        }
        format!("version: {}\n{}\n", self.version, self.lines.join("\n"))
    }

    fn step(rule: usize) -> Self {
        let mut step = Self::default();
        step.plain("rule", rule);
        step
    }

    /// A step that claims only its rule and the next process.
    fn brief((rule, next): (usize, &str)) -> Self {
        let mut step = Self::step(rule);
        step.text("next", next);
        step
    }

    fn silent_steps(&mut self, key: &str, path: &Path) {
        let steps = path.steps.iter();
        self.list(
            key,
            steps.map(|(rule, next)| Self::brief((*rule, &notation::term(next)))),
        );
    }
}

/// A trace that claims of each step only its rule and the next process.
pub(crate) fn path_trace<'a>(
    origin: &Origin<'_>,
    reading: Reading,
    steps: impl Iterator<Item = (usize, &'a str)>,
) -> String {
    Block::opening(origin.text, &origin.dialect, reading).finish(steps.map(Block::brief).collect())
}

pub(super) fn trace(explanation: &Explanation<'_>, origin: &Origin<'_>) -> String {
    let (program, request) = (explanation.program, explanation.request);
    let (process, start) = (
        notation::term(explanation.process()),
        &explanation.starts[0],
    );
    let mut trace = if program.is_in_fragment() {
        // θ is in the link names of the process, which a program's own printer does not keep.
        let rules = program.rules.iter().map(ToString::to_string);
        let text = [process.clone()]
            .into_iter()
            .chain(rules)
            .map(|it| it + ".\n");
        Block::opening(
            &String::from_iter(text),
            &Dialect::default(),
            request.reading,
        )
    } else {
        Block::opening(origin.text, &origin.dialect, request.reading)
    };
    if origin.is_state && !program.is_in_fragment() {
        trace.text("from", &process);
        let mut numbers = places::identities(explanation.process())
            .into_iter()
            .map(|own| {
                let mut rules = program.rules.iter();
                let number = rules.position(|it| it.tree().identity.as_ref() == Some(&own));
                number.map_or("null".to_owned(), |number| number.to_string())
            });
        if origin.dialect.like_slim && numbers.len() > 0 {
            trace.plain("places", format_args!("[{}]", numbers.join(", ")));
        }
    }
    if request.lists_zero_steps {
        trace.silent_steps("start", start);
    }
    let mut steps = Vec::new();
    for (number, visits) in &explanation.rules {
        let opening = |visit: Option<&Visit>| {
            let mut step = Block::step(*number);
            // Otherwise nothing would give its links and hyperlinks their names.
            if !request.lists_zero_steps && !start.steps.is_empty() {
                step.text("process", &process);
            }
            let is_local = program.rules[*number].tree().placement != Placement::default();
            if let Some(visit) = visit.filter(|_| is_local) {
                step.text("membrane", &notation::term(&visit.site.contents));
            }
            step
        };
        for visit in visits {
            let Account {
                expanded, cases, ..
            } = &visit.account;
            let mut paths = visit.successors.iter().map(|it| &it.paths[0]);
            if !request.lists_zero_steps || paths.clone().all(|path| path.steps.is_empty()) {
                steps.push(opening(Some(visit)).with_details(expanded, cases));
                continue;
            }
            for (case, path) in cases.chunks(1).zip(&mut paths) {
                let mut step = opening(Some(visit)).with_details(expanded, case);
                step.silent_steps("zero_steps", path);
                steps.push(step);
            }
        }
        steps.extend(visits.is_empty().then(|| opening(None)));
        if let Some(last) = steps
            .last_mut()
            .filter(|_| !visits.iter().any(Visit::fires))
        {
            last.plain("blocked", true);
        }
    }
    trace.finish(steps)
}

impl Block {
    fn with_details(mut self, expanded: &Rule, cases: &[Case]) -> Self {
        self.text("expanded", &notation::rule(expanded));
        self.list("cases", cases.iter().map(case));
        self
    }
}

fn case(case: &Case) -> Block {
    let mut block = Block::default();
    let on_the_way = case.chain.iter().rev().skip(1).rev();
    block.list(
        "eq",
        on_the_way.map(|line| Block::scalar(&notation::rule(&line.rule))),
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
    for (key, contents) in notation::entries(&matching.matched.theta) {
        match key.starts_with('@') {
            true => theta.text(&quoted(&key), &contents),
            false => theta.text(&key, &contents),
        }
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
        Some((effect, result)) => {
            block.text("result", &notation::term(result));
            if let Some(entry) = &effect.history {
                block.text("history", &notation::fired(entry));
            }
            let mut fusions =
                (effect.fusions().into_iter()).map(|it| quoted(&notation::fusion(it)));
            if fusions.len() > 0 {
                block.plain("fused", format_args!("[{}]", fusions.join(", ")));
            }
        }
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
        let inner = &negation.inner;
        let mut derivation = Block::default().with_details(&inner.expanded, &inner.cases);
        if negation.holds() && !inner.leaves_matches_out {
            derivation.plain("blocked", true);
        }
        block.nested("derivation", derivation);
    }
    block
}
