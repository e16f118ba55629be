//! What is known of a declaration beyond its [`Entity`](crate::Entity).

use dicta_base::Name;
use serde::{Deserialize, Serialize};

use crate::Role;

/// Few declarations have any, so these are asked for apart from the entity, with
/// [`Entities::annotations`](crate::Entities::annotations). Start from `default()`, which says
/// nothing, since later versions add fields.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Annotations {
    /// A data type such as `Int`, which is declared without constructors but is not empty.
    pub is_primitive: bool,
    /// For a constructor or a pattern synonym, the `COMPLETE` pragmas of its module that name it.
    pub complete_sets: Vec<Vec<Name>>,
    /// For a type family, the positions among its `params` of those that its result determines.
    pub injective: Vec<usize>,
    /// For a type family, how many of its last `params` come from a `forall` in its kind signature
    /// that its head does not bind. GHC 9.0 counted those towards its arity, and GHC 9.10 does not.
    pub unbound_params: usize,
    /// For a class with a `type role`, one for each of its `params`. Otherwise all are nominal.
    pub class_roles: Vec<Role>,
    /// Declared with `type data`: its constructors are types, and it has no values.
    pub is_type_data: bool,
    /// For a constructor, how each field was marked. Empty if [`Field::strict`](crate::Field) says
    /// it all: each strict field has a `!`, and there is no `~` or pragma.
    pub field_marks: Vec<FieldMarks>,
}

/// What is written before the type of a field, which `GHC.Generics` can tell a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FieldMarks {
    pub unpackedness: Unpackedness,
    pub strictness: Strictness,
}

impl FieldMarks {
    pub fn new(unpackedness: Unpackedness, strictness: Strictness) -> Self {
        Self {
            unpackedness,
            strictness,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Unpackedness {
    #[default]
    Unmarked,
    /// `{-# UNPACK #-}`.
    Unpack,
    /// `{-# NOUNPACK #-}`.
    NoUnpack,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Strictness {
    #[default]
    Unmarked,
    /// `!t`.
    Strict,
    /// `~t`, under `StrictData`.
    Lazy,
}
