//! Quantifiers that only turn atoms without links at the top level into others.
//!
//! The copies of such a *lot* differ in nothing, so a search takes the quantifier out of its rule, matches
//! the rest, and then changes the [counts](super::tally) once for each number of copies.

use qlmntal_spec::extension::{Placement, Reserved};
use qlmntal_spec::{Item, Name, Quantifier, QuantifierKind, Rule};

use crate::compile::is_greedy;
use crate::graph::{Label, Symbol, Symbols};

/// `A` is what names an atom.
pub(super) struct Lot<A = Symbol> {
    kind: QuantifierKind,
    /// Each atom that a copy takes, how many of it, and how many the rest of the head takes.
    takes: Vec<(A, u64, u64)>,
    /// What one copy adds to each count.
    changes: Vec<(A, i64)>,
}

/// Leaves of a global rule what is no lot.
pub(super) fn take_out(rule: &mut Rule) -> Vec<Lot<Name>> {
    let mut lots = Vec::new();
    if rule.extension().placement != Placement::default() {
        return lots;
    }
    let outermost = rule.head().iter().filter_map(|item| match item {
        Item::Quantified(quantifier, _) => Some(quantifier.clone()),
        _ => None,
    });
    let (mut quantifiers, whole) = (Vec::from_iter(outermost), rule.clone());
    while let Some(quantifier) = quantifiers.pop() {
        quantifiers.retain(|other| *other != quantifier);
        if let Some(lot) = Lot::of(&whole, &quantifier) {
            lots.push(lot);
            *rule = rule.clone().without(&quantifier);
        }
    }
    lots
}

impl Lot<Name> {
    fn of(rule: &Rule, quantifier: &Quantifier) -> Option<Self> {
        let (taken, given) = (
            atoms_under(rule.head(), quantifier)?,
            atoms_under(rule.body(), quantifier)?,
        );
        let rest = rule.clone().without(quantifier);
        // The `<*>` and `<+>` of one label share their negation (D4).
        let is_bound_up = |item: &Item| {
            matches!(item, Item::Quantified(other, _) if other == quantifier
                || other.label == quantifier.label && is_greedy(other.kind) && is_greedy(quantifier.kind))
        };
        let is_taken = |item: &Item| bare_atom(item).is_some_and(|name| taken.contains(&name));
        let competes =
            |item: &Item| matches!(item, Item::Quantified(_, inner) if holds(inner, &is_taken));
        if taken.is_empty()
            || quantifier.kind == QuantifierKind::NonExistence
            || holds(rest.head(), &|item| is_bound_up(item) || competes(item))
            || holds(rest.body(), &is_bound_up)
        {
            return None;
        }
        let count = |atoms: &[&Name], name: &Name| {
            atoms.iter().filter(|&&atom| atom == name).count() as u64
        };
        let beside = Vec::from_iter(rest.head().iter().filter_map(bare_atom));
        let mut names = [&taken[..], &given[..]].concat();
        names.sort_unstable();
        names.dedup();
        let takes = names
            .iter()
            .map(|&name| (name.clone(), count(&taken, name), count(&beside, name)));
        let change = |&name: &&Name| {
            (
                name.clone(),
                count(&given, name) as i64 - count(&taken, name) as i64,
            )
        };
        Some(Self {
            kind: quantifier.kind,
            takes: takes.filter(|&(_, each, _)| each > 0).collect(),
            changes: names.iter().map(change).collect(),
        })
    }

    pub(super) fn interned(self, symbols: &mut Symbols) -> Lot {
        let mut symbol = |name| symbols.intern(Label::Atom(name, 0));
        Lot {
            kind: self.kind,
            takes: Vec::from_iter(
                self.takes
                    .into_iter()
                    .map(|(name, each, beside)| (symbol(name), each, beside)),
            ),
            changes: Vec::from_iter(
                self.changes
                    .into_iter()
                    .map(|(name, change)| (symbol(name), change)),
            ),
        }
    }
}

impl Lot {
    /// The least and the greatest number of copies, in a state with these counts. `None` if none will do.
    pub(super) fn bounds(&self, count: impl Fn(Symbol) -> u64) -> Option<(i64, i64)> {
        let room = |&(symbol, each, beside): &(Symbol, u64, u64)| {
            count(symbol).saturating_sub(beside) / each
        };
        let most = self.takes.iter().map(room).min()? as i64;
        let (least, most) = match self.kind {
            QuantifierKind::Cardinality { min, max } => (min.max(0), max.unwrap_or(most).min(most)),
            QuantifierKind::Plus => (most.max(1), most),
            QuantifierKind::Star | QuantifierKind::NonExistence => (most, most),
        };
        (least <= most).then_some((least, most))
    }
}

/// Goes through the numbers of copies of a rule's lots, the greatest first. No lots make one choice.
pub(super) struct Choices<'a> {
    lots: &'a [Lot],
    bounds: &'a [(i64, i64)],
    /// For each lot, its copies now and in the choice before. Both are 0 until the first.
    copies: Vec<(i64, i64)>,
    has_begun: bool,
}

impl<'a> Choices<'a> {
    #[inline]
    pub(super) fn new(lots: &'a [Lot], bounds: &'a [(i64, i64)]) -> Self {
        let copies = if lots.is_empty() {
            Vec::new()
        } else {
            vec![(0, 0); lots.len()]
        };
        Self {
            lots,
            bounds,
            copies,
            has_begun: false,
        }
    }

    /// False after the last.
    #[inline]
    pub(super) fn advance(&mut self) -> bool {
        let is_first = !std::mem::replace(&mut self.has_begun, true);
        let mut carries = true;
        for ((now, before), &(least, most)) in self.copies.iter_mut().zip(self.bounds) {
            *before = *now;
            if carries {
                carries = is_first || *now == least;
                *now = if carries { most } else { *now - 1 };
            }
        }
        is_first || !carries
    }

    /// From the choice before to this one. What is added comes first, so no count falls below 0.
    #[inline]
    pub(super) fn changes(&self) -> impl Iterator<Item = (Symbol, i64)> {
        let all = self
            .lots
            .iter()
            .zip(&self.copies)
            .flat_map(|(lot, (now, before))| {
                (lot.changes.iter()).map(move |&(symbol, change)| (symbol, change * (now - before)))
            });
        all.clone()
            .filter(|own| own.1 > 0)
            .chain(all.filter(|own| own.1 < 0))
    }

    /// The sum of those.
    #[inline]
    pub(super) fn growth(&self) -> isize {
        self.changes().map(|(_, change)| change as isize).sum()
    }

    #[inline]
    pub(super) fn takes_nothing(&self) -> bool {
        self.copies.iter().all(|&(now, _)| now == 0)
    }
}

fn bare_atom(item: &Item) -> Option<&Name> {
    match item {
        Item::Atom(name, links) if links.is_empty() && Reserved::of(name).is_none() => Some(name),
        _ => None,
    }
}

/// What stands under the quantifier among these items, if all of it is atoms without links.
fn atoms_under<'a>(items: &'a [Item], quantifier: &Quantifier) -> Option<Vec<&'a Name>> {
    let contents = items.iter().filter_map(|item| match item {
        Item::Quantified(own, contents) if own == quantifier => Some(contents),
        _ => None,
    });
    contents.flatten().map(bare_atom).collect()
}

/// At any depth.
fn holds(items: &[Item], is_it: &impl Fn(&Item) -> bool) -> bool {
    items.iter().any(|item| {
        is_it(item) || matches!(item, Item::Membrane(_, inner) | Item::Quantified(_, inner) if holds(inner, is_it))
    })
}
