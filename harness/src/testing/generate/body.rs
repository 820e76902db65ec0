//! Random bodies for a given head.

use std::collections::BTreeMap;

use qlmntal_spec::{Item, Name, Quantifier, QuantifierKind, Template};

use super::{dice::Dice, head, shape::Shape, tree};

/// Atoms that no head holds, so that a successor shows what was rewritten.
const NEW_NAMES: [&str; 3] = ["x", "y", "z"];

/// `recycle` is the chance of an atom that a head can match again.
pub(super) fn body(head: &[Item], shape: &Shape, recycle: u32, dice: &mut Dice) -> Template {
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
    fn collect(&mut self, items: &[Item], counts: &BTreeMap<Name, usize>) {
        for item in items {
            match item {
                Item::Atom(_, links) => self
                    .links
                    .extend(links.iter().filter(|link| counts[*link] == 1).cloned()),
                Item::Context(name) => self.contexts.push(name.clone()),
                Item::Membrane(_, inner) => self.collect(inner, counts),
                Item::Quantified(quantifier, _) if tree::is_negation(quantifier) => {}
                Item::Quantified(quantifier, inner) => {
                    let known = self.inner.iter().position(|(other, _)| other == quantifier);
                    let index = known.unwrap_or_else(|| {
                        self.inner.push((quantifier.clone(), Self::default()));
                        self.inner.len() - 1
                    });
                    self.inner[index].1.collect(inner, counts);
                }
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
    fn atom(&mut self, links: Vec<Name>) -> Item {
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
    fn echo(&mut self, head: &[Item]) -> Template {
        let counts = tree::link_counts(head);
        let mut body = self.echo_items(head);
        for link in tree::ports_mut(&mut body) {
            if counts.get(link) == Some(&2) {
                *link = format!("{link}b").into();
            }
        }
        body
    }

    fn echo_items(&mut self, head: &[Item]) -> Template {
        let mut body = Vec::new();
        for item in head {
            match item {
                Item::Atom(..) if self.dice.chance(30) => body.push(item.clone()),
                Item::Atom(_, links) if links.is_empty() && self.dice.chance(25) => {}
                Item::Atom(_, links)
                    if links.len() == 2 && self.dice.chance(10 + self.shape.connector) =>
                {
                    body.push(tree::atom(Name::CONNECTOR, links.clone()));
                }
                Item::Atom(_, links) => {
                    let mut links = links.clone();
                    if self.dice.chance(20) {
                        links.reverse();
                    }
                    body.push(self.atom(links));
                }
                Item::Context(_) => body.push(item.clone()),
                Item::Membrane(_, inner) if self.dice.chance(12) => {
                    body.extend(self.echo_items(inner))
                }
                Item::Membrane(name, inner) => {
                    let mut inner = self.echo_items(inner);
                    if self.dice.chance(20) {
                        inner.push(self.atom(Vec::new()));
                    }
                    let renamed = self
                        .dice
                        .chance(15)
                        .then(|| head::membrane_name(self.shape, self.dice));
                    body.push(Item::Membrane(
                        renamed.unwrap_or_else(|| name.clone()),
                        inner,
                    ));
                }
                Item::Quantified(quantifier, _) if tree::is_negation(quantifier) => {}
                Item::Quantified(quantifier, inner) => {
                    body.push(Item::Quantified(quantifier.clone(), self.echo_items(inner)))
                }
            }
        }
        body
    }

    /// New structure around the links and contexts of one scope.
    fn meet(&mut self, needs: Needs) -> Template {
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
        let mut items: Template = contexts.into_iter().map(Item::Context).collect();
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
                items.push(Item::Quantified(quantifier.clone(), second));
            }
            if !copy.is_empty() {
                items.push(Item::Quantified(quantifier, copy));
            }
        }
        self.enclose(items)
    }

    /// Puts runs of the items into new membranes.
    fn enclose(&mut self, mut items: Template) -> Template {
        let chance = (self.shape.items[1] * 12).min(50);
        for _ in 0..3 {
            if !self.dice.chance(chance) {
                break;
            }
            self.dice.shuffle(&mut items);
            let inner = items.split_off(self.dice.below(items.len() + 1));
            items.push(Item::Membrane(
                head::membrane_name(self.shape, self.dice),
                inner,
            ));
        }
        items
    }

    /// Adds a bounded quantifier that the head does not have, in one place or in two.
    fn add_own_quantifier(&mut self, body: &mut Template) {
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
                Item::Membrane(..) | Item::Quantified(..)
            )
        });
        places.push(Vec::new());
        let place = self.dice.pick(&places);
        let links = Vec::from_iter(self.dice.chance(30).then(|| self.dice.fresh("Y")));
        let mut added = vec![Item::Quantified(
            quantifier.clone(),
            vec![self.atom(links.clone())],
        )];
        if !links.is_empty() {
            added.push(Item::Membrane(
                None,
                vec![Item::Quantified(quantifier, vec![self.atom(links)])],
            ));
        }
        tree::contents_mut(body, place).extend(added);
    }
}
