//! The signatures of methods and of their defaults.

use dicta_hir::{MethodDecl, Signature};
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{Class, DefaultMethod, Entity, Flags, Matcher, Method, Type, Value, ValueRole};

use crate::declarer::{Declarer, Postponed};
use crate::validity::{Sigma, Site};
use crate::wording::{Verdict, refuse, show};
use crate::{TypeScope, codes};

impl Declarer<'_> {
    pub(super) fn method(
        &mut self,
        class: &Class,
        decl: &MethodDecl,
        scope: &mut TypeScope,
    ) -> Method {
        let (name, loc) = (decl.signature.name, decl.signature.loc);
        let ty = self.method_type(class, &decl.signature.signature, scope, loc);
        self.accept(self.check_method_context(class, ty, loc));
        let role = ValueRole::Method {
            class: class.con.name,
        };
        self.env.define(
            name,
            Entity::Value(Value {
                ty: class.quantify(ty),
                role,
            }),
        );

        let default_type = decl.default_signature.as_ref().map_or(ty, |signature| {
            let default_type = self.method_type(class, signature, scope, signature.ty.loc);
            let verdict = check_default_signature(ty, default_type, decl, signature.ty.loc);
            self.accept(verdict)
                .map_or(Type::error(), |()| default_type)
        });
        let default = decl
            .has_default
            .then_some(DefaultMethod { ty: default_type });
        if decl.has_default {
            let value = Value {
                ty: class.quantify(default_type),
                role: ValueRole::Plain,
            };
            self.env.define(name.default_method(), Entity::Value(value));
        }
        Method { name, ty, default }
    }

    fn method_type(
        &mut self,
        class: &Class,
        signature: &Signature,
        scope: &mut TypeScope,
        loc: Loc,
    ) -> Type {
        let lowered = self.lowering(scope, |lowerer| {
            let ty = lowerer.signature(signature);
            lowerer.validated(ty, Site::Signature, loc)
        });
        let ty = lowered.unwrap_or(Type::error());
        self.postpone(class.quantify(ty), loc, Postponed::Method);
        ty
    }

    /// Haskell 98 keeps constraints on nothing but the class's variables for the superclass context.
    fn check_method_context(&self, class: &Class, ty: Type, loc: Loc) -> Verdict {
        if self.has(Extension::ConstrainedClassMethods) || !ty.is_quantified() {
            return Ok(());
        }
        let is_on_class_alone = |constraint: &Type| {
            let vars = constraint.free_vars();
            !vars.is_empty() && vars.iter().all(|var| class.params.contains(var))
        };
        let Some(constraint) = Sigma::of(ty).context.into_iter().find(is_on_class_alone) else {
            return Ok(());
        };
        let message = format!(
            "the constraint `{}` of this method mentions only the class's variables",
            show(constraint)
        );
        refuse(
            Diagnostic::error(codes::CONSTRAINED_METHOD, loc, message)
                .needing(Extension::ConstrainedClassMethods),
        )
    }
}

/// A default signature may differ from the method's in its context alone.
fn check_default_signature(method: Type, default: Type, decl: &MethodDecl, loc: Loc) -> Verdict {
    if method.has(Flags::ERROR) || default.has(Flags::ERROR) {
        return Ok(());
    }
    let (method, default) = (Sigma::of(method), Sigma::of(default));
    let covers = |general: &Sigma, other: &Sigma| {
        Matcher::new(&general.vars).matches(general.body, other.body)
    };
    if covers(&method, &default) && covers(&default, &method) {
        return Ok(());
    }
    let message = format!(
        "the default signature of `{}` differs from the method's own",
        decl.signature.name
    );
    let error = Diagnostic::error(codes::DEFAULT_SIGNATURE_MISMATCH, loc, message)
        .with_label(format!("this has `{}`", show(default.body)))
        .with_related(
            decl.signature.loc,
            format!("the method has `{}`", show(method.body)),
        )
        .with_note("the two may differ only in their contexts");
    refuse(error)
}
