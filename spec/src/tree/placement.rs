//! Where and when a rule acts, and how it is known.

use std::sync::Arc;

use crate::Name;

/// When a rule is applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Timing {
    /// As a step of its own.
    Step,
    /// To exhaustion, on the initial process and as part of every step.
    ZeroStep,
    /// To exhaustion at the top level of a process that holds its token there, before anything
    /// else. The token then goes, with the rule's history.
    Initial,
    /// Likewise, in every membrane.
    InitialEverywhere,
}

impl Timing {
    /// In the order of the variants.
    pub const ALL: [Self; 4] = [
        Self::Step,
        Self::ZeroStep,
        Self::Initial,
        Self::InitialEverywhere,
    ];
}

/// Where a rule of a program acts. One that acts nowhere repeats the text of an earlier one, and is
/// listed so that rules count in file order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placement {
    /// For `at_top` and `by_token`.
    pub timing: Timing,
    /// At the top level, with no token. Its token adds nothing there, and is dropped.
    pub at_top: bool,
    /// In each membrane that holds its token. No two rules have this with one token.
    pub by_token: bool,
    /// In every membrane and at the top level, as a step of its own whatever the `timing`.
    pub everywhere: bool,
}

/// A global rule, as in the paper.
impl Default for Placement {
    fn default() -> Self {
        Self {
            timing: Timing::Step,
            at_top: true,
            by_token: false,
            everywhere: false,
        }
    }
}

/// What tells the rules of a membrane apart: their text with its names in a standard order, and
/// [like SLIM](crate::Language::like_slim) their place too.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Identity {
    text: Name,
    /// The number of a file, and a byte in it.
    pub(crate) place: Option<(u32, u32)>,
}

impl Identity {
    /// That of all rules with this text.
    pub fn new(text: Name) -> Self {
        Self { text, place: None }
    }

    /// A token prints as this.
    pub fn text(&self) -> &Name {
        &self.text
    }

    /// Whether it differs from that of the same text elsewhere.
    pub fn has_place(&self) -> bool {
        self.place.is_some()
    }

    pub(crate) fn at(self, file: usize, byte: usize) -> Self {
        let place = Some((file as u32, byte as u32));
        Self { place, ..self }
    }
}

/// The `{module(m). ...}` around a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Module {
    /// The `m`.
    pub name: Name,
    /// The names of the atoms at the top level of the initial process. They decide whether the rule
    /// acts there, and a later state no longer shows them.
    pub top_level: Arc<[Name]>,
}
