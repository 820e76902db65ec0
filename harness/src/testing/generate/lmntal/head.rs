//! Heads and their guards, and what they supply to a body.

use qlmntal_spec::{
    Name, Quantifier, QuantifierKind,
    tree::{Condition, Expression, Operation, Order, Part, Relation, RuleTree, Type},
};

use super::{Author, Role};
use crate::testing::generate::{guard, tree};

/// What one scope of a head has matched.
#[derive(Default)]
pub(super) struct Supply {
    /// The links with one end so far.
    pub(super) links: Vec<Name>,
    /// The links that have that one end and another in a negation.
    pub(super) anchors: Vec<Name>,
    /// The `$p` and `@p` of each membrane.
    pub(super) contexts: Vec<Vec<Part>>,
    /// Its values, after those of the scopes around it.
    pub(super) values: Vec<(Name, Type)>,
    /// How many of them are outer ones.
    pub(super) outer_values: usize,
    pub(super) inner: Vec<(Quantifier, Supply)>,
}

/// Where an item of a head stands.
#[derive(Clone, Copy)]
struct Place {
    stage: usize,
    membranes: usize,
    quantifiers: usize,
}

impl Author<'_> {
    /// A rule with an empty body.
    pub(super) fn head(&mut self, role: Role) -> (RuleTree, Supply) {
        let (mut rule, mut supply) = (RuleTree::default(), Supply::default());
        let place = Place {
            stage: role.stage,
            membranes: 0,
            quantifiers: 0,
        };
        let size = self.dice.weighted(&[(5, 1), (5, 2), (1, 3)]);
        for _ in 0..size.min(role.size) {
            let items = self.head_item(place, &mut supply, &mut rule.guard);
            rule.head.extend(items);
        }
        if !takes_an_atom(&rule.head) && (role.must_end() || self.dice.chance(65)) {
            rule.head.push(Self::atom(role.stage, Vec::new()));
        }
        (rule, supply)
    }

    fn head_item(
        &mut self,
        place: Place,
        supply: &mut Supply,
        guard: &mut Vec<Condition>,
    ) -> Vec<Part> {
        if place.quantifiers < 2 && self.dice.chance(self.mix.quantified >> place.quantifiers) {
            return vec![self.quantified(place, supply, guard)];
        }
        self.solid_item(place, supply, guard)
    }

    fn solid_item(
        &mut self,
        place: Place,
        supply: &mut Supply,
        guard: &mut Vec<Condition>,
    ) -> Vec<Part> {
        let [nullary, linked, valued, membrane] = self.mix.items;
        let membrane = membrane >> (2 * place.membranes);
        let arity = self.dice.weighted(&[(3, 1), (1, 2)]);
        match (self.dice).weighted(&[(nullary, 0), (linked, 1), (valued, 2), (membrane, 3)]) {
            0 => vec![Self::atom(place.stage, Vec::new())],
            1 => {
                let links = (0..arity).map(|_| self.head_link(supply, 30)).collect();
                vec![Self::atom(place.stage, links)]
            }
            2 => {
                let links: Vec<_> = (0..arity).map(|_| self.dice.fresh("_")).collect();
                let mut items = vec![Self::atom(place.stage, links.clone())];
                for link in links {
                    items.push(Part::TypedContext(self.variable(supply, guard), vec![link]));
                }
                items
            }
            _ => vec![self.head_membrane(place, supply, guard)],
        }
    }

    /// `joined` is the chance that it is the second end of a link.
    fn head_link(&mut self, supply: &mut Supply, joined: u32) -> Name {
        if !supply.links.is_empty() && self.dice.chance(joined) {
            return supply.links.remove(self.dice.below(supply.links.len()));
        }
        let link = self.dice.fresh("X");
        supply.links.push(link.clone());
        link
    }

    fn head_membrane(
        &mut self,
        place: Place,
        supply: &mut Supply,
        guard: &mut Vec<Condition>,
    ) -> Part {
        let inside = Place {
            membranes: place.membranes + 1,
            ..place
        };
        let mut items = Vec::new();
        for _ in 0..self.dice.weighted(&[(8, 0), (10, 1), (1, 2)]) {
            items.extend(self.head_item(inside, supply, guard));
        }
        let (context, mut contexts) = (self.dice.fresh("p"), Vec::new());
        if self.dice.chance(self.mix.linked) {
            let mut links = Vec::new();
            // The two ends of one link cannot both be the context's.
            let mut others = Supply {
                links: std::mem::take(&mut supply.links),
                ..Supply::default()
            };
            for _ in 0..self.dice.weighted(&[(4, 0), (4, 1), (3, 2)]) {
                links.push(self.head_link(&mut others, 65));
                let own = others.links.extract_if(.., |link| links.contains(link));
                supply.links.extend(own);
            }
            supply.links.extend(others.links);
            contexts.push(Part::LinkedContext {
                name: context.clone(),
                links,
                has_bundle: self.dice.chance(30),
            });
        } else if self.dice.chance(85) {
            contexts.push(Part::Context(context.clone()));
        }
        if self.dice.chance(self.mix.rules) {
            contexts.push(Part::RuleContext(context));
        }
        if self.dice.chance(self.mix.rules / 2) {
            items.push(Part::Stable);
        }
        items.extend_from_slice(&contexts);
        supply.contexts.push(contexts);
        Part::Membrane(None, items)
    }

    fn quantified(
        &mut self,
        place: Place,
        supply: &mut Supply,
        guard: &mut Vec<Condition>,
    ) -> Part {
        let between = |min, max| QuantifierKind::Cardinality { min, max };
        let quantifier = Quantifier {
            label: self.dice.fresh("M"),
            kind: self.dice.weighted(&[
                (6, QuantifierKind::NonExistence),
                (4, QuantifierKind::Star),
                (3, QuantifierKind::Plus),
                (2, between(0, None)),
                (2, between(1, Some(2))),
            ]),
        };
        let inside = Place {
            quantifiers: place.quantifiers + 1,
            ..place
        };
        let mut inner = Supply {
            values: supply.values.clone(),
            outer_values: supply.values.len(),
            ..Supply::default()
        };
        let mut items = self.solid_item(inside, &mut inner, guard);
        if !tree::is_negation(&quantifier) {
            supply.inner.push((quantifier.clone(), inner));
        } else if let Some(own) = inner.links.pop().filter(|_| self.dice.chance(50))
            && let Some(anchor) = supply.links.pop()
        {
            let ports = tree::ports_mut(&mut items).into_iter();
            (ports.filter(|port| **port == own)).for_each(|port| *port = anchor.clone());
            supply.anchors.push(anchor);
        }
        Part::Quantified(quantifier, items)
    }

    /// A new variable of the head, with its tests.
    fn variable(&mut self, supply: &mut Supply, guard: &mut Vec<Condition>) -> Name {
        let kind = match self.dice.chance(self.mix.hyperlinks) {
            true => {
                (self.dice).weighted(&[(7, Type::Hyperlink), (1, Type::Unary), (2, Type::Ground)])
            }
            false => (self.dice).weighted(&[(4, Type::Int), (2, Type::Unary), (4, Type::Ground)]),
        };
        let name = self.dice.fresh("$v");
        guard.push(guard::is(kind, &name));
        let own = Expression::Variable(name.clone());
        let earlier = supply.values.iter().rfind(|(_, other)| *other == kind);
        if let Some((other, _)) = earlier.filter(|_| self.dice.chance(55)) {
            let (same, different) = match kind {
                Type::Int => (
                    Relation::Ints(Order::AtMost),
                    Relation::Ints(Order::Unequal),
                ),
                Type::Ground => (Relation::SameGround, Relation::OtherGround),
                _ => (Relation::SameUnary, Relation::OtherUnary),
            };
            let relation = self.dice.weighted(&[(2, same), (1, different)]);
            let other = Expression::Variable(other.clone());
            guard.push(Condition::Compare(relation, other, own.clone()));
        }
        supply.values.push((name.clone(), kind));

        let number = match kind {
            Type::Hyperlink => Expression::Ends(name.clone()),
            Type::Int => own,
            _ => return name,
        };
        let constant = |text: &str| Expression::Constant(text.into());
        match self.dice.below(8) {
            0 => {
                let order = *self
                    .dice
                    .pick(&[Order::AtLeast, Order::AtMost, Order::Unequal]);
                guard.push(Condition::Compare(
                    Relation::Ints(order),
                    number,
                    constant("2"),
                ));
            }
            1 | 2 => {
                let result = self.dice.fresh("$v");
                let value = match kind {
                    Type::Int => Expression::Apply(Operation::Modulo, vec![number, constant("2")]),
                    _ => number,
                };
                guard.push(Condition::Bind(result.clone(), value));
                supply.values.push((result, Type::Int));
            }
            _ => {}
        }
        name
    }
}

/// Whether every match takes an atom.
pub(super) fn takes_an_atom(head: &[Part]) -> bool {
    let mut found = false;
    tree::visit(head, |item, scope| {
        found |= scope.is_empty() && matches!(item, Part::Atom(..));
    });
    found
}
