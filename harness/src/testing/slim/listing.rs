//! Reading what `slim --nd -t` prints.

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;
use qlmntal_reference::{Budget, settle};
use qlmntal_spec::{Language, Process};

use super::Counts;

/// The states in the order listed, and the successors of each by that order.
pub(super) struct Listing<'a> {
    states: Vec<&'a str>,
    pub(super) successors: Vec<BTreeSet<usize>>,
}

impl<'a> Listing<'a> {
    /// `None` unless it is whole, and its totals fit the lists.
    pub(super) fn read(output: &'a str) -> Option<Self> {
        let (states, rest) = output
            .split_once("States\n")?
            .1
            .split_once("\nTransitions\n")?;
        let (mut numbers, mut texts) = (HashMap::new(), Vec::new());
        let mut states = states.trim_end();
        while !states.is_empty() {
            let (id, rest) = states.split_once("::")?;
            // A string may hold a line break.
            let (text, rest) = rest
                .split_once("}\n")
                .unwrap_or((rest.strip_suffix('}')?, ""));
            numbers.insert(id, texts.len());
            texts.push(text.strip_prefix('{')?);
            states = rest;
        }
        let mut successors = vec![BTreeSet::new(); texts.len()];
        for (from, targets) in rest.lines().filter_map(|line| line.split_once("::")) {
            let targets = targets
                .split_terminator(',')
                .map(|id| numbers.get(id).copied());
            successors[*numbers.get(from)?] = targets.collect::<Option<_>>()?;
        }
        let total = |label| {
            let line = rest.lines().find(|line| line.contains(label))?;
            line.trim_matches(|c: char| !c.is_ascii_digit())
                .parse::<usize>()
                .ok()
        };
        let listing = Self {
            states: texts,
            successors,
        };
        let counts = listing.counts();
        (total("(stored)")? == counts.states && total("(end)")? == counts.final_states)
            .then_some(listing)
    }

    pub(super) fn counts(&self) -> Counts {
        Counts::of(&self.successors)
    }

    /// A rule set, which SLIM prints as `@4`, becomes the atom `'@4'`.
    pub(super) fn state(&self, number: usize) -> Option<Process> {
        let mut text = String::new();
        for word in words(self.states[number]) {
            match word.starts_with('@') {
                true => text.extend(["'", word, "'"]),
                false => text.push_str(word),
            }
        }
        let state = Language::FULL.process(&text).ok()?;
        let state = settle(&state, &Budget::default()).ok()?;
        // SLIM prints a number twice if its link leaves its membrane, which leaves a link free.
        let ports: usize = state.atoms().map(|atom| atom.links.len()).sum();
        (ports == 2 * state.atoms().flat_map(|atom| atom.links).unique().count()).then_some(state)
    }
}

/// Splits LMNtal into quoted names, runs of letters and digits, and single other characters.
pub(super) fn words(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let mut later = text.char_indices().skip(1);
        let is_letter = |c: char| c.is_alphanumeric() || c == '_';
        let mut is_escaped = false;
        let end = match first {
            '"' | '\'' => later
                .find(|&(_, c)| {
                    let closes = c == first && !is_escaped;
                    is_escaped = c == '\\' && !is_escaped;
                    closes
                })
                .map(|(at, _)| at + 1),
            _ if first == '@' || is_letter(first) => {
                later.find(|&(_, c)| !is_letter(c)).map(|(at, _)| at)
            }
            _ => Some(first.len_utf8()),
        };
        let word;
        (word, text) = text.split_at(end.unwrap_or(text.len()));
        Some(word)
    })
}
