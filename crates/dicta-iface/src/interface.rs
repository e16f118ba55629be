//! What a module offers its importers, and the record of how it was checked.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name};
use dicta_hir::{Exports, Fixity};
use dicta_instenv::{Anchor, Index};
use dicta_source::{Diagnostic, Span};
use dicta_types::{Annotations, Entity, Type, ValueRole};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::decode::Document;
use crate::encode::Encoder;
use crate::envelope::Envelope;
use crate::{Fingerprint, Unreadable};

/// Those up to `Imports` are public: they are all that checking another module can depend on.
#[derive(Clone, Copy)]
enum Section {
    Name,
    Exports,
    Entities,
    Annotations,
    Fixities,
    Indexes,
    HeadOwners,
    OrphanIndexes,
    ExposedFamilies,
    Imports,
    PublicFingerprint,
    Definitions,
    EntryPoint,
    Warnings,
    Provenance,
    Usage,
}

/// Says that `module` is on one of the lists of providers for `owner`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Anchored {
    pub owner: Name,
    pub anchor: Anchor,
    pub module: ModuleName,
}

/// The public part of an interface.
pub struct Contents<'a> {
    pub name: ModuleName,
    pub imports: &'a [ModuleName],
    pub exports: &'a Exports,
    pub entities: &'a [(Name, Entity)],
    pub annotations: &'a Map<Name, Arc<Annotations>>,
    pub fixities: &'a Map<Name, Fixity>,
    pub indexes: &'a Map<Name, Arc<Index>>,
    /// See [`Interface::orphan_indexes`].
    pub orphan_indexes: &'a [Anchored],
    /// See [`Interface::exposed_families`].
    pub exposed_families: &'a [Name],
}

/// The rest of an interface. What a build needs in order to judge freshness is up to it.
pub struct Record<'a, P, U> {
    pub definitions: &'a Map<Name, Span>,
    pub entry_point: Option<Name>,
    /// With no [`Loc`](dicta_source::Loc) among their places.
    pub warnings: &'a [Diagnostic],
    /// Small, and read by every build.
    pub provenance: &'a P,
    /// Large, and read only when an import has changed.
    pub usage: &'a U,
}

#[derive(PartialEq, Eq)]
pub struct Interface(pub(crate) Document);

/// The same entries give the same bytes, in whatever order they were inserted.
fn sorted<T>(map: &Map<Name, T>) -> Vec<(Name, &T)> {
    let mut entries: Vec<_> = map.iter().map(|(&name, value)| (name, value)).collect();
    entries.sort_unstable_by_key(|&(name, _)| name);
    entries
}

impl Interface {
    /// `None` if an unsolved type is left in the contents.
    pub fn write<P: Serialize, U: Serialize>(
        compiler: Fingerprint,
        contents: &Contents<'_>,
        record: &Record<'_, P, U>,
    ) -> Option<Self> {
        let encoder = Encoder::default();
        let indexes = sorted(contents.indexes);
        let head_owners = indexes
            .iter()
            .filter(|(_, index)| index.anchors().contains(&Anchor::Head));
        // In the order of `Section`.
        let mut sections = vec![
            encoder.value(&contents.name),
            encoder.value(contents.exports),
            encoder.keyed(
                contents
                    .entities
                    .iter()
                    .map(|(name, entity)| (*name, entity)),
            ),
            encoder.keyed(sorted(contents.annotations)),
            encoder.keyed(sorted(contents.fixities)),
            encoder.keyed(indexes.iter().copied()),
            encoder.keyed(head_owners.map(|&(owner, _)| (owner, ()))),
            encoder.value(contents.orphan_indexes),
            encoder.value(contents.exposed_families),
            encoder.value(contents.imports),
        ];
        sections.push(encoder.value(&encoder.fingerprint(&sections)?));
        sections.extend([
            encoder.keyed(sorted(record.definitions)),
            encoder.value(&record.entry_point),
            encoder.value(record.warnings),
            encoder.value(record.provenance),
            encoder.value(record.usage),
        ]);
        Document::seal(compiler, &encoder, &sections).map(Self)
    }

    /// Checks the version and the checksum.
    pub fn read(bytes: Vec<u8>, compiler: Fingerprint) -> Result<Self, Unreadable> {
        Envelope::open(bytes, compiler).map(Document::new).map(Self)
    }

    pub fn bytes(&self) -> &[u8] {
        self.0.envelope().bytes()
    }

    fn value<T: DeserializeOwned>(&self, section: Section) -> Option<T> {
        self.0.value(section as u32)
    }

    pub fn name(&self) -> Option<ModuleName> {
        self.value(Section::Name)
    }

    pub fn imports(&self) -> Vec<ModuleName> {
        self.value(Section::Imports).unwrap_or_default()
    }

    pub fn exports(&self) -> Exports {
        self.value(Section::Exports).unwrap_or_default()
    }

    /// Any entity that the module declares, exported or not.
    pub fn entity(&self, name: Name) -> Option<Entity> {
        self.0.entry(Section::Entities as u32, name)
    }

    pub fn annotations(&self, name: Name) -> Option<Arc<Annotations>> {
        self.0.entry(Section::Annotations as u32, name)
    }

    /// All the entities, in source order.
    pub fn entities(&self) -> Vec<(Name, Entity)> {
        let mut entities: Vec<_> = self.0.entries(Section::Entities as u32).collect();
        entities.sort_by_cached_key(|&(name, _)| {
            self.definition(name).map_or(u32::MAX, |span| span.start)
        });
        entities
    }

    /// The instances of classes and of families among them.
    pub fn instances(&self) -> Vec<Entity> {
        let entities = self.entities().into_iter().map(|(_, entity)| entity);
        entities
            .filter(|it| matches!(it, Entity::Instance(_) | Entity::FamilyInstance(_)))
            .collect()
    }

    /// The variables that the source binds at the top level, in its order.
    pub fn bindings(&self) -> Vec<(Name, Type)> {
        let mut bindings = Vec::new();
        for (name, entity) in self.entities() {
            if let Entity::Value(value) = entity
                && value.role == ValueRole::Plain
                && self.definition(name).is_some()
            {
                bindings.push((name, value.ty));
            }
        }
        bindings
    }

    /// `None` if the module declares none for the name.
    pub fn fixity(&self, name: Name) -> Option<Fixity> {
        self.0.entry(Section::Fixities as u32, name)
    }

    /// The keys of the module's instances of a class or a family. The instances themselves are
    /// entities.
    pub fn index(&self, owner: Name) -> Option<Index> {
        self.0.entry(Section::Indexes as u32, owner)
    }

    /// Whether the index for `owner` has [`Anchor::Head`]. This decodes no index.
    pub fn has_head_anchor(&self, owner: Name) -> bool {
        self.0
            .entry::<()>(Section::HeadOwners as u32, owner)
            .is_some()
    }

    /// The module's [`Anchor::Orphan`] and [`Anchor::Nested`] indexes. One of the embedded library
    /// lists those of all modules below it too.
    pub fn orphan_indexes(&self) -> Vec<Anchored> {
        self.value(Section::OrphanIndexes).unwrap_or_default()
    }

    /// The families of which it has an instance that an unrelated module's could overlap.
    pub fn exposed_families(&self) -> Vec<Name> {
        self.value(Section::ExposedFamilies).unwrap_or_default()
    }

    /// Changes whenever the [`Contents`] do.
    pub fn public_fingerprint(&self) -> Option<Fingerprint> {
        self.value(Section::PublicFingerprint)
    }

    pub fn definition(&self, name: Name) -> Option<Span> {
        self.0.entry(Section::Definitions as u32, name)
    }

    /// The binding that running the module evaluates.
    pub fn entry_point(&self) -> Option<Name> {
        self.value(Section::EntryPoint)?
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.value(Section::Warnings).unwrap_or_default()
    }

    pub fn provenance<P: DeserializeOwned>(&self) -> Option<P> {
        self.value(Section::Provenance)
    }

    /// A copy with another provenance. `None` if that holds a name or a type, for which the tables
    /// have no room.
    pub fn with_provenance(&self, provenance: &impl Serialize) -> Option<Self> {
        let bytes = postcard::to_stdvec(provenance).ok()?;
        Some(Self(
            self.0.with_section(Section::Provenance as u32, &bytes),
        ))
    }

    pub fn usage<U: DeserializeOwned>(&self) -> Option<U> {
        self.value(Section::Usage)
    }
}
