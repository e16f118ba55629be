//! What the rules ask of whoever applies them.

use std::sync::Arc;

use dicta_base::{Name, Symbol};
use dicta_types::{Class, Flags, Subst, TyVar, Type, Types};

use super::graph::{Graph, ScopeId};
use crate::index::Instances;

/// The place where a goal is being solved. Unification variables are all behind this trait: the
/// solver has them, and [`resolve`](crate::resolve) does not.
pub trait Context {
    type Origin: Copy;

    fn source(&self) -> &dyn Instances;

    fn graph(&mut self) -> &mut Graph<Self::Origin>;

    fn scope(&self) -> ScopeId<Self::Origin>;

    fn class(&mut self, name: Name) -> Option<Arc<Class>>;

    /// Whether the program can name this constructor or field here.
    fn is_in_scope(&self, name: Name) -> bool;

    /// Replaces the unification variables that have been solved.
    fn zonk(&mut self, ty: Type) -> Type;

    /// Whether solving a unification variable could still change the type.
    fn is_open(&mut self, ty: Type) -> bool {
        ty.has(Flags::META)
    }

    /// A variable that occurs nowhere yet, to be bound by whoever asks for it.
    fn fresh_var(&mut self, name: Symbol, kind: Type) -> TyVar;

    /// A type that is still to be found for `var`, or `None` if there is no way to find one.
    fn fresh_unknown(&mut self, var: TyVar) -> Option<Type>;

    /// The types in `found`, with a fresh unknown for each of `vars` that matching left open.
    fn complete(&mut self, vars: &[TyVar], found: &[Option<Type>]) -> Option<Types> {
        let mut types = Types::new();
        for (&var, &ty) in vars.iter().zip(found) {
            let ty = ty.or_else(|| {
                let kind = Subst::new(vars, &types).apply(var.kind);
                self.fresh_unknown(TyVar { kind, ..var })
            });
            types.push(ty?);
        }
        Some(types)
    }
}
