//! What a page is about.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    Code(u32),
    /// A capital, a digit, and perhaps a small letter: `L3`, `T1a`.
    Rule(String),
}

impl Subject {
    /// Takes `39999`, `GHC-39999` or `L3` in any case, with or without the brackets that a message
    /// puts around a code.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim_matches(['[', ']']).to_ascii_lowercase();
        match *text.as_bytes() {
            [letter @ b'a'..=b'z', b'0'..=b'9']
            | [letter @ b'a'..=b'z', b'0'..=b'9', b'a'..=b'z'] => {
                let capital = char::from(letter.to_ascii_uppercase());
                Some(Self::Rule(format!("{capital}{}", &text[1..])))
            }
            _ => text
                .strip_prefix("ghc-")
                .unwrap_or(&text)
                .parse()
                .ok()
                .map(Self::Code),
        }
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code(code) => write!(f, "GHC-{code:05}"),
            Self::Rule(name) => f.write_str(name),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_subject_has_several_spellings() {
        for text in ["158", "00158", "GHC-00158", "ghc-158", "[GHC-00158]"] {
            assert_eq!(Subject::parse(text), Some(Subject::Code(158)), "{text}");
        }
        assert_eq!(Subject::parse("t1A"), Some(Subject::Rule("T1a".into())));
        for text in ["", "check", "GHC-", "L", "é1", "99999999999"] {
            assert_eq!(Subject::parse(text), None, "{text}");
        }
    }
}
