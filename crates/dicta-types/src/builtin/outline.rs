//! Whole declarations, made from little more than a constructor's kind.

use std::sync::Arc;

use dicta_base::{Name, Symbol, known};

use crate::{
    Class, DataCon, DataType, Entity, Field, Minimal, Representation, Role, Synonym, TyCon, TyVar,
    Type, Types,
};

/// A constructor of kind `Type`.
pub(super) fn simple(name: Name) -> TyCon {
    TyCon {
        name,
        kind: Type::star(),
    }
}

pub(super) fn synonym(name: Name, rhs: Type) -> Entity {
    let con = TyCon {
        name,
        kind: rhs.kind(),
    };
    Entity::Synonym(Arc::new(Synonym {
        con,
        params: Vec::new(),
        rhs,
    }))
}

pub(super) fn data_type(con: TyCon, constructors: Vec<Name>) -> Entity {
    let params = params_of(con);
    let mut roles = Vec::new();
    for (_, is_visible) in params.iter().zip(con.visibilities()) {
        // The argument of `TYPE` is part of a kind, as every invisible one is.
        if is_visible && !constructors.is_empty() || con.name == known().arrow {
            roles.push(Role::Representational);
        } else {
            roles.push(Role::Nominal);
        }
    }
    Entity::Data(Arc::new(DataType {
        con,
        head: Type::con(con, &types_of(&params)),
        params,
        context: Vec::new(),
        representation: Representation::Data,
        constructors,
        roles,
    }))
}

/// `superclasses` is given the class's parameters.
pub(super) fn class(con: TyCon, superclasses: impl FnOnce(&[Type]) -> Vec<Type>) -> Entity {
    let params = params_of(con);
    Entity::Class(Arc::new(Class {
        con,
        superclasses: superclasses(&types_of(&params)),
        params,
        fundeps: Vec::new(),
        methods: Vec::new(),
        minimal: Minimal::All(Vec::new()),
        families: Vec::new(),
    }))
}

/// Which of how many constructors one is.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) tag: usize,
    pub(super) count: usize,
}

impl Position {
    pub(super) const ONLY: Position = Position { tag: 0, count: 1 };
}

/// `fields` is given the parameters of `parent`, the invisible ones first.
pub(super) fn constructor(
    name: Name,
    parent: TyCon,
    position: Position,
    fields: impl FnOnce(&[Type]) -> Vec<Type>,
) -> Arc<DataCon> {
    let universals = params_of(parent);
    let args = types_of(&universals);
    let result = Type::con(parent, &args);
    let fields = fields(&args);
    let lazy_field = |&ty: &Type| Field {
        label: None,
        ty,
        strict: false,
    };
    Arc::new(DataCon {
        name,
        parent: parent.name,
        representation: Representation::Data,
        tag: position.tag as u32,
        constructor_count: position.count as u32,
        ty: Type::forall(&universals, Type::funs(&fields, result)),
        universals,
        existentials: Vec::new(),
        equalities: Vec::new(),
        context: Vec::new(),
        fields: fields.iter().map(lazy_field).collect(),
        result,
        required: Vec::new(),
        infix: name == known().cons,
    })
}

fn types_of(params: &[TyVar]) -> Types {
    params.iter().map(|param| param.ty()).collect()
}

/// A variable for each binder of the kind, and then `a`, `b`, ... for each of its arrows.
fn params_of(con: TyCon) -> Vec<TyVar> {
    let mut params = Vec::new();
    let kind = con.kind.open_with(|binder| {
        let param = TyVar::declared(params.len() as u32, binder.name, binder.kind);
        params.push(param);
        Some(param.ty())
    });
    let (arguments, _) = kind.split_funs();
    for (position, kind) in arguments.into_iter().enumerate() {
        let name = match u8::try_from(position) {
            Ok(letter @ ..26) => char::from(b'a' + letter).to_string(),
            _ => format!("t{position}"),
        };
        let index = params.len() as u32;
        params.push(TyVar::declared(index, Symbol::new(&name), kind));
    }
    params
}
