//! The two halves of a pattern synonym: its pattern, and the function that builds a value.

use dicta_base::{known, with_stack_room};
use dicta_hir::{
    Argument, Clause, Expr, ExprId, ExprKind, FieldBinding, Function, Guarded, PatId, PatKind, Rhs,
    SynonymParam, Var,
};
use dicta_source::Span;
use dicta_syntax::ast::{self, SynonymForm};

use super::BodyRenamer;
use crate::errors::{NameError, SynonymError};

impl BodyRenamer<'_, '_> {
    /// The pattern, and the variable in it that each parameter stands for.
    pub(crate) fn synonym_pattern(
        &mut self,
        written: &ast::PatternSynonym,
    ) -> (PatId, Vec<SynonymParam>) {
        self.scoped(|this| {
            let pattern = this.match_pattern(written.pattern);
            let mut params = Vec::with_capacity(written.params.len());
            for position in 0..written.params.len() {
                params.push(this.synonym_param(written, position));
            }
            (pattern, params)
        })
    }

    fn synonym_param(&mut self, written: &ast::PatternSynonym, position: usize) -> SynonymParam {
        let param = written.params[position];
        let is_field = written.form == SynonymForm::Record;
        let mut earlier = written.params[..position].iter();
        // A repeated field has been reported as declared twice.
        if let Some(first) = earlier.find(|other| other.text == param.text && !is_field) {
            let error = NameError::BoundTwice {
                name: param.text,
                first: first.span,
            };
            self.cx.report(param.span, error);
        }
        let local = self.locals.scope.get(param.text);
        match local {
            Some(local) => {
                self.refer_to_local(param.span, local);
                self.locals.record_use(local);
            }
            None => self
                .cx
                .report(param.span, SynonymError::UnboundParam(param.text)),
        }
        let field = self.cx.field_name(param.text, written.name.text);
        SynonymParam {
            var: local.map(Var::Local),
            label: (is_field && self.cx.is_declared_by(field, param)).then_some(field),
            loc: self.cx.loc(param.span),
        }
    }

    /// The builder of `pattern P x = [x]` is `P x = [x]`.
    pub(crate) fn implicit_builder(
        &mut self,
        written: &ast::PatternSynonym,
        span: Span,
    ) -> Function {
        // The matcher has reported the faults of the pattern itself.
        let reported = self.cx.errors.mark();
        let (pattern, params) = self.synonym_pattern(written);
        self.cx.errors.forget_since(reported);

        let mut patterns = Vec::with_capacity(params.len());
        for (param, name) in params.iter().zip(&written.params) {
            let kind = param.var.map_or(PatKind::Wildcard, PatKind::Var);
            patterns.push(self.alloc_pattern(kind, name.span));
        }
        let loc = self.cx.loc(span);
        let only = Guarded {
            guards: Vec::new(),
            value: self.inverse(pattern, written, &params),
            loc,
        };
        let rhs = Rhs {
            bindings: None,
            alternatives: vec![only],
        };
        Function {
            clauses: vec![Clause { patterns, rhs, loc }],
            name_loc: self.cx.loc(written.name.span),
            loc,
        }
    }

    /// The one value that a pattern matches, in terms of the synonym's parameters.
    fn inverse(
        &mut self,
        pattern: PatId,
        synonym: &ast::PatternSynonym,
        params: &[SynonymParam],
    ) -> ExprId {
        let pattern = self.body.pats[pattern].clone();
        let loc = pattern.loc;
        let invert =
            |this: &mut Self, part| with_stack_room(|| this.inverse(part, synonym, params));
        let kind = match pattern.kind {
            PatKind::Error(_) => ExprKind::Error,
            PatKind::Bang(inner) | PatKind::Typed(inner, _) => return invert(self, inner),
            PatKind::Var(var) if params.iter().any(|param| param.var == Some(var)) => {
                ExprKind::Var(var)
            }
            PatKind::Var(Var::Local(local)) => {
                let error = SynonymError::NotAParam {
                    synonym: synonym.name.text,
                    variable: self.body.locals[local].name,
                };
                self.cx.report(loc, error);
                ExprKind::Error
            }
            // Under `OverloadedLists`, `(toList -> [p])` is undone by `fromList`.
            PatKind::View(view, list)
                if self.body.exprs[view].kind == ExprKind::Var(Var::Global(known().to_list)) =>
            {
                let kind = ExprKind::Var(Var::Global(known().from_list));
                let function = self.body.exprs.alloc(Expr { kind, loc });
                ExprKind::App(function, vec![Argument::Value(invert(self, list))])
            }
            PatKind::Lit(literal) => ExprKind::Lit(literal),
            PatKind::Negative(literal) => {
                let kind = ExprKind::Lit(literal);
                ExprKind::Negate(self.body.exprs.alloc(Expr { kind, loc }))
            }
            PatKind::Con(name, parts) => {
                let parts: Vec<PatId> = self.body.value_patterns(&parts).collect();
                let arguments = parts
                    .into_iter()
                    .map(|part| Argument::Value(invert(self, part)));
                let arguments = arguments.collect();
                let kind = ExprKind::Con(name);
                ExprKind::App(self.body.exprs.alloc(Expr { kind, loc }), arguments)
            }
            PatKind::Record(name, fields) => {
                let mut values = Vec::with_capacity(fields.len());
                for FieldBinding { field, value, loc } in fields {
                    let value = invert(self, value);
                    values.push(FieldBinding { field, value, loc });
                }
                ExprKind::Record(name, values)
            }
            PatKind::Tuple(parts) => ExprKind::Tuple(
                parts
                    .into_iter()
                    .map(|part| Some(invert(self, part)))
                    .collect(),
            ),
            PatKind::List(parts) => {
                ExprKind::List(parts.into_iter().map(|part| invert(self, part)).collect())
            }
            _ => {
                self.cx
                    .report(loc, SynonymError::NotInvertible(synonym.name.text));
                ExprKind::Error
            }
        };
        self.body.exprs.alloc(Expr { kind, loc })
    }
}
