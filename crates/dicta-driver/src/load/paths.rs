//! From the name of a module to the paths that it may have, and back.

use std::path::{Component, Path, PathBuf};

use dicta_base::Symbol;

const EXTENSIONS: [&str; 2] = ["hs", "lhs"];

/// The sources from which another tool makes a module, and that tool.
const FOREIGN: [(&str, &str); 6] = [
    ("hsc", "hsc2hs"),
    ("x", "alex"),
    ("y", "happy"),
    ("ly", "happy"),
    ("chs", "c2hs"),
    ("hsig", "Backpack"),
];

pub(super) fn is_source(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| EXTENSIONS.iter().any(|&known| known == extension))
}

const BOOT_SUFFIX: &str = "-boot";

pub(super) fn is_boot(path: &Path) -> bool {
    path.as_os_str()
        .as_encoded_bytes()
        .ends_with(BOOT_SUFFIX.as_bytes())
}

/// `Tree.hs-boot` for `Tree.hs`.
pub(super) fn boot_path(module: &Path) -> PathBuf {
    let mut path = module.as_os_str().to_owned();
    path.push(BOOT_SUFFIX);
    path.into()
}

pub(super) fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// The path without a leading `./`.
pub(super) fn tidy(path: &Path) -> PathBuf {
    path.components()
        .filter(|component| *component != Component::CurDir)
        .collect()
}

/// The folder under which a file with this module name sits: `src` for `module Data.Tree` in
/// `src/Data/Tree.hs`. It is the file's own folder if the folders above it do not spell the name.
pub(super) fn implied_root(path: &Path, real: &Path, name: Symbol) -> PathBuf {
    let mut root = path.parent().unwrap_or(path).to_owned();
    let Some((qualifier, _)) = name.as_str().rsplit_once('.') else {
        return root;
    };
    let folders: PathBuf = qualifier.split('.').collect();
    // `dicta check Tree.hs`, run in `src/Data`, shows the folders only in the real path.
    let really_ends_so = real
        .parent()
        .is_some_and(|folder| folder.ends_with(&folders));
    if root.ends_with(&folders) || really_ends_so {
        for folder in folders.iter().rev() {
            if root.ends_with(folder) {
                root.pop();
            } else {
                root.push("..");
            }
        }
    }
    root
}

/// The paths that the module may have under these folders, in order of preference.
pub(super) fn candidates(folders: &[PathBuf], name: Symbol) -> Vec<PathBuf> {
    let relative: PathBuf = name.as_str().split('.').collect();
    let mut paths = Vec::new();
    for folder in folders {
        for extension in EXTENSIONS {
            paths.push(folder.join(&relative).with_extension(extension));
        }
    }
    paths
}

/// The same for the sources of other tools, each with its tool.
pub(super) fn foreign_candidates(
    folders: &[PathBuf],
    name: Symbol,
) -> Vec<(PathBuf, &'static str)> {
    let relative: PathBuf = name.as_str().split('.').collect();
    let mut paths = Vec::new();
    for folder in folders {
        for (extension, tool) in FOREIGN {
            paths.push((folder.join(&relative).with_extension(extension), tool));
        }
    }
    paths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_root_is_above_the_folders_that_the_name_spells() {
        let root = |path, name| {
            implied_root(
                Path::new(path),
                Path::new("/p/src/Data/Tree.hs"),
                Symbol::new(name),
            )
        };
        assert_eq!(root("src/Data/Tree.hs", "Data.Tree"), Path::new("src"));
        assert_eq!(root("Tree.hs", "Data.Tree"), Path::new(".."));
        assert_eq!(root("src/Data/Tree.hs", "Main"), Path::new("src/Data"));
        assert_eq!(
            root("src/Data/Tree.hs", "Other.Tree"),
            Path::new("src/Data")
        );
    }
}
