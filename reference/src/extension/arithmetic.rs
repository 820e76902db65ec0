//! Operations on numbers, and their order.

use qlmntal_spec::tree::{
    Number::{self, Float, Int},
    Operation::{self, *},
    Order,
};

/// `None` where the operation has no result.
pub(super) fn apply(operation: Operation, operands: &[Number]) -> Option<Number> {
    let result = match (operation, operands) {
        (Add, &[Int(x), Int(y)]) => Int(x.wrapping_add(y)),
        (Subtract, &[Int(x), Int(y)]) => Int(x.wrapping_sub(y)),
        (Multiply, &[Int(x), Int(y)]) => Int(x.wrapping_mul(y)),
        (Divide, &[Int(x), Int(y)]) if y != 0 => Int(x.wrapping_div(y)),
        (Modulo, &[Int(x), Int(y)]) if y != 0 => Int(x.wrapping_rem(y)),
        (Negate, &[Int(x)]) => Int(x.wrapping_neg()),
        (Abs, &[Int(x)]) => Int(x.wrapping_abs()),
        (And, &[Int(x), Int(y)]) => Int(x & y),
        (Or, &[Int(x), Int(y)]) => Int(x | y),
        (Xor, &[Int(x), Int(y)]) => Int(x ^ y),
        (Not, &[Int(x)]) => Int(!x),
        (Shift, &[Int(_), Int(64..)]) => Int(0),
        (Shift, &[Int(x), Int(n @ 0..)]) => Int(x << n),
        (Shift, &[Int(x), Int(n)]) => Int(x >> n.unsigned_abs().min(63)),
        (FloatAdd, &[Float(x), Float(y)]) => Float(x + y),
        (FloatSubtract, &[Float(x), Float(y)]) => Float(x - y),
        (FloatMultiply, &[Float(x), Float(y)]) => Float(x * y),
        (FloatDivide, &[Float(x), Float(y)]) if y != 0.0 => Float(x / y),
        (FloatNegate, &[Float(x)]) => Float(-x),
        (ToInt, &[Float(x)]) => Int((x as i128).try_into().ok()?),
        (ToFloat, &[Int(x)]) => Float(x as f64),
        _ => return None,
    };
    (!matches!(result, Float(x) if x.is_nan())).then_some(result)
}

/// Whether two numbers of one type stand in this order.
pub(super) fn compare(order: Order, left: Number, right: Number) -> bool {
    let ordering = match (left, right) {
        (Int(x), Int(y)) => x.partial_cmp(&y),
        (Float(x), Float(y)) => x.partial_cmp(&y),
        _ => None,
    };
    ordering.is_some_and(|ordering| match order {
        Order::Less => ordering.is_lt(),
        Order::Greater => ordering.is_gt(),
        Order::AtMost => ordering.is_le(),
        Order::AtLeast => ordering.is_ge(),
        Order::Equal => ordering.is_eq(),
        Order::Unequal => ordering.is_ne(),
    })
}
