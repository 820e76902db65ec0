//! Where and when a rule acts.

/// When a rule is applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

/// The text of a rule, from its [identity](super::Extension::identity).
pub fn text_of(identity: &str) -> &str {
    identity.split_once('\n').map_or(identity, |(text, _)| text)
}
