//! The two ways to remove a type's quantifiers: instantiating it for a use, and skolemising it for
//! a definition.

use dicta_source::Extension;
use dicta_types::{Flags, Shape, Type, VarFlavour};
use smallvec::SmallVec;

use crate::evidence::{EvidenceId, ScopeId};
use crate::origin::{Cause, Origin};
use crate::solver::Solver;

/// What a quantifier was instantiated with.
#[derive(Clone, Copy, Debug)]
pub enum Implicit {
    Type(Type),
    Evidence(EvidenceId),
}

impl Solver<'_> {
    /// Replaces the leading variables by unification variables, and asks for the leading
    /// constraints.
    pub fn instantiate(
        &mut self,
        mut ty: Type,
        origin: Origin,
        mut supply: impl FnMut(Implicit),
    ) -> Type {
        loop {
            match ty.shape() {
                Shape::Forall(..) => {
                    ty = ty.open_with(|binder| {
                        let meta = self.fresh_named_meta(binder.name, binder.kind);
                        supply(Implicit::Type(meta));
                        Some(meta)
                    });
                }
                Shape::Qualified(constraint, body) => {
                    supply(Implicit::Evidence(self.want(constraint, origin)));
                    ty = body;
                }
                _ => return ty,
            }
        }
    }

    /// Enters a scope for each leading `forall … . context =>`, outermost first. The caller leaves
    /// them.
    pub fn skolemise(&mut self, mut ty: Type, origin: Origin) -> (SmallVec<[ScopeId; 2]>, Type) {
        let mut scopes = SmallVec::new();
        while ty.is_quantified() {
            scopes.push(self.enter_scope(origin));
            ty = ty.open_with(|binder| {
                let skolem = self.bind_skolem(binder.name, binder.kind, VarFlavour::Skolem);
                Some(skolem.ty())
            });
            let (context, body) = ty.split_context();
            for constraint in context {
                self.assume(constraint);
            }
            ty = body;
        }
        (scopes, ty)
    }

    /// Demands that `ty` can be used at its own type, which fails when nothing determines a
    /// constraint's variables. Does nothing under `AllowAmbiguousTypes`.
    pub fn check_ambiguity(&mut self, ty: Type, origin: Origin) {
        if self.env().options().has(Extension::AllowAmbiguousTypes)
            || !ty.is_quantified()
            || ty.has(Flags::ERROR)
        {
            return;
        }
        let origin = Origin::new(origin.loc, Cause::Ambiguity);
        let depth = self.depth();
        let (_, expected) = self.skolemise(ty, origin);
        let actual = self.instantiate(ty, origin, |_| {});
        self.unify(actual, expected, origin);
        self.leave_to(depth);
    }
}
