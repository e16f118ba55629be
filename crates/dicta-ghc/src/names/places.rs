//! Where in GHC's libraries each known name is.
//!
//! It is the name of the same spelling that `base` offers. Of several, it is the one whose module
//! ends as the known name's does: `toList` of `Dicta.Foldable` is that of `...Data.Foldable`, not
//! that of `...IsList`. Failing that, it is the most common. Only the exceptions are listed.

use dicta_base::{Name, known};

use super::tables::{Row, Tables};

/// A known name, its spelling in GHC, and the last word of the module that defines it there.
fn exceptions() -> Vec<(Name, &'static str, &'static str)> {
    let known = known();
    vec![(known.list, "List", "Types")]
}

/// Leaves out those that GHC lacks, which keep their declarations in the embedded library.
pub(super) fn of_known_names(tables: &Tables) -> Vec<(Name, Row)> {
    let exceptions = exceptions();
    let mut places = Vec::new();
    for name in known().all() {
        let (text, ending) = match exceptions.iter().find(|it| it.0 == name) {
            Some(&(_, text, ending)) => (text, ending),
            // Not the `IntRep` of `Data.Data`, nor the `Any` of `Data.Monoid`.
            None if name.module() == known().builtin => (name.as_str(), "Types"),
            None => (name.as_str(), last_word(name.module().text.as_str())),
        };
        let ends_alike = |module: usize| last_word(tables.module(module).1) == ending;
        let namesakes = tables.public(name.namespace(), text);
        let best = namesakes
            .min_by_key(|&(row, offered_by)| (!ends_alike(row.home), !ends_alike(offered_by)));
        places.extend(best.map(|(row, _)| (name, row)));
    }
    places
}

fn last_word(module: &str) -> &str {
    module.rsplit('.').next().unwrap_or(module)
}
