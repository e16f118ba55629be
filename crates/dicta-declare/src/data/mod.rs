//! `data` and `newtype` declarations, and the instances of data families.

mod constructor;
mod record;
mod roles;
mod validity;

use std::sync::Arc;

use dicta_hir::{DataDefinition, TypeDecl};
use dicta_source::{Diagnostic, Loc};
use dicta_types::{
    DataCon, DataType, Entities, Entity, Representation, Role, Shape, TyCon, TyVar, Type, Types,
};

use crate::declarer::Declarer;
use crate::kinds::{Head, Heads, saturate};
use crate::telescope::types_of;
use crate::validity::{ContextSite, check_context};
use crate::wording::show;
use crate::{TypeScope, codes};

/// Data types that may mention each other, and whose roles are therefore inferred together.
#[derive(Default)]
pub(crate) struct DataGroup(Vec<Defined>);

struct Defined {
    data: DataType,
    constructors: Vec<DataCon>,
}

/// A data type without its constructors' types, and with the least roles that its declaration allows.
pub(crate) fn outline(
    con: TyCon,
    params: Vec<TyVar>,
    head: Type,
    definition: &DataDefinition,
) -> DataType {
    let mut annotations = definition.roles.iter();
    let mut role = |is_visible| match is_visible {
        true => annotations
            .next()
            .copied()
            .flatten()
            .unwrap_or(Role::Phantom),
        false => Role::Nominal,
    };
    DataType {
        con,
        roles: con
            .visibilities()
            .take(params.len())
            .map(&mut role)
            .collect(),
        params,
        head,
        context: Vec::new(),
        representation: definition.representation,
        constructors: definition
            .constructors
            .iter()
            .map(|constructor| constructor.name)
            .collect(),
    }
}

impl Declarer<'_> {
    pub(crate) fn outline_data(
        &mut self,
        decl: &TypeDecl,
        definition: &DataDefinition,
        heads: &Heads,
    ) {
        let Some(head) = heads.get(&decl.head.name) else {
            return;
        };
        let mut params = head.params.clone();
        let kind = saturate(&mut params, head.result_kind);
        self.check_return_kind(kind, decl.head.loc);
        let applied = Type::con(head.con, &types_of(&params));
        self.env.define(
            head.con.name,
            Entity::Data(Arc::new(outline(head.con, params, applied, definition))),
        );
    }

    pub(crate) fn check_return_kind(&mut self, kind: Type, loc: Loc) {
        if !matches!(kind.shape(), Shape::Star | Shape::Error) {
            self.report(bad_return_kind(kind, loc));
        }
    }

    pub(crate) fn define_data(
        &mut self,
        decl: &TypeDecl,
        definition: &DataDefinition,
        head: &mut Head,
        group: &mut DataGroup,
    ) {
        if let Some(outline) = self.env.data_type(decl.head.name) {
            self.define_constructors(
                DataType::clone(&outline),
                definition,
                &mut head.scope,
                decl.head.loc,
                group,
            );
        }
    }

    /// Checks the constructors of `data`, in whose declaration the variables of `scope` may be mentioned.
    pub(crate) fn define_constructors(
        &mut self,
        mut data: DataType,
        definition: &DataDefinition,
        scope: &mut TypeScope,
        loc: Loc,
        group: &mut DataGroup,
    ) {
        let context = self.closed_context(&definition.context, scope, ContextSite::Type, loc);
        let mut constructors = Vec::with_capacity(definition.constructors.len());
        for decl in &definition.constructors {
            let constructor = self.constructor(&data, decl, constructors.len(), &context, scope);
            constructors.push(constructor);
        }
        if data.representation == Representation::Newtype
            && !self.is_fit_for_newtype(&constructors, definition)
        {
            data.representation = Representation::Data;
            constructors
                .iter_mut()
                .for_each(|constructor| constructor.representation = Representation::Data);
        }
        self.define_selectors(&data, &constructors, loc);
        data.context = context.into_vec();
        group.0.push(Defined { data, constructors });
    }

    /// Lowers and checks the context of a data type or a class, which binds no variables of its own.
    pub(crate) fn closed_context(
        &mut self,
        context: &[dicta_hir::TypeExpr],
        scope: &mut TypeScope,
        site: ContextSite,
        loc: Loc,
    ) -> Types {
        if context.is_empty() {
            return Types::new();
        }
        let lowered = self.lowering(scope, |lowerer| {
            let constraints = lowerer.nested(loc, |lowerer| lowerer.context(context));
            constraints
                .iter()
                .map(|&constraint| lowerer.fully_determined(constraint))
                .collect::<Types>()
        });
        // An error among the constraints lets whatever the lost ones would have given go unreported.
        let constraints = lowered.unwrap_or_else(|| Types::from_slice(&[Type::error()]));
        self.accept(check_context(&self.env, &constraints, site, loc));
        constraints
    }

    pub(crate) fn complete_data(&mut self, DataGroup(mut group): DataGroup) {
        roles::infer(&self.env, &mut group);
        for Defined { data, constructors } in group {
            self.env.define(data.con.name, Entity::Data(Arc::new(data)));
            for constructor in constructors {
                self.env
                    .define(constructor.name, Entity::Constructor(Arc::new(constructor)));
            }
        }
    }
}

pub(crate) fn bad_return_kind(kind: Type, loc: Loc) -> Diagnostic {
    let message = format!(
        "the kind of a data type has to end in `Type`, not in `{}`",
        show(kind)
    );
    Diagnostic::error(codes::BAD_RETURN_KIND, loc, message)
}
