//! The declarations that stand for a statement. They are written as syntax, with the statement's
//! span, so that a fault in them points at what the user typed.

use dicta_base::{ModuleName, Name, Symbol};
use dicta_source::Span;
use dicta_syntax::ast::{
    self, Body, Clause, DeclKind, ExprId, ExprKind, Function, Ident, Literal, Node, Notation,
    PatternId, PatternKind, QName, Rhs, ValueDeclKind,
};

use crate::world::HELPERS;

/// The last value.
pub(crate) const IT: &str = "it";
/// A statement's expression. It is not `it`, since `it + 1` means the `it` before.
pub(crate) const VALUE: &str = "$it";
/// The action that carries a statement out.
pub(crate) const RUN: &str = "$run";
/// Evaluating it performs the statement's action, and matches its pattern.
pub(super) const DONE: &str = "$done";

pub(crate) struct Generator {
    pub(crate) module: ast::Module,
    span: Span,
}

impl Generator {
    pub(crate) fn new(module: ast::Module, span: Span) -> Self {
        Self { module, span }
    }

    pub(crate) fn ident(&self, text: &str) -> Ident {
        Ident {
            text: Symbol::new(text),
            span: self.span,
        }
    }

    fn expr(&mut self, kind: ExprKind) -> ExprId {
        self.module.arenas.add_expr(kind, self.span)
    }

    fn pattern(&mut self, kind: PatternKind) -> PatternId {
        self.module.arenas.add_pattern(kind, self.span)
    }

    pub(super) fn variable(&mut self, text: &str) -> ExprId {
        self.expr(ExprKind::Var(self.ident(text).into()))
    }

    pub(super) fn binder(&mut self, text: &str) -> PatternId {
        self.pattern(PatternKind::Var(self.ident(text)))
    }

    fn qualified(&mut self, qualifier: Symbol, text: &str) -> ExprId {
        self.expr(ExprKind::Var(QName {
            qualifier: Some(qualifier),
            ..self.ident(text).into()
        }))
    }

    /// The expression that was recorded as this module.
    pub(super) fn value_of(&mut self, module: ModuleName) -> ExprId {
        let thunk = self.qualified(module.spelling(), VALUE);
        let unit = self.expr(ExprKind::Con(self.ident("()").into()));
        self.expr(ExprKind::Apply(thunk, unit))
    }

    /// Applies one of the library's helpers, whatever is in scope.
    pub(super) fn call(&mut self, helper: Name, arguments: &[ExprId]) -> ExprId {
        let mut call = self.qualified(Symbol::new(HELPERS), helper.as_str());
        for &argument in arguments {
            call = self.expr(ExprKind::Apply(call, argument));
        }
        call
    }

    pub(super) fn strings(&mut self, strings: &[String]) -> ExprId {
        if strings.is_empty() {
            return self.expr(ExprKind::Con(self.ident("[]").into()));
        }
        let mut items = Vec::new();
        for string in strings {
            let literal = Literal::String(string.chars().map(u32::from).collect());
            items.push(self.expr(ExprKind::Literal(literal)));
        }
        self.expr(ExprKind::List(items))
    }

    pub(crate) fn declare(&mut self, kind: DeclKind) {
        let span = self.span;
        self.module.decls.push(Node { kind, span });
    }

    /// `name = value`
    pub(super) fn define(&mut self, name: &str, value: ExprId) {
        self.define_function(name, Vec::new(), value);
    }

    /// `name () = value`
    pub(super) fn define_thunk(&mut self, name: &str, value: ExprId) {
        let unit = self.pattern(PatternKind::Con(self.ident("()").into(), Vec::new()));
        self.define_function(name, vec![unit], value);
    }

    fn define_function(&mut self, name: &str, patterns: Vec<PatternId>, value: ExprId) {
        let clause = Clause {
            notation: Notation::Prefix,
            patterns,
            rhs: plain(value),
            span: self.span,
        };
        self.declare(DeclKind::Value(ValueDeclKind::Function(Function {
            name: self.ident(name),
            clauses: vec![clause],
        })));
    }

    /// `($done, pattern) = value`
    pub(super) fn define_result(&mut self, pattern: PatternId, value: ExprId) {
        let done = self.binder(DONE);
        let pair = self.pattern(PatternKind::Tuple(vec![done, pattern]));
        self.declare(DeclKind::Value(ValueDeclKind::Pattern(pair, plain(value))));
    }

    /// Turns each `!p = e`, which a module may not have, into `$strict1@p = e`, and gives those
    /// names.
    pub(super) fn name_strict_bindings(&mut self) -> Vec<String> {
        let mut names = Vec::new();
        let mut decls = std::mem::take(&mut self.module.decls);
        for decl in &mut decls {
            if let DeclKind::Value(ValueDeclKind::Pattern(pattern, _)) = &mut decl.kind
                && let PatternKind::Bang(inner) = self.module.arenas[*pattern].kind
            {
                let name = format!("$strict{}", names.len());
                *pattern = self.pattern(PatternKind::As(self.ident(&name), inner));
                names.push(name);
            }
        }
        self.module.decls = decls;
        names
    }
}

fn plain(value: ExprId) -> Rhs {
    Rhs {
        body: Body::Plain(value),
        bindings: Vec::new(),
    }
}
