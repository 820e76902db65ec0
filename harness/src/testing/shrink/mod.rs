//! Shrinking: tries ever smaller programs, and keeps each that still fails.

mod guards;
mod ordinary;
pub(crate) mod tidy;

use std::collections::BTreeSet;

use itertools::Itertools;
use proptest::strategy::ValueTree;
use qlmntal_spec::{Name, Program, Quantifier, QuantifierKind, tree::Part};

use self::tidy::tidied;
use super::{
    census::Census,
    draft::{
        self, Draft,
        source::{Flags, Source},
        tree::{self, Path},
    },
    feature::Features,
};

/// Above this many items, the search tries no pairs of edits, as there are too many.
const PAIR_LIMIT: usize = 40;

/// The shrinking state of one program, in proptest's protocol.
pub(crate) struct Shrinker {
    /// The smallest program known to fail.
    kept: (Program, Flags),
    /// No candidate has another feature.
    allowed: Features,
    /// The candidate that is being tried.
    on_trial: Option<(Program, Flags)>,
    /// The edits of `kept`, listed when first needed.
    edits: Option<(Source, Vec<Edit>)>,
    /// The next edit. It stays after a success, so that edits that failed wait for the next round.
    cursor: usize,
    tried: usize,
}

impl Shrinker {
    pub(crate) fn new(flags: Flags, allowed: Features, program: Program) -> Self {
        Self {
            kept: (program, flags),
            allowed,
            on_trial: None,
            edits: None,
            cursor: 0,
            tried: 0,
        }
    }

    fn advance(&mut self) -> bool {
        let (source, edits) = self.edits.get_or_insert_with(|| {
            let source = Source::of(&self.kept.0, self.kept.1);
            let edits = edits(&source);
            (source, edits)
        });
        let bound = weight(source);
        let may_extend = !self.kept.0.is_in_fragment();
        while self.tried < edits.len() {
            let mut candidate = source.clone();
            edits[(self.cursor + self.tried) % edits.len()].apply(&mut candidate);
            self.tried += 1;
            let (rules, flags) = (&mut candidate.draft.rules, candidate.flags);
            rules.iter_mut().for_each(draft::mend);
            self.on_trial = ordinary::has_whole_histories(&candidate.draft.process)
                .then(|| candidate.program())
                .flatten()
                .filter(|program| may_extend || program.is_in_fragment())
                .filter(|program| Census::of(program).features.is_within(self.allowed))
                .filter(|program| weight(&Source::of(program, flags)) < bound)
                .map(|program| (program, flags));
            if self.on_trial.is_some() {
                return true;
            }
        }
        false
    }
}

impl ValueTree for Shrinker {
    type Value = Program;

    fn current(&self) -> Program {
        self.on_trial.as_ref().unwrap_or(&self.kept).0.clone()
    }

    fn simplify(&mut self) -> bool {
        if let (Some(failing), Some((_, edits))) = (self.on_trial.take(), &self.edits) {
            self.cursor = (self.cursor + self.tried - 1) % edits.len();
            (self.kept, self.edits, self.tried) = (failing, None, 0);
        }
        self.advance()
    }

    fn complicate(&mut self) -> bool {
        // With no candidate left, `current` falls back to the program that was kept.
        self.on_trial.take().is_some_and(|_| {
            self.advance();
            true
        })
    }
}

/// The smallest program found within the `allowed` features for which `fails` holds, as it must for `program`.
pub(crate) fn shrink(
    program: Program,
    allowed: Features,
    mut fails: impl FnMut(&Program) -> bool,
    give_up: impl Fn() -> bool,
) -> Program {
    let flags = Flags::of(&program);
    shrink_under(
        flags,
        allowed,
        program,
        |program, _| fails(program),
        give_up,
    )
}

/// The same for a program that was read with these flags. A candidate may do without them.
pub(crate) fn shrink_under(
    flags: Flags,
    allowed: Features,
    program: Program,
    mut fails: impl FnMut(&Program, Flags) -> bool,
    give_up: impl Fn() -> bool,
) -> Program {
    let mut shrinker = Shrinker::new(flags, allowed, program);
    shrinker.simplify();
    while let Some((candidate, flags)) = shrinker.on_trial.as_ref().filter(|_| !give_up()) {
        if fails(candidate, *flags) {
            shrinker.simplify()
        } else {
            shrinker.complicate()
        };
    }
    let (kept, flags) = shrinker.kept;
    let tidy = tidied(&kept, flags).filter(|tidy| !give_up() && fails(tidy, flags));
    tidy.unwrap_or(kept)
}

/// What shrinking lowers: items first, then ports and ornaments.
fn weight(source: &Source) -> usize {
    let draft = &source.draft;
    let mut weight = 8 * draft.rules.len() + guards::weight(draft) + ordinary::weight(source);
    for item in draft.all() {
        weight += match item {
            Part::Context(_) => 8,
            Part::Membrane(name, _) => 17 + usize::from(name.is_some()),
            Part::History(..) => 18,
            Part::Quantified(Quantifier { label, kind }, _) => {
                16 + usize::from(!label.is_empty())
                    + match *kind {
                        QuantifierKind::Cardinality { min, max } => {
                            (min.unsigned_abs() + max.map_or(0, |max| 1 + max.unsigned_abs()))
                                .min(50) as usize
                        }
                        QuantifierKind::NonExistence => 0,
                        QuantifierKind::Star => 1,
                        QuantifierKind::Plus => 2,
                    }
            }
            _ => 16 + 2 * item.links().len(),
        };
    }
    weight
}

/// An item of the process (part 0), or of a head or body, in the order of [`Draft::templates`].
type Place = (usize, Path);

enum Edit {
    DropRule(usize),
    /// Leaves only what the conditions on links and contexts demand.
    ClearBody(usize),
    /// Drops a run of items from one membrane of the process.
    DropRun(Path, std::ops::Range<usize>),
    /// Drops items, listed so that each leaves the paths of the later ones alone.
    Drop(Vec<Place>),
    /// Replaces membranes by their contents, listed likewise.
    Open(Vec<Place>),
    /// Drops every item of this functor.
    DropAtoms(Part),
    /// Drops one port of every item of this functor.
    DropPort(Part, usize),
    /// Drops a link from the process and the rules, with its ports.
    DropLink(usize, Name),
    /// Drops every port, and every connector.
    DropAllLinks,
    DropMembraneNames,
    /// Changes a quantifier throughout one rule; `None` leaves a single copy in its place.
    Requantify(usize, Quantifier, Option<Quantifier>),
    Guard(guards::Edit),
    Ordinary(ordinary::Edit),
}

fn edits(source: &Source) -> Vec<Edit> {
    let draft = &source.draft;
    let mut edits: Vec<_> = (0..draft.rules.len())
        .flat_map(|rule| [Edit::DropRule(rule), Edit::ClearBody(rule)])
        .collect();
    edits.extend(guards::edits(draft).into_iter().map(Edit::Guard));
    edits.extend(ordinary::edits(source).into_iter().map(Edit::Ordinary));
    let mut items = Vec::new();
    for (part, template) in draft.templates().enumerate() {
        items.extend(
            tree::paths(template)
                .into_iter()
                .map(|path| (tree::item_at(template, &path), (part, path))),
        );
    }
    let membranes = items
        .iter()
        .filter(|(_, (part, _))| *part == 0)
        .map(|(item, (_, path))| (path.clone(), item.contents().len()));
    for (path, length) in std::iter::once((Vec::new(), draft.process.len())).chain(membranes) {
        for run in
            std::iter::successors(Some(length / 2), |run| Some(run / 2)).take_while(|&run| run > 1)
        {
            edits.extend(
                (0..=length - run)
                    .step_by(run)
                    .map(|start| Edit::DropRun(path.clone(), start..start + run)),
            );
        }
    }
    let mut links = BTreeSet::new();
    for (item, place) in &items {
        edits.push(Edit::Drop(vec![place.clone()]));
        links.extend(item.links().iter().map(|link| (place.0, link)));
        match item {
            Part::Membrane(..) | Part::History(..) => edits.push(Edit::Open(vec![place.clone()])),
            Part::Quantified(quantifier, _) => edits.extend(
                simpler_quantifiers(quantifier)
                    .map(|new| Edit::Requantify((place.0 - 1) / 2, quantifier.clone(), new)),
            ),
            _ => {}
        }
    }
    let atoms = draft.all().filter(|item| tree::is_atom_like(item));
    for functor in atoms.map(tree::functor).unique() {
        edits.push(Edit::DropAtoms(functor.clone()));
        edits.extend((0..functor.links().len()).map(|port| Edit::DropPort(functor.clone(), port)));
    }
    edits.extend([Edit::DropAllLinks, Edit::DropMembraneNames]);
    // A head membrane may have to go together with what it matches and with every decoy.
    let outermost = items
        .iter()
        .rev()
        .filter(|(item, (_, path))| path.len() == 1 && tree::is_membrane_like(item));
    edits.push(Edit::Open(
        outermost.map(|(_, place)| place.clone()).collect(),
    ));
    if items.len() <= PAIR_LIMIT {
        edits.extend(
            links
                .into_iter()
                .map(|(part, link)| Edit::DropLink(part, link.clone())),
        );
        // A part of the head often has to go together with what it matches.
        for (index, (later, later_place)) in items.iter().enumerate() {
            for (earlier, earlier_place) in &items[..index] {
                let pair = || vec![later_place.clone(), earlier_place.clone()];
                let both = |test: fn(&Part) -> bool| test(earlier) && test(later);
                let is_solid = tree::is_atom_like(earlier) || tree::is_membrane_like(earlier);
                if both(tree::is_membrane_like) {
                    edits.extend([Edit::Drop(pair()), Edit::Open(pair())]);
                } else if both(tree::is_atom_like)
                    || is_solid && matches!(later, Part::Quantified(..))
                {
                    edits.push(Edit::Drop(pair()));
                }
            }
        }
    }
    edits
}

fn simpler_quantifiers(quantifier: &Quantifier) -> impl Iterator<Item = Option<Quantifier>> {
    let between = |min, max| QuantifierKind::Cardinality { min, max };
    let kinds = match quantifier.kind {
        QuantifierKind::Cardinality { min, max } => vec![
            tree::ANY_NUMBER,
            between(min, None),
            between(min - min.signum(), max),
            between(min, max.map(|max| max - max.signum())),
            between(min - min.signum(), max.map(|max| max - max.signum())),
        ],
        QuantifierKind::Plus => vec![
            tree::ANY_NUMBER,
            QuantifierKind::NonExistence,
            QuantifierKind::Star,
            between(1, None),
        ],
        QuantifierKind::Star => vec![tree::ANY_NUMBER, QuantifierKind::NonExistence],
        QuantifierKind::NonExistence => Vec::new(),
    };
    let unlabelled = Quantifier {
        label: Name::default(),
        kind: quantifier.kind,
    };
    let others = kinds.into_iter().map(|kind| {
        Some(Quantifier {
            label: quantifier.label.clone(),
            kind,
        })
    });
    [None, Some(unlabelled)].into_iter().chain(others)
}

impl Edit {
    fn apply(&self, Source { draft, flags }: &mut Source) {
        fn part(draft: &mut Draft, index: usize) -> &mut Vec<Part> {
            draft
                .templates_mut()
                .nth(index)
                .expect("the edit was listed for this draft")
        }
        let mut everywhere = |keep: &dyn Fn(&mut Part) -> bool| {
            draft
                .templates_mut()
                .for_each(|part| tree::retain(part, |item, _| keep(item)));
        };
        let is_a = |item: &Part, functor: &Part| {
            tree::is_atom_like(item) && tree::functor(item) == *functor
        };
        match self {
            Self::DropAtoms(functor) => everywhere(&|item| !is_a(item, functor)),
            Self::DropPort(functor, port) => everywhere(&|item| {
                if is_a(item, functor)
                    && !tree::is_connector(item)
                    && let Some(links) = link_list(item)
                {
                    links.remove(*port);
                }
                true
            }),
            Self::DropAllLinks => everywhere(&|item| {
                let was_connector = tree::is_connector(item);
                link_list(item).into_iter().for_each(Vec::clear);
                !was_connector && item.links().is_empty()
            }),
            Self::Guard(edit) => edit.apply(draft),
            Self::Ordinary(edit) => edit.apply(draft, flags),
            Self::DropMembraneNames => draft.drop_membrane_names(),
            Self::DropRule(rule) => _ = draft.rules.remove(*rule),
            Self::ClearBody(rule) => draft.rules[*rule].body.clear(),
            Self::DropRun(path, run) => {
                _ = tree::contents_mut(&mut draft.process, path).drain(run.clone())
            }
            Self::Drop(places) => {
                for (index, path) in places {
                    tree::replace(part(draft, *index), path, |_| Vec::new());
                }
            }
            Self::Open(places) => {
                for (index, path) in places {
                    let is_head = index % 2 == 1;
                    tree::replace(part(draft, *index), path, |item| {
                        let mut inner = tree::unwrapped(item);
                        inner.retain(|item| !(is_head && ordinary::belongs_to_membrane(item)));
                        inner
                    });
                }
            }
            Self::DropLink(index, dropped) => tree::retain(part(draft, *index), |item, _| {
                let was_connector = tree::is_connector(item);
                if let Some(links) = link_list(item) {
                    links.retain(|link| link != dropped);
                }
                was_connector == tree::is_connector(item) && !item.links().contains(dropped)
            }),
            Self::Requantify(rule, old, new) => {
                requantify(&mut draft.rules[*rule].head, old, new.as_ref());
                requantify(&mut draft.rules[*rule].body, old, new.as_ref());
            }
        }
    }
}

/// The links of an item that can do with fewer.
fn link_list(item: &mut Part) -> Option<&mut Vec<Name>> {
    match item {
        Part::Atom(_, links) | Part::TypedContext(_, links) | Part::LinkedContext { links, .. } => {
            Some(links)
        }
        _ => None,
    }
}

fn requantify(items: &mut Vec<Part>, old: &Quantifier, new: Option<&Quantifier>) {
    for mut item in std::mem::take(items) {
        if let Some(inner) = item.contents_mut() {
            requantify(inner, old, new);
        }
        match (item, new) {
            (Part::Quantified(quantifier, inner), None) if quantifier == *old => {
                items.extend(inner)
            }
            (Part::Quantified(quantifier, inner), Some(new)) if quantifier == *old => {
                items.push(Part::Quantified(new.clone(), inner))
            }
            (other, _) => items.push(other),
        }
    }
}
