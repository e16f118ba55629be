//! Ranges of versions, such as `>= 4.14 && < 5`.

use std::fmt;

use dicta_ghc::Version;

use crate::error::Parsed;
use crate::scanner::Scanner;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Range {
    Bound(Operator, Version),
    /// With no members, it holds every version.
    All(Vec<Range>),
    Any(Vec<Range>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Equal,
    /// `== 1.2.*`
    Prefix,
    /// `^>= 1.2.3` means `>= 1.2.3 && < 1.3`.
    SameMajor,
    AtLeast,
    AtMost,
    Above,
    Below,
}

/// The longer spellings come first, so that `>=` is not read as `>`.
const OPERATORS: [(&str, Operator); 6] = [
    ("==", Operator::Equal),
    ("^>=", Operator::SameMajor),
    (">=", Operator::AtLeast),
    ("<=", Operator::AtMost),
    (">", Operator::Above),
    ("<", Operator::Below),
];

impl Range {
    /// Reads a range if one stands here. None means any version.
    pub(crate) fn parse_optional(scanner: &mut Scanner<'_>) -> Parsed<Self> {
        if scanner.is_at(&['=', '^', '<', '>', '(', '-']) {
            Self::parse(scanner)
        } else {
            Ok(Self::All(Vec::new()))
        }
    }

    fn parse(scanner: &mut Scanner<'_>) -> Parsed<Self> {
        let alternatives = scanner.alternatives(Self::parse_atom)?;
        Ok(Self::Any(alternatives.into_iter().map(Self::All).collect()))
    }

    fn parse_atom(scanner: &mut Scanner<'_>) -> Parsed<Self> {
        if scanner.eat("(") {
            return scanner.parenthesised(Self::parse);
        }
        if scanner.eat("-any") {
            return Ok(Self::All(Vec::new()));
        }
        if scanner.eat("-none") {
            return Ok(Self::Any(Vec::new()));
        }
        let Some((_, operator)) = OPERATORS
            .into_iter()
            .find(|(symbol, _)| scanner.eat(symbol))
        else {
            return Err(scanner.expected("a bound such as `>= 1.2`"));
        };
        // `^>= { 1.2, 1.3 }`
        if scanner.eat("{") {
            let bound = |scanner: &mut Scanner<'_>| Ok(Self::Bound(operator, scanner.version()?));
            return Ok(Self::Any(scanner.list_until("}", bound)?));
        }
        let version = scanner.version()?;
        if operator == Operator::Equal && scanner.eat("*") {
            return Ok(Self::Bound(Operator::Prefix, version));
        }
        Ok(Self::Bound(operator, version))
    }

    pub(crate) fn contains(&self, version: &Version) -> bool {
        match self {
            Self::All(ranges) => ranges.iter().all(|range| range.contains(version)),
            Self::Any(ranges) => ranges.iter().any(|range| range.contains(version)),
            Self::Bound(operator, bound) => match operator {
                Operator::Equal => version == bound,
                Operator::Prefix => version.0.starts_with(&bound.0),
                Operator::SameMajor => {
                    version >= bound && (0..2).all(|at| version.part(at) == bound.part(at))
                }
                Operator::AtLeast => version >= bound,
                Operator::AtMost => version <= bound,
                Operator::Above => version > bound,
                Operator::Below => version < bound,
            },
        }
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (ranges, joint) = match self {
            Self::Bound(Operator::Prefix, version) => return write!(f, "== {version}.*"),
            Self::Bound(operator, version) => {
                let spelled = OPERATORS.iter().find(|(_, listed)| listed == operator);
                return write!(f, "{} {version}", spelled.map_or("", |(symbol, _)| symbol));
            }
            Self::All(ranges) => (ranges, " && "),
            Self::Any(ranges) => (ranges, " || "),
        };
        let mut parts = Vec::new();
        for range in ranges {
            let binds_less =
                matches!(range, Self::Any(inner) if inner.len() > 1) && ranges.len() > 1;
            parts.push(if binds_less {
                format!("({range})")
            } else {
                range.to_string()
            });
        }
        parts.retain(|part| !part.is_empty());
        f.write_str(&parts.join(joint))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn accepted(range: &str) -> Vec<&'static str> {
        let range = Range::parse_optional(&mut Scanner::new(range, 1)).unwrap();
        let versions = ["1", "1.2", "1.2.0", "1.2.7", "1.3", "2.0"].into_iter();
        versions
            .filter(|text| range.contains(&Version::parse(text).unwrap()))
            .collect()
    }

    #[test]
    fn each_operator_has_cabals_meaning() {
        assert_eq!(accepted("==1.2"), ["1.2"]);
        assert_eq!(accepted("== 1.2.*"), ["1.2", "1.2.0", "1.2.7"]);
        assert_eq!(accepted("^>= 1.2.1"), ["1.2.7"]);
        assert_eq!(accepted("^>= { 1.3, 2.0 }"), ["1.3", "2.0"]);
        assert_eq!(
            accepted("> 1.2 && <= 1.2.7 || >= 2"),
            ["1.2.0", "1.2.7", "2.0"]
        );
        assert_eq!(accepted("(< 1.2 || > 1.3) && < 2"), ["1"]);
        assert_eq!(accepted("-any").len(), 6);
    }
}
