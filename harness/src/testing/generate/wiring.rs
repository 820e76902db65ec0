//! What becomes of the ports of a template: each may anchor a negation, meet another port, get a
//! value, or be left to the body.

use qlmntal_spec::{
    Name,
    tree::{Part, Type},
};

use super::author::Author;
use crate::testing::{
    draft::tree::{self, Path, Scope},
    feature::Feature::*,
};

/// A port whose link has no other end yet.
#[derive(Clone)]
struct Port {
    link: Name,
    scope: Scope,
    /// Of the part that has it.
    path: Path,
    is_on_atom: bool,
}

impl Author<'_> {
    pub(super) fn wire(&mut self, head: &mut Vec<Part>) {
        if self.style.has(Anchors) {
            let on_atoms =
                |open: Vec<Port>| Vec::from_iter(open.into_iter().filter(|port| port.is_on_atom));
            if on_atoms(self.open_ports(head)).is_empty() {
                let places = tree::containers(head);
                let (path, _) = self.dice.pick(&places[usize::from(places.len() > 1)..]);
                tree::contents_mut(head, path).push(self.style.atom("X", self.dice));
            }
            for port in on_atoms(self.open_ports(head)).iter().take(2) {
                self.forbid_neighbour(head, port);
            }
        }
        let mut open = self.open_ports(head);
        if self.style.has(Anchors) {
            self.anchor(head, &mut open);
        }
        let mut open = self.close(head, open, self.style.closed);
        let valued = self.style.weight(Guards, 30).min(50) + 30;
        open.retain(|port| self.style.has(Guards) && port.is_on_atom && self.dice.chance(valued));
        // Most values have one type, so that they can be compared.
        let usual = self.any_type();
        while let Some(port) = open.pop() {
            let kind = if self.dice.chance(80) {
                usual
            } else {
                self.any_type()
            };
            let mut links = vec![port.link.clone()];
            while kind == Type::Ground
                && self.dice.chance(45 / links.len() as u32)
                && let Some(other) = open.iter().position(|other| other.scope == port.scope)
            {
                links.push(open.swap_remove(other).link);
            }
            self.hang_value(head, &port, kind, links);
        }
    }

    /// Pairs up the ports of new parts of a body, as far as their scopes allow.
    pub(super) fn wire_up(&mut self, parts: &mut [Part]) {
        let open = self.open_ports(parts);
        self.close(parts, open, 100);
    }

    fn open_ports(&mut self, parts: &[Part]) -> Vec<Port> {
        let (counts, mut open) = (tree::link_counts(parts), Vec::new());
        for (path, scope) in tree::sites(parts) {
            let part = tree::item_at(parts, &path);
            let links = part.links().iter().filter(|link| counts[*link] == 1);
            open.extend(links.map(|link| Port {
                link: link.clone(),
                scope: scope.clone(),
                path: path.clone(),
                is_on_atom: matches!(part, Part::Atom(..)),
            }));
        }
        self.dice.shuffle(&mut open);
        open
    }

    /// May lead a port into a new negation.
    fn forbid_neighbour(&mut self, head: &mut Vec<Part>, port: &Port) {
        let may_nest = port.scope.is_empty() || self.style.has(Nesting);
        if may_nest && self.dice.chance(if port.path.len() > 1 { 85 } else { 30 }) {
            let mut negation = [self.negation(&port.scope)];
            if let Some(far) = tree::ports_mut(&mut negation).pop() {
                far.clone_from(&port.link);
                self.beside(head, port).extend(negation);
            }
        }
    }

    /// The contents that hold the part of `port`, or now and then those across a membrane from it.
    fn beside<'h>(&mut self, head: &'h mut Vec<Part>, port: &Port) -> &'h mut Vec<Part> {
        let mut places = tree::containers(head);
        places.retain(|(_, scope)| *scope == port.scope);
        match self.dice.chance(15) {
            true => tree::contents_mut(head, &self.dice.pick(&places).0),
            false => tree::contents_mut(head, &port.path[..port.path.len() - 1]),
        }
    }

    /// Joins ports under negations to ports outside them. Those may serve several negations.
    fn anchor(&mut self, head: &mut [Part], open: &mut Vec<Port>) {
        let (mut anchors, mut taken) = (Vec::new(), Vec::new());
        for inner in open.iter() {
            let is_home = |outer: &&Port| {
                let nest = inner
                    .scope
                    .strip_prefix(&outer.scope[..])
                    .unwrap_or_default();
                let is_free = !taken.contains(&outer.link)
                    && (!anchors.contains(&outer.link) || self.dice.chance(25));
                !nest.is_empty()
                    && nest.iter().all(tree::is_negation)
                    && outer.is_on_atom
                    && is_free
            };
            if let Some(outer) = open.iter().find(is_home)
                && !anchors.contains(&inner.link)
                && self.dice.chance(80)
            {
                tree::rename_link(head, &inner.link, &outer.link);
                anchors.push(outer.link.clone());
                taken.push(inner.link.clone());
            }
        }
        open.retain(|port| !anchors.contains(&port.link) && !taken.contains(&port.link));
    }

    /// Ties some ports of each scope together in pairs, and returns the others.
    fn close(&mut self, parts: &mut [Part], mut open: Vec<Port>, chance: u32) -> Vec<Port> {
        let mut left = Vec::new();
        while let Some(port) = open.pop() {
            // A loop on one atom is the dullest closed link, so it is rarer.
            let may_loop = port.is_on_atom && self.dice.chance(15);
            let partner = (open.iter()).position(|other| {
                other.scope == port.scope && (may_loop || other.path != port.path)
            });
            let chance = if port.is_on_atom {
                chance
            } else {
                chance.max(60)
            };
            match partner.filter(|_| self.dice.chance(chance)) {
                Some(partner) => {
                    tree::rename_link(parts, &open.swap_remove(partner).link, &port.link)
                }
                None => left.push(port),
            }
        }
        left
    }

    fn hang_value(&mut self, head: &mut Vec<Part>, port: &Port, kind: Type, mut links: Vec<Name>) {
        // Such a link prints as the variable itself.
        if let [link] = &mut links[..] {
            *link = self.dice.fresh("_");
            tree::rename_link(head, &port.link, link);
        }
        let variable = self.declare(kind, port.scope.clone(), links.len());
        self.beside(head, port)
            .push(Part::TypedContext(variable.name, links));
    }
}
