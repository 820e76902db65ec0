//! The claims that show θ: its entries, and the `cxt` term.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use qlmntal_reference::{
    Exhausted, Form, Match, Sort, Term, cxt,
    extension::{Bindings, Construct},
    matches,
};
use qlmntal_spec::Name;

use super::{
    Checker, Report,
    case::{Candidate, NO_MATCH},
    encoding::{anchor_id, is_anchored},
    likeness::is_process,
    notation,
    outlets::{Claimed, Entry},
    written::ThetaText,
};
use crate::io::yaml::Place;

/// The name to give the link of an anchor, if any.
type Spelling<'a> = &'a dyn Fn(&str) -> Option<Name>;

impl Checker<'_> {
    /// Checks each entry together with the right ones before it, since links may run between them.
    pub(super) fn theta(
        &self,
        report: &mut Report,
        claims: &ThetaText,
        candidate: Candidate<'_>,
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
        let Some(matched) = candidate.matched else {
            for (context, claim) in &claims.0 {
                let subject = format_args!("θ for {context}");
                report.claim(
                    place.key(&context.text),
                    subject,
                    claim,
                    Some(NO_MATCH.to_owned()),
                );
            }
            if claims.0.is_empty() {
                report.claim(place, "θ", "that there is one", Some(NO_MATCH.to_owned()));
            }
            return Ok(());
        };
        let entries = claims
            .0
            .iter()
            .map(|(context, claim)| Ok((self.context(&context.value), self.term(claim)?)));
        let entries: Vec<Entry> = entries.collect::<Result<_, Exhausted>>()?;
        let chosen = &candidate.unrolled.chosen;
        let plain = entries.iter().filter(|(p, term)| {
            chosen.has(p) && !term.any(&mut |term| term.as_connector().is_some())
        });
        let plain = plain.map(|(p, _)| p.clone()).collect();
        let loose = entries.iter().flat_map(|(_, term)| term.free_links());
        let shared = loose.duplicates().cloned().collect();
        let contexts = Vec::from_iter(matched.theta.contexts().map(|(p, _)| p.clone()));
        let mut accepted: Vec<Entry> = Vec::new();
        for ((context, claim), (name, term)) in claims.0.iter().zip(&entries) {
            let mut meanings = chosen.meanings(name, &contexts);
            meanings.retain(|name| accepted.iter().all(|(taken, _)| taken != name));
            let mut correction = Some(match meanings.first() {
                Some(name) => notation::term(&matched.theta.0[name]),
                None => format!("θ is only for ${}", contexts.iter().join(", $")),
            });
            for name in meanings {
                accepted.push((name, term.clone()));
                let claimed = Claimed {
                    entries: &accepted,
                    plain: &plain,
                    shared: &shared,
                    pinned: &|_| true,
                };
                if self.is_theta(&claimed, candidate, matched)? {
                    correction = None;
                    break;
                }
                accepted.pop();
            }
            let subject = format_args!("θ for {context}");
            report.claim(place.key(&context.text), subject, claim, correction);
        }
        Ok(())
    }

    /// Whether a term is `target`, which is `cxt` with θ applied, in some way of writing θ.
    pub(super) fn is_cxt(
        &self,
        claimed: &Term,
        target: &Term,
        candidate: Candidate<'_>,
        matched: &Match,
    ) -> Result<bool, Exhausted> {
        if !is_process(claimed) {
            return Ok(false);
        }
        if !is_anchored(target) {
            return self.shows_theta(claimed, candidate, matched);
        }
        let chosen = &candidate.unrolled.chosen;
        if !self.same_process(claimed, target, &|name| chosen.has(name))? {
            return Ok(false);
        }
        // That leaves the names of the other loose links. Where an id atom is taken away, its link
        // gets its name in the process or in the rule, since another link may have one of the two.
        let in_process = |x: &str| Bindings::of(&matched.theta).anchors.get(x).cloned();
        let spellings: [Spelling<'_>; 2] = [&in_process, &|x| Some(x.into())];
        for spelling in spellings {
            let is_chosen = |x: &str| chosen.has(&anchor_id(x));
            let bare = unanchored(claimed, &|x| spelling(x).filter(|_| is_chosen(x)));
            let bare = self.without_joins(&bare, &bare.free_links());
            if is_process(&bare) && self.shows_theta(&bare, candidate, matched)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether a process is `cxt`, without any anchor, with some way of writing θ applied.
    fn shows_theta(
        &self,
        claimed: &Term,
        candidate: Candidate<'_>,
        matched: &Match,
    ) -> Result<bool, Exhausted> {
        let (chosen, none) = (&candidate.unrolled.chosen, BTreeSet::new());
        let frame = without_anchor_ids(&cxt(&candidate.unrolled.rule.head, self.reading));
        let mut kept = BTreeSet::new();
        matched.theta.apply(&frame).any(&mut |term| {
            if let Form::Id(name) = term.form()
                && chosen.has(name)
            {
                kept.insert(name.clone());
            }
            false
        });
        // Matching brings a `$γ` of its own, so the contexts of the frame step aside.
        let aside = |p: &Name| Name::from(format!(" {p}"));
        let frame = frame.rename(&mut |sort, p| {
            if sort == Sort::Context {
                aside(p)
            } else {
                p.clone()
            }
        });
        let (frame, claimed) = (only_ids(&frame, &kept), only_ids(claimed, &kept));
        matches(&frame, &claimed, self.budget, &mut |found| {
            let found = &found.theta.0;
            let contexts = matched.theta.contexts().map(|(p, _)| p);
            let entries = Vec::from_iter(contexts.map(|p| (p.clone(), found[&aside(p)].clone())));
            let claimed = Claimed {
                entries: &entries,
                plain: &none,
                shared: &none,
                pinned: &|name| kept.contains(name),
            };
            Ok(found[Term::GLOBAL].size() == 0 && self.is_theta(&claimed, candidate, matched)?)
        })
    }
}

/// A `cxt` term without the id atoms of anchors. The link that one leaves loose is called by the
/// `spelling` of its anchor, and the local links by names that nothing else has.
fn unanchored(term: &Term, spelling: Spelling<'_>) -> Term {
    let mut names = BTreeMap::new();
    term.any(&mut |part| {
        if let Some(Construct::Anchor(x)) = Construct::of(part) {
            names.extend(spelling(x).map(|name| (part.links()[0], name)));
        }
        false
    });
    let free = term.free_links();
    without_anchor_ids(term).rename(&mut |_, link| match names.get(link) {
        Some(name) => name.clone(),
        None if free.contains(link) => link.clone(),
        None => format!("local {link}").into(),
    })
}

fn without_anchor_ids(term: &Term) -> Term {
    match Construct::of(term) {
        Some(Construct::Anchor(_)) => Form::Null.into(),
        _ => term.map(without_anchor_ids),
    }
}

/// The term with one name for all id atoms but the `kept` ones.
fn only_ids(term: &Term, kept: &BTreeSet<Name>) -> Term {
    match term.form() {
        Form::Id(name) if !kept.contains(name) => Form::Id(Name::default()).into(),
        _ => term.map(|term| only_ids(term, kept)),
    }
}
