//! Gives a rule typed contexts and a guard, and makes its body use the values.

use qlmntal_spec::{
    Name, Quantifier,
    tree::{Condition, Expression, Operation, Order, Part, Relation, RuleTree, Type},
};

use super::{
    dice::Dice,
    guard,
    tree::{self, Scope},
    value,
};

#[derive(Clone)]
struct Variable {
    name: Name,
    kind: Type,
    scope: Scope,
    links: usize,
}

/// `chance` is that of a value on each link that leaves the head.
pub(super) fn add_values(rule: &mut RuleTree, chance: u32, dice: &mut Dice) {
    // Most values have one type, so that they can be compared.
    let usual = any_type(dice);
    let mut open = tree::open_links(&rule.head);
    open.retain(|_| dice.chance(chance));
    dice.shuffle(&mut open);
    let mut writer = GuardWriter {
        variables: Vec::new(),
        guard: Vec::new(),
        dice,
    };
    let mut vacated = Vec::new();
    while let Some((link, scope)) = open.pop() {
        let kind = if writer.dice.chance(80) {
            usual
        } else {
            any_type(writer.dice)
        };
        let mut links = vec![link];
        while kind == Type::Ground
            && writer.dice.chance(45 / links.len() as u32)
            && let Some(other) = open.iter().position(|(_, own)| *own == scope)
        {
            links.push(open.swap_remove(other).0);
        }
        let variable = writer.declare(kind, scope, links.len());
        let typed = Part::TypedContext(variable.name.clone(), links.clone());
        attach(&mut rule.head, &links[0], typed, writer.dice);
        vacated.push((variable, links));
    }
    let matched = writer.variables.clone();
    for variable in &matched {
        if !writer.test_from_inside(variable) {
            writer.test(variable);
        }
        if !variable.scope.is_empty() && writer.dice.chance(12) {
            writer.equate_with_outer(variable);
        }
    }
    for (variable, links) in vacated {
        writer.refill(&mut rule.body, &variable, &links);
    }
    for (index, variable) in writer.variables.clone().iter().enumerate() {
        // What is computed has to show in the successor.
        let chance = if index < matched.len() { 15 } else { 90 };
        if !tree::is_negated(&variable.scope) && writer.dice.chance(chance) {
            writer.add_copy(&mut rule.body, variable);
        }
    }
    rule.guard.extend(writer.guard);
}

/// A comparison of two values of this type.
pub(super) fn relation(kind: Type, dice: &mut Dice) -> Relation {
    let order = dice.weighted(&[
        (3, Order::Less),
        (3, Order::Greater),
        (4, Order::AtMost),
        (4, Order::AtLeast),
        (2, Order::Equal),
        (3, Order::Unequal),
    ]);
    let (unary, ground) = match dice.chance(45) {
        true => (Relation::SameUnary, Relation::SameGround),
        false => (Relation::OtherUnary, Relation::OtherGround),
    };
    match kind {
        Type::Int if dice.chance(85) => Relation::Ints(order),
        Type::Float if dice.chance(75) => Relation::Floats(order),
        Type::Ground => ground,
        _ => dice.weighted(&[(2, unary), (1, ground)]),
    }
}

fn any_type(dice: &mut Dice) -> Type {
    dice.weighted(&[
        (45, Type::Int),
        (13, Type::Float),
        (4, Type::String),
        (13, Type::Unary),
        (25, Type::Ground),
    ])
}

/// Puts `item` beside the atom that has `link`, or now and then across a membrane from it.
fn attach(items: &mut Vec<Part>, link: &Name, item: Part, dice: &mut Dice) {
    let holds = |path: &tree::Path| tree::item_at(items, path).links().contains(link);
    let Some(mut place) = tree::paths(items).into_iter().find(holds) else {
        return;
    };
    place.pop();
    let is_membrane = |item: &Part| matches!(item, Part::Membrane(..));
    if dice.chance(15) {
        let siblings = tree::contents_mut(items, &place);
        if let Some(inwards) = siblings.iter().position(is_membrane) {
            place.push(inwards);
        } else if !place.is_empty() && is_membrane(tree::item_at(items, &place)) {
            place.pop();
        }
    }
    tree::contents_mut(items, &place).push(item);
}

struct GuardWriter<'a> {
    variables: Vec<Variable>,
    guard: Vec<Condition>,
    dice: &'a mut Dice,
}

impl GuardWriter<'_> {
    fn declare(&mut self, kind: Type, scope: Scope, links: usize) -> Variable {
        let is_link = links == 1 && self.dice.chance(75);
        let variable = Variable {
            name: self.dice.fresh(if is_link { "V" } else { "$v" }),
            kind,
            scope,
            links,
        };
        self.variables.push(variable.clone());
        variable
    }

    /// A variable that can be used in `scope`.
    fn visible(&mut self, scope: &[Quantifier], fits: impl Fn(&Variable) -> bool) -> Option<Name> {
        let all = self.variables.iter();
        let fitting: Vec<_> = all
            .filter(|other| scope.starts_with(&other.scope) && fits(other))
            .collect();
        Some(self.dice.pick_any(&fitting)?.name.clone())
    }

    /// What `subject` is compared or combined with.
    fn partner(&mut self, subject: &Variable, kind: Type) -> Option<Expression> {
        let fits = |other: &Variable| {
            other.name != subject.name && (other.kind, other.links) == (kind, subject.links)
        };
        match self.visible(&subject.scope, fits) {
            Some(name) if self.dice.chance(80) => Some(Expression::Variable(name)),
            _ => {
                (subject.links == 1).then(|| Expression::Constant(value::constant(kind, self.dice)))
            }
        }
    }

    /// Up to `depth` operations on `subject`, and the type of the result.
    fn computed(&mut self, subject: &Variable, depth: usize) -> (Expression, Type) {
        let (mut value, mut kind) = (Expression::Variable(subject.name.clone()), subject.kind);
        for _ in 0..depth {
            let fitting = Vec::from_iter(Operation::all().filter(|op| op.operand_type() == kind));
            let Some(&operation) = self.dice.pick_any(&fitting) else {
                break;
            };
            let mut operands = vec![value];
            if operation.arity() == 2 {
                operands.extend(self.partner(subject, kind));
                self.dice.shuffle(&mut operands);
            }
            (value, kind) = (
                Expression::Apply(operation, operands),
                operation.result_type(),
            );
        }
        (value, kind)
    }

    fn test(&mut self, subject: &Variable) {
        let before = self.guard.len();
        if self
            .dice
            .chance(if subject.scope.is_empty() { 40 } else { 65 })
        {
            self.compare(subject);
        }
        let is_number = matches!(subject.kind, Type::Int | Type::Float);
        if self.dice.chance(if is_number { 45 } else { 8 }) {
            let depth = self.dice.weighted(&[(1, 0), (12, 1), (5, 2), (1, 3)]);
            let (value, kind) = self.computed(subject, depth);
            let result = self.declare(kind, subject.scope.clone(), subject.links);
            self.guard.push(Condition::Bind(result.name.clone(), value));
            if self.dice.chance(15) {
                self.test(&result);
            }
        }
        // Without this, the type may be implied only by a test of an inner scope.
        let is_read = |condition: &Condition| condition.inputs().contains(&&subject.name);
        let is_implied = self.guard[..before].iter().any(is_read) || self.guard.len() > before;
        if !is_implied || self.dice.chance(15) {
            self.guard.push(guard::is(subject.kind, &subject.name));
        }
    }

    /// Now and then, lets a test of an inner scope be all that implies the type of `subject`.
    fn test_from_inside(&mut self, subject: &Variable) -> bool {
        let inner = self.variables.iter().find(|other| {
            other.scope.len() > subject.scope.len()
                && other.scope.starts_with(&subject.scope)
                && (other.kind, other.links) == (subject.kind, subject.links)
        });
        let Some(inner) = inner.filter(|_| self.dice.chance(35)) else {
            return false;
        };
        let [own, other] = [subject, inner].map(|one| Expression::Variable(one.name.clone()));
        let relation = relation(subject.kind, self.dice);
        self.guard.push(Condition::Compare(relation, own, other));
        true
    }

    /// Two `=` that could bind one variable. That of the outer scope does, and the other tests `subject`.
    fn equate_with_outer(&mut self, subject: &Variable) {
        if subject.links != 1 {
            return;
        }
        let scope = subject.scope[..self.dice.below(subject.scope.len())].to_vec();
        let outer = self.declare(subject.kind, scope, 1);
        let value = self
            .partner(&outer, outer.kind)
            .expect("a constant has one link");
        let [left, right] = [&outer, subject].map(|one| Expression::Variable(one.name.clone()));
        self.guard.push(Condition::Bind(outer.name, value));
        self.guard
            .push(Condition::Compare(Relation::SameGround, left, right));
    }

    fn compare(&mut self, subject: &Variable) {
        let depth = self.dice.weighted(&[(7, 0), (2, 1), (1, 2)]);
        let (value, kind) = self.computed(subject, depth);
        if let Some(partner) = self.partner(subject, kind) {
            let mut sides = [value, partner];
            self.dice.shuffle(&mut sides);
            let [left, right] = sides;
            let relation = relation(kind, self.dice);
            self.guard.push(Condition::Compare(relation, left, right));
        }
    }

    /// The body's ends of the links of `matched` get its value, another one, or a plain atom.
    fn refill(&mut self, body: &mut Vec<Part>, matched: &Variable, links: &[Name]) {
        let renamed = |link: &Name| Name::from(format!("{link}v"));
        for port in tree::ports_mut(body) {
            if links.contains(port) {
                *port = renamed(port);
            }
        }
        let mut links: Vec<_> = links.iter().map(renamed).collect();
        if self.dice.chance(25) {
            links.reverse();
        }
        let other = self.visible(&matched.scope, |other| other.links == matched.links);
        let first = links[0].clone();
        let filling = match (self.dice.below(10), other) {
            (0, _) if links.len() == 1 => {
                Part::Atom(value::constant(matched.kind, self.dice), links)
            }
            (0, _) => tree::atom("f", links),
            (1..=4, Some(other)) => Part::TypedContext(other, links),
            _ => Part::TypedContext(matched.name.clone(), links),
        };
        attach(body, &first, filling, self.dice);
    }

    /// One more use of a value, in its scope or in one inside it.
    fn add_copy(&mut self, body: &mut Vec<Part>, variable: &Variable) {
        let mut scopes = vec![variable.scope.clone()];
        tree::visit(body, |_, scope| {
            if scope.starts_with(&variable.scope) {
                scopes.push(scope.to_vec());
            }
        });
        let links: Vec<_> = (0..variable.links).map(|_| self.dice.fresh("Y")).collect();
        let holder = self.dice.weighted(&[(3, "r"), (1, "a")]);
        let mut copy = vec![
            tree::atom(holder, links.clone()),
            Part::TypedContext(variable.name.clone(), links),
        ];
        if self.dice.chance(10) {
            let inside = copy.split_off(self.dice.below(2));
            copy.push(Part::Membrane(None, inside));
        }
        let scope = if self.dice.chance(70) {
            &variable.scope
        } else {
            self.dice.pick(&scopes)
        };
        body.extend(tree::in_scope(scope, copy));
    }
}
