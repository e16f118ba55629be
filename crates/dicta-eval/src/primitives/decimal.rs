//! The fewest decimal digits that identify a floating-point number, as `show` writes them.
//!
//! Both functions give digits and a power, for the number `0.digits * 10 ^ power`.

use std::fmt::LowerExp;

use num_bigint::BigUint;
use num_integer::Integer;

/// For a number whose neighbours are at most 1 away.
pub(super) fn of_small(magnitude: impl LowerExp) -> (String, i64) {
    let text = format!("{magnitude:e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or(("0", "0"));
    let power = if mantissa == "0" {
        0
    } else {
        exponent.parse().unwrap_or(0) + 1
    };
    (mantissa.replace('.', ""), power)
}

/// For `significand * 2 ^ exponent`, with all the significand's bits in use. Here a short decimal
/// can lie just halfway to a neighbour. Rust would write it, as in `1e23`, but GHC keeps strictly
/// inside: `9.999999999999999e22`.
pub(super) fn of_large(significand: u64, exponent: u64) -> (String, i64) {
    // Everything is doubled, so that half a gap is a whole number.
    let value = BigUint::from(significand) << (exponent + 1);
    let above = BigUint::from(1_u8) << exponent;
    let below = if significand.is_power_of_two() {
        &above >> 1
    } else {
        above.clone()
    };
    let mut dropped = value.to_string().len() as u32;
    loop {
        let unit = BigUint::from(10_u8).pow(dropped) * 2_u8;
        let (kept, down) = value.div_rem(&unit);
        let up = unit - &down;
        let rounds_up = up < above && (down >= below || up <= down);
        if rounds_up || down < below {
            let digits = (kept + u8::from(rounds_up)).to_string();
            return (
                digits.trim_end_matches('0').to_owned(),
                digits.len() as i64 + i64::from(dropped),
            );
        }
        dropped -= 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decimal_halfway_to_a_neighbour_is_avoided() {
        assert_eq!(
            of_large(5_960_464_477_539_062, 24),
            ("9999999999999999".to_owned(), 23)
        );
        assert_eq!(of_large(4_768_371_582_031_250, 21), ("1".to_owned(), 23));
        assert_eq!(of_large(1 << 52, 1), ("9007199254740992".to_owned(), 16));
    }
}
