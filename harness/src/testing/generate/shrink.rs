//! Shrinking: tries ever smaller programs, and keeps each that still fails.

use std::collections::BTreeSet;

use proptest::strategy::ValueTree;
use qlmntal_spec::{Item, Name, Program, Quantifier, QuantifierKind, Template};

use super::{
    draft::Draft,
    ordinary, simpler,
    source::{Flags, Source},
    tidy::tidied,
    tree::{self, Path},
};

/// Above this many items, the search tries no pairs of edits, as there are too many.
const PAIR_LIMIT: usize = 40;

/// The shrinking state of one program, in proptest's protocol.
pub(crate) struct Shrinker {
    /// The smallest program known to fail.
    kept: (Program, Flags),
    /// The candidate that is being tried.
    on_trial: Option<(Program, Flags)>,
    /// The edits of `kept`, listed when first needed.
    edits: Option<(Source, Vec<Edit>)>,
    /// The next edit. It stays after a success, so that edits that failed wait for the next round.
    cursor: usize,
    tried: usize,
}

impl Shrinker {
    pub(crate) fn new(flags: Flags, program: Program) -> Self {
        Self {
            kept: (program, flags),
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
            rules.iter_mut().for_each(|rule| rule.mend());
            self.on_trial = ordinary::has_whole_histories(&candidate.draft.process)
                .then(|| candidate.program())
                .flatten()
                .filter(|program| may_extend || program.is_in_fragment())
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

/// The smallest program found for which `fails` holds, as it must for `program`.
pub(crate) fn shrink(
    program: Program,
    mut fails: impl FnMut(&Program) -> bool,
    give_up: impl Fn() -> bool,
) -> Program {
    let flags = Flags::of(&program);
    shrink_under(flags, program, |program, _| fails(program), give_up)
}

/// The same for a program that was read with these flags. A candidate may do without them.
pub(super) fn shrink_under(
    flags: Flags,
    program: Program,
    mut fails: impl FnMut(&Program, Flags) -> bool,
    give_up: impl Fn() -> bool,
) -> Program {
    let mut shrinker = Shrinker::new(flags, program);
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
    let mut weight = 8 * draft.rules.len() + simpler::weight(draft) + ordinary::weight(source);
    for part in draft.parts() {
        tree::visit(part, |item, _| {
            weight += match item {
                Item::Atom(_, links) => 16 + 2 * links.len(),
                Item::Context(_) => 8,
                Item::Membrane(name, _) => 17 + usize::from(name.is_some()),
                Item::Quantified(Quantifier { label, kind }, _) => {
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
            };
        });
    }
    weight
}

/// An item of the process (part 0), or of a head or body, in the order of [`Draft::parts`].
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
    /// Drops every atom of this name and arity.
    DropAtoms(Name, usize),
    /// Drops one port of every atom of this name and arity.
    DropPort(Name, usize, usize),
    /// Drops a link from the process and the rules, with its ports.
    DropLink(usize, Name),
    DropMembraneNames,
    /// Changes a quantifier throughout one rule; `None` leaves a single copy in its place.
    Requantify(usize, Quantifier, Option<Quantifier>),
    Guard(simpler::Edit),
    Ordinary(ordinary::Edit),
}

fn edits(source: &Source) -> Vec<Edit> {
    let draft = &source.draft;
    let mut edits: Vec<_> = (0..draft.rules.len())
        .flat_map(|rule| [Edit::DropRule(rule), Edit::ClearBody(rule)])
        .collect();
    edits.extend(simpler::edits(draft).into_iter().map(Edit::Guard));
    edits.extend(ordinary::edits(source).into_iter().map(Edit::Ordinary));
    let mut items = Vec::new();
    for (part, template) in draft.parts().enumerate() {
        items.extend(
            tree::paths(template)
                .into_iter()
                .map(|path| (tree::item_at(template, &path), (part, path))),
        );
    }
    let membranes = items
        .iter()
        .filter(|(_, (part, _))| *part == 0)
        .map(|(item, (_, path))| (path.clone(), tree::children(item).len()));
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
    let (mut functors, mut links) = (BTreeSet::new(), BTreeSet::new());
    for (item, place) in &items {
        edits.push(Edit::Drop(vec![place.clone()]));
        match item {
            Item::Atom(name, own) => {
                functors.insert((name, own.len()));
                links.extend(own.iter().map(|link| (place.0, link)));
            }
            Item::Membrane(..) => edits.push(Edit::Open(vec![place.clone()])),
            Item::Quantified(quantifier, _) => edits.extend(
                simpler_quantifiers(quantifier)
                    .map(|new| Edit::Requantify((place.0 - 1) / 2, quantifier.clone(), new)),
            ),
            Item::Context(_) => {}
        }
    }
    for (name, arity) in functors {
        edits.push(Edit::DropAtoms(name.clone(), arity));
        edits.extend((0..arity).map(|port| Edit::DropPort(name.clone(), arity, port)));
    }
    edits.push(Edit::DropMembraneNames);
    // A head membrane may have to go together with what it matches and with every decoy.
    let outermost = items
        .iter()
        .rev()
        .filter(|(item, (_, path))| path.len() == 1 && matches!(item, Item::Membrane(..)));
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
                match (earlier, later) {
                    (Item::Membrane(..), Item::Membrane(..)) => {
                        edits.extend([Edit::Drop(pair()), Edit::Open(pair())])
                    }
                    (Item::Atom(..), Item::Atom(..))
                    | (Item::Atom(..) | Item::Membrane(..), Item::Quantified(..)) => {
                        edits.push(Edit::Drop(pair()))
                    }
                    _ => {}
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
        fn part(draft: &mut Draft, index: usize) -> &mut Template {
            draft
                .parts_mut()
                .nth(index)
                .expect("the edit was listed for this draft")
        }
        let mut everywhere = |keep: &dyn Fn(&mut Item) -> bool| {
            draft
                .parts_mut()
                .for_each(|part| tree::retain(part, |item, _| keep(item)));
        };
        match self {
            Self::DropAtoms(dropped, arity) => {
                everywhere(
                    &|item| !matches!(item, Item::Atom(name, links) if name == dropped && links.len() == *arity),
                );
            }
            Self::DropPort(shortened, arity, port) => everywhere(&|item| {
                match item {
                    Item::Atom(name, links)
                        if name == shortened
                            && links.len() == *arity
                            && &**name != Name::CONNECTOR =>
                    {
                        _ = links.remove(*port)
                    }
                    _ => {}
                }
                true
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
                if let Item::Atom(_, links) = item {
                    links.retain(|link| link != dropped);
                }
                was_connector == tree::is_connector(item)
            }),
            Self::Requantify(rule, old, new) => {
                for side in draft.rules[*rule].sides_mut() {
                    requantify(side, old, new.as_ref());
                }
            }
        }
    }
}

fn requantify(items: &mut Template, old: &Quantifier, new: Option<&Quantifier>) {
    for mut item in std::mem::take(items) {
        if let Some(inner) = tree::children_mut(&mut item) {
            requantify(inner, old, new);
        }
        match (item, new) {
            (Item::Quantified(quantifier, inner), None) if quantifier == *old => {
                items.extend(inner)
            }
            (Item::Quantified(quantifier, inner), Some(new)) if quantifier == *old => {
                items.push(Item::Quantified(new.clone(), inner))
            }
            (other, _) => items.push(other),
        }
    }
}
