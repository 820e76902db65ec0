//! Random heads, well-formed by construction but for an unbounded quantifier whose copy can be empty.

use qlmntal_spec::{Name, Quantifier, QuantifierKind, tree::Part};

use super::{
    dice::Dice,
    shape::Shape,
    tree::{self, Scope},
};

const MEMBRANE_DEPTH: usize = 4;

/// A head whose quantifiers nest at least `least_depth` deep.
pub(super) fn head(shape: &Shape, least_depth: usize, dice: &mut Dice) -> Vec<Part> {
    loop {
        let room = dice.between(shape.head_size.div_ceil(3), shape.head_size);
        let mut grower = HeadGrower {
            shape,
            dice,
            scope: Vec::new(),
            scopes: Vec::new(),
        };
        let mut head = grower.items(room, 0);
        if grower.scopes.iter().map(Vec::len).max().unwrap_or(0) >= least_depth {
            close_links(&mut head, shape.closed, dice);
            return head;
        }
    }
}

pub(super) fn least_depth(shape: &Shape, dice: &mut Dice) -> usize {
    let [none, one, two, three] = shape.least_depth;
    dice.weighted(&[(none, 0), (one, 1), (two, 2), (three, 3)])
}

pub(super) fn random_atom(shape: &Shape, link_prefix: &str, dice: &mut Dice) -> Part {
    let &(name, arity) = dice.pick(shape.alphabet);
    tree::atom(name, (0..arity).map(|_| dice.fresh(link_prefix)))
}

pub(super) fn membrane_name(shape: &Shape, dice: &mut Dice) -> Option<Name> {
    dice.chance(shape.named)
        .then(|| (*dice.pick(&["m", "m", "n"])).into())
}

pub(super) fn quantifier_kind(shape: &Shape, dice: &mut Dice) -> QuantifierKind {
    let [cardinality, star, plus, negation] = shape.quantifiers;
    let (min, max) = dice.weighted(&[
        (16, (0, None)),
        (8, (1, None)),
        (4, (2, None)),
        (8, (0, Some(1))),
        (8, (0, Some(2))),
        (10, (1, Some(2))),
        (4, (1, Some(3))),
        (4, (1, Some(1))),
        (10, (2, Some(2))),
        (3, (2, Some(3))),
        (1, (3, Some(3))),
        (1, (0, Some(0))),
        (2, (-1, Some(1))),
        (1, (-2, None)),
        // No number of copies meets these two.
        (1, (2, Some(1))),
        (1, (-2, Some(-1))),
    ]);
    dice.weighted(&[
        (cardinality, QuantifierKind::Cardinality { min, max }),
        (star, QuantifierKind::Star),
        (plus, QuantifierKind::Plus),
        (negation, QuantifierKind::NonExistence),
    ])
}

pub(super) fn label(dice: &mut Dice) -> Name {
    (*dice.pick(&["", "", "M", "N", "K"])).into()
}

pub(super) fn random_quantifier(shape: &Shape, dice: &mut Dice) -> Quantifier {
    Quantifier {
        label: label(dice),
        kind: quantifier_kind(shape, dice),
    }
}

struct HeadGrower<'a> {
    shape: &'a Shape,
    dice: &'a mut Dice,
    scope: Scope,
    /// Every scope opened so far.
    scopes: Vec<Scope>,
}

#[derive(Clone, Copy)]
enum Next {
    Atom,
    Membrane,
    Quantified,
}

impl HeadGrower<'_> {
    /// A template of `room` items, not counting contexts.
    fn items(&mut self, mut room: usize, membrane_depth: usize) -> Vec<Part> {
        let [atom, membrane, quantified] = self.shape.items;
        let mut items = Vec::new();
        while room > 0 {
            room -= 1;
            let may_quantify = room > 0 && self.scope.len() < self.shape.quantifier_depth;
            let next = self.dice.weighted(&[
                (atom, Next::Atom),
                (
                    membrane * u32::from(membrane_depth < MEMBRANE_DEPTH),
                    Next::Membrane,
                ),
                (quantified * u32::from(may_quantify), Next::Quantified),
            ]);
            let item = match next {
                Next::Atom => random_atom(self.shape, "X", self.dice),
                Next::Membrane => {
                    let least = usize::from(self.dice.chance(80)).min(room);
                    let inside = self.dice.between(least, room.min(4));
                    room -= inside;
                    let inner = self.items(inside, membrane_depth + 1);
                    self.enclose(inner)
                }
                Next::Quantified => {
                    let most = self.dice.between(1, room);
                    let inside = self.dice.between(most.div_ceil(2), most);
                    room -= inside;
                    let quantifier = self.quantifier();
                    if room > 0
                        && membrane * u32::from(membrane_depth < MEMBRANE_DEPTH) > 0
                        && self.dice.chance(self.shape.shared)
                    {
                        room = room.saturating_sub(2);
                        let echo = self.quantified(quantifier.clone(), 1, membrane_depth + 1);
                        items.push(self.enclose(vec![echo]));
                    }
                    self.quantified(quantifier, inside, membrane_depth)
                }
            };
            items.push(item);
        }
        items
    }

    fn enclose(&mut self, mut inner: Vec<Part>) -> Part {
        if self.dice.chance(self.shape.context) {
            inner.push(Part::Context(self.dice.fresh("p")));
        }
        Part::Membrane(membrane_name(self.shape, self.dice), inner)
    }

    /// A new quantifier, or one that the current scope already has.
    fn quantifier(&mut self) -> Quantifier {
        let siblings: Vec<&Quantifier> = self
            .scopes
            .iter()
            .filter_map(|scope| scope.split_last().filter(|(_, outer)| *outer == self.scope))
            .map(|(quantifier, _)| quantifier)
            .collect();
        match self.dice.pick_any(&siblings) {
            Some(&sibling) if self.dice.chance(self.shape.shared) => sibling.clone(),
            _ => random_quantifier(self.shape, self.dice),
        }
    }

    fn quantified(&mut self, quantifier: Quantifier, room: usize, membrane_depth: usize) -> Part {
        self.scope.push(quantifier.clone());
        self.scopes.push(self.scope.clone());
        let inner = self.items(room, membrane_depth);
        self.scope.pop();
        Part::Quantified(quantifier, inner)
    }
}

/// Ties some of the ports of each scope together in pairs.
pub(super) fn close_links(head: &mut [Part], chance: u32, dice: &mut Dice) {
    let mut scopes = Vec::new();
    tree::visit(head, |item, scope| {
        let atom = scopes.len();
        scopes.extend(item.links().iter().map(|_| (scope.to_vec(), atom)));
    });
    let mut ports: Vec<_> = tree::ports_mut(head).into_iter().zip(scopes).collect();
    dice.shuffle(&mut ports);
    while let Some((link, (scope, atom))) = ports.pop() {
        // A loop on one atom is the dullest closed link, so it is rarer.
        let may_loop = dice.chance(15);
        let partner = ports.iter().position(|(_, (other_scope, other))| {
            *other_scope == scope && (may_loop || *other != atom)
        });
        if let (Some(partner), true) = (partner, dice.chance(chance)) {
            *ports.swap_remove(partner).0 = link.clone();
        }
    }
}
