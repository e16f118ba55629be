//! From the name of a module to the paths it may have, and back.

use std::path::{Path, PathBuf};

use dicta_base::Symbol;

use super::files::EXTENSIONS;

/// The folder under which a file with this module name sits: `src` for `module Data.Tree` in `src/Data/Tree.hs`.
/// It is the file's own folder if the folders above it do not spell the name.
pub(super) fn implied_root(path: &Path, real: &Path, name: Symbol) -> PathBuf {
    let mut root = path.parent().unwrap_or(path).to_owned();
    let Some((qualifier, _)) = name.as_str().rsplit_once('.') else {
        return root;
    };
    let folders: PathBuf = qualifier.split('.').collect();
    if root.ends_with(&folders)
        || real
            .parent()
            .is_some_and(|folder| folder.ends_with(&folders))
    {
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
pub(super) fn candidates(folders: &[PathBuf], name: Symbol) -> impl Iterator<Item = PathBuf> {
    let relative: PathBuf = name.as_str().split('.').collect();
    folders.iter().flat_map(move |folder| {
        EXTENSIONS.map(|extension| folder.join(&relative).with_extension(extension))
    })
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
