//! Haskell's instance rules as a library: which instances are valid, which one solves a constraint
//! and why, and what dictionary that builds.
//!
//! The crate knows no syntax and no files. It reaches instances through the [`Instances`] trait,
//! and a check that fails returns data for the caller to word. Rules are cited by their numbers in
//! `docs/instances.md`. `examples/dictionary.rs` goes from stored interfaces to a dictionary.
//!
//! Each module uses only those before it:
//!
//! | module | answers |
//! |---|---|
//! | `apart` | How are two declarations' variables kept from clashing? |
//! | `index` | Which modules does a goal open, and which of their instances could fit? |
//! | `overlap`, `lookup` | Which instance is chosen, and what became of the others? |
//! | `fundep` | What do functional dependencies imply? |
//! | `validity` | May this instance be declared? |
//! | `family` | What does a type family reduce to, and what does its result say of its arguments? |
//! | `rule`, `evidence` | Which rule proves a goal, and what Core does that make? |
//! | `derivation`, `resolve` | How does a goal follow from its givens? |
//!
//! ```
//! use dicta_base::{ModuleName, Name, Namespace, OverlapMode, OverlapRule, Symbol};
//! use dicta_instenv::{Detail, InstanceTable, Outcome, Verdict, lookup};
//! use dicta_types::{Instance, TyCon, TyVar, Type};
//!
//! let module = ModuleName::user("Pretty");
//! let name = |namespace, text| Name::new(module, namespace, Symbol::new(text));
//! let kind = Type::fun(Type::star(), Type::constraint());
//! let class = TyCon { name: name(Namespace::Type, "Pretty"), kind };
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
//! let Outcome::Chosen(chosen) = found.outcome else { panic!("one should win") };
//! assert_eq!(chosen.instance.name.as_str(), "text");
//! assert!(matches!(found.candidates[0].verdict, Verdict::Displaced { .. }));
//!
//! // `Pretty [a]` matches only the first, but the answer would change if `a` were `Char`.
//! let found = lookup(&table, class.name, &[Type::list(a)], OverlapRule::Either, Detail::Brief);
//! let Outcome::Blocked { rivals, .. } = found.outcome else { panic!("the choice should wait") };
//! assert_eq!(rivals[0].instantiation, [(a, Type::char())]);
//! ```

mod apart;
mod derivation;
#[doc(hidden)]
pub mod evidence;
mod family;
mod fundep;
mod index;
mod lookup;
mod overlap;
mod resolve;
mod rule;
mod validity;

pub use derivation::{Derivation, Dictionary, Goal, Obstacle};
pub use family::{
    FamilyFault, HoldUp, InjectiveImprovement, Reduction, ReductionRule, check_equation,
    conflicting_family_instance, data_instance, hold_up, improve_from_equations,
    inaccessible_equations, invert_builtin, reduce,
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
pub use resolve::resolve;
pub use rule::{Builtin, Rule};
pub use validity::{
    Clash, ContextFault, CoverageFault, CycleFault, Fault, FieldInstanceFault, HeadFault,
    InstanceSource, Permissions, SizeFault, check_cycles, check_field_instance, check_instance,
    find_clash, is_derivable_constraint, is_orphan, legacy_context_fault, paterson,
};
