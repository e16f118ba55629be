//! Instances of data families. Each is a data type under a generated name, and an equation that
//! leads to it.

use dicta_base::{Name, Namespace};
use dicta_hir::{DataDefinition, FamilyPattern, TypeExpr};
use dicta_source::Extension;
use dicta_types::{
    DataType, Equation, Family, Flags, Representation, Shape, TyCon, TyVar, Type, VarFlavour,
    Visibility,
};

use super::consistency::add_instance;
use super::enclosing::Enclosing;
use super::equation::{LeftSide, bind_pattern, warn_if_bound_on_right};
use crate::context::Context;
use crate::data::{Clauses, DataGroup, DataSort, abstract_type, check_return_kind};
use crate::errors::{DataError, FamilyError};
use crate::kinds::{kind_over, learn_from_data, saturate};
use crate::lower::Lowerer;
use crate::scope::TypeScope;
use crate::telescope::{Numbering, types_of};
use crate::validity::Site;

pub(super) struct DataInstance<'d> {
    pub(super) name: Name,
    pub(super) pattern: &'d FamilyPattern,
    pub(super) result_kind: Option<&'d TypeExpr>,
    pub(super) definition: &'d DataDefinition,
    pub(super) enclosing: Option<Enclosing<'d>>,
}

/// What the kinds in the head of an instance are inferred from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum KindSource {
    Head,
    HeadAndConstructors,
}

impl DataInstance<'_> {
    /// Without a `family` to extend, the constructors are declared all the same, since expressions
    /// mention them.
    pub(super) fn declare(&self, cx: &mut Context, family: Option<&Family>) -> Option<Clauses> {
        let loc = self.pattern.loc;
        let mut group = DataGroup::default();
        let Some((data, mut scope)) = family.and_then(|family| self.extend(cx, family)) else {
            let data = self.outline(Vec::new(), Type::error());
            cx.muted(|cx| group.add(cx, data, self.definition, &mut TypeScope::new(), loc));
            group.complete(cx);
            return None;
        };
        let name = data.con.name;
        group.add(cx, data, self.definition, &mut scope, loc);
        group.complete(cx);
        Clauses::of(name, &scope, self.definition)
    }

    fn outline(&self, params: Vec<TyVar>, head: Type) -> DataType {
        let name = Name::new(self.name.module(), Namespace::Type, self.name.text());
        let result_kind = head.kind().as_rep().map_or(Type::star(), Type::of_rep);
        let kind = kind_over(&params, result_kind);
        DataType {
            head,
            representation: self.definition.representation,
            constructors: self
                .definition
                .constructors
                .iter()
                .map(|it| it.name)
                .collect(),
            ..abstract_type(TyCon { name, kind }, params)
        }
    }

    fn outer_scope(&self) -> TypeScope {
        self.enclosing.map(Enclosing::scope).unwrap_or_default()
    }

    /// Adds the instance to its family. Gives the generated type, and the variables that its
    /// constructors can see.
    fn extend(&self, cx: &mut Context, family: &Family) -> Option<(DataType, TypeScope)> {
        let loc = self.pattern.loc;
        let left = self.left_side(cx, family)?;
        warn_if_bound_on_right(cx, self.pattern);
        let verdict = left.equation(&cx.env, family, Type::unit(), self.enclosing);
        let (
            Equation {
                mut vars, mut args, ..
            },
            numbering,
        ) = cx.accept(loc, verdict)?;

        let mut scope = TypeScope::new();
        let written = left.written.iter().map(|var| (var.name, var.ty()));
        for (name, ty) in self.outer_scope().iter().chain(written) {
            if ty.as_var().is_some_and(|var| left.ty.mentions(var)) {
                scope.push(name, numbering.apply(ty));
            }
        }
        // `data instance D Int :: Type -> Type` has one more parameter than it writes.
        let count = vars.len();
        let kind = saturate(&mut vars, Type::con(family.con, &args).kind());
        cx.accept(
            loc,
            check_return_kind(cx, kind, DataSort::of(self.definition)),
        );
        args.extend(types_of(&vars[count..]));

        let data = self.outline(vars.clone(), Type::con(family.con, &args));
        let rhs = Type::con(data.con, &types_of(&vars));
        add_instance(cx, self.name, family.con, Equation { vars, args, rhs }, loc);
        Some((data, scope))
    }

    /// GHC 9.10 reads the kinds off the head alone. GHC 9.0 looked at the constructors too, which
    /// is tried if they do not fit:
    ///
    /// ```haskell
    /// data family D (a :: k)
    /// data instance D a = MkD a      -- needs `D (a :: Type)`
    /// ```
    fn left_side(&self, cx: &mut Context, family: &Family) -> Option<LeftSide> {
        let general = self.lower_left_side(cx, family, KindSource::Head)?;
        let is_named = |var: &TyVar| general.written.contains(var);
        if general.ty.free_vars().iter().all(is_named) || self.constructors_fit(cx, &general) {
            return Some(general);
        }
        let source = KindSource::HeadAndConstructors;
        let Some(specific) = cx.muted(|cx| self.lower_left_side(cx, family, source)) else {
            return Some(general);
        };
        cx.report(
            self.pattern.loc,
            FamilyError::KindFromConstructors(specific.ty),
        );
        Some(specific)
    }

    fn constructors_fit(&self, cx: &mut Context, left: &LeftSide) -> bool {
        // The skolems of one solver mean nothing to the next.
        let numbering = Numbering::of(&left.ty.free_vars());
        let mut scope = self.outer_scope();
        for var in left.written.iter().filter(|&&var| left.ty.mentions(var)) {
            scope.push(var.name, numbering.apply(var.ty()));
        }
        let kind = numbering.apply(left.ty).kind();
        let learn = |lowerer: &mut Lowerer| {
            lowerer.nested(self.pattern.loc, |it| {
                learn_from_data(it, self.definition, kind)
            });
        };
        cx.muted(|cx| cx.lowering(&mut scope, learn)).is_some()
    }

    fn lower_left_side(
        &self,
        cx: &mut Context,
        family: &Family,
        source: KindSource,
    ) -> Option<LeftSide> {
        let left = cx.lowering(&mut self.outer_scope(), |lowerer| {
            let (bound, lhs) = lowerer.nested(self.pattern.loc, |lowerer| {
                let bound = bind_pattern(lowerer, self.pattern);
                let kind = self.lower_result_kind(lowerer);
                let lhs = lowerer.check(&self.pattern.lhs, kind);
                if let Some(enclosing) = self.enclosing {
                    enclosing.align(lowerer, family, lhs);
                }
                if source == KindSource::HeadAndConstructors {
                    lowerer.rehearse(|lowerer| learn_from_data(lowerer, self.definition, kind));
                }
                (bound, lhs)
            });
            LeftSide::generalise(lowerer, self.pattern, &bound, lhs)
        })?;
        (!left.ty.has(Flags::ERROR)).then_some(left)
    }

    fn lower_result_kind(&self, lowerer: &mut Lowerer) -> Type {
        let Some(written) = self.result_kind else {
            let extension = match self.definition.representation {
                Representation::Data => Extension::UnliftedDatatypes,
                Representation::Newtype => Extension::UnliftedNewtypes,
            };
            return if lowerer.has(extension) {
                lowerer.open_kind()
            } else {
                Type::star()
            };
        };
        // The variables of a leading `forall` are the instance's own, as if they were implicit.
        let kind = lowerer.kind(written, Site::Kind).open_with(|binder| {
            if binder.visibility == Visibility::Required {
                return None;
            }
            Some(
                lowerer
                    .solver
                    .fresh_var(binder.name, binder.kind, VarFlavour::Skolem)
                    .ty(),
            )
        });
        let (_, result) = kind.split_funs();
        if let Shape::Family(..) = result.shape() {
            return lowerer.fail(self.pattern.loc, DataError::ReturnKind(result, None));
        }
        kind
    }
}
