//! Contexts with links: a condition on the free links of what θ gives a context.
//!
//! In a head, `$p[X,Y]` is the paper's `$p` beside a [`Construct::Ports`] with its links.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use qlmntal_spec::Name;

use super::{Bindings, Construct};
use crate::{
    Exhausted, Form, Match, Sort, Term, Theta,
    fresh::{Fresh, Renaming},
    matching::Paired,
    pairing::Done,
};

/// A head with the paper's context and its ports for each context with links.
pub(super) fn with_ports(head: &Term) -> Term {
    match Construct::of(head) {
        _ if head.is_plain() => head.clone(),
        Some(&Construct::LinkedContext {
            ref context,
            has_bundle,
        }) => {
            let ports = Construct::Ports {
                context: context.clone(),
                has_bundle,
            };
            Term::parallel([
                Form::Context(context.clone()).into(),
                ports.with_form(head.form().clone()),
            ])
        }
        _ => head.map(with_ports),
    }
}

/// A context with links in a head.
pub(super) struct Ports<'a> {
    pub(super) context: &'a Name,
    is_open: bool,
    links: &'a [Name],
}

/// Those of a head, in all scopes.
pub(super) fn ports(head: &Term) -> Vec<Ports<'_>> {
    let mut found = Vec::new();
    head.any(&mut |term| {
        if let (
            Form::Atom(_, links),
            Some(Construct::Ports {
                context,
                has_bundle,
            }),
        ) = (term.form(), Construct::of(term))
        {
            found.push(Ports {
                context,
                is_open: *has_bundle,
                links,
            });
        }
        false
    });
    found
}

/// What a listed link leads to inside its context.
#[derive(Clone, Copy, PartialEq)]
enum End<'a> {
    /// The part that has this free link.
    Part(&'a Name),
    /// A connector to the listed link of this index.
    Wire(usize),
    /// A connector to a link of the bundle.
    Bundle,
}

/// The ways to complete one pairing of the head's atoms and membranes.
pub(super) struct Completion<'a> {
    pub(super) paired: &'a Paired<'a>,
    pub(super) contexts: &'a [Ports<'a>],
}

impl<'a> Completion<'a> {
    /// Offers `found` each match, until it returns `true`.
    pub(super) fn each(&self, found: &mut dyn FnMut(Match) -> Done) -> Done {
        let mut choices = Vec::new();
        for ports in self.contexts {
            let free = self.paired.matched.theta.0[ports.context].free_links();
            let mut ways = Vec::new();
            self.ends(ports, &free, &mut Vec::new(), &mut ways)?;
            choices.push(ways);
        }
        for ends in choices.iter().multi_cartesian_product() {
            self.paired
                .pairing
                .budget
                .spend(32 + self.paired.process.size())?;
            if let Some(images) = self.images(&ends)
                && let Some(matched) = self.joined(&ends, &images)?
                && found(matched)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds to `ways` each way to go on from `chosen`. A closed context lists all its `free` links.
    fn ends(
        &self,
        ports: &Ports,
        free: &BTreeSet<&'a Name>,
        chosen: &mut Vec<End<'a>>,
        ways: &mut Vec<Vec<End<'a>>>,
    ) -> Result<(), Exhausted> {
        self.paired
            .pairing
            .budget
            .spend(8 + free.len() * (1 + chosen.len()))?;
        let unlisted = Vec::from_iter(
            free.iter()
                .filter(|link| !chosen.contains(&End::Part(link))),
        );
        let index = chosen.len();
        let Some(link) = ports.links.get(index) else {
            ways.extend((ports.is_open || unlisted.is_empty()).then(|| chosen.clone()));
            return Ok(());
        };
        let known = self
            .paired
            .pairing
            .links
            .iter()
            .find(|(own, _)| *own == link);
        let parts = unlisted
            .into_iter()
            .filter(|&&free| known.is_none_or(|known| known.1 == free));
        let later = (index + 1..ports.links.len()).map(End::Wire);
        let options = match chosen.iter().position(|end| *end == End::Wire(index)) {
            Some(earlier) => vec![End::Wire(earlier)],
            None => Vec::from_iter(
                (parts.map(|free| End::Part(free)))
                    .chain(later.filter(|wire| !chosen.contains(wire)))
                    .chain(ports.is_open.then_some(End::Bundle)),
            ),
        };
        for end in options {
            chosen.push(end);
            self.paired
                .pairing
                .budget
                .choosing(|| self.ends(ports, free, chosen, ways))?;
            chosen.pop();
        }
        Ok(())
    }

    /// Each listed link with its context and what it leads to there.
    fn listed<'e>(
        &self,
        ends: &'e [&Vec<End<'a>>],
    ) -> impl Iterator<Item = (&'a Ports<'a>, &'a Name, End<'a>)> + use<'a, 'e> {
        self.contexts.iter().zip(ends).flat_map(|(ports, ends)| {
            let own = ports.links.iter().zip(ends.iter());
            own.map(move |(link, end)| (ports, link, *end))
        })
    }

    /// The link of the process that each link of the head lies on. `None` if one would lie on two,
    /// or if a connector hangs on nothing that the head has matched.
    fn images(&self, ends: &[&Vec<End<'a>>]) -> Option<BTreeMap<&'a Name, &'a Name>> {
        let mut images = BTreeMap::from_iter(self.paired.pairing.links.iter().copied());
        // A connector passes on what one of its links lies on, so a chain of them takes several rounds.
        for _ in 0..=self.contexts.len() {
            for (ports, link, end) in self.listed(ends) {
                let image = match end {
                    End::Part(image) => Some(image),
                    End::Wire(other) => images.get(&ports.links[other]).copied(),
                    End::Bundle => None,
                };
                if image.is_some_and(|image| *images.entry(link).or_insert(image) != image) {
                    return None;
                }
            }
        }
        self.listed(ends)
            .all(|(_, link, _)| images.contains_key(link))
            .then_some(images)
    }

    /// Gives every link of the head a name of its own, which cuts the links of the process into
    /// pieces, and then joins the pieces as far as θ may.
    fn joined(
        &self,
        ends: &[&Vec<End<'a>>],
        images: &BTreeMap<&'a Name, &'a Name>,
    ) -> Result<Option<Match>, Exhausted> {
        let Match {
            theta,
            links,
            fresh,
        } = &mut self.paired.matched.clone();
        links.clear();
        fresh.avoid(self.paired.head);
        // For each link of the process, the names on it and whether they are the head's.
        let mut pieces = BTreeMap::<&Name, Vec<(Name, bool)>>::new();
        for (link, image) in images {
            self.paired.pairing.budget.spend(fresh.cost())?;
            let name = fresh.consistently(links, Sort::Link.into(), link);
            pieces.entry(image).or_default().push((name, true));
        }
        let own = |link: &Name| &links[&(Sort::Link.into(), link.clone())];
        for (ports, link, end) in self.listed(ends) {
            let contents = &mut theta.0[ports.context];
            let far_end = match end {
                End::Part(image) => {
                    *contents = contents.replace_link(own(link), image);
                    continue;
                }
                End::Wire(other) if ports.links[other] < *link => continue,
                End::Wire(other) => own(&ports.links[other]).clone(),
                End::Bundle => {
                    let name = fresh.name(Sort::Link, link);
                    pieces
                        .entry(images[link])
                        .or_default()
                        .push((name.clone(), false));
                    name
                }
            };
            *contents = Term::parallel([contents.clone(), Term::connector(own(link), &far_end)]);
        }
        let listed = |ports: &Ports| {
            (
                ports.context.clone(),
                ports.links.iter().map(own).cloned().collect(),
            )
        };
        Bindings::edit(theta, |it| {
            it.ports.extend(self.contexts.iter().map(listed))
        });
        let mut matched = Match {
            theta: theta.clone(),
            links: links.clone(),
            fresh: fresh.clone(),
        };
        let cut = matched.instance(self.paired.simple, self.paired.pairing.budget)?;
        let (loose, free) = (cut.free_links(), self.paired.process.free_links());
        for (image, names) in &pieces {
            let mut names = Vec::from_iter(names.iter().filter(|(name, _)| loose.contains(name)));
            let own = ((*image).clone(), false);
            names.extend((loose.contains(image) != free.contains(image)).then_some(&own));
            let joined = match names[..] {
                [] => continue,
                [(x, false), (y, false)] => Some(renamed(&matched, x, y)),
                [(x, _), (y, _)] => self.with_connector(&matched, &Term::connector(x, y))?,
                _ => None,
            };
            let Some(joined) = joined else {
                return Ok(None);
            };
            matched = joined;
        }
        if self.paired.absorbed_size(&matched)? != self.paired.process.size() {
            return Ok(None);
        }
        for (image, names) in pieces {
            matched = in_name_of_process(matched, image, &names, &loose);
        }
        Ok(Some(matched))
    }

    /// Only a context without a list may hold a link of the head that it does not list. The first
    /// that can stands for all, as in `Match::join`.
    fn with_connector(
        &self,
        matched: &Match,
        connector: &Term,
    ) -> Result<Option<Match>, Exhausted> {
        let is_bare = |name: &Name| self.contexts.iter().all(|ports| ports.context != name);
        // Other connectors may still wait for their own links to be joined.
        let size = self.paired.absorbed_size(matched)?;
        for (context, _) in matched.theta.contexts().filter(|(name, _)| is_bare(name)) {
            let joined = matched.holding(context, connector);
            if self.paired.absorbed_size(&joined)? <= size {
                return Ok(Some(joined));
            }
        }
        Ok(None)
    }
}

/// The same match, with the name `image` back on that link of the process. As in the paper, θ then shows a
/// connector there only if that joins two links of the head.
fn in_name_of_process(
    mut matched: Match,
    image: &Name,
    pieces: &[(Name, bool)],
    loose: &BTreeSet<&Name>,
) -> Match {
    let joined = Vec::from_iter(pieces.iter().filter(|(name, _)| loose.contains(name)));
    if let [(_, true), (y, true)] = joined[..] {
        return renamed(&matched, y, image);
    }
    for (name, _) in joined.first().map_or(vec![&pieces[0]], |_| joined.clone()) {
        matched = renamed(&matched, name, image);
    }
    let is_kept = |part: &&Term| part.as_connector() != Some((image, image));
    let entries = matched.theta.0.iter().map(|(name, contents)| {
        let kept = contents.parts().into_iter().filter(is_kept);
        (name.clone(), Term::parallel(kept.cloned()))
    });
    matched.theta = Theta(entries.collect());
    matched
}

fn renamed(matched: &Match, old: &Name, new: &Name) -> Match {
    let entries = matched.theta.0.iter();
    let entries = entries.map(|(name, contents)| (name.clone(), contents.replace_link(new, old)));
    let mut renamed = Match {
        theta: Theta(entries.collect()),
        ..matched.clone()
    };
    Bindings::edit(&mut renamed.theta, |bindings| {
        let listed = bindings.ports.values_mut().flatten();
        for name in listed.chain(renamed.links.values_mut()) {
            if name == old {
                name.clone_from(new);
            }
        }
    });
    renamed
}

/// What a body's `$p[...]` stands for: θ(`$p`) on these links, with local links of its own.
pub(super) fn copy(context: &Name, links: &[Name], theta: &Theta, fresh: &mut Fresh) -> Term {
    let (contents, listed) = (&theta.0[context], &Bindings::of(theta).ports[context]);
    let (free, mut renaming) = (contents.free_links(), Renaming::new());
    contents.rename(
        &mut |sort, old| match listed.iter().position(|link| link == old) {
            Some(index) => links[index].clone(),
            None if free.contains(old) => old.clone(),
            None => fresh.consistently(&mut renaming, sort.into(), old),
        },
    )
}
