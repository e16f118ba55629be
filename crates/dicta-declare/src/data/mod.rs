//! `data`, `newtype` and `type data` declarations, and the data types behind data instances.

mod constructor;
mod parts;
mod record;
mod validity;

use std::sync::Arc;

use dicta_base::Name;
use dicta_hir::{DataDefinition, Deriving, TypeDecl};
use dicta_source::Loc;
use dicta_types::{DataCon, DataType, Entities, Entity, Representation, Role, TyCon, TyVar, Type};

use crate::context::Context;
use crate::kinds::{Head, saturate};
use crate::roles::{self, Member};
use crate::scope::TypeScope;
use crate::telescope::types_of;
use crate::validity::{ContextSite, Site, check_type};
pub(crate) use validity::{DataSort, check_return_kind};

/// The deriving clauses of one data type, which wait until all that they may mention is declared.
pub(crate) struct Clauses {
    pub(crate) data: Name,
    pub(crate) scope: TypeScope,
    pub(crate) classes: Vec<Deriving>,
}

impl Clauses {
    pub(crate) fn of(data: Name, scope: &TypeScope, definition: &DataDefinition) -> Option<Self> {
        (!definition.deriving.is_empty()).then(|| Self {
            data,
            scope: scope.clone(),
            classes: definition.deriving.clone(),
        })
    }
}

/// Defines the type without its constructors, and with the least roles that its declaration allows.
pub(crate) fn outline(
    cx: &mut Context,
    decl: &TypeDecl,
    definition: &DataDefinition,
    head: &Head,
    written_roles: &[Option<Role>],
) {
    let mut params = head.params.clone();
    let kind = saturate(&mut params, head.result_kind);
    cx.accept(
        decl.head.loc,
        check_return_kind(cx, kind, DataSort::of(definition)),
    );
    let mut data = abstract_type(head.con, params);
    data.roles = roles::initial(head.con, data.params.len(), written_roles, Role::Phantom);
    data.representation = definition.representation;
    if definition.is_type_data {
        cx.env.annotate(head.con.name).is_type_data = true;
    } else {
        data.constructors = definition.constructors.iter().map(|it| it.name).collect();
    }
    cx.env.define(head.con.name, Entity::Data(Arc::new(data)));
}

/// A type with no constructors, whose parameters are all nominal.
pub(crate) fn abstract_type(con: TyCon, params: Vec<TyVar>) -> DataType {
    DataType {
        con,
        head: Type::con(con, &types_of(&params)),
        roles: vec![Role::Nominal; params.len()],
        params,
        context: Vec::new(),
        representation: Representation::Data,
        constructors: Vec::new(),
    }
}

/// Data types that may mention each other, and whose roles are therefore inferred together.
#[derive(Default)]
pub(crate) struct DataGroup {
    members: Vec<Member>,
    /// The constructors of `type data`.
    promoted: Vec<DataCon>,
}

impl DataGroup {
    pub(crate) fn define(
        &mut self,
        cx: &mut Context,
        decl: &TypeDecl,
        definition: &DataDefinition,
        head: &mut Head,
    ) {
        if let Some(outline) = cx.env.data_type(decl.head.name) {
            let data = DataType::clone(&outline);
            self.add(cx, data, definition, &mut head.scope, decl.head.loc);
        }
    }

    /// Checks the constructors of `data`, which may mention the variables of `scope`.
    pub(crate) fn add(
        &mut self,
        cx: &mut Context,
        mut data: DataType,
        definition: &DataDefinition,
        scope: &mut TypeScope,
        loc: Loc,
    ) {
        let context = cx.closed_context(&definition.context, scope, ContextSite::Type, loc);
        data.context = context.into_vec();
        let mut constructors = Vec::with_capacity(definition.constructors.len());
        for (tag, decl) in definition.constructors.iter().enumerate() {
            let constructor = constructor::define(cx, &data, decl, tag, scope);
            if definition.is_type_data {
                cx.accept(decl.loc, check_type(&cx.env, constructor.ty, Site::Kind));
                self.promoted.push(constructor);
            } else {
                constructors.push(constructor);
            }
        }
        if data.representation == Representation::Newtype
            && !validity::is_fit_for_newtype(cx, &constructors, definition, loc)
        {
            data.representation = Representation::Data;
            for constructor in &mut constructors {
                constructor.representation = Representation::Data;
            }
        }
        record::define_selectors(cx, &data, &constructors, loc);
        self.members.push(Member { data, constructors });
    }

    pub(crate) fn complete(mut self, cx: &mut Context) {
        roles::infer(&cx.env, &mut self.members);
        for Member { data, constructors } in self.members {
            cx.env.define(data.con.name, Entity::Data(Arc::new(data)));
            for constructor in constructors {
                cx.env
                    .define(constructor.name, Entity::Constructor(Arc::new(constructor)));
            }
        }
        for constructor in self.promoted {
            define_as_type(cx, &constructor);
        }
    }
}

/// After `type data N = Z | S N`, `S` is a type of kind `N -> N`, and no value.
fn define_as_type(cx: &mut Context, constructor: &DataCon) {
    let con = TyCon {
        name: constructor.name,
        kind: constructor.ty,
    };
    let mut params = Vec::new();
    saturate(&mut params, con.kind);
    cx.env.annotate(con.name).is_type_data = true;
    cx.env
        .define(con.name, Entity::Data(Arc::new(abstract_type(con, params))));
}
