//! How the embedded library's exports differ from those of GHC 9.10's modules, and of GHC 9.0's.
//!
//! Each table is a text file of entries `Module Module: name name`.

use std::sync::LazyLock;

use dicta_base::{Map, Name, Namespace, Set, Symbol};
use dicta_hir::Standing;

/// The names listed for each module.
struct Table(Map<&'static str, Set<&'static str>>);

/// A program that uses one of these is not wrong.
static LEFT_OUT: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!("left_out.txt")));
static NEW: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!("new.txt")));
static GONE: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!("gone.txt")));

impl Table {
    fn read(text: &'static str) -> Self {
        let mut table: Map<&str, Set<&str>> = Map::default();
        let mut modules = Vec::new();
        let mut is_past_colon = false;
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            if !line.starts_with(' ') {
                modules.clear();
                is_past_colon = false;
            }
            for word in line.split_whitespace() {
                if is_past_colon {
                    for &module in &modules {
                        table.entry(module).or_default().insert(word);
                    }
                } else {
                    is_past_colon = word.ends_with(':');
                    modules.push(word.trim_end_matches(':'));
                }
            }
        }
        Self(table)
    }

    fn has(&self, module: Symbol, word: &str) -> bool {
        let words = self.0.get(module.as_str());
        words.is_some_and(|words| words.contains(word))
    }

    /// A data constructor is listed with a tick, to tell it from a type.
    fn has_name(&self, module: Symbol, name: Name) -> bool {
        match name.namespace() {
            Namespace::Constructor => self.has(module, &format!("'{name}")),
            Namespace::Value | Namespace::Type => self.has(module, name.as_str()),
        }
    }
}

/// Whether GHC's module of this name exports something so spelled, which the library's lacks.
pub(crate) fn left_out_of(module: Symbol, text: Symbol) -> bool {
    // The symbol of `import "base" GHC.Exts` is not that of the bare name.
    let module = Symbol::new(module.as_str());
    // A lone hash in the table stands for the thousands of names such as `Int#` and `+#`.
    let is_primitive = text.as_str().ends_with('#');
    LEFT_OUT.has(module, if is_primitive { "#" } else { text.as_str() })
}

/// The standing of an export of one of the embedded library's modules.
pub(crate) fn standing_in(module: Symbol, name: Name) -> Standing {
    if NEW.has_name(module, name) {
        Standing::New
    } else if GONE.has_name(module, name) {
        Standing::Gone
    } else {
        Standing::Current
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_is_for_several_modules_and_runs_over_indented_lines() {
        let table = Table::read("# A: comment\nA\n  B: x :|\n  y\nC: z\n");
        let has = |module, word| table.has(Symbol::new(module), word);
        assert!(has("A", "x") && has("A", ":|") && has("B", "y") && has("C", "z"));
        assert!(!has("A", "comment") && !has("B", "z") && !has("C", "x"));
    }
}
