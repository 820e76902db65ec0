//! The rows of the feature table, which are finer than [`Feature`]s, and whether each decided the
//! successors of a program. It did if they change when it is taken out.

pub(super) mod extension;
mod lmntal;

use std::{collections::BTreeSet, sync::LazyLock};

use itertools::Itertools;
use qlmntal_spec::{
    Name, Process, Program, Quantifier, QuantifierKind, Reading, Successor,
    tree::{Part, RuleTree},
};

use crate::testing::{
    draft::{Draft, tree},
    feature::{Feature, Features},
    property::{Fast, Subject, fingerprint},
};

/// The atom that [`probe_links`] puts on each link from the head to the body.
pub(super) const PROBE: &str = "probe";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Detail {
    Quantifier(Kind),
    /// The outer kind, then the inner.
    Nesting(Kind, Kind),
    DepthThree,
    Label,
    SharedLabel,
    BodyOnlyQuantifier,
    Greed,
    BlockedByNegation,
    ReadingsDiffer,
    Context,
    Membrane,
    NamedMembrane,
    Link,
    JoinedLinks,
    FreeLinks,
    Connector,
    SeveralRules,
    Choice,
    Change,
    /// By its index in [`extension::DETAILS`].
    Extension(usize),
    /// By its index in [`lmntal::DETAILS`].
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

impl Detail {
    /// The feature that it is a use of.
    pub(super) fn feature(self) -> Option<Feature> {
        Some(match self {
            Self::Quantifier(Kind::Bounded | Kind::Unbounded) | Self::BodyOnlyQuantifier => {
                Feature::Cardinality
            }
            Self::Quantifier(Kind::Star | Kind::Plus) | Self::Greed => Feature::Greedy,
            Self::Quantifier(Kind::Negation) => Feature::Negation,
            Self::Nesting(..) | Self::DepthThree => Feature::Nesting,
            Self::Label => Feature::Labels,
            Self::Context => Feature::Contexts,
            Self::Membrane | Self::NamedMembrane => Feature::Membranes,
            Self::Link | Self::JoinedLinks | Self::FreeLinks | Self::Connector => Feature::Links,
            Self::Extension(index) => extension::DETAILS[index].1,
            Self::Lmntal(index) => lmntal::DETAILS[index].1,
            Self::SharedLabel
            | Self::BlockedByNegation
            | Self::ReadingsDiffer
            | Self::SeveralRules
            | Self::Choice
            | Self::Change => return None,
        })
    }
}

/// Every detail with its name, in the order of the table.
pub(super) static DETAILS: LazyLock<Vec<(Detail, String)>> = LazyLock::new(|| {
    let kinds = Kind::ALL.map(|kind| (Detail::Quantifier(kind), kind.symbol().to_owned()));
    let pairs = Kind::ALL
        .into_iter()
        .cartesian_product(Kind::ALL)
        .map(|(outer, inner)| {
            (
                Detail::Nesting(outer, inner),
                format!("{} in {}", inner.symbol(), outer.symbol()),
            )
        });
    let others = [
        (Detail::DepthThree, "quantifiers three deep"),
        (Detail::Label, "label"),
        (Detail::SharedLabel, "one quantifier in several places"),
        (Detail::BodyOnlyQuantifier, "quantifier in the body alone"),
        (Detail::Greed, "greed of <*> or <+>"),
        (Detail::BlockedByNegation, "step blocked by (NegCond)"),
        (Detail::ReadingsDiffer, "readings that differ"),
        (Detail::Context, "process context"),
        (Detail::Membrane, "membrane in a head"),
        (Detail::NamedMembrane, "named membrane"),
        (Detail::Link, "link with both ends in a head"),
        (Detail::JoinedLinks, "joined head links"),
        (Detail::FreeLinks, "names of free links"),
        (Detail::Connector, "connector in the process"),
        (Detail::SeveralRules, "several rules that fire"),
        (Detail::Choice, "several successors by one rule"),
        (Detail::Change, "step that changes the process"),
    ];
    let extensions = extension::DETAILS.iter().enumerate();
    let rest = lmntal::DETAILS.iter().enumerate();
    kinds
        .into_iter()
        .chain(pairs)
        .chain(others.map(|(detail, name)| (detail, name.to_owned())))
        .chain(extensions.map(|(index, (name, ..))| (Detail::Extension(index), (*name).to_owned())))
        .chain(rest.map(|(index, (name, ..))| (Detail::Lmntal(index), (*name).to_owned())))
        .collect()
});

/// The details that the text of a program with these features allows for.
pub(super) fn generated(program: &Program, features: Features) -> BTreeSet<Detail> {
    let mut found = BTreeSet::from([Detail::Choice, Detail::Change]);
    for rule in &program.rules {
        let mut scopes = Vec::new();
        tree::visit(&rule.tree().head, |item, scope| match item {
            Part::Quantified(quantifier, _) => {
                found.insert(Detail::Quantifier(Kind::of(quantifier)));
                found.extend(
                    scope
                        .last()
                        .map(|outer| Detail::Nesting(Kind::of(outer), Kind::of(quantifier))),
                );
                found.extend((!quantifier.label.is_empty()).then_some(Detail::Label));
                found.extend((scope.len() >= 2).then_some(Detail::DepthThree));
                found.extend(tree::is_greedy(quantifier).then_some(Detail::Greed));
                found.extend(tree::negates(item).then_some(Detail::BlockedByNegation));
                let own = (scope.to_vec(), quantifier);
                found.extend(scopes.contains(&own).then_some(Detail::SharedLabel));
                scopes.push(own);
            }
            Part::Membrane(name, _) => {
                found.insert(Detail::Membrane);
                found.extend(name.as_ref().map(|_| Detail::NamedMembrane));
                found.extend(
                    tree::is_anonymous_with_negation(item).then_some(Detail::ReadingsDiffer),
                );
            }
            Part::Context(_) => _ = found.insert(Detail::Context),
            _ => {}
        });
        let mut links = Part::all(&rule.tree().head)
            .filter(|item| matches!(item, Part::Atom(..)))
            .flat_map(Part::links);
        found.extend((!links.all_unique()).then_some(Detail::Link));
        tree::visit(&rule.analysis().body, |item, scope| match item {
            Part::Quantified(quantifier, _) if !scopes.contains(&(scope.to_vec(), quantifier)) => {
                _ = found.insert(Detail::BodyOnlyQuantifier)
            }
            _ => {}
        });
        found.extend(
            (!tree::free_links(&rule.analysis().body).is_empty()).then_some(Detail::JoinedLinks),
        );
    }
    for rule in program.rules.iter().filter(|rule| !rule.is_in_fragment()) {
        let whole = rule.resolved();
        let mut without = whole.clone();
        let rows = extension::DETAILS.iter().enumerate();
        for (index, (.., take_out)) in rows.filter(|(_, row)| features.has(row.1)) {
            take_out(&mut without, rule.analysis());
            if without != whole {
                found.insert(Detail::Extension(index));
                without = whole.clone();
            }
        }
    }
    found.extend(
        lmntal::generated(program, features)
            .into_iter()
            .map(Detail::Lmntal),
    );
    let process = &program.process;
    let ends = process.atoms().flat_map(|atom| atom.links).counts();
    found.extend(
        ends.values()
            .any(|&ends| ends == 1)
            .then_some(Detail::FreeLinks),
    );
    found.extend(
        process
            .atoms()
            .any(|atom| &**atom.name == Name::CONNECTOR)
            .then_some(Detail::Connector),
    );
    found.extend((program.rules.len() > 1).then_some(Detail::SeveralRules));
    found
}

/// Those of `details` that decided the successors, as the fast engine gives them.
pub(super) fn decisive(
    program: &Program,
    reading: Reading,
    details: &BTreeSet<Detail>,
) -> BTreeSet<Detail> {
    let Ok(successors) = Fast.step(program, reading) else {
        return BTreeSet::new();
    };
    let probe = Probe {
        program,
        draft: Draft::of(program),
        reading,
        successors,
    };
    details
        .iter()
        .copied()
        .filter(|&detail| probe.decides(detail) == Some(true))
        .collect()
}

struct Probe<'a> {
    program: &'a Program,
    draft: Draft,
    reading: Reading,
    successors: Vec<Successor>,
}

impl Probe<'_> {
    /// `None` if the program without it is ill-formed or reaches a limit.
    fn decides(&self, detail: Detail) -> Option<bool> {
        let rules = || self.successors.iter().map(|successor| successor.rule);
        match detail {
            Detail::Quantifier(kind) => {
                self.differs_without(|quantifier, _| Kind::of(quantifier) == kind)
            }
            Detail::Nesting(outer, inner) => self.differs_without(|quantifier, scope| {
                Kind::of(quantifier) == inner && scope.last().map(Kind::of) == Some(outer)
            }),
            Detail::DepthThree => self.differs_without(|_, scope| scope.len() >= 2),
            Detail::Label => self.differs_with(|rule| {
                tree::edit_quantifiers(rule, |own| own.label = Name::default())
            }),
            Detail::Membrane => self.differs_with(|rule| {
                tree::retain(&mut rule.head, |item, _| !tree::is_membrane_like(item))
            }),
            Detail::Link => self.differs_with(|rule| {
                let mut seen = BTreeSet::new();
                tree::edit(&mut rule.head, |item, _| {
                    if let Part::Atom(_, links) = item {
                        for link in links
                            .iter_mut()
                            .filter(|link| !seen.insert((*link).clone()))
                        {
                            *link = format!("{link}_cut").into();
                        }
                    }
                });
            }),
            Detail::SharedLabel => self.differs_with(|rule| {
                let mut seen = Vec::new();
                drop_quantified(&mut rule.head, |quantifier, scope| {
                    let own = (scope.to_vec(), quantifier.clone());
                    let is_repeat = seen.contains(&own);
                    seen.push(own);
                    is_repeat
                });
            }),
            Detail::BodyOnlyQuantifier => self.differs_with(|rule| {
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
            Detail::Greed => self.differs_with(remove_greed),
            Detail::BlockedByNegation => self.differs_with(|rule| {
                drop_quantified(&mut rule.head, |quantifier, _| {
                    tree::is_negation(quantifier)
                });
                remove_greed(rule);
            }),
            Detail::ReadingsDiffer => {
                let other = if self.reading == Reading::Printed {
                    Reading::Repaired
                } else {
                    Reading::Printed
                };
                Some(self.differs_from(&Fast.step(self.program, other).ok()?))
            }
            Detail::Context => self.differs_with(|rule| {
                tree::retain(&mut rule.head, |item, _| !tree::is_context(item))
            }),
            Detail::NamedMembrane => self.count_differs(Draft::drop_membrane_names),
            Detail::JoinedLinks => {
                let probed = self.step(&self.draft.with_rules(probe_links))?;
                Some(
                    probed
                        .iter()
                        .any(|successor| joins_head_links(&successor.process)),
                )
            }
            Detail::FreeLinks => self.count_differs(|draft| {
                let caps = tree::free_links(&draft.process)
                    .into_iter()
                    .map(|link| tree::atom("unnamed", [link]));
                draft.process.extend(caps);
            }),
            Detail::Connector => self.count_differs(|draft| {
                tree::edit(&mut draft.process, |item, _| {
                    if let (true, Part::Atom(name, _)) = (tree::is_connector(item), item) {
                        *name = "inert".into();
                    }
                });
            }),
            Detail::Extension(index) => {
                let mut rules = self.program.rules.iter();
                self.differs_with(|rule| {
                    let checked = rules.next().expect("the draft has the program's rules");
                    extension::DETAILS[index].2(rule, checked.analysis());
                })
            }
            Detail::Lmntal(index) => {
                let mut variant = self.draft.clone();
                lmntal::DETAILS[index].2(&mut variant);
                let successors = self.step(&variant.with_rules(|_| {}))?;
                // What is taken out of the process is missing from every successor.
                Some(match variant.process == self.draft.process {
                    true => self.differs_from(&successors),
                    false => successors.len() != self.successors.len(),
                })
            }
            Detail::SeveralRules => Some(!rules().all_equal()),
            Detail::Choice => Some(!rules().all_unique()),
            Detail::Change => Some(self.successors.iter().any(|successor| {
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
