use std::sync::Arc;

use crate::{
    Name, number,
    tree::{Identity, Timing},
};

/// A process, stored flat so that nothing recurses on its size or depth.
///
/// Every link occurs at most twice, and one that occurs once is free and has a name.
#[derive(Clone, Debug, Default)]
pub struct Process {
    membranes: Vec<(Option<Name>, MembraneId)>,
    atoms: Vec<StoredAtom>,
    ports: Vec<LinkId>,
    link_names: Vec<Option<Name>>,
    /// The few atoms and membranes beyond the paper, by rising index. An atom that is no token is an end.
    special_atoms: Vec<(u32, Option<(Timing, Identity)>)>,
    histories: Vec<(MembraneId, Identity)>,
    written: Option<Arc<Process>>,
}

#[derive(Clone, Debug)]
struct StoredAtom {
    name: Name,
    membrane: MembraneId,
    ports_end: u32,
}

/// A membrane of one process, or its top level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MembraneId(u32);

impl MembraneId {
    /// The top level.
    pub const TOP: Self = Self(0);

    /// 0 for the top level, then 1, 2, ... in the order of [`Process::membranes`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A link of one process.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LinkId(u32);

impl LinkId {
    /// A number below [`Process::link_count`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An atom of a [`Process`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Atom<'a> {
    /// Its name. A binary [`Name::CONNECTOR`] is a connector.
    pub name: &'a Name,
    /// In the paper's fragment, it is always ordinary.
    pub kind: AtomKind<'a>,
    /// The membrane that holds it directly.
    pub membrane: MembraneId,
    /// The link at each port, in order.
    pub links: &'a [LinkId],
}

/// What an [`Atom`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AtomKind<'a> {
    /// Itself.
    Ordinary,
    /// A [`Part::Hyperlink`](crate::tree::Part::Hyperlink). It has one link, and all ends of a hyperlink have one name.
    Hyperlink,
    /// A [`Part::Rule`](crate::tree::Part::Rule). It has no link, and the rule's text as its name.
    Rule(Timing, &'a Identity),
}

/// A membrane of a [`Process`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Membrane<'a> {
    /// The id by which its contents refer to it.
    pub id: MembraneId,
    /// The `m` of `m{...}`.
    pub name: Option<&'a Name>,
    /// The membrane that holds it directly.
    pub parent: MembraneId,
    /// The rule, if it is a [`Part::History`](crate::tree::Part::History). Then its name is `$history`.
    pub history: Option<&'a Identity>,
}

impl Process {
    /// Every atom, at any depth.
    pub fn atoms(&self) -> impl ExactSizeIterator<Item = Atom<'_>> {
        let (mut start, mut special) = (0, self.special_atoms.iter().peekable());
        self.atoms.iter().enumerate().map(move |(index, atom)| {
            let kind = match special.next_if(|own| own.0 as usize == index) {
                None => AtomKind::Ordinary,
                Some((_, None)) => AtomKind::Hyperlink,
                Some((_, Some((timing, identity)))) => AtomKind::Rule(*timing, identity),
            };
            let links = &self.ports[start..atom.ports_end as usize];
            start = atom.ports_end as usize;
            Atom {
                name: &atom.name,
                kind,
                membrane: atom.membrane,
                links,
            }
        })
    }

    /// Every membrane but the top level, each after its parent.
    pub fn membranes(&self) -> impl ExactSizeIterator<Item = Membrane<'_>> {
        let mut histories = self.histories.iter().peekable();
        (self.membranes.iter().enumerate()).map(move |(index, (name, parent))| {
            let id = MembraneId(index as u32 + 1);
            Membrane {
                id,
                name: name.as_ref(),
                parent: *parent,
                history: histories.next_if(|own| own.0 == id).map(|own| &own.1),
            }
        })
    }

    /// Whether it has no hyperlink, rule or history.
    pub fn is_in_fragment(&self) -> bool {
        self.special_atoms.is_empty() && self.histories.is_empty()
    }

    /// For the initial process of a program with modules: the same before any membrane was given their rules.
    pub fn before_modules(&self) -> Option<&Process> {
        self.written.as_deref()
    }

    /// The number of links, local and free.
    pub fn link_count(&self) -> usize {
        self.link_names.len()
    }

    /// The name of a link. A free link always has one; that of a local link has no meaning.
    pub fn link_name(&self, link: LinkId) -> Option<&Name> {
        self.link_names[link.index()].as_ref()
    }

    /// A builder that goes on from here, to add the rules of modules.
    pub(crate) fn for_modules(&self) -> ProcessBuilder {
        let written = Some(Arc::new(self.clone()));
        ProcessBuilder(Self {
            written,
            ..self.clone()
        })
    }
}

/// Builds a [`Process`] piece by piece. Ids belong to the builder that gave them out.
#[derive(Clone, Debug, Default)]
pub struct ProcessBuilder(Process);

/// A breach of the Link Condition in a [`ProcessBuilder`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// A link has more than two ends.
    #[error("link number {} occurs more than twice", .0.index())]
    TooManyEnds(LinkId),
    /// A link has one end and no name.
    #[error("link number {} is free and has no name", .0.index())]
    UnnamedFreeLink(LinkId),
    /// Two free links have one name.
    #[error("two free links are named {0}")]
    SharedName(Name),
}

impl ProcessBuilder {
    /// Adds an empty membrane inside `parent`.
    pub fn membrane(&mut self, parent: MembraneId, name: Option<Name>) -> MembraneId {
        self.0.membranes.push((name, parent));
        MembraneId(self.0.membranes.len() as u32)
    }

    /// Adds an empty history of this rule inside `parent`.
    pub fn history(&mut self, parent: MembraneId, identity: Identity) -> MembraneId {
        let id = self.membrane(parent, Some("$history".into()));
        self.0.histories.push((id, identity));
        id
    }

    /// Adds inside `parent` an empty membrane or history like one of another process.
    pub fn membrane_like(&mut self, parent: MembraneId, membrane: Membrane<'_>) -> MembraneId {
        match membrane.history {
            Some(identity) => self.history(parent, identity.clone()),
            None => self.membrane(parent, membrane.name.cloned()),
        }
    }

    /// Adds a link. It needs a name if it stays free.
    pub fn link(&mut self, name: Option<Name>) -> LinkId {
        self.0.link_names.push(name);
        LinkId(self.0.link_names.len() as u32 - 1)
    }

    pub(crate) fn name_link(&mut self, link: LinkId, name: Name) {
        self.0.link_names[link.index()] = Some(name);
    }

    /// Adds an atom inside `membrane`. A unary atom whose name is a number, such as `007`, gets
    /// the usual spelling of that number.
    pub fn atom(
        &mut self,
        membrane: MembraneId,
        name: Name,
        links: impl IntoIterator<Item = LinkId>,
    ) {
        let ports_start = self.0.ports.len();
        self.0.ports.extend(links);
        let name = number::normalised(name, self.0.ports.len() - ports_start);
        let ports_end = self.0.ports.len() as u32;
        self.0.atoms.push(StoredAtom {
            name,
            membrane,
            ports_end,
        });
    }

    /// Adds inside `membrane` an end of the hyperlink of this name.
    pub fn hyperlink(&mut self, membrane: MembraneId, name: Name, link: LinkId) {
        self.0.special_atoms.push((self.0.atoms.len() as u32, None));
        self.atom(membrane, name, [link]);
    }

    /// Lets `membrane` hold the rule of this identity.
    pub fn rule(&mut self, membrane: MembraneId, timing: Timing, identity: Identity) {
        let (index, name) = (self.0.atoms.len() as u32, identity.text().clone());
        self.0.special_atoms.push((index, Some((timing, identity))));
        self.atom(membrane, name, []);
    }

    /// Adds inside `membrane` an atom of the name and kind of one in another process, with as many links.
    pub fn atom_like(&mut self, membrane: MembraneId, atom: Atom<'_>, links: &[LinkId]) {
        match atom.kind {
            AtomKind::Ordinary => self.atom(membrane, atom.name.clone(), links.iter().copied()),
            AtomKind::Hyperlink => self.hyperlink(membrane, atom.name.clone(), links[0]),
            AtomKind::Rule(timing, identity) => self.rule(membrane, timing, identity.clone()),
        }
    }

    /// Checks the Link Condition and returns the process.
    pub fn finish(self) -> Result<Process, LinkError> {
        let process = self.0;
        let mut ends = vec![0u8; process.link_count()];
        for &link in &process.ports {
            ends[link.index()] += 1;
            if ends[link.index()] > 2 {
                return Err(LinkError::TooManyEnds(link));
            }
        }
        let mut free_names = foldhash::HashSet::default();
        for &link in process.ports.iter().filter(|link| ends[link.index()] == 1) {
            let name = process
                .link_name(link)
                .ok_or(LinkError::UnnamedFreeLink(link))?;
            if !free_names.insert(name) {
                return Err(LinkError::SharedName(name.clone()));
            }
        }
        Ok(process)
    }
}
