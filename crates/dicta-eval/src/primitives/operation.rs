//! The arithmetic that the machine does without calling a primitive.

use crate::heap::Value;

/// The operations that mean the same for `Int` and `Integer` while all the numbers are small.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IntOp {
    Add,
    Subtract,
    Multiply,
    Quot,
    Rem,
    Div,
    Mod,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Equal,
    Less,
    AtMost,
    Compare,
}

impl IntOp {
    /// Takes small numbers. `None` where the result is not small, or depends on the type.
    #[inline(always)]
    pub(crate) fn apply(self, a: i64, b: i64) -> Option<Value> {
        Value::try_small(match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a.checked_mul(b)?,
            Self::Quot => a.checked_div(b)?,
            Self::Rem => a.checked_rem(b)?,
            Self::Div if b > 0 => a.div_euclid(b),
            Self::Mod if b > 0 => a.rem_euclid(b),
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::ShiftLeft if (0..63).contains(&b) => a.checked_mul(1 << b)?,
            Self::ShiftRight if (0..64).contains(&b) => a >> b,
            Self::Div | Self::Mod | Self::ShiftLeft | Self::ShiftRight => return None,
            Self::Equal => return Some(Value::bool(a == b)),
            Self::Less => return Some(Value::bool(a < b)),
            Self::AtMost => return Some(Value::bool(a <= b)),
            Self::Compare => return Some(Value::ordering(a.cmp(&b))),
        })
    }
}

/// The operations on `Double`. A unary one is given its operand twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RealOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Abs,
    Sqrt,
    Equal,
    Less,
    AtMost,
}

pub(crate) enum RealResult {
    Number(f64),
    Truth(bool),
}

impl RealOp {
    #[inline(always)]
    pub(crate) fn apply(self, a: f64, b: f64) -> RealResult {
        match self {
            Self::Add => RealResult::Number(a + b),
            Self::Subtract => RealResult::Number(a - b),
            Self::Multiply => RealResult::Number(a * b),
            Self::Divide => RealResult::Number(a / b),
            Self::Negate => RealResult::Number(-a),
            Self::Abs => RealResult::Number(a.abs()),
            Self::Sqrt => RealResult::Number(a.sqrt()),
            Self::Equal => RealResult::Truth(a == b),
            Self::Less => RealResult::Truth(a < b),
            Self::AtMost => RealResult::Truth(a <= b),
        }
    }
}
