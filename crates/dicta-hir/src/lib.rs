//! A module after renaming: every name resolved, every operator chain grouped, every binding in its
//! group.
//!
//! Nothing here holds an offset, only [`Loc`](dicta_source::Loc)s, and what a module declares is
//! kept apart from its bodies. So after an edit inside one body, the [`Declarations`] and every
//! other [`Unit`] compare equal.

mod body;
mod declarations;
mod export;
mod export_table;
mod exports;
mod fixity;
mod notice;
mod types;
mod unit;

pub use body::*;
pub use declarations::*;
pub use export::{Export, FieldTraits, Standing};
pub use exports::{ExportQuestion, Exports, Lookups};
pub use fixity::{Associativity, Fixity};
pub use notice::{Notice, NoticeKind, Notices};
pub use types::{BinderForm, Signature, TypeBinder, TypeExpr, TypeExprKind, is_named_wildcard};
pub use unit::{MethodBinding, Module, PatternSynonym, Rule, SynonymParam, Unit, UnitKind};
