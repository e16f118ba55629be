//! A long-lived compiler: told what changed, it redoes only what depends on that.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use dicta_iface::{Fingerprint, Library};
use dicta_syntax::Origin;
use salsa::Database as _;

use crate::db::{Database, Shared};
use crate::load::{Files, Inputs};
use crate::stats::Activity;
use crate::{Config, LoadError, Snapshot};

/// Use it on a thread with a stack of [`STACK_BYTES`](crate::STACK_BYTES).
pub struct Session {
    snapshot: Snapshot,
    files: Files,
    inputs: Inputs,
}

impl Session {
    pub fn new(config: Config, library: Library) -> Self {
        Self::with_origin(config, library, Origin::User)
    }

    /// A session for the library's own modules, which may declare primitives and import nothing
    /// else.
    pub fn for_library(config: Config, compiler: Fingerprint) -> Self {
        Self::with_origin(config, Library::empty(compiler), Origin::Library)
    }

    pub(crate) fn with_origin(config: Config, library: Library, origin: Origin) -> Self {
        let files = Files::new(&config);
        let db = Database::new(Shared {
            config,
            library,
            origin,
            activity: Activity::default(),
            exporters: OnceLock::new(),
        });
        Self {
            snapshot: Snapshot::new(db),
            files,
            inputs: Inputs::default(),
        }
    }

    /// Finds the modules at `paths`, which are files or folders, and all that they import.
    ///
    /// A file that has been read is not read again until the session is told that it changed. This
    /// cancels the work of every clone of the [`Snapshot`] and waits for them to be dropped, so the
    /// calling thread must hold none.
    pub fn load(&mut self, paths: &[PathBuf]) -> Result<&Snapshot, LoadError> {
        let Snapshot { db, plan, .. } = &mut self.snapshot;
        db.trigger_cancellation();
        // A load that fails leaves no modules.
        *plan = Arc::default();
        *plan = self.inputs.load(db, &mut self.files, paths)?.into();
        Ok(&self.snapshot)
    }

    /// What the last [`Session::load`] found.
    pub fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }

    /// Makes `text` stand in for the file at `path`, which need not exist. `None` goes back to the
    /// disk.
    pub fn set_overlay(&mut self, path: &Path, text: Option<&str>) {
        self.files.set_overlay(path, text);
    }

    /// Notes that a file or a folder was written, created, moved or deleted. False if that cannot
    /// affect a build.
    pub fn path_changed(&mut self, path: &Path) -> bool {
        self.files.path_changed(path)
    }

    /// Has the next load look at the disk afresh. A file whose text turns out the same still costs
    /// nothing to check.
    pub fn forget_files(&mut self) {
        self.files.forget();
    }

    /// The folders in which a change could affect the next load. Their subfolders are listed
    /// separately.
    pub fn folders(&self) -> BTreeSet<PathBuf> {
        self.files.folders()
    }
}
