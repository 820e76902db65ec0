//! Whether a θ, as an author wrote it, is the θ of a match.
//!
//! The two differ in link names and in connectors. So each loose end of the author's θ is tied to
//! an *outlet*, a link end outside the stated contexts that its name can mean. Without the
//! connectors, the two must then be alike.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use qlmntal_reference::{Exhausted, Form, Match, Sort, Term, simp};
use qlmntal_spec::Name;

use super::{
    Checker,
    case::Candidate,
    encoding::{membrane, plain},
    likeness::outline,
    outlets::{Bridge, Claimed, Kind, Outlet, Tie, Wiring},
    theta::images,
    wires::{Site, walk, wires, without_connectors},
};

impl Checker<'_> {
    pub(super) fn is_theta(
        &self,
        claimed: &Claimed<'_>,
        candidate: Candidate<'_>,
        matched: &Match,
    ) -> Result<bool, Exhausted> {
        let (theta, head) = (&matched.theta.0, simp(&candidate.unrolled.rule.head));
        self.budget.spend(32 * (1 + candidate.process.size()))?;
        let entries = Vec::from_iter(
            claimed
                .entries
                .iter()
                .map(|(p, term)| (p.clone(), own_links_apart(p, term))),
        );
        let written = together(entries.iter().map(|(p, term)| (p, term)));
        let actual = together(entries.iter().map(|(p, _)| (p, &theta[p])));
        let outlined = |term| outline(&plain(term, &self.setting.hyperlinks));
        if outlined(&written) != outlined(&actual) {
            return Ok(false);
        }
        let mut sites = BTreeMap::new();
        walk(
            &head.with_global_context(),
            &Site::new(),
            &mut |part, site| {
                if let Form::Context(p) = part.form() {
                    sites.insert(p.clone(), site.clone());
                }
            },
        );
        let placed = Vec::from_iter(entries.iter().map(|(p, term)| (term, &sites[p])));
        let is_stated = |p: &Name| entries.iter().any(|(q, _)| p == q);
        let mut outlets = self.outlets(&head, candidate, matched)?;
        for (p, term) in matched.theta.contexts().filter(|(p, _)| !is_stated(p)) {
            let term = without_connectors(term);
            outlets.extend(term.free_links().into_iter().map(|link| Outlet {
                link: link.clone(),
                kind: Kind::Unnamed,
                site: Some(sites[p].clone()),
            }));
        }
        let holders = sites
            .iter()
            .filter(|(p, _)| !is_stated(p) && !claimed.plain.contains(*p));
        let in_process = BTreeSet::from_iter(candidate.process.links());
        let mut turns = Vec::new();
        for (p, term) in matched.theta.contexts() {
            let connectors = term.parts().into_iter().filter_map(Term::as_connector);
            for (x, y) in connectors {
                if in_process.contains(x) && in_process.contains(y) {
                    turns.extend([(x, &sites[p]), (y, &sites[p])]);
                }
            }
        }
        let wiring = Wiring {
            outlets,
            turns,
            holders: holders.map(|(_, site)| site).collect(),
            claimed,
            is_rule_stated: candidate.unrolled.chosen.is_stated,
        };
        // A connector between two free links is a part of the process, and cannot be left out.
        let is_whole = !candidate.unrolled.is_inner && is_stated(&Term::GLOBAL.into());
        let parts = candidate.process.parts().into_iter().filter(|_| is_whole);
        let required = Vec::from_iter(parts.filter_map(|part| Some(part.as_connector()?.0)));

        let fixed = actual.free_links().into_iter().cloned().collect();
        let mut is_right = |bridges: &[&Bridge<'_>]| {
            let bridges = bridges.iter().map(|(connector, site)| (connector, *site));
            let Some(wires) = wires(&placed.iter().copied().chain(bridges).collect_vec()) else {
                return Ok(false);
            };
            self.budget
                .spend(written.size() + wires.len() * wiring.outlets.len().pow(2))?;
            let options = Vec::from_iter(wires.iter().map(|wire| wiring.ties(wire, &actual)));
            self.any_choice(&options, &mut |ties| {
                let mut names = BTreeMap::new();
                for (number, (wire, tie)) in wires.iter().zip(ties).enumerate() {
                    let link = tie
                        .first()
                        .map(|&outlet| wiring.outlets[outlet].link.clone());
                    let link = link.unwrap_or_else(|| format!(" {number}").into());
                    names.extend(wire.names.iter().map(|&name| (name, link.clone())));
                }
                let written = written.rename(&mut |_, old| names.get(old).unwrap_or(old).clone());
                Ok(required.iter().all(|link| names.values().contains(link))
                    && self.alike(&written, &actual, &fixed, claimed.pinned)?)
            })
        };
        any_bridging(
            &wiring.bridges(&placed, candidate.process),
            &mut Vec::new(),
            &mut is_right,
        )
    }

    /// The outlets of the head, and those of the process as a whole.
    fn outlets(
        &self,
        head: &Term,
        candidate: Candidate<'_>,
        matched: &Match,
    ) -> Result<Vec<Outlet>, Exhausted> {
        let mut one_link = BTreeMap::new();
        let in_process = BTreeSet::from_iter(candidate.process.links());
        for (_, term) in matched.theta.contexts() {
            term.any(&mut |term| {
                // Where a match parts a link, the connector's first link is a new name.
                one_link.extend(term.as_connector().map(|(x, y)| {
                    if in_process.contains(x) {
                        (y, x)
                    } else {
                        (x, y)
                    }
                }));
                false
            });
        }
        let link = |name: &Name| one_link.get(name).copied().unwrap_or(name).clone();
        let (once, mut ends) = (head.free_links(), Vec::new());
        walk(head, &Site::new(), &mut |part, site| {
            let links = part.links().into_iter().filter(|link| once.contains(link));
            ends.extend(links.map(|link| (link, site.clone())));
        });
        let images = images(head, matched, self.budget)?;
        let of_head = ends.into_iter().map(|(name, site)| Outlet {
            link: link(&images[name]),
            kind: Kind::Head(
                candidate
                    .unrolled
                    .chosen
                    .has_link(name)
                    .then(|| name.clone()),
            ),
            site: Some(site),
        });
        let free = candidate
            .process
            .free_links()
            .into_iter()
            .map(|name| Outlet {
                link: link(name),
                kind: match self.free_links.contains(name) {
                    true => Kind::Free(name.clone()),
                    false => Kind::Unnamed,
                },
                site: (!candidate.unrolled.is_inner).then(Site::new),
            });
        Ok(of_head.chain(free).collect())
    }

    /// Whether some choice of one tie for each wire, with no outlet used twice, `is_right`.
    fn any_choice(
        &self,
        options: &[Vec<Tie>],
        is_right: &mut dyn FnMut(&[&Tie]) -> Result<bool, Exhausted>,
    ) -> Result<bool, Exhausted> {
        if options.iter().any(Vec::is_empty) {
            return Ok(false);
        }
        let (mut chosen, mut resume, mut next) = (Vec::<&Tie>::new(), Vec::new(), 0);
        loop {
            self.budget.spend(1 + chosen.len())?;
            if chosen.len() == options.len() && is_right(&chosen)? {
                return Ok(true);
            }
            if let Some(tie) = options.get(chosen.len()).and_then(|ties| ties.get(next)) {
                next += 1;
                if !chosen
                    .iter()
                    .copied()
                    .flatten()
                    .any(|used| tie.contains(used))
                {
                    chosen.push(tie);
                    resume.push(std::mem::take(&mut next));
                }
            } else if let Some(earlier) = resume.pop() {
                chosen.pop();
                next = earlier;
            } else {
                return Ok(false);
            }
        }
    }
}

/// Whether some of the `bridges`, no two on one link, make θ right together with those `built`.
fn any_bridging<'a>(
    bridges: &'a [Bridge<'a>],
    built: &mut Vec<&'a Bridge<'a>>,
    is_right: &mut dyn FnMut(&[&Bridge<'_>]) -> Result<bool, Exhausted>,
) -> Result<bool, Exhausted> {
    if is_right(built)? {
        return Ok(true);
    }
    for (at, bridge) in bridges.iter().enumerate() {
        built.push(bridge);
        let is_apart = built
            .iter()
            .flat_map(|(connector, _)| connector.links())
            .all_unique();
        if is_apart && any_bridging(&bridges[at + 1..], built, is_right)? {
            return Ok(true);
        }
        built.pop();
    }
    Ok(false)
}

/// The entries as one term, without connectors.
fn together<'a>(entries: impl Iterator<Item = (&'a Name, &'a Term)>) -> Term {
    Term::parallel(entries.map(|(context, term)| membrane(context, without_connectors(term))))
}

/// An entry whose local links have names that no other entry can have.
pub(super) fn own_links_apart(context: &Name, term: &Term) -> Term {
    let ends = term.links().into_iter().counts();
    term.rename(
        &mut |sort, name| match sort == Sort::Link && ends[name] == 2 {
            true => format!("{context} {name}").into(),
            false => name.clone(),
        },
    )
}
