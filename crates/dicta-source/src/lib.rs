//! Source text and what is said about it: positions, language options and diagnostics.

mod decode;
mod diagnostic;
mod extension;
mod flags;
mod options;
mod span;
mod warning;

pub use decode::decode;
pub use diagnostic::{Code, Diagnostic, Edit, Fix, Label, Severity};
pub use extension::{Extension, Extensions};
pub use flags::{FlagError, FlagStatus};
pub use options::Options;
pub use span::{ItemKey, Loc, Place, Span, SpanMap};
pub use warning::{Warning, Warnings};
