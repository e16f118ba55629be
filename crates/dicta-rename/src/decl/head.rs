//! The head of a type-level declaration, and the kind variables that it binds by mentioning them.

use dicta_base::{Namespace, Set, Symbol};
use dicta_hir::{DeclHead, TypeExpr, TypeExprKind};
use dicta_source::{Diagnostic, Span};
use dicta_syntax::ast::{Head, TypeId, TypeKind};

use crate::codes;
use crate::renamer::Renamer;

impl Renamer<'_> {
    /// Leaves the variables in scope. `result_kind` renames a kind that may mention the parameters, and bind others.
    pub(super) fn head<T>(
        &mut self,
        head: &Head,
        span: Span,
        result_kind: impl FnOnce(&mut Self) -> T,
    ) -> (DeclHead, T) {
        let (implicit, (params, result)) =
            self.quantifying(|this| (this.binders(&head.params), result_kind(this)));
        let mentioned: Set<Symbol> = implicit.iter().copied().collect();
        for param in head
            .params
            .iter()
            .filter(|param| mentioned.contains(&param.name.text))
        {
            let message = format!(
                "the type variable `{}` is used before it is bound",
                param.name.text
            );
            let error = Diagnostic::error(codes::NOT_IN_SCOPE, param.name.span, message);
            self.report(
                error
                    .with_note("the kind of a parameter can mention only the parameters before it"),
            );
        }
        let name = self.own_name(Namespace::Type, head.name.text);
        (
            DeclHead {
                name,
                implicit,
                params,
                result_kind: None,
                kind_signature: None,
                loc: self.loc(span),
            },
            result,
        )
    }

    pub(super) fn kinded_head(
        &mut self,
        head: &Head,
        kind: Option<TypeId>,
        span: Span,
    ) -> DeclHead {
        let (head, result_kind) = self.head(head, span, |this| kind.map(|kind| this.kind(kind)));
        DeclHead {
            result_kind,
            ..head
        }
    }

    /// The `k` of a right side `t :: k`. It binds variables as if it stood on the left.
    pub(super) fn outer_kind(&mut self, rhs: TypeId) -> Option<TypeExpr> {
        let TypeKind::Annotated(_, kind) = self.syntax[self.without_parentheses(rhs)].kind else {
            return None;
        };
        Some(self.kind(kind))
    }

    /// The whole right side, given what [`Self::outer_kind`] made of it.
    pub(super) fn right_side(&mut self, rhs: TypeId, kind: Option<TypeExpr>) -> TypeExpr {
        match (&self.syntax[self.without_parentheses(rhs)].kind, kind) {
            (&TypeKind::Annotated(ty, _), Some(kind)) => TypeExpr {
                kind: TypeExprKind::Kinded(Box::new(self.ty(ty)), Box::new(kind)),
                loc: self.loc(self.syntax[rhs].span),
            },
            _ => self.ty(rhs),
        }
    }
}
