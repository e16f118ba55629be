//! Where in GHC's libraries each name of the embedded library is.
//!
//! It is the name of the same spelling that `base` offers. Of several, it is the one whose module
//! ends as the embedded name's does: `toList` of `Dicta.Foldable` is that of `...Data.Foldable`,
//! not that of `...IsList`. Failing that, it is the most common. Only the exceptions are listed.

use dicta_base::{Name, known};

use super::tables::{Row, Tables};

/// `None` if GHC lacks the name, which then keeps its declaration in the embedded library.
pub(super) fn find(tables: &Tables, name: Name) -> Option<Row> {
    let (text, ending) = description(name);
    let ends_alike = |module: usize| last_word(tables.module(module).1) == ending;
    let namesakes = tables.public(name.namespace(), text);
    let best = namesakes.min_by_key(|&(row, by)| (!ends_alike(row.home), !ends_alike(by)));
    best.map(|(row, _)| row)
}

/// The name's spelling in GHC, and the last word of the module that defines it there.
fn description(name: Name) -> (&'static str, &'static str) {
    let known = known();
    match name {
        _ if name == known.list => ("List", "Types"),
        // Not its wrapper in `GHC.PrimopWrappers`.
        _ if name == known.tag_to_enum => (name.as_str(), "Prim"),
        // Not the `lift` of `ReadPrec`.
        _ if name == known.lift => (name.as_str(), "Syntax"),
        // GHC has keys for these two in `Control.Monad`, which does not define them.
        _ if name == known.alternative || name == known.monad_plus => (name.as_str(), "Base"),
        // Not the `IntRep` of `Data.Data`, nor the `Any` of `Data.Monoid`.
        _ if name.module() == known.builtin => (name.as_str(), "Types"),
        // Not the synonyms and wrappers of `Data.Typeable`.
        _ if name.module() == known.typeable.module() => (name.as_str(), "Internal"),
        // Not the `Type` of `Data.Kind`.
        _ if name.module() == known.quoted_type.module() => (name.as_str(), "Syntax"),
        _ => (name.as_str(), last_word(name.module().text.as_str())),
    }
}

fn last_word(module: &str) -> &str {
    module.rsplit('.').next().unwrap_or(module)
}
