//! How tightly an operator binds.

use std::fmt;

use dicta_base::{Name, known};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

impl Fixity {
    /// `None` for a built-in name that is not an operator.
    pub fn of_builtin(name: Name) -> Option<Self> {
        let known = known();
        let (associativity, precedence) = if name == known.cons {
            (Associativity::Right, 5)
        } else if name == known.equality || name == known.heterogeneous_equality {
            (Associativity::None, 4)
        } else {
            return None;
        };
        Some(Self {
            associativity,
            precedence,
        })
    }
}

/// As a declaration starts: `infixl 6`.
impl fmt::Display for Fixity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keyword = match self.associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        write!(f, "{keyword} {}", self.precedence)
    }
}

/// The fixity of an operator that declares none.
impl Default for Fixity {
    fn default() -> Self {
        Self {
            associativity: Associativity::Left,
            precedence: 9,
        }
    }
}
