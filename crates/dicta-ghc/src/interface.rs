//! One open interface file, in which names are looked up by dicta's spelling of them.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use dicta_base::{Map, ModuleName, Name, Namespace, Package, Symbol, stable_hash};
use hashbrown::HashTable;

use crate::hi::{
    Contents, Damaged, DeclarationRef, File, InstanceEntry, ModuleRef, NameRef, Occurrence, Read,
};
use crate::memo::Memo;
use crate::names::{Names, syntax_name};

/// What GHC calls the unit that it is compiling, unless it is given an id.
const UNNAMED_UNIT: &str = "main";

/// Each table is made when it is first needed.
pub(crate) struct Interface {
    pub(crate) path: PathBuf,
    pub(crate) file: File,
    /// That of the module which the file was opened for.
    unit: Option<Package>,
    names: Arc<Names>,
    modules: Memo<ModuleRef, Read<ModuleName>>,
    /// One for each name in the file's table.
    natives: Vec<OnceLock<Name>>,
    contents: OnceLock<Read<Contents>>,
    /// Positions among the contents' declarations, by the hashes of their spellings.
    by_spelling: OnceLock<Read<HashTable<(u64, u32)>>>,
    instances: OnceLock<Read<InstanceTables>>,
}

/// Positions among the contents' instances.
#[derive(Default)]
struct InstanceTables {
    by_owner: Map<Name, Vec<usize>>,
    by_name: Map<NameRef, usize>,
}

impl Interface {
    pub(crate) fn new(path: PathBuf, module: ModuleName, file: File, names: Arc<Names>) -> Self {
        Self {
            modules: Memo::default(),
            natives: vec![OnceLock::new(); file.name_count()],
            path,
            file,
            unit: module.package(),
            names,
            contents: OnceLock::new(),
            by_spelling: OnceLock::new(),
            instances: OnceLock::new(),
        }
    }

    pub(crate) fn module(&self, module: ModuleRef) -> Read<ModuleName> {
        self.modules.get(module, || self.read_module(module))
    }

    fn read_module(&self, module: ModuleRef) -> Read<ModuleName> {
        let unit = match (self.file.text(module.unit)?, self.unit) {
            (UNNAMED_UNIT, Some(own)) => own.as_str(),
            (unit, _) => unit,
        };
        Ok(self.names.module(unit, self.file.text(module.name)?))
    }

    pub(crate) fn modules(&self, modules: &[ModuleRef]) -> Read<Vec<ModuleName>> {
        modules.iter().map(|&module| self.module(module)).collect()
    }

    /// What the rest of the compiler calls it.
    pub(crate) fn name(&self, name: NameRef) -> Read<Name> {
        if let NameRef::Keyed(key) = name
            && let Some(syntax) = syntax_name(key)
        {
            return Ok(syntax);
        }
        Ok(self.names.translated(self.native(name)?.ok_or(Damaged)?))
    }

    /// What GHC calls it. `None` for a key that has no spelling here, such as that of `(,)`.
    pub(crate) fn native(&self, name: NameRef) -> Read<Option<Name>> {
        let position = match name {
            NameRef::Keyed(key) => return Ok(self.names.keyed(key)),
            NameRef::Listed(position) => position,
        };
        let slot = self.natives.get(position as usize).ok_or(Damaged)?;
        match slot.get() {
            Some(&native) => Ok(Some(native)),
            None => self
                .read_name(position)
                .map(|it| Some(*slot.get_or_init(|| it))),
        }
    }

    fn read_name(&self, position: u32) -> Read<Name> {
        let (module, occurrence) = self.file.listed_name(position)?;
        let module = self.module(module)?;
        let symbol = |text| str::from_utf8(text).map(Symbol::new).map_err(|_| Damaged);
        let text = symbol(occurrence.text)?;
        Ok(match occurrence.field_owner {
            Some(owner) => Name::field(module, text, symbol(owner)?),
            None => Name::new(module, occurrence.namespace, text),
        })
    }

    /// The identity of an instance. GHC counts that of a family among the types.
    pub(crate) fn instance_name(&self, name: NameRef) -> Read<Name> {
        let name = self.name(name)?;
        Ok(Name::new(name.module(), Namespace::Value, name.text()))
    }

    pub(crate) fn contents(&self) -> Read<&Contents> {
        borrowed(self.contents.get_or_init(|| self.file.contents()))
    }

    /// The declaration that holds a native name, and how the file refers to that name.
    pub(crate) fn find(&self, native: Name) -> Read<Option<(NameRef, DeclarationRef)>> {
        let declarations = &self.contents()?.declarations;
        let table = borrowed(self.by_spelling.get_or_init(|| self.index_declarations()))?;
        let hash = stable_hash(native.as_str().as_bytes());
        for &(_, position) in table.iter_hash(hash).filter(|entry| entry.0 == hash) {
            let (name, declaration) = declarations[position as usize];
            if self.occurrence(name)?.is_some_and(|it| it.spells(native)) {
                return Ok(Some((name, declaration)));
            }
        }
        Ok(None)
    }

    pub(crate) fn instances(&self) -> Read<&[InstanceEntry]> {
        Ok(self
            .contents()?
            .rest
            .as_ref()
            .map_or(&[], |rest| &rest.instances))
    }

    pub(crate) fn instances_of(&self, owner: Name) -> Read<Vec<&InstanceEntry>> {
        let instances = self.instances()?;
        let positions = self.instance_tables()?.by_owner.get(&owner);
        Ok(positions
            .into_iter()
            .flatten()
            .map(|&it| &instances[it])
            .collect())
    }

    pub(crate) fn instance(&self, name: NameRef) -> Read<Option<&InstanceEntry>> {
        let instances = self.instances()?;
        Ok(self
            .instance_tables()?
            .by_name
            .get(&name)
            .map(|&it| &instances[it]))
    }

    fn instance_tables(&self) -> Read<&InstanceTables> {
        borrowed(self.instances.get_or_init(|| {
            let mut tables = InstanceTables::default();
            for (position, instance) in self.instances()?.iter().enumerate() {
                let owner = self.name(instance.owner)?;
                tables.by_owner.entry(owner).or_default().push(position);
                tables.by_name.insert(instance.name, position);
            }
            Ok(tables)
        }))
    }

    fn index_declarations(&self) -> Read<HashTable<(u64, u32)>> {
        let declarations = &self.contents()?.declarations;
        let mut table = HashTable::with_capacity(declarations.len());
        for (&(name, _), position) in declarations.iter().zip(0..) {
            if let Some(occurrence) = self.occurrence(name)? {
                let hash = stable_hash(occurrence.text);
                table.insert_unique(hash, (hash, position), |entry| entry.0);
            }
        }
        Ok(table)
    }

    fn occurrence(&self, name: NameRef) -> Read<Option<Occurrence<'_>>> {
        match name {
            NameRef::Keyed(key) => Ok(self.names.keyed_occurrence(key)),
            NameRef::Listed(position) => Ok(Some(self.file.listed_name(position)?.1)),
        }
    }
}

impl Occurrence<'_> {
    /// A name that gives no constructor stands for any field with its label.
    pub(crate) fn spells(self, name: Name) -> bool {
        let is_owner = |owner: Symbol| self.field_owner == Some(owner.as_str().as_bytes());
        self.namespace == name.namespace()
            && self.text == name.as_str().as_bytes()
            && name.field_owner().is_none_or(is_owner)
    }
}

fn borrowed<T>(result: &Read<T>) -> Read<&T> {
    result.as_ref().map_err(|&damaged| damaged)
}
