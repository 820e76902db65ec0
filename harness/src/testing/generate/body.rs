//! Random bodies for a given head.

use std::collections::BTreeMap;

use qlmntal_spec::{Name, Quantifier, QuantifierKind, tree::Part};

use super::{dice::Dice, head, shape::Shape, tree};

/// Atoms that no head holds, so that a successor shows what was rewritten.
const NEW_NAMES: [&str; 3] = ["x", "y", "z"];

/// `recycle` is the chance of an atom that a head can match again.
pub(super) fn body(head: &[Part], shape: &Shape, recycle: u32, dice: &mut Dice) -> Vec<Part> {
    let mut writer = BodyWriter {
        shape,
        recycle,
        dice,
    };
    let mut body = if writer.dice.chance(45) {
        writer.echo(head)
    } else {
        let mut needs = Needs::default();
        needs.collect(head, &tree::link_counts(head));
        writer.meet(needs)
    };
    if writer.dice.chance(8) {
        writer.add_own_quantifier(&mut body);
    }
    body
}

/// What the body has to use in one scope, and in the scopes inside it.
#[derive(Default)]
struct Needs {
    links: Vec<Name>,
    contexts: Vec<Name>,
    inner: Vec<(Quantifier, Needs)>,
}

impl Needs {
    fn collect(&mut self, items: &[Part], counts: &BTreeMap<Name, usize>) {
        for item in items {
            let open = item.links().iter().filter(|link| counts[*link] == 1);
            self.links.extend(open.cloned());
            match item {
                Part::Context(name) => self.contexts.push(name.clone()),
                Part::Membrane(_, inner) => self.collect(inner, counts),
                Part::Quantified(quantifier, _) if tree::is_negation(quantifier) => {}
                Part::Quantified(quantifier, inner) => {
                    let known = self.inner.iter().position(|(other, _)| other == quantifier);
                    let index = known.unwrap_or_else(|| {
                        self.inner.push((quantifier.clone(), Self::default()));
                        self.inner.len() - 1
                    });
                    self.inner[index].1.collect(inner, counts);
                }
                _ => {}
            }
        }
    }
}

struct BodyWriter<'a> {
    shape: &'a Shape,
    recycle: u32,
    dice: &'a mut Dice,
}

impl BodyWriter<'_> {
    fn atom(&mut self, links: Vec<Name>) -> Part {
        let fitting: Vec<_> = self
            .shape
            .alphabet
            .iter()
            .filter(|(_, arity)| *arity == links.len())
            .collect();
        match self.dice.pick_any(&fitting) {
            Some((name, _)) if self.dice.chance(self.recycle) => tree::atom(name, links),
            _ => tree::atom(NEW_NAMES[self.dice.below(NEW_NAMES.len())], links),
        }
    }

    /// The head again, with some atoms renamed or dropped and some membranes opened.
    fn echo(&mut self, head: &[Part]) -> Vec<Part> {
        let counts = tree::link_counts(head);
        let mut body = self.echo_items(head);
        for link in tree::ports_mut(&mut body) {
            if counts.get(link) == Some(&2) {
                *link = format!("{link}b").into();
            }
        }
        body
    }

    fn echo_items(&mut self, head: &[Part]) -> Vec<Part> {
        let mut body = Vec::new();
        for item in head {
            let mut links = item.links().to_vec();
            match item {
                Part::Context(_) => body.push(item.clone()),
                Part::Membrane(_, inner) if self.dice.chance(12) => {
                    body.extend(self.echo_items(inner))
                }
                Part::Membrane(name, inner) => {
                    let mut inner = self.echo_items(inner);
                    if self.dice.chance(20) {
                        inner.push(self.atom(Vec::new()));
                    }
                    let renamed = self
                        .dice
                        .chance(15)
                        .then(|| head::membrane_name(self.shape, self.dice));
                    body.push(Part::Membrane(
                        renamed.unwrap_or_else(|| name.clone()),
                        inner,
                    ));
                }
                Part::Quantified(quantifier, _) if tree::is_negation(quantifier) => {}
                Part::Quantified(quantifier, inner) => {
                    body.push(Part::Quantified(quantifier.clone(), self.echo_items(inner)))
                }
                _ if self.dice.chance(30) => body.push(item.clone()),
                _ if links.is_empty() && self.dice.chance(25) => {}
                _ if links.len() == 2 && self.dice.chance(10 + self.shape.connector) => {
                    body.push(tree::atom(Name::CONNECTOR, links));
                }
                _ => {
                    if self.dice.chance(20) {
                        links.reverse();
                    }
                    body.push(self.atom(links));
                }
            }
        }
        body
    }

    /// New structure around the links and contexts of one scope.
    fn meet(&mut self, needs: Needs) -> Vec<Part> {
        let Needs {
            mut links,
            contexts,
            inner,
        } = needs;
        let has_ports = self.shape.alphabet.iter().any(|(_, arity)| *arity > 0);
        while has_ports && links.len() < 6 && self.dice.chance(12 + self.shape.connector / 2) {
            let link = self.dice.fresh("Y");
            links.extend([link.clone(), link]);
        }
        self.dice.shuffle(&mut links);
        let mut items: Vec<Part> = contexts.into_iter().map(Part::Context).collect();
        while !links.is_empty() {
            if links.len() >= 2 && self.dice.chance(10 + self.shape.connector) {
                items.push(tree::atom(
                    Name::CONNECTOR,
                    links.split_off(links.len() - 2),
                ));
            } else {
                let arity = self
                    .dice
                    .weighted(&[(6, 1), (3, 2), (1, 3)])
                    .min(links.len());
                items.push(self.atom(links.split_off(links.len() - arity)));
            }
        }
        if self.dice.chance(if items.is_empty() { 65 } else { 20 }) {
            items.push(self.atom(Vec::new()));
        }
        for (quantifier, needs) in inner {
            let mut copy = self.meet(needs);
            if copy.len() > 1 && self.dice.chance(35) {
                let second = copy.split_off(self.dice.between(1, copy.len() - 1));
                items.push(Part::Quantified(quantifier.clone(), second));
            }
            if !copy.is_empty() {
                items.push(Part::Quantified(quantifier, copy));
            }
        }
        self.enclose(items)
    }

    /// Puts runs of the items into new membranes.
    fn enclose(&mut self, mut items: Vec<Part>) -> Vec<Part> {
        let chance = (self.shape.items[1] * 12).min(50);
        for _ in 0..3 {
            if !self.dice.chance(chance) {
                break;
            }
            self.dice.shuffle(&mut items);
            let inner = items.split_off(self.dice.below(items.len() + 1));
            items.push(Part::Membrane(
                head::membrane_name(self.shape, self.dice),
                inner,
            ));
        }
        items
    }

    /// Adds a bounded quantifier that the head does not have, in one place or in two.
    fn add_own_quantifier(&mut self, body: &mut Vec<Part>) {
        let &(min, max) =
            self.dice
                .pick(&[(0, 1), (0, 1), (1, 2), (0, 2), (2, 2), (-1, 1), (1, 0)]);
        let kind = QuantifierKind::Cardinality {
            min,
            max: Some(max),
        };
        let quantifier = Quantifier {
            label: "B".into(),
            kind,
        };
        let mut places = tree::paths(body);
        places.retain(|path| {
            matches!(
                tree::item_at(body, path),
                Part::Membrane(..) | Part::Quantified(..)
            )
        });
        places.push(Vec::new());
        let place = self.dice.pick(&places);
        let links = Vec::from_iter(self.dice.chance(30).then(|| self.dice.fresh("Y")));
        let mut added = vec![Part::Quantified(
            quantifier.clone(),
            vec![self.atom(links.clone())],
        )];
        if !links.is_empty() {
            added.push(Part::Membrane(
                None,
                vec![Part::Quantified(quantifier, vec![self.atom(links)])],
            ));
        }
        tree::contents_mut(body, place).extend(added);
    }
}
