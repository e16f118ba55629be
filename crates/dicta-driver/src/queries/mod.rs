//! The phases of the compiler as salsa queries. Each says why it has the granularity that it has.
//!
//! A *projection* only picks one part out of a larger result. It runs again whenever that result
//! changes, but its own readers do not unless the part has.
//!
//! Only [`findings`] may be asked about any module. The queries from renaming on assume that the
//! module [`can_be_checked`], and [`findings`] stops short of them otherwise, so their old results
//! survive a passing typo.

mod advice;
mod boot;
mod built;
mod check;
mod core;
mod declare;
mod fresh;
mod gather;
mod graph;
mod imported;
mod interface;
mod orphans;
mod outline;
mod rename;
mod syntax;

pub(crate) use self::boot::boot_faults;
pub(crate) use self::check::{all_inferences, all_units, infer, inspect, own_entity, units};
pub(crate) use self::core::placed_core;
pub(crate) use self::declare::{
    declared_entity, default_types, own_annotations, own_index, retrace_deriving,
};
pub(crate) use self::fresh::{cached, freshness, has_stored_text, reconfirmed};
pub(crate) use self::gather::{can_be_checked, findings};
pub(crate) use self::graph::{home, modules_below, real_home, visible_instances};
pub(crate) use self::imported::{annotations, entity, exports, fixity, index};
pub(crate) use self::interface::{core_file, interface};
pub(crate) use self::orphans::{
    OrphanProviders, exposed_instances, head_providers, orphan_providers, own_orphan_indexes,
};
pub(crate) use self::outline::Outline;
pub(crate) use self::rename::{is_in_scope, own_fixity, renamed};
pub(crate) use self::syntax::{
    code, header, location, options, parsed, preprocessed, preprocessor_settings, tokens,
    with_toolchain, written_code,
};
