use qlmntal_spec::{Reading, Rule};

use crate::Limits;
use crate::compile::RuleSet;

/// Rules, compiled for one reading, that can be applied to any process.
#[derive(Clone, Debug)]
pub struct Engine {
    pub(crate) rules: Vec<Rule>,
    pub(crate) reading: Reading,
    pub(crate) limits: Limits,
    pub(crate) rule_set: RuleSet,
}

impl Engine {
    /// Compiles `rules`, with the default limits.
    pub fn new(rules: &[Rule], reading: Reading) -> Self {
        let rule_set = RuleSet::compile(rules, reading);
        Self {
            rules: rules.to_vec(),
            reading,
            limits: Limits::default(),
            rule_set,
        }
    }

    /// Replaces the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }
}
