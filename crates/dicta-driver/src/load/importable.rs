//! The files that an import could mean, whether or not anything imports them.

use std::fs;
use std::path::{Path, PathBuf};

use super::files::{is_source, read, tidy};

/// The search only improves a message, so in a huge folder it is cut short.
const MAX_ENTRIES: usize = 10_000;

/// The most parts that a module's name is taken to have. This also ends a loop of links.
const MAX_DEPTH: usize = 8;

pub(crate) struct Importable {
    pub(crate) name: String,
    pub(crate) path: PathBuf,
    pub(crate) text: String,
}

/// The modules under `folder`, in a fixed order. Paths start from `base`. What cannot be read is passed over.
pub(crate) fn importable_files(base: &Path, folder: &Path) -> Vec<Importable> {
    let mut found = Vec::new();
    let mut pending = vec![(tidy(folder), Vec::new())];
    let mut budget = MAX_ENTRIES;
    while let Some((folder, qualifier)) = pending.pop().filter(|_| budget > 0) {
        let entries = fs::read_dir(Path::new(".").join(base).join(&folder))
            .into_iter()
            .flatten()
            .flatten();
        let mut paths: Vec<PathBuf> = entries
            .map(|entry| folder.join(entry.file_name()))
            .collect();
        paths.sort();
        paths.truncate(budget);
        budget -= paths.len();
        for path in paths {
            let Some(part) = path
                .file_stem()
                .and_then(|stem| stem.to_str())
                .filter(|stem| is_name(stem))
            else {
                continue;
            };
            let (parts, on_disk) = (
                [&qualifier[..], &[part.to_owned()]].concat(),
                base.join(&path),
            );
            if on_disk.is_dir() && parts.len() < MAX_DEPTH {
                pending.push((path, parts));
            } else if is_source(&path) && on_disk.is_file() {
                found.extend(read(&on_disk).map(|text| Importable {
                    name: parts.join("."),
                    path,
                    text,
                }));
            }
        }
    }
    found
}

fn is_name(part: &str) -> bool {
    part.starts_with(char::is_uppercase)
        && part
            .chars()
            .all(|c| c.is_alphanumeric() || matches!(c, '_' | '\''))
}
