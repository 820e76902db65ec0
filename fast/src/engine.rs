use qlmntal_spec::{Reading, Rule};

use crate::compile::Compiled;
use crate::limits::Limits;
use crate::tuning::{Shortcut, Tuning};

/// Rules, compiled for one reading, that can be applied to any process.
#[derive(Clone, Debug)]
pub struct Engine {
    pub(crate) rules: Vec<Rule>,
    pub(crate) reading: Reading,
    pub(crate) settings: Settings,
    pub(crate) compiled: Compiled,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) limits: Limits,
    pub(crate) tuning: Tuning,
    pub(crate) watches_slim: bool,
}

impl Engine {
    /// Compiles `rules`, with the default limits.
    pub fn new(rules: &[Rule], reading: Reading) -> Self {
        Self {
            rules: rules.to_vec(),
            reading,
            settings: Settings::default(),
            compiled: Compiled::compile(rules, &[], reading),
        }
    }

    /// Replaces the limits.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.settings.limits = limits;
        self
    }

    /// For the commands: runs and explorations look out for a step that SLIM would not take.
    #[doc(hidden)]
    #[must_use]
    pub fn watching_slim(mut self) -> Self {
        self.settings.watches_slim = true;
        self
    }

    /// For tests: does without a shortcut. That changes the work and the order of answers, and nothing else.
    #[doc(hidden)]
    #[must_use]
    pub fn without(mut self, shortcut: Shortcut) -> Self {
        self.settings.tuning = self.settings.tuning.without(shortcut);
        self
    }

    /// For tests: takes on the smallest process the shortcuts that pay only on large ones.
    #[doc(hidden)]
    #[must_use]
    pub fn with_zero_thresholds(mut self) -> Self {
        self.settings.tuning = self.settings.tuning.with_zero_thresholds();
        self
    }
}
