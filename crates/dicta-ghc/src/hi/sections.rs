//! The parts of a file after its header: what the module depends on, exports and declares.

use dicta_base::OverlapMode;
use dicta_hir::{Associativity, Fixity};

use super::cursor::{Cursor, Damaged, NameRef, Read};
use super::declarations::{DeclarationRef, FieldLabel};
use super::file::{File, ModuleRef, Occurrence, OccurrenceRef};
use crate::release::{FieldNaming, WarningFormat};

/// The lists reach all the way down, but leave out the module itself.
pub(crate) struct Dependencies {
    pub(crate) orphans: Vec<ModuleRef>,
    pub(crate) family_modules: Vec<ModuleRef>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Exported {
    pub(crate) parent: Option<NameRef>,
    pub(crate) name: NameRef,
    /// Only with [`FieldNaming::Mangled`].
    pub(crate) label: Option<FieldLabel>,
}

/// Nothing says where these parts start, so finding the last means passing over all the others.
pub(crate) struct Contents {
    /// Each name that is declared, with the declaration that holds it.
    pub(crate) declarations: Vec<(NameRef, DeclarationRef)>,
    /// `None` if the file has the Core of every binding, which lies in the way.
    pub(crate) rest: Option<AfterDeclarations>,
}

pub(crate) struct AfterDeclarations {
    /// Those of classes, and then those of families.
    pub(crate) instances: Vec<InstanceEntry>,
    pub(crate) safety: Safety,
    pub(crate) complete_sets: Vec<Vec<NameRef>>,
}

pub(crate) struct InstanceEntry {
    /// The class or the family.
    pub(crate) owner: NameRef,
    /// The constructor at the head of each argument.
    pub(crate) heads: Vec<Option<NameRef>>,
    /// The dictionary function or the axiom.
    pub(crate) name: NameRef,
    /// `None` for an instance of a family.
    pub(crate) overlap: Option<OverlapMode>,
    pub(crate) orphan: bool,
}

/// What Safe Haskell makes of a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Safety {
    Unsafe,
    Trustworthy,
    /// Declared or inferred.
    Safe,
}

impl File {
    pub(crate) fn dependencies(&self) -> Read<Dependencies> {
        let mut cursor = self.cursor(self.dependencies);
        cursor.skip_list(Cursor::module_of_own_unit)?;
        // The units that are used, that have plugins and that must be trusted; and signatures.
        for _ in 0..4 {
            cursor.skip_list(Cursor::string)?;
        }
        // The modules that are known only by their `hs-boot` files.
        cursor.skip_list(Cursor::module_of_own_unit)?;
        Ok(Dependencies {
            orphans: cursor.list(Cursor::module)?,
            family_modules: cursor.list(Cursor::module)?,
        })
    }

    /// The modules that it imports, and those of other units that define a name that it uses.
    pub(crate) fn imports(&self) -> Read<Vec<ModuleRef>> {
        let mut imports = self
            .cursor(self.dependencies)
            .list(Cursor::module_of_own_unit)?;
        let mut cursor = self.cursor(self.usages);
        for _ in 0..cursor.length()? {
            match cursor.byte()? {
                0 => {
                    imports.push(cursor.module()?);
                    cursor.skip_fingerprint()?;
                }
                1 => cursor.skip_usage_in_own_unit()?,
                // Files and plugins come after all the modules.
                _ => break,
            }
            let _is_safe_import = cursor.flag()?;
        }
        Ok(imports)
    }

    pub(crate) fn exports(&self) -> Read<Vec<Exported>> {
        let mut exports = Vec::new();
        self.cursor(self.exports)
            .exports(|export| exports.push(export))?;
        Ok(exports)
    }

    pub(crate) fn fixities(&self) -> Read<Vec<(Occurrence<'_>, Fixity)>> {
        self.after_exports()?.list(|cursor| {
            let (occurrence, fixity) = cursor.fixity()?;
            Ok((self.occurrence(occurrence)?, fixity))
        })
    }

    pub(crate) fn contents(&self) -> Read<Contents> {
        let mut cursor = self.after_fixities()?;
        let _warnings = cursor.skip_section()?;
        let _annotations = cursor.skip_section()?;
        let count = cursor.length()?;
        let mut declarations = Vec::with_capacity(count);
        for _ in 0..count {
            cursor.skip_fingerprint()?;
            let start = DeclarationRef(cursor.position());
            cursor
                .declaration()?
                .for_each_name(|name| declarations.push((name, start)));
        }
        let has_core = cursor.flag()?;
        let rest = (!has_core)
            .then(|| cursor.after_declarations())
            .transpose()?;
        Ok(Contents { declarations, rest })
    }

    pub(super) fn after_fixities(&self) -> Read<Cursor<'_>> {
        let mut cursor = self.after_exports()?;
        cursor.skip_list(Cursor::fixity)?;
        Ok(cursor)
    }

    fn after_exports(&self) -> Read<Cursor<'_>> {
        let pass_over = || {
            let mut cursor = self.cursor(self.exports);
            cursor.exports(drop)?;
            cursor.skip_fingerprint()?;
            let _uses_template_haskell = cursor.flag()?;
            Ok(cursor.position())
        };
        Ok(self.cursor((*self.end_of_exports.get_or_init(pass_over))?))
    }
}

impl Cursor<'_> {
    fn module_of_own_unit(&mut self) -> Read<ModuleRef> {
        let module = ModuleRef {
            unit: self.string()?,
            name: self.string()?,
        };
        let _is_boot = self.flag()?;
        Ok(module)
    }

    /// The module, and the hashes of it, of its exports and of each name that is used.
    fn skip_usage_in_own_unit(&mut self) -> Read<()> {
        self.string()?;
        self.string()?;
        self.skip_fingerprint()?;
        self.optional(Self::skip_fingerprint)?;
        self.skip_list(|this| this.occurrence().and(this.skip_fingerprint()))
    }

    /// Each entry is a lone name, or a type with the names that go with it, itself perhaps
    /// included.
    fn exports(&mut self, mut visit: impl FnMut(Exported)) -> Read<()> {
        self.skip_list(|this| match this.optional(Self::name)? {
            None => this.exported(None).map(&mut visit),
            parent => this.skip_list(|this| this.exported(parent).map(&mut visit)),
        })
    }

    fn exported(&mut self, parent: Option<NameRef>) -> Read<Exported> {
        let label = match self.layout.fields {
            FieldNaming::Mangled => self.optional(Self::field_label)?,
            FieldNaming::Namespaced => None,
        };
        let name = match label {
            Some(label) => label.selector,
            None => self.name()?,
        };
        Ok(Exported {
            parent: parent.filter(|&parent| parent != name),
            name,
            label,
        })
    }

    fn fixity(&mut self) -> Read<(OccurrenceRef, Fixity)> {
        let occurrence = self.occurrence()?;
        self.skip_source_text()?;
        // That of `->` is -1.
        let precedence = self.signed()?.clamp(0, 9) as u8;
        let associativity = match self.choice(3)? {
            0 => Associativity::Left,
            1 => Associativity::Right,
            _ => Associativity::None,
        };
        let fixity = Fixity {
            associativity,
            precedence,
        };
        Ok((occurrence, fixity))
    }

    fn after_declarations(&mut self) -> Read<AfterDeclarations> {
        let mut instances = self.list(Self::class_instance)?;
        instances.extend(self.list(Self::family_instance)?);
        let _rules = self.skip_section()?;
        self.skip_fingerprint()?;
        let _uses_coverage = self.flag()?;
        let safety = match self.choice(5)? {
            0 | 1 => Safety::Unsafe,
            2 => Safety::Trustworthy,
            _ => Safety::Safe,
        };
        let _needs_trust = self.flag()?;
        let complete_sets = self.list(|this| {
            let members = this.list(Self::name)?;
            this.optional(Self::type_constructor)?;
            Ok(members)
        })?;
        Ok(AfterDeclarations {
            instances,
            safety,
            complete_sets,
        })
    }

    fn class_instance(&mut self) -> Read<InstanceEntry> {
        let instance = InstanceEntry {
            owner: self.name()?,
            heads: self.heads()?,
            name: self.name()?,
            overlap: Some(self.overlap()?),
            orphan: self.is_orphan()?,
        };
        if self.layout.warnings == WarningFormat::Categorised {
            self.optional(Self::warning)?;
        }
        Ok(instance)
    }

    fn family_instance(&mut self) -> Read<InstanceEntry> {
        Ok(InstanceEntry {
            owner: self.name()?,
            heads: self.heads()?,
            name: self.name()?,
            overlap: None,
            orphan: self.is_orphan()?,
        })
    }

    fn heads(&mut self) -> Read<Vec<Option<NameRef>>> {
        self.list(|this| this.optional(Self::type_constructor))
    }

    fn overlap(&mut self) -> Read<OverlapMode> {
        let mode = match self.byte()? {
            0 => OverlapMode::None,
            1 => OverlapMode::Overlaps,
            // The second is the same, with a warning to the optimiser.
            2 | 5 => OverlapMode::Incoherent,
            3 => OverlapMode::Overlapping,
            4 => OverlapMode::Overlappable,
            _ => return Err(Damaged),
        };
        self.skip_source_text()?;
        let _is_in_safe_module = self.flag()?;
        Ok(mode)
    }

    /// An instance that is no orphan comes with the local name that anchors it.
    fn is_orphan(&mut self) -> Read<bool> {
        Ok(self.optional(Self::occurrence)?.is_none())
    }
}
