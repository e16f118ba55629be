//! The session's picture of the disk: what it has read, and what it must read again.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_base::{Map, Set};
use dicta_cabal::is_project_file;
use dicta_host::{FileKind, Host};
use dicta_source::{SourceFile, decode};
use salsa::Setter;

use super::paths::{is_boot, is_hidden, is_source};
use super::{LoadError, includes};
use crate::config::{Config, Flags};
use crate::db::{Database, File};

const CABAL_BUILD_FOLDER: &str = "dist-newstyle";

/// Paths are kept as the user would write them. A *real* path is absolute and free of links, and
/// identifies a file.
pub(crate) struct Files {
    host: Arc<dyn Host>,
    /// What relative paths start from.
    base: PathBuf,
    /// Unsaved buffers, by real path.
    overlays: Map<PathBuf, String>,
    /// Every file that was ever read, by real path.
    opened: Map<Arc<Path>, Opened>,
    /// The real path of each path that was tried, or `None` if there is no file.
    probes: Map<PathBuf, Option<Arc<Path>>>,
    /// The real paths of the folders in which this load has found files.
    real_folders: Map<PathBuf, PathBuf>,
    /// The source files under each path that was given, or `None` if it is no folder.
    listings: Map<PathBuf, Option<Arc<[PathBuf]>>>,
    /// Where paths were tried and folders were listed.
    consulted: Set<PathBuf>,
    /// The real paths of the files that describe projects. Any change to one rearranges all.
    descriptions: Set<PathBuf>,
    /// The real paths at which included files were looked for. These too rearrange all, since one
    /// may hold imports.
    included: Set<PathBuf>,
    /// How often any file's text has been replaced.
    edits: u64,
    /// Whether a file may have been created, moved or deleted since the last load.
    is_rearranged: bool,
}

struct Opened {
    source: Arc<SourceFile>,
    /// One for each set of flags, since a program and its tests may share a file.
    inputs: Vec<File>,
    is_current: bool,
    /// What [`Files::edits`] was after this file's last edit.
    last_edit: u64,
}

impl Files {
    pub(crate) fn new(config: &Config) -> Self {
        Self {
            host: config.host.clone(),
            base: config.folder.clone(),
            overlays: Map::default(),
            opened: Map::default(),
            probes: Map::default(),
            real_folders: Map::default(),
            listings: Map::default(),
            consulted: Set::default(),
            descriptions: Set::default(),
            included: Set::default(),
            edits: 0,
            is_rearranged: false,
        }
    }

    fn real(&self, path: &Path) -> PathBuf {
        self.host.real_path(&self.base.join(path))
    }

    /// As [`Files::real`], which asks the system about every folder on the way, for each file.
    fn real_in_known_folder(&mut self, file: &Path) -> PathBuf {
        let (Some(folder), Some(name)) = (file.parent(), file.file_name()) else {
            return self.real(file);
        };
        if self.host.is_link(&self.base.join(file)) {
            return self.real(file);
        }
        if !self.real_folders.contains_key(folder) {
            self.real_folders
                .insert(folder.to_owned(), self.real(folder));
        }
        self.real_folders[folder].join(name)
    }

    /// The real path of the file at `path`, if there is one.
    pub(super) fn probe(&mut self, path: &Path) -> Result<Option<Arc<Path>>, LoadError> {
        use io::ErrorKind::{NotADirectory, NotFound};
        if let Some(found) = self.probes.get(path) {
            return Ok(found.clone());
        }
        self.consulted.extend(path.parent().map(Path::to_owned));
        let exists = match self.host.metadata(&self.base.join(path)) {
            Ok(metadata) => metadata.kind != FileKind::Folder,
            Err(error) if matches!(error.kind(), NotFound | NotADirectory) => {
                !self.overlays.is_empty() && self.overlays.contains_key(&self.real(path))
            }
            Err(error) => return Err(LoadError::Unreadable(path.to_owned(), error)),
        };
        let found = exists.then(|| Arc::from(self.real_in_known_folder(path)));
        self.probes.insert(path.to_owned(), found.clone());
        Ok(found)
    }

    /// The text of a file, with every input for it brought up to date. Messages will call it
    /// `path`.
    pub(super) fn read(
        &mut self,
        db: &mut Database,
        path: &Path,
        real: &Arc<Path>,
    ) -> Result<Arc<SourceFile>, LoadError> {
        let shown = path.to_string_lossy();
        if let Some(opened) = self.opened.get(real)
            && opened.is_current
            && opened.source.name() == shown
        {
            return Ok(opened.source.clone());
        }
        let text = match self.overlays.get(&**real) {
            Some(text) => text.clone(),
            None => match self.host.read(&self.base.join(path)) {
                Ok(bytes) => decode(&bytes),
                Err(error) => return Err(LoadError::Unreadable(path.to_owned(), error)),
            },
        };
        let source = Arc::new(SourceFile::new(shown.into_owned(), text));
        let opened = self.opened.entry(real.clone()).or_insert_with(|| Opened {
            source: source.clone(),
            inputs: Vec::new(),
            is_current: true,
            last_edit: 0,
        });
        opened.is_current = true;
        if opened.source != source {
            for input in &opened.inputs {
                input.set_source(db).to(source.clone());
            }
            self.edits += 1;
            opened.last_edit = self.edits;
            opened.source = source;
        }
        Ok(opened.source.clone())
    }

    /// The input for a file as it is compiled with `flags`.
    pub(super) fn open(
        &mut self,
        db: &mut Database,
        path: &Path,
        real: &Arc<Path>,
        flags: &Arc<Flags>,
    ) -> Result<File, LoadError> {
        let source = self.read(db, path, real)?;
        let Some(Opened { inputs, .. }) = self.opened.get_mut(real) else {
            unreachable!("the file has just been read")
        };
        let input = match inputs.iter().find(|input| input.flags(db) == flags) {
            Some(&input) => input,
            None => *inputs.push_mut(File::new(db, source, flags.clone())),
        };
        if includes::update(db, input, &mut |db, path| self.read_included(db, path))
            && let Some(opened) = self.opened.get_mut(real)
        {
            self.edits += 1;
            opened.last_edit = self.edits;
        }
        Ok(input)
    }

    fn read_included(&mut self, db: &mut Database, path: &Path) -> Option<Arc<SourceFile>> {
        self.included.insert(self.real(path));
        let real = self.probe(path).ok()??;
        // A pipe or a device may never end.
        if !self.overlays.contains_key(&*real) && !self.host.is_file(&real) {
            return None;
        }
        // A module that another includes keeps the name that it has.
        let known = self
            .opened
            .get(&real)
            .filter(|opened| !opened.inputs.is_empty());
        let path = known.map_or(path.to_owned(), |opened| opened.source.name().into());
        self.read(db, &path, &real).ok()
    }

    /// Makes a file of text that is on no disk, and returns its real path.
    pub(super) fn generate(&mut self, path: &Path, text: &str) -> Arc<Path> {
        let real = self.real(path);
        self.overlays.insert(real.clone(), text.to_owned());
        real.into()
    }

    /// Notes a file that describes a package or a project.
    pub(super) fn depend_on(&mut self, description: &Path) {
        self.consulted
            .extend(description.parent().map(Path::to_owned));
        self.descriptions.insert(self.real(description));
    }

    /// The database is being replaced, and its inputs with it.
    pub(crate) fn forget_inputs(&mut self) {
        for opened in self.opened.values_mut() {
            opened.inputs.clear();
        }
    }

    /// Begins a load, and says whether a file may have come or gone since the last.
    pub(super) fn take_rearranged(&mut self) -> bool {
        self.real_folders.clear();
        std::mem::take(&mut self.is_rearranged)
    }

    pub(super) fn is_current(&self, real: &Path) -> bool {
        self.opened
            .get(real)
            .is_some_and(|opened| opened.is_current)
    }

    pub(crate) fn edits(&self) -> u64 {
        self.edits
    }

    /// A number that is higher the later the file was edited.
    pub(super) fn last_edit(&self, real: &Path) -> u64 {
        self.opened.get(real).map_or(0, |opened| opened.last_edit)
    }

    /// The source files under `path` in a fixed order, or `None` if it is not a folder.
    pub(super) fn list(&mut self, path: &Path) -> Result<Option<Arc<[PathBuf]>>, LoadError> {
        if let Some(listing) = self.listings.get(path) {
            return Ok(listing.clone());
        }
        let mut listing = None;
        if self.host.is_folder(&self.base.join(path)) {
            let mut found = Vec::new();
            self.walk(path, &mut Set::default(), &mut found)?;
            listing = Some(found.into());
        }
        self.listings.insert(path.to_owned(), listing.clone());
        Ok(listing)
    }

    /// A folder that links lead to again is passed over, so a loop of them ends.
    fn walk(
        &mut self,
        folder: &Path,
        visited: &mut Set<PathBuf>,
        found: &mut Vec<PathBuf>,
    ) -> Result<(), LoadError> {
        if !visited.insert(self.real(folder)) {
            return Ok(());
        }
        self.consulted.insert(folder.to_owned());
        let listed = self.host.list(&self.base.join(folder));
        let mut entries =
            listed.map_err(|error| LoadError::Unreadable(folder.to_owned(), error))?;
        // Links come last, so that a file goes by its own name if it has one here.
        entries.sort_by_key(|entry| entry.kind == FileKind::Link);
        for entry in entries {
            let path = folder.join(entry.name);
            if is_hidden(&path) || path.ends_with(CABAL_BUILD_FOLDER) {
                continue;
            }
            let mut kind = entry.kind;
            if kind == FileKind::Link {
                kind = match self.host.metadata(&self.base.join(&path)) {
                    Ok(target) => target.kind,
                    // An editor leaves a link that leads nowhere as a lock.
                    Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
                    // Reading it will tell the user what is wrong.
                    Err(_) => FileKind::File,
                };
            }
            match kind {
                FileKind::Folder => self.walk(&path, visited, found)?,
                FileKind::File if is_source(&path) => found.push(path),
                // A pipe may never end, so it is read only if the user names it.
                _ => {}
            }
        }
        Ok(())
    }

    pub(crate) fn set_overlay(&mut self, path: &Path, text: Option<&str>) {
        let real = self.real(path);
        match text {
            Some(text) => self.overlays.insert(real.clone(), decode(text.as_bytes())),
            None => self.overlays.remove(&real),
        };
        self.path_changed(&real);
    }

    /// Whether a change at `path` could change a build.
    pub(crate) fn path_changed(&mut self, path: &Path) -> bool {
        let real = self.real(path);
        if self.included.contains(&real) {
            self.forget();
            return true;
        }
        let on_disk = self.base.join(path);
        let is_plain_file = self.host.is_file(&on_disk) && !self.host.is_link(&on_disk);
        if (is_plain_file || self.overlays.contains_key(&real))
            && self
                .probes
                .values()
                .flatten()
                .any(|probed| **probed == *real)
            && let Some(opened) = self.opened.get_mut(real.as_path())
        {
            // The common case, an edit, leaves the layout of the files as it was.
            opened.is_current = false;
            return true;
        }
        let matters = !is_hidden(path)
            && (is_source(path) || is_boot(path) || is_project_file(path))
            || self.descriptions.contains(&real)
            || self.host.is_folder(&on_disk)
            || self.opened.keys().any(|file| file.starts_with(&real));
        if matters {
            self.forget();
        }
        matters
    }

    /// Has every file read again. Where they lie is forgotten only if that may have changed.
    pub(crate) fn revisit(&mut self) {
        let has_moved = |(path, found): (&PathBuf, &Option<Arc<Path>>)| {
            let is_overlay = found
                .as_deref()
                .is_some_and(|it| self.overlays.contains_key(it));
            !is_overlay && self.host.is_file(&self.base.join(path)) != found.is_some()
        };
        if !self.descriptions.is_empty()
            || !self.included.is_empty()
            || self.listings.values().any(Option::is_some)
            || self.probes.iter().any(has_moved)
        {
            return self.forget();
        }
        for opened in self.opened.values_mut() {
            opened.is_current = false;
        }
    }

    pub(crate) fn forget(&mut self) {
        for opened in self.opened.values_mut() {
            opened.is_current = false;
        }
        self.is_rearranged = true;
        self.probes.clear();
        self.listings.clear();
        self.consulted.clear();
    }

    /// The real folders in which a change could matter. For one that does not exist, that is the
    /// nearest that does.
    pub(crate) fn folders(&self) -> BTreeSet<PathBuf> {
        let of_files: Set<&Path> = self
            .probes
            .values()
            .flatten()
            .filter_map(|real| real.parent())
            .collect();
        let mut folders: BTreeSet<PathBuf> = of_files.into_iter().map(Path::to_owned).collect();
        for folder in &self.consulted {
            let real = self.real(folder);
            let existing = real.ancestors().find(|folder| self.host.is_folder(folder));
            folders.extend(existing.map(Path::to_owned));
        }
        folders
    }
}
