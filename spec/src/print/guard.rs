//! Guards as text.

use std::fmt::{self, Display, Formatter};

use super::names;
use crate::{
    parse::precedence,
    tree::{Condition, Expression, Operation},
};

impl Display for Condition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Is(kind, value) => write!(f, "{}({value})", kind.name()),
            Self::Compare(relation, left, right) => write!(f, "{left} {} {right}", relation.name()),
            Self::Bind(name, value) => write!(f, "{name} = {value}"),
            Self::New(name) => write!(f, "new({name})"),
            Self::Uniq(values) if values.is_empty() => f.write_str("uniq"),
            Self::Uniq(values) => {
                let values: Vec<_> = values.iter().map(Expression::to_string).collect();
                write!(f, "uniq({})", values.join(","))
            }
        }
    }
}

impl Display for Expression {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(name) => f.write_str(name),
            Self::Ends(name) => write!(f, "num({name})"),
            Self::Constant(name) => {
                names::write(f, name, names::is_plain(name) || names::is_number(name))
            }
            Self::Apply(operation, operands) => match (operation.name(), &operands[..]) {
                (name, [left, right]) => {
                    let space = if matches!(name, "+" | "-" | "*" | "/") {
                        ""
                    } else {
                        " "
                    };
                    operand(f, left, precedence(name))?;
                    write!(f, "{space}{name}{space}")?;
                    operand(f, right, precedence(name) + 1)
                }
                (sign, [Self::Variable(name)]) if is_sign(*operation) => write!(f, "{sign}{name}"),
                // `-(3)` would read back as one number.
                (name, operands) => {
                    names::write(f, name, names::is_plain(name))?;
                    operands.iter().try_for_each(|only| write!(f, "({only})"))
                }
            },
        }
    }
}

fn is_sign(operation: Operation) -> bool {
    matches!(operation, Operation::Negate | Operation::FloatNegate)
}

/// In parentheses if it binds less tightly than `lowest`, or starts with a sign.
fn operand(f: &mut Formatter<'_>, operand: &Expression, lowest: u8) -> fmt::Result {
    let needs_parentheses = match operand {
        Expression::Apply(operation, _) if operation.arity() == 2 => {
            precedence(operation.name()) < lowest
        }
        Expression::Apply(operation, _) => is_sign(*operation),
        Expression::Constant(name) => name.starts_with('-'),
        Expression::Variable(_) | Expression::Ends(_) => false,
    };
    match needs_parentheses {
        true => write!(f, "({operand})"),
        false => operand.fmt(f),
    }
}
