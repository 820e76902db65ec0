//! Quantifiers that only turn atoms without links at the top level into others.
//!
//! The copies of such a *counted* quantifier differ in nothing, so a search takes the quantifier out of its rule, matches
//! the rest, and then changes the [counts](super::counters) once for each number of copies.

use qlmntal_spec::tree::{Part, Placement, RuleTree};
use qlmntal_spec::{Name, Quantifier, QuantifierKind, Rule};

use crate::compile::is_greedy;
use crate::graph::{Label, Symbol, Symbols};

/// `A` is what names an atom.
#[derive(Clone)]
pub(crate) struct Counted<A = Symbol> {
    kind: QuantifierKind,
    /// Each atom that a copy takes, how many of it, and how many the rest of the head takes.
    takes: Vec<(A, u64, u64)>,
    /// What one copy adds to each count.
    changes: Vec<(A, i64)>,
}

/// A global rule without its counted quantifiers, and those, if it has any.
pub(super) fn take_out(rule: &Rule) -> Option<(Rule, Vec<Counted<Name>>)> {
    let is_global = rule.analysis().placement == Placement::default();
    let outermost = rule.tree().head.iter().filter_map(|part| match part {
        Part::Quantified(quantifier, inner)
            if inner.iter().all(|part| bare_atom(part).is_some()) =>
        {
            Some(quantifier)
        }
        _ => None,
    });
    let mut quantifiers = Vec::from_iter(outermost);
    let whole = (is_global && !quantifiers.is_empty()).then(|| rule.resolved())?;
    let (mut rest, mut counted) = (whole.clone(), Vec::new());
    while let Some(quantifier) = quantifiers.pop() {
        quantifiers.retain(|other| *other != quantifier);
        if let Some(own) = Counted::of(&whole, quantifier) {
            counted.push(own);
            rest = without(rest, quantifier);
        }
    }
    Some((counted.first().and_then(|_| rest.check().ok())?, counted))
}

fn without(mut rule: RuleTree, quantifier: &Quantifier) -> RuleTree {
    for side in [&mut rule.head, &mut rule.body] {
        side.retain(|part| !matches!(part, Part::Quantified(own, _) if own == quantifier));
    }
    rule
}

impl Counted<Name> {
    fn of(rule: &RuleTree, quantifier: &Quantifier) -> Option<Self> {
        let (taken, given) = (
            atoms_under(&rule.head, quantifier)?,
            atoms_under(&rule.body, quantifier)?,
        );
        let rest = without(rule.clone(), quantifier);
        // The `<*>` and `<+>` of one label share their negation (D4).
        let is_bound_up = |part: &Part| {
            matches!(part, Part::Quantified(other, _) if other == quantifier
                || other.label == quantifier.label && is_greedy(other.kind) && is_greedy(quantifier.kind))
        };
        let is_taken = |part: &Part| bare_atom(part).is_some_and(|name| taken.contains(&name));
        let competes = |part: &Part| matches!(part, Part::Quantified(_, inner) if Part::all(inner).any(is_taken));
        if taken.is_empty()
            || quantifier.kind == QuantifierKind::NonExistence
            || Part::all(&rest.head).any(|part| is_bound_up(part) || competes(part))
            || Part::all(&rest.body).any(is_bound_up)
        {
            return None;
        }
        let count = |atoms: &[&Name], name: &Name| {
            atoms.iter().filter(|&&atom| atom == name).count() as u64
        };
        let beside = Vec::from_iter(rest.head.iter().filter_map(bare_atom));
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

    pub(crate) fn interned(self, symbols: &mut Symbols) -> Counted {
        let mut symbol = |name| symbols.intern(Label::Atom(name, 0));
        Counted {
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

impl Counted {
    /// The least and the greatest number of copies, in a state with these counts. `None` if none will do.
    pub(crate) fn bounds(&self, count: impl Fn(Symbol) -> u64) -> Option<(i64, i64)> {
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

/// Goes through the numbers of copies of a rule's counted quantifiers, the greatest first. None make one choice.
pub(crate) struct Choices<'a> {
    quantifiers: &'a [Counted],
    bounds: &'a [(i64, i64)],
    /// For each, its copies now and in the choice before. Both are 0 until the first.
    copies: Vec<(i64, i64)>,
    has_begun: bool,
}

impl<'a> Choices<'a> {
    #[inline]
    pub(crate) fn new(quantifiers: &'a [Counted], bounds: &'a [(i64, i64)]) -> Self {
        let copies = if quantifiers.is_empty() {
            Vec::new()
        } else {
            vec![(0, 0); quantifiers.len()]
        };
        Self {
            quantifiers,
            bounds,
            copies,
            has_begun: false,
        }
    }

    /// False after the last.
    #[inline]
    pub(crate) fn advance(&mut self) -> bool {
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
    pub(crate) fn changes(&self) -> impl Iterator<Item = (Symbol, i64)> {
        let all =
            self.quantifiers
                .iter()
                .zip(&self.copies)
                .flat_map(|(quantifier, (now, before))| {
                    (quantifier.changes.iter())
                        .map(move |&(symbol, change)| (symbol, change * (now - before)))
                });
        all.clone()
            .filter(|own| own.1 > 0)
            .chain(all.filter(|own| own.1 < 0))
    }

    /// The sum of those.
    #[inline]
    pub(crate) fn growth(&self) -> isize {
        self.changes().map(|(_, change)| change as isize).sum()
    }

    #[inline]
    pub(crate) fn takes_nothing(&self) -> bool {
        self.copies.iter().all(|&(now, _)| now == 0)
    }
}

fn bare_atom(part: &Part) -> Option<&Name> {
    match part {
        Part::Atom(name, links) if links.is_empty() => Some(name),
        _ => None,
    }
}

/// What stands under the quantifier among these parts, if all of it is atoms without links.
fn atoms_under<'a>(parts: &'a [Part], quantifier: &Quantifier) -> Option<Vec<&'a Name>> {
    let contents = parts.iter().filter_map(|part| match part {
        Part::Quantified(own, contents) if own == quantifier => Some(contents),
        _ => None,
    });
    contents.flatten().map(bare_atom).collect()
}
