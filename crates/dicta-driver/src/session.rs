//! A long-lived compiler: told what changed, it redoes only what depends on that.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use dicta_iface::Fingerprint;
use dicta_source::Verdict;
use dicta_syntax::Origin;
use salsa::Database as _;

use crate::db::{Database, Db, Shared};
use crate::library::{Databases, Embedded, Ghc, Library};
use crate::load::{Files, Inputs, Interruption};
use crate::stats::Activity;
use crate::{Build, Config, LibraryChoice, LoadError, Progress, Snapshot};

/// A database keeps what it has learnt of every name that a program ever had, so a new one is
/// started after so many edits.
const EDITS_PER_DATABASE: u64 = 1000;

pub struct Session {
    snapshot: Snapshot,
    files: Files,
    inputs: Inputs,
    /// How many edits there had been when the database was started.
    earlier_edits: u64,
}

impl Session {
    pub fn new(config: Config, library: dicta_iface::Library) -> Self {
        Self::with_origin(config, library, Origin::User)
    }

    /// A session for the library's own modules, which may declare primitives and import nothing
    /// else.
    pub fn for_library(mut config: Config, compiler: Fingerprint) -> Self {
        config.project.is_ignored = true;
        Self::with_origin(
            config,
            dicta_iface::Library::empty(compiler),
            Origin::Library,
        )
    }

    fn with_origin(config: Config, embedded: dicta_iface::Library, origin: Origin) -> Self {
        let files = Files::new(&config);
        let embedded = Arc::new(embedded);
        let db = Database::new(Shared {
            ghc: Arc::new(Ghc::new(config.clone(), embedded.clone())),
            config,
            library: Box::new(Embedded(embedded.clone())),
            embedded,
            origin,
            activity: Activity::default(),
            exporters: OnceLock::new(),
        });
        Self {
            snapshot: Snapshot::new(db),
            files,
            inputs: Inputs::default(),
            earlier_edits: 0,
        }
    }

    /// Finds the modules at `paths`, and all that they import. A path is a source file, a folder of
    /// them, a `.cabal` file or a `cabal.project`.
    ///
    /// A file that has been read is not read again until the session is told that it changed. This
    /// cancels the work of every clone of the [`Snapshot`] and waits for them to be dropped, so the
    /// calling thread must hold none.
    pub fn load(&mut self, paths: &[PathBuf]) -> Result<&Snapshot, LoadError> {
        self.snapshot.db.trigger_cancellation();
        // A load that fails leaves no modules.
        self.snapshot.plan = Arc::default();
        let is_worn = self.files.edits() - self.earlier_edits >= EDITS_PER_DATABASE;
        if is_worn || self.shared().ghc.sources.have_changed() {
            self.start_afresh();
        }
        loop {
            match self
                .inputs
                .load(&mut self.snapshot.db, &mut self.files, paths)
            {
                Ok(loaded) => {
                    self.snapshot.plan = loaded.plan.as_slice().into();
                    self.snapshot.project_reports = loaded.reports.as_slice().into();
                    return Ok(&self.snapshot);
                }
                Err(Interruption::Failed(error)) => return Err(error),
                Err(Interruption::NeedsGhc(databases)) => self.use_ghc(databases)?,
            }
        }
    }

    /// Loads `paths` and builds them. Under [`LibraryChoice::Auto`], a program that needs what the
    /// embedded library lacks is built again with GHC's.
    pub fn check(
        &mut self,
        paths: &[PathBuf],
        progress: &(dyn Fn(Progress) + Sync),
    ) -> Result<Build, LoadError> {
        let mut build = self.load(paths)?.build(progress);
        if self.heed(build.verdict())? {
            build = self.load(paths)?.build(progress);
        }
        // What a damaged interface failed to give has been reported as the program's fault.
        match self.shared().library_damage() {
            Some(error) => Err(LoadError::Packages(error)),
            None => Ok(build),
        }
    }

    /// Turns to GHC's library if that may mend a build which ended so, and tells whether it did.
    /// Loading has seen to missing modules, but not to a missing name, such as `Int#`.
    pub fn heed(&mut self, verdict: Verdict) -> Result<bool, LoadError> {
        let should_turn = verdict == Verdict::Unsupported && self.shared().could_turn_to_ghc();
        if should_turn {
            self.use_ghc(Databases::OfGhc)?;
        }
        Ok(should_turn)
    }

    fn shared(&self) -> &Shared {
        self.snapshot.db.shared()
    }

    fn use_ghc(&mut self, databases: Databases) -> Result<(), LoadError> {
        let shared = self.shared();
        debug_assert!(shared.config.library != LibraryChoice::Embedded);
        let installed = shared.ghc.open(databases).map_err(LoadError::Packages)?;
        let library = Box::new(installed.ok_or(LoadError::NoGhc)?);
        self.restart(library, shared.ghc.clone());
        Ok(())
    }

    /// The next load looks for GHC and reads its packages again too, if it needs them.
    fn start_afresh(&mut self) {
        let Shared {
            config, embedded, ..
        } = self.shared();
        let ghc = Arc::new(Ghc::new(config.clone(), embedded.clone()));
        self.restart(Box::new(Embedded(embedded.clone())), ghc);
        self.files.forget();
    }

    /// Every result depends on the library, so this starts a new database.
    fn restart(&mut self, library: Box<dyn Library>, ghc: Arc<Ghc>) {
        let shared = self.shared();
        let db = Database::new(Shared {
            config: shared.config.clone(),
            library,
            embedded: shared.embedded.clone(),
            ghc,
            origin: shared.origin,
            activity: Activity::default(),
            exporters: OnceLock::new(),
        });
        self.snapshot = Snapshot::new(db);
        self.inputs = Inputs::default();
        self.earlier_edits = self.files.edits();
        self.files.forget_inputs();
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
        self.files.path_changed(path) || self.shared().ghc.sources.have_changed()
    }

    /// Has the next load look at the disk afresh. A file whose text turns out the same still costs
    /// nothing to check.
    pub fn forget_files(&mut self) {
        self.files.forget();
    }

    /// The same for a caller that watches nothing. It is quicker if files have only been edited.
    pub fn revisit_files(&mut self) {
        self.files.revisit();
    }

    /// The folders in which a change could affect the next load. Their subfolders are listed
    /// separately.
    pub fn folders(&self) -> BTreeSet<PathBuf> {
        let mut folders = self.files.folders();
        folders.extend(self.shared().ghc.sources.folders());
        folders
    }
}
