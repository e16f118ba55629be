//! From GHC's names to dicta's, and back.
//!
//! A *native* name is in the module and unit where GHC defines it. Most names stay so. One that the
//! compiler [knows](dicta_base::known) becomes that known name, so that nothing else has to care
//! which library is in use.

mod places;
mod syntax;
mod tables;

use std::sync::{Arc, OnceLock};

use dicta_base::{Map, ModuleName, Name, Namespace, Package, Symbol, known};

pub(crate) use self::syntax::{CONSTRAINT_SOLO, boxed_tuple_key, syntax_name};
use self::tables::{Row, Tables};
use crate::Packages;
use crate::hi::Occurrence;
use crate::memo::Memo;
use crate::packages::installed_module;
use crate::release::Release;

pub(crate) struct Names {
    tables: Tables,
    wired_units: Vec<(&'static str, Package)>,
    /// One for each of the tables' modules.
    modules: Vec<OnceLock<ModuleName>>,
    keyed: Memo<u32, Option<Name>>,
    aliases: Memo<Name, Option<Name>>,
    native_of_known: Map<Name, Name>,
    known_of_native: Map<Name, Name>,
    pub(crate) primitives: Primitives,
}

/// The parts of `ghc-prim` that dicta's types do without.
pub(crate) struct Primitives {
    pub(crate) module: ModuleName,
    /// `FUN`, the arrow with a multiplicity.
    pub(crate) arrow: Name,
    /// `type (->) = FUN Many`, which still takes the representations of its sides.
    pub(crate) plain_arrow: Name,
    /// `~#` and `~R#`, the unboxed forms of `~~` and `Coercible`.
    pub(crate) nominal_equality: Name,
    pub(crate) representational_equality: Name,
}

impl Names {
    pub(crate) fn new(release: &'static Release, packages: &Arc<Packages>) -> Self {
        let mut wired_units = Vec::new();
        for &name in release.wired_packages {
            let id = packages.newest(name).map(|unit| unit.id);
            wired_units.push((name, id.unwrap_or_else(|| Package::new(name))));
        }
        let module = module_in(&wired_units, "ghc-prim", "GHC.Prim");
        let types = module_in(&wired_units, "ghc-prim", "GHC.Types");
        let primitive = |text| Name::new(module, Namespace::Type, Symbol::new(text));
        let tables = Tables::new(&release.data);
        let mut names = Self {
            modules: vec![OnceLock::new(); tables.module_count()],
            tables,
            wired_units,
            keyed: Memo::default(),
            aliases: Memo::default(),
            native_of_known: Map::default(),
            known_of_native: Map::default(),
            primitives: Primitives {
                module,
                arrow: primitive("FUN"),
                plain_arrow: Name::new(types, Namespace::Type, known().arrow.text()),
                nominal_equality: primitive("~#"),
                representational_equality: primitive("~R#"),
            },
        };
        for known in known().all() {
            let Some(row) = places::find(&names.tables, known) else {
                continue;
            };
            let native = names.of_row(row);
            names.native_of_known.insert(known, native);
            names.known_of_native.insert(native, known);
        }
        names
    }

    /// `unit` is as an interface spells it.
    pub(crate) fn module(&self, unit: &str, name: &str) -> ModuleName {
        module_in(&self.wired_units, unit, name)
    }

    /// Whether the module is in one of the units that the compiler is built around.
    pub(crate) fn is_in_wired_unit(&self, module: ModuleName) -> bool {
        self.wired_units
            .iter()
            .any(|&(_, id)| module.package() == Some(id))
    }

    /// Whether GHC has no code for this value, and so builds it in at each use.
    pub(crate) fn is_primitive(&self, value: Name) -> bool {
        value.module() == self.primitives.module
            || value.as_str() == "unsafeCoerce#" && self.is_in_wired_unit(value.module())
    }

    /// What the rest of the compiler calls a native name.
    pub(crate) fn translated(&self, native: Name) -> Name {
        // The tables do not say which constructor a field belongs to.
        let plain = match native.field_owner() {
            Some(_) => Name::new(native.module(), native.namespace(), native.text()),
            None => native,
        };
        self.known_of_native.get(&plain).copied().unwrap_or(native)
    }

    /// The inverse of [`Names::translated`]. `None` for a name that GHC lacks.
    pub(crate) fn native(&self, name: Name) -> Option<Name> {
        if name.module().in_library && name.module().package().is_some() {
            return Some(name);
        }
        // The default of a known method is not known itself, but lies beside the method.
        if let Some(method) = name.as_str().strip_prefix("$dm") {
            let method = Name::new(name.module(), Namespace::Value, Symbol::new(method));
            return Some(self.native_of_known.get(&method)?.default_method());
        }
        self.native_of_known.get(&name).copied()
    }

    /// What stands for a name of the embedded library, be it known or not.
    pub(crate) fn namesake(&self, embedded: Name) -> Option<Name> {
        let row = places::find(&self.tables, embedded)?;
        Some(self.translated(self.of_row(row)))
    }

    /// `[]` for `List`, and `(,)` for `Tuple2`: the type with syntax that a native name stands for.
    pub(crate) fn aliased(&self, name: Name) -> Option<Name> {
        if name.namespace() != Namespace::Type
            || name.module().package() != self.primitives.module.package()
        {
            return None;
        }
        let known = self.known_of_native.get(&name).copied();
        let by_key = || syntax_name(self.tables.key_of_type(name.as_str())?);
        known.or_else(|| self.aliases.get(name, by_key))
    }

    /// The native name that GHC stores as this number.
    pub(crate) fn keyed(&self, key: u32) -> Option<Name> {
        self.keyed
            .get(key, || Some(self.of_row(self.tables.keyed(key)?)))
    }

    /// The same without interning anything.
    pub(crate) fn keyed_occurrence(&self, key: u32) -> Option<Occurrence<'static>> {
        let row = self.tables.keyed(key)?;
        Some(Occurrence {
            namespace: row.namespace,
            text: row.text.as_bytes(),
            field_owner: None,
        })
    }

    /// The module from which a user would import a native name of GHC's own libraries.
    pub(crate) fn public_module(&self, native: Name) -> Option<ModuleName> {
        let mut namesakes = self.tables.public(native.namespace(), native.as_str());
        let (_, offered_by) =
            namesakes.find(|(row, _)| self.of_number(row.home) == native.module())?;
        Some(self.of_number(offered_by))
    }

    fn of_row(&self, row: Row) -> Name {
        Name::new(
            self.of_number(row.home),
            row.namespace,
            Symbol::new(row.text),
        )
    }

    fn of_number(&self, number: usize) -> ModuleName {
        *self.modules[number].get_or_init(|| {
            let (unit, name) = self.tables.module(number);
            self.module(unit, name)
        })
    }
}

fn module_in(wired_units: &[(&str, Package)], unit: &str, name: &str) -> ModuleName {
    let wired = wired_units.iter().find(|&&(name, _)| name == unit);
    let package = wired.map_or_else(|| Package::new(unit), |&(_, id)| id);
    installed_module(package, name)
}
