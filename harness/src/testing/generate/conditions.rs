//! The guard of a rule whose head has its typed contexts.

use qlmntal_spec::{
    Name, Quantifier,
    tree::{Condition, Expression, Operation, Order, Relation, Type},
};

use super::{author::Author, value};
use crate::testing::{
    draft::{guard, tree::Scope},
    feature::Feature::*,
};

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) name: Name,
    pub(super) kind: Type,
    pub(super) scope: Scope,
    pub(super) links: usize,
}

impl Variable {
    fn read(&self) -> Expression {
        Expression::Variable(self.name.clone())
    }
}

impl Author<'_> {
    pub(super) fn write_guard(&mut self) {
        for variable in &self.writing.variables.clone() {
            if !self.test_from_inside(variable) {
                self.test(variable);
            }
            if !variable.scope.is_empty() && variable.links == 1 && self.dice.chance(12) {
                self.equate_with_outer(variable);
            }
        }
        if self.dice.chance(self.style.weight(Uniq, 40)) {
            let outer = self.writing.variables.iter();
            let tuple =
                outer.filter(|one| one.scope.is_empty() && one.links == 1 && self.dice.chance(75));
            let tuple = tuple.map(Variable::read).collect();
            self.writing.guard.push(Condition::Uniq(tuple));
        }
        if self.style.has(Guards) && self.dice.chance(self.style.weight(Hyperlinks, 15)) {
            let new = self.declare(Type::Hyperlink, Scope::new(), 1);
            self.writing.guard.push(Condition::New(new.name.clone()));
            if self.dice.chance(40) {
                self.test(&new);
            }
        }
    }

    pub(super) fn any_type(&mut self) -> Type {
        self.dice.weighted(&[
            (45, Type::Int),
            (13, Type::Float),
            (4, Type::String),
            (13, Type::Unary),
            (25, Type::Ground),
            (self.style.weight(Hyperlinks, 110), Type::Hyperlink),
        ])
    }

    pub(super) fn declare(&mut self, kind: Type, scope: Scope, links: usize) -> Variable {
        let is_link = links == 1 && self.dice.chance(75);
        let name = self.dice.fresh(if is_link { "V" } else { "$v" });
        let variable = Variable {
            name,
            kind,
            scope,
            links,
        };
        self.writing.variables.push(variable.clone());
        variable
    }

    /// A variable that can be used in `scope`.
    pub(super) fn visible(
        &mut self,
        scope: &[Quantifier],
        fits: impl Fn(&Variable) -> bool,
    ) -> Option<Variable> {
        let all = self.writing.variables.iter();
        let fitting = Vec::from_iter(all.filter(|one| scope.starts_with(&one.scope) && fits(one)));
        self.dice.pick_any(&fitting).copied().cloned()
    }

    /// A comparison of two values of this type.
    pub(super) fn relation(&mut self, kind: Type) -> Relation {
        use Order::*;
        let orders = [
            (3, Less),
            (3, Greater),
            (4, AtMost),
            (4, AtLeast),
            (2, Equal),
            (3, Unequal),
        ];
        let order = self.dice.weighted(&orders);
        let (unary, ground) = match self.dice.chance(45) {
            true => (Relation::SameUnary, Relation::SameGround),
            false => (Relation::OtherUnary, Relation::OtherGround),
        };
        match kind {
            Type::Int if self.dice.chance(85) => Relation::Ints(order),
            Type::Float if self.dice.chance(75) => Relation::Floats(order),
            Type::Ground => ground,
            _ => self.dice.weighted(&[(2, unary), (1, ground)]),
        }
    }

    /// What `subject` is compared or combined with.
    fn partner(&mut self, subject: &Variable, kind: Type) -> Option<Expression> {
        let fits = |other: &Variable| {
            other.name != subject.name && (other.kind, other.links) == (kind, subject.links)
        };
        match self.visible(&subject.scope, fits) {
            Some(other) if self.dice.chance(85) => Some(other.read()),
            _ if subject.links > 1 || kind == Type::Hyperlink => None,
            _ => Some(Expression::Constant(value::constant(kind, self.dice))),
        }
    }

    /// Up to `depth` operations on `subject`, and the type of the result.
    fn computed(&mut self, subject: &Variable, depth: usize) -> (Expression, Type) {
        let (mut value, mut kind) = (subject.read(), subject.kind);
        for _ in 0..depth {
            let fitting = Vec::from_iter(Operation::all().filter(|op| op.operand_type() == kind));
            if let Some(&operation) = self.dice.pick_any(&fitting) {
                let mut operands = vec![value];
                if operation.arity() == 2 {
                    operands.extend(self.partner(subject, kind));
                    self.dice.shuffle(&mut operands);
                }
                (value, kind) = (
                    Expression::Apply(operation, operands),
                    operation.result_type(),
                );
            } else if kind == Type::Hyperlink {
                (value, kind) = (Expression::Ends(subject.name.clone()), Type::Int);
            }
        }
        (value, kind)
    }

    fn test(&mut self, subject: &Variable) {
        let chance = if subject.scope.is_empty() { 35 } else { 60 };
        if self.dice.chance(self.style.row.joins) {
            self.join(subject);
        } else if self.dice.chance(chance) {
            let depth = self.dice.weighted(&[(7, 0), (2, 1), (1, 2)]);
            let (value, kind) = self.computed(subject, depth);
            if let Some(partner) = self.partner(subject, kind) {
                let mut sides = [value, partner];
                self.dice.shuffle(&mut sides);
                let ([left, right], relation) = (sides, self.relation(kind));
                self.writing
                    .guard
                    .push(Condition::Compare(relation, left, right));
            }
        }
        let is_number = matches!(subject.kind, Type::Int | Type::Float | Type::Hyperlink);
        if self.dice.chance(if is_number { 40 } else { 8 }) {
            let depth = self.dice.weighted(&[(1, 0), (12, 1), (5, 2), (1, 3)]);
            let (value, kind) = self.computed(subject, depth);
            let result = self.declare(kind, subject.scope.clone(), subject.links);
            self.writing
                .guard
                .push(Condition::Bind(result.name.clone(), value));
            if self.dice.chance(15) {
                self.test(&result);
            }
        }
        // Most types are only implied, and some only by a test of an inner scope.
        let is_read = |condition: &Condition| condition.inputs().contains(&&subject.name);
        let is_implied = subject.kind != Type::Hyperlink && self.writing.guard.iter().any(is_read);
        if !is_implied || self.dice.chance(15) {
            self.writing
                .guard
                .push(guard::is(subject.kind, &subject.name));
        }
    }

    /// Equates `subject` with an earlier value, if there is one like it.
    fn join(&mut self, subject: &Variable) {
        let is_like = |other: &&Variable| {
            (other.kind, other.links) == (subject.kind, subject.links)
                && subject.scope.starts_with(&other.scope)
        };
        let earlier = self
            .writing
            .variables
            .iter()
            .take_while(|other| other.name != subject.name);
        let Some(other) = earlier.filter(is_like).last().cloned() else {
            return;
        };
        let relation = match subject.kind {
            Type::Int if self.dice.chance(70) => Relation::Ints(Order::Equal),
            kind if kind == Type::Ground || self.dice.chance(25) => Relation::SameGround,
            _ => Relation::SameUnary,
        };
        let depth = usize::from(matches!(relation, Relation::Ints(_)) && self.dice.chance(20));
        let (value, _) = self.computed(&other, depth);
        self.writing
            .guard
            .push(Condition::Compare(relation, subject.read(), value));
    }

    /// Now and then, lets a test of an inner scope be all that implies the type of `subject`.
    fn test_from_inside(&mut self, subject: &Variable) -> bool {
        let inner = self.writing.variables.iter().find(|other| {
            other.scope.len() > subject.scope.len()
                && other.scope.starts_with(&subject.scope)
                && (other.kind, other.links) == (subject.kind, subject.links)
        });
        let Some(inner) = inner.map(Variable::read).filter(|_| self.dice.chance(35)) else {
            return false;
        };
        let test = Condition::Compare(self.relation(subject.kind), subject.read(), inner);
        self.writing.guard.push(test);
        true
    }

    /// Two `=` that could bind one variable. That of the outer scope does, and the other tests `subject`.
    fn equate_with_outer(&mut self, subject: &Variable) {
        let scope = subject.scope[..self.dice.below(subject.scope.len())].to_vec();
        if let Some(value) = self.partner(
            &Variable {
                scope: scope.clone(),
                ..subject.clone()
            },
            subject.kind,
        ) {
            let outer = self.declare(subject.kind, scope, 1);
            let test = Condition::Compare(Relation::SameGround, outer.read(), subject.read());
            self.writing
                .guard
                .extend([Condition::Bind(outer.name, value), test]);
        }
    }
}
