//! Reads an expression's type off the typed tree, for the few places where Core needs one that is
//! not written there.

use dicta_base::{Map, Name, with_stack_room};
use dicta_typeck::typed::{Arg, Expr, ExprId, Var};
use dicta_types::{Shape, Type, Types};

use crate::desugarer::Desugarer;

impl Desugarer<'_> {
    pub(crate) fn type_of(&self, id: ExprId) -> Type {
        with_stack_room(|| self.type_by_form(id))
    }

    fn type_by_form(&self, id: ExprId) -> Type {
        let solution = &self.body.solution;
        match &self.body.exprs[id] {
            Expr::Error => Type::error(),
            Expr::Var(Var::Local(local)) => self.ty(self.body.locals[*local].ty),
            Expr::Var(Var::Global(name)) => self.global_type(*name),
            Expr::Con(name) => self.entities.type_of(*name).unwrap_or_else(Type::error),
            Expr::Evidence(evidence) => self.ty(solution.evidence[*evidence].ty),
            Expr::Located { .. } => Type::string(),
            Expr::App(function, args) => {
                let mut ty = self.type_of(*function);
                for arg in args {
                    ty = self.applied(ty, arg);
                }
                ty
            }
            Expr::Abstract(scope, body) => {
                let mut context = Types::new();
                for &given in &solution.scopes[*scope].givens {
                    context.push(self.ty(solution.evidence[given].ty));
                }
                let vars: Vec<_> = self.skolems(*scope).collect();
                Type::forall(&vars, Type::qualified(&context, self.type_of(*body)))
            }
            Expr::Function(matched) => self.ty(Type::funs(&matched.params, matched.result)),
            Expr::Case(_, matched) => self.ty(matched.result),
            Expr::Let(_, body) => self.type_of(*body),
            Expr::List { element, .. } | Expr::Comprehension { element, .. } => {
                Type::list(self.ty(*element))
            }
            Expr::Lit { ty, .. }
            | Expr::If { ty, .. }
            | Expr::Cast(_, ty)
            | Expr::Dict(ty, _)
            | Expr::Missing { ty, .. } => self.ty(*ty),
        }
    }

    fn applied(&self, function: Type, arg: &Arg) -> Type {
        match (arg, function.shape()) {
            (Arg::Type(ty), _) => function.instantiate(&[self.ty(*ty)]),
            (_, Shape::Fun(_, result) | Shape::Qualified(_, result)) => result,
            _ => Type::error(),
        }
    }

    fn global_type(&self, name: Name) -> Type {
        let own_types = self.own_types.get_or_init(|| {
            let mut types = Map::default();
            for binding in &self.body.bindings {
                if let Var::Global(name) = binding.var {
                    types.insert(name, binding.ty);
                }
            }
            types
        });
        match own_types.get(&name) {
            Some(&ty) => self.ty(ty),
            None => self.entities.type_of(name).unwrap_or_else(Type::error),
        }
    }
}
