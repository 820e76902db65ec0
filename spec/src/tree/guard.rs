//! Guards as syntax. Each engine gives them their meaning for itself.

use super::Number;
use crate::Name;

/// One conjunct of a guard.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Condition {
    /// `int(X)` and its like.
    Is(Type, Expression),
    /// `X<Y` and its like.
    Compare(Relation, Expression, Expression),
    /// `Y=X+1`, where it is known that nothing else binds `Y`. The parser never says so, and checking
    /// takes it for a comparison like any other `=`.
    Bind(Name, Expression),
    /// `new(X)` binds a hyperlink that nothing else has. It stands outside all quantifiers.
    New(Name),
    /// `uniq(X,...)`. Its values stand outside all quantifiers, and each has one link.
    Uniq(Vec<Expression>),
}

/// What a guard computes with.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expression {
    /// `X`, or `$x` with its `$`.
    Variable(Name),
    /// The unary atom of this name.
    Constant(Name),
    /// An operation on as many operands as it takes.
    Apply(Operation, Vec<Expression>),
    /// `num(X)`: how many ends a hyperlink has in the whole process, outside histories.
    Ends(Name),
}

/// What a value may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// A unary atom that is a [`Number::Int`].
    Int,
    /// A unary atom that is a [`Number::Float`].
    Float,
    /// A unary atom whose name stands in double quotes.
    String,
    /// Any unary atom, or an end of a hyperlink.
    Unary,
    /// Any connected graph of atoms.
    Ground,
    /// An end of a hyperlink.
    Hyperlink,
}

/// How two numbers may compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it")]
pub enum Order {
    Less,
    Greater,
    AtMost,
    AtLeast,
    Equal,
    Unequal,
}

/// A comparison. It fails on values of another type than its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// `<` and its like.
    Ints(Order),
    /// `<.` and its like.
    Floats(Order),
    /// `==`.
    SameUnary,
    /// `\==`.
    OtherUnary,
    /// `=`.
    SameGround,
    /// `\=`.
    OtherGround,
}

/// An operation on numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "`OPERATIONS` spells them")]
#[non_exhaustive]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Negate,
    Abs,
    And,
    Or,
    Xor,
    Not,
    Shift,
    FloatAdd,
    FloatSubtract,
    FloatMultiply,
    FloatDivide,
    FloatNegate,
    ToInt,
    ToFloat,
}

impl Type {
    /// Each with the name of its test.
    pub const ALL: [(Self, &str); 6] = [
        (Self::Int, "int"),
        (Self::Float, "float"),
        (Self::String, "string"),
        (Self::Unary, "unary"),
        (Self::Ground, "ground"),
        (Self::Hyperlink, "hlink"),
    ];

    /// The narrowest type of the unary atom `name`.
    pub fn of_unary(name: &str) -> Self {
        match Number::of(name) {
            Some(Number::Int(_)) => Self::Int,
            Some(Number::Float(_)) => Self::Float,
            None if name.len() >= 2 && name.starts_with('"') && name.ends_with('"') => Self::String,
            None => Self::Unary,
        }
    }

    /// The name of its test.
    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// The type of what has both, if anything does.
    pub(crate) fn meet(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Ground, narrow) | (narrow, Self::Ground) => Some(narrow),
            (Self::Unary, narrow) | (narrow, Self::Unary) => Some(narrow),
            _ => (self == other).then_some(self),
        }
    }
}

impl Relation {
    /// Each with its operator.
    pub const ALL: [(Self, &str); 16] = [
        (Self::Ints(Order::Less), "<"),
        (Self::Ints(Order::Greater), ">"),
        (Self::Ints(Order::AtMost), "=<"),
        (Self::Ints(Order::AtLeast), ">="),
        (Self::Ints(Order::Equal), "=:="),
        (Self::Ints(Order::Unequal), "=\\="),
        (Self::Floats(Order::Less), "<."),
        (Self::Floats(Order::Greater), ">."),
        (Self::Floats(Order::AtMost), "=<."),
        (Self::Floats(Order::AtLeast), ">=."),
        (Self::Floats(Order::Equal), "=:=."),
        (Self::Floats(Order::Unequal), "=\\=."),
        (Self::SameUnary, "=="),
        (Self::OtherUnary, "\\=="),
        (Self::SameGround, "="),
        (Self::OtherGround, "\\="),
    ];

    /// Its operator.
    pub fn name(self) -> &'static str {
        let row = Self::ALL.iter().find(|(relation, _)| *relation == self);
        row.expect("the table has them all").1
    }

    /// The type of both sides.
    pub fn operand_type(self) -> Type {
        match self {
            Self::Ints(_) => Type::Int,
            Self::Floats(_) => Type::Float,
            Self::SameUnary | Self::OtherUnary => Type::Unary,
            Self::SameGround | Self::OtherGround => Type::Ground,
        }
    }
}

/// Name, arity, and the types of the operands and of the result, in the order of the variants.
const OPERATIONS: [(Operation, &str, usize, Type, Type); 19] = {
    use Operation::*;
    use Type::{Float, Int};
    [
        (Add, "+", 2, Int, Int),
        (Subtract, "-", 2, Int, Int),
        (Multiply, "*", 2, Int, Int),
        (Divide, "/", 2, Int, Int),
        (Modulo, "mod", 2, Int, Int),
        (Negate, "-", 1, Int, Int),
        (Abs, "abs", 1, Int, Int),
        (And, "logand", 2, Int, Int),
        (Or, "logior", 2, Int, Int),
        (Xor, "logxor", 2, Int, Int),
        (Not, "lognot", 1, Int, Int),
        (Shift, "ash", 2, Int, Int),
        (FloatAdd, "+.", 2, Float, Float),
        (FloatSubtract, "-.", 2, Float, Float),
        (FloatMultiply, "*.", 2, Float, Float),
        (FloatDivide, "/.", 2, Float, Float),
        (FloatNegate, "-.", 1, Float, Float),
        (ToInt, "int", 1, Float, Int),
        (ToFloat, "float", 1, Int, Float),
    ]
};

impl Operation {
    /// Every operation.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        OPERATIONS.iter().map(|row| row.0)
    }

    /// Its operator or function name.
    pub fn name(self) -> &'static str {
        OPERATIONS[self as usize].1
    }

    /// The number of its operands.
    pub fn arity(self) -> usize {
        OPERATIONS[self as usize].2
    }

    /// The type of every operand.
    pub fn operand_type(self) -> Type {
        OPERATIONS[self as usize].3
    }

    /// The type of the result.
    pub fn result_type(self) -> Type {
        OPERATIONS[self as usize].4
    }
}

impl Expression {
    /// Every occurrence of a variable, from left to right.
    pub fn variables(&self) -> Vec<&Name> {
        match self {
            Self::Variable(name) | Self::Ends(name) => vec![name],
            Self::Constant(_) => Vec::new(),
            Self::Apply(_, operands) => operands.iter().flat_map(Self::variables).collect(),
        }
    }

    fn map_variables(&self, new: &mut impl FnMut(&Name) -> Self) -> Self {
        match self {
            Self::Variable(name) => new(name),
            // No other expression is a hyperlink.
            Self::Ends(name) => match new(name) {
                Self::Variable(name) => Self::Ends(name),
                _ => self.clone(),
            },
            Self::Constant(_) => self.clone(),
            Self::Apply(operation, operands) => {
                let operands = operands.iter().map(|operand| operand.map_variables(new));
                Self::Apply(*operation, operands.collect())
            }
        }
    }

    /// The number of its operations, variables and constants.
    pub fn size(&self) -> usize {
        match self {
            Self::Variable(_) | Self::Constant(_) | Self::Ends(_) => 1,
            Self::Apply(_, operands) => 1 + operands.iter().map(Self::size).sum::<usize>(),
        }
    }
}

impl Condition {
    /// The expressions that it evaluates.
    pub fn expressions(&self) -> Vec<&Expression> {
        match self {
            Self::Is(_, value) | Self::Bind(_, value) => vec![value],
            Self::Compare(_, left, right) => vec![left, right],
            Self::New(_) => Vec::new(),
            Self::Uniq(values) => values.iter().collect(),
        }
    }

    /// The variable that it binds.
    pub fn output(&self) -> Option<&Name> {
        match self {
            Self::Bind(name, _) | Self::New(name) => Some(name),
            Self::Is(..) | Self::Compare(..) | Self::Uniq(_) => None,
        }
    }

    /// Its output and its inputs.
    pub fn variables(&self) -> impl Iterator<Item = &Name> {
        self.output().into_iter().chain(self.inputs())
    }

    /// With `new` applied to every variable, from left to right.
    pub fn renamed(&self, new: &mut impl FnMut(&Name) -> Name) -> Self {
        let output = self.output().map(&mut *new);
        match (
            self.map_variables(&mut |name| Expression::Variable(new(name))),
            output,
        ) {
            (Self::Bind(_, value), Some(name)) => Self::Bind(name, value),
            (Self::New(_), Some(name)) => Self::New(name),
            (other, _) => other,
        }
    }

    /// The same with `new` in the place of each variable that it reads, from left to right.
    pub fn map_variables(&self, new: &mut impl FnMut(&Name) -> Expression) -> Self {
        match self {
            Self::Is(kind, value) => Self::Is(*kind, value.map_variables(new)),
            Self::Compare(relation, left, right) => {
                Self::Compare(*relation, left.map_variables(new), right.map_variables(new))
            }
            Self::Bind(name, value) => Self::Bind(name.clone(), value.map_variables(new)),
            Self::New(_) => self.clone(),
            Self::Uniq(values) => Self::Uniq(
                values
                    .iter()
                    .map(|value| value.map_variables(new))
                    .collect(),
            ),
        }
    }

    /// Every occurrence of a variable that it reads, which leaves out one that it binds.
    pub fn inputs(&self) -> Vec<&Name> {
        let expressions = self.expressions().into_iter();
        expressions.flat_map(Expression::variables).collect()
    }
}
