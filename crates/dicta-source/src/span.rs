//! Positions in a file, and the offset-free stand-ins for them that survive edits elsewhere in it.

use dicta_base::{Map, Name};
use serde::{Deserialize, Serialize};

/// A range of bytes in a module's decoded text.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    /// The smallest span that holds both.
    pub fn to(self, other: Span) -> Span {
        Span::new(self.start.min(other.start), self.end.max(other.end))
    }

    pub fn contains(self, offset: u32) -> bool {
        self.start <= offset && offset < self.end
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Identifies a top-level item within its module by what it declares, so that moving it keeps its
/// key.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct ItemKey(pub u32);

/// The `index`th piece of syntax in a top-level item. A [`SpanMap`] turns it into a [`Span`].
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Loc {
    pub item: ItemKey,
    pub index: u32,
}

/// The only part of a renamed module that changes when its text merely moves.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SpanMap {
    pub items: Map<ItemKey, Vec<Span>>,
    /// Where each entity of the module is declared. An instance is listed under its dictionary's
    /// name.
    pub definitions: Map<Name, Span>,
}

impl SpanMap {
    pub fn span(&self, loc: Loc) -> Option<Span> {
        self.items.get(&loc.item)?.get(loc.index as usize).copied()
    }
}

/// What a diagnostic points at. The driver resolves it to a file and a span when it reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Place {
    /// In the module being checked.
    Span(Span),
    /// In the module being checked.
    Loc(Loc),
    /// The declaration of an entity or an instance, in any module.
    Definition(Name),
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Place::Span(span)
    }
}

impl From<Loc> for Place {
    fn from(loc: Loc) -> Self {
        Place::Loc(loc)
    }
}

impl From<Name> for Place {
    fn from(name: Name) -> Self {
        Place::Definition(name)
    }
}
