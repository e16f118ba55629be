//! What the word before the cursor may become.

use std::collections::BTreeSet;
use std::path::Path;

use dicta_base::Symbol;
use dicta_source::{Extension, Warning};

use crate::command::{self, Command};
use crate::repl::Repl;
use crate::workspace::HUB;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    /// The offset from which a candidate replaces what was typed.
    pub start: usize,
    /// In alphabetical order.
    pub candidates: Vec<String>,
}

impl Repl<'_> {
    /// `typed` is the input up to the cursor.
    pub fn complete(&self, typed: &str) -> Completions {
        let line = typed.rsplit('\n').next().unwrap_or_default().trim_start();
        let first = line.split(' ').next().unwrap_or_default();
        let command = first
            .strip_prefix(':')
            .and_then(|it| Command::named(it).ok());
        let whole_word = line.rsplit(' ').next().unwrap_or_default();
        let is_of_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'' | '.');
        let name = line.rsplit(|c| !is_of_name(c)).next().unwrap_or_default();
        let (word, mut candidates) = match command {
            _ if line == first && line.starts_with(':') => {
                (line, command::names().map(|it| format!(":{it}")).collect())
            }
            Some(Command::Load | Command::Add) => (whole_word, self.files(whole_word)),
            Some(Command::Set | Command::SetPrompt | Command::Unset) => (whole_word, flags()),
            Some(Command::Module | Command::Browse) => (name, self.module_names()),
            Some(Command::Show) => (
                name,
                ["bindings", "imports", "modules"].map(String::from).into(),
            ),
            _ if first == "import" && line != first => match line.split_once('(') {
                Some((before, _)) => (name, self.importable_names(before)),
                None => (name, self.module_names()),
            },
            _ => {
                // In `f.g`, the dot composes.
                let is_qualified = name.starts_with(char::is_uppercase);
                let word = if is_qualified {
                    name
                } else {
                    name.rsplit('.').next().unwrap_or(name)
                };
                (word, self.names(word))
            }
        };
        candidates.retain(|candidate| candidate.starts_with(word));
        Completions {
            start: typed.len() - word.len(),
            candidates: candidates.into_iter().collect(),
        }
    }

    fn names(&self, word: &str) -> BTreeSet<String> {
        let mut names = BTreeSet::new();
        let Ok(world) = self.world(&[]) else {
            return names;
        };
        let qualifier = word
            .rsplit_once('.')
            .map(|(qualifier, _)| Symbol::new(qualifier));
        for entity in world.scope.visible(qualifier, &world) {
            if !entity.name.text().is_operator() {
                let prefix = qualifier.map(|it| format!("{it}.")).unwrap_or_default();
                names.insert(format!("{prefix}{}", entity.name));
            }
        }
        names.extend(world.scope.qualifiers().iter().map(|it| format!("{it}.")));
        names
    }

    fn module_names(&self) -> BTreeSet<String> {
        let hub = self.workspace.hub();
        let names = hub.into_iter().flat_map(|hub| hub.importable());
        names.filter(|name| name != HUB).collect()
    }

    /// What can stand in the list of an import that begins so.
    fn importable_names(&self, import: &str) -> BTreeSet<String> {
        let mut words = import.split(' ');
        let module = words.find(|word| word.starts_with(char::is_uppercase));
        let module = dicta_base::ModuleName::library(module.unwrap_or_default());
        let Some(interface) = self.workspace.library.interface(module) else {
            return BTreeSet::new();
        };
        let exports = interface.exports();
        exports.names().map(|it| it.text().prefix_form()).collect()
    }

    /// The folders and the Haskell files beside a path.
    fn files(&self, word: &str) -> BTreeSet<String> {
        let config = self.workspace.config();
        let folder = &word[..word.rfind('/').map_or(0, |slash| slash + 1)];
        let on_disk = config.folder.join(folder);
        let mut files = BTreeSet::new();
        for entry in config.host.list(&on_disk).unwrap_or_default() {
            let name = entry.name.to_string_lossy();
            let extension = Path::new(&entry.name).extension().unwrap_or_default();
            if name.starts_with('.') {
                continue;
            }
            if config.host.is_folder(&on_disk.join(&entry.name)) {
                files.insert(format!("{folder}{name}/"));
            } else if ["hs", "lhs", "cabal"].iter().any(|&it| it == extension) {
                files.insert(format!("{folder}{name}"));
            }
        }
        files
    }
}

fn flags() -> BTreeSet<String> {
    let mut flags = BTreeSet::from(["+s", "+t", "prompt", "-Wall", "-package"].map(String::from));
    for extension in Extension::ALL {
        flags.extend([format!("-X{extension}"), format!("-XNo{extension}")]);
    }
    for warning in Warning::ALL {
        flags.extend([
            format!("-W{}", warning.flag()),
            format!("-Wno-{}", warning.flag()),
        ]);
    }
    flags
}
