//! Advice for a constraint on rigid variables: add it to the context that binds them.

use dicta_base::known;
use dicta_instenv::paterson;
use dicta_source::{Diagnostic, Edit, Extension};
use dicta_types::{Type, TypePrinter};

use super::reporter::Reporter;
use super::subject::Subject;
use crate::evidence::ScopeId;
use crate::origin::{Cause, Origin};

impl Reporter<'_, '_> {
    /// The goal has no unification variables.
    pub(super) fn with_context_fix(&mut self, error: Diagnostic, goal: &mut Subject) -> Diagnostic {
        let scopes = &self.store.graph.scopes;
        let vars = goal.ty.free_vars();
        let mut enclosing = self.store.graph.enclosing(goal.scope);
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
            Cause::Deriving if scopes[scope].head.is_some() => {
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
            all &= name.module() == known().builtin || self.store.env.is_in_scope(name)
        });
        all
    }

    /// Those that are off, and that this constraint needs in this scope's context.
    fn extensions_for(&self, constraint: Type, scope: ScopeId) -> Vec<Extension> {
        let mut needed = Vec::new();
        if let Some((class, args)) = constraint.as_con()
            && class
                .visible_args(args)
                .any(|arg| arg.split_spine().0.as_var().is_none())
        {
            needed.push(Extension::FlexibleContexts);
        }
        if let Some(head) = self.store.graph.scopes[scope].head
            && paterson(&[constraint], head).is_err()
        {
            needed.push(Extension::UndecidableInstances);
        }
        needed.retain(|&extension| !self.store.env.options().has(extension));
        needed
    }
}
