//! The `default` declaration.

use std::sync::Arc;

use dicta_base::{Name, known};
use dicta_hir::{DefaultDecl, TypeExpr};
use dicta_solver::{Cause, Origin, Solver};
use dicta_source::{Diagnostic, Extension};
use dicta_types::{Entities, Type};

use crate::declarer::Declarer;
use crate::validity::Site;
use crate::wording::show;
use crate::{TypeScope, codes};

impl Declarer<'_> {
    pub(crate) fn default_types(&mut self, decl: &DefaultDecl) -> Arc<[Type]> {
        decl.types
            .iter()
            .filter_map(|expr| self.default_type(expr))
            .collect()
    }

    fn default_type(&mut self, expr: &TypeExpr) -> Option<Type> {
        let ty = self.lowering(&mut TypeScope::new(), |lowerer| {
            let ty = lowerer.nested(expr.loc, |lowerer| lowerer.any_type(expr));
            let ty = lowerer.fully_determined(ty);
            lowerer.validated(ty, Site::Monotype, expr.loc)
        })?;
        let classes = self.defaultable_classes();
        if classes
            .iter()
            .any(|&class| self.is_instance(class, ty, expr))
        {
            return Some(ty);
        }
        let classes: Vec<_> = classes.iter().map(|class| format!("`{class}`")).collect();
        let message = format!(
            "the default type `{}` is not an instance of {}",
            show(ty),
            classes.join(" or ")
        );
        self.report(Diagnostic::error(
            codes::BAD_DEFAULT_TYPE,
            expr.loc,
            message,
        ));
        None
    }

    fn defaultable_classes(&self) -> Vec<Name> {
        let known = known();
        let mut classes = vec![known.num];
        if self.has(Extension::OverloadedStrings) {
            classes.push(known.is_string);
        }
        if self.has(Extension::ExtendedDefaultRules) {
            classes.extend([
                known.show,
                known.eq,
                known.ord,
                known.foldable,
                known.traversable,
            ]);
        }
        classes
    }

    fn is_instance(&self, class: Name, ty: Type, expr: &TypeExpr) -> bool {
        let Some(class) = self.env.class(class) else {
            return false;
        };
        if !matches!(class.params[..], [param] if param.kind.same(ty.kind())) {
            return false;
        }
        let mut solver = Solver::new(&self.env);
        solver.want(
            Type::con(class.con, &[ty]),
            Origin::new(expr.loc, Cause::DefaultDeclaration),
        );
        solver.solve();
        solver.is_solved()
    }
}
