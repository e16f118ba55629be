//! Instances of data families. Each is a data type under a generated name, and an equation that leads to it.

use dicta_base::{Name, Namespace};
use dicta_hir::{DataDefinition, FamilyPattern, TypeExpr};
use dicta_source::Loc;
use dicta_types::{
    DataType, Equation, Family, Flags, Role, Shape, TyCon, TyVar, Type, VarFlavour, Visibility,
};

use super::Enclosing;
use super::equation::LeftSide;
use crate::TypeScope;
use crate::data::{DataGroup, bad_return_kind, outline};
use crate::declarer::Declarer;
use crate::kinds::{kind_over, saturate};
use crate::lower::Lowerer;
use crate::telescope::types_of;
use crate::validity::Site;

pub(super) struct Written<'d> {
    pub(super) name: Name,
    pub(super) pattern: &'d FamilyPattern,
    pub(super) result_kind: Option<&'d TypeExpr>,
    pub(super) definition: &'d DataDefinition,
}

impl Written<'_> {
    fn outline(&self, params: Vec<TyVar>, head: Type) -> DataType {
        let name = Name::new(self.name.module(), Namespace::Type, self.name.text());
        let con = TyCon {
            name,
            kind: kind_over(&params, Type::star()),
        };
        DataType {
            roles: vec![Role::Nominal; params.len()],
            ..outline(con, params, head, self.definition)
        }
    }
}

impl Declarer<'_> {
    /// Without a `family` to extend, the constructors are declared all the same, since expressions mention them.
    pub(super) fn declare_data_instance(
        &mut self,
        written: &Written<'_>,
        family: Option<&Family>,
        outer: &mut TypeScope,
        enclosing: Option<Enclosing<'_>>,
    ) {
        let head =
            family.and_then(|family| self.data_instance_head(written, family, outer, enclosing));
        let is_sound = head.is_some();
        let (data, mut scope) =
            head.unwrap_or_else(|| (written.outline(Vec::new(), Type::error()), TypeScope::new()));
        let name = data.con.name;
        let mut group = DataGroup::default();
        self.building_on(is_sound, |this| {
            this.define_constructors(
                data,
                written.definition,
                &mut scope,
                written.pattern.loc,
                &mut group,
            );
        });
        self.complete_data(group);
        if is_sound {
            self.note_clauses(name, &scope, &written.definition.deriving);
        }
    }

    /// Adds the instance to its family. Gives the generated type, and the variables that its constructors can see.
    fn data_instance_head(
        &mut self,
        written: &Written<'_>,
        family: &Family,
        outer: &mut TypeScope,
        enclosing: Option<Enclosing<'_>>,
    ) -> Option<(DataType, TypeScope)> {
        let loc = written.pattern.loc;
        let left = self.data_instance_pattern(written, family, outer, enclosing)?;
        let (equation, numbering) =
            self.accept(self.checked_equation(family, &left, Type::unit(), enclosing, loc))?;
        let named = outer
            .iter()
            .chain(left.written.iter().map(|var| (var.name, var.ty())));
        let is_parameter =
            |&(_, ty): &(_, Type)| ty.as_var().is_some_and(|var| left.ty.mentions(var));
        let scope = named
            .filter(is_parameter)
            .map(|(name, ty)| (name, numbering.apply(ty)))
            .collect();

        let Equation {
            mut vars, mut args, ..
        } = equation;
        let count = vars.len();
        let kind = saturate(&mut vars, Type::con(family.con, &args).kind());
        self.check_return_kind(kind, loc);
        args.extend(types_of(&vars[count..]));
        let data = written.outline(vars.clone(), Type::con(family.con, &args));
        let rhs = Type::con(data.con, &types_of(&vars));
        self.add_family_instance(written.name, family.con, Equation { vars, args, rhs }, loc);
        Some((data, scope))
    }

    fn data_instance_pattern(
        &mut self,
        written: &Written<'_>,
        family: &Family,
        outer: &mut TypeScope,
        enclosing: Option<Enclosing<'_>>,
    ) -> Option<LeftSide> {
        let left = self.lowering(outer, |lowerer| {
            let (bound, lhs) = lowerer.nested(written.pattern.loc, |lowerer| {
                let bound = lowerer.bind_pattern(written.pattern);
                let kind = written
                    .result_kind
                    .map_or(Type::star(), |kind| lowerer.kind(kind, Site::Kind));
                let kind = lowerer.instance_result_kind(kind, written.pattern.loc);
                let lhs = lowerer.check(&written.pattern.lhs, kind);
                enclosing.inspect(|enclosing| enclosing.align(lowerer, family, lhs));
                if lowerer.solver.zonk(lhs).has(Flags::META) {
                    lowerer.learn_from_data(written.definition);
                }
                (bound, lhs)
            });
            lowerer.generalise_pattern(written.pattern, &bound, lhs)
        });
        left.filter(|left| !left.ty.has(Flags::ERROR))
    }
}

impl Lowerer<'_, '_> {
    /// The variables of a `forall` in front of the kind are the instance's own, as if they had been left implicit.
    fn instance_result_kind(&mut self, kind: Type, loc: Loc) -> Type {
        let kind = kind.open_with(|binder| {
            (binder.visibility != Visibility::Required).then(|| {
                self.solver
                    .fresh_var(binder.name, binder.kind, VarFlavour::Skolem)
                    .ty()
            })
        });
        match kind.split_funs().1 {
            result if matches!(result.shape(), Shape::Family(..)) => {
                self.fail(bad_return_kind(result, loc))
            }
            _ => kind,
        }
    }
}
