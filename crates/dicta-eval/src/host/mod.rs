//! All that a running program learns of the world, or does to it, goes through a [`Host`].

mod interface;

#[cfg(not(target_family = "wasm"))]
mod process;

pub use self::interface::{
    Access, Descriptor, FileChange, FileKind, FileStatus, Host, Links, Lock, Mode, Setting, Switch,
};
#[cfg(not(target_family = "wasm"))]
pub use self::process::{ProcessHost, end_by_signal, memory_available, system_bytes};
