//! A process as numbered nodes: the top level, its membranes and then its atoms.

use qlmntal_spec::{LinkId, Name, Process, extension::Reserved};

pub(crate) struct Node<'a> {
    /// `None` for a membrane without a name.
    pub(crate) name: Option<&'a Name>,
    pub(crate) is_membrane: bool,
    /// It comes earlier, but for that of the top level.
    pub(crate) parent: usize,
    pub(crate) links: &'a [LinkId],
}

impl Node<'_> {
    /// All that it is on its own.
    pub(crate) fn label(&self) -> (Option<&str>, bool, usize) {
        // The name of a hyperlink means nothing.
        let name = self.name.map(|name| match Reserved::of(name) {
            Some(Reserved::Hyperlink(_)) => "!",
            _ => &**name,
        });
        (name, self.is_membrane, self.links.len())
    }
}

/// A node and one of its ports.
pub(crate) type Port = (usize, usize);

pub(crate) struct Nodes<'a> {
    pub(crate) all: Vec<Node<'a>>,
    /// By link.
    pub(crate) ends: Vec<[Option<Port>; 2]>,
}

impl<'a> Nodes<'a> {
    pub(crate) fn of(process: &'a Process) -> Self {
        let membranes = process
            .membranes()
            .map(|membrane| (membrane.name, membrane.parent.index()));
        let membranes = [(None, 0)].into_iter().chain(membranes);
        let mut all = Vec::from_iter(membranes.map(|(name, parent)| Node {
            name,
            is_membrane: true,
            parent,
            links: &[],
        }));
        let mut ends = vec![[None; 2]; process.link_count()];
        for atom in process.atoms() {
            for (port, link) in atom.links.iter().enumerate() {
                let ends = &mut ends[link.index()];
                ends[usize::from(ends[0].is_some())] = Some((all.len(), port));
            }
            all.push(Node {
                name: Some(atom.name),
                is_membrane: false,
                parent: atom.membrane.index(),
                links: atom.links,
            });
        }
        Self { all, ends }
    }

    /// `None` at a free link.
    pub(crate) fn partner(&self, (node, port): Port) -> Option<Port> {
        let [one, other] = self.ends[self.all[node].links[port].index()];
        if one == Some((node, port)) {
            other
        } else {
            one
        }
    }

    /// For each node, those that it holds directly.
    pub(crate) fn children(&self) -> Vec<Vec<usize>> {
        let mut children = vec![Vec::new(); self.all.len()];
        for (index, node) in self.all.iter().enumerate().skip(1) {
            children[node.parent].push(index);
        }
        children
    }
}
