//! Reads what an installed GHC has left on disk, in place, and without starting it.

mod error;
mod packages;
mod version;

pub use error::Error;
pub use packages::{
    DatabaseFlag, Exposure, Installation, ModuleSearch, PackageChoice, PackageFlag, PackageFlags,
    Packages, Platform, Selection, Unit, UnitModule, Visibility,
};
pub use version::Version;

/// Reads a plain file. Opening a pipe that has taken its place would wait for ever.
fn read_file(host: &dyn dicta_host::Host, file: &std::path::Path) -> std::io::Result<Vec<u8>> {
    if host.metadata(file)?.kind != dicta_host::FileKind::File {
        return Err(std::io::Error::other("it is not a plain file"));
    }
    host.read(file)
}
