//! Source positions, as run-time messages and call stacks show them.

use dicta_base::ModuleName;
use dicta_core::Extent;
use dicta_source::Loc;

/// Lines and columns count from one. `end_column` is just past the last character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Region {
    pub start_line: u32,
    pub start_column: u32,
    pub end_line: u32,
    pub end_column: u32,
}

/// The module being desugared.
pub trait Source {
    fn module(&self) -> ModuleName;

    /// The path as the user gave it.
    fn file(&self) -> &str;

    fn region(&self, loc: Loc) -> Region;

    /// `None` unless the Core is to say where each expression came from.
    fn extent(&self, _: Loc) -> Option<Extent> {
        None
    }
}

/// Writes a position as GHC does: `A.hs:3:7`, `A.hs:3:7-12` or `A.hs:(3,7)-(5,12)`.
pub(crate) fn describe(source: &dyn Source, loc: Loc) -> String {
    let Region {
        start_line,
        start_column,
        end_line,
        end_column,
    } = source.region(loc);
    let file = source.file();
    let last_column = end_column.saturating_sub(1);
    if start_line != end_line {
        format!("{file}:({start_line},{start_column})-({end_line},{last_column})")
    } else if last_column > start_column {
        format!("{file}:{start_line}:{start_column}-{last_column}")
    } else {
        format!("{file}:{start_line}:{start_column}")
    }
}
