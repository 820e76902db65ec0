//! The named kinds of generated program.

use serde::{Deserialize, Serialize};

/// A kind of generated program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Profile {
    /// Multisets of atoms without links or membranes
    Flat,
    /// Port graphs without membranes
    Linked,
    /// Deep and named membranes, with contexts that move and merge
    Membranes,
    /// Quantifiers nested to depth three
    Nested,
    /// One label in several membranes, with links between them
    SharedLabels,
    /// Negations within negations, in membranes with and without a context
    Negation,
    /// Negations in membranes without a context, beside decoys: where the readings differ
    Anonymous,
    /// Copies and sibling quantifiers that want the same atoms
    Competing,
    /// Connectors, free links and head links that are joined
    Connectors,
    /// Twins, rings, hubs and regular graphs
    Symmetric,
    /// One atom or link away from a match
    NearMiss,
    /// Several rules that feed each other
    SeveralRules,
    /// Mutations of the programs of the corpus
    Corpus,
    /// Hundreds of atoms, for the properties that need no reference
    Large,
    /// Heads cut out of the process, so that copies overlap and share twins
    Excerpts,
    /// Typed contexts, every test and operation, and things that are nearly values
    Guards,
    /// Tests in copies and negations, on their own values and on outer ones
    QuantifiedGuards,
    /// Links that lead into negations
    Anchors,
    /// Grids in heads and bodies, on complete and ragged graphs
    Grids,
    /// Several rules with guards, anchors and grids that feed each other
    SeveralExtensions,
    /// Guards, anchors and grids on hundreds of atoms
    LargeExtensions,
    /// Contexts that name their links, closed and open, copied and dropped
    LinkedContexts,
    /// Rules in membranes and bodies, `@p` and `}/`
    LocalRules,
    /// System, zero-step and initial rules, modules and arithmetic
    RuleSets,
    /// Rules with `uniq`, and histories that move
    Uniq,
    /// Hyperlinks across membranes, in values, contexts and histories
    Hyperlinks,
    /// Small state machines with cycles and choices, for temporal logic
    Machines,
    /// Facts that rules join by value, or take in unconnected groups
    Tables,
    /// Rules without quantifiers that change little of their head
    Edits,
}

impl Profile {
    /// All profiles of the paper's fragment, which are the library's default mix.
    pub const ALL: &[Self] = &[
        Self::Flat,
        Self::Linked,
        Self::Membranes,
        Self::Nested,
        Self::SharedLabels,
        Self::Negation,
        Self::Anonymous,
        Self::Competing,
        Self::Connectors,
        Self::Symmetric,
        Self::NearMiss,
        Self::SeveralRules,
        Self::Corpus,
        Self::Excerpts,
        Self::Large,
    ];

    /// Those of [`ALL`](Self::ALL) whose programs the reference can follow.
    pub const SMALL: &[Self] = Self::ALL.split_at(Self::ALL.len() - 1).0;

    /// The profiles with guards, anchors and grids. The text of their programs needs
    /// [`Language::FULL`](qlmntal_spec::Language::FULL).
    pub const EXTENSIONS: &[Self] = &[
        Self::Guards,
        Self::QuantifiedGuards,
        Self::Anchors,
        Self::Grids,
        Self::SeveralExtensions,
        Self::LargeExtensions,
    ];

    /// The profiles with the rest of LMNtal. Some of their programs are read
    /// [like SLIM](qlmntal_spec::Language::like_slim) or
    /// [with arithmetic](qlmntal_spec::Language::with_arithmetic), which their text does not say.
    pub const LMNTAL: &[Self] = &[
        Self::LinkedContexts,
        Self::LocalRules,
        Self::RuleSets,
        Self::Uniq,
        Self::Hyperlinks,
    ];

    /// What a campaign draws from unless it is told otherwise.
    pub(crate) fn every() -> Vec<Self> {
        [
            Self::ALL,
            Self::EXTENSIONS,
            Self::LMNTAL,
            &[Self::Machines, Self::Tables, Self::Edits],
        ]
        .concat()
    }

    /// Its name on the command line and in reports.
    #[cfg(feature = "cli")]
    pub(crate) fn name(self) -> String {
        let value = clap::ValueEnum::to_possible_value(&self);
        value.expect("no profile is hidden").get_name().to_owned()
    }

    /// Whether its processes are too large for the reference.
    pub(crate) fn is_large(self) -> bool {
        matches!(self, Self::Large | Self::LargeExtensions)
    }

    /// Its share of a mix, relative to the others.
    pub(super) fn weight(self) -> u32 {
        match self {
            Self::Large | Self::LargeExtensions => 1,
            Self::SeveralExtensions => 12,
            Self::Anchors | Self::Grids | Self::LinkedContexts | Self::Uniq => 30,
            Self::LocalRules | Self::RuleSets | Self::Hyperlinks => 40,
            Self::Guards => 48,
            Self::QuantifiedGuards | Self::Tables | Self::Edits => 56,
            Self::Flat | Self::Corpus | Self::Machines => 10,
            Self::Linked
            | Self::Membranes
            | Self::Connectors
            | Self::SeveralRules
            | Self::Excerpts => 16,
            Self::Nested | Self::SharedLabels | Self::Negation | Self::NearMiss => 20,
            Self::Anonymous | Self::Competing | Self::Symmetric => 24,
        }
    }
}
