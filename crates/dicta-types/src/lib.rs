//! Haskell's types and kinds in one representation, and the declarations that are made of them.
//!
//! A [`Type`] is hash-consed, so it is `Copy`, and equality, hashing and size cost nothing.
//! Variables under a `forall` are numbered rather than named, so substitution never captures: build
//! one with [`Type::forall`], and take it apart with [`Type::instantiate`] or [`Type::open_with`].
//!
//! Read `ty` first. Then `build` and `inspect` make types and take them apart; `sharing` and
//! `traverse` walk them; `binding` and `subst` replace variables; `kind` and `representation` give
//! their kinds; `matching` and `unify` compare them. `declaration`, `con_like`, `annotations` and
//! `entity` describe what a module declares, and `builtin` what none does. `print` and `codec`
//! write types out.

mod annotations;
mod binding;
mod build;
pub mod builtin;
mod codec;
#[doc(hidden)]
pub mod comparison;
mod con_like;
mod declaration;
mod entity;
mod inspect;
mod kind;
mod matching;
mod print;
mod representation;
mod sharing;
mod subst;
mod traverse;
mod ty;
mod unify;

pub use annotations::{Annotations, FieldMarks, Strictness, Unpackedness};
pub use codec::StoredType;
pub use con_like::{ConLike, Direction, PatternType};
pub use declaration::{
    Class, DataCon, DataType, DefaultMethod, Equation, Family, FamilyFlavour, FamilyInstance,
    Field, FunDep, Instance, Method, Minimal, Representation, Role, Synonym, Value, ValueRole,
};
pub use entity::{Entities, Entity};
pub use inspect::Predicate;
pub use matching::Matcher;
pub use print::{Precedence, TypePrinter};
pub use sharing::{Visited, VisitedPairs};
pub use subst::Subst;
pub use ty::{
    Binder, Flags, MAX_TYPE_SIZE, Meta, Shape, TyCon, TyVar, Type, VarFlavour, VarId, Visibility,
};
pub use unify::{Unification, Unifier};

/// A short list of types, which seldom needs the heap.
pub type Types = smallvec::SmallVec<[Type; 6]>;
