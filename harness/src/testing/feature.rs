//! The features of the language, which an engine can have one by one. With none, a program
//! rewrites a multiset.

use std::{fmt, ops};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Feature {
    /// Atoms with ports, free links and connectors
    Links,
    /// {...}, with or without a name
    Membranes,
    /// $p
    Contexts,
    /// <m,n> and <?>
    Cardinality,
    /// <^>
    Negation,
    /// <*> and <+>
    Greedy,
    /// Quantifiers with a label
    Labels,
    /// Quantifiers inside quantifiers
    Nesting,
    /// Tests and typed contexts
    Guards,
    /// Links that lead into a negation
    Anchors,
    /// Links between quantifiers that are nested in different orders
    Grids,
    /// Contexts that list their links
    LinkedContexts,
    /// Rules in membranes and bodies, @p and }/
    LocalRules,
    /// System, zero-step and initial rules, and modules
    RuleSets,
    /// uniq, and its histories
    Uniq,
    /// !H, hlink, new, num and ><
    Hyperlinks,
}

use Feature::*;

impl Feature {
    #[rustfmt::skip]
    pub(crate) const ALL: [Self; 16] = [
        Links, Membranes, Contexts, Cardinality, Negation, Greedy, Labels, Nesting,
        Guards, Anchors, Grids, LinkedContexts, LocalRules, RuleSets, Uniq, Hyperlinks,
    ];

    /// It is of no use without one of each of these.
    pub(crate) fn needs(self) -> &'static [&'static [Self]] {
        match self {
            Links | Membranes | Cardinality | Negation | Greedy | LocalRules | Uniq => &[],
            Contexts | LinkedContexts | RuleSets => &[&[Membranes]],
            Labels | Nesting => &[&[Cardinality, Negation, Greedy]],
            Guards | Hyperlinks => &[&[Links]],
            Anchors => &[&[Links], &[Negation]],
            Grids => &[&[Links], &[Cardinality, Greedy], &[Nesting]],
        }
    }

    /// This feature if `is_there`, and otherwise none.
    pub(crate) fn when(self, is_there: bool) -> Features {
        Features(u16::from(is_there) << self as u16)
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<Feature>", into = "Vec<Feature>")]
pub(crate) struct Features(u16);

impl Features {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const ALL: Self = Self(u16::MAX);
    pub(crate) const PAPER: Self = Self((1 << Guards as u16) - 1);

    pub(crate) fn has(self, feature: Feature) -> bool {
        self & feature.into() != Self::NONE
    }

    pub(crate) fn has_any(self, features: &[Feature]) -> bool {
        features.iter().any(|&feature| self.has(feature))
    }

    pub(crate) fn is_within(self, others: Self) -> bool {
        self - others == Self::NONE
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = Feature> + Clone {
        Feature::ALL.into_iter().filter(move |&one| self.has(one))
    }

    /// Without those that lack something that they need.
    pub(crate) fn usable(self) -> Self {
        let is_usable = |one: &Feature| one.needs().iter().all(|any| self.has_any(any));
        self.iter().filter(is_usable).collect()
    }
}

impl From<Feature> for Features {
    fn from(feature: Feature) -> Self {
        feature.when(true)
    }
}

impl FromIterator<Feature> for Features {
    fn from_iter<I: IntoIterator<Item = Feature>>(features: I) -> Self {
        (features.into_iter()).fold(Self::NONE, |all, one| all | one.into())
    }
}

impl From<Vec<Feature>> for Features {
    fn from(features: Vec<Feature>) -> Self {
        features.into_iter().collect()
    }
}

impl From<Features> for Vec<Feature> {
    fn from(features: Features) -> Self {
        features.iter().collect()
    }
}

impl ops::BitOr for Features {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl ops::BitAnd for Features {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl ops::Sub for Features {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// As `--features` takes them.
impl fmt::Display for Features {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.iter().format(","))
    }
}
