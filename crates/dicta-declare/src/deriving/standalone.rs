//! `deriving instance` declarations.

use dicta_derive::Request;
use dicta_hir::{InstanceDecl, Strategy};
use dicta_source::Loc;
use dicta_types::{Flags, Instance, Shape, Type};

use super::{lowered_strategy, via_kind_mismatch};
use crate::TypeScope;
use crate::declarer::Declarer;
use crate::lower::Lowerer;
use crate::telescope::open_declared;
use crate::validity::{Site, check_type};

impl Declarer<'_> {
    pub(super) fn standalone_request(
        &mut self,
        decl: &InstanceDecl,
        strategy: Option<&Strategy>,
    ) -> Option<Request> {
        let lowered = self.lowering(&mut TypeScope::new(), |lowerer| {
            lowerer.with_strategy(strategy, &decl.implicit, decl.loc, |lowerer, via| {
                lowerer.instance_type(decl, |lowerer, head| {
                    if matches!(strategy, Some(Strategy::Via(_))) {
                        lowerer.match_via_kind(via, head, decl.loc);
                    }
                    Type::fun(via, head)
                })
            })
        });
        let (vars, body) = open_declared(lowered.filter(|ty| !ty.has(Flags::ERROR))?, 0);
        let (context, rest) = body.split_context();
        let Shape::Fun(via, head) = rest.shape() else {
            return None;
        };
        self.accept(check_type(&self.env, via, Site::Monotype, decl.loc))?;
        let Instance {
            name,
            vars,
            context,
            class,
            args,
            overlap,
            ..
        } = self.written_instance(decl, vars, context, head)?;
        let strategy = lowered_strategy(strategy, via);
        Some(Request {
            name,
            loc: decl.loc,
            vars,
            class,
            args,
            overlap,
            strategy,
            context: Some(context),
        })
    }
}

impl Lowerer<'_, '_> {
    fn match_via_kind(&mut self, via: Type, head: Type, loc: Loc) {
        let Some((_, subject)) = head.split_app() else {
            return;
        };
        let [actual, expected] = [via, subject].map(|ty| self.solver.kind_of(ty));
        if !self.solver.try_unify(actual, expected) {
            let [via, actual, expected] = [via, actual, expected].map(|ty| self.solver.zonk(ty));
            self.solver
                .report(via_kind_mismatch(via, actual, expected, loc));
        }
    }
}
