//! What the operations and comparisons of a guard mean. `None` fails the test.

use std::cmp::Ordering;

use qlmntal_spec::tree::{Operation, Order, Relation, Type};

use crate::graph::{Piece, Value};

#[inline]
pub(crate) fn unary(operation: Operation, operand: Value) -> Option<Value> {
    match (operation, operand) {
        (Operation::Negate, Value::Int(int)) => Some(Value::Int(int.wrapping_neg())),
        (Operation::Abs, Value::Int(int)) => Some(Value::Int(int.wrapping_abs())),
        (Operation::Not, Value::Int(int)) => Some(Value::Int(!int)),
        (Operation::ToFloat, Value::Int(int)) => float(int as f64),
        (Operation::FloatNegate, Value::Float(bits)) => float(-f64::from_bits(bits)),
        // The cast saturates far outside 64 bits.
        (Operation::ToInt, Value::Float(bits)) => i64::try_from(f64::from_bits(bits) as i128)
            .ok()
            .map(Value::Int),
        _ => None,
    }
}

#[inline]
pub(crate) fn binary(operation: Operation, left: Value, right: Value) -> Option<Value> {
    match (left, right) {
        (Value::Int(left), Value::Int(right)) => on_ints(operation, left, right).map(Value::Int),
        (Value::Float(left), Value::Float(right)) => {
            on_floats(operation, f64::from_bits(left), f64::from_bits(right))
        }
        _ => None,
    }
}

#[inline]
fn on_ints(operation: Operation, left: i64, right: i64) -> Option<i64> {
    Some(match operation {
        Operation::Add => left.wrapping_add(right),
        Operation::Subtract => left.wrapping_sub(right),
        Operation::Multiply => left.wrapping_mul(right),
        Operation::Divide if right != 0 => left.wrapping_div(right),
        Operation::Modulo if right != 0 => left.wrapping_rem(right),
        Operation::And => left & right,
        Operation::Or => left | right,
        Operation::Xor => left ^ right,
        Operation::Shift => match right {
            64.. => 0,
            0.. => left << right,
            _ => left >> right.unsigned_abs().min(63),
        },
        _ => return None,
    })
}

fn on_floats(operation: Operation, left: f64, right: f64) -> Option<Value> {
    float(match operation {
        Operation::FloatAdd => left + right,
        Operation::FloatSubtract => left - right,
        Operation::FloatMultiply => left * right,
        Operation::FloatDivide if right != 0.0 => left / right,
        _ => return None,
    })
}

fn float(result: f64) -> Option<Value> {
    (!result.is_nan()).then(|| Value::Float(result.to_bits()))
}

/// `pieces` are those of all graphs that are values.
#[inline(always)]
#[deny(clippy::wildcard_enum_match_arm)]
pub(crate) fn relates(relation: Relation, left: Value, right: Value, pieces: &[Piece]) -> bool {
    let are_unary = || left.is(Type::Unary) && right.is(Type::Unary);
    let are_congruent = || match (left.pieces(pieces), right.pieces(pieces)) {
        (Some(left), Some(right)) => left == right,
        _ => left == right,
    };
    match (relation, left, right) {
        (Relation::Ints(order), Value::Int(left), Value::Int(right)) => {
            allows(order, left.cmp(&right))
        }
        (Relation::Floats(order), Value::Float(left), Value::Float(right)) => {
            let ordering = f64::from_bits(left).partial_cmp(&f64::from_bits(right));
            ordering.is_some_and(|ordering| allows(order, ordering))
        }
        (Relation::Ints(_) | Relation::Floats(_), ..) => false,
        (Relation::SameUnary, ..) => are_unary() && left == right,
        (Relation::OtherUnary, ..) => are_unary() && left != right,
        (Relation::SameGround, ..) => are_congruent(),
        (Relation::OtherGround, ..) => !are_congruent(),
        _ => qlmntal_spec::tree::unknown(),
    }
}

#[inline]
fn allows(order: Order, ordering: Ordering) -> bool {
    match order {
        Order::Less => ordering.is_lt(),
        Order::Greater => ordering.is_gt(),
        Order::AtMost => ordering.is_le(),
        Order::AtLeast => ordering.is_ge(),
        Order::Equal => ordering.is_eq(),
        Order::Unequal => ordering.is_ne(),
    }
}
