use std::sync::Arc;

use qlmntal_spec::{Reading, Rule};

use crate::beyond_slim::SlimNote;
use crate::compile::Compiled;
use crate::limits::Limits;
use crate::tuning::{Shortcut, Tuning};

/// Rules, compiled for one reading, that can be applied to any process.
#[derive(Clone, Debug)]
pub struct Engine {
    pub(crate) rules: Arc<[Rule]>,
    pub(crate) reading: Reading,
    pub(crate) settings: Settings,
    pub(crate) compiled: Arc<Compiled>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) limits: Limits,
    pub(crate) tuning: Tuning,
    pub(crate) slim_note: Option<SlimNote>,
}

impl Engine {
    /// Compiles `rules`, with the default limits.
    pub fn new(rules: &[Rule], reading: Reading) -> Self {
        Self {
            rules: rules.into(),
            reading,
            settings: Settings::default(),
            compiled: Compiled::compile(rules, &[], reading).into(),
        }
    }

    /// Replaces the limits.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.settings.limits = limits;
        self
    }

    /// Lets `note` see every step that this engine takes.
    #[must_use]
    pub fn observed_by(mut self, note: &SlimNote) -> Self {
        self.settings.slim_note = Some(note.clone());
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
