//! The salsa database and its inputs.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use dicta_base::{Map, ModuleName, Name, Symbol};
use dicta_source::{Diagnostic, SourceFile};
use dicta_syntax::Origin;

use crate::cache::Slot;
use crate::config::{Config, Flags, LibraryChoice};
use crate::homes::Exporters;
use crate::library::{Ghc, Library, LibraryMemo, MemoisedLibrary};
use crate::stats::Activity;

/// What never changes for as long as a database lives, and so needs no tracking.
pub(crate) struct Shared {
    pub(crate) config: Config,
    /// The one in use.
    pub(crate) library: Box<dyn Library>,
    /// It has the only Core that can be run.
    pub(crate) embedded: Arc<dicta_iface::Library>,
    pub(crate) ghc: Arc<Ghc>,
    /// Whether the files being checked are the library's own.
    pub(crate) origin: Origin,
    pub(crate) activity: Activity,
    /// Made when a name is first found not to be in scope.
    pub(crate) exporters: OnceLock<Exporters>,
}

impl Shared {
    /// Whether the embedded library is in use only for want of a reason to use GHC's.
    pub(crate) fn could_turn_to_ghc(&self) -> bool {
        if self.config.library != LibraryChoice::Auto || self.library.as_installed().is_some() {
            return false;
        }
        match self.ghc.selection() {
            Ok(selection) => selection.is_some(),
            // A GHC that is too old or too new is as good as none, but damage has to be reported.
            Err(error) => !error.is_unsupported() && !matches!(error, dicta_ghc::Error::NotGhc(_)),
        }
    }

    /// The first installed file that has turned out to be unreadable.
    pub(crate) fn library_damage(&self) -> Option<dicta_ghc::Error> {
        self.library
            .as_installed()?
            .interfaces
            .faults()
            .into_iter()
            .next()
    }
}

#[salsa::db]
pub(crate) trait Db: salsa::Database {
    fn shared(&self) -> &Shared;

    fn library(&self) -> MemoisedLibrary<'_>;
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

    fn library(&self) -> MemoisedLibrary<'_> {
        MemoisedLibrary {
            library: &*self.shared.library,
            memo: &self.library_memo,
            activity: &self.shared.activity,
        }
    }
}

/// The text of a file, from the disk or from an editor's buffer.
#[salsa::input]
pub(crate) struct File {
    pub(crate) source: Arc<SourceFile>,
    pub(crate) flags: Arc<Flags>,
    /// What each `#include` that the preprocessor reaches stands for, or `None` if it is missing.
    #[default]
    pub(crate) includes: Vec<(IncludeRequest, Option<Arc<SourceFile>>)>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct IncludeRequest {
    pub(crate) name: String,
    /// For `"name"`, the folder of the file that says so, which is searched first.
    pub(crate) beside: Option<PathBuf>,
}

impl IncludeRequest {
    pub(crate) fn new(name: &str, includer: Option<&SourceFile>) -> Self {
        let folder = includer.and_then(|file| Path::new(file.name()).parent());
        Self {
            name: name.to_owned(),
            beside: folder.map(Path::to_owned),
        }
    }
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
    #[returns(copy)]
    pub(crate) slot: Slot,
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
    /// The `hs-boot` files that stand in for modules which are not below this one.
    #[default]
    pub(crate) stand_ins: Vec<Module>,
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
