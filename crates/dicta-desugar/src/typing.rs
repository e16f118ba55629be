//! Reads an expression's type off the typed tree, for the few places where Core needs one that is not written there.

use dicta_base::Name;
use dicta_typeck::typed::{Arg, Expr, ExprId, Var};
use dicta_types::{Shape, Type, Types};

use crate::desugarer::Desugarer;

impl Desugarer<'_> {
    pub(crate) fn type_of(&self, id: ExprId) -> Type {
        let solution = &self.body.solution;
        match &self.body.exprs[id] {
            Expr::Error => Type::error(),
            Expr::Var(Var::Local(local)) => self.ty(self.body.locals[*local].ty),
            Expr::Var(Var::Global(name)) => self.global_type(*name),
            Expr::Con(name) => self.entities.type_of(*name).unwrap_or_else(Type::error),
            Expr::Evidence(evidence) => self.ty(solution.evidence[*evidence].ty),
            Expr::Located { .. } => Type::string(),
            Expr::App(function, args) => args
                .iter()
                .fold(self.type_of(*function), |ty, arg| self.applied(ty, arg)),
            Expr::Abstract(scope, body) => {
                let givens = solution.scopes[*scope].givens.iter();
                let context: Types = givens
                    .map(|&given| self.ty(solution.evidence[given].ty))
                    .collect();
                Type::forall(
                    &self.skolems(*scope).collect::<Vec<_>>(),
                    Type::qualified(&context, self.type_of(*body)),
                )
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
        let own = self.own_types.get_or_init(|| {
            let bindings = self.body.bindings.iter();
            bindings
                .filter_map(|own| {
                    if let Var::Global(name) = own.var {
                        Some((name, own.ty))
                    } else {
                        None
                    }
                })
                .collect()
        });
        own.get(&name)
            .map(|&ty| self.ty(ty))
            .or_else(|| self.entities.type_of(name))
            .unwrap_or_else(Type::error)
    }
}
