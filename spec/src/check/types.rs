//! The types that a guard states or implies, and those that cannot both hold.

use foldhash::HashMap;

use super::Draft;
use crate::{
    Name,
    analysis::Test,
    fault::{Fault, Span, brief},
    tree::{Condition, Expression, Type},
};

/// What is known of a value that the head matches, or the guard computes.
struct Value {
    kind: Type,
    /// Where it got that type.
    span: Span,
    links: usize,
    /// A constant or a result has exactly its type, and can get no narrower one.
    is_exact: bool,
}

#[derive(Default)]
struct Inference<'a> {
    values: Vec<Value>,
    /// `Y=X` makes both names stand for one value.
    by_name: HashMap<&'a str, usize>,
    warnings: Vec<Fault>,
}

/// The type of each typed context of the head. `tests` are in the order of their data flow.
pub(super) fn infer(
    draft: &Draft,
    tests: &[(Test, Span)],
    warnings: &mut Vec<Fault>,
) -> Result<Vec<(Name, Type)>, Fault> {
    let mut inference = Inference::default();
    for (index, variable, links) in draft.typed_contexts(true) {
        inference.by_name.insert(variable, inference.values.len());
        inference.values.push(Value {
            kind: Type::Ground,
            span: draft.parts[index].span,
            links,
            is_exact: false,
        });
    }
    for (test, span) in tests {
        inference.condition(&test.condition, *span)?;
    }
    for (index, variable, links) in draft.typed_contexts(false) {
        let value = &inference.values[inference.by_name[variable]];
        if value.links != links {
            let message = format!(
                "{} has {links} links here, and its value has {}",
                brief(variable),
                value.links
            );
            return Err(
                Fault::new("conflicting-types", draft.parts[index].span, message)
                    .related(value.span, "its value")
                    .hint("a copy of a value has as many links as the value"),
            );
        }
    }
    for (index, variable) in draft.fused() {
        let variable = Expression::Variable(variable.into());
        inference.demand(&variable, Type::Hyperlink, draft.parts[index].span)?;
    }
    warnings.append(&mut inference.warnings);
    let matched = draft.typed_contexts(true).zip(&inference.values);
    Ok(matched
        .map(|((_, variable, _), value)| (variable.into(), value.kind))
        .collect())
}

impl<'a> Inference<'a> {
    fn condition(&mut self, condition: &'a Condition, span: Span) -> Result<(), Fault> {
        match condition {
            Condition::Is(kind, value) => self.demand(value, *kind, span).map(drop),
            Condition::Compare(relation, left, right) => {
                let left = self.demand(left, relation.operand_type(), span)?;
                let right = self.demand(right, relation.operand_type(), span)?;
                if self.values[left].links == self.values[right].links {
                    return Ok(());
                }
                Err(Fault::new(
                    "conflicting-types",
                    span,
                    "these two values have different numbers of links",
                )
                .hint("only graphs with as many links as each other can be compared"))
            }
            Condition::New(name) => {
                let value = self.exactly(Type::Hyperlink, span);
                self.by_name.insert(name, value);
                Ok(())
            }
            Condition::Uniq(values) => values.iter().try_for_each(|value| {
                let index = self.demand(value, Type::Ground, span)?;
                match self.values[index].links {
                    1 => Ok(()),
                    _ => Err(Fault::new(
                        "conflicting-types",
                        span,
                        "`uniq` takes values with one link",
                    )
                    .hint("a history records terms; leave out the value with several links")),
                }
            }),
            Condition::Bind(name, value) => {
                let value = self.demand(value, Type::Ground, span)?;
                self.by_name.insert(name, value);
                Ok(())
            }
        }
    }

    fn exactly(&mut self, kind: Type, span: Span) -> usize {
        self.values.push(Value {
            kind,
            span,
            links: 1,
            is_exact: true,
        });
        self.values.len() - 1
    }

    /// Narrows the value of an expression to `wanted`, and returns its index.
    fn demand(
        &mut self,
        expression: &Expression,
        wanted: Type,
        span: Span,
    ) -> Result<usize, Fault> {
        let index = match expression {
            Expression::Variable(name) => self.by_name[&**name],
            Expression::Constant(name) => self.exactly(Type::of_unary(name), span),
            Expression::Ends(name) => {
                self.demand(&Expression::Variable(name.clone()), Type::Hyperlink, span)?;
                self.exactly(Type::Int, span)
            }
            Expression::Apply(operation, operands) => {
                let result = self.exactly(operation.result_type(), span);
                for operand in operands {
                    self.demand(operand, operation.operand_type(), span)?;
                }
                result
            }
        };
        let value = &mut self.values[index];
        let narrowed = value
            .kind
            .meet(wanted)
            .filter(|&kind| kind == value.kind || !value.is_exact && value.links == 1);
        match (narrowed, expression) {
            (Some(kind), _) if kind != value.kind => (value.kind, value.span) = (kind, span),
            (Some(_), _) => {}
            // LMNtal accepts this, and the rule never fires.
            (None, Expression::Constant(_)) => {
                let message = format!(
                    "this test never holds, since {}",
                    mismatch(expression, value, wanted)
                );
                self.warnings
                    .push(Fault::new("never-holds", span, message).hint(NO_COERCION));
            }
            (None, _) => {
                return Err(Fault::new(
                    "conflicting-types",
                    span,
                    mismatch(expression, value, wanted),
                )
                .related(value.span, "it gets its type here")
                .hint(NO_COERCION));
            }
        }
        Ok(index)
    }
}

const NO_COERCION: &str = "nothing is coerced: < and + take integers, <. and +. take floats, and int(X) and float(X) convert";

fn mismatch(expression: &Expression, value: &Value, wanted: Type) -> String {
    let written = brief(&expression.to_string()).into_owned();
    match value.links {
        1 => format!(
            "{written} is {} and has to be {}",
            value.kind.name(),
            wanted.name()
        ),
        links => format!(
            "{written} has {links} links and has to be {}",
            wanted.name()
        ),
    }
}
