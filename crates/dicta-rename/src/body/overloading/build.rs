//! The pieces that expansions are made of.

use dicta_base::{Name, Symbol, known, sym};
use dicta_hir::{
    Argument, Clause, ExprId, ExprKind, Guarded, Local, LocalId, PatId, PatKind, Rhs, Var,
};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::QName;
use dicta_types::builtin::MAX_TUPLE;

use crate::body::BodyRenamer;
use crate::errors::Sort;

/// Where the functions that syntax stands for come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Library,
    /// Whatever is in scope under their names, by `RebindableSyntax`.
    Scope,
    /// The same with this qualifier, by `QualifiedDo`.
    Qualified(Symbol),
}

impl BodyRenamer<'_, '_> {
    pub(super) fn source(&self) -> Source {
        if self.cx.has(Extension::RebindableSyntax) {
            Source::Scope
        } else {
            Source::Library
        }
    }

    /// The function that plays the part of the library's `standard`.
    pub(super) fn syntax_function(&mut self, source: Source, standard: Name, span: Span) -> ExprId {
        match source {
            Source::Library => self.alloc_expr(ExprKind::Var(Var::Global(standard)), span),
            Source::Scope => self.rebound(None, standard.text(), span),
            Source::Qualified(qualifier) => self.rebound(Some(qualifier), standard.text(), span),
        }
    }

    pub(super) fn rebound(
        &mut self,
        qualifier: Option<Symbol>,
        text: Symbol,
        span: Span,
    ) -> ExprId {
        let name = QName {
            qualifier,
            text,
            span,
        };
        let kind = self.variable_as(Sort::SyntaxFunction, name);
        self.alloc_expr(kind, span)
    }

    pub(super) fn call<const N: usize>(
        &mut self,
        function: ExprId,
        arguments: [ExprId; N],
        span: Span,
    ) -> ExprId {
        let arguments = arguments.map(Argument::Value).into();
        self.alloc_expr(ExprKind::App(function, arguments), span)
    }

    pub(super) fn call_syntax<const N: usize>(
        &mut self,
        source: Source,
        standard: Name,
        arguments: [ExprId; N],
        span: Span,
    ) -> ExprId {
        let function = self.syntax_function(source, standard, span);
        self.call(function, arguments, span)
    }

    /// A variable that the program cannot name.
    pub(in crate::body) fn fresh_local(&mut self, span: Span) -> LocalId {
        let loc = self.cx.loc(span);
        let name = sym!("x");
        self.body.locals.alloc(Local { name, loc })
    }

    pub(super) fn local_expr(&mut self, local: LocalId, span: Span) -> ExprId {
        self.alloc_expr(ExprKind::Var(Var::Local(local)), span)
    }

    pub(in crate::body) fn local_pattern(&mut self, local: LocalId, span: Span) -> PatId {
        self.alloc_pattern(PatKind::Var(Var::Local(local)), span)
    }

    pub(in crate::body) fn abstraction(
        &mut self,
        patterns: Vec<PatId>,
        value: ExprId,
        span: Span,
    ) -> ExprId {
        let loc = self.cx.loc(span);
        let guards = Vec::new();
        let rhs = Rhs {
            bindings: None,
            alternatives: vec![Guarded { guards, value, loc }],
        };
        let clause = Clause { patterns, rhs, loc };
        self.alloc_expr(ExprKind::Lambda(Box::new(clause)), span)
    }

    /// `\x -> body x`.
    pub(super) fn function_of(
        &mut self,
        span: Span,
        body: impl FnOnce(&mut Self, LocalId) -> ExprId,
    ) -> ExprId {
        let parameter = self.fresh_local(span);
        let value = body(self, parameter);
        let pattern = self.local_pattern(parameter, span);
        self.abstraction(vec![pattern], value, span)
    }

    /// A tuple of any number of variables. [`Self::unpacked`] takes it apart.
    pub(super) fn packed(&mut self, locals: &[LocalId], span: Span) -> ExprId {
        let parts = locals.iter().map(|&it| self.local_expr(it, span)).collect();
        nest(parts, |parts| {
            let kind = match parts {
                [] => ExprKind::Con(known().unit_value),
                _ => ExprKind::Tuple(parts.iter().copied().map(Some).collect()),
            };
            self.alloc_expr(kind, span)
        })
    }

    pub(super) fn unpacked(&mut self, locals: &[LocalId], span: Span) -> PatId {
        let parts = locals
            .iter()
            .map(|&it| self.local_pattern(it, span))
            .collect();
        self.tuple_pattern(parts, span)
    }

    pub(super) fn tuple_pattern(&mut self, parts: Vec<PatId>, span: Span) -> PatId {
        nest(parts, |parts| {
            let kind = match parts {
                [] => PatKind::Con(known().unit_value, Vec::new()),
                _ => PatKind::Tuple(parts.to_vec()),
            };
            self.alloc_pattern(kind, span)
        })
    }

    /// The local variables that are used in the expressions made since there were `start` of them.
    pub(super) fn locals_used_since(&self, start: usize) -> Vec<LocalId> {
        let mut used = Vec::new();
        let made = self.body.exprs.len() - start;
        for expr in self.body.exprs.values().rev().take(made) {
            if let ExprKind::Var(Var::Local(local)) = expr.kind {
                used.push(local);
            }
        }
        used.sort_unstable();
        used.dedup();
        used
    }
}

/// One part stands for itself, and more than a tuple can hold go into tuples of tuples.
fn nest<T: Copy>(mut parts: Vec<T>, mut tuple: impl FnMut(&[T]) -> T) -> T {
    if parts.is_empty() {
        return tuple(&[]);
    }
    while parts.len() > 1 {
        let join = |chunk: &[T]| match *chunk {
            [only] => only,
            _ => tuple(chunk),
        };
        parts = parts.chunks(MAX_TUPLE).map(join).collect();
    }
    parts[0]
}
