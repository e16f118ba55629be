//! The Haskell library, whose sources are under `haskell/`. The build script compiles it.

/// The interface, the Core and the source of every module, in the form that `dicta_iface::Library`
/// reads.
pub static LIBRARY: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.bin"));
