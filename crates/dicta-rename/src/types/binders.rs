//! What binds type variables: `forall`, signatures, and the heads of declarations.

use dicta_base::{Namespace, Set, Symbol};
use dicta_hir::{self as hir, DeclHead, Signature, TypeExpr, TypeExprKind};
use dicta_source::{Extension, Span, Warning};
use dicta_syntax::ast::{Arenas, BinderForm, Head, Ident, TypeBinder, TypeId, TypeKind};
use indexmap::IndexSet;

use super::{Site, TypeRenamer, without_parentheses};
use crate::context::Context;
use crate::errors::{BinderSite, Lint, NameError, TypeError};

/// Something, with the variables that it binds. At most one of the two lists has any.
pub(crate) struct Quantified<T> {
    pub(crate) implicit: Vec<Symbol>,
    pub(crate) binders: Vec<hir::TypeBinder>,
    pub(crate) body: T,
}

/// The variables of a leading `forall`. Parentheses around it take its powers away.
pub(crate) fn outer_binders(syntax: &Arenas, ty: TypeId) -> Option<&[TypeBinder]> {
    match &syntax[ty].kind {
        TypeKind::Forall(binders, _) => Some(binders),
        _ => None,
    }
}

pub(crate) fn signature(cx: &mut Context<'_>, ty: TypeId, site: Site) -> Signature {
    TypeRenamer::new(cx, site).closed(ty, TypeRenamer::ty)
}

pub(crate) fn kind_signature(cx: &mut Context<'_>, kind: TypeId) -> Signature {
    TypeRenamer::in_declaration(cx).closed(kind, TypeRenamer::kind)
}

/// Its new variables stay in scope.
pub(crate) fn pattern_signature(cx: &mut Context<'_>, ty: TypeId) -> Signature {
    let (implicit, ty) = TypeRenamer::new(cx, Site::Partial).quantifying(|this| this.ty(ty));
    Signature { implicit, ty }
}

/// The `t` of a pattern `@t`. Each variable in it is a new one, even if its name is in scope,
/// except in a kind annotation. They stay in scope. `siblings` are those of its match so far.
pub(crate) fn type_pattern(
    cx: &mut Context<'_>,
    ty: TypeId,
    siblings: &mut Vec<Ident>,
) -> Signature {
    let mut bound = Vec::new();
    for name in pattern_variables(cx.syntax, ty) {
        if let Some(first) = siblings.iter().find(|other| other.text == name.text) {
            let error = NameError::BoundTwice {
                name: name.text,
                first: first.span,
            };
            cx.report(name.span, error);
        }
        siblings.push(name);
        bound.push(name.text);
    }
    cx.type_vars.extend(bound.iter().copied());
    let (mut implicit, ty) = TypeRenamer::new(cx, Site::Argument).quantifying(|this| this.ty(ty));
    implicit.append(&mut bound);
    Signature { implicit, ty }
}

fn pattern_variables(syntax: &Arenas, ty: TypeId) -> Vec<Ident> {
    let mut found = Vec::new();
    let mut pending = vec![ty];
    while let Some(ty) = pending.pop() {
        match syntax[ty].kind {
            TypeKind::Var(name) => found.push(name),
            TypeKind::Paren(inner) | TypeKind::List(inner) | TypeKind::Annotated(inner, _) => {
                pending.push(inner)
            }
            TypeKind::Apply(left, right)
            | TypeKind::KindApply(left, right)
            | TypeKind::Function(left, right) => pending.extend([left, right]),
            TypeKind::Tuple(ref parts)
            | TypeKind::PromotedTuple(ref parts)
            | TypeKind::PromotedList(ref parts) => pending.extend(parts),
            TypeKind::Chain(ref chain) => {
                pending.push(chain.first);
                pending.extend(chain.rest.iter().map(|&(_, operand)| operand));
            }
            _ => {}
        }
    }
    found.sort_by_key(|name| name.span);
    found
}

/// Under `ScopedTypeVariables`, the code that a signature is for sees the signature's `forall`.
pub(crate) fn bind_scoped_variables(cx: &mut Context<'_>, signature: TypeId) {
    if cx.has(Extension::ScopedTypeVariables)
        && let Some(binders) = outer_binders(cx.syntax, signature)
    {
        cx.type_vars.extend(binders.iter().map(|it| it.name.text));
    }
}

/// Type application cannot reach these binders, so braces make no sense on them.
pub(crate) fn refuse_inferred(
    cx: &mut Context<'_>,
    binders: Option<&[TypeBinder]>,
    site: BinderSite,
) {
    let binders = binders.unwrap_or_default();
    if let Some(binder) = binders.iter().find(|it| it.form == BinderForm::Inferred) {
        cx.report(binder.span, TypeError::InferredBinder(site));
    }
}

/// Call this at the end of the binders' scope.
pub(crate) fn warn_of_unused_binders(cx: &mut Context<'_>, binders: Option<&[TypeBinder]>) {
    if !cx.options.warns(Warning::UnusedForalls) {
        return;
    }
    for &TypeBinder { name, .. } in binders.unwrap_or_default() {
        if cx.type_vars.is_unused(name.text) && !name.text.as_str().starts_with('_') {
            cx.report(name.span, Lint::UnusedTypeVariable(name.text));
        }
    }
}

impl TypeRenamer<'_, '_> {
    /// Also gives the unbound variables that `rename` meets, and leaves them in scope.
    pub(crate) fn quantifying<T>(
        &mut self,
        rename: impl FnOnce(&mut Self) -> T,
    ) -> (Vec<Symbol>, T) {
        debug_assert!(self.implicit.is_none());
        self.implicit = Some(IndexSet::default());
        let result = rename(self);
        let implicit = Vec::from_iter(self.implicit.take().unwrap_or_default());
        self.cx.type_vars.extend(implicit.iter().copied());
        (implicit, result)
    }

    /// The forall-or-nothing rule: what has a `forall` in front binds no variable by mention.
    /// Either way the variables stay in scope.
    pub(crate) fn quantified<T>(
        &mut self,
        binders: Option<&[TypeBinder]>,
        rename: impl FnOnce(&mut Self) -> T,
    ) -> Quantified<T> {
        if let Some(binders) = binders {
            return Quantified {
                implicit: Vec::new(),
                binders: self.binders(binders),
                body: rename(self),
            };
        }
        let (implicit, body) = self.quantifying(rename);
        Quantified {
            implicit,
            binders: Vec::new(),
            body,
        }
    }

    /// A type whose variables go out of scope with it.
    fn closed(&mut self, ty: TypeId, rename: fn(&mut Self, TypeId) -> TypeExpr) -> Signature {
        self.is_closed = outer_binders(self.cx.syntax, ty).is_some();
        if self.is_closed && self.site != Site::Partial {
            return Signature {
                implicit: Vec::new(),
                ty: rename(self, ty),
            };
        }
        let depth = self.cx.type_vars.depth();
        let (implicit, ty) = self.quantifying(|this| rename(this, ty));
        self.cx.type_vars.leave(depth);
        Signature { implicit, ty }
    }

    /// Brings the variables into scope, each after its own kind.
    pub(crate) fn binders(&mut self, binders: &[TypeBinder]) -> Vec<hir::TypeBinder> {
        let depth = self.cx.type_vars.depth();
        let mut renamed = Vec::with_capacity(binders.len());
        for binder in binders {
            let name = binder.name.text;
            let kind = binder.kind.map(|kind| self.kind(kind));
            if let Some(first) = self.cx.type_vars.binder_since(depth, name) {
                let error = NameError::BoundTwice { name, first };
                self.cx.report(binder.name.span, error);
            }
            self.cx.type_vars.bind(binder.name);
            renamed.push(hir::TypeBinder {
                name,
                kind,
                form: match binder.form {
                    BinderForm::Plain => hir::BinderForm::Plain,
                    BinderForm::Inferred => hir::BinderForm::Inferred,
                    BinderForm::Invisible => hir::BinderForm::Invisible,
                },
                loc: self.cx.loc(binder.span),
            });
        }
        renamed
    }

    /// Leaves the variables in scope. `result_kind` may mention the parameters, and bind others.
    pub(crate) fn head(
        &mut self,
        head: &Head,
        result_kind: Option<TypeId>,
        span: Span,
    ) -> DeclHead {
        let (implicit, (params, result_kind)) = self.quantifying(|this| {
            let params = this.binders(&head.params);
            (params, result_kind.map(|kind| this.kind(kind)))
        });
        // The first `k` of `data T (a :: k) k` has been taken for a variable of its own.
        let mentioned: Set<Symbol> = implicit.iter().copied().collect();
        for &TypeBinder { name, .. } in &head.params {
            if mentioned.contains(&name.text) {
                self.cx
                    .report(name.span, TypeError::UsedBeforeBound(name.text));
            }
        }
        DeclHead {
            name: self.cx.own_name(Namespace::Type, head.name.text),
            implicit,
            params,
            result_kind,
            kind_signature: None,
            roles: None,
            injective: Vec::new(),
            loc: self.cx.loc(span),
        }
    }

    /// The `k` of a right side `t :: k`. It binds variables as if it stood on the left:
    ///
    /// ```haskell
    /// type None = (Nothing :: Maybe a)
    /// ```
    pub(crate) fn outer_kind(&self, rhs: TypeId) -> Option<TypeId> {
        let syntax = self.cx.syntax;
        match syntax[without_parentheses(syntax, rhs)].kind {
            TypeKind::Annotated(_, kind) => Some(kind),
            _ => None,
        }
    }

    /// The whole right side, given its [`Self::outer_kind`] renamed.
    pub(crate) fn right_side(&mut self, rhs: TypeId, outer_kind: Option<TypeExpr>) -> TypeExpr {
        let syntax = self.cx.syntax;
        let bare = &syntax[without_parentheses(syntax, rhs)];
        let (&TypeKind::Annotated(ty, _), Some(kind)) = (&bare.kind, outer_kind) else {
            return self.ty(rhs);
        };
        TypeExpr {
            kind: TypeExprKind::Kinded(Box::new(self.ty(ty)), Box::new(kind)),
            loc: self.cx.loc(syntax[rhs].span),
        }
    }
}
