//! Which packages are installed, and which of their modules a program may import.
//!
//! Read `unit` and `cache` (one database), `installation` (where GHC is), `flags` and `environment`
//! (what the user asks for), `stack` (all the databases together), and then `selection`.

mod cache;
mod environment;
mod flags;
mod installation;
mod selection;
mod stack;
mod unit;

pub use flags::{DatabaseFlag, Exposure, PackageChoice, PackageFlag, PackageFlags};
pub use installation::{Installation, Platform};
pub use selection::{ModuleSearch, Selection};
pub use stack::Packages;
pub(crate) use unit::installed_module;
pub use unit::{Unit, UnitModule, Visibility};
