//! A shorthand for writing renamed trees. Every node is located at the request to derive.

use std::cell::RefCell;

use dicta_base::{ModuleName, Name, Namespace, Symbol};
use dicta_hir::{
    Argument, Body, Clause, Expr, ExprId, ExprKind, Function, Guarded, Literal, Local, LocalId,
    MethodBinding, Pat, PatId, PatKind, Rhs, Stmt, Var,
};
use dicta_source::Loc;

use crate::subject::Constructor;

/// Its methods take `&self`, so that calls nest as the code they write does.
pub(super) struct Builder {
    body: RefCell<Body>,
    /// The embedded module of the class, where the helpers are.
    home: ModuleName,
    /// Those of the class. With an installed GHC they are in a module of its own.
    methods: Vec<Name>,
    loc: Loc,
}

/// The value called `text` in the module that defines `neighbour`.
pub(super) fn beside(neighbour: Name, text: &str) -> Name {
    Name::new(neighbour.module(), Namespace::Value, Symbol::new(text))
}

impl Builder {
    pub(super) fn new(home: ModuleName, methods: Vec<Name>, loc: Loc) -> Self {
        Self {
            body: RefCell::default(),
            home,
            methods,
            loc,
        }
    }

    pub(super) fn finish(self) -> Body {
        self.body.into_inner()
    }

    fn at_home(&self, text: &str) -> Name {
        let text = Symbol::new(text);
        let method = self.methods.iter().copied().find(|it| it.text() == text);
        method.unwrap_or_else(|| Name::new(self.home, Namespace::Value, text))
    }

    pub(super) fn method(&self, name: &str, clauses: Vec<Clause>) -> MethodBinding {
        let function = Function {
            clauses,
            name_loc: self.loc,
            loc: self.loc,
        };
        MethodBinding {
            method: self.at_home(name),
            signature: None,
            function,
        }
    }

    /// `name = value`.
    pub(super) fn define(&self, name: &str, value: ExprId) -> MethodBinding {
        self.method(name, vec![self.clause([], value)])
    }

    pub(super) fn clause(&self, patterns: impl Into<Vec<PatId>>, value: ExprId) -> Clause {
        let alternatives = vec![Guarded {
            guards: Vec::new(),
            value,
            loc: self.loc,
        }];
        Clause {
            patterns: patterns.into(),
            rhs: Rhs {
                bindings: None,
                alternatives,
            },
            loc: self.loc,
        }
    }

    pub(super) fn local(&self, name: &str) -> LocalId {
        self.body.borrow_mut().locals.alloc(Local {
            name: Symbol::new(name),
            loc: self.loc,
        })
    }

    /// `a1`, `a2` and so on, or just `a`.
    pub(super) fn locals(&self, stem: &str, count: usize) -> Vec<LocalId> {
        match count {
            1 => vec![self.local(stem)],
            _ => (1..=count)
                .map(|number| self.local(&format!("{stem}{number}")))
                .collect(),
        }
    }

    fn pattern(&self, kind: PatKind) -> PatId {
        self.body.borrow_mut().pats.alloc(Pat {
            kind,
            loc: self.loc,
        })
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

    pub(super) fn tuple_pattern(&self, components: impl Into<Vec<PatId>>) -> PatId {
        self.pattern(PatKind::Tuple(components.into()))
    }

    /// A pattern for `constructor`, and the variables that it binds to the fields.
    pub(super) fn unpack(&self, constructor: &Constructor, stem: &str) -> (PatId, Vec<LocalId>) {
        let fields = self.locals(stem, constructor.fields.len());
        (
            self.pattern(PatKind::Con(constructor.name(), self.bind_all(&fields))),
            fields,
        )
    }

    fn expr(&self, kind: ExprKind) -> ExprId {
        self.body.borrow_mut().exprs.alloc(Expr {
            kind,
            loc: self.loc,
        })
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
            function
        } else {
            self.expr(ExprKind::App(function, arguments))
        }
    }

    /// Applies a variable or a constructor.
    pub(super) fn global(&self, name: Name, arguments: impl IntoIterator<Item = ExprId>) -> ExprId {
        let is_constructor = name.namespace() == Namespace::Constructor;
        let kind = if is_constructor {
            ExprKind::Con(name)
        } else {
            ExprKind::Var(Var::Global(name))
        };
        self.apply(self.expr(kind), arguments)
    }

    /// Applies a method of the class, or a helper from its module.
    pub(super) fn call(&self, name: &str, arguments: impl IntoIterator<Item = ExprId>) -> ExprId {
        self.global(self.at_home(name), arguments)
    }

    /// `a `operator` (b `operator` c)`, or `None` if there are no operands.
    pub(super) fn chain(
        &self,
        operator: Name,
        operands: impl DoubleEndedIterator<Item = ExprId>,
    ) -> Option<ExprId> {
        operands
            .rev()
            .reduce(|right, left| self.global(operator, [left, right]))
    }

    pub(super) fn int(&self, value: usize) -> ExprId {
        self.expr(ExprKind::Lit(Literal::Integer(value.into())))
    }

    pub(super) fn string(&self, text: &str) -> ExprId {
        self.expr(ExprKind::Lit(Literal::String(
            text.chars().map(u32::from).collect(),
        )))
    }

    pub(super) fn list(&self, items: impl IntoIterator<Item = ExprId>) -> ExprId {
        self.expr(ExprKind::List(items.into_iter().collect()))
    }

    pub(super) fn tuple(&self, components: impl IntoIterator<Item = ExprId>) -> ExprId {
        self.expr(ExprKind::Tuple(components.into_iter().map(Some).collect()))
    }

    pub(super) fn lambda(&self, parameters: &[LocalId], body: ExprId) -> ExprId {
        self.expr(ExprKind::Lambda(Box::new(
            self.clause(self.bind_all(parameters), body),
        )))
    }

    pub(super) fn case(&self, scrutinee: ExprId, alternatives: Vec<Clause>) -> ExprId {
        self.expr(ExprKind::Case(scrutinee, alternatives))
    }

    /// `[result | x <- xs, y <- ys]`.
    pub(super) fn comprehension(
        &self,
        result: ExprId,
        generators: impl Iterator<Item = (LocalId, ExprId)>,
    ) -> ExprId {
        let statements = generators
            .map(|(local, list)| Stmt::Bind(self.bind(local), list, self.loc))
            .collect();
        self.expr(ExprKind::Comprehension(result, statements))
    }
}
