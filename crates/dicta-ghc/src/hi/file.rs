//! A file's header, and the tables of strings and of names that the rest refers to.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use dicta_base::Namespace;

use super::cursor::{Cursor, Damaged, Read, StringRef};
use super::declarations::{Declaration, DeclarationRef, SignatureRef, ValueDetails};
use super::types::{ArgumentsRef, Node, TypeRef};
use crate::release::{FieldNaming, Layout};

/// For machines with words of 64 bits, and of 32.
const MAGIC: [u32; 2] = [0x1fa_ce64, 0x1_face];

pub(crate) struct File {
    bytes: Cow<'static, [u8]>,
    layout: Layout,
    strings: Vec<Range<u32>>,
    names: Vec<(ModuleRef, OccurrenceRef)>,
    pub(crate) module: ModuleRef,
    pub(crate) has_orphans: bool,
    pub(crate) has_family_instances: bool,
    /// Where these sections start.
    pub(super) dependencies: u32,
    pub(super) usages: u32,
    pub(super) exports: u32,
    pub(super) end_of_exports: OnceLock<Read<u32>>,
}

/// Why a file cannot be read.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    NotAnInterface,
    Version(String),
    Damaged,
}

impl From<Damaged> for Refusal {
    fn from(Damaged: Damaged) -> Self {
        Self::Damaged
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ModuleRef {
    pub(crate) unit: StringRef,
    pub(crate) name: StringRef,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct OccurrenceRef {
    namespace: Namespace,
    text: StringRef,
    field_owner: Option<StringRef>,
}

/// A name without its module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Occurrence<'a> {
    pub(crate) namespace: Namespace,
    /// In UTF-8, which is checked only when the name is needed.
    pub(crate) text: &'a [u8],
    /// For a record field, the first constructor that has it.
    pub(crate) field_owner: Option<&'a [u8]>,
}

impl File {
    /// `accepts` is given the version as the file spells it: `9103` for 9.10.3.
    pub(crate) fn open(
        bytes: Cow<'static, [u8]>,
        layout: Layout,
        accepts: impl FnOnce(&str) -> bool,
    ) -> Result<Self, Refusal> {
        let mut cursor = Cursor::new(&bytes, 0, layout);
        if !cursor.fixed().is_ok_and(|magic| MAGIC.contains(&magic)) {
            return Err(Refusal::NotAnInterface);
        }
        let version = String::from_iter(cursor.list(Cursor::character)?);
        if version.len() > 16 || !version.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Refusal::NotAnInterface);
        }
        if !accepts(&version) {
            return Err(Refusal::Version(version));
        }
        // The way, such as `dyn`, and the hash of the source.
        cursor.skip_list(Cursor::character)?;
        cursor.skip_fingerprint()?;

        let mut table = || {
            cursor
                .fixed()
                .map(|start| Cursor::new(&bytes, start, layout))
        };
        // The fields that plugins add come last, so a file that is cut short lacks them.
        table()?.length()?;
        let strings = table()?.list(|this| {
            let length = this.length()?;
            let start = this.position();
            this.take(length)?;
            Ok(start..this.position())
        })?;
        let names = table()?.list(|this| Ok((this.module()?, this.occurrence()?)))?;

        let module = cursor.module()?;
        let _signature_of = cursor.optional(Cursor::module)?;
        let _sort_of_source = cursor.choice(3)?;
        for _ in 0..6 {
            cursor.skip_fingerprint()?;
        }
        Ok(Self {
            has_orphans: cursor.flag()?,
            has_family_instances: cursor.flag()?,
            dependencies: cursor.skip_section()?,
            usages: cursor.skip_section()?,
            exports: cursor.position(),
            end_of_exports: OnceLock::new(),
            module,
            names,
            strings,
            layout,
            bytes,
        })
    }

    pub(super) fn cursor(&self, position: u32) -> Cursor<'_> {
        Cursor::new(&self.bytes, position, self.layout)
    }

    pub(crate) fn string(&self, string: StringRef) -> Read<&[u8]> {
        let range = self.strings.get(string.0 as usize).ok_or(Damaged)?;
        Ok(&self.bytes[range.start as usize..range.end as usize])
    }

    pub(crate) fn text(&self, string: StringRef) -> Read<&str> {
        str::from_utf8(self.string(string)?).map_err(|_| Damaged)
    }

    pub(crate) fn name_count(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn listed_name(&self, position: u32) -> Read<(ModuleRef, Occurrence<'_>)> {
        let &(module, occurrence) = self.names.get(position as usize).ok_or(Damaged)?;
        Ok((module, self.occurrence(occurrence)?))
    }

    pub(super) fn occurrence(&self, stored: OccurrenceRef) -> Read<Occurrence<'_>> {
        let mut text = self.string(stored.text)?;
        let mut field_owner = stored.field_owner.map(|it| self.string(it)).transpose()?;
        if self.layout.fields == FieldNaming::Mangled
            && let Some(both) = text.strip_prefix(b"$sel:")
        {
            // A label never starts with a colon, though an infix constructor does.
            let colon = both.iter().position(|&byte| byte == b':').ok_or(Damaged)?;
            text = &both[..colon];
            field_owner = Some(&both[colon + 1..]);
        }
        Ok(Occurrence {
            namespace: stored.namespace,
            text,
            field_owner,
        })
    }

    pub(crate) fn declaration(&self, at: DeclarationRef) -> Read<Declaration> {
        self.cursor(at.0).declaration()
    }

    pub(crate) fn signature(&self, at: SignatureRef) -> Read<(TypeRef, ValueDetails)> {
        self.cursor(at.0).signature()
    }

    pub(crate) fn node(&self, at: TypeRef) -> Read<Node> {
        self.cursor(at.0).node()
    }

    pub(crate) fn arguments(&self, at: ArgumentsRef) -> impl Iterator<Item = Read<TypeRef>> {
        let mut cursor = self.cursor(at.0);
        std::iter::from_fn(move || cursor.next_argument().transpose())
    }
}

impl Cursor<'_> {
    pub(super) fn module(&mut self) -> Read<ModuleRef> {
        // The other sorts of unit have Backpack's holes, and cannot be imported from.
        self.choice(1)?;
        Ok(ModuleRef {
            unit: self.string()?,
            name: self.string()?,
        })
    }

    pub(super) fn occurrence(&mut self) -> Read<OccurrenceRef> {
        let (namespace, field_owner) = match self.choice(5)? {
            0 => (Namespace::Value, None),
            1 => (Namespace::Constructor, None),
            2 | 3 => (Namespace::Type, None),
            _ => (Namespace::Value, Some(self.string()?)),
        };
        Ok(OccurrenceRef {
            namespace,
            field_owner,
            text: self.string()?,
        })
    }
}
