//! Why a constraint arose.

use dicta_base::Symbol;
use dicta_source::Loc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    pub loc: Loc,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A use of this variable or constructor.
    Use(Symbol),
}
