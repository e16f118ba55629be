//! The files that an import could mean, whether or not anything imports them.

use std::path::{Path, PathBuf};

use dicta_source::decode;

use super::paths::{is_source, tidy};
use crate::Config;

/// The search only improves a message, so in a huge folder it is cut short.
const MAX_ENTRIES: usize = 10_000;

/// The most parts that a module's name is taken to have. This also ends a loop of links.
const MAX_DEPTH: usize = 8;

pub(crate) struct Importable {
    pub(crate) name: String,
    pub(crate) path: PathBuf,
    pub(crate) text: String,
}

/// The modules under `folder`, in a fixed order. What cannot be read is passed over.
pub(crate) fn importable_files(config: &Config, folder: &Path) -> Vec<Importable> {
    let host = &*config.host;
    let mut found = Vec::new();
    let mut pending = vec![(tidy(folder), Vec::new())];
    let mut budget = MAX_ENTRIES;
    while budget > 0
        && let Some((folder, qualifier)) = pending.pop()
    {
        let mut entries = host.list(&config.folder.join(&folder)).unwrap_or_default();
        entries.truncate(budget);
        budget -= entries.len();
        for entry in entries {
            let path = folder.join(entry.name);
            let Some(part) = name_part(&path) else {
                continue;
            };
            let mut parts: Vec<String> = qualifier.clone();
            parts.push(part.to_owned());
            let on_disk = config.folder.join(&path);
            if host.is_folder(&on_disk) && parts.len() < MAX_DEPTH {
                pending.push((path, parts));
            } else if is_source(&path)
                && host.is_file(&on_disk)
                && let Ok(bytes) = host.read(&on_disk)
            {
                found.push(Importable {
                    name: parts.join("."),
                    path,
                    text: decode(&bytes),
                });
            }
        }
    }
    found
}

/// `Tree` for `Data/Tree` or `Data/Tree.hs`.
fn name_part(path: &Path) -> Option<&str> {
    let stem = path.file_stem()?.to_str()?;
    let is_name_char = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'');
    (stem.starts_with(char::is_uppercase) && stem.chars().all(is_name_char)).then_some(stem)
}
