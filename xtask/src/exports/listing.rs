//! What a library offers, in a form that does not depend on which compiler printed it.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display, Formatter};

#[derive(Default)]
pub(super) struct Listing {
    /// A value has a signature, and a type or class has none.
    pub(super) modules: BTreeMap<String, BTreeMap<Export, Option<Signature>>>,
    /// As in `infixl 6`. A value with the default fixity has no entry.
    pub(super) fixities: BTreeMap<Qualified, String>,
    /// The superclasses of every exported class, under one module that exports it.
    pub(super) classes: BTreeMap<Qualified, Clause>,
    /// Types of one name, such as the lazy and the strict `StateT`, give equal entries.
    pub(super) instances: Vec<Clause>,
}

impl Listing {
    pub(super) fn exports(&self, module: &str, export: &Export) -> bool {
        let exports = self.modules.get(module);
        exports.is_some_and(|exports| exports.contains_key(export))
    }

    pub(super) fn summary(&self) -> String {
        let exports: usize = self.modules.values().map(BTreeMap::len).sum();
        format!(
            "{} modules, {exports} exports and {} instances",
            self.modules.len(),
            self.instances.len()
        )
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Qualified {
    pub(super) module: String,
    pub(super) name: String,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Export {
    Type(String),
    Value(String),
}

impl Export {
    pub(super) fn name(&self) -> &str {
        let (Self::Type(name) | Self::Value(name)) = self;
        name
    }

    /// Such as `Int#` and `+#`, which only an installed GHC supplies.
    pub(super) fn is_primitive(&self) -> bool {
        self.name().ends_with('#')
    }
}

impl Display for Export {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Type(name) => write!(f, "type `{name}`"),
            Self::Value(name) => write!(f, "`{name}`"),
        }
    }
}

pub(super) struct Signature {
    /// The variables that a type application can supply, in order.
    pub(super) specified: Vec<String>,
    /// The type under its outermost `forall`.
    pub(super) body: String,
}

impl Signature {
    pub(super) fn agrees_with(&self, other: &Signature) -> bool {
        self.normal_form() == other.normal_form()
    }

    /// Whether it mentions an unboxed type or a pointer, of which the library has no values.
    pub(super) fn is_low_level(&self) -> bool {
        self.body.contains('#') || tokens(&self.body).any(|token| POINTERS.contains(&token))
    }

    /// The order of the specified variables, and the tokens.
    fn normal_form(&self) -> (Vec<usize>, Vec<String>) {
        let mut variables = Variables::default();
        let normal = variables.normalise(&self.body);
        let positions = self.specified.iter().map(|name| variables.position(name));
        (positions.flatten().collect(), normal)
    }
}

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "forall {}. {}", self.specified.join(" "), self.body)
    }
}

const POINTERS: [&str; 6] = [
    "Ptr",
    "FunPtr",
    "ForeignPtr",
    "StablePtr",
    "CString",
    "CStringLen",
];

/// Other ways to write a type, each with the usual one.
const SPELLINGS: [(&str, &str); 9] = [
    ("OsPath", "OsString"),
    ("PosixPath", "PosixString"),
    ("WindowsPath", "WindowsString"),
    ("StrictText", "Text"),
    ("LazyText", "Text"),
    ("[Char]", "String"),
    ("FilePath", "String"),
    ("StrictByteString", "ByteString"),
    ("LazyByteString", "ByteString"),
];

/// The type variables met so far, which are numbered by their first appearance.
#[derive(Default)]
struct Variables(Vec<String>);

impl Variables {
    fn position(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|variable| variable == name)
    }

    fn normalise(&mut self, ty: &str) -> Vec<String> {
        let mut ty = ty.to_owned();
        for (spelling, usual) in SPELLINGS {
            ty = ty.replace(spelling, usual);
        }
        // The two printers bracket type operators differently.
        let ignores_brackets = ty.contains('~');
        let mut normal = Vec::new();
        for token in tokens(&ty) {
            if ignores_brackets && matches!(token, "(" | ")") {
                continue;
            }
            if !is_variable(token) {
                normal.push(token.to_owned());
                continue;
            }
            let number = self.position(token).unwrap_or(self.0.len());
            if number == self.0.len() {
                self.0.push(token.to_owned());
            }
            normal.push(format!("t{number}"));
        }
        normal
    }
}

/// The `context => head` of a class or an instance.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Clause {
    pub(super) context: BTreeSet<String>,
    pub(super) head: Head,
}

impl Clause {
    pub(super) fn new(context: &[impl AsRef<str>], head: &str) -> Self {
        let mut variables = Variables::default();
        variables.normalise(head);
        let mut constraints = BTreeSet::new();
        for constraint in context {
            let mut normal = variables.normalise(constraint.as_ref());
            normal.retain(|token| !matches!(token.as_str(), "(" | ")"));
            constraints.insert(normal.join(" "));
        }
        Self {
            context: constraints,
            head: Head::new(head),
        }
    }
}

/// A head without its variables and parentheses, so `Functor ((,) a)` is `Functor ,`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Head(Vec<String>);

impl Head {
    fn new(head: &str) -> Self {
        let kept = tokens(head).filter(|token| !is_variable(token) && !matches!(*token, "(" | ")"));
        Self(kept.map(str::to_owned).collect())
    }

    /// The class and the types, less those that have syntax of their own.
    pub(super) fn type_names(&self) -> impl Iterator<Item = &str> {
        let tokens = self.0.iter().map(String::as_str);
        tokens.filter(|token| !matches!(*token, "[" | "]" | "," | "->"))
    }
}

impl Display for Head {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join(" "))
    }
}

fn is_variable(token: &str) -> bool {
    token.starts_with(char::is_lowercase) && token != "forall"
}

/// Splits a printed type into names, operators and single brackets or commas.
pub(super) fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    let is_name = |c: char| c.is_alphanumeric() || "_'".contains(c);
    let is_bracket = |c: char| "()[]{},".contains(c);
    std::iter::from_fn(move || {
        text = text.trim_start();
        let first = text.chars().next()?;
        let ends = |c: char| c.is_whitespace() || is_bracket(c) || is_name(c) != is_name(first);
        let length = if is_bracket(first) {
            1
        } else {
            text.find(ends).unwrap_or(text.len())
        };
        let (token, rest) = text.split_at(length);
        text = rest;
        Some(token)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn signature(specified: &str, body: &str) -> Signature {
        Signature {
            specified: specified.split(' ').map(str::to_owned).collect(),
            body: body.to_owned(),
        }
    }

    #[test]
    fn signatures_agree_up_to_the_names_of_variables() {
        let apply = signature("a b", "(a -> b) -> a -> [Char]");
        assert!(apply.agrees_with(&signature("x y'", "(x->y') -> x -> String")));
        assert!(!apply.agrees_with(&signature("b a", "(a -> b) -> a -> String")));
        assert!(!apply.agrees_with(&signature("a b", "(a -> b) -> b -> String")));
        assert!(!apply.agrees_with(&signature("a b", "a -> b -> a -> String")));
    }

    #[test]
    fn heads_keep_only_their_constructors() {
        let head = Head::new("MArray (STUArray s) Int (ST s)");
        assert_eq!(head.to_string(), "MArray STUArray Int ST");
        assert!(Head::new("Eq (a, b)") != Head::new("Eq (a, b, c)"));
    }

    #[test]
    fn contexts_agree_up_to_order_and_names() {
        let clause = Clause::new(&["Eq a", "Ord b"], "C (a, b)");
        assert!(clause == Clause::new(&["Ord y", "Eq x"], "C (x, y)"));
        assert!(clause != Clause::new(&["Ord x", "Eq y"], "C (x, y)"));
    }
}
