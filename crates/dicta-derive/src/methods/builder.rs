//! A shorthand for writing renamed trees. Every node is located at the request to derive.

use std::cell::RefCell;

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir::{
    Argument, Body, Clause, Expr, ExprId, ExprKind, Function, Guarded, Literal, Local, LocalId,
    MethodBinding, Pat, PatId, PatKind, Rhs, Stmt, Var,
};
use dicta_source::Loc;

use crate::stock::StockClass;
use crate::subject::Constructor;

/// Its methods take `&self`, so that calls nest as the code they write does.
pub(super) struct Builder {
    body: RefCell<Body>,
    loc: Loc,
}

impl Builder {
    pub(super) fn new(loc: Loc) -> Self {
        let body = RefCell::default();
        Self { body, loc }
    }

    pub(super) fn finish(self) -> Body {
        self.body.into_inner()
    }

    pub(super) fn method(&self, method: Name, clauses: impl Into<Vec<Clause>>) -> MethodBinding {
        let function = Function {
            clauses: clauses.into(),
            name_loc: self.loc,
            loc: self.loc,
        };
        MethodBinding {
            method,
            signature: None,
            function,
        }
    }

    /// `method = value`.
    pub(super) fn define(&self, method: Name, value: ExprId) -> MethodBinding {
        self.method(method, [self.clause([], value)])
    }

    pub(super) fn clause(&self, patterns: impl Into<Vec<PatId>>, value: ExprId) -> Clause {
        let loc = self.loc;
        let guarded = Guarded {
            guards: Vec::new(),
            value,
            loc,
        };
        let rhs = Rhs {
            bindings: None,
            alternatives: vec![guarded],
        };
        Clause {
            patterns: patterns.into(),
            rhs,
            loc,
        }
    }

    pub(super) fn local(&self, name: &str) -> LocalId {
        let name = Symbol::new(name);
        let loc = self.loc;
        self.body.borrow_mut().locals.alloc(Local { name, loc })
    }

    /// `a1`, `a2` and so on, or just `a`.
    pub(super) fn locals(&self, stem: &str, count: usize) -> Vec<LocalId> {
        if count == 1 {
            return vec![self.local(stem)];
        }
        (1..=count)
            .map(|number| self.local(&format!("{stem}{number}")))
            .collect()
    }

    fn pattern(&self, kind: PatKind) -> PatId {
        let loc = self.loc;
        self.body.borrow_mut().pats.alloc(Pat { kind, loc })
    }

    pub(super) fn wildcard(&self) -> PatId {
        self.pattern(PatKind::Wildcard)
    }

    pub(super) fn bind(&self, local: LocalId) -> PatId {
        self.pattern(PatKind::Var(Var::Local(local)))
    }

    pub(super) fn bind_all(&self, locals: &[LocalId]) -> Vec<PatId> {
        locals.iter().map(|&local| self.bind(local)).collect()
    }

    pub(super) fn int_pattern(&self, value: usize) -> PatId {
        self.pattern(PatKind::Lit(Literal::Integer(value.into())))
    }

    pub(super) fn tuple_pattern(&self, components: impl Into<Vec<PatId>>) -> PatId {
        self.pattern(PatKind::Tuple(components.into()))
    }

    pub(super) fn constructor_pattern(&self, name: Name, fields: impl Into<Vec<PatId>>) -> PatId {
        self.pattern(PatKind::Con(name, fields.into()))
    }

    /// A pattern for `constructor`, and the variables that it binds to the fields.
    pub(super) fn unpack(&self, constructor: &Constructor, stem: &str) -> (PatId, Vec<LocalId>) {
        let fields = self.locals(stem, constructor.fields.len());
        let pattern = self.constructor_pattern(constructor.name(), self.bind_all(&fields));
        (pattern, fields)
    }

    /// As [`Builder::unpack`], with each field as a lifted value that `class` can take.
    pub(super) fn unpack_lifted(
        &self,
        class: StockClass,
        constructor: &Constructor,
        stem: &str,
    ) -> (PatId, Vec<ExprId>) {
        let (pattern, locals) = self.unpack(constructor, stem);
        let mut values = Vec::with_capacity(locals.len());
        for (local, &ty) in locals.into_iter().zip(&constructor.fields) {
            values.push(match class.boxing(ty) {
                Some(boxing) => self.call(boxing, [self.var(local)]),
                None => self.var(local),
            });
        }
        (pattern, values)
    }

    fn expr(&self, kind: ExprKind) -> ExprId {
        let loc = self.loc;
        self.body.borrow_mut().exprs.alloc(Expr { kind, loc })
    }

    pub(super) fn var(&self, local: LocalId) -> ExprId {
        self.expr(ExprKind::Var(Var::Local(local)))
    }

    pub(super) fn apply(
        &self,
        function: ExprId,
        arguments: impl IntoIterator<Item = ExprId>,
    ) -> ExprId {
        let arguments: Vec<Argument> = arguments.into_iter().map(Argument::Value).collect();
        if arguments.is_empty() {
            return function;
        }
        self.expr(ExprKind::App(function, arguments))
    }

    /// Applies a top-level variable or a constructor.
    pub(super) fn call(&self, name: Name, arguments: impl IntoIterator<Item = ExprId>) -> ExprId {
        let kind = match name.namespace() {
            Namespace::Constructor => ExprKind::Con(name),
            _ => ExprKind::Var(Var::Global(name)),
        };
        self.apply(self.expr(kind), arguments)
    }

    /// Joins the operands with an operator, from the right. `None` if there are none.
    pub(super) fn chain(
        &self,
        operator: Name,
        operands: impl DoubleEndedIterator<Item = ExprId>,
    ) -> Option<ExprId> {
        operands
            .rev()
            .reduce(|right, left| self.call(operator, [left, right]))
    }

    pub(super) fn int(&self, value: usize) -> ExprId {
        self.expr(ExprKind::Lit(Literal::Integer(value.into())))
    }

    pub(super) fn string(&self, text: &str) -> ExprId {
        let points = text.chars().map(u32::from).collect();
        self.expr(ExprKind::Lit(Literal::String(points)))
    }

    pub(super) fn list(&self, items: impl IntoIterator<Item = ExprId>) -> ExprId {
        self.expr(ExprKind::List(items.into_iter().collect()))
    }

    pub(super) fn tuple(&self, components: impl IntoIterator<Item = ExprId>) -> ExprId {
        self.expr(ExprKind::Tuple(components.into_iter().map(Some).collect()))
    }

    pub(super) fn lambda(&self, parameters: impl Into<Vec<PatId>>, body: ExprId) -> ExprId {
        self.expr(ExprKind::Lambda(Box::new(self.clause(parameters, body))))
    }

    pub(super) fn case(&self, scrutinee: ExprId, alternatives: impl Into<Vec<Clause>>) -> ExprId {
        self.expr(ExprKind::Case(scrutinee, alternatives.into()))
    }

    /// `[result | x <- xs, y <- ys]`.
    pub(super) fn comprehension(
        &self,
        result: ExprId,
        generators: impl Iterator<Item = (LocalId, ExprId)>,
    ) -> ExprId {
        let statement = |(local, list)| Stmt::Bind(self.bind(local), list, self.loc);
        self.expr(ExprKind::Comprehension(
            result,
            generators.map(statement).collect(),
        ))
    }
}
