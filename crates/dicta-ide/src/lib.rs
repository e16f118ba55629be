//! What an editor asks about a program, answered from a [`dicta_driver::Snapshot`]. Nothing here
//! does I/O or knows a protocol, so the language server, the prompt and the playground share it.
//!
//! Offsets come in, and locations go out, in bytes of the source as the user wrote it. In between,
//! spans lie in the module's [code](dicta_driver::ModuleView::code).
//!
//! Each module uses only those in the rows above it.
//!
//! | modules | job |
//! |---|---|
//! | `text`, `matching` | tokens and comments; what a few typed letters may stand for |
//! | `evidence`, `types` | how constraints were proved; types in words |
//! | `outline`, `haddock` | what a file declares, and what its comments say of that |
//! | `occurrences`, `draft` | what each name refers to, as the text is or as it would be |
//! | `subject` | what the cursor is on |
//! | `hover`, `navigation`, `hints`, `internals` | what is shown |
//! | `completion`, `rename`, `signatures`, `methods`, `actions` | what changes the text |

mod actions;
mod completion;
mod draft;
mod evidence;
mod haddock;
mod hints;
mod hover;
mod internals;
mod matching;
mod methods;
mod navigation;
mod occurrences;
mod outline;
mod rename;
mod signatures;
mod subject;
mod text;
mod types;

pub use actions::{Action, actions};
pub use completion::{Completion, Completions, complete};
pub use haddock::documentation;
pub use hints::{Hint, instance_hints};
pub use hover::{Block, Hover, hover};
pub use internals::{core_at, explain_at, has_constraints_at, has_core_at};
pub use navigation::{chosen_instances, definitions, highlights, references, symbols};
pub use outline::{Item, Sort, flatten, outline};
pub use rename::{RenameError, rename, renameable};
pub use signatures::{MissingSignature, missing_signatures};
pub use types::type_or_kind;
