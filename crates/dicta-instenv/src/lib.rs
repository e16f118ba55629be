//! Haskell's instance rules as a library: which instances are valid, which one solves a constraint
//! and why, what functional dependencies imply, and how type families reduce.
//!
//! The crate knows no syntax and no files. It reaches instances through the [`Instances`] trait,
//! and a check that fails returns data for the caller to word. Rules are cited by their numbers in
//! `docs/instances.md`.
//!
//! ```
//! use dicta_base::{ModuleName, Name, Namespace, OverlapMode, OverlapRule, Symbol};
//! use dicta_instenv::{Detail, InstanceTable, Outcome, Verdict, lookup};
//! use dicta_types::{Instance, TyCon, TyVar, Type};
//!
//! let name = |namespace, text| Name::new(ModuleName::user("Pretty"), namespace, Symbol::new(text));
//! let class = TyCon { name: name(Namespace::Type, "Pretty"), kind: Type::fun(Type::star(), Type::constraint()) };
//! let instance = |text, arg: Type, overlap| Instance {
//!     name: name(Namespace::Value, text),
//!     vars: arg.free_vars(),
//!     context: Vec::new(),
//!     class,
//!     args: vec![arg],
//!     overlap,
//!     orphan: false,
//! };
//! let a = TyVar::declared(0, Symbol::new("a"), Type::star()).ty();
//!
//! let mut table = InstanceTable::default();
//! table.add_instance(instance("anyList", Type::list(a), OverlapMode::None).into(), &[]);
//! table.add_instance(instance("text", Type::string(), OverlapMode::Overlapping).into(), &[]);
//!
//! // `Pretty [Char]` matches both, and the more specific instance displaces the other.
//! let found = lookup(&table, class.name, &[Type::string()], OverlapRule::Either, Detail::Full);
//! assert!(matches!(found.outcome, Outcome::Chosen(chosen) if chosen.instance.name.as_str() == "text"));
//! assert!(matches!(found.candidates[0].verdict, Verdict::Displaced { .. }));
//!
//! // `Pretty [a]` matches only the first, but the answer would change if `a` were `Char`.
//! let found = lookup(&table, class.name, &[Type::list(a)], OverlapRule::Either, Detail::Brief);
//! let Outcome::Blocked { rivals, .. } = found.outcome else { panic!("the choice should wait") };
//! assert_eq!(rivals[0].instantiation, [(a, Type::char())]);
//! ```

mod apart;
mod family;
mod fundep;
mod index;
mod lookup;
mod overlap;
mod validity;

pub use family::{
    FamilyFault, HoldUp, Reduction, ReductionRule, check_equation, conflicting_family_instance,
    data_instance, hold_up, inaccessible_equations, invert_builtin, reduce,
};
pub use fundep::{
    Improvement, RedundantFunDep, determined_vars, improve_from_instances, improve_pair,
    redundant_fundep,
};
pub use index::{
    Anchor, Index, InstanceTable, Instances, Modules, OrphanIndex, Orphans, Probe, SavedProbe,
    all_instances, search_modules,
};
pub use lookup::{
    Candidate, Detail, Lookup, Match, Outcome, Rival, Verdict, given_could_apply,
    instantiation_for, lookup,
};
pub use overlap::{Specificity, specificity, unifying_instances};
pub use validity::{
    Clash, ContextFault, CoverageFault, CycleFault, Fault, HeadFault, InstanceSource, Permissions,
    SizeFault, check_cycles, check_instance, find_clash, is_derivable_constraint, is_orphan,
    legacy_context_fault, paterson,
};
