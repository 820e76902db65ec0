use crate::{Name, number};

/// A process, stored flat so that nothing recurses on its size or depth.
///
/// Every link occurs at most twice, and one that occurs once is free and has a name.
#[derive(Clone, Debug, Default)]
pub struct Process {
    membranes: Vec<(Option<Name>, MembraneId)>,
    atoms: Vec<StoredAtom>,
    ports: Vec<LinkId>,
    link_names: Vec<Option<Name>>,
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
    /// The membrane that holds it directly.
    pub membrane: MembraneId,
    /// The link at each port, in order.
    pub links: &'a [LinkId],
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
}

impl Process {
    /// Every atom, at any depth.
    pub fn atoms(&self) -> impl ExactSizeIterator<Item = Atom<'_>> {
        let mut start = 0;
        self.atoms.iter().map(move |atom| {
            let links = &self.ports[start..atom.ports_end as usize];
            start = atom.ports_end as usize;
            Atom {
                name: &atom.name,
                membrane: atom.membrane,
                links,
            }
        })
    }

    /// Every membrane but the top level, each after its parent.
    pub fn membranes(&self) -> impl ExactSizeIterator<Item = Membrane<'_>> {
        self.membranes
            .iter()
            .enumerate()
            .map(|(index, (name, parent))| Membrane {
                id: MembraneId(index as u32 + 1),
                name: name.as_ref(),
                parent: *parent,
            })
    }

    /// The number of links, local and free.
    pub fn link_count(&self) -> usize {
        self.link_names.len()
    }

    /// The name of a link. A free link always has one; that of a local link has no meaning.
    pub fn link_name(&self, link: LinkId) -> Option<&Name> {
        self.link_names[link.index()].as_ref()
    }

    /// Adds an atom with no link.
    pub(crate) fn add_token(&mut self, membrane: MembraneId, name: Name) {
        let ports_end = self.ports.len() as u32;
        self.atoms.push(StoredAtom {
            name,
            membrane,
            ports_end,
        });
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
