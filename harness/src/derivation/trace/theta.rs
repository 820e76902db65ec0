//! The claims that show θ: its entries, and the `cxt` term.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use qlmntal_reference::{
    Budget, Exhausted, Form, Match, Sort, Term, cxt,
    extension::{Bindings, Construct},
    matches, settle_term, simp,
};
use qlmntal_spec::Name;

use super::{
    Checker, Report,
    case::{Candidate, NO_MATCH},
    encoding::{anchor_id, atom, is_anchored},
    likeness::is_process,
    notation,
    outlets::{Claimed, Entry},
    wiring::own_links_apart,
    written::ThetaText,
};
use crate::{
    derivation::setting::{as_sets, is_list},
    io::yaml::Place,
};

/// The name to give the link of an anchor, if any.
type Spelling<'a> = &'a dyn Fn(&str) -> Option<Name>;

impl Checker<'_> {
    /// Checks each entry together with the right ones before it, since links may run between them. Returns
    /// the contexts that they are right about, a rule context with its `@`.
    pub(super) fn theta(
        &self,
        report: &mut Report,
        claims: &ThetaText,
        candidate: Candidate<'_>,
        place: Place<'_>,
    ) -> Result<Vec<Name>, Exhausted> {
        let Some(matched) = candidate.matched else {
            for (context, claim) in &claims.0 {
                let (subject, lack) = (format_args!("θ for {context}"), NO_MATCH.to_owned());
                report.claim(place.key(&context.text), subject, claim, Some(lack));
            }
            if claims.0.is_empty() {
                report.claim(place, "θ", "that there is one", Some(NO_MATCH.to_owned()));
            }
            return Ok(Vec::new());
        };
        let entries = (claims.0.iter())
            .map(|(context, claim)| Ok((self.context(&context.value.name), self.term(claim)?)));
        let entries: Vec<Entry> = entries.collect::<Result<_, Exhausted>>()?;
        let chosen = &candidate.unrolled.chosen;
        let plain = entries.iter().filter(|(p, term)| {
            chosen.has(p) && !term.any(&mut |term| term.as_connector().is_some())
        });
        let plain = plain.map(|(p, _)| p.clone()).collect();
        let loose = entries.iter().flat_map(|(_, term)| term.free_links());
        let shared = loose.duplicates().cloned().collect();
        let (closed, contexts) = (self.closed(matched)?, contexts(matched));
        let (mut accepted, mut taken) = (Vec::<Entry>::new(), Vec::new());
        for ((context, claim), (name, term)) in claims.0.iter().zip(&entries) {
            let mut meanings = chosen.meanings(name, &contexts);
            meanings.retain(|p| !taken.contains(p) && p.starts_with('@') == name.starts_with('@'));
            let mut correction = Some(match meanings.first() {
                Some(p) => actual_entry(matched, p),
                None => format!("θ is only for {}", contexts.iter().map(key).join(", ")),
            });
            for p in meanings {
                let is_right = match p.strip_prefix('@') {
                    Some(p) => {
                        self.same_process(term, &Bindings::of(&matched.theta).rules[p], &|_| true)?
                    }
                    None => {
                        let in_rule = listed_links(&candidate.unrolled.rule.head, &p);
                        let listed = context.value.links.as_deref().unwrap_or(in_rule);
                        accepted.push((p.clone(), with_ports(&self.as_set(term)?, listed)));
                        let claimed = Claimed {
                            entries: &accepted,
                            plain: &plain,
                            shared: &shared,
                            pinned: &|_| true,
                        };
                        let is_right = self.is_theta(&claimed, candidate, &closed)?;
                        accepted.truncate(accepted.len() - usize::from(!is_right));
                        is_right
                    }
                };
                if is_right {
                    taken.push(p);
                    correction = None;
                    break;
                }
            }
            let subject = format_args!("θ for {context}");
            report.claim(place.key(&context.text), subject, claim, correction);
        }
        Ok(taken)
    }

    /// A match in which each listed link ends at an atom in its context, so that θ is as in the paper.
    fn closed(&self, matched: &Match) -> Result<Match, Exhausted> {
        let mut closed = matched.clone();
        for (p, contents) in matched.theta.contexts() {
            let mut contents = as_sets(contents, self.budget)?;
            if let Some(listed) = Bindings::of(&matched.theta).ports.get(p) {
                let ported = settle_term(&with_ports(&contents, listed), self.budget)?;
                contents = own_links_apart(p, &ported);
            }
            closed.theta.0.insert(p.clone(), contents);
        }
        Ok(closed)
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
        let (ports, closed) = (&Bindings::of(&matched.theta).ports, &self.closed(matched)?);
        // With an anchor or a context with links in any scope, the term has settled.
        if !is_anchored(target) && !candidate.unrolled.rule.head.any(&mut is_list) {
            return self.shows_theta(&self.as_set(claimed)?, candidate, closed);
        }
        let chosen = &candidate.unrolled.chosen;
        let is_same = self.same_process(claimed, target, &|name| chosen.has(name))?;
        if !is_same || ports.values().any(|listed| !listed.is_empty()) {
            return Ok(is_same && self.has_names_of(claimed, target, candidate, matched)?);
        }
        let claimed = &self.as_set(claimed)?;
        // That leaves the names of the other loose links. Where an id atom is taken away, its link
        // gets its name in the process or in the rule, since another link may have one of the two.
        let in_process = |x: &str| Bindings::of(&matched.theta).anchors.get(x).cloned();
        let spellings: [Spelling<'_>; 2] = [&in_process, &|x| Some(x.into())];
        for spelling in spellings {
            let is_chosen = |x: &str| chosen.has(&anchor_id(x));
            let bare = unanchored(claimed, &|x| spelling(x).filter(|_| is_chosen(x)));
            let bare = self.without_joins(&bare, &bare.free_links());
            if is_process(&bare) && self.shows_theta(&bare, candidate, closed)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether each loose link of a term that is `target` has its name in the process or in the stated rule.
    /// Where θ holds a connector, a link may have settled under any name.
    fn has_names_of(
        &self,
        claimed: &Term,
        target: &Term,
        candidate: Candidate<'_>,
        matched: &Match,
    ) -> Result<bool, Exhausted> {
        let (unrolled, mut has_connector) = (candidate.unrolled, false);
        for (_, contents) in matched.theta.contexts() {
            let settled = settle_term(contents, self.budget)?;
            has_connector |= settled.any(&mut |it| it.as_connector().is_some());
        }
        if has_connector || unrolled.is_inner || !unrolled.chosen.is_stated {
            return Ok(true);
        }
        let in_process = images(&simp(&unrolled.rule.head), matched, self.budget)?;
        let (loose, actual) = (claimed.free_links(), target.free_links());
        for prefers_rule in [false, true] {
            let renamed = claimed.rename(&mut |_, link| match in_process.get(link) {
                _ if !loose.contains(link) => format!("local {link}").into(),
                Some(image) if prefers_rule || !actual.contains(link) => image.clone(),
                _ => link.clone(),
            });
            // The links of term notation have no names that an author could know.
            let (mut by_name, all) = (self.clone(), &actual | &renamed.free_links());
            let named = all.into_iter().filter(|link| !link.starts_with('_'));
            by_name.free_links.extend(named.cloned());
            if by_name.same_process(&renamed, target, &|name| unrolled.chosen.has(name))? {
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
        let frame = without_anchor_ids(&cxt(&candidate.unrolled.rule.head, self.setting.reading));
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

/// The link of the process that each link of a head lies on.
pub(super) fn images(
    head: &Term,
    matched: &Match,
    budget: &Budget,
) -> Result<BTreeMap<Name, Name>, Exhausted> {
    let links = Vec::from_iter(head.links().into_iter().unique().cloned());
    let images = matched.instance(&atom("", links.clone()), budget)?;
    Ok(links
        .into_iter()
        .zip(images.links().into_iter().cloned())
        .collect())
}

/// Those of θ, a rule context with its `@`.
pub(super) fn contexts(matched: &Match) -> Vec<Name> {
    let rules = Bindings::of(&matched.theta).rules.keys();
    let contexts = matched.theta.contexts().map(|(p, _)| p.clone());
    Vec::from_iter(contexts.chain(rules.map(|p| format!("@{p}").into())))
}

/// One of the [`contexts`] as it is written.
pub(super) fn key(context: &Name) -> String {
    let sigil = if context.starts_with('@') { "" } else { "$" };
    format!("{sigil}{context}")
}

fn actual_entry(matched: &Match, context: &Name) -> String {
    if let Some(p) = context.strip_prefix('@') {
        return notation::term(&Bindings::of(&matched.theta).rules[p]);
    }
    match notation::entry(&matched.theta, context) {
        (key, contents) if key.ends_with(']') => format!("{key}: {contents}"),
        (_, contents) => contents,
    }
}

/// The links that a head lists for a context.
fn listed_links<'a>(head: &'a Term, p: &Name) -> &'a [Name] {
    let mut listed: &[Name] = &[];
    head.any(&mut |part| match (part.form(), Construct::of(part)) {
        (Form::Atom(_, links), Some(Construct::Ports { context, .. })) if context == p => {
            listed = links;
            true
        }
        _ => false,
    });
    listed
}

fn with_ports(contents: &Term, listed: &[Name]) -> Term {
    let ports = listed.iter().enumerate();
    let ports = ports.map(|(at, link)| atom(&format!("\nport {at}"), [link.clone()]));
    Term::parallel([contents.clone()].into_iter().chain(ports))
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
