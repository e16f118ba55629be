//! The salsa database and its inputs.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

use dicta_base::{Map, ModuleName, Name, Symbol};
use dicta_hir::{Exports, Fixity};
use dicta_iface::Library;
use dicta_instenv::Index;
use dicta_source::{Diagnostic, SourceFile};
use dicta_syntax::Origin;
use dicta_types::{Annotations, Entity};

use crate::cache::CacheEntry;
use crate::config::{Config, Flags};
use crate::imports::Exporters;
use crate::stats::Activity;

/// What never changes during a session, and so needs no tracking.
pub(crate) struct Shared {
    pub(crate) config: Config,
    pub(crate) library: Library,
    /// Whether the files being checked are the library's own.
    pub(crate) origin: Origin,
    pub(crate) activity: Activity,
    /// Made when a name is first found not to be in scope.
    pub(crate) exporters: OnceLock<Exporters>,
}

/// What one thread has decoded from the library. Most lookups end here, with no lock and no
/// dependency to record.
#[derive(Default)]
pub(crate) struct LibraryMemo {
    pub(crate) entities: Memo<Name, Entity>,
    pub(crate) annotations: Memo<Name, Arc<Annotations>>,
    pub(crate) indexes: Memo<(ModuleName, Name), Arc<Index>>,
    pub(crate) fixities: Memo<Name, Fixity>,
    pub(crate) exports: Memo<ModuleName, Arc<Exports>>,
}

/// Remembers what is absent, too.
type Memo<K, V> = RefCell<Map<K, Option<V>>>;

#[salsa::db]
pub(crate) trait Db: salsa::Database {
    fn shared(&self) -> &Shared;

    fn library_memo(&self) -> &LibraryMemo;
}

/// One thread's handle on the database.
#[salsa::db]
pub(crate) struct Database {
    storage: salsa::Storage<Self>,
    shared: Arc<Shared>,
    library_memo: LibraryMemo,
}

impl Database {
    pub(crate) fn new(shared: Shared) -> Self {
        Self {
            storage: salsa::Storage::default(),
            shared: Arc::new(shared),
            library_memo: LibraryMemo::default(),
        }
    }
}

impl Clone for Database {
    fn clone(&self) -> Self {
        Self {
            storage: self.storage.clone(),
            shared: self.shared.clone(),
            library_memo: LibraryMemo::default(),
        }
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    fn shared(&self) -> &Shared {
        &self.shared
    }

    fn library_memo(&self) -> &LibraryMemo {
        &self.library_memo
    }
}

/// The text of a file, from the disk or from an editor's buffer.
#[salsa::input]
pub(crate) struct File {
    pub(crate) source: Arc<SourceFile>,
    pub(crate) flags: Arc<Flags>,
}

/// The modules that share a search path, within which a name means one file. Checking a folder of
/// separate programs can involve several.
#[salsa::input]
pub(crate) struct Project {
    /// Those that something imports.
    #[default]
    pub(crate) modules: Map<ModuleName, Module>,
}

/// A file as part of a project.
#[salsa::input]
pub(crate) struct Module {
    #[returns(copy)]
    pub(crate) file: File,
    #[returns(copy)]
    pub(crate) project: Project,
    /// What the cache held when the session first met the module.
    pub(crate) cached: CacheEntry,
    #[returns(copy)]
    pub(crate) name: ModuleName,
    /// Each once, the implicit Prelude included. An import that is missing or closes a cycle is
    /// left out.
    #[default]
    pub(crate) imports: Vec<Import>,
    /// What went wrong in finding the imports. They hold spans, so they are kept apart from
    /// `imports`.
    #[default]
    pub(crate) import_faults: Vec<Diagnostic>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Import {
    /// A package may offer a module under another name than its own.
    pub(crate) written: Symbol,
    pub(crate) name: ModuleName,
    pub(crate) home: Home,
}

/// Where the declarations of a module are to be found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Home {
    Project(Module),
    /// Among the embedded interfaces, or built in.
    Library,
}

/// The key of a query about one name. Like the names themselves these are kept for good, since
/// reclaiming one would make the units that used it be inferred again.
#[salsa::interned(revisions = usize::MAX)]
pub(crate) struct Key<'db> {
    #[returns(copy)]
    pub(crate) module: Module,
    #[returns(copy)]
    pub(crate) name: Name,
}
