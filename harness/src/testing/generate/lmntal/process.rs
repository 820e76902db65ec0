//! Processes that heads match, or nearly match.

use qlmntal_spec::{
    Name,
    tree::{Condition, Expression, Part, Type},
};

use super::{Author, LAST_STAGE, Role};
use crate::testing::generate::{equivalent, mutate, tree};

/// Membranes with rules nest no deeper.
const DEPTH: usize = 2;

impl Author<'_> {
    /// What the head of a rule matches once or twice, `depth` membranes with rules down.
    pub(super) fn witnesses(&mut self, rule: usize, depth: usize) -> Vec<Part> {
        let rule = self.rules[rule].clone();
        let mut items = self.instance(&rule.head, &rule.guard, depth);
        if tree::size(&items) <= 4 && self.dice.chance(35) {
            items.extend(self.instance(&rule.head, &rule.guard, depth));
        }
        items
    }

    fn instance(&mut self, head: &[Part], guard: &[Condition], depth: usize) -> Vec<Part> {
        let mut head = head.to_vec();
        let suffix = self.dice.fresh("_");
        for port in tree::ports_mut(&mut head) {
            *port = format!("{port}{suffix}").into();
        }
        self.filled(&head, guard, depth)
    }

    fn filled(&mut self, head: &[Part], guard: &[Condition], depth: usize) -> Vec<Part> {
        let mut items = Vec::new();
        for item in head {
            match item {
                Part::Atom(..) => items.push(item.clone()),
                Part::TypedContext(variable, links) => {
                    items.extend(self.value(type_of(variable, guard), links[0].clone()));
                }
                Part::Context(_) | Part::LinkedContext { .. } => {
                    items.extend(self.contents(
                        item.links().to_vec(),
                        tree::is_linear(item),
                        depth,
                    ));
                }
                Part::RuleContext(_) if self.dice.chance(80) => {
                    items.extend(self.rules_and_their_work(depth + 1, 45));
                }
                Part::Stable if depth < DEPTH && self.dice.chance(25) => {
                    items.push(self.membrane_with_rules(depth + 1));
                }
                Part::Membrane(name, inner) => {
                    let mut inner = self.filled(inner, guard, depth);
                    if self.dice.chance(self.mix.rules / 8) {
                        inner.extend(self.rules_and_their_work(depth + 1, 45));
                    }
                    items.push(Part::Membrane(name.clone(), inner));
                }
                Part::Quantified(quantifier, inner) => {
                    let copies = match tree::is_negation(quantifier) {
                        true => usize::from(self.dice.chance(35)),
                        false => self.dice.weighted(&[(1, 0), (4, 1), (5, 2)]),
                    };
                    for _ in 0..copies {
                        items.extend(self.instance(inner, guard, depth));
                    }
                }
                _ => {}
            }
        }
        items
    }

    /// Mostly a value of this type, of so few that two are often equal.
    fn value(&mut self, kind: Type, link: Name) -> Vec<Part> {
        let is_hyperlink = match kind {
            Type::Hyperlink => self.dice.chance(95),
            Type::Int => self.dice.chance(3),
            _ => self.dice.chance(self.mix.hyperlinks),
        };
        if kind == Type::Ground && self.dice.chance(45) {
            let inner = self.dice.fresh("V");
            let root = tree::atom("t", [inner.clone(), link]);
            return [vec![root], self.value(Type::Unary, inner)].concat();
        }
        vec![if is_hyperlink {
            let name = self.dice.weighted(&[(5, "H"), (3, "K"), (1, "J")]);
            Part::Hyperlink(name.into(), link)
        } else if kind == Type::Int || self.dice.chance(50) {
            tree::atom(self.dice.weighted(&[(3, "1"), (3, "2"), (1, "3")]), [link])
        } else {
            tree::atom(self.dice.weighted(&[(2, "x"), (1, "y")]), [link])
        }]
    }

    /// What a context with these links holds, or would but for one link.
    fn contents(&mut self, mut links: Vec<Name>, is_open: bool, depth: usize) -> Vec<Part> {
        let stage = self.dice.weighted(&[(2, 0), (3, 1), (1, 2)]);
        let mut items = Vec::new();
        if self.dice.chance(if is_open { 25 } else { 7 }) {
            links.push(self.dice.fresh("Z"));
        } else if self.dice.chance(5) {
            links.pop();
        }
        self.dice.shuffle(&mut links);
        while let Some(link) = links.pop() {
            let other = links.pop_if(|_| self.dice.chance(55));
            let item = match other {
                Some(other) if self.dice.chance(45) => tree::atom(Name::CONNECTOR, [link, other]),
                _ => Self::atom(stage, [link].into_iter().chain(other).collect()),
            };
            items.push(match self.dice.chance(10) {
                true => Part::Membrane(None, vec![item]),
                false => item,
            });
        }
        if self.dice.chance(35) {
            items.push(Self::atom(stage, Vec::new()));
        }
        if self.dice.chance(10 + self.mix.hyperlinks / 2) {
            let link = self.dice.fresh("V");
            items.push(Self::atom(stage, vec![link.clone()]));
            items.extend(self.value(Type::Unary, link));
        }
        if depth < DEPTH && self.dice.chance(self.mix.rules / 8) {
            items.push(self.membrane_with_rules(depth + 1));
        }
        items
    }

    pub(super) fn membrane_with_rules(&mut self, depth: usize) -> Part {
        Part::Membrane(None, self.rules_and_their_work(depth, 85))
    }

    /// One or two rules for a membrane. `busy` is the chance that each finds something to do.
    fn rules_and_their_work(&mut self, depth: usize, busy: u32) -> Vec<Part> {
        let mut items = Vec::new();
        if depth > DEPTH {
            return items;
        }
        for number in 0..self.dice.weighted(&[(3, 1), (1, 2)]) {
            let rule = self.local_rule(number);
            items.push(self.token(rule));
            if self.dice.chance(busy) {
                items.extend(self.witnesses(rule, depth + 1));
            }
        }
        self.close(&mut items, 35);
        items
    }

    /// A new rule, one that another membrane has, or the text of a global one.
    fn local_rule(&mut self, stage: usize) -> usize {
        if let Some(&known) = self
            .dice
            .pick_any(&self.local)
            .filter(|_| self.dice.chance(40))
        {
            return known;
        }
        let global = self.rules.iter().find(|rule| rule.placement.at_top);
        let rule = match global.filter(|_| self.dice.chance(8)).cloned() {
            Some(mut twin) => {
                (twin.placement.at_top, twin.placement.by_token) = (false, true);
                if self.dice.chance(30) {
                    equivalent::reword_rule(&mut twin, self.dice);
                }
                self.add(twin)
            }
            None => {
                let mix = self.mix;
                (self.mix.items[3], self.mix.rules) = (mix.items[3] / 3, mix.rules / 2);
                let stage = (stage + self.dice.weighted(&[(3, 0), (1, 1)])).min(LAST_STAGE);
                let rule = self.add_rule(Role::ordinary(stage, 2), false);
                self.mix = mix;
                rule
            }
        };
        self.local.push(rule);
        rule
    }

    /// Joins or caps the loose links. `left` is the chance that one is left as it is.
    pub(super) fn close(&mut self, items: &mut Vec<Part>, left: u32) {
        let mut loose = tree::free_links(items);
        loose.retain(|_| !self.dice.chance(left));
        self.dice.shuffle(&mut loose);
        while let Some(link) = loose.pop() {
            if let Some(other) = loose.pop_if(|_| self.dice.chance(25)) {
                let ports = tree::ports_mut(items).into_iter();
                (ports.filter(|port| **port == other)).for_each(|port| *port = link.clone());
            } else if self.dice.chance(15) {
                mutate::put_anywhere(items, vec![tree::atom("x", [link])], self.dice);
            } else {
                let cap = *self.dice.pick(&["x", "y"]);
                items.push(tree::atom(cap, [link]));
            }
        }
    }

    /// Lets some `uniq` rules have fired before, so that the first step meets a history.
    pub(super) fn add_histories(&mut self, items: &mut Vec<Part>, is_top: bool) {
        for inner in items.iter_mut().filter_map(Part::contents_mut) {
            self.add_histories(inner, false);
        }
        for index in 0..self.rules.len() {
            let Some(Condition::Uniq(tuple)) = self.rules[index].guard.last().cloned() else {
                continue;
            };
            let acts_here =
                is_top && self.rules[index].placement.at_top || items.contains(&self.token(index));
            if !acts_here || !self.dice.chance(40) {
                continue;
            }
            let links: Vec<_> = tuple.iter().map(|_| self.dice.fresh("V")).collect();
            let mut entry = vec![tree::atom(Part::FIRED, links.clone())];
            for (value, link) in tuple.iter().zip(links) {
                let kind = type_of(value.variables()[0], &self.rules[index].guard);
                entry.extend(self.value(kind, link));
            }
            let identity = self.rules[index].identity.clone();
            items.extend(identity.map(|identity| Part::History(identity, entry)));
        }
    }
}

/// A variable without a type test has been computed.
fn type_of(variable: &str, guard: &[Condition]) -> Type {
    let stated = guard.iter().find_map(|condition| match condition {
        Condition::Is(kind, Expression::Variable(name)) if **name == *variable => Some(*kind),
        _ => None,
    });
    stated.unwrap_or(Type::Int)
}
