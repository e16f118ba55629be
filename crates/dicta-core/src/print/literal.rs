//! Literals as Haskell source.

use std::fmt::{self, Write};

use crate::Literal;

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Literal::Int(value) => write!(f, "{value}"),
            Literal::Word(value) => write!(f, "{value}"),
            Literal::Integer(value) => write!(f, "{value}"),
            Literal::Double(bits) => write_float(f, f64::from_bits(*bits)),
            Literal::Float(bits) => write_float(f, f32::from_bits(*bits)),
            Literal::Char(code) => write_quoted(f, '\'', &[*code]),
            Literal::String(text) => write_quoted(f, '"', text),
        }
    }
}

fn write_float(f: &mut fmt::Formatter<'_>, value: impl fmt::Debug) -> fmt::Result {
    f.write_str(&format!("{value:?}").replace("inf", "Infinity"))
}

/// Anything but printable ASCII is escaped, so no program's text can steer a terminal.
fn write_quoted(f: &mut fmt::Formatter<'_>, quote: char, codes: &[u32]) -> fmt::Result {
    f.write_char(quote)?;
    let mut after_number = false;
    for &code in codes {
        let follows_number = std::mem::take(&mut after_number);
        match char::from_u32(code) {
            Some('\n') => f.write_str("\\n")?,
            Some('\t') => f.write_str("\\t")?,
            Some(special) if special == quote || special == '\\' => write!(f, "\\{special}")?,
            Some(digit @ '0'..='9') if follows_number => write!(f, "\\&{digit}")?,
            Some(plain @ ' '..='~') => f.write_char(plain)?,
            _ => {
                write!(f, "\\{code}")?;
                after_number = true;
            }
        }
    }
    f.write_char(quote)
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
