//! The loaded files, and the modules that the prompt has asked for.
//!
//! The driver sees the prompt as one more module, the *hub*, which is nothing but imports. Its
//! environment is then all that an input can use from outside.

use std::path::{Path, PathBuf};

use dicta_base::{ModuleName, Set, Symbol};
use dicta_driver::{Config, LibraryChoice, ModuleView, PROMPT_FILE, Session};
use dicta_iface::Library;
use dicta_rename::Imports;
use dicta_source::{Location, Report, Verdict};
use indexmap::IndexSet;

use crate::output::{Attempt, Stop, verdict};

pub(crate) const HUB: &str = "Ghci0";

/// A module as an import asks for it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Request {
    pub(crate) module: Symbol,
    pub(crate) package: Option<Symbol>,
}

impl From<Symbol> for Request {
    fn from(module: Symbol) -> Self {
        let package = None;
        Self { module, package }
    }
}

pub(crate) struct Workspace {
    /// What the next load will use.
    config: Config,
    is_config_changed: bool,
    pub(crate) library: Library,
    session: Session,
    paths: Vec<PathBuf>,
    /// Whether those could not be read, and so are left out until the next load.
    is_unloaded: bool,
    /// What the hub imports. A module stays until the next load, since a binding may mention it.
    reached: IndexSet<Request>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Load {
    Afresh,
    /// The library and the imports stay as they are.
    Again,
}

/// What a load came to.
pub(crate) struct Loaded {
    pub(crate) reports: Vec<Report>,
    /// The modules that can be used, each after its imports.
    pub(crate) sound: IndexSet<ModuleName>,
    /// The one whose names are now to be in scope.
    pub(crate) main: Option<Symbol>,
}

impl Workspace {
    pub(crate) fn new(mut config: Config, library: Library) -> Self {
        // An interface from the cache has no binding groups for a reload to reuse.
        config.cache = None;
        config.options.needs_main = false;
        // An input may change the current folder.
        config.folder = config.host.real_path(&config.folder);
        Self {
            session: first_session(&config, &library),
            config,
            is_config_changed: false,
            library,
            paths: Vec::new(),
            is_unloaded: false,
            reached: IndexSet::new(),
        }
    }

    pub(crate) fn config(&self) -> &Config {
        &self.config
    }

    pub(crate) fn change_config(&mut self) -> &mut Config {
        self.is_config_changed = true;
        &mut self.config
    }

    pub(crate) fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    /// `None` until a load has succeeded.
    pub(crate) fn hub(&self) -> Option<ModuleView<'_>> {
        let mut modules = self.session.snapshot().modules();
        modules.find(|module| is_hub(*module))
    }

    /// Those with source.
    pub(crate) fn modules(&self) -> impl Iterator<Item = ModuleView<'_>> {
        let modules = self.session.snapshot().modules();
        modules.filter(|module| !is_hub(*module))
    }

    /// One that has been reached.
    pub(crate) fn source_of(&self, module: Symbol) -> Option<ModuleView<'_>> {
        self.hub()?
            .imports()
            .find(|it| it.name().spelling() == module)
    }

    pub(crate) fn has_source_of(&self, module: Symbol) -> bool {
        self.source_of(module).is_some()
    }

    /// Whether the library is an installed GHC's, which has no Core.
    pub(crate) fn uses_ghc(&self) -> bool {
        let imports = self.hub().and_then(ModuleView::imported);
        imports.is_some_and(|imports| !imports.is_library_embedded())
    }

    /// The file that `:load` means by a word, which may lack its extension or be a module's name.
    pub(crate) fn path_of(&self, word: &str) -> PathBuf {
        let exists = |path: &PathBuf| self.config.host.is_file(&self.config.folder.join(path));
        let mut candidates = vec![PathBuf::from(word)];
        for folder in [PathBuf::new()].iter().chain(&self.config.search_path) {
            for stem in [word.to_owned(), word.replace('.', "/")] {
                candidates.extend(["hs", "lhs"].map(|it| folder.join(format!("{stem}.{it}"))));
            }
        }
        candidates.into_iter().find(exists).unwrap_or(word.into())
    }

    /// Reads the files again. Fails only if they cannot be read.
    pub(crate) fn load(&mut self, paths: Vec<PathBuf>, occasion: Load) -> Attempt<Loaded> {
        if std::mem::take(&mut self.is_config_changed) || self.may_leave_ghc(occasion) {
            self.session = first_session(&self.config, &self.library);
        }
        if occasion == Load::Afresh {
            self.reached.clear();
        }
        self.paths = paths;
        self.is_unloaded = false;
        match occasion {
            Load::Afresh => self.session.forget_files(),
            Load::Again => self.session.revisit_files(),
        }
        let mut reports = self.check_files()?;
        if verdict(&reports) == Verdict::Unsupported && self.turn_to_ghc() {
            reports = self.check_files()?;
        }
        let sound = self.sound_modules(verdict(&reports));
        let first = self.paths.first();
        let given = first.and_then(|path| self.session.snapshot().module(path));
        let main = given
            .map(ModuleView::name)
            .filter(|name| sound.contains(name));
        Ok(Loaded {
            reports,
            main: main.or(sound.last().copied()).map(ModuleName::spelling),
            sound,
        })
    }

    /// Leaves an empty prompt, after a load that failed.
    pub(crate) fn unload(&mut self) -> Attempt {
        self.is_unloaded = true;
        self.reached.clear();
        self.check().map(drop)
    }

    fn may_leave_ghc(&self, occasion: Load) -> bool {
        occasion == Load::Afresh && self.config.library == LibraryChoice::Auto && self.uses_ghc()
    }

    /// The hub's imports are kept if they can be, since a change to them has every module visited.
    fn check_files(&mut self) -> Attempt<Vec<Report>> {
        let mut reports = self.check()?;
        if verdict(&reports) != Verdict::Accepted || self.hub_faults().next().is_some() {
            self.reached.clear();
            reports = self.check()?;
        }
        Ok(reports)
    }

    /// The reports are about the files alone.
    fn check(&mut self) -> Attempt<Vec<Report>> {
        let mut text = String::new();
        if self.reached.iter().any(|it| it.package.is_some()) {
            text += "{-# LANGUAGE PackageImports #-}\n";
        }
        text += &format!("module {HUB} () where\n");
        for Request { module, package } in &self.reached {
            let package = package.map(|it| format!("\"{it}\" ")).unwrap_or_default();
            text += &format!("import {package}{module} ()\n");
        }
        self.session
            .set_overlay(Path::new(PROMPT_FILE), Some(&text));
        let files = if self.is_unloaded {
            &[]
        } else {
            &self.paths[..]
        };
        let paths = [files, &[PROMPT_FILE.into()]].concat();
        let mut reports = self.session.check(&paths, &|_| ())?.reports;
        reports.retain(|report| report.location.file.name() != PROMPT_FILE);
        Ok(reports)
    }

    fn hub_faults(&self) -> impl Iterator<Item = Report> {
        let reports = self.hub().into_iter().flat_map(ModuleView::reports);
        reports.filter(|report| report.diagnostic.is_error())
    }

    fn sound_modules(&self, overall: Verdict) -> IndexSet<ModuleName> {
        let mut faulty = Set::default();
        let mut sound = IndexSet::new();
        for module in self.modules() {
            if overall != Verdict::Accepted
                && (module.imports().any(|it| faulty.contains(&it.name()))
                    || verdict(&module.reports()) != Verdict::Accepted)
            {
                faulty.insert(module.name());
            } else {
                // A module and its `hs-boot` file count as one.
                sound.insert(module.name());
            }
        }
        sound
    }

    /// Makes a module available. A fault in finding it is placed at `written`.
    pub(crate) fn reach(&mut self, request: Request, written: &Location) -> Attempt {
        if !self.reached.insert(request) {
            return Ok(());
        }
        let faults = self.faults_of_reaching(written);
        if faults.is_err() {
            self.reached.pop();
            self.check()?;
        }
        faults
    }

    fn faults_of_reaching(&mut self, written: &Location) -> Attempt {
        let reports = self.check()?;
        let mut faults: Vec<Report> = self.hub_faults().collect();
        for fault in &mut faults {
            fault.location = written.clone();
        }
        let sound = self.sound_modules(verdict(&reports));
        let mut imports = self.hub().into_iter().flat_map(ModuleView::imports);
        if imports.any(|import| !sound.contains(&import.name())) {
            faults.extend(reports);
        }
        if faults.is_empty() {
            Ok(())
        } else {
            Err(Stop::Faults(faults))
        }
    }

    /// Begins again with the installed packages as the library, if the user has left that choice to
    /// dicta and there are any.
    pub(crate) fn turn_to_ghc(&mut self) -> bool {
        if self.config.library != LibraryChoice::Auto || self.uses_ghc() {
            return false;
        }
        let mut config = self.config.clone();
        config.library = LibraryChoice::Ghc;
        let session = Session::new(config, self.library.clone());
        let embedded = std::mem::replace(&mut self.session, session);
        let has_turned = self.check().is_ok();
        if !has_turned {
            self.session = embedded;
        }
        has_turned
    }

    /// Whether the installed packages have a module that the embedded library lacks. If so, they
    /// are the library from now on.
    pub(crate) fn reach_in_ghc(&mut self, request: Request, written: &Location) -> bool {
        let mut trial = Self {
            session: first_session(&self.config, &self.library),
            config: self.config.clone(),
            is_config_changed: self.is_config_changed,
            library: self.library.clone(),
            paths: self.paths.clone(),
            is_unloaded: self.is_unloaded,
            reached: self.reached.clone(),
        };
        let is_found =
            !self.uses_ghc() && trial.turn_to_ghc() && trial.reach(request, written).is_ok();
        if is_found {
            *self = trial;
        }
        is_found
    }
}

/// Only the embedded library can be run, so it is tried first even for a cabal project.
fn first_session(config: &Config, library: &Library) -> Session {
    let mut config = config.clone();
    if config.library == LibraryChoice::Auto {
        config.library = LibraryChoice::Embedded;
    }
    Session::new(config, library.clone())
}

fn is_hub(module: ModuleView<'_>) -> bool {
    module.source().name() == PROMPT_FILE
}
