use crate::{Process, Rule};

/// A process and the global rules that rewrite it.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// The initial process, with its connectors as written.
    pub process: Process,
    /// The rules in file order. Beyond the paper's fragment, those in membranes and bodies are
    /// among them, and each knows where it acts.
    pub rules: Vec<Rule>,
}

impl Program {
    /// Whether the paper alone gives it its meaning.
    pub fn is_in_fragment(&self) -> bool {
        self.rules.iter().all(Rule::is_in_fragment) && self.process.is_in_fragment()
    }
}

/// Which membranes get an id atom in (NegCond) (D5).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Reading {
    /// Those that have a context, as the paper's figures say.
    #[default]
    Printed,
    /// Every membrane of the unrolled head.
    Repaired,
}

/// A process that one step reaches.
#[derive(Clone, Debug)]
pub struct Successor {
    /// The rule that was applied, counted from 0 in file order.
    pub rule: usize,
    /// The result, with its connectors settled (D1).
    pub process: Process,
}
