//! The types and classes that have no source: those with syntax of their own, and those that only the solver can
//! give evidence for.

use std::sync::{Arc, LazyLock, OnceLock};

use dicta_base::{Name, Namespace, Symbol, known, sym};

use crate::{
    Class, DataCon, DataType, Entity, Field, Minimal, Representation, Role, Shape, Synonym, TyCon,
    TyVar, Type, Types,
};

/// The most components that a tuple may have, as in GHC.
pub const MAX_TUPLE: usize = 62;

pub fn list() -> TyCon {
    static LIST: LazyLock<TyCon> = LazyLock::new(|| uniform(known().list, 1, Type::star()));
    *LIST
}

pub fn arrow() -> TyCon {
    static ARROW: LazyLock<TyCon> = LazyLock::new(|| uniform(known().arrow, 2, Type::star()));
    *ARROW
}

pub fn tuple(arity: usize) -> TyCon {
    static TUPLES: [OnceLock<TyCon>; MAX_TUPLE + 1] = [const { OnceLock::new() }; MAX_TUPLE + 1];
    let make = || uniform(Name::tuple(Namespace::Type, arity), arity, Type::star());
    TUPLES
        .get(arity)
        .map_or_else(make, |slot| *slot.get_or_init(make))
}

pub fn constraint_tuple(arity: usize) -> TyCon {
    uniform(Name::constraint_tuple(arity), arity, Type::constraint())
}

/// `(~) :: forall k. k -> k -> Constraint`.
pub fn equality() -> TyCon {
    static EQUALITY: LazyLock<TyCon> = LazyLock::new(|| relation(known().equality));
    *EQUALITY
}

/// `Coercible :: forall k. k -> k -> Constraint`.
pub fn coercible() -> TyCon {
    relation(known().coercible)
}

/// `Any :: forall k. k`.
pub fn any() -> TyCon {
    static ANY: LazyLock<TyCon> = LazyLock::new(|| TyCon {
        name: known().any,
        kind: Type::forall(&[kind_var()], kind_var().ty()),
    });
    *ANY
}

/// The names that `import Dicta.Builtin` brings.
pub fn exported_names() -> [Name; 6] {
    let known = known();
    [
        known.type_kind,
        known.constraint_kind,
        known.any,
        known.nat_kind,
        known.symbol_kind,
        known.coercible,
    ]
}

/// The declaration of a name in [`Known::builtin`](dicta_base::Known::builtin).
pub fn entity(name: Name) -> Option<Entity> {
    let known = known();
    if name.namespace() == Namespace::Constructor {
        return constructor(name).map(Entity::Constructor);
    }
    Some(if name == known.type_kind {
        kind_synonym(name, Type::star())
    } else if name == known.constraint_kind {
        kind_synonym(name, Type::constraint())
    } else if name == known.list {
        data_type(list(), vec![known.nil, known.cons])
    } else if name == known.arrow {
        data_type(arrow(), Vec::new())
    } else if name == known.any {
        data_type(any(), Vec::new())
    } else if name == known.nat_kind || name == known.symbol_kind {
        data_type(
            TyCon {
                name,
                kind: Type::star(),
            },
            Vec::new(),
        )
    } else if name == known.equality || name == known.coercible {
        class(relation(name), |_| Vec::new())
    } else if let Some(arity) = name.tuple_arity() {
        data_type(
            tuple(arity),
            vec![Name::tuple(Namespace::Constructor, arity)],
        )
    } else {
        class(constraint_tuple(name.constraint_tuple_arity()?), |params| {
            params.iter().map(|var| var.ty()).collect()
        })
    })
}

fn uniform(name: Name, arity: usize, kind: Type) -> TyCon {
    TyCon {
        name,
        kind: Type::funs(&vec![kind; arity], kind),
    }
}

fn kind_var() -> TyVar {
    TyVar::declared(0, sym!("k"), Type::star())
}

fn relation(name: Name) -> TyCon {
    let k = kind_var();
    TyCon {
        name,
        kind: Type::forall(&[k], Type::funs(&[k.ty(), k.ty()], Type::constraint())),
    }
}

fn params_of(con: TyCon) -> Vec<TyVar> {
    let mut params = Vec::new();
    let mut kind = con.kind;
    if let Shape::Forall(..) = kind.shape() {
        params.push(kind_var());
        kind = kind.instantiate(&[kind_var().ty()]);
    }
    for (position, kind) in kind.split_funs().0.into_iter().enumerate() {
        let name = match u8::try_from(position) {
            Ok(letter @ ..26) => char::from(b'a' + letter).to_string(),
            _ => format!("t{position}"),
        };
        params.push(TyVar::declared(
            params.len() as u32,
            Symbol::new(&name),
            kind,
        ));
    }
    params
}

fn applied(con: TyCon, params: &[TyVar]) -> Type {
    Type::con(
        con,
        &params.iter().map(|param| param.ty()).collect::<Types>(),
    )
}

fn kind_synonym(name: Name, rhs: Type) -> Entity {
    Entity::Synonym(Arc::new(Synonym {
        con: TyCon {
            name,
            kind: Type::star(),
        },
        params: Vec::new(),
        rhs,
    }))
}

fn data_type(con: TyCon, constructors: Vec<Name>) -> Entity {
    let params = params_of(con);
    let (head, roles) = (
        applied(con, &params),
        vec![Role::Representational; params.len()],
    );
    Entity::Data(Arc::new(DataType {
        con,
        params,
        head,
        context: Vec::new(),
        representation: Representation::Data,
        constructors,
        roles,
    }))
}

fn class(con: TyCon, superclasses: impl FnOnce(&[TyVar]) -> Vec<Type>) -> Entity {
    let params = params_of(con);
    Entity::Class(Arc::new(Class {
        con,
        superclasses: superclasses(&params),
        params,
        fundeps: Vec::new(),
        methods: Vec::new(),
        minimal: Minimal::All(Vec::new()),
        families: Vec::new(),
    }))
}

fn constructor(name: Name) -> Option<Arc<DataCon>> {
    static NIL: LazyLock<Arc<DataCon>> =
        LazyLock::new(|| plain(known().nil, list(), (0, 2), |_, _| Vec::new()));
    static CONS: LazyLock<Arc<DataCon>> = LazyLock::new(|| {
        plain(known().cons, list(), (1, 2), |params, list| {
            vec![params[0].ty(), list]
        })
    });
    static TUPLES: [OnceLock<Arc<DataCon>>; MAX_TUPLE + 1] =
        [const { OnceLock::new() }; MAX_TUPLE + 1];
    if name == known().nil {
        return Some(NIL.clone());
    }
    if name == known().cons {
        return Some(CONS.clone());
    }
    let arity = name.tuple_arity()?;
    let make = || {
        plain(name, tuple(arity), (0, 1), |params, _| {
            params.iter().map(|param| param.ty()).collect()
        })
    };
    Some(TUPLES.get(arity)?.get_or_init(make).clone())
}

fn plain(
    name: Name,
    parent: TyCon,
    (tag, constructor_count): (u32, u32),
    fields: impl FnOnce(&[TyVar], Type) -> Vec<Type>,
) -> Arc<DataCon> {
    let universals = params_of(parent);
    let result = applied(parent, &universals);
    let fields = fields(&universals, result);
    Arc::new(DataCon {
        name,
        parent: parent.name,
        representation: Representation::Data,
        tag,
        constructor_count,
        ty: Type::forall(&universals, Type::funs(&fields, result)),
        universals,
        existentials: Vec::new(),
        equalities: Vec::new(),
        context: Vec::new(),
        fields: fields
            .into_iter()
            .map(|ty| Field {
                label: None,
                ty,
                strict: false,
            })
            .collect(),
        result,
        required: Vec::new(),
        infix: name == known().cons,
    })
}
