//! Tests, and when they hold.

use qlmntal_spec::{
    Name,
    tree::{Condition, Expression, Relation, Type},
};

use super::{Bindings, Construct, Value, arithmetic, hyperlink::Hyperlink};
use crate::{Budget, Exhausted, Form, Term, Theta, congruent_terms};

/// One conjunct of a guard. It stands in the head, in the scope that it belongs to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Test {
    /// What must hold.
    pub condition: Condition,
    /// Its place in the order of the data flow. `None` for a type that the guard only implies.
    pub rank: Option<usize>,
    /// The outer values that `neg` has filled in.
    pub outer: Values,
}

/// Variables with their values.
pub type Values = Vec<(Name, Value)>;

/// Why a test does not hold.
#[derive(Clone, Debug)]
pub enum Failure {
    /// The value of this expression is not of this type.
    WrongType(Expression, Value, Type),
    /// This operation has no result, as in a division by zero.
    Undefined(Expression),
    /// The two sides have these values, which do not stand in the relation.
    Unrelated(Value, Value),
    /// The history of a `uniq` has this entry already. Only the place where the rule acts can tell.
    Recorded(Term),
}

/// `None` for any other part.
pub fn as_test(part: &Term) -> Option<&Test> {
    match Construct::of(part)? {
        Construct::Test(test) => Some(test),
        _ => None,
    }
}

/// The tests of a head that are written in its guard, in all scopes, in the order of the data flow.
pub fn written_tests(head: &Term) -> Vec<&Test> {
    let mut tests = Vec::new();
    head.any(&mut |term| {
        tests.extend(as_test(term).filter(|test| test.rank.is_some()));
        false
    });
    tests.sort_by_key(|test| test.rank);
    tests
}

/// The tests of a head outside its quantifiers, in the order of the data flow.
pub fn tests(head: &Term) -> Vec<&Test> {
    fn collect<'a>(term: &'a Term, found: &mut Vec<&'a Test>) {
        match term.form() {
            Form::Parallel(terms) => terms.iter().for_each(|term| collect(term, found)),
            Form::Membrane(_, inner) => collect(inner, found),
            _ => found.extend(as_test(term)),
        }
    }
    let mut found = Vec::new();
    collect(head, &mut found);
    found.sort_by_key(|test| test.rank);
    found
}

/// A head without the tests outside its quantifiers.
pub fn without_tests(head: &Term) -> Term {
    match head.form() {
        Form::Quantified(..) => head.clone(),
        _ if as_test(head).is_some() => Form::Null.into(),
        _ => head.map(without_tests),
    }
}

/// Runs the tests that have just become ready: those whose variables all have `values`, and did
/// not when there were only `known` of them. `None` is the start. Returns whether all hold.
pub(super) fn run_ready(
    tests: &[&Test],
    values: &mut Values,
    known: Option<usize>,
    budget: &Budget,
) -> Result<bool, Exhausted> {
    for test in tests {
        budget.spend(4 + values.len())?;
        let has_run = known.is_some_and(|known| test.is_ready(&values[..known]));
        if !has_run && test.is_ready(values) && test.run(values, budget)?.is_err() {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Test {
    pub(super) fn new(condition: Condition, rank: Option<usize>) -> Self {
        Self {
            condition,
            rank,
            outer: Values::new(),
        }
    }

    /// With `new` applied to each variable that has no outer value.
    pub(super) fn renamed(&self, new: &mut dyn FnMut(&Name) -> Name) -> Self {
        let mut new = |old: &Name| {
            self.value(old, &[])
                .map_or_else(|| new(old), |_| old.clone())
        };
        Self {
            condition: self.condition.renamed(&mut new),
            rank: self.rank,
            outer: self.outer.clone(),
        }
    }

    /// The value of a variable, which is an outer one or among `values`.
    pub fn value<'a>(&'a self, variable: &Name, values: &'a [(Name, Value)]) -> Option<&'a Value> {
        let mut all = self.outer.iter().chain(values);
        Some(&all.find(|(name, _)| name == variable)?.1)
    }

    /// Whether every variable that it reads has a value.
    pub fn is_ready(&self, values: &[(Name, Value)]) -> bool {
        let mut inputs = self.condition.inputs().into_iter();
        inputs.all(|variable| self.value(variable, values).is_some())
    }

    /// Whether a test that [is ready](Self::is_ready) holds. What it binds is added to `values`.
    #[deny(clippy::wildcard_enum_match_arm)]
    pub fn run(
        &self,
        values: &mut Values,
        budget: &Budget,
    ) -> Result<Result<(), Failure>, Exhausted> {
        budget.spend((1 + self.size()) * (8 + values.len() / 4))?;
        let evaluate = |expression, wanted| self.evaluate(expression, wanted, values);
        Ok(match &self.condition {
            Condition::Is(wanted, expression) => evaluate(expression, *wanted).map(drop),
            Condition::Compare(relation, left, right) => {
                let wanted = relation.operand_type();
                match (evaluate(left, wanted), evaluate(right, wanted)) {
                    (Err(failure), _) | (_, Err(failure)) => Err(failure),
                    (Ok(x), Ok(y)) if relates(*relation, &x, &y, budget)? => Ok(()),
                    (Ok(x), Ok(y)) => Err(Failure::Unrelated(x, y)),
                }
            }
            Condition::Bind(variable, expression) => evaluate(expression, Type::Ground)
                .map(|value| values.push((variable.clone(), value))),
            Condition::New(variable) => {
                values.push((
                    variable.clone(),
                    Value::end(Hyperlink::New(variable.clone())),
                ));
                Ok(())
            }
            // Whether the history has the tuple is asked where the rule acts.
            Condition::Uniq(tuple) => tuple
                .iter()
                .try_for_each(|value| evaluate(value, Type::Ground).map(drop)),
            _ => qlmntal_spec::tree::unknown(),
        })
    }

    /// The values of its expressions, for a θ under which it holds.
    pub(super) fn tuple(&self, theta: &Theta) -> Vec<Value> {
        let values = Values::from_iter(Bindings::of(theta).values.clone());
        let expressions = self.condition.expressions().into_iter();
        expressions
            .flat_map(|expression| self.evaluate(expression, Type::Ground, &values))
            .collect()
    }

    /// Nothing is coerced: a value of another type than `wanted` fails the test.
    #[deny(clippy::wildcard_enum_match_arm)]
    fn evaluate(
        &self,
        expression: &Expression,
        wanted: Type,
        values: &Values,
    ) -> Result<Value, Failure> {
        let undefined = || Failure::Undefined(expression.clone());
        let value = match expression {
            Expression::Variable(name) => self.value(name, values).ok_or_else(undefined)?.clone(),
            Expression::Constant(name) => Value::unary(name.clone()),
            Expression::Ends(name) => {
                let end =
                    self.evaluate(&Expression::Variable(name.clone()), Type::Hyperlink, values)?;
                Value::unary(
                    end.as_hyperlink()
                        .ok_or_else(undefined)?
                        .ends()
                        .to_string()
                        .into(),
                )
            }
            Expression::Apply(operation, operands) => {
                let mut numbers = Vec::new();
                for operand in operands {
                    let value = self.evaluate(operand, operation.operand_type(), values)?;
                    numbers.extend(value.as_number());
                }
                let result = arithmetic::apply(*operation, &numbers).ok_or_else(undefined)?;
                Value::unary(result.to_string().into())
            }
            _ => qlmntal_spec::tree::unknown(),
        };
        match value.is(wanted) {
            true => Ok(value),
            false => Err(Failure::WrongType(expression.clone(), value, wanted)),
        }
    }

    /// The number of its operations, variables and constants.
    pub(super) fn size(&self) -> usize {
        self.condition
            .expressions()
            .into_iter()
            .map(Expression::size)
            .sum()
    }
}

/// For two values of the relation's type. Two unary ones are written alike when they are the same.
#[deny(clippy::wildcard_enum_match_arm)]
fn relates(relation: Relation, x: &Value, y: &Value, budget: &Budget) -> Result<bool, Exhausted> {
    Ok(match relation {
        Relation::Ints(order) | Relation::Floats(order) => {
            let numbers = x.as_number().zip(y.as_number());
            numbers.is_some_and(|(x, y)| arithmetic::compare(order, x, y))
        }
        Relation::SameUnary => x == y,
        Relation::OtherUnary => x != y,
        Relation::SameGround => congruent_terms(&x.0, &y.0, budget)?,
        Relation::OtherGround => !congruent_terms(&x.0, &y.0, budget)?,
        _ => qlmntal_spec::tree::unknown(),
    })
}
