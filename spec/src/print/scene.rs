//! Processes and templates in one flat form, so that one printer serves both.

use foldhash::HashMap;

use crate::{
    AtomKind, Name, Notation, Process, Quantifier,
    number::is_digits,
    tree::{Identity, Part, Timing},
};

#[derive(Clone, Copy)]
pub(super) enum Shape<'a> {
    /// The top level of a process, a head or a body.
    Side,
    Atom(&'a Name),
    Membrane(Option<&'a Name>),
    Context(&'a Name),
    Quantified(&'a Quantifier),
    History(&'a Identity),
    Hyperlink(&'a Name),
    Rule(Timing, &'a Identity),
    /// Any other part beyond the paper. Only a rule has those.
    Pattern(&'a Part),
}

pub(super) struct Node<'a> {
    pub shape: Shape<'a>,
    pub parent: u32,
    ports_end: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Link<'a> {
    /// The name to print, or `None` if any fresh one will do.
    pub name: Option<&'a Name>,
    /// Whether it has two ends and term notation may leave it out.
    pub may_hide: bool,
}

/// The sides are the first nodes.
#[derive(Default)]
pub(super) struct Scene<'a> {
    pub nodes: Vec<Node<'a>>,
    pub links: Vec<Link<'a>>,
    ports: Vec<u32>,
    /// The order in which to print siblings.
    pub atoms_first: bool,
    pub notation: Option<&'a Notation>,
}

impl<'a> Scene<'a> {
    pub fn of_process(process: &'a Process) -> Self {
        let mut scene = Self {
            atoms_first: true,
            ..Self::default()
        };
        scene
            .nodes
            .reserve(1 + process.membranes().len() + process.atoms().len());
        scene.links = vec![
            Link {
                name: None,
                may_hide: true
            };
            process.link_count()
        ];
        scene.add(Shape::Side, 0);
        for membrane in process.membranes() {
            let shape = membrane
                .history
                .map_or(Shape::Membrane(membrane.name), Shape::History);
            scene.add(shape, membrane.parent.index());
        }
        for atom in process.atoms() {
            for &id in atom.links {
                // The first end makes a link free, and the second makes it local again.
                let link = &mut scene.links[id.index()];
                link.may_hide = !link.may_hide;
                link.name = process.link_name(id).filter(|_| !link.may_hide);
                scene.ports.push(id.index() as u32);
            }
            let shape = match atom.kind {
                AtomKind::Ordinary => Shape::Atom(atom.name),
                AtomKind::Hyperlink => Shape::Hyperlink(atom.name),
                AtomKind::Rule(timing, identity) => Shape::Rule(timing, identity),
            };
            scene.add(shape, atom.membrane.index());
        }
        scene
    }

    pub fn of_templates(sides: &[&'a [Part]]) -> Self {
        let mut scene = Self::default();
        let mut ids = HashMap::default();
        let mut ends = Vec::new();
        let mut pending: Vec<_> = sides
            .iter()
            .map(|&side| (scene.add(Shape::Side, 0), side))
            .collect();
        while let Some((parent, parts)) = pending.pop() {
            for part in parts {
                for link in part.links() {
                    let id = *ids.entry(link).or_insert_with(|| {
                        ends.push((link, 0));
                        ends.len() - 1
                    });
                    ends[id].1 += 1;
                    scene.ports.push(id as u32);
                }
                let shape = match part {
                    Part::Atom(name, _) => Shape::Atom(name),
                    Part::Context(name) => Shape::Context(name),
                    Part::Membrane(name, _) => Shape::Membrane(name.as_ref()),
                    Part::Quantified(quantifier, _) => Shape::Quantified(quantifier),
                    Part::History(identity, _) => Shape::History(identity),
                    Part::Hyperlink(name, _) => Shape::Hyperlink(name),
                    Part::Rule(timing, identity) => Shape::Rule(*timing, identity),
                    other => Shape::Pattern(other),
                };
                pending.push((scene.add(shape, parent), part.contents()));
            }
        }
        let from_notation = |name: &str| {
            name.strip_prefix('_')
                .is_some_and(|rest| rest.split('_').all(is_digits))
        };
        let links = ends.into_iter().map(|(name, count)| Link {
            name: Some(name),
            may_hide: count == 2 && from_notation(name),
        });
        scene.links = links.collect();
        scene
    }

    /// Adds a node, which owns the ports that were pushed since the last one.
    fn add(&mut self, shape: Shape<'a>, parent: usize) -> usize {
        self.nodes.push(Node {
            shape,
            parent: parent as u32,
            ports_end: self.ports.len() as u32,
        });
        self.nodes.len() - 1
    }

    /// The link at each port of a node.
    pub fn ports(&self, node: usize) -> &[u32] {
        let start = node
            .checked_sub(1)
            .map_or(0, |before| self.nodes[before].ports_end);
        &self.ports[start as usize..self.nodes[node].ports_end as usize]
    }

    /// The name and arity of a node that is an atom.
    pub fn functor(&self, node: usize) -> Option<(&'a str, usize)> {
        match self.nodes[node].shape {
            Shape::Atom(name) => Some((name, self.ports(node).len())),
            _ => None,
        }
    }
}
