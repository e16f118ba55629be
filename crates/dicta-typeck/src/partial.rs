//! Partial signatures. Each wildcard is a unification variable, and the type is then inferred:
//!
//! ```haskell
//! f :: (Eq a, _) => a -> _    -- the last constraint stands for any others that `f` needs
//! ```
//!
//! What each wildcard turns out to be is an error, or with `PartialTypeSignatures` a warning.

use dicta_base::{Symbol, sym, with_stack_room};
use dicta_declare::{lower_pattern_signature, lower_type_argument};
use dicta_hir::{Signature, TypeExpr, TypeExprKind, is_named_wildcard};
use dicta_source::{Extension, Loc};
use dicta_types::{Type, Types};

use crate::checker::Checker;
use crate::error::{TypeError, Wildcard};

/// A partial signature, lowered inside the scope that will be generalised.
pub(crate) struct Partial {
    /// Each written variable, and the unification variable that must remain a variable for it.
    pub(crate) vars: Vec<(Symbol, Type)>,
    /// The named wildcards.
    pub(crate) wildcards: Vec<(Symbol, Type)>,
    /// These have been assumed.
    pub(crate) context: Types,
    /// The wildcard at the end of the context.
    pub(crate) extra_constraints: Option<Loc>,
    pub(crate) body: Type,
    pub(crate) loc: Loc,
}

impl Partial {
    /// A signature with a context lifts the monomorphism restriction.
    pub(crate) fn is_overloaded(&self) -> bool {
        !self.context.is_empty() || self.extra_constraints.is_some()
    }
}

impl Checker<'_> {
    pub(crate) fn partial_signature(&mut self, signature: &Signature) -> Partial {
        let mark = self.type_vars.mark();
        let mut ty = signature.ty.clone();
        let loc = ty.loc;
        let extra_constraints = take_extra_constraints(&mut ty);
        let mut vars = Vec::new();
        let mut wildcards = Vec::new();
        for &name in &signature.implicit {
            // A named wildcard scopes over the binding, and so over the signatures inside it.
            if self.has(Extension::ScopedTypeVariables) && self.is_wildcard_in_scope(name) {
                continue;
            }
            if is_named_wildcard(name, self.env.options()) {
                wildcards.push((
                    name,
                    self.bind_wildcard(name, name, first_mention(&ty, name)),
                ));
            } else {
                let kind = self.fresh_kind();
                vars.push((name, self.bind_type_variable(name, kind)));
            }
        }
        self.name_wildcards(&mut ty);

        let mut written = &ty;
        if let TypeExprKind::Forall(binders, body) = &written.kind {
            for binder in binders {
                let kind = match &binder.kind {
                    Some(kind) => self.lower_at(kind, Type::star()),
                    None => self.fresh_kind(),
                };
                vars.push((binder.name, self.bind_type_variable(binder.name, kind)));
            }
            written = body;
        }
        let mut context = Types::new();
        if let TypeExprKind::Qualified(constraints, body) = &written.kind {
            for constraint in constraints {
                let constraint = self.lower_at(constraint, Type::constraint());
                self.solver.assume(constraint);
                context.push(constraint);
            }
            written = body;
        }
        let body = Signature {
            implicit: Vec::new(),
            ty: written.clone(),
        };
        let body = lower_pattern_signature(&mut self.solver, &mut self.type_vars, &body);
        self.type_vars.release(mark);
        Partial {
            vars,
            wildcards,
            context,
            extra_constraints,
            body,
            loc,
        }
    }

    /// The type of a pattern's signature. Its new variables stay in scope.
    pub(crate) fn partial_pattern_signature(&mut self, signature: &Signature) -> Type {
        let mut signature = signature.clone();
        for name in std::mem::take(&mut signature.implicit) {
            if is_named_wildcard(name, self.env.options()) {
                self.bind_wildcard(name, name, first_mention(&signature.ty, name));
            } else {
                signature.implicit.push(name);
            }
        }
        self.name_wildcards(&mut signature.ty);
        lower_pattern_signature(&mut self.solver, &mut self.type_vars, &signature)
    }

    pub(crate) fn fresh_kind(&mut self) -> Type {
        self.solver.fresh_named_meta(sym!("k"), Type::star())
    }

    pub(crate) fn lower_at(&mut self, ty: &TypeExpr, kind: Type) -> Type {
        lower_type_argument(&mut self.solver, &mut self.type_vars, ty, kind)
    }

    fn bind_type_variable(&mut self, name: Symbol, kind: Type) -> Type {
        let var = self.solver.fresh_variable_meta(name, kind);
        self.type_vars.push(name, var);
        var
    }

    fn bind_wildcard(&mut self, name: Symbol, written: Symbol, loc: Loc) -> Type {
        let kind = self.fresh_kind();
        let ty = self.solver.fresh_named_meta(sym!("w"), kind);
        self.type_vars.push(name, ty);
        self.findings.wildcards.push(Wildcard { written, ty, loc });
        ty
    }

    /// Replaces each `_` by a variable of its own, so that its solution can be found again.
    fn name_wildcards(&mut self, ty: &mut TypeExpr) {
        match &mut ty.kind {
            TypeExprKind::Wildcard => {
                let name = Symbol::new(&format!("_ {}", self.findings.wildcards.len()));
                self.bind_wildcard(name, sym!("_"), ty.loc);
                ty.kind = TypeExprKind::Var(name);
                return;
            }
            // `Proxy @_ a` asks no question.
            TypeExprKind::KindApp(function, _) => {
                return with_stack_room(|| self.name_wildcards(function));
            }
            TypeExprKind::Qualified(context, _) => {
                for constraint in context {
                    if self.is_wildcard_constraint(constraint) {
                        self.report(constraint.loc, TypeError::WildcardConstraint);
                        constraint.kind = TypeExprKind::Error;
                    }
                }
            }
            _ => {}
        }
        ty.for_each_child_mut(|child| with_stack_room(|| self.name_wildcards(child)));
    }

    /// `_` and `_c` say nothing that could be assumed, unlike `Eq _a`.
    fn is_wildcard_constraint(&self, constraint: &TypeExpr) -> bool {
        match constraint.kind {
            TypeExprKind::Var(name) => self.is_wildcard_in_scope(name),
            ref kind => *kind == TypeExprKind::Wildcard,
        }
    }

    fn is_wildcard_in_scope(&self, name: Symbol) -> bool {
        let bound = self.type_vars.lookup(name);
        let mut wildcards = self.findings.wildcards.iter();
        wildcards.any(|wildcard| Some(wildcard.ty) == bound)
    }
}

/// Removes the `_` at the end of the outermost context.
fn take_extra_constraints(ty: &mut TypeExpr) -> Option<Loc> {
    let body = match &mut ty.kind {
        TypeExprKind::Forall(_, body) => &mut body.kind,
        other => other,
    };
    let TypeExprKind::Qualified(context, _) = body else {
        return None;
    };
    let last = context.pop_if(|last| last.kind == TypeExprKind::Wildcard)?;
    Some(last.loc)
}

fn first_mention(ty: &TypeExpr, name: Symbol) -> Loc {
    let mut found = None;
    ty.walk(&mut |part| {
        if part.kind == TypeExprKind::Var(name) {
            found = found.or(Some(part.loc));
        }
    });
    found.unwrap_or(ty.loc)
}
