//! A process as numbered nodes: the top level, its membranes and then its atoms.

use std::hash::Hash;

use qlmntal_spec::{AtomKind, LinkId, Name, Process, tree::Identity};

pub(crate) struct Node<'a> {
    /// `None` for a membrane without a name.
    pub(crate) name: Option<&'a Name>,
    pub(crate) is_membrane: bool,
    /// That of a membrane is ordinary.
    pub(crate) kind: AtomKind<'a>,
    pub(crate) history: Option<&'a Identity>,
    /// It comes earlier, but for that of the top level.
    pub(crate) parent: usize,
    pub(crate) links: &'a [LinkId],
}

impl Node<'_> {
    /// All that it is on its own.
    pub(crate) fn label(&self) -> impl Copy + Eq + Hash {
        // The name of a hyperlink means nothing.
        let name = self.name.filter(|_| self.kind != AtomKind::Hyperlink);
        let arity = (!self.is_membrane).then_some(self.links.len());
        (name, arity, self.kind, self.history)
    }

    pub(crate) fn is_in_paper(&self) -> bool {
        self.kind == AtomKind::Ordinary && self.history.is_none()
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
            .map(|membrane| (membrane.name, membrane.history, membrane.parent.index()));
        let membranes = [(None, None, 0)].into_iter().chain(membranes);
        let mut all = Vec::from_iter(membranes.map(|(name, history, parent)| Node {
            name,
            is_membrane: true,
            kind: AtomKind::Ordinary,
            history,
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
                kind: atom.kind,
                history: None,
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
