//! What a library offers, in a form that does not depend on which compiler printed it.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display, Formatter};

#[derive(Default)]
pub(super) struct Listing {
    /// A value has a signature, and a type or class has none.
    pub(super) modules: BTreeMap<String, BTreeMap<Export, Option<Signature>>>,
    /// Every exported class, after a module that exports it.
    pub(super) classes: BTreeSet<(String, String)>,
    pub(super) instances: BTreeSet<InstanceHead>,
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

    /// The specified variables and the tokens, with each variable numbered by its first appearance.
    fn normal_form(&self) -> (Vec<usize>, Vec<String>) {
        let body = self.body.replace("[Char]", "String");
        // The two printers bracket type operators differently.
        let is_significant = |token: &&str| !(body.contains('~') && matches!(*token, "(" | ")"));
        let mut variables: Vec<&str> = Vec::new();
        let mut normal = Vec::new();
        for token in tokens(&body).filter(is_significant) {
            if is_variable(token) && !variables.contains(&token) {
                variables.push(token);
            }
            let number = variables.iter().position(|&variable| variable == token);
            normal.push(number.map_or(token.to_owned(), |number| number.to_string()));
        }
        let order = self
            .specified
            .iter()
            .filter_map(|name| variables.iter().position(|variable| variable == name));
        (order.collect(), normal)
    }
}

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "forall {}. {}", self.specified.join(" "), self.body)
    }
}

/// The head of an instance without its variables and parentheses, so `Functor ((,) a)` is `Functor ,`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct InstanceHead(Vec<String>);

impl InstanceHead {
    pub(super) fn new(head: &str) -> Self {
        let kept = tokens(head).filter(|token| !is_variable(token) && !matches!(*token, "(" | ")"));
        Self(kept.map(str::to_owned).collect())
    }

    /// The class and the types, less those that have syntax of their own.
    pub(super) fn type_names(&self) -> impl Iterator<Item = &str> {
        self.0
            .iter()
            .map(String::as_str)
            .filter(|token| !matches!(*token, "[" | "]" | "," | "->"))
    }
}

impl Display for InstanceHead {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join(" "))
    }
}

fn is_variable(token: &str) -> bool {
    token.starts_with(char::is_lowercase)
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
    fn instance_heads_keep_only_their_constructors() {
        assert_eq!(
            InstanceHead::new("MArray (STUArray s) Int (ST s)").to_string(),
            "MArray STUArray Int ST"
        );
        assert!(InstanceHead::new("Eq (a, b)") != InstanceHead::new("Eq (a, b, c)"));
    }
}
