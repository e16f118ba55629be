//! One entity, as a module exports it.

use dicta_base::{Name, Namespace, Symbol};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Export {
    /// The type of a constructor or a field, or the class of a method or an associated type.
    pub parent: Option<Name>,
    pub name: Name,
    /// Present for the field of a record.
    pub field: Option<FieldTraits>,
    pub standing: Standing,
}

/// The extensions under which a field was declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct FieldTraits {
    /// `FieldSelectors`: its label is also a function.
    pub has_selector: bool,
    /// `DuplicateRecordFields`.
    pub allows_duplicates: bool,
}

/// Whether GHC 9.0's library had this export, and whether GHC 9.10's has it. One that only one of
/// them has is *weak*, so that programs for either are accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Standing {
    Current,
    /// Like `foldl'` from the `Prelude`. It loses a clash, with the warning `legacy`.
    New,
    /// Like `when` from `Control.Monad.State`. It is used only if nothing else is in scope, with
    /// the warning `legacy`.
    Gone,
}

impl From<Name> for Export {
    fn from(name: Name) -> Self {
        Self {
            parent: None,
            name,
            field: None,
            standing: Standing::Current,
        }
    }
}

impl Export {
    /// Whether this is a field whose label means nothing outside braces and lists of members.
    pub fn lacks_selector(self) -> bool {
        self.field.is_some_and(|field| !field.has_selector)
    }

    pub fn may_share_label(self) -> bool {
        self.field.is_some_and(|field| field.allows_duplicates)
    }

    /// Whether one module cannot declare this and another entity of the same spelling, even under
    /// `DuplicateRecordFields`.
    pub fn always_clashes_with(self, other: Export) -> bool {
        let are_fields = self.field.is_some() && other.field.is_some();
        !are_fields && !self.lacks_selector() && !other.lacks_selector()
    }

    pub(crate) fn spelling(self) -> Spelling {
        (self.name.namespace(), self.name.text())
    }
}

pub(crate) type Spelling = (Namespace, Symbol);
