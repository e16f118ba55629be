//! The signatures of methods and of their defaults.

use dicta_hir::{MethodDecl, Signature};
use dicta_source::{Extension, Loc};
use dicta_types::{Class, DefaultMethod, Flags, Matcher, Method, Type, ValueRole};

use crate::context::{Context, TypeOf};
use crate::errors::{ClassError, Verdict, refuse};
use crate::scope::TypeScope;
use crate::telescope::Sigma;
use crate::validity::Site;

pub(super) fn define(
    cx: &mut Context,
    class: &Class,
    decl: &MethodDecl,
    scope: &mut TypeScope,
) -> Method {
    let name = decl.signature.name;
    let loc = decl.signature.loc;
    let ty = method_type(cx, class, &decl.signature.signature, scope, loc);
    cx.accept(loc, check_context(cx, class, ty));
    let role = ValueRole::Method {
        class: class.con.name,
    };
    cx.env.define_value(name, class.quantify(ty), role);

    let mut default_type = ty;
    if let Some(signature) = &decl.default_signature {
        let loc = signature.ty.loc;
        default_type = method_type(cx, class, signature, scope, loc);
        if cx
            .accept(loc, check_default_signature(decl, ty, default_type))
            .is_none()
        {
            default_type = Type::error();
        }
    }
    if decl.has_default {
        let quantified = class.quantify(default_type);
        cx.env
            .define_value(name.default_method(), quantified, ValueRole::Plain);
    }
    let default = decl
        .has_default
        .then_some(DefaultMethod { ty: default_type });
    Method { name, ty, default }
}

fn method_type(
    cx: &mut Context,
    class: &Class,
    signature: &Signature,
    scope: &mut TypeScope,
    loc: Loc,
) -> Type {
    let lowered = cx.lowering(scope, |lowerer| {
        // A method is a field of the dictionary, and so is lifted.
        let ty = lowerer.generalised(&signature.implicit, signature.ty.loc, |lowerer| {
            lowerer.check(&signature.ty, Type::star())
        });
        lowerer.validated(ty, Site::Signature, loc)
    });
    let ty = lowered.unwrap_or(Type::error());
    cx.postpone_ambiguity_check(class.quantify(ty), loc, TypeOf::Method);
    ty
}

/// Haskell 98 keeps constraints on nothing but the class's variables for the superclass context:
///
/// ```haskell
/// class Seq s a where elem :: Eq a => a -> s a -> Bool
/// ```
fn check_context(cx: &Context, class: &Class, ty: Type) -> Verdict {
    if cx.has(Extension::ConstrainedClassMethods) || !ty.is_quantified() {
        return Ok(());
    }
    for constraint in Sigma::of(ty).context {
        let vars = constraint.free_vars();
        if !vars.is_empty() && vars.iter().all(|var| class.params.contains(var)) {
            return refuse(ClassError::ConstrainedMethod(constraint));
        }
    }
    Ok(())
}

/// A default signature may differ from the method's only in its contexts, and in where it binds its
/// variables.
fn check_default_signature(decl: &MethodDecl, method: Type, default: Type) -> Verdict {
    if method.has(Flags::ERROR) || default.has(Flags::ERROR) {
        return Ok(());
    }
    let method = Sigma::through_arrows(method);
    let default = Sigma::through_arrows(default);
    let covers = |general: &Sigma, other: &Sigma| {
        Matcher::new(&general.vars).matches(general.body, other.body)
    };
    if covers(&method, &default) && covers(&default, &method) {
        return Ok(());
    }
    refuse(ClassError::DefaultSignature {
        method: decl.signature.name,
        method_loc: decl.signature.loc,
        method_type: method.body,
        default_type: default.body,
    })
}
