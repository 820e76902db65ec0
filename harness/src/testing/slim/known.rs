//! Telling a known difference from a new one. Each is recognised narrowly, so that it hides no other.

use std::collections::BTreeSet;

use qlmntal_fast::StateSpace;

use super::{
    Question,
    difference::Difference,
    listing::Listing,
    patterns::{EVIDENT, ONCE_SHRUNK, Pattern, Witness},
    states::{Classes, Size, between, explore, visible},
};
use crate::testing::draft::source::Source;

pub(super) const STATE_KEPT_TWICE: &str = "state-kept-twice";

/// A program that stays larger when it is shrunk may have its features for another reason.
const SMALL: usize = 24;

/// Whether SLIM's space becomes ours when those of its states are merged that print alike.
pub(super) fn keeps_a_state_twice(
    ours: &StateSpace,
    successors: &[BTreeSet<usize>],
    theirs: &Listing<'_>,
) -> bool {
    let listed = (0..theirs.successors.len()).map(|state| theirs.state(state));
    let Some(listed) = listed
        .collect::<Option<Vec<_>>>()
        .filter(|listed| listed.len() > successors.len())
    else {
        return false;
    };
    let mut classes = Classes::default();
    let own: Vec<_> = (0..successors.len())
        .map(|state| classes.of(visible(&ours.state(state))))
        .collect();
    let other: Vec<_> = listed
        .iter()
        .map(|state| classes.of(visible(state)))
        .collect();
    // Histories do not print, so there two states that look alike may well differ.
    let has_history = |state| {
        ours.state(state)
            .membranes()
            .any(|own| own.history.is_some())
    };
    let mut with_rules = Classes::default();
    listed
        .into_iter()
        .for_each(|state| _ = with_rules.of(state));
    with_rules.members.len() == own.len()
        && own[0] == other[0]
        && between(&own, successors) == between(&other, &theirs.successors)
        && !(0..own.len()).any(has_history)
}

/// The name of a known difference, as far as it shows in a program of any size.
pub(super) fn at_first_sight(difference: &Difference) -> Option<&'static str> {
    first_to_fit(EVIDENT, difference, usize::MAX)
}

pub(super) fn once_shrunk(difference: &Difference) -> Option<&'static str> {
    first_to_fit(ONCE_SHRUNK, difference, SMALL)
}

fn first_to_fit(
    patterns: &[Pattern],
    difference: &Difference,
    max_size: usize,
) -> Option<&'static str> {
    let has_symptom = |pattern: &&Pattern| {
        let mut symptoms = pattern.symptoms.iter();
        pattern.kinds.contains(&difference.kind)
            && (pattern.symptoms.is_empty()
                || symptoms.any(|words| difference.detail.contains(words)))
    };
    let mut candidates = patterns.iter().filter(has_symptom).peekable();
    candidates.peek()?;
    let arithmetic = difference.arithmetic;
    let flags = Question::new(&difference.program, arithmetic).flags();
    let program = flags.read(&difference.program)?;
    let Source { draft, .. } = Source::of(&program, flags);
    if draft.all().count() > max_size {
        return None;
    }
    let space = explore(&program, Size::Generated);
    let states = (0..space.state_count())
        .map(|state| space.state(state))
        .collect();
    let witness = Witness {
        draft,
        rules: program.rules,
        process: program.process,
        arithmetic,
        states,
    };
    Some(candidates.find(|pattern| (pattern.fits)(&witness))?.name)
}
