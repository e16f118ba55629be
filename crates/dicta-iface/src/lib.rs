//! The stored form of a checked module, for the cache and for the embedded library alike.
//!
//! Opening an [`Interface`] decodes nothing. Each declaration, and each class's index of instances,
//! is found through a sorted table of hashes and decoded when it is asked for, along with only the
//! names and types that it mentions. `docs/rebuilds.md` lays out the format.
//!
//! No bytes can make a reader panic: what cannot be decoded reads as absent.

mod array;
mod core_file;
mod decode;
mod encode;
mod envelope;
mod fingerprint;
mod interface;
mod library;
mod print;
mod rename;

pub use core_file::CoreFile;
pub use envelope::Unreadable;
pub use fingerprint::Fingerprint;
pub use interface::{Anchored, Contents, Interface, Record};
pub use library::{Fetch, Library, LibraryModule};
pub use rename::with_modules_renamed;
