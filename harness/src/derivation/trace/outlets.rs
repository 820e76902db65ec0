//! What the loose ends of an author's θ can mean, by their names and by where they stand.

use std::collections::BTreeSet;

use itertools::Itertools;
use qlmntal_reference::{Form, Term};
use qlmntal_spec::Name;

use super::{
    likeness::Pinned,
    wires::{End, Site, Wire, is_direct},
};

/// A context, and a process for it.
pub(super) type Entry = (Name, Term);

/// Some entries of θ.
pub(super) struct Claimed<'a> {
    pub(super) entries: &'a [Entry],
    /// The other contexts that are known to hold no connector.
    pub(super) plain: &'a BTreeSet<Name>,
    /// The links that run between two of the author's entries, whether or not both are here.
    pub(super) shared: &'a BTreeSet<Name>,
    pub(super) pinned: Pinned<'a>,
}

/// A link end outside the stated contexts.
pub(super) struct Outlet {
    /// The link of the process that it lies on. The links of a connector count as one.
    pub(super) link: Name,
    pub(super) kind: Kind,
    /// `None` if it is outside the `cxt` term that an inner derivation is about.
    pub(super) site: Option<Site>,
}

pub(super) enum Kind {
    /// A link that occurs once in the head, with its name if the author has written that.
    Head(Option<Name>),
    /// A free link whose name has a meaning.
    Free(Name),
    /// A port in a context that is not stated, or a free link that has no name yet.
    Unnamed,
}

/// The outlets that the loose ends of a wire may be tied to, all at once.
pub(super) type Tie = Vec<usize>;

/// A connector between two stated entries, in a context that is not stated.
pub(super) type Bridge<'a> = (Term, &'a Site);

pub(super) struct Wiring<'a> {
    pub(super) outlets: Vec<Outlet>,
    /// Where the contexts stand that may hold a connector which the author has not shown.
    pub(super) holders: Vec<&'a Site>,
    /// The links of the connectors that the process itself has, and where those stand. Between two
    /// anchors of a `cxt` term, such a connector turns back.
    pub(super) turns: Vec<(&'a Name, &'a Site)>,
    pub(super) claimed: &'a Claimed<'a>,
    pub(super) is_rule_stated: bool,
}

impl Wiring<'_> {
    pub(super) fn bridges(&self, entries: &[(&Term, &Site)], process: &Term) -> Vec<Bridge<'_>> {
        let all = Term::parallel(entries.iter().map(|(term, _)| (*term).clone()));
        let (loose, known) = (all.free_links(), process.links());
        let ends = entries
            .iter()
            .flat_map(|(term, site)| term.free_links().into_iter().map(move |link| (link, *site)));
        let ends =
            Vec::from_iter(ends.filter(|(link, _)| loose.contains(link) && self.is_new(link)));
        let bridge = |(&(x, from), &(y, to)): (&(&Name, &Site), &(&Name, &Site))| {
            let holder = self
                .holders
                .iter()
                .find(|holder| is_direct(&[from, holder, to]))?;
            let connector = Form::Atom(Name::CONNECTOR.into(), vec![x.clone(), y.clone()]);
            (!known.contains(&x) || !known.contains(&y)).then(|| (connector.into(), *holder))
        };
        ends.iter()
            .tuple_combinations()
            .filter_map(bridge)
            .collect()
    }

    /// Whether a name is not taken by a link of the head or a free link.
    fn is_new(&self, name: &Name) -> bool {
        let has_it = |outlet: &Outlet| matches!(&outlet.kind, Kind::Head(Some(own)) | Kind::Free(own) if own == name);
        self.claimed.shared.contains(name) || !self.outlets.iter().any(has_it)
    }

    pub(super) fn ties(&self, wire: &Wire<'_>, actual: &Term) -> Vec<Tie> {
        let all = 0..self.outlets.len();
        let sites = || wire.sites.iter();
        let site = |outlet: usize| &self.outlets[outlet].site;
        match wire.ends {
            None => Vec::from_iter(sites().all_equal().then(Tie::new)),
            Some([_, End::Port(_)]) => {
                Vec::from_iter(is_direct(&sites().collect_vec()).then(Tie::new))
            }
            Some([End::Port((atom, arity, index)), End::Loose(name)]) => {
                let has_port = |link: &Name| {
                    actual.any(&mut |term| matches!(term.form(), Form::Atom(p, links) if p == atom && links.len() == arity && links[index] == *link))
                };
                let fits = |&to: &usize| {
                    has_port(&self.outlets[to].link)
                        && is_direct(&sites().chain(site(to)).collect_vec())
                        && self.may_mean(name, to, wire, sites().next_back())
                };
                all.filter(fits).map(|to| vec![to]).collect()
            }
            Some([End::Loose(first), End::Loose(last)]) => {
                let fits = |&(from, to): &(usize, usize)| {
                    let way = site(from).iter().chain(sites()).chain(site(to));
                    let link = &self.outlets[from].link;
                    from != to
                        && *link == self.outlets[to].link
                        && (is_direct(&way.collect_vec())
                            || sites().all(|site| self.turns.contains(&(link, site))))
                        && self.may_mean(first, from, wire, sites().next())
                        && self.may_mean(last, to, wire, sites().next_back())
                };
                let pairs = all.clone().cartesian_product(all).filter(fits);
                pairs.map(|(from, to)| vec![from, to]).collect()
            }
        }
    }

    /// Whether the loose end `name` of a wire, which stands at `near`, can mean an outlet.
    fn may_mean(&self, name: &Name, outlet: usize, wire: &Wire<'_>, near: Option<&Site>) -> bool {
        let Outlet { link, kind, site } = &self.outlets[outlet];
        // The links of term notation have no names that an author could know.
        let is_link = |name: &Name| {
            name == link || name.starts_with('_') && link.starts_with('_') && !self.names_link(name)
        };
        let is_shared = self.claimed.shared.contains(name);
        let is_new = self.is_new(name);
        let may_be_connected = self
            .holders
            .iter()
            .any(|&holder| is_direct(&near.into_iter().chain([holder]).chain(site).collect_vec()));
        match kind {
            Kind::Free(own) => name == own || is_new && may_be_connected,
            // Its name comes from the outer rule, and may be one that the inner rule has too.
            Kind::Unnamed if site.is_none() => true,
            Kind::Unnamed | Kind::Head(None) => is_link(name) || is_new,
            Kind::Head(Some(own)) => {
                let is_unused = is_new && (is_shared || !self.names_link(name));
                // In the names of the process, a connector needs one more.
                let is_parted = wire.names.iter().any(|name| is_link(name));
                name == own
                    || is_link(name)
                    || is_new && is_parted
                    || is_unused && (may_be_connected || !self.is_rule_stated)
            }
        }
    }

    fn names_link(&self, name: &Name) -> bool {
        !name.starts_with('_') && self.outlets.iter().any(|outlet| outlet.link == *name)
    }
}
