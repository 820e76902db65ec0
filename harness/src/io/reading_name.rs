//! A reading as it is spelt in flags and files.

use qlmntal_spec::Reading;
use serde::{Deserialize, Serialize};

#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ReadingName {
    /// Those that have a process context, as in the paper's figures
    Printed,
    /// Every membrane that the head matched
    Repaired,
}

impl ReadingName {
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::Printed => "printed",
            Self::Repaired => "repaired",
        }
    }
}

impl From<ReadingName> for Reading {
    fn from(name: ReadingName) -> Self {
        match name {
            ReadingName::Printed => Self::Printed,
            ReadingName::Repaired => Self::Repaired,
        }
    }
}

impl From<Reading> for ReadingName {
    fn from(reading: Reading) -> Self {
        match reading {
            Reading::Printed => Self::Printed,
            Reading::Repaired => Self::Repaired,
        }
    }
}
