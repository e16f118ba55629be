//! Source positions, as run-time messages and call stacks show them.

use dicta_base::ModuleName;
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
}
