//! The session's picture of the disk: what it has read, and what it must read again.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::{fs, path};

use dicta_base::{Map, Set};
use dicta_source::{SourceFile, decode};
use salsa::Setter;

use super::LoadError;
use crate::db::{Database, File};

pub(super) const EXTENSIONS: [&str; 2] = ["hs", "lhs"];

/// Offsets have 32 bits, and a device such as `/dev/zero` has no end.
const MAX_FILE_BYTES: u64 = 256 << 20;

/// Paths are kept as the user would write them. A *real* path is absolute and free of links, and identifies a file.
#[derive(Default)]
pub(crate) struct Files {
    /// What relative paths start from.
    base: PathBuf,
    /// Unsaved buffers, by real path.
    overlays: Map<PathBuf, String>,
    /// Every file that was ever read, by real path.
    known: Map<Arc<Path>, Known>,
    /// The real path of each path that was tried, or `None` if there is no file.
    probes: Map<PathBuf, Option<Arc<Path>>>,
    /// The source files under each path that was given, or `None` if it is no folder.
    listings: Map<PathBuf, Option<Arc<[PathBuf]>>>,
    /// Where paths were tried and folders were listed.
    consulted: Set<PathBuf>,
    /// How often any file's text has been replaced.
    edits: u64,
    /// What that count was after each file's last edit.
    last_edits: Map<File, u64>,
    /// Whether a file may have been created, moved or deleted since the last load.
    is_rearranged: bool,
}

struct Known {
    file: File,
    is_current: bool,
}

fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

pub(super) fn is_source(path: &Path) -> bool {
    EXTENSIONS
        .iter()
        .any(|extension| path.extension() == Some(OsStr::new(extension)))
}

/// The path without a leading `./`.
pub(super) fn tidy(path: &Path) -> PathBuf {
    path.components()
        .filter(|component| *component != Component::CurDir)
        .collect()
}

/// The path that is absolute and free of links, or for a file that does not exist, the one it would have.
pub fn real_path(path: &Path) -> PathBuf {
    let path = path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned());
    let resolved = path.ancestors().find_map(|ancestor| {
        let rest = path.strip_prefix(ancestor).ok()?;
        Some(
            fs::canonicalize(ancestor)
                .ok()?
                .components()
                .chain(rest.components())
                .collect(),
        )
    });
    resolved.unwrap_or(path)
}

pub(super) fn read(path: &Path) -> io::Result<String> {
    let file = fs::File::open(path)?;
    let mut bytes = Vec::with_capacity(file.metadata()?.len().min(MAX_FILE_BYTES) as usize + 1);
    if file.take(MAX_FILE_BYTES).read_to_end(&mut bytes)? as u64 == MAX_FILE_BYTES {
        return Err(io::Error::other("it is too large to be a source file"));
    }
    Ok(decode(&bytes))
}

/// Reading one of these might never end, so it is read only if the user names it.
fn is_pipe_or_device(entry: &fs::DirEntry) -> bool {
    !entry.file_type().is_ok_and(|kind| kind.is_file())
        && fs::metadata(entry.path()).is_ok_and(|it| !it.is_file())
}

impl Files {
    pub(crate) fn new(base: PathBuf) -> Self {
        Self {
            base,
            ..Self::default()
        }
    }

    pub(crate) fn real(&self, path: &Path) -> PathBuf {
        real_path(&self.base.join(path))
    }

    /// The real path of the file at `path`, if there is one.
    pub(super) fn probe(&mut self, path: &Path) -> Result<Option<Arc<Path>>, LoadError> {
        if let Some(found) = self.probes.get(path) {
            return Ok(found.clone());
        }
        self.consulted.extend(path.parent().map(Path::to_owned));
        let exists = match fs::metadata(self.base.join(path)) {
            Ok(metadata) => !metadata.is_dir(),
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
                ) =>
            {
                !self.overlays.is_empty() && self.overlays.contains_key(&self.real(path))
            }
            Err(error) => return Err(LoadError::Unreadable(path.to_owned(), error)),
        };
        let found = exists.then(|| Arc::from(self.real(path)));
        self.probes.insert(path.to_owned(), found.clone());
        Ok(found)
    }

    /// Brings the input for a file up to date. Messages will call it `path`.
    pub(super) fn open(
        &mut self,
        db: &mut Database,
        path: &Path,
        real: &Arc<Path>,
    ) -> Result<File, LoadError> {
        let shown = path.to_string_lossy();
        let known = self
            .known
            .get(real)
            .map(|known| (known.file, known.is_current));
        if let Some((file, true)) = known
            && file.source(db).name() == shown
        {
            return Ok(file);
        }
        let text = match self.overlays.get(&**real) {
            Some(text) => text.clone(),
            None => read(&self.base.join(path))
                .map_err(|error| LoadError::Unreadable(path.to_owned(), error))?,
        };
        let source = Arc::new(SourceFile::new(shown.into_owned(), text));
        let file = match known {
            None => File::new(db, source),
            Some((file, _)) if *file.source(db) == source => file,
            Some((file, _)) => {
                file.set_source(db).to(source);
                self.edits += 1;
                self.last_edits.insert(file, self.edits);
                file
            }
        };
        self.known.insert(
            real.clone(),
            Known {
                file,
                is_current: true,
            },
        );
        Ok(file)
    }

    pub(super) fn take_rearranged(&mut self) -> bool {
        std::mem::take(&mut self.is_rearranged)
    }

    pub(super) fn is_current(&self, real: &Path) -> bool {
        self.known.get(real).is_some_and(|known| known.is_current)
    }

    /// A number that is higher the later the file was edited.
    pub(super) fn last_edit(&self, file: File) -> u64 {
        self.last_edits.get(&file).copied().unwrap_or_default()
    }

    /// The source files under `path` in a fixed order, or `None` if it is not a folder.
    pub(super) fn list(&mut self, path: &Path) -> Result<Option<Arc<[PathBuf]>>, LoadError> {
        if let Some(listing) = self.listings.get(path) {
            return Ok(listing.clone());
        }
        let mut listing = None;
        if self.on_disk(path).is_dir() {
            let mut found = Vec::new();
            self.walk(path, &mut Set::default(), &mut found)?;
            listing = Some(found.into());
        }
        self.listings.insert(path.to_owned(), listing.clone());
        Ok(listing)
    }

    /// The empty path stands for the base folder, though the system does not take it so.
    fn on_disk(&self, folder: &Path) -> PathBuf {
        Path::new(".").join(&self.base).join(folder)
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
        let entries =
            fs::read_dir(self.on_disk(folder)).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        let mut entries =
            entries.map_err(|error| LoadError::Unreadable(folder.to_owned(), error))?;
        let is_link = |entry: &fs::DirEntry| entry.file_type().is_ok_and(|kind| kind.is_symlink());
        // Links come last, so that a file goes by its own name if it has one here.
        entries.sort_by_cached_key(|entry| (is_link(entry), entry.file_name()));
        for entry in entries {
            let path = folder.join(entry.file_name());
            if is_hidden(&path) {
                continue;
            }
            if entry.file_type().is_ok_and(|kind| kind.is_dir())
                || is_link(&entry) && entry.path().is_dir()
            {
                self.walk(&path, visited, found)?;
            } else if is_source(&path) && !is_pipe_or_device(&entry) {
                found.push(path);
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
        let (real, on_disk) = (self.real(path), self.base.join(path));
        let is_plain_file = fs::symlink_metadata(&on_disk).is_ok_and(|metadata| metadata.is_file());
        let was_probed = || {
            self.probes
                .values()
                .flatten()
                .any(|probed| **probed == *real)
        };
        if (is_plain_file || self.overlays.contains_key(&real))
            && was_probed()
            && let Some(known) = self.known.get_mut(real.as_path())
        {
            // The common case, an edit, leaves the layout of the files as it was.
            known.is_current = false;
            return true;
        }
        let holds_sources =
            || on_disk.is_dir() || self.known.keys().any(|file| file.starts_with(&real));
        let matters = !is_hidden(path) && is_source(path) || holds_sources();
        if matters {
            self.forget();
        }
        matters
    }

    pub(crate) fn forget(&mut self) {
        self.known
            .values_mut()
            .for_each(|known| known.is_current = false);
        self.is_rearranged = true;
        self.probes.clear();
        self.listings.clear();
        self.consulted.clear();
    }

    /// The real folders in which a change could matter. For one that does not exist, that is the nearest that does.
    pub(crate) fn folders(&self) -> BTreeSet<PathBuf> {
        let of_files: Set<&Path> = self
            .probes
            .values()
            .flatten()
            .filter_map(|real| real.parent())
            .collect();
        let consulted = self.consulted.iter().map(|folder| self.real(folder));
        let existing = consulted.filter_map(|real| {
            real.ancestors()
                .find(|folder| folder.is_dir())
                .map(Path::to_owned)
        });
        existing
            .chain(of_files.into_iter().map(Path::to_owned))
            .collect()
    }
}
