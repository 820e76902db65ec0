//! What a campaign tests. Reports can be resumed and merged only under one plan.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use crate::{
    io::reading_name::ReadingName,
    testing::{
        feature::Features,
        generate::{Mix, Profile},
    },
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Plan {
    /// The release of the tool, as another one may draw other random cases. It is no setting.
    pub(crate) release: String,
    pub(crate) seed: u64,
    /// Empty in an exhaustive campaign.
    pub(crate) profiles: Vec<Profile>,
    /// No program has another. `None` leaves it to the profiles.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) features: Option<Features>,
    pub(crate) exhaustive: Option<u8>,
    /// Empty for the default schedule.
    pub(crate) properties: Vec<String>,
    pub(crate) readings: Vec<ReadingName>,
    /// The reference's units of work for one property of one case.
    pub(crate) budget: u64,
    /// The command of an external engine.
    pub(crate) against: Option<String>,
    /// That of one that stays, and reads lines.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) against_lines: Option<String>,
}

impl Plan {
    pub(crate) const DEFAULT_BUDGET: u64 = 300_000;

    /// The default mix.
    pub(crate) fn new(seed: u64) -> Self {
        Self {
            release: env!("CARGO_PKG_VERSION").to_owned(),
            seed,
            profiles: Profile::every(),
            readings: vec![ReadingName::Printed, ReadingName::Repaired],
            budget: Self::DEFAULT_BUDGET,
            ..Self::default()
        }
    }

    pub(super) fn mix(&self) -> Mix {
        Mix {
            profiles: self.profiles.clone(),
            features: self.features.unwrap_or(Features::ALL),
            // Neither another engine nor a list of features can be told of a flag.
            takes_flags: self.features.is_none()
                && self.against.is_none()
                && self.against_lines.is_none(),
        }
    }

    /// The first setting in which two plans differ, in words.
    pub(crate) fn difference(&self, other: &Self) -> Option<String> {
        let (own, other) = (serde_json::json!(self), serde_json::json!(other));
        let mut settings = own.as_object()?.keys().chain(other.as_object()?.keys());
        let setting = settings.find(|&key| key != "release" && own[key] != other[key])?;
        let (there, here) = (&own[setting], &other[setting]);
        Some(format!("`{setting}` is {there} there and {here} here"))
    }
}

/// The cases whose index leaves the remainder `index` when divided by `count`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self { index: 0, count: 1 };

    pub(crate) fn count(self) -> u32 {
        self.count
    }

    /// The index of this shard's case number `position`.
    pub(crate) fn case(self, position: u64) -> u64 {
        position * u64::from(self.count) + u64::from(self.index)
    }

    /// How many of the first `cases` cases are this shard's.
    pub(crate) fn share_of(self, cases: u64) -> u64 {
        cases
            .saturating_sub(self.index.into())
            .div_ceil(self.count.into())
    }
}

/// Job arrays count from 0 or from 1, so `n/n` is another name for `0/n`.
impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text
            .split_once('/')
            .map(|(index, count)| (index.parse::<u32>(), count.parse::<u32>()))
        {
            Some((Ok(index), Ok(count))) if count > 0 && index <= count => Ok(Self {
                index: index % count,
                count,
            }),
            _ => Err("a shard is I/N, such as 3/8, with N at least 1 and I at most N".into()),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self { index: 0, count } => write!(f, "{count}/{count}"),
            Self { index, count } => write!(f, "{index}/{count}"),
        }
    }
}

impl TryFrom<String> for Shard {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}
