//! The types behind each error, for those who would look for its cause in the program.

use dicta_types::Type;

use crate::origin::Origin;

#[derive(Clone, Copy, Debug)]
pub struct Blame {
    /// Its place is that of the error.
    pub origin: Origin,
    pub complaint: Complaint,
}

#[derive(Clone, Copy, Debug)]
pub enum Complaint {
    /// The whole types, and not only the parts that differ.
    Mismatch {
        found: Type,
        expected: Type,
    },
    NoInstance(Type),
    Ambiguous(Type),
    /// Read it through the solution.
    Hole(Type),
    Other,
}
