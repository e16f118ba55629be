//! The compiler and the evaluator as the engine of the playground, whose page is under `web/`.
//!
//! An [`Engine`] takes a request in JSON and gives a reply. All else that it needs of the world is
//! a [`Page`]. So only `wasm` knows that it is in a browser, and the rest is tested natively.
//!
//! Each module uses only those in the rows above it.
//!
//! | modules | job |
//! |---|---|
//! | `offsets`, `protocol` | what is asked and answered, in the page's units |
//! | `console`, `files`, `world` | what a running program sees |
//! | `workspace` | the page's files, in a session that lasts from edit to edit |
//! | `views`, `running` | the answers |
//! | `engine`, `wasm` | from a request to its answer; the same from JavaScript |

mod offsets;
mod protocol;

mod console;
mod files;
mod world;

mod workspace;

mod running;
mod views;

mod engine;
#[cfg(target_family = "wasm")]
mod wasm;

pub use crate::console::{Page, Stream};
pub use crate::engine::Engine;
