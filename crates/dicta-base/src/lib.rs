//! What every part of dicta shares: interned names, the library names the compiler knows, and
//! instance policies.

pub mod codec;
mod hash;
mod intern;
mod known;
mod module;
mod name;
mod policy;
mod quoted;
mod stack;
mod symbol;

pub use hash::stable_hash;
pub use intern::Interner;
pub use known::{Known, MoreKnown, known};
pub use module::{ModuleName, Package};
pub use name::{Name, Namespace};
pub use policy::{OverlapMode, OverlapRule, TerminationRule};
pub use quoted::quoted;
#[cfg(target_family = "wasm")]
pub use stack::set_stack_switch;
pub use stack::with_stack_room;
pub use symbol::Symbol;

/// A hash map whose order depends only on its contents and their insertion order, never on
/// addresses or seeds.
pub type Map<K, V> = rustc_hash::FxHashMap<K, V>;
/// The set counterpart of [`Map`].
pub type Set<T> = rustc_hash::FxHashSet<T>;
