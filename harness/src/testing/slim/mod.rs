//! SLIM as a peer: its state spaces against the fast engine's, on programs without quantifiers.

pub(crate) mod campaign;
mod compare;
mod compiler;
mod difference;
mod known;
mod listing;
mod patterns;
mod peer;
pub(crate) mod plain;
mod states;
#[cfg(test)]
mod tests;
mod written;

use std::{collections::BTreeSet, fmt};

pub(crate) use self::{
    compare::{Examiner, Verdict},
    peer::{SetupError, Slim},
    states::Size,
    written::for_slim,
};
use super::draft::source::Flags;

/// A program as both sides read it.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    text: &'a str,
    arithmetic: bool,
}

impl<'a> Question<'a> {
    pub(crate) fn new(text: &'a str, arithmetic: bool) -> Self {
        Self { text, arithmetic }
    }

    fn flags(self) -> Flags {
        Flags {
            like_slim: true,
            arithmetic: self.arithmetic,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Counts {
    states: usize,
    transitions: usize,
    final_states: usize,
}

impl Counts {
    fn of(successors: &[BTreeSet<usize>]) -> Self {
        Self {
            states: successors.len(),
            transitions: successors.iter().map(BTreeSet::len).sum(),
            final_states: successors.iter().filter(|next| next.is_empty()).count(),
        }
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}/{}/{}",
            self.states, self.transitions, self.final_states
        )
    }
}
