//! Lists, functions, tuples and type-level characters, which have syntax of their own.

use std::sync::{Arc, LazyLock, OnceLock};

use dicta_base::{Name, Namespace, Symbol, known};

use super::outline::{self, Position};
use crate::{DataCon, Entity, TyCon, Type};

/// The most components that a tuple may have, as in GHC.
pub const MAX_TUPLE: usize = 64;

pub fn list() -> TyCon {
    static LIST: LazyLock<TyCon> = LazyLock::new(|| uniform(known().list, 1, Type::star()));
    *LIST
}

/// `(->) :: Type -> Type -> Type`. Only a whole function type may have unlifted parts.
pub fn arrow() -> TyCon {
    static ARROW: LazyLock<TyCon> = LazyLock::new(|| uniform(known().arrow, 2, Type::star()));
    *ARROW
}

pub fn tuple(arity: usize) -> TyCon {
    static TUPLES: [OnceLock<TyCon>; MAX_TUPLE + 1] = [const { OnceLock::new() }; MAX_TUPLE + 1];
    let make = || uniform(Name::tuple(Namespace::Type, arity), arity, Type::star());
    match TUPLES.get(arity) {
        Some(slot) => *slot.get_or_init(make),
        None => make(),
    }
}

pub fn constraint_tuple(arity: usize) -> TyCon {
    uniform(Name::constraint_tuple(arity), arity, Type::constraint())
}

/// The type `'x'`: a constructor of kind `Char`, whose name is the character between quotes.
pub fn character(character: char) -> TyCon {
    let text = Symbol::new(&format!("'{character}'"));
    TyCon {
        name: Name::new(known().builtin, Namespace::Type, text),
        kind: Type::char(),
    }
}

/// The inverse of [`character`].
pub(crate) fn character_of(name: Name) -> Option<char> {
    if name.module() != known().builtin {
        return None;
    }
    name.as_str().strip_prefix('\'')?.chars().next()
}

pub(super) fn entity(name: Name) -> Option<Entity> {
    let known = known();
    if name == known.list {
        return Some(outline::data_type(list(), vec![known.nil, known.cons]));
    }
    if name == known.arrow {
        return Some(outline::data_type(arrow(), Vec::new()));
    }
    if let Some(arity) = name.tuple_arity() {
        let constructor = Name::tuple(Namespace::Constructor, arity);
        return Some(outline::data_type(tuple(arity), vec![constructor]));
    }
    if let Some(arity) = name.constraint_tuple_arity() {
        return Some(outline::class(constraint_tuple(arity), <[Type]>::to_vec));
    }
    let literal = character(character_of(name)?);
    Some(outline::data_type(literal, Vec::new()))
}

pub(super) fn constructor(name: Name) -> Option<Arc<DataCon>> {
    static NIL: LazyLock<Arc<DataCon>> = LazyLock::new(|| {
        let first = Position { tag: 0, count: 2 };
        outline::constructor(known().nil, list(), first, |_| Vec::new())
    });
    static CONS: LazyLock<Arc<DataCon>> = LazyLock::new(|| {
        let second = Position { tag: 1, count: 2 };
        outline::constructor(known().cons, list(), second, |params| {
            vec![params[0], Type::list(params[0])]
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
    let make = || outline::constructor(name, tuple(arity), Position::ONLY, <[Type]>::to_vec);
    Some(TUPLES.get(arity)?.get_or_init(make).clone())
}

/// `name :: kind -> ... -> kind`.
fn uniform(name: Name, arity: usize, kind: Type) -> TyCon {
    TyCon {
        name,
        kind: Type::funs(&vec![kind; arity], kind),
    }
}
