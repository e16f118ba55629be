//! Reads what an installed GHC has left on disk, in place, and without starting it.
//!
//! [`Installation`] finds it, [`Packages`] holds its databases, and a [`Selection`] says what an
//! import means. [`Interfaces`] then answers questions about installed modules from their `.hi`
//! files, in the terms of `dicta-types`. `docs/packages.md` describes the formats.
//!
//! | read | for |
//! |---|---|
//! | `packages` | databases, environments and flags |
//! | `release` | what differs between versions of GHC |
//! | `hi` | the encoding of an interface file |
//! | `names` | GHC's names, and the known names among them |
//! | `interface`, `store` | one open file, and all of them |
//! | `exports`, `translate` | from what a file says to exports and entities |
//! | `public` | the modules by which users know a name |
//! | `interfaces` | the questions that the driver asks |
//!
//! No bytes can make a reader panic or loop.

mod error;
mod exports;
mod hi;
mod interface;
mod interfaces;
mod memo;
mod names;
mod packages;
mod public;
mod release;
mod store;
mod translate;
mod version;

use std::io;
use std::path::Path;

use dicta_host::{FileKind, Host};
pub use error::Error;
pub use hi::Safety;
pub use interfaces::{Interfaces, Statistics};
pub use packages::{
    DatabaseFlag, Exposure, Installation, ModuleSearch, PackageChoice, PackageFlag, PackageFlags,
    Packages, Platform, Selection, Unit, UnitModule, Visibility,
};
pub use version::Version;

/// Reads a plain file. Opening a pipe that has taken its place would wait for ever.
fn read_file(host: &dyn Host, file: &Path) -> io::Result<Vec<u8>> {
    if host.metadata(file)?.kind != FileKind::File {
        return Err(io::Error::other("it is not a plain file"));
    }
    host.read(file)
}
