//! Contexts with links: a condition on the free links of what θ gives a context.
//!
//! In a head, `$p[X,Y]` is the paper's `$p` beside a [`Reserved::Ports`] atom with its links.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use qlmntal_spec::{Name, extension as spec};

use super::{Reserved, held::unmarked_size};
use crate::{
    Budget, Exhausted, Form, Match, Sort, Term, Theta,
    connectors::absorb,
    fresh::{Fresh, Renaming},
    pairing::Done,
};

/// A head with the paper's context and its ports for each context with links.
pub(super) fn with_ports(head: &Term) -> Term {
    if let Form::Atom(name, links) = head.form()
        && let Some(spec::Reserved::Linked { context, is_open }) = spec::Reserved::of(name)
    {
        let ports = Form::Atom(Reserved::Ports { context, is_open }.name(), links.clone());
        return Term::parallel([Form::Context(context.into()).into(), ports.into()]);
    }
    head.map(with_ports)
}

/// A context with links in a head.
pub(crate) struct Ports<'a> {
    context: &'a str,
    is_open: bool,
    links: &'a [Name],
}

/// Those of a head, in all scopes.
pub(crate) fn ports(head: &Term) -> Vec<Ports<'_>> {
    let mut found = Vec::new();
    head.any(&mut |term| {
        if let (Form::Atom(_, links), Some(Reserved::Ports { context, is_open })) =
            (term.form(), Reserved::of_term(term))
        {
            found.push(Ports {
                context,
                is_open,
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
pub(crate) struct Completion<'a> {
    pub(crate) head: &'a Term,
    pub(crate) process: &'a Term,
    pub(crate) contexts: &'a [Ports<'a>],
    /// The link of the process that each link of the head's atoms lies on.
    pub(crate) images: &'a [(&'a Name, &'a Name)],
    /// θ gives each context just the parts that the pairing left over.
    pub(crate) paired: &'a Match,
    pub(crate) budget: &'a Budget,
}

impl<'a> Completion<'a> {
    /// Offers `found` each match, until it returns `true`.
    pub(crate) fn each(&self, found: &mut dyn FnMut(Match) -> Done) -> Done {
        let mut choices = Vec::new();
        for ports in self.contexts {
            let free = self.paired.theta.0[ports.context].free_links();
            let mut ways = Vec::new();
            self.ends(ports, &free, &mut Vec::new(), &mut ways)?;
            choices.push(ways);
        }
        for ends in choices.iter().multi_cartesian_product() {
            self.budget.spend(32 + self.process.size())?;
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
        self.budget.spend(8 + free.len() * (1 + chosen.len()))?;
        let unlisted = Vec::from_iter(
            free.iter()
                .filter(|link| !chosen.contains(&End::Part(link))),
        );
        let index = chosen.len();
        let Some(link) = ports.links.get(index) else {
            ways.extend((ports.is_open || unlisted.is_empty()).then(|| chosen.clone()));
            return Ok(());
        };
        let known = self.images.iter().find(|(own, _)| *own == link);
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
            self.budget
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
        let mut images = BTreeMap::from_iter(self.images.iter().copied());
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
        } = &mut self.paired.clone();
        links.clear();
        // For each link of the process, the names on it and whether they are the head's.
        let mut pieces = BTreeMap::<&Name, Vec<(Name, bool)>>::new();
        for (link, image) in images {
            self.budget.spend(fresh.cost())?;
            let name = fresh.consistently(links, Sort::Link, link);
            pieces.entry(image).or_default().push((name, true));
        }
        let own = |link: &Name| &links[&(Sort::Link, link.clone())];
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
        for ports in self.contexts {
            let listed = Form::Atom(
                ports.context.into(),
                ports.links.iter().map(own).cloned().collect(),
            );
            theta.0.insert(key(ports.context), listed.into());
        }
        let mut matched = Match {
            theta: theta.clone(),
            links: links.clone(),
            fresh: fresh.clone(),
        };
        let cut = matched.instance(self.head, self.budget)?;
        let (loose, free) = (cut.free_links(), self.process.free_links());
        for (image, mut names) in pieces {
            names.retain(|(name, _)| loose.contains(name));
            names.extend(
                (loose.contains(image) != free.contains(image)).then(|| (image.clone(), false)),
            );
            let joined = match &names[..] {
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
        Ok((self.absorbed_size(&matched)? == unmarked_size(self.process)).then_some(matched))
    }

    /// Only a context without a list may hold a link of the head that it does not list. The first
    /// that can stands for all, as in `Match::join`.
    fn with_connector(
        &self,
        matched: &Match,
        connector: &Term,
    ) -> Result<Option<Match>, Exhausted> {
        let is_bare = |name: &Name| {
            Reserved::of(name).is_none()
                && self.contexts.iter().all(|ports| ports.context != &**name)
        };
        // Other connectors may still wait for their own links to be joined.
        let size = self.absorbed_size(matched)?;
        for (context, contents) in matched.theta.0.iter().filter(|(name, _)| is_bare(name)) {
            let contents = Term::parallel([contents.clone(), connector.clone()]);
            let theta = Theta(matched.theta.0.update(context.clone(), contents));
            let joined = Match {
                theta,
                ..matched.clone()
            };
            if self.absorbed_size(&joined)? <= size {
                return Ok(Some(joined));
            }
        }
        Ok(None)
    }

    /// That of the process, if (E9) and (E10) absorb all the connectors that θ has added. This
    /// takes a settled process: a connector of its own could merge with one of those.
    fn absorbed_size(&self, matched: &Match) -> Result<usize, Exhausted> {
        let instance = matched.instance(self.head, self.budget)?;
        Ok(unmarked_size(&absorb(&instance, self.budget)?))
    }
}

fn renamed(matched: &Match, old: &Name, new: &Name) -> Match {
    let entries = matched.theta.0.iter();
    let entries = entries.map(|(name, contents)| (name.clone(), contents.replace_link(new, old)));
    Match {
        theta: Theta(entries.collect()),
        ..matched.clone()
    }
}

/// The entry of θ that has the names which the listed links of a context took.
fn key(context: &str) -> Name {
    Reserved::Linked(context).name()
}

/// What a body's `$p[...]` stands for: θ(`$p`) on these links, with local links of its own.
pub(super) fn copy(
    context: &str,
    links: &[Name],
    theta: &Theta,
    fresh: &mut Fresh,
    budget: &Budget,
) -> Result<Term, Exhausted> {
    let (contents, listed) = (&theta.0[context], theta.0[&key(context)].links());
    budget.spend(contents.size() * (8 + fresh.cost() / 4))?;
    let (free, mut renaming) = (contents.free_links(), Renaming::new());
    Ok(contents.rename(
        &mut |sort, old| match listed.iter().position(|link| *link == old) {
            Some(index) => links[index].clone(),
            None if free.contains(old) => old.clone(),
            None => fresh.consistently(&mut renaming, sort, old),
        },
    ))
}
