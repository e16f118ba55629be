//! What `DEPRECATED` and `WARNING` pragmas tell a module's importers.

use std::collections::BTreeMap;

use dicta_base::{Name, Symbol};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Notice {
    pub kind: NoticeKind,
    pub text: Symbol,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum NoticeKind {
    Deprecated,
    Warning,
    /// `WARNING in "x-partial"`.
    Categorised(Symbol),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Notices {
    /// For whoever imports the module.
    pub module: Option<Notice>,
    /// Those that follow an entity through every re-export.
    pub entities: BTreeMap<Name, Notice>,
    /// Those from the export list, for an entity that is better imported from elsewhere.
    pub exports: BTreeMap<Name, Notice>,
}

impl Notices {
    pub fn is_empty(&self) -> bool {
        self.module.is_none() && self.entities.is_empty() && self.exports.is_empty()
    }
}
