//! The state of inference, and the small steps that every construct is made of.

use dicta_base::{Map, Name, Symbol};
use dicta_declare::TypeScope;
use dicta_hir as hir;
use dicta_solver::{Cause, Env, EvidenceId, Implicit, Origin, ScopeId, Solver, Unified};
use dicta_source::{Extension, Loc, Place};
use dicta_types::{Shape, Type, Visibility};
use la_arena::{Arena, ArenaMap};

use crate::Mention;
use crate::typed::{
    self, Arg, Clause, Expr, ExprId, Guarded, LocalId, Match, MatchSite, Pat, PatId, Var,
};
use crate::unit::{Hole, TopLevel};

pub(crate) struct Checker<'a> {
    pub(crate) env: &'a dyn Env,
    pub(crate) solver: Solver<'a>,
    /// The unit being checked, and what is known about its locals.
    pub(crate) source: &'a hir::Body,
    pub(crate) locals: ArenaMap<hir::LocalId, Variable>,
    pub(crate) is_derived: bool,
    /// The unsigned top-level variables of the units checked so far.
    pub(crate) globals: Map<Name, Variable>,
    pub(crate) type_vars: TypeScope,
    /// For each variable whose group is still being inferred, its uses, which need type arguments afterwards.
    pub(crate) recursive_uses: Map<Var, Vec<ExprId>>,
    pub(crate) top_level: Vec<TopLevel>,
    pub(crate) holes: Vec<Hole>,
    pub(crate) mentions: Option<Vec<Mention>>,
    pub(crate) out: typed::Body,
}

#[derive(Clone, Copy)]
pub(crate) struct Variable {
    pub(crate) var: Var,
    pub(crate) ty: Type,
    /// Under `MonoLocalBinds`, only a binding that uses nothing but closed variables is generalised.
    pub(crate) is_closed: bool,
}

/// An expression with its type.
pub(crate) type Typed = (ExprId, Type);

impl<'a> Checker<'a> {
    pub(crate) fn new(env: &'a dyn Env, source: &'a hir::Body) -> Self {
        Self {
            env,
            solver: Solver::new(env),
            source,
            locals: ArenaMap::with_capacity(source.locals.len()),
            is_derived: false,
            globals: Map::default(),
            type_vars: TypeScope::new(),
            recursive_uses: Map::default(),
            top_level: Vec::new(),
            holes: Vec::new(),
            mentions: None,
            out: typed::Body {
                exprs: Arena::with_capacity(source.exprs.len()),
                pats: Arena::with_capacity(source.pats.len()),
                locals: Arena::with_capacity(source.locals.len()),
                ..typed::Body::default()
            },
        }
    }

    pub(crate) fn record_everything(&mut self) {
        self.solver.record_steps();
        self.mentions = Some(Vec::new());
    }

    pub(crate) fn has(&self, extension: Extension) -> bool {
        self.env.options().has(extension)
    }

    pub(crate) fn name_of(&self, var: hir::Var) -> Symbol {
        match var {
            hir::Var::Local(local) => self.source.locals[local].name,
            hir::Var::Global(name) => name.text(),
        }
    }

    pub(crate) fn mention(&mut self, loc: Loc, var: hir::Var, ty: Type) {
        if self.mentions.is_some() && !self.is_derived {
            let definition = match var {
                hir::Var::Local(local) => Place::Loc(self.source.locals[local].loc),
                hir::Var::Global(name) => Place::Definition(name),
            };
            let mention = Mention {
                loc,
                name: self.name_of(var),
                definition,
                ty,
            };
            self.mentions
                .iter_mut()
                .for_each(|mentions| mentions.push(mention));
        }
    }

    pub(crate) fn define(&mut self, source: hir::Var, variable: Variable) {
        match source {
            hir::Var::Local(local) => _ = self.locals.insert(local, variable),
            hir::Var::Global(name) => _ = self.globals.insert(name, variable),
        }
    }

    pub(crate) fn fresh_type(&mut self) -> Type {
        self.solver.fresh_meta(Type::star())
    }

    pub(crate) fn alloc(&mut self, expr: Expr) -> ExprId {
        self.out.exprs.alloc(expr)
    }

    pub(crate) fn alloc_pat(&mut self, pat: Pat) -> PatId {
        self.out.pats.alloc(pat)
    }

    pub(crate) fn new_local(&mut self, name: Symbol, ty: Type) -> LocalId {
        self.out.locals.alloc(typed::Local { name, ty })
    }

    pub(crate) fn local(&mut self, local: LocalId) -> ExprId {
        self.alloc(Expr::Var(Var::Local(local)))
    }

    /// Stands in for code with a reported fault.
    pub(crate) fn error(&mut self) -> Typed {
        self.solver.taint();
        (self.alloc(Expr::Error), Type::error())
    }

    pub(crate) fn apply(&mut self, function: ExprId, args: Vec<Arg>) -> ExprId {
        if args.is_empty() {
            function
        } else {
            self.alloc(Expr::App(function, args))
        }
    }

    pub(crate) fn apply_global(&mut self, name: Name, args: Vec<Arg>) -> ExprId {
        let function = self.alloc(Expr::Var(Var::Global(name)));
        self.apply(function, args)
    }

    /// `\params -> body`, where `result` is the type of `body`.
    pub(crate) fn lambda(
        &mut self,
        params: &[LocalId],
        body: ExprId,
        result: Type,
        loc: Loc,
    ) -> ExprId {
        let patterns = params
            .iter()
            .map(|&param| self.alloc_pat(Pat::Var(param)))
            .collect();
        let params = params
            .iter()
            .map(|&param| self.out.locals[param].ty)
            .collect();
        let clauses = vec![plain_clause(patterns, body, loc)];
        self.alloc(Expr::Function(Box::new(Match {
            site: MatchSite::Generated,
            params,
            result,
            clauses,
            loc,
        })))
    }

    pub(crate) fn abstract_over(&mut self, scopes: &[ScopeId], body: ExprId) -> ExprId {
        scopes
            .iter()
            .rfold(body, |body, &scope| self.alloc(Expr::Abstract(scope, body)))
    }

    /// Asks for the dictionary of a one-parameter class that the compiler knows.
    pub(crate) fn want_class(&mut self, class: Name, ty: Type, origin: Origin) -> EvidenceId {
        let constraint = self
            .solver
            .class(class)
            .map_or(Type::error(), |class| Type::con(class.con, &[ty]));
        self.solver.want(constraint, origin)
    }

    /// Makes an expression have the expected type, if there is one, with a cast where only the solver can tell.
    pub(crate) fn fit(
        &mut self,
        (expr, actual): Typed,
        expected: Option<Type>,
        origin: Origin,
    ) -> Typed {
        let Some(expected) = expected else {
            return (expr, actual);
        };
        let unified = self.solver.unify(actual, expected, origin);
        (self.cast_if(unified, expr, expected), expected)
    }

    pub(crate) fn cast_if(&mut self, unified: Unified, expr: ExprId, ty: Type) -> ExprId {
        match unified {
            Unified::Same => expr,
            Unified::Deferred => self.alloc(Expr::Cast(expr, ty)),
        }
    }

    pub(crate) fn instantiate(&mut self, (expr, ty): Typed, origin: Origin) -> Typed {
        let mut args = Vec::new();
        let ty = self
            .solver
            .instantiate(ty, origin, |implicit| args.push(implicit.into()));
        (self.apply(expr, args), ty)
    }

    /// Uses an expression at a type that is no more general than its own.
    pub(crate) fn subsume(&mut self, value: Typed, expected: Type, origin: Origin) -> ExprId {
        if value.1.same(expected) {
            return value.0;
        }
        self.under_quantifiers(expected, origin, |this, expected| {
            let value = this.instantiate(value, origin);
            this.fit(value, Some(expected), origin).0
        })
    }

    /// Runs `check` on the body of a type, with its variables rigid and its context given.
    pub(crate) fn under_quantifiers(
        &mut self,
        ty: Type,
        origin: Origin,
        check: impl FnOnce(&mut Self, Type) -> ExprId,
    ) -> ExprId {
        if !ty.is_quantified() {
            return check(self, ty);
        }
        let depth = self.solver.depth();
        let (scopes, body) = self.solver.skolemise(ty, origin);
        let expr = check(self, body);
        self.solver.leave_to(depth);
        self.abstract_over(&scopes, expr)
    }

    /// The same for a written signature, whose variables the code under it may name.
    pub(crate) fn under_signature(
        &mut self,
        ty: Type,
        origin: Origin,
        check: impl FnOnce(&mut Self, Type) -> ExprId,
    ) -> ExprId {
        let (depth, mark) = (self.solver.depth(), self.type_vars.mark());
        let (scopes, body) = self.solver.skolemise(ty, origin);
        let mut written = ty;
        for skolem in scopes
            .first()
            .into_iter()
            .flat_map(|&scope| &self.solver.scope(scope).skolems)
        {
            let Shape::Forall(binder, rest) = written.surface() else {
                break;
            };
            if binder.visibility == Visibility::Specified {
                self.type_vars.push(skolem.name, skolem.ty());
            }
            written = rest;
        }
        let expr = check(self, body);
        self.type_vars.release(mark);
        self.solver.leave_to(depth);
        self.abstract_over(&scopes, expr)
    }

    /// Splits a function type. If it takes the solver to see that it is one, a cast is needed.
    pub(crate) fn split_function(&mut self, ty: Type, origin: Origin) -> (Type, Type, Unified) {
        match self.solver.resolve(ty).shape() {
            Shape::Fun(argument, result) => (argument, result, Unified::Same),
            Shape::Error => (ty, ty, Unified::Same),
            _ => {
                let (argument, result) = (self.fresh_type(), self.fresh_type());
                let function = Type::fun(argument, result);
                let (actual, expected) = if matches!(origin.cause, Cause::Parameters { .. }) {
                    (function, ty)
                } else {
                    (ty, function)
                };
                (
                    argument,
                    result,
                    self.solver.unify(actual, expected, origin),
                )
            }
        }
    }
}

pub(crate) fn plain_clause(patterns: Vec<PatId>, value: ExprId, loc: Loc) -> Clause {
    Clause {
        patterns,
        bindings: Vec::new(),
        alternatives: vec![Guarded {
            guards: Vec::new(),
            value,
            loc,
        }],
        loc,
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
