//! How tightly an operator binds.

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
        if name == known().cons {
            Some(Self {
                associativity: Associativity::Right,
                precedence: 5,
            })
        } else {
            [known().equality, known().heterogeneous_equality]
                .contains(&name)
                .then_some(Self {
                    associativity: Associativity::None,
                    precedence: 4,
                })
        }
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
