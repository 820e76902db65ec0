//! The features of a program, and whether each decided its successors.
//!
//! A feature decides the outcome if the successors change when it is taken out.

use std::{collections::BTreeSet, sync::LazyLock};

use itertools::Itertools;
use qlmntal_spec::{
    Name, Process, Program, Quantifier, QuantifierKind, Reading, Successor,
    tree::{Part, RuleTree},
};

use super::{extension, lmntal};
use crate::testing::{
    generate::{draft::Draft, tree},
    property::{Fast, Subject, fingerprint},
};

/// The atom that [`probe_links`] puts on each link from the head to the body.
pub(super) const PROBE: &str = "probe";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Feature {
    Quantifier(Kind),
    /// The outer kind, then the inner.
    Nesting(Kind, Kind),
    DepthThree,
    SharedLabel,
    BodyOnlyQuantifier,
    Greed,
    BlockedByNegation,
    ReadingsDiffer,
    Context,
    NamedMembrane,
    JoinedLinks,
    FreeLinks,
    Connector,
    SeveralRules,
    Choice,
    Change,
    /// By its index in [`extension::FEATURES`].
    Extension(usize),
    /// By its index in [`lmntal::FEATURES`].
    Lmntal(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Bounded,
    Unbounded,
    Star,
    Plus,
    Negation,
}

impl Kind {
    const ALL: [Self; 5] = [
        Self::Bounded,
        Self::Unbounded,
        Self::Star,
        Self::Plus,
        Self::Negation,
    ];

    fn of(quantifier: &Quantifier) -> Self {
        match quantifier.kind {
            QuantifierKind::Cardinality { max: Some(_), .. } => Self::Bounded,
            QuantifierKind::Cardinality { max: None, .. } => Self::Unbounded,
            QuantifierKind::Star => Self::Star,
            QuantifierKind::Plus => Self::Plus,
            QuantifierKind::NonExistence => Self::Negation,
        }
    }

    fn symbol(self) -> &'static str {
        ["<m,n>", "<m,>", "<*>", "<+>", "<^>"][self as usize]
    }
}

/// Every feature with its name, in the order of the table.
pub(super) static FEATURES: LazyLock<Vec<(Feature, String)>> = LazyLock::new(|| {
    let kinds = Kind::ALL.map(|kind| (Feature::Quantifier(kind), kind.symbol().to_owned()));
    let pairs = Kind::ALL
        .into_iter()
        .cartesian_product(Kind::ALL)
        .map(|(outer, inner)| {
            (
                Feature::Nesting(outer, inner),
                format!("{} in {}", inner.symbol(), outer.symbol()),
            )
        });
    let others = [
        (Feature::DepthThree, "quantifiers three deep"),
        (Feature::SharedLabel, "one quantifier in several places"),
        (Feature::BodyOnlyQuantifier, "quantifier in the body alone"),
        (Feature::Greed, "greed of <*> or <+>"),
        (Feature::BlockedByNegation, "step blocked by (NegCond)"),
        (Feature::ReadingsDiffer, "readings that differ"),
        (Feature::Context, "process context"),
        (Feature::NamedMembrane, "named membrane"),
        (Feature::JoinedLinks, "joined head links"),
        (Feature::FreeLinks, "names of free links"),
        (Feature::Connector, "connector in the process"),
        (Feature::SeveralRules, "several rules that fire"),
        (Feature::Choice, "several successors by one rule"),
        (Feature::Change, "step that changes the process"),
    ];
    let extensions = extension::FEATURES.iter().enumerate();
    let rest = lmntal::FEATURES.iter().enumerate();
    kinds
        .into_iter()
        .chain(pairs)
        .chain(others.map(|(feature, name)| (feature, name.to_owned())))
        .chain(extensions.map(|(index, (name, _))| (Feature::Extension(index), (*name).to_owned())))
        .chain(rest.map(|(index, (name, _))| (Feature::Lmntal(index), (*name).to_owned())))
        .collect()
});

/// The features that the text of a program allows for.
pub(super) fn generated(program: &Program) -> BTreeSet<Feature> {
    let mut found = BTreeSet::from([Feature::Choice, Feature::Change]);
    for rule in &program.rules {
        let mut scopes = Vec::new();
        tree::visit(&rule.tree().head, |item, scope| match item {
            Part::Quantified(quantifier, _) => {
                found.insert(Feature::Quantifier(Kind::of(quantifier)));
                found.extend(
                    scope
                        .last()
                        .map(|outer| Feature::Nesting(Kind::of(outer), Kind::of(quantifier))),
                );
                found.extend((scope.len() >= 2).then_some(Feature::DepthThree));
                found.extend(tree::is_greedy(quantifier).then_some(Feature::Greed));
                found.extend(tree::negates(item).then_some(Feature::BlockedByNegation));
                let own = (scope.to_vec(), quantifier);
                found.extend(scopes.contains(&own).then_some(Feature::SharedLabel));
                scopes.push(own);
            }
            Part::Membrane(name, _) => {
                found.extend(name.as_ref().map(|_| Feature::NamedMembrane));
                found.extend(
                    tree::is_anonymous_with_negation(item).then_some(Feature::ReadingsDiffer),
                );
            }
            Part::Context(_) => _ = found.insert(Feature::Context),
            _ => {}
        });
        tree::visit(&rule.analysis().body, |item, scope| match item {
            Part::Quantified(quantifier, _) if !scopes.contains(&(scope.to_vec(), quantifier)) => {
                _ = found.insert(Feature::BodyOnlyQuantifier)
            }
            _ => {}
        });
        found.extend(
            (!tree::free_links(&rule.analysis().body).is_empty()).then_some(Feature::JoinedLinks),
        );
    }
    for rule in program.rules.iter().filter(|rule| !rule.is_in_fragment()) {
        let whole = rule.resolved();
        let mut without = whole.clone();
        for (index, (_, take_out)) in extension::FEATURES.iter().enumerate() {
            take_out(&mut without, rule.analysis());
            if without != whole {
                found.insert(Feature::Extension(index));
                without = whole.clone();
            }
        }
    }
    found.extend(lmntal::generated(program).into_iter().map(Feature::Lmntal));
    let process = &program.process;
    let ends = process.atoms().flat_map(|atom| atom.links).counts();
    found.extend(
        ends.values()
            .any(|&ends| ends == 1)
            .then_some(Feature::FreeLinks),
    );
    found.extend(
        process
            .atoms()
            .any(|atom| &**atom.name == Name::CONNECTOR)
            .then_some(Feature::Connector),
    );
    found.extend((program.rules.len() > 1).then_some(Feature::SeveralRules));
    found
}

/// Those of `features` that decided the successors, as the fast engine gives them.
pub(super) fn decisive(
    program: &Program,
    reading: Reading,
    features: &BTreeSet<Feature>,
) -> BTreeSet<Feature> {
    let Ok(successors) = Fast.step(program, reading) else {
        return BTreeSet::new();
    };
    let probe = Probe {
        program,
        draft: Draft::of(program),
        reading,
        successors,
    };
    features
        .iter()
        .copied()
        .filter(|&feature| probe.decides(feature) == Some(true))
        .collect()
}

struct Probe<'a> {
    program: &'a Program,
    draft: Draft,
    reading: Reading,
    successors: Vec<Successor>,
}

impl Probe<'_> {
    /// `None` if the program without the feature is ill-formed or reaches a limit.
    fn decides(&self, feature: Feature) -> Option<bool> {
        let rules = || self.successors.iter().map(|successor| successor.rule);
        match feature {
            Feature::Quantifier(kind) => {
                self.differs_without(|quantifier, _| Kind::of(quantifier) == kind)
            }
            Feature::Nesting(outer, inner) => self.differs_without(|quantifier, scope| {
                Kind::of(quantifier) == inner && scope.last().map(Kind::of) == Some(outer)
            }),
            Feature::DepthThree => self.differs_without(|_, scope| scope.len() >= 2),
            Feature::SharedLabel => self.differs_with(|rule| {
                let mut seen = Vec::new();
                drop_quantified(&mut rule.head, |quantifier, scope| {
                    let own = (scope.to_vec(), quantifier.clone());
                    let is_repeat = seen.contains(&own);
                    seen.push(own);
                    is_repeat
                });
            }),
            Feature::BodyOnlyQuantifier => self.differs_with(|rule| {
                let mut in_head = Vec::new();
                tree::visit(&rule.head, |item, scope| {
                    if let Part::Quantified(quantifier, _) = item {
                        in_head.push((scope.to_vec(), quantifier));
                    }
                });
                drop_quantified(&mut rule.body, |quantifier, scope| {
                    !in_head.contains(&(scope.to_vec(), quantifier))
                });
            }),
            Feature::Greed => self.differs_with(remove_greed),
            Feature::BlockedByNegation => self.differs_with(|rule| {
                drop_quantified(&mut rule.head, |quantifier, _| {
                    tree::is_negation(quantifier)
                });
                remove_greed(rule);
            }),
            Feature::ReadingsDiffer => {
                let other = if self.reading == Reading::Printed {
                    Reading::Repaired
                } else {
                    Reading::Printed
                };
                Some(self.differs_from(&Fast.step(self.program, other).ok()?))
            }
            Feature::Context => self.differs_with(|rule| {
                tree::retain(&mut rule.head, |item, _| !tree::is_context(item))
            }),
            Feature::NamedMembrane => self.count_differs(Draft::drop_membrane_names),
            Feature::JoinedLinks => {
                let probed = self.step(&self.draft.with_rules(probe_links))?;
                Some(
                    probed
                        .iter()
                        .any(|successor| joins_head_links(&successor.process)),
                )
            }
            Feature::FreeLinks => self.count_differs(|draft| {
                let caps = tree::free_links(&draft.process)
                    .into_iter()
                    .map(|link| tree::atom("unnamed", [link]));
                draft.process.extend(caps);
            }),
            Feature::Connector => self.count_differs(|draft| {
                tree::edit(&mut draft.process, |item, _| {
                    if let (true, Part::Atom(name, _)) = (tree::is_connector(item), item) {
                        *name = "inert".into();
                    }
                });
            }),
            Feature::Extension(index) => {
                let mut rules = self.program.rules.iter();
                self.differs_with(|rule| {
                    let checked = rules.next().expect("the draft has the program's rules");
                    extension::FEATURES[index].1(rule, checked.analysis());
                })
            }
            Feature::Lmntal(index) => {
                let mut variant = self.draft.clone();
                lmntal::FEATURES[index].1(&mut variant);
                let successors = self.step(&variant.with_rules(|_| {}))?;
                // What is taken out of the process is missing from every successor.
                Some(match variant.process == self.draft.process {
                    true => self.differs_from(&successors),
                    false => successors.len() != self.successors.len(),
                })
            }
            Feature::SeveralRules => Some(!rules().all_equal()),
            Feature::Choice => Some(!rules().all_unique()),
            Feature::Change => Some(self.successors.iter().any(|successor| {
                !qlmntal_fast::congruent(&successor.process, &self.program.process)
            })),
        }
    }

    fn step(&self, variant: &Draft) -> Option<Vec<Successor>> {
        Fast.step(&variant.build()?, self.reading).ok()
    }

    fn differs_from(&self, others: &[Successor]) -> bool {
        let summary = |all: &[Successor]| {
            all.iter()
                .map(|one| (one.rule, fingerprint(&one.process)))
                .sorted()
                .collect_vec()
        };
        others.len() != self.successors.len() || summary(others) != summary(&self.successors)
    }

    fn differs_with(&self, change: impl FnMut(&mut RuleTree)) -> Option<bool> {
        Some(self.differs_from(&self.step(&self.draft.with_rules(change))?))
    }

    /// Drops the chosen quantified templates from the heads, and their partners from the bodies.
    fn differs_without(&self, chosen: impl Fn(&Quantifier, &[Quantifier]) -> bool) -> Option<bool> {
        self.differs_with(|rule| {
            [&mut rule.head, &mut rule.body]
                .into_iter()
                .for_each(|side| drop_quantified(side, &chosen))
        })
    }

    /// For a change that shows in every successor, so that only their number can be compared.
    fn count_differs(&self, change: impl FnOnce(&mut Draft)) -> Option<bool> {
        let mut variant = self.draft.clone();
        change(&mut variant);
        Some(self.step(&variant)?.len() != self.successors.len())
    }
}

pub(super) fn drop_quantified(
    items: &mut Vec<Part>,
    mut chosen: impl FnMut(&Quantifier, &[Quantifier]) -> bool,
) {
    tree::retain(
        items,
        |item, scope| !matches!(item, Part::Quantified(quantifier, _) if chosen(quantifier, scope)),
    );
}

/// Makes `<*>` a `<?>` and `<+>` a `<1,>`.
pub(super) fn remove_greed(rule: &mut RuleTree) {
    tree::edit_quantifiers(rule, |quantifier| {
        if tree::is_greedy(quantifier) {
            let min = i64::from(quantifier.kind == QuantifierKind::Plus);
            quantifier.label = format!("Modest{}", quantifier.label).into();
            quantifier.kind = QuantifierKind::Cardinality { min, max: None };
        }
    });
}

/// Makes the body put a [`PROBE`] on each link that comes from the head, its first port outwards.
pub(super) fn probe_links(rule: &mut RuleTree) {
    let from_head = tree::free_links(&rule.body);
    let mut probes = Vec::new();
    tree::edit(&mut rule.body, |item, scope| {
        let links = item.links_mut().iter_mut();
        for link in links.filter(|link| from_head.contains(link)) {
            let outer = std::mem::replace(link, format!("{link}_probed").into());
            let probe = tree::atom(PROBE, [outer, link.clone()]);
            probes.extend(tree::in_scope(scope, vec![probe]));
        }
    });
    rule.body.extend(probes);
}

/// Whether the step that gave this probed successor matched two head links to one link (D2).
pub(super) fn joins_head_links(process: &Process) -> bool {
    !process
        .atoms()
        .filter(|atom| &**atom.name == PROBE)
        .map(|atom| atom.links[0])
        .all_unique()
}
