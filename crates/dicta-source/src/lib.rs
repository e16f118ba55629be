//! Source text and what is said about it: positions, language options and diagnostics.
//!
//! | modules, in reading order | job |
//! |---|---|
//! | `decode`, `file`, `span` | from bytes to text, and places in it |
//! | `extension`, `edition`, `warning`, `options` | the settings of a module |
//! | `language`, `warning_flags`, `flags` | GHC's flags, which change them |
//! | `outline`, `diagnostic`, `report`, `render` | what a phase says, and how the user sees it |
//! | `lookalike`, `spelling` | guesses at what was meant |

mod decode;
mod diagnostic;
mod edition;
mod extension;
mod file;
mod flags;
mod language;
mod lookalike;
mod options;
mod outline;
mod render;
mod report;
mod span;
mod spelling;
mod warning;
mod warning_flags;

pub use decode::{decode, undecoded_byte};
pub use diagnostic::{Code, Diagnostic, Edit, Fix, Label, Severity};
pub use extension::{Extension, Extensions};
pub use file::{Position, SourceFile};
pub use flags::{FlagError, FlagStatus};
pub use language::Language;
pub use lookalike::Lookalike;
pub use options::Options;
pub use outline::Outline;
pub use render::{Colour, is_disruptive, printable};
pub use report::{Location, Report, Verdict};
pub use span::{ItemKey, Loc, Place, Span, SpanMap};
pub use spelling::nearest_spelling;
pub use warning::{Warning, Warnings};
