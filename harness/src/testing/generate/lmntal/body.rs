//! Bodies that move, merge, copy and drop what a head supplies.

use qlmntal_spec::{
    Name,
    tree::{Condition, Expression, Part, RuleTree, Timing, Type},
};

use super::{
    Author, LAST_STAGE, Role,
    head::{self, Supply},
};
use crate::testing::generate::tree;

/// One scope of a body.
struct Building {
    stage: usize,
    /// Whether it may copy contexts and keep membranes, which can let the rule fire for ever.
    may_grow: bool,
    /// The links that need one more end.
    loose: Vec<Name>,
    /// Things that stay together, wherever they go.
    units: Vec<Vec<Part>>,
    membranes: Vec<Vec<Part>>,
}

impl Author<'_> {
    pub(super) fn add_body(&mut self, rule: &mut RuleTree, mut supply: Supply, role: Role) {
        let variable = |(name, _): &(Name, Type)| Expression::Variable(name.clone());
        let has_history = self.dice.chance(self.mix.uniq);
        let mut tuple = Vec::from_iter(supply.values.iter().map(variable));
        tuple.retain(|_| self.dice.chance(75));
        if has_history && !role.must_end() && self.dice.chance(65) {
            rule.body.clone_from(&rule.head);
            tree::retain(&mut rule.body, |item, _| {
                *item != Part::Stable
                    && !matches!(item, Part::Quantified(own, _) if tree::is_negation(own))
            });
            supply = Supply {
                values: supply.values,
                ..Supply::default()
            };
        }
        if self.dice.chance(self.mix.hyperlinks / 3) {
            let name = self.dice.fresh("$v");
            rule.guard.push(Condition::New(name.clone()));
            for (_, inner) in &mut supply.inner {
                inner.values.push((name.clone(), Type::Hyperlink));
            }
            supply.values.push((name, Type::Hyperlink));
        }
        rule.guard
            .extend(has_history.then_some(Condition::Uniq(tuple)));

        let stays = !role.must_end() && self.dice.chance(6);
        let stage = role.stage + usize::from(!stays);
        let may_grow = has_history || head::takes_an_atom(&rule.head);
        let mut building = Building::new(stage, may_grow && !role.must_end());
        if self.dice.chance(60) {
            building.units.push(vec![Self::atom(stage, Vec::new())]);
        }
        if role.stage < LAST_STAGE && building.may_grow && self.dice.chance(self.mix.rules / 3) {
            let inner = Role {
                timing: self
                    .dice
                    .weighted(&[(7, Timing::Step), (1, Timing::ZeroStep)]),
                ..Role::ordinary(role.stage + 1, 1)
            };
            let inner = self.add_rule(inner, false);
            let mut unit = vec![self.token(inner)];
            if self.dice.chance(70) {
                let mut witness = self.witnesses(inner, 2);
                self.close(&mut witness, 0);
                // The hyperlinks of a process cannot be written in a rule.
                tree::edit(&mut witness, |item, _| {
                    if let Part::Hyperlink(_, link) = item {
                        *item = tree::atom("x", [link.clone()]);
                    }
                });
                unit.extend(witness);
            }
            match self.dice.chance(50) {
                true => building.membranes.push(unit),
                false => building.units.push(unit),
            }
        }
        let body = self.scope(building, supply, &[]);
        rule.body.extend(body);
    }

    /// `outer` are the contexts of the scopes around that can be copied.
    fn scope(&mut self, mut building: Building, supply: Supply, outer: &[Part]) -> Vec<Part> {
        building.loose = [supply.links, supply.anchors].concat();
        let mut copyable = outer.to_vec();
        for contexts in &supply.contexts {
            self.use_contexts(contexts, &mut building);
            copyable.extend(contexts.iter().filter(|one| !tree::is_linear(one)).cloned());
        }
        if building.may_grow && !outer.is_empty() && self.dice.chance(40) {
            let context = self.dice.pick(outer);
            let copy = self.relinked(context, &mut building);
            building.units.push(vec![copy]);
        }
        self.use_values(&supply.values, supply.outer_values, &mut building);
        for (quantifier, inner) in supply.inner {
            let mut own = Building::new(building.stage, building.may_grow);
            if self.dice.chance(50) {
                own.units.push(vec![Self::atom(own.stage, Vec::new())]);
            }
            let items = self.scope(own, inner, &copyable);
            if !items.is_empty() {
                building
                    .units
                    .push(vec![Part::Quantified(quantifier, items)]);
            }
        }
        while let Some(link) = building.loose.pop() {
            let other = building.loose.pop_if(|_| self.dice.chance(45));
            building.units.push(vec![match other {
                Some(other) if self.dice.chance(50) => tree::atom(Name::CONNECTOR, [link, other]),
                _ => Self::atom(building.stage, [link].into_iter().chain(other).collect()),
            }]);
        }
        self.arrange(building)
    }

    /// Uses the contexts of one head membrane, together or apart.
    fn use_contexts(&mut self, contexts: &[Part], building: &mut Building) {
        let most = if building.may_grow { 2 } else { 1 };
        let is_together = self.dice.chance(60);
        let mut uses = self.dice.weighted(&[(1, 0), (5, 1), (3, most)]);
        let mut copies = vec![Vec::new(); most];
        for context in contexts {
            if !is_together {
                uses = self.dice.weighted(&[(2, 0), (4, 1), (2, most)]);
            }
            for copy in &mut copies[..if tree::is_linear(context) { 1 } else { uses }] {
                let used = self.relinked(context, building);
                match is_together {
                    true => copy.push(used),
                    false => building.units.push(vec![used]),
                }
            }
        }
        for copy in copies.into_iter().filter(|copy| !copy.is_empty()) {
            match building.may_grow && self.dice.chance(70) {
                true => building.membranes.push(copy),
                false => building.units.push(copy),
            }
        }
    }

    fn relinked(&mut self, context: &Part, building: &mut Building) -> Part {
        let mut copy = context.clone();
        let mut own = Vec::new();
        for port in copy.links_mut() {
            *port = if !building.loose.is_empty() && self.dice.chance(75) {
                building.loose.remove(self.dice.below(building.loose.len()))
            } else {
                own.push(self.dice.fresh("Y"));
                own[own.len() - 1].clone()
            };
        }
        building.loose.extend(own);
        copy
    }

    fn use_values(&mut self, values: &[(Name, Type)], outer: usize, building: &mut Building) {
        let mut used = Vec::new();
        for (index, value) in values.iter().enumerate() {
            let uses = match index < outer {
                true => usize::from(self.dice.chance(30)),
                false => self.dice.weighted(&[(2, 0), (6, 1), (2, 2)]),
            };
            used.extend(std::iter::repeat_n(value, uses));
        }
        self.dice.shuffle(&mut used);
        while let Some(first) = used.pop() {
            let second = used.pop_if(|_| self.dice.chance(30));
            let (mut unit, mut links) = (Vec::new(), Vec::new());
            for (name, kind) in [first].into_iter().chain(second) {
                let link = self.dice.fresh("_");
                unit.push(Part::TypedContext(name.clone(), vec![link.clone()]));
                links.push(match self.flags.arithmetic && *kind == Type::Int {
                    true => self.operation_on(link, &mut unit),
                    false => link,
                });
            }
            unit.insert(0, Self::atom(building.stage, links));
            building.units.push(unit);
        }
        let mut hyperlinks = Vec::from_iter(values.iter().filter(|one| one.1 == Type::Hyperlink));
        self.dice.shuffle(&mut hyperlinks);
        if let ([one, other, ..], true) = (&hyperlinks[..], self.dice.chance(50)) {
            let fusion = Part::Fusion(one.0.clone(), other.0.clone());
            building.units.push(vec![fusion]);
        }
    }

    fn arrange(&mut self, building: Building) -> Vec<Part> {
        let (mut top, mut membranes) = (Vec::new(), building.membranes);
        if building.may_grow && self.dice.chance(15) {
            membranes.push(Vec::new());
        }
        for unit in building.units {
            match !membranes.is_empty() && self.dice.chance(45) {
                true => {
                    let chosen = self.dice.below(membranes.len());
                    membranes[chosen].extend(unit);
                }
                false => top.extend(unit),
            }
        }
        while let Some(inner) = membranes.pop() {
            let around = membranes.last_mut().filter(|_| self.dice.chance(20));
            around.unwrap_or(&mut top).push(Part::Membrane(None, inner));
        }
        top
    }
}

impl Building {
    fn new(stage: usize, may_grow: bool) -> Self {
        Self {
            stage,
            may_grow,
            loose: Vec::new(),
            units: Vec::new(),
            membranes: Vec::new(),
        }
    }
}
