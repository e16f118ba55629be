//! Interned strings.

use std::cmp::Ordering;
use std::fmt;

use crate::{Interner, Package, interned_identity, stable_hash};

/// An interned string. Equality is one comparison; order and hash follow the text.
#[derive(Clone, Copy)]
pub struct Symbol(&'static SymbolData);

struct SymbolData {
    hash: u64,
    text: Box<str>,
    /// Only the [`text`](crate::ModuleName::text) of a module has one.
    package: Option<Package>,
}

interned_identity!(Symbol);

impl Symbol {
    pub fn new(text: &str) -> Self {
        Self::intern(stable_hash(text), text, None)
    }

    pub(crate) fn of_package(text: &str, package: Package) -> Self {
        Self::intern(stable_hash(&(text, package)), text, Some(package))
    }

    #[inline]
    fn intern(hash: u64, text: &str, package: Option<Package>) -> Self {
        static SYMBOLS: Interner<SymbolData> = Interner::new();
        let is_same = |data: &SymbolData| *data.text == *text && data.package == package;
        let make = || SymbolData {
            hash,
            text: text.into(),
            package,
        };
        Self(SYMBOLS.intern(hash, is_same, make))
    }

    #[inline]
    pub(crate) fn package(self) -> Option<Package> {
        self.0.package
    }

    #[inline]
    pub fn as_str(self) -> &'static str {
        &self.0.text
    }

    /// Whether this is spelled with symbols, like `<>` or `:|`, and so needs parentheses in prefix
    /// position.
    pub fn is_operator(self) -> bool {
        let mut chars = self.as_str().chars();
        match chars.next() {
            // Generated names such as `$fEqInt` read as identifiers.
            Some('$') => !chars.next().is_some_and(char::is_alphanumeric),
            Some(first) => !first.is_alphanumeric() && !matches!(first, '_' | '(' | '['),
            None => false,
        }
    }

    /// The text as it is written in prefix position: `map`, `(++)`.
    pub fn prefix_form(self) -> String {
        if self.is_operator() {
            format!("({self})")
        } else {
            self.to_string()
        }
    }
}

/// The [`Symbol`] for a string literal, interned once per use site.
#[macro_export]
macro_rules! sym {
    ($text:literal) => {{
        static SYMBOL: std::sync::LazyLock<$crate::Symbol> =
            std::sync::LazyLock::new(|| $crate::Symbol::new($text));
        *SYMBOL
    }};
}

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        (self.as_str(), self.package()).cmp(&(other.as_str(), other.package()))
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_texts_share_a_symbol() {
        assert_eq!(Symbol::new("fold"), sym!("fold"));
        assert_ne!(Symbol::new("fold"), Symbol::new("foldr"));
    }

    #[test]
    fn only_operators_get_parentheses() {
        let forms =
            ["<>", "$", "$!", "map", "$fEqInt", "()"].map(|text| Symbol::new(text).prefix_form());
        assert_eq!(forms, ["(<>)", "($)", "($!)", "map", "$fEqInt", "()"]);
    }
}
