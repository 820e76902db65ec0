//! The rows of the feature table, which are finer than [`Feature`]s, and whether each decided the
//! successors of a program. It did if they change when it is taken out.

pub(super) mod extension;
mod lmntal;

use std::{collections::BTreeSet, sync::LazyLock};

use itertools::Itertools;
use qlmntal_spec::{
    Atom, Name, Process, Program, Quantifier, QuantifierKind, Reading, Successor,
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

    fn feature(self) -> Feature {
        match self {
            Self::Bounded | Self::Unbounded => Feature::Cardinality,
            Self::Star | Self::Plus => Feature::Greedy,
            Self::Negation => Feature::Negation,
        }
    }

    fn symbol(self) -> &'static str {
        ["<m,n>", "<m,>", "<*>", "<+>", "<^>"][self as usize]
    }
}

/// A row of the feature table.
pub(super) struct Row {
    pub(super) detail: Detail,
    pub(super) name: String,
    /// The feature that it is a use of.
    pub(super) feature: Option<Feature>,
}

/// In the order of the table.
pub(super) static DETAILS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    use {Detail::*, Feature as F};
    let mut rows = Vec::new();
    let mut add = |detail, feature, name: &str| {
        let name = name.to_owned();
        rows.push(Row {
            detail,
            name,
            feature,
        });
    };
    for kind in Kind::ALL {
        add(Quantifier(kind), Some(kind.feature()), kind.symbol());
    }
    for (outer, inner) in Kind::ALL.into_iter().cartesian_product(Kind::ALL) {
        let name = format!("{} in {}", inner.symbol(), outer.symbol());
        add(Nesting(outer, inner), Some(F::Nesting), &name);
    }
    add(DepthThree, Some(F::Nesting), "quantifiers three deep");
    add(Label, Some(F::Labels), "label");
    add(SharedLabel, None, "one quantifier in several places");
    add(
        BodyOnlyQuantifier,
        Some(F::Cardinality),
        "quantifier in the body alone",
    );
    add(Greed, Some(F::Greedy), "greed of <*> or <+>");
    add(BlockedByNegation, None, "step blocked by (NegCond)");
    add(ReadingsDiffer, None, "readings that differ");
    add(Context, Some(F::Contexts), "process context");
    add(Membrane, Some(F::Membranes), "membrane in a head");
    add(NamedMembrane, Some(F::Membranes), "named membrane");
    add(Link, Some(F::Links), "link with both ends in a head");
    add(JoinedLinks, Some(F::Links), "joined head links");
    add(FreeLinks, Some(F::Links), "names of free links");
    add(Connector, Some(F::Links), "connector in the process");
    add(SeveralRules, None, "several rules that fire");
    add(Choice, None, "several successors by one rule");
    add(Change, None, "step that changes the process");
    for (index, &(name, feature, _)) in extension::DETAILS.iter().enumerate() {
        add(Extension(index), Some(feature), name);
    }
    for (index, &(name, feature, _)) in lmntal::DETAILS.iter().enumerate() {
        add(Lmntal(index), Some(feature), name);
    }
    rows
});

/// Takes out a detail beyond the paper, from a draft of `program`.
fn take_out(detail: Detail, draft: &mut Draft, program: &Program) {
    match detail {
        Detail::Extension(index) => {
            for (rule, checked) in draft.rules.iter_mut().zip(&program.rules) {
                extension::DETAILS[index].2(rule, checked.analysis());
            }
        }
        Detail::Lmntal(index) => lmntal::DETAILS[index].2(draft),
        _ => {}
    }
}

/// The details that the text of a program with these features allows for.
pub(super) fn generated(program: &Program, features: Features) -> BTreeSet<Detail> {
    let mut found = BTreeSet::from([Detail::Choice, Detail::Change]);
    let mut note = |detail, is_there: bool| found.extend(is_there.then_some(detail));
    for rule in &program.rules {
        let (head, body) = (&rule.tree().head, &rule.analysis().body);
        let in_head = tree::quantifiers(head);
        for (scope, own) in &in_head {
            note(Detail::Quantifier(Kind::of(own)), true);
            if let Some(outer) = scope.last() {
                note(Detail::Nesting(Kind::of(outer), Kind::of(own)), true);
            }
            note(Detail::Label, !own.label.is_empty());
            note(Detail::DepthThree, scope.len() >= 2);
            note(Detail::Greed, tree::is_greedy(own));
        }
        note(Detail::SharedLabel, !in_head.iter().all_unique());
        for own in tree::quantifiers(body) {
            note(Detail::BodyOnlyQuantifier, !in_head.contains(&own));
        }
        for item in Part::all(head) {
            note(Detail::BlockedByNegation, tree::negates(item));
            note(Detail::Membrane, matches!(item, Part::Membrane(..)));
            note(
                Detail::NamedMembrane,
                matches!(item, Part::Membrane(Some(_), _)),
            );
            note(
                Detail::ReadingsDiffer,
                tree::is_anonymous_with_negation(item),
            );
            note(Detail::Context, tree::is_context(item));
        }
        let atoms = Part::all(head).filter(|item| matches!(item, Part::Atom(..)));
        note(Detail::Link, !atoms.flat_map(Part::links).all_unique());
        note(Detail::JoinedLinks, !tree::free_links(body).is_empty());
    }
    let whole = Draft::of(program);
    let mut without = whole.clone();
    let beyond = features - Features::PAPER;
    for row in DETAILS.iter() {
        if row.feature.is_some_and(|own| beyond.has(own)) {
            take_out(row.detail, &mut without, program);
            if without != whole {
                note(row.detail, true);
                without = whole.clone();
            }
        }
    }
    note(
        Detail::FreeLinks,
        !tree::free_links(&whole.process).is_empty(),
    );
    let is_connector = |atom: Atom| &**atom.name == Name::CONNECTOR;
    note(Detail::Connector, program.process.atoms().any(is_connector));
    note(Detail::SeveralRules, program.rules.len() > 1);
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
                let in_head = tree::quantifiers(&rule.head);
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
            Detail::Extension(_) | Detail::Lmntal(_) => {
                let mut variant = self.draft.clone();
                take_out(detail, &mut variant, self.program);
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
