//! Advice for a constraint on rigid variables: add it to the context that binds them.

use dicta_base::known;
use dicta_instenv::paterson;
use dicta_source::{Diagnostic, Edit, Extension};
use dicta_types::{Type, TypePrinter};

use super::Reporter;
use super::instance::Unsolved;
use crate::{Cause, Origin, Proof, ScopeId};

impl Reporter<'_, '_> {
    /// The goal has no unification variables.
    pub(super) fn with_context_fix(
        &mut self,
        error: Diagnostic,
        goal: &mut Unsolved<'_>,
    ) -> Diagnostic {
        let (scopes, vars) = (&self.solver.scopes, goal.ty.free_vars());
        let mut enclosing =
            std::iter::successors(Some(goal.site.scope), |&scope| scopes[scope].parent);
        let Some(scope) =
            enclosing.find(|&scope| vars.iter().any(|var| scopes[scope].skolems.contains(var)))
        else {
            return error;
        };
        let Origin { loc, cause } = scopes[scope].origin;
        let in_instance = scopes[scope]
            .parent
            .is_some_and(|parent| scopes[parent].origin.cause == Cause::Instance);
        let constraint = TypePrinter::new().print(goal.ty);
        let title = match cause {
            Cause::Signature(name) | Cause::Method(name)
                if in_instance || cause == Cause::Method(name) =>
            {
                return error.with_note(format!(
                    "only its class could give the method `{name}` another constraint"
                ));
            }
            Cause::Signature(_) | Cause::Annotation => {
                format!("add `{constraint}` to {}", cause.describe())
            }
            Cause::Instance => format!("add `{constraint}` to the context of the instance"),
            Cause::Deriving if self.head_of(scope).is_some() => {
                format!("add `{constraint}` to the instance's context")
            }
            Cause::Class => format!("add `{constraint}` to the superclasses of the class"),
            Cause::Match(constructor) => {
                return error.with_note(format!(
                    "all that is known of it is what the context of `{constructor}` says"
                ));
            }
            _ => return error,
        };
        if !self.can_be_written(goal.ty) {
            return error.with_hint(format!("{title}, and import what it mentions"));
        }
        let extensions = self.extensions_for(goal.ty, scope);
        let enabling: String = extensions
            .iter()
            .map(|extension| format!(", with {extension}"))
            .collect();
        let edits = extensions
            .into_iter()
            .map(Edit::Enable)
            .chain([Edit::AddConstraint(loc.into(), constraint)]);
        error.with_fix(title + &enabling, edits.collect())
    }

    /// Whether the module can name everything in the type.
    pub(super) fn can_be_written(&self, ty: Type) -> bool {
        let mut all = true;
        ty.for_each_name(&mut |name| {
            all &= name.module() == known().builtin || self.solver.env.is_in_scope(name)
        });
        all
    }

    /// Those that are off, and that this constraint needs in this scope's context.
    fn extensions_for(&self, constraint: Type, scope: ScopeId) -> Vec<Extension> {
        let is_flexible = |(class, args): (dicta_types::TyCon, _)| {
            class
                .visible_args(args)
                .any(|arg| arg.split_spine().0.as_var().is_none())
        };
        let may_diverge = self
            .head_of(scope)
            .is_some_and(|head| paterson(&[constraint], head).is_err());
        let needed = [
            constraint
                .as_con()
                .is_some_and(is_flexible)
                .then_some(Extension::FlexibleContexts),
            may_diverge.then_some(Extension::UndecidableInstances),
        ];
        needed
            .into_iter()
            .flatten()
            .filter(|&extension| !self.solver.env.options().has(extension))
            .collect()
    }

    /// The head of the instance whose body this scope is.
    fn head_of(&self, scope: ScopeId) -> Option<Type> {
        let givens = &self.solver.scopes[scope].givens;
        let mut own = self
            .solver
            .evidence
            .values()
            .filter(|evidence| evidence.scope == scope);
        let dictionary = own.find(|evidence| {
            let is_self_applied =
                matches!(&evidence.proof, Proof::Instance { context, .. } if context == givens);
            let origin = self.solver.scopes[scope].origin;
            is_self_applied
                && evidence.parent.is_none()
                && evidence.origin == origin
                && evidence.ty.has(dicta_types::Flags::VAR)
        });
        dictionary.map(|evidence| evidence.ty)
    }
}
