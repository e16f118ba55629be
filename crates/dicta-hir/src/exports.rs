//! What a module offers its importers, and the questions that they ask about it.

use std::collections::hash_map::Entry;

use dicta_base::{Map, Name, Namespace, Symbol};
use serde::{Deserialize, Serialize};

use crate::Notices;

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

    /// Whether this clashes with another entity of the same spelling, in one module's declarations
    /// or its exports, even under `DuplicateRecordFields`.
    pub fn always_clashes_with(self, other: Export) -> bool {
        let are_fields = self.field.is_some() && other.field.is_some();
        !are_fields && !self.lacks_selector() && !other.lacks_selector()
    }

    fn spelling(self) -> Spelling {
        (self.name.namespace(), self.name.text())
    }
}

type Spelling = (Namespace, Symbol);

/// Two have the same namespace and spelling only if one of them is a field.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(from = "(Vec<Export>, Notices)")]
pub struct Exports {
    /// Sorted, so that siblings lie together and the order of declarations does not matter.
    entries: Vec<Export>,
    /// The first entry with each spelling.
    positions: Map<Spelling, u32>,
    /// All the entries with each spelling that has several.
    namesakes: Map<Spelling, Vec<Export>>,
    pub notices: Notices,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum ExportQuestion {
    Spelled(Namespace, Symbol),
    ChildrenOf(Name),
    Everything,
}

/// Questions that were each put to each of some modules. While the answers stand, so does the
/// renaming that asked.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Lookups {
    /// As the imports write them.
    pub modules: Vec<Symbol>,
    pub questions: Vec<ExportQuestion>,
}

impl Exports {
    #[inline]
    pub fn answer(&self, question: ExportQuestion) -> &[Export] {
        match question {
            ExportQuestion::Spelled(namespace, text) => self.spelled((namespace, text)),
            ExportQuestion::ChildrenOf(parent) => self.children(parent),
            ExportQuestion::Everything => &self.entries,
        }
    }

    pub fn contains(&self, name: Name) -> bool {
        let namesakes = self.spelled((name.namespace(), name.text()));
        namesakes.iter().any(|entry| entry.name == name)
    }

    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.entries.iter().map(|entry| entry.name)
    }

    #[inline]
    fn spelled(&self, spelling: Spelling) -> &[Export] {
        let Some(&position) = self.positions.get(&spelling) else {
            return &[];
        };
        match self.namesakes.get(&spelling) {
            Some(namesakes) => namesakes,
            None => std::slice::from_ref(&self.entries[position as usize]),
        }
    }

    fn children(&self, parent: Name) -> &[Export] {
        let start = self.entries.partition_point(|it| it.parent < Some(parent));
        let rest = &self.entries[start..];
        &rest[..rest.partition_point(|it| it.parent == Some(parent))]
    }
}

impl From<Vec<Export>> for Exports {
    fn from(mut entries: Vec<Export>) -> Self {
        entries.sort_unstable();
        let mut positions = Map::with_capacity_and_hasher(entries.len(), Default::default());
        let mut namesakes: Map<Spelling, Vec<Export>> = Map::default();
        for (position, &entry) in (0..).zip(&entries) {
            match positions.entry(entry.spelling()) {
                Entry::Vacant(slot) => _ = slot.insert(position),
                Entry::Occupied(slot) => {
                    let first = entries[*slot.get() as usize];
                    let all = namesakes.entry(entry.spelling());
                    all.or_insert_with(|| vec![first]).push(entry);
                }
            }
        }
        Self {
            entries,
            positions,
            namesakes,
            notices: Notices::default(),
        }
    }
}

impl From<(Vec<Export>, Notices)> for Exports {
    fn from((entries, notices): (Vec<Export>, Notices)) -> Self {
        Self {
            notices,
            ..entries.into()
        }
    }
}

impl<E: Into<Export>> FromIterator<E> for Exports {
    fn from_iter<I: IntoIterator<Item = E>>(entries: I) -> Self {
        Self::from(Vec::from_iter(entries.into_iter().map(E::into)))
    }
}

impl Serialize for Exports {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.entries, &self.notices).serialize(serializer)
    }
}
