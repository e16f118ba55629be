//! The patterns of a project's `packages`, such as `libs/*/*.cabal`.

use std::path::{Path, PathBuf};

use dicta_host::Host;

/// Alternatives multiply, and no real project has more.
const MAX_ALTERNATIVES: usize = 1000;

/// The existing paths that `pattern` stands for under `folder`.
pub(crate) fn expand(host: &dyn Host, folder: &Path, pattern: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for pattern in alternatives(pattern) {
        let start = if pattern.starts_with('/') {
            Path::new("/")
        } else {
            folder
        };
        let mut paths = vec![start.to_owned()];
        for part in pattern.split('/').filter(|part| !matches!(*part, "" | ".")) {
            paths = paths
                .iter()
                .flat_map(|path| children(host, path, part))
                .collect();
        }
        found.extend(paths.into_iter().filter(|path| host.metadata(path).is_ok()));
    }
    found
}

/// `{core,web}/src` is `core/src` and `web/src`.
fn alternatives(pattern: &str) -> Vec<String> {
    let mut done = Vec::new();
    let mut pending = vec![pattern.to_owned()];
    while done.len() < MAX_ALTERNATIVES
        && let Some(pattern) = pending.pop()
    {
        if let Some((inner, after)) = pattern.split_once('}')
            && let Some((before, choices)) = inner.rsplit_once('{')
        {
            pending.extend(
                choices
                    .rsplit(',')
                    .map(|choice| format!("{before}{choice}{after}")),
            );
        } else {
            done.push(pattern);
        }
    }
    done
}

fn children(host: &dyn Host, folder: &Path, pattern: &str) -> Vec<PathBuf> {
    if !pattern.contains('*') {
        return vec![folder.join(pattern)];
    }
    let mut paths = Vec::new();
    for entry in host.list(folder).unwrap_or_default() {
        let name = entry.name.to_string_lossy();
        if !name.starts_with('.') && matches(pattern, &name) {
            paths.push(folder.join(&entry.name));
        }
    }
    paths
}

/// `pattern` has at least one star.
fn matches(pattern: &str, name: &str) -> bool {
    let mut pieces = pattern.split('*');
    let first = pieces.next().unwrap_or("");
    let last = pieces.next_back().unwrap_or("");
    let Some(mut middle) = name
        .strip_prefix(first)
        .and_then(|rest| rest.strip_suffix(last))
    else {
        return false;
    };
    for piece in pieces {
        let Some((_, rest)) = middle.split_once(piece) else {
            return false;
        };
        middle = rest;
    }
    true
}
