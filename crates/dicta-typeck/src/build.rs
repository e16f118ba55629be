//! Shorthands for making the typed tree.

use dicta_base::{Name, Symbol};
use dicta_solver::{Implicit, ScopeId, Unified};
use dicta_source::Loc;
use dicta_types::{Type, Types};

use crate::typed::{
    Arg, Binding, Body, Clause, Expr, ExprId, Guarded, Local, LocalId, Match, MatchSite, Pat,
    PatId, Var,
};

/// An expression with its type.
#[derive(Clone, Copy)]
pub(crate) struct Typed {
    pub(crate) expr: ExprId,
    pub(crate) ty: Type,
}

impl Body {
    pub(crate) fn expr(&mut self, expr: Expr) -> ExprId {
        self.exprs.alloc(expr)
    }

    pub(crate) fn typed(&mut self, expr: Expr, ty: Type) -> Typed {
        let expr = self.expr(expr);
        Typed { expr, ty }
    }

    /// Notes that the expression is what was written at `loc`, unless a part of that is already.
    pub(crate) fn place(&mut self, expr: ExprId, loc: Loc) {
        if let Some(places) = &mut self.places {
            places.entry(expr).or_insert(loc);
        }
    }

    pub(crate) fn pat(&mut self, pat: Pat) -> PatId {
        self.pats.alloc(pat)
    }

    pub(crate) fn new_local(&mut self, name: Symbol, ty: Type) -> LocalId {
        self.locals.alloc(Local { name, ty })
    }

    pub(crate) fn local(&mut self, local: LocalId) -> Typed {
        self.typed(Expr::Var(Var::Local(local)), self.locals[local].ty)
    }

    pub(crate) fn apply(&mut self, function: ExprId, args: Vec<Arg>) -> ExprId {
        if args.is_empty() {
            return function;
        }
        self.expr(Expr::App(function, args))
    }

    pub(crate) fn apply_global(&mut self, name: Name, args: Vec<Arg>) -> ExprId {
        let function = self.expr(Expr::Var(Var::Global(name)));
        self.apply(function, args)
    }

    pub(crate) fn function(&mut self, matched: Match) -> ExprId {
        self.expr(Expr::Function(Box::new(matched)))
    }

    /// `\params -> body`.
    pub(crate) fn lambda(&mut self, params: &[LocalId], body: Typed, loc: Loc) -> ExprId {
        let mut patterns = Vec::with_capacity(params.len());
        let mut types = Types::new();
        for &param in params {
            patterns.push(self.pat(Pat::Var(param)));
            types.push(self.locals[param].ty);
        }
        self.function(Match {
            site: MatchSite::Generated,
            scope: None,
            params: types,
            result: body.ty,
            clauses: vec![Clause::plain(patterns, body.expr, loc)],
            loc,
        })
    }

    /// A function of the scopes' skolems and givens. The outermost scope comes first.
    pub(crate) fn abstract_over(&mut self, scopes: &[ScopeId], mut body: ExprId) -> ExprId {
        for &scope in scopes.iter().rev() {
            body = self.expr(Expr::Abstract(scope, body));
        }
        body
    }

    /// The expression at the type `ty`, with which its own type has just been unified.
    pub(crate) fn cast_if(&mut self, unified: Unified, expr: ExprId, ty: Type) -> Typed {
        match unified {
            Unified::Same => Typed { expr, ty },
            Unified::Deferred => self.typed(Expr::Cast(expr, ty), ty),
        }
    }

    /// The same for a pattern of type `ty`, which has been unified with the scrutinee's type.
    pub(crate) fn cast_pattern_if(&mut self, unified: Unified, ty: Type, pattern: PatId) -> PatId {
        match unified {
            Unified::Same => pattern,
            Unified::Deferred => self.pat(Pat::Cast(ty, pattern)),
        }
    }
}

impl Clause {
    /// A clause with neither guards nor `where`.
    pub(crate) fn plain(patterns: Vec<PatId>, value: ExprId, loc: Loc) -> Self {
        let only = Guarded {
            guards: Vec::new(),
            value,
            loc,
        };
        Self {
            patterns,
            bindings: Vec::new(),
            alternatives: vec![only],
            loc,
        }
    }
}

impl Binding {
    pub(crate) fn lazy(var: Var, ty: Type, value: ExprId) -> Self {
        Self {
            var,
            ty,
            value,
            strict: false,
        }
    }
}

impl From<Implicit> for Arg {
    fn from(implicit: Implicit) -> Self {
        match implicit {
            Implicit::Type(ty) => Arg::Type(ty),
            Implicit::Evidence(evidence) => Arg::Evidence(evidence),
        }
    }
}
