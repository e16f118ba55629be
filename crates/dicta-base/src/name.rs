//! The names of top-level entities.

use std::cmp::Ordering;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Interner, ModuleName, Symbol, interned_identity, known, stable_hash};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Namespace {
    /// Variables, methods, field selectors and dictionary functions.
    Value,
    /// Data constructors.
    Constructor,
    /// Types, synonyms, families and classes.
    Type,
}

/// A top-level entity, named by the module that defines it.
#[derive(Clone, Copy)]
pub struct Name(&'static NameData);

struct NameData {
    hash: u64,
    parts: Parts,
}

/// In the order by which names are sorted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Parts {
    text: Symbol,
    namespace: Namespace,
    module: ModuleName,
    field_owner: Option<Symbol>,
}

interned_identity!(Name);

impl Name {
    pub fn new(module: ModuleName, namespace: Namespace, text: Symbol) -> Self {
        Self::intern(Parts {
            text,
            namespace,
            module,
            field_owner: None,
        })
    }

    /// A record field whose label another field or a variable of its module may share. `owner` is
    /// the first constructor that has it:
    ///
    /// ```haskell
    /// data Cat = Cat { name :: String }
    /// data Dog = Dog { name :: String }
    /// ```
    pub fn field(module: ModuleName, label: Symbol, owner: Symbol) -> Self {
        Self::intern(Parts {
            text: label,
            namespace: Namespace::Value,
            module,
            field_owner: Some(owner),
        })
    }

    fn intern(parts: Parts) -> Self {
        static NAMES: Interner<NameData> = Interner::new();
        let hash = stable_hash(&parts);
        Self(NAMES.intern(
            hash,
            |data| data.parts == parts,
            || NameData { hash, parts },
        ))
    }

    /// The tuple type, or its constructor, with this many components. Zero gives unit.
    pub fn tuple(namespace: Namespace, arity: usize) -> Self {
        let text = format!("({})", ",".repeat(arity.saturating_sub(1)));
        Self::new(known().builtin, namespace, Symbol::new(&text))
    }

    /// The class that stands for this many constraints together, as in `type Both a = (Eq a, Show
    /// a)`.
    pub fn constraint_tuple(arity: usize) -> Self {
        let text = format!("(%{}%)", ",".repeat(arity.saturating_sub(1)));
        Self::new(known().builtin, Namespace::Type, Symbol::new(&text))
    }

    /// The inverse of [`Name::tuple`].
    pub fn tuple_arity(self) -> Option<usize> {
        arity_between(self.as_str(), "(", ")")
    }

    /// The inverse of [`Name::constraint_tuple`].
    pub fn constraint_tuple_arity(self) -> Option<usize> {
        arity_between(self.as_str(), "(%", "%)")
    }

    /// The binding that holds the default definition of this method.
    pub fn default_method(self) -> Self {
        Self::new(
            self.module(),
            Namespace::Value,
            Symbol::new(&format!("$dm{self}")),
        )
    }

    /// The binding that holds this instance's definition of a method, such as `$fShowTree_show`.
    pub fn instance_method(self, method: Name) -> Self {
        let text = Symbol::new(&format!("{self}_{method}"));
        Self::new(self.module(), Namespace::Value, text)
    }

    #[inline]
    pub fn module(self) -> ModuleName {
        self.0.parts.module
    }

    #[inline]
    pub fn namespace(self) -> Namespace {
        self.0.parts.namespace
    }

    #[inline]
    pub fn text(self) -> Symbol {
        self.0.parts.text
    }

    /// What was given to [`Name::field`], if that made this name.
    pub fn field_owner(self) -> Option<Symbol> {
        self.0.parts.field_owner
    }

    pub fn as_str(self) -> &'static str {
        self.text().as_str()
    }
}

fn arity_between(text: &str, open: &str, close: &str) -> Option<usize> {
    let commas = text.strip_prefix(open)?.strip_suffix(close)?;
    if commas.bytes().any(|byte| byte != b',') {
        return None;
    }
    Some(if commas.is_empty() {
        0
    } else {
        commas.len() + 1
    })
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.parts.cmp(&other.0.parts)
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Prints the name without its module.
impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text().fmt(f)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{self}", self.module())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tuple_names_tell_their_arity() {
        for arity in [0, 2, 7] {
            assert_eq!(
                Name::tuple(Namespace::Type, arity).tuple_arity(),
                Some(arity)
            );
            assert_eq!(
                Name::constraint_tuple(arity).constraint_tuple_arity(),
                Some(arity)
            );
            assert_eq!(Name::constraint_tuple(arity).tuple_arity(), None);
        }
    }
}
