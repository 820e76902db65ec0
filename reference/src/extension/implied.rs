//! The type that a guard implies for a typed context.

use qlmntal_spec::{
    Name,
    tree::{Condition, Expression, Type},
};

/// The test for the narrowest type that a variable needs, unless the guard has it or any value will do.
/// The guard is in the order of its data flow.
#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn test(variable: &Name, guard: &[Condition]) -> Option<Condition> {
    let (mut names, mut needed) = (vec![variable], Vec::new());
    for condition in guard {
        let wanted = match condition {
            Condition::Is(wanted, _) => *wanted,
            Condition::Compare(relation, ..) => relation.operand_type(),
            // An `=` that binds a variable to another gives one value a second name.
            Condition::Bind(alias, Expression::Variable(own)) if names.contains(&own) => {
                names.push(alias);
                continue;
            }
            Condition::Bind(..) | Condition::New(_) | Condition::Uniq(_) => Type::Ground,
            _ => qlmntal_spec::tree::unknown(),
        };
        for expression in condition.expressions() {
            demands(expression, wanted, &names, &mut needed);
        }
    }
    // The checker refuses two types of which neither is the narrower.
    needed.retain(|wanted| *wanted != Type::Ground);
    let narrowest = needed
        .into_iter()
        .min_by_key(|wanted| *wanted == Type::Unary)?;
    let test = Condition::Is(narrowest, Expression::Variable(variable.clone()));
    (!guard.contains(&test)).then_some(test)
}

/// Adds the type that each occurrence of these `names` needs, in an expression that has to be `wanted`.
#[deny(clippy::wildcard_enum_match_arm)]
fn demands(expression: &Expression, wanted: Type, names: &[&Name], needed: &mut Vec<Type>) {
    match expression {
        Expression::Variable(name) => needed.extend(names.contains(&name).then_some(wanted)),
        Expression::Ends(name) => needed.extend(names.contains(&name).then_some(Type::Hyperlink)),
        Expression::Constant(_) => {}
        Expression::Apply(operation, operands) => {
            for operand in operands {
                demands(operand, operation.operand_type(), names, needed);
            }
        }
        _ => qlmntal_spec::tree::unknown(),
    }
}
