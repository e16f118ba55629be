//! Character and string literals as Haskell source.

use std::fmt::{self, Write};

/// Code points between two of a quotation mark. Anything but printable ASCII is escaped, so no
/// program's text can steer a terminal.
pub fn quoted(
    quote: char,
    codes: impl IntoIterator<Item = impl Into<u32>> + Clone,
) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        f.write_char(quote)?;
        let mut after_number = false;
        for code in codes.clone().into_iter().map(Into::into) {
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
    })
}
