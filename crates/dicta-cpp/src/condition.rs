//! The arithmetic of `#if`, on a line whose macros have been expanded.

use crate::fault::ConditionFault;
use crate::macros::Macros;
use crate::scan::{is_space, split_name};

const MAX_DEPTH: u32 = 200;

/// With their precedences. A longer one comes before its prefix.
#[rustfmt::skip]
const OPERATORS: [(&str, u8); 18] = [
    ("||", 1), ("&&", 2), ("|", 3), ("^", 4), ("&", 5), ("==", 6), ("!=", 6), ("<<", 8), (">>", 8),
    ("<=", 7), (">=", 7), ("<", 7), (">", 7), ("+", 9), ("-", 9), ("*", 10), ("/", 10), ("%", 10),
];

/// C's widest integers. An unsigned operand makes the other one unsigned too.
#[derive(Clone, Copy)]
struct Value {
    bits: i64,
    is_unsigned: bool,
}

impl Value {
    fn signed(bits: i64) -> Self {
        Self {
            bits,
            is_unsigned: false,
        }
    }

    fn truth(holds: bool) -> Self {
        Self::signed(holds.into())
    }

    fn holds(self) -> bool {
        self.bits != 0
    }

    fn widened(self, is_unsigned: bool) -> i128 {
        if is_unsigned {
            self.bits.cast_unsigned().into()
        } else {
            self.bits.into()
        }
    }
}

/// Whether a part's value counts. `0 && 1/0` is no fault.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Needed,
    Discarded,
}

impl Use {
    fn only_if(self, condition: bool) -> Self {
        if condition { self } else { Use::Discarded }
    }
}

type Outcome = Result<Value, ConditionFault>;

pub(crate) fn holds(text: &str, macros: &Macros) -> Result<bool, ConditionFault> {
    let mut parser = Parser {
        rest: text,
        macros,
        depth: 0,
    };
    let value = parser.conditional(Use::Needed)?;
    if !parser.peek().is_empty() {
        return Err(parser.unexpected());
    }
    Ok(value.holds())
}

struct Parser<'a> {
    rest: &'a str,
    macros: &'a Macros,
    depth: u32,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_start_matches(is_space);
        self.rest
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let after = self.peek().strip_prefix(symbol);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn expect(&mut self, symbol: &str) -> Result<(), ConditionFault> {
        if self.eat(symbol) {
            Ok(())
        } else {
            Err(self.unexpected())
        }
    }

    fn unexpected(&mut self) -> ConditionFault {
        match self.peek().split(is_space).next() {
            None | Some("") => ConditionFault::Unfinished,
            Some(word) => ConditionFault::Unexpected(word.chars().take(20).collect()),
        }
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        if self.depth == MAX_DEPTH {
            return Err(ConditionFault::TooDeep);
        }
        self.depth += 1;
        let outcome = dicta_base::with_stack_room(|| read(self));
        self.depth -= 1;
        outcome
    }

    fn conditional(&mut self, usage: Use) -> Outcome {
        let test = self.binary(1, usage)?;
        if !self.eat("?") {
            return Ok(test);
        }
        let yes = self.nested(|this| this.conditional(usage.only_if(test.holds())))?;
        self.expect(":")?;
        let no = self.nested(|this| this.conditional(usage.only_if(!test.holds())))?;
        Ok(Value {
            bits: if test.holds() { yes.bits } else { no.bits },
            is_unsigned: yes.is_unsigned || no.is_unsigned,
        })
    }

    fn binary(&mut self, lowest: u8, usage: Use) -> Outcome {
        let mut left = self.unary(usage)?;
        loop {
            let rest = self.peek();
            let next = OPERATORS.into_iter().find(|(it, _)| rest.starts_with(it));
            let Some((operator, precedence)) = next.filter(|&(_, it)| it >= lowest) else {
                return Ok(left);
            };
            self.rest = &rest[operator.len()..];
            let right_usage = match operator {
                "&&" => usage.only_if(left.holds()),
                "||" => usage.only_if(!left.holds()),
                _ => usage,
            };
            let right = self.binary(precedence + 1, right_usage)?;
            left = match apply(operator, left, right) {
                Some(value) => value,
                None if usage == Use::Discarded => left,
                None => return Err(ConditionFault::DivisionByZero),
            };
        }
    }

    fn unary(&mut self, usage: Use) -> Outcome {
        if self.eat("(") {
            let value = self.nested(|this| this.conditional(usage))?;
            self.expect(")")?;
            return Ok(value);
        }
        let Some(operator) = ["!", "~", "-", "+"].into_iter().find(|it| self.eat(it)) else {
            return self.atom();
        };
        let mut value = self.nested(|this| this.unary(usage))?;
        match operator {
            "!" => value = Value::truth(!value.holds()),
            "~" => value.bits = !value.bits,
            "-" => value.bits = value.bits.wrapping_neg(),
            _ => {}
        }
        Ok(value)
    }

    fn atom(&mut self) -> Outcome {
        if let [b'\'', character, b'\'', ..] = *self.peek().as_bytes() {
            self.rest = &self.rest[3..];
            return Ok(Value::signed(character.into()));
        }
        let Some(name) = self.name() else {
            return self.number();
        };
        if name == "defined" {
            return self.defined();
        }
        if self.peek().starts_with('(') {
            return Err(ConditionFault::UnknownFunction(name.to_owned()));
        }
        Ok(Value::signed(0))
    }

    fn name(&mut self) -> Option<&'a str> {
        let (name, rest) = split_name(self.peek());
        self.rest = rest;
        (!name.is_empty()).then_some(name)
    }

    fn defined(&mut self) -> Outcome {
        let is_enclosed = self.eat("(");
        let name = self.name().ok_or_else(|| self.unexpected())?;
        if is_enclosed {
            self.expect(")")?;
        }
        Ok(Value::truth(self.macros.get(name).is_some()))
    }

    fn number(&mut self) -> Outcome {
        let rest = self
            .peek()
            .trim_start_matches(|c: char| c.is_ascii_alphanumeric());
        let written = self.rest[..self.rest.len() - rest.len()].to_ascii_lowercase();
        let number = written.trim_end_matches(['u', 'l']);
        let (digits, radix) = match number.as_bytes() {
            [b'0', b'x', ..] => (&number[2..], 16),
            [b'0', b'b', ..] => (&number[2..], 2),
            [b'0', ..] => (number, 8),
            _ => (number, 10),
        };
        let bits = u64::from_str_radix(digits, radix)
            .map_err(|_| self.unexpected())?
            .cast_signed();
        self.rest = rest;
        Ok(Value {
            bits,
            is_unsigned: written.contains('u') || bits < 0,
        })
    }
}

/// Gives `None` for a division by zero.
fn apply(operator: &str, left: Value, right: Value) -> Option<Value> {
    let is_shift = matches!(operator, "<<" | ">>");
    let is_unsigned = left.is_unsigned || (right.is_unsigned && !is_shift);
    let a = left.widened(is_unsigned);
    let b = right.widened(is_unsigned);
    let exact = match operator {
        "||" => return Some(Value::truth(left.holds() || right.holds())),
        "&&" => return Some(Value::truth(left.holds() && right.holds())),
        "==" => return Some(Value::truth(a == b)),
        "!=" => return Some(Value::truth(a != b)),
        "<=" => return Some(Value::truth(a <= b)),
        ">=" => return Some(Value::truth(a >= b)),
        "<" => return Some(Value::truth(a < b)),
        ">" => return Some(Value::truth(a > b)),
        "|" => a | b,
        "^" => a ^ b,
        "&" => a & b,
        "<<" => a << b.clamp(0, 64),
        ">>" => a >> b.clamp(0, 64),
        "+" => a + b,
        "-" => a - b,
        "*" => a.wrapping_mul(b),
        "/" => a.checked_div(b)?,
        _ => a.checked_rem(b)?,
    };
    Some(Value {
        bits: exact as i64,
        is_unsigned,
    })
}
