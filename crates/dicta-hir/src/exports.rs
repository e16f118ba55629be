//! What a module offers its importers, and the questions that they ask about it.

use dicta_base::{Map, Name, Namespace, Symbol};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Export {
    /// The type of a constructor or a field, or the class of a method or an associated type.
    pub parent: Option<Name>,
    pub name: Name,
}

impl From<Name> for Export {
    fn from(name: Name) -> Self {
        Self { parent: None, name }
    }
}

/// No two have the same namespace and spelling.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(from = "Vec<Export>")]
pub struct Exports {
    /// Sorted, so that siblings lie together and the order of declarations does not matter.
    entries: Vec<Export>,
    positions: Map<(Namespace, Symbol), u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum ExportQuestion {
    Spelled(Namespace, Symbol),
    ChildrenOf(Name),
    Everything,
}

/// Questions that were each put to each of some modules. While the answers stand, so does the renaming that asked.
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
            ExportQuestion::Spelled(namespace, text) => {
                match self.positions.get(&(namespace, text)) {
                    Some(&position) => std::slice::from_ref(&self.entries[position as usize]),
                    None => &[],
                }
            }
            ExportQuestion::ChildrenOf(parent) => {
                let rest = &self.entries[self
                    .entries
                    .partition_point(|entry| entry.parent < Some(parent))..];
                &rest[..rest.partition_point(|entry| entry.parent == Some(parent))]
            }
            ExportQuestion::Everything => &self.entries,
        }
    }

    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.entries.iter().map(|entry| entry.name)
    }
}

impl From<Vec<Export>> for Exports {
    fn from(mut entries: Vec<Export>) -> Self {
        entries.sort_unstable();
        let keys = entries
            .iter()
            .map(|entry| (entry.name.namespace(), entry.name.text()));
        Self {
            positions: keys.zip(0..).collect(),
            entries,
        }
    }
}

impl<E: Into<Export>> FromIterator<E> for Exports {
    fn from_iter<I: IntoIterator<Item = E>>(entries: I) -> Self {
        entries.into_iter().map(E::into).collect::<Vec<_>>().into()
    }
}

impl Serialize for Exports {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.entries.serialize(serializer)
    }
}
