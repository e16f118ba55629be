//! An interactive session, as GHCi's. It does no I/O and knows no terminal: a [`Repl`] is given
//! text, and hands back [`Output`].
//!
//! Each input is a small module of its own, `Ghci1`, `Ghci2` and so on, so a definition that
//! shadows another has another name. The phases of the compiler are called on it directly, since it
//! can never be edited, and what they make of it is added to a few tables. So an input costs the
//! same however many came before. One evaluator lasts until the next load, and keeps every value.
//!
//! Each module uses only those in the rows above it.
//!
//! | modules | job |
//! |---|---|
//! | `output`, `entry`, `command` | what goes out, and what comes in |
//! | `workspace` | the loaded files and the imported modules, which the driver keeps |
//! | `definitions` | what the inputs have declared |
//! | `scope`, `world` | the imports; all three together, as the phases ask about them |
//! | `check` | from an input to Core |
//! | `query` | `:type`, `:info` and the other questions |
//! | `repl`, `execute`, `dispatch`, `set`, `complete` | the session, and what it does with a line |

mod command;
mod entry;
mod output;

mod workspace;

mod definitions;

mod scope;
mod world;

mod check;

mod query;

mod repl;

mod execute;
mod set;

mod complete;
mod dispatch;

pub use crate::complete::Completions;
pub use crate::output::{Outcome, Output};
pub use crate::repl::{Exceptions, Repl};
