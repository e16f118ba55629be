//! Syntax that is parsed, and goes no further.

use dicta_source::{Diagnostic, Place};

use super::Fault;

/// Holds words that complete "dicta does not support …".
pub(crate) struct Unsupported(pub(crate) &'static str);

impl Fault for Unsupported {
    fn describe(self, place: Place) -> Diagnostic {
        Diagnostic::unsupported(place, self.0)
    }
}
