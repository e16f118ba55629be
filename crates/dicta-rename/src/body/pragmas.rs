//! The pragmas that hold code or types: `RULES` and `SPECIALISE`.

use dicta_hir::{ExprId, ExprKind, PatId, PatKind, Rule, Signature, Var};
use dicta_syntax::ast::{self, Pragma, PragmaKind, TypeBinder, ValueDecl, ValueDeclKind};

use super::locals::Role;
use super::{Binders, BodyRenamer};
use crate::errors::CodeError;
use crate::shadowing::Depth;
use crate::types::{self, Site, TypeRenamer};

impl BodyRenamer<'_, '_> {
    pub(crate) fn rule(&mut self, rule: &ast::Rule) -> Rule {
        self.scoped(|this| {
            let terms = &rule.binders.terms;
            let mut renamer = TypeRenamer::new(this.cx, Site::Partial);
            let quantified = renamer.quantified(rule.binders.types.as_deref(), |types| {
                Vec::from_iter(terms.iter().map(|term| Some(types.ty(term.kind?))))
            });
            let depth = this.locals.scope.depth();
            let mut params = Vec::new();
            for (term, ty) in terms.iter().zip(quantified.body) {
                let signature = ty.map(|ty| Signature {
                    implicit: Vec::new(),
                    ty,
                });
                params.push(this.rule_variable(term, signature, depth));
            }
            let lhs = this.expr(rule.lhs);
            this.check_left_side(lhs, depth);
            Rule {
                implicit: quantified.implicit,
                binders: quantified.binders,
                params,
                lhs,
                rhs: this.expr(rule.rhs),
            }
        })
    }

    fn rule_variable(
        &mut self,
        term: &TypeBinder,
        signature: Option<Signature>,
        depth: Depth,
    ) -> PatId {
        let variable = self.variable_pattern(term.name, Role::Match, Binders::Local(depth));
        let variable = self.alloc_pattern(variable, term.name.span);
        let Some(signature) = signature else {
            return variable;
        };
        self.alloc_pattern(PatKind::Typed(variable, Box::new(signature)), term.span)
    }

    /// The left side must call a known function, and a match against it must find every variable.
    fn check_left_side(&mut self, lhs: ExprId, depth: Depth) {
        let mut head = lhs;
        while let ExprKind::App(function, _) = self.body.exprs[head].kind {
            head = function;
        }
        let head = &self.body.exprs[head];
        if !matches!(
            head.kind,
            ExprKind::Var(Var::Global(_)) | ExprKind::Con(_) | ExprKind::Error
        ) {
            self.cx.report(head.loc, CodeError::RuleWithoutFunction);
        }
        for local in self.locals.bound_since(depth) {
            if !self.locals[local].is_used {
                let error = CodeError::UnmatchedRuleVariable(self.body.locals[local].name);
                self.cx.report(self.locals[local].span, error);
                self.locals.record_use(local);
            }
        }
    }

    /// Those of a block, whose variables have been bound since the scope had this depth.
    pub(super) fn local_specialisations(
        &mut self,
        decls: &[ValueDecl],
        depth: Depth,
    ) -> Vec<ExprId> {
        let mut annotated = Vec::new();
        for decl in decls {
            if let ValueDeclKind::Pragma(pragma) = &decl.kind {
                let function = self.locals.scope.get_above(depth, pragma.name.text);
                annotated.extend(self.specialisations(pragma, function.map(Var::Local)));
            }
        }
        annotated
    }

    /// `function :: t` for each type in a `SPECIALISE` pragma. The types are only renamed if there
    /// is no function to hold them to.
    pub(crate) fn specialisations(
        &mut self,
        pragma: &Pragma,
        function: Option<Var>,
    ) -> Vec<ExprId> {
        let PragmaKind::Specialise(types) = &pragma.kind else {
            return Vec::new();
        };
        let mut annotated = Vec::new();
        for &ty in types {
            let signature = types::signature(self.cx, ty, Site::Declaration);
            if let Some(function) = function {
                let span = self.cx.syntax[ty].span;
                let function = self.alloc_expr(ExprKind::Var(function), pragma.name.span);
                let kind = ExprKind::Typed(function, Box::new(signature));
                annotated.push(self.alloc_expr(kind, span));
            }
        }
        annotated
    }
}
