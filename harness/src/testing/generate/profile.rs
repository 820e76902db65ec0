//! The named kinds of generated program. Each is a row of weights for the one generator.

use serde::{Deserialize, Serialize};

use crate::testing::feature::{Feature, Features};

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
        self.row().room > 100
    }

    /// The features that its programs may have.
    pub(crate) fn features(self) -> Features {
        self.row().with(|digit| digit > 0)
    }

    /// The features that each of its programs has.
    pub(crate) fn required(self) -> Features {
        self.row().required()
    }

    #[rustfmt::skip]
    pub(super) fn row(self) -> Row {
        //                                   links, membranes, contexts
        //                                   |         cardinality, negation, greedy, labels, nesting
        //                                   |         |               guards, anchors, grids
        //                                   |         |               |         linked-contexts, local-rules,
        //                                   |         |               |         rule-sets, uniq, hyperlinks
        let (share, features) = match self {
            Self::Flat              => (14, [0, 0, 0,  7, 6, 7, 7, 6,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Linked            => (14, [9, 0, 0,  6, 4, 6, 6, 3,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Membranes         => (14, [7, 9, 8,  4, 3, 4, 6, 3,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Nested            => (18, [6, 5, 7,  8, 4, 8, 7, 9,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Negation          => (18, [5, 7, 7,  4, 9, 5, 7, 8,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::SharedLabels      => (18, [8, 9, 7,  7, 4, 7, 9, 3,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Anonymous         => (18, [3, 9, 5,  3, 9, 6, 6, 3,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Competing         => (20, [8, 3, 8,  6, 3, 8, 8, 3,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Connectors        => (14, [9, 8, 6,  5, 4, 5, 6, 3,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Symmetric         => (20, [8, 6, 8,  7, 3, 7, 6, 3,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::NearMiss          => (16, [7, 6, 7,  6, 5, 6, 6, 5,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::SeveralRules      => (14, [6, 5, 7,  4, 4, 4, 5, 1,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Corpus            => ( 8, [7, 7, 7,  6, 5, 6, 6, 5,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Excerpts          => (14, [8, 7, 8,  8, 2, 7, 7, 2,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Large             => ( 1, [7, 6, 7,  5, 5, 7, 6, 3,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Guards            => (44, [9, 4, 7,  1, 1, 1, 5, 1,  9, 1, 0,  0, 0, 0, 0, 0]),
            Self::QuantifiedGuards  => (50, [9, 4, 7,  6, 6, 8, 6, 3,  9, 1, 1,  0, 0, 0, 0, 0]),
            Self::Anchors           => (26, [9, 5, 7,  3, 9, 4, 6, 5,  3, 9, 1,  0, 0, 0, 0, 0]),
            Self::Grids             => (22, [9, 7, 5,  8, 2, 5, 8, 9,  3, 1, 9,  0, 0, 0, 0, 0]),
            Self::SeveralExtensions => (12, [9, 4, 7,  4, 4, 4, 6, 2,  9, 4, 1,  0, 0, 0, 0, 0]),
            Self::LargeExtensions   => ( 1, [9, 4, 7,  4, 5, 6, 6, 2,  9, 3, 2,  0, 0, 0, 0, 0]),
            Self::LinkedContexts    => (130,[8, 9, 7,  2, 4, 7, 5, 8,  2, 6, 1,  9, 1, 1, 1, 1]),
            Self::LocalRules        => (50, [6, 8, 7,  3, 3, 3, 5, 3,  3, 2, 1,  4, 9, 1, 2, 1]),
            Self::RuleSets          => (46, [8, 9, 7,  3, 3, 3, 5, 3,  3, 2, 1,  3, 4, 9, 2, 1]),
            Self::Uniq              => (36, [8, 5, 7,  2, 2, 2, 5, 3,  7, 2, 1,  3, 5, 1, 9, 2]),
            Self::Hyperlinks        => (44, [9, 5, 7,  2, 3, 3, 5, 3,  8, 2, 1,  4, 2, 1, 2, 9]),
            Self::Machines          => (10, [0, 0, 0,  0, 5, 0, 0, 0,  0, 0, 0,  0, 0, 0, 0, 0]),
            Self::Tables            => (50, [9, 3, 8,  1, 3, 5, 5, 0,  9, 0, 0,  0, 0, 0, 0, 2]),
            Self::Edits             => (50, [8, 7, 8,  0, 0, 0, 0, 0,  7, 0, 0,  1, 3, 0, 0, 2]),
        };
        let usual = Row { share, features, ..USUAL };
        match self {
            Self::Flat              => Row { room: 7, ..usual },
            Self::Linked            => Row { room: 9, rivals: 50, near_miss: 25, ..usual },
            Self::Membranes         => Row { head: 7, room: 12, ..usual },
            Self::Nested            => Row { head: 8, ..usual },
            Self::Negation          => Row { head: 8, anonymous: 45, rivals: 50, ..usual },
            Self::SharedLabels      => Row { head: 7, room: 12, shared: 70, ..usual },
            Self::Anonymous         => Row { head: 7, room: 12, anonymous: 75, shared: 30, ..usual },
            Self::Competing         => Row { room: 8, rivals: 55, symmetric: 25, ..usual },
            Self::Connectors        => Row { anonymous: 50, connectors: 45, ..usual },
            Self::Symmetric         => Row { head: 5, symmetric: 100, near_miss: 30, ..usual },
            Self::NearMiss          => Row { near_miss: 100, ..usual },
            Self::SeveralRules      => Row { rules: (2, 4), head: 4, recycle: 80, ..usual },
            Self::Corpus            => Row { corpus: 100, ..usual },
            Self::Excerpts          => Row { anonymous: 10, symmetric: 100, excerpt: 100, ..usual },
            Self::Large             => Row { rules: (1, 2), room: 400, recycle: 50, near_miss: 30, ..usual },
            Self::Guards            => Row { head: 3, rivals: 55, ..usual },
            Self::QuantifiedGuards  => Row { head: 4, ..usual },
            Self::Anchors           => Row { head: 5, ..usual },
            Self::Grids             => Row { head: 4, room: 16, rivals: 12, near_miss: 20, ..usual },
            Self::SeveralExtensions => Row { rules: (2, 3), head: 4, recycle: 80, ..usual },
            Self::LargeExtensions   => Row { rules: (1, 2), head: 4, room: 400, recycle: 50, ..usual },
            Self::LinkedContexts    => Row { head: 3, room: 13, anonymous: 10, ..usual },
            Self::LocalRules        => Row { rules: (1, 2), head: 3, room: 16, ..usual },
            Self::RuleSets          => Row { head: 3, room: 16, ..usual },
            Self::Uniq              => Row { rules: (1, 2), head: 3, room: 14, keep: 55, ..usual },
            Self::Hyperlinks        => Row { rules: (1, 2), head: 4, room: 14, joins: 35, ..usual },
            Self::Machines          => Row { rules: (4, 9), head: 2, room: 2, edits: 0, keep: 0, recycle: 100, symmetric: 0, near_miss: 0, ..usual },
            Self::Tables            => Row { rules: (1, 2), head: 4, room: 15, edits: 2, recycle: 70, joins: 85, rivals: 85, ..usual },
            Self::Edits             => Row { rules: (1, 2), head: 4, room: 14, edits: 3, keep: 100, recycle: 70, ..usual },
        }
    }
}

/// The digit of a feature that every program has.
const ALWAYS: u8 = 9;

/// The weights of a profile. Chances are in per cent.
#[derive(Clone, Copy)]
pub(super) struct Row {
    /// Its share of a mix, relative to the others.
    pub(super) share: u32,
    /// For each feature, in how many cases of ten it is switched on, or [`ALWAYS`].
    features: [u8; Feature::ALL.len()],
    /// The fewest and the most rules, beside those that rule sets and bodies bring.
    pub(super) rules: (usize, usize),
    /// The most parts in a head.
    pub(super) head: usize,
    /// The most parts in the process.
    pub(super) room: usize,
    /// The most edits that turn a head into its body.
    pub(super) edits: usize,
    /// That a body keeps the names of its head's atoms.
    pub(super) keep: u32,
    /// That a new atom of a body is one that heads may take.
    pub(super) recycle: u32,
    /// That a head's membrane has no context.
    pub(super) anonymous: u32,
    /// That a quantifier is one that its scope already has.
    pub(super) shared: u32,
    /// That a test equates two values.
    pub(super) joins: u32,
    /// That a link runs through a connector.
    pub(super) connectors: u32,
    /// That the process gains one more part of a head, to compete with the match.
    pub(super) rivals: u32,
    /// That the process is made of repeats.
    pub(super) symmetric: u32,
    /// That one part or link of the process is changed.
    pub(super) near_miss: u32,
    /// That the head is cut out of the process, instead of the process grown from the head.
    pub(super) excerpt: u32,
    /// That the program is one of the corpus, with a few changes.
    pub(super) corpus: u32,
}

#[rustfmt::skip]
const USUAL: Row = Row {
    share: 0, features: [0; 16], rules: (1, 1), head: 6, room: 11, edits: 4, keep: 5, recycle: 25,
    anonymous: 25, shared: 20, joins: 10, connectors: 4, rivals: 35, symmetric: 12, near_miss: 10,
    excerpt: 0, corpus: 0,
};

impl Row {
    pub(super) fn required(&self) -> Features {
        self.with(|digit| digit == ALWAYS)
    }

    pub(super) fn with(&self, mut chosen: impl FnMut(u8) -> bool) -> Features {
        let all = Feature::ALL.into_iter();
        all.filter(|&one| chosen(self.features[one as usize]))
            .collect()
    }
}
