//! Literals as Haskell source.

use std::fmt;

use dicta_base::quoted;

use crate::Literal;

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Literal::Int(value) => write!(f, "{value}"),
            Literal::Word(value) => write!(f, "{value}"),
            Literal::Integer(value) => write!(f, "{value}"),
            Literal::Double(bits) => write_float(f, f64::from_bits(*bits)),
            Literal::Float(bits) => write_float(f, f32::from_bits(*bits)),
            Literal::Unboxed(_, value) => write!(f, "{value}#"),
            Literal::Char(code) => quoted('\'', [*code]).fmt(f),
            Literal::String(text) => quoted('"', text.iter().copied()).fmt(f),
        }
    }
}

fn write_float(f: &mut fmt::Formatter<'_>, value: impl fmt::Debug) -> fmt::Result {
    f.write_str(&format!("{value:?}").replace("inf", "Infinity"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_read_back_as_themselves() {
        let text = Literal::String("é1 \"it's\"\n\x1b".chars().map(u32::from).collect());
        assert_eq!(text.to_string(), r#""\233\&1 \"it's\"\n\27""#);
        assert_eq!(Literal::Char('\''.into()).to_string(), r"'\''");
    }
}
