//! Implicit parameters. `?x :: t` is a class constraint, whose dictionary holds the value.

use dicta_base::{Symbol, known};
use dicta_hir::ImplicitBinding;
use dicta_solver::{Cause, Depth, Origin};
use dicta_source::Loc;
use dicta_types::{TyCon, Type};

use crate::build::Typed;
use crate::checker::Checker;
use crate::typed::{Arg, Binding, Expr, Var};

impl Checker<'_> {
    pub(crate) fn implicit_parameter(
        &mut self,
        name: Symbol,
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let ty = expected.unwrap_or_else(|| self.solver.fresh_meta(Type::star()));
        let origin = Origin::new(loc, Cause::ImplicitParameter(name));
        let evidence = self.solver.want(constraint(name, ty), origin);
        let args = vec![
            Arg::Type(Type::str(name)),
            Arg::Type(ty),
            Arg::Evidence(evidence),
        ];
        let expr = self.out.apply_global(known().implicit_value, args);
        Typed { expr, ty }
    }

    /// Binds a variable to each dictionary, and enters a scope in which those are given. The caller
    /// leaves it. The values are checked first, since `let ?n = ?n + 1` means the outer `?n`.
    pub(crate) fn bind_implicit_parameters(&mut self, written: &[ImplicitBinding]) -> Vec<Binding> {
        let mut bindings = Vec::new();
        let mut locals = Vec::new();
        for binding in written {
            let ty = self.solver.fresh_meta(Type::star());
            let value = self.check(binding.value, ty);
            let given = constraint(binding.name, ty);
            let local = self.out.new_local(binding.name, given);
            let dictionary = self.out.expr(Expr::Dict(given, vec![value]));
            bindings.push(Binding::lazy(Var::Local(local), given, dictionary));
            locals.push((local, given));
        }
        self.solver
            .enter_scope(Origin::new(written[0].loc, Cause::ImplicitBinding));
        for (local, given) in locals {
            let evidence = self.solver.assume(given);
            self.out.bound_givens.insert(evidence, local);
        }
        bindings
    }

    /// Leaves the scopes that implicit parameters have opened since `depth`, around code of type
    /// `ty`. Nothing in that type belongs to them, since they bind no type variable.
    pub(crate) fn leave_implicit_scopes(&mut self, depth: Depth, ty: Type) {
        if self.solver.depth() == depth {
            return;
        }
        self.solver.leave_to(depth);
        for meta in self.solver.generalisable_metas(&[ty]) {
            self.solver.promote(meta, self.solver.level());
        }
    }
}

fn constraint(name: Symbol, ty: Type) -> Type {
    let known = known();
    let kind = Type::funs(
        &[Type::simple(known.symbol_kind), Type::star()],
        Type::constraint(),
    );
    Type::con(
        TyCon {
            name: known.implicit_parameter,
            kind,
        },
        &[Type::str(name), ty],
    )
}
