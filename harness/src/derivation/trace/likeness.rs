//! Equality of terms up to congruence and renaming.
//!
//! Templates and rules are encoded as processes, with a link wherever a name ties two places
//! together. The reference's congruence then decides, so there is no second notion of sameness.

use std::collections::BTreeSet;

use itertools::Itertools;
use qlmntal_reference::{
    Exhausted, Form, Quantifier, Rule, Term, congruent_terms,
    extension::{Construct, held::is_stable_mark},
    settle_term,
};
use qlmntal_spec::{Name, QuantifierKind};

use super::{
    Checker,
    colours::congruent_by_colour,
    encoding::{atom, membrane, plain, without_guard},
    notation,
    written::TermText,
};
use crate::derivation::setting::as_sets;

/// Whether the name of an id atom or of a `$p^ct` has to be the same on both sides.
pub(super) type Pinned<'a> = &'a dyn Fn(&str) -> bool;

impl Checker<'_> {
    /// Whether two processes are the same once they have settled. `claimed` may leave out the
    /// connectors that only join two links of a head.
    pub(super) fn same_process(
        &self,
        claimed: &Term,
        actual: &Term,
        pinned: Pinned<'_>,
    ) -> Result<bool, Exhausted> {
        let strip = |term: &Term| {
            let rest = self.without_joins(term, &term.free_links());
            (term.size() - rest.size(), rest)
        };
        let ((claimed_joins, claimed), (actual_joins, actual)) = (strip(claimed), strip(actual));
        if claimed_joins > actual_joins || !is_process(&claimed) {
            return Ok(false);
        }
        let claimed = self.as_set(&settle_term(&claimed, self.budget)?)?;
        let actual = as_sets(&settle_term(&actual, self.budget)?, self.budget)?;
        self.alike(&claimed, &actual, &self.free_links, pinned)
    }

    /// A claimed process with no rule twice in a membrane, unless the two may differ in where they were written.
    pub(super) fn as_set(&self, claimed: &Term) -> Result<Term, Exhausted> {
        match self.is_like_slim || !is_process(claimed) {
            true => Ok(claimed.clone()),
            false => as_sets(claimed, self.budget),
        }
    }

    /// `actual` with the names of `claimed`, if that is the same process.
    pub(super) fn respelt(&self, claimed: &Term, actual: &Term) -> Result<Option<Term>, Exhausted> {
        match self.same_process(claimed, actual, &|_| true)? {
            true => self.in_names_of(claimed, actual).map(Some),
            false => Ok(None),
        }
    }

    /// `claimed`, which is the same process as `actual`, with all that a text does not show of that: its
    /// joins, where its rules were written, and which membranes are stable.
    pub(super) fn in_names_of(&self, claimed: &Term, actual: &Term) -> Result<Term, Exhausted> {
        let is_same = |own: &Term, other: &Term| self.same_process(own, other, &|_| false);
        let placed = self.with_places_of(claimed, actual, &is_same)?;
        let spelt = self.with_joins_of(&placed, actual)?;
        match actual.any(&mut is_stable_mark) {
            true => Ok(self.rules.marked(&spelt, self.budget)?.0),
            false => Ok(spelt),
        }
    }

    /// `claimed` once it has settled, with the joins of `actual` in the place of its own.
    fn with_joins_of(&self, claimed: &Term, actual: &Term) -> Result<Term, Exhausted> {
        let rest = self.without_joins(claimed, &claimed.free_links());
        let joins =
            |term: &Term| (term.size() - self.without_joins(term, &term.free_links()).size()) / 3;
        let taken = BTreeSet::from_iter(rest.links());
        let names = (1..).map(|number| Name::from(format!("J{number}")));
        let names = names.filter(|name| !taken.contains(name) && !self.free_links.contains(name));
        let joins = names
            .tuples()
            .take(joins(actual).max(joins(claimed)))
            .map(|(x, y)| atom(Name::CONNECTOR, [x, y]));
        let settled = settle_term(&rest, self.budget)?;
        let (connectors, parts): (Vec<_>, Vec<_>) = settled
            .parts()
            .into_iter()
            .cloned()
            .partition(|part| part.as_connector().is_some());
        let connectors = connectors.into_iter().chain(joins);
        let is_cxt = actual.any(&mut |term| matches!(term.form(), Form::Id(_)));
        Ok(match &parts[..] {
            // Nothing stands beside the global membrane of a `cxt` term.
            [global] if is_cxt => global
                .map(|inner| Term::parallel([inner.clone()].into_iter().chain(connectors.clone()))),
            _ => Term::parallel(parts.iter().cloned().chain(connectors)),
        })
    }

    /// `process`, and then the same in the link names of `claim`, if that is right.
    pub(super) fn spellings(
        &self,
        process: &Term,
        claim: Option<&TermText>,
    ) -> Result<Vec<Term>, Exhausted> {
        let mut spellings = vec![process.clone()];
        if let Some(claim) = claim.filter(|_| !process.links().is_empty()) {
            spellings.extend(self.respelt(&self.term(claim)?, process)?);
        }
        Ok(spellings)
    }

    /// What to say instead of `claim`, unless it is the process `actual`.
    pub(super) fn correction(
        &self,
        claim: &TermText,
        actual: &Term,
        pinned: Pinned<'_>,
    ) -> Result<Option<String>, Exhausted> {
        let is_right = self.same_process(&self.term(claim)?, actual, pinned)?;
        Ok((!is_right).then(|| notation::term(actual)))
    }

    /// Whether two rules are the same. Two quantifiers whose bounds (EQ) has made equal may be
    /// written with one label, as in the paper, or with two.
    pub(super) fn same_rule(
        &self,
        claimed: &Rule,
        actual: &Rule,
        pinned: Pinned<'_>,
    ) -> Result<bool, Exhausted> {
        let (claimed, actual) = (sides(claimed), sides(actual));
        let now = as_text_reads(&actual);
        Ok(self.alike(&claimed, &now, &BTreeSet::new(), pinned)?
            || now != actual && self.alike(&claimed, &actual, &BTreeSet::new(), pinned)?)
    }

    /// Whether `part` is a connector that is attached to nothing: both of its links are `loose`,
    /// and neither is a free link of the program.
    fn is_join(&self, part: &Term, loose: &BTreeSet<&Name>) -> bool {
        let is_loose = |link| loose.contains(link) && !self.free_links.contains(link);
        part.as_connector()
            .is_some_and(|(x, y)| is_loose(x) && is_loose(y))
    }

    pub(super) fn without_joins(&self, term: &Term, loose: &BTreeSet<&Name>) -> Term {
        match self.is_join(term, loose) {
            true => Form::Null.into(),
            false => term.map(|term| self.without_joins(term, loose)),
        }
    }

    /// Whether two terms differ only in congruence and in names, other than the `fixed` links.
    pub(super) fn alike(
        &self,
        claimed: &Term,
        actual: &Term,
        fixed: &BTreeSet<Name>,
        pinned: Pinned<'_>,
    ) -> Result<bool, Exhausted> {
        self.budget
            .spend(32 * (1 + claimed.size() + actual.size()))?;
        let named = &self.setting.hyperlinks;
        let (claimed, actual) = (&plain(claimed, named), &plain(actual, named));
        // Most slips show here, before any search.
        if outline(claimed) != outline(actual) {
            return Ok(false);
        }
        let mut kept = BTreeSet::new();
        actual.any(&mut |term| {
            kept.extend(marked_name(term).filter(|(_, name)| pinned(name)));
            false
        });
        let encode = |term| Encoder::encode(term, fixed, &kept);
        match (encode(claimed), encode(actual)) {
            (Some(claimed), Some(actual)) if self.is_extended => {
                congruent_by_colour(&claimed, &actual, self.budget)
            }
            (Some(claimed), Some(actual)) => congruent_terms(&claimed, &actual, self.budget),
            _ => Ok(false),
        }
    }
}

/// Whether a term has no part of a pattern, and satisfies the Link Condition.
pub(super) fn is_process(term: &Term) -> bool {
    let mut is_pattern = |part: &Term| match Construct::of(part) {
        Some(Construct::Hyperlink(_) | Construct::Fused(..) | Construct::Anchor(_))
        | Some(Construct::Rule(..) | Construct::History(_)) => false,
        Some(_) => true,
        None => matches!(part.form(), Form::Context(_) | Form::Quantified(..)),
    };
    !term.any(&mut is_pattern) && has_two_ends_at_most(term)
}

fn has_two_ends_at_most(term: &Term) -> bool {
    term.links()
        .into_iter()
        .counts()
        .values()
        .all(|&ends| ends <= 2)
}

/// The parts of a [plain] term in sorted order, without connectors and without what can be renamed.
pub(super) fn outline(term: &Term) -> Vec<String> {
    let parts = term
        .parts()
        .into_iter()
        .filter(|part| part.as_connector().is_none());
    let outlines = parts.map(|part| match part.form() {
        Form::Atom(name, links) => format!("{name}/{}", links.len()),
        Form::Membrane(name, inner) => format!("{name:?}{{{}}}", outline(inner).join(",")),
        Form::Quantified(q, inner) => format!("{}({})", unlabelled(q), outline(inner).join(",")),
        Form::Id(_) => "^id".to_owned(),
        _ => "$".to_owned(),
    });
    outlines.sorted().collect()
}

fn unlabelled(q: &Quantifier) -> String {
    notation::quantifier(q)[q.label.len()..].to_owned()
}

fn sides(rule: &Rule) -> Term {
    without_guard(&Term::parallel([
        membrane("head", rule.head.clone()),
        membrane("body", rule.body.clone()),
    ]))
}

/// The term with each quantifier identified by its present bounds, as its text would be read.
fn as_text_reads(term: &Term) -> Term {
    match term.form() {
        Form::Quantified(q, part) => {
            let kind = q
                .bounds()
                .map_or(q.kind, |now| QuantifierKind::Cardinality {
                    min: now.min,
                    max: now.max,
                });
            Form::Quantified(Quantifier::new(q.label.clone(), kind), as_text_reads(part)).into()
        }
        _ => term.map(as_text_reads),
    }
}

/// The name in an id atom or in a context that `neg` made, and which of the two it is.
fn marked_name(term: &Term) -> Option<(&'static str, &Name)> {
    match term.form() {
        Form::Id(name) => Some(("id", name)),
        Form::Context(name) if name.ends_with("^ct") => Some(("context", name)),
        _ => None,
    }
}

/// Encodes a template as a process. The names of the template's own atoms and membranes get a
/// leading space, so that none is taken for a part of the encoding.
pub(super) struct Encoder<'a> {
    kept: &'a BTreeSet<(&'static str, &'a Name)>,
    /// The quantifiers around the term at hand, outermost first.
    scope: Vec<&'a Quantifier>,
    /// Each quantifier with those around it, and a port for each of its occurrences.
    hubs: Vec<(Vec<&'a Quantifier>, Vec<Term>)>,
}

impl<'a> Encoder<'a> {
    /// `None` if a link or a context occurs more than twice.
    pub(super) fn encode(
        term: &'a Term,
        fixed: &BTreeSet<Name>,
        kept: &'a BTreeSet<(&'static str, &'a Name)>,
    ) -> Option<Term> {
        let (scope, hubs) = (Vec::new(), Vec::new());
        let mut encoder = Self { kept, scope, hubs };
        let encoded = encoder.term(term);
        let hubs = encoder.hubs.into_iter();
        let hubs = hubs.map(|(_, ports)| membrane("quantifier", Term::parallel(ports)));
        let open = Term::parallel([encoded].into_iter().chain(hubs));
        let loose = open
            .free_links()
            .into_iter()
            .filter(|link| !fixed.contains(*link));
        let ends = Term::parallel(loose.map(|link| atom("loose", [link.clone()])));
        has_two_ends_at_most(&open).then(|| Term::parallel([open.clone(), ends]))
    }

    fn term(&mut self, term: &'a Term) -> Term {
        if let Some((sort, name)) = marked_name(term).filter(|name| self.kept.contains(name)) {
            return atom(&format!("{sort} {name}"), []);
        }
        match term.form() {
            Form::Null => term.clone(),
            Form::Atom(..) if term.as_connector().is_some() => term.clone(),
            Form::Atom(name, links) => atom(&format!(" {name}"), links.iter().cloned()),
            Form::Id(_) => atom("id", []),
            Form::Context(name) => atom("context", [format!("${name}").into()]),
            Form::Parallel(terms) => Term::parallel(terms.iter().map(|term| self.term(term))),
            Form::Membrane(None, inner) => Form::Membrane(None, self.term(inner)).into(),
            Form::Membrane(Some(name), inner) => membrane(&format!(" {name}"), self.term(inner)),
            Form::Quantified(q, part) => {
                self.scope.push(q);
                let contents = Term::parallel([self.occurrence(), self.term(part)]);
                self.scope.pop();
                membrane(&unlabelled(q), contents)
            }
        }
    }

    /// An atom that is linked to the hub of the innermost quantifier.
    fn occurrence(&mut self) -> Term {
        let hub = self
            .hubs
            .iter()
            .take_while(|(scope, _)| *scope != self.scope)
            .count();
        if hub == self.hubs.len() {
            self.hubs.push((self.scope.clone(), Vec::new()));
        }
        let ports = &mut self.hubs[hub].1;
        let port = atom("occurrence", [format!("{hub}.{}", ports.len()).into()]);
        ports.push(port.clone());
        port
    }
}
