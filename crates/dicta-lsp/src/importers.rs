//! Finding the files that import the open ones, so that a large workspace need not be loaded for
//! their sake.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use dicta_base::{Map, Set};
use dicta_host::{Host, Native};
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
        self.scan(workspace);
        let mut pending = open_files(workspace);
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
        relative(workspace, found)
    }

    /// Every source file that a search looks at.
    pub(crate) fn all(&mut self, workspace: &Workspace) -> Vec<PathBuf> {
        self.scan(workspace);
        relative(workspace, self.files.keys())
    }

    /// Looks beside each open file, and everywhere under the folders.
    fn scan(&mut self, workspace: &Workspace) {
        let open = open_files(workspace);
        let beside: Set<&Path> = open.iter().filter_map(|file| file.parent()).collect();
        let mut walks = Vec::from_iter(beside.into_iter().map(|it| WalkDir::new(it).max_depth(1)));
        walks.extend(workspace.folders.iter().map(WalkDir::new));
        let entries = walks
            .into_iter()
            .flat_map(|walk| walk.into_iter().filter_entry(is_searched));
        let mut earlier = std::mem::take(&mut self.files);
        for path in entries.take(MAX_ENTRIES).flatten().map(DirEntry::into_path) {
            let extension = path.extension().unwrap_or_default();
            if (extension == "hs" || extension == "lhs")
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
        if let Some(earlier) = earlier.filter(|earlier| earlier.stamp == stamp) {
            return Some(earlier);
        }
        let mut code = decode(&Native.read(path).ok()?);
        if path.extension()? == "lhs" {
            code = unliterate(&code).text;
        }
        let mut imports = Vec::new();
        for import in parse_header(&code, self.options).imports {
            imports.push(import.text.as_str().split('.').collect());
        }
        Some(Scanned { stamp, imports })
    }
}

fn is_searched(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    entry.depth() == 0 || !name.starts_with('.') && name != "dist-newstyle"
}

fn open_files(workspace: &Workspace) -> Vec<PathBuf> {
    let buffers = workspace.buffers.values();
    buffers.map(|it| workspace.base.join(&it.path)).collect()
}

/// In a fixed order.
fn relative<'a>(
    workspace: &Workspace,
    files: impl IntoIterator<Item = &'a PathBuf>,
) -> Vec<PathBuf> {
    let mut files = Vec::from_iter(files.into_iter().map(|file| workspace.relative(file)));
    files.sort();
    files
}
