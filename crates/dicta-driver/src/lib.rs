//! Turns files into diagnostics, interfaces and Core, and does as little of that again as it can.
//!
//! A [`Session`] loads modules into a salsa database, where each phase of the compiler is a query.
//! Its [`Snapshot`] builds them all, or shows any one as a [`ModuleView`]. Between processes,
//! results are kept in a [`Cache`].
//!
//! Read `db` for the inputs, `load` for how they are found, `queries` for the phases, and `env` for
//! how a phase sees the rest of the program. `build` then runs them all.
//!
//! ```no_run
//! # fn check(library: dicta_iface::Library) -> Result<(), dicta_driver::LoadError> {
//! use dicta_driver::{Config, Session};
//! use dicta_source::Colour;
//!
//! let mut session = Session::new(Config::default(), library);
//! session.set_overlay("Main.hs".as_ref(), Some("main = print (not 1)"));
//! for report in session.load(&["Main.hs".into()])?.build(&|_| ()).reports {
//!     eprint!("{}", report.render(Colour::Plain));
//! }
//! # Ok(())
//! # }
//! ```

mod build;
mod cache;
mod compile_library;
mod config;
mod db;
mod edits;
mod env;
mod fault;
mod homes;
mod imports;
mod library;
mod load;
mod locate;
mod plan;
mod program;
mod queries;
mod reason;
mod schedule;
mod session;
mod sharing;
mod showing;
mod snapshot;
mod stats;
mod unimported;
mod untouched;
mod usage;
mod view;

pub use build::{Build, Progress};
pub use cache::{Cache, CacheError};
pub use compile_library::compile_library;
pub use config::{Config, Demand, LibraryChoice, ProjectChoice};
pub use edits::TextEdit;
pub use load::{LoadError, PROMPT_FILE};
pub use program::Program;
pub use reason::Reason;
pub use session::Session;
pub use snapshot::{Snapshot, cancellable};
pub use stats::Stats;
pub use view::ModuleView;
