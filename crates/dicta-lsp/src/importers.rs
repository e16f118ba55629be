//! Finding the files that import the open ones, so that a large workspace need not be loaded for
//! their sake.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use dicta_base::{Map, Set};
use dicta_source::{Options, decode};
use dicta_syntax::{parse_header, unliterate};
use walkdir::{DirEntry, WalkDir};

use crate::workspace::Workspace;

/// An editor that is started in a home folder makes that its workspace.
const MAX_ENTRIES: usize = 100_000;

/// The imports of each source file that the last search came across.
pub(crate) struct Importers {
    options: Options,
    files: Map<PathBuf, Scanned>,
}

struct Scanned {
    /// The time and the size, by which a file that has not changed is known.
    stamp: (Option<SystemTime>, u64),
    /// `Data/Tree` for `import Data.Tree`.
    imports: Vec<PathBuf>,
}

impl Importers {
    pub(crate) fn new(options: Options) -> Self {
        Self {
            options,
            files: Map::default(),
        }
    }

    /// The files that may import an open one, directly or not. Only loading them tells which really
    /// do.
    pub(crate) fn search(&mut self, workspace: &Workspace) -> Vec<PathBuf> {
        let mut pending: Vec<PathBuf> = workspace
            .buffers
            .values()
            .map(|it| workspace.base.join(&it.path))
            .collect();
        self.scan(&workspace.folders, &pending);
        let mut by_last_part: Map<Option<&OsStr>, Vec<(&Path, &PathBuf)>> = Map::default();
        for (file, scanned) in &self.files {
            for import in &scanned.imports {
                by_last_part
                    .entry(import.file_name())
                    .or_default()
                    .push((import, file));
            }
        }
        let mut found = Set::default();
        while let Some(module) = pending.pop().map(|file| file.with_extension("")) {
            for &(import, file) in by_last_part.get(&module.file_name()).into_iter().flatten() {
                if module.ends_with(import) && found.insert(file) {
                    pending.push(file.clone());
                }
            }
        }
        let mut found: Vec<PathBuf> = found
            .into_iter()
            .map(|file| workspace.relative(file))
            .collect();
        found.sort();
        found
    }

    /// Looks beside each open file, and everywhere under the folders.
    fn scan(&mut self, folders: &[PathBuf], open: &[PathBuf]) {
        let beside: Set<&Path> = open.iter().filter_map(|file| file.parent()).collect();
        let walks = beside
            .into_iter()
            .map(|it| WalkDir::new(it).max_depth(1))
            .chain(folders.iter().map(WalkDir::new));
        let is_visible = |entry: &DirEntry| {
            entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
        };
        let entries = walks
            .flat_map(|walk| walk.into_iter().filter_entry(is_visible))
            .take(MAX_ENTRIES)
            .flatten();
        let mut earlier = std::mem::take(&mut self.files);
        for path in entries.map(DirEntry::into_path) {
            if path
                .extension()
                .is_some_and(|extension| extension == "hs" || extension == "lhs")
                && !self.files.contains_key(&path)
                && let Some(scanned) = self.read(&path, earlier.remove(&path))
            {
                self.files.insert(path, scanned);
            }
        }
    }

    fn read(&self, path: &Path, earlier: Option<Scanned>) -> Option<Scanned> {
        let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        let stamp = (metadata.modified().ok(), metadata.len());
        earlier
            .filter(|earlier| earlier.stamp == stamp)
            .or_else(|| {
                let text = decode(&fs::read(path).ok()?);
                let code = if path.extension()? == "lhs" {
                    unliterate(&text).text
                } else {
                    text
                };
                let imports = parse_header(&code, self.options).imports;
                Some(Scanned {
                    stamp,
                    imports: imports
                        .iter()
                        .map(|it| it.text.as_str().split('.').collect())
                        .collect(),
                })
            })
    }
}
