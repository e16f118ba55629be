//! The types and classes that have no source: those with syntax of their own, those of which kinds
//! are made, and those that only the solver can give evidence for.

mod outline;
mod representation;
mod syntax;
mod unboxed;

use std::sync::{Arc, LazyLock};

use dicta_base::{Name, Namespace, known, sym};

pub use representation::{constraint_of_rep, type_of_rep, unboxed_primitive};
pub(crate) use syntax::character_of;
pub use syntax::{MAX_TUPLE, arrow, character, constraint_tuple, list, tuple};
pub use unboxed::{Unboxed, unboxed_sum, unboxed_tuple};

use crate::{Annotations, DataCon, Entity, TyCon, TyVar, Type};

/// `(~) :: forall k. k -> k -> Constraint`.
pub fn equality() -> TyCon {
    static EQUALITY: LazyLock<TyCon> = LazyLock::new(|| relation(known().equality));
    *EQUALITY
}

/// `(~~) :: forall k0 k1. k0 -> k1 -> Constraint`.
pub fn heterogeneous_equality() -> TyCon {
    let left = TyVar::declared(0, sym!("k0"), Type::star());
    let right = TyVar::declared(1, sym!("k1"), Type::star());
    let body = Type::funs(&[left.ty(), right.ty()], Type::constraint());
    TyCon {
        name: known().heterogeneous_equality,
        kind: Type::forall(&[left, right], body),
    }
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

/// The everyday part of [`exports`].
pub fn exported_names() -> [Name; 6] {
    let known = known();
    [
        known.type_kind,
        known.constraint_kind,
        known.any,
        known.symbol_kind,
        known.coercible,
        known.heterogeneous_equality,
    ]
}

/// The names that `import Dicta.Builtin` brings, each with its parent if it is a constructor.
pub fn exports() -> Vec<(Name, Option<Name>)> {
    let mut exports = representation::exports();
    exports.extend(exported_names().map(|name| (name, None)));
    exports.push((known().equality, None));
    exports
}

/// The declaration of a name in [`Known::builtin`](dicta_base::Known::builtin).
pub fn entity(name: Name) -> Option<Entity> {
    if name.namespace() == Namespace::Constructor {
        return constructor(name).map(Entity::Constructor);
    }
    syntax::entity(name)
        .or_else(|| opaque_entity(name))
        .or_else(|| representation::entity(name))
        .or_else(|| unboxed::entity(name))
}

/// What goes with [`entity`]. No built-in type is empty, though several have no constructors.
pub fn annotations(name: Name) -> Option<Arc<Annotations>> {
    let Entity::Data(data) = entity(name)? else {
        return None;
    };
    let primitive = Annotations {
        is_primitive: true,
        ..Annotations::default()
    };
    data.constructors.is_empty().then(|| Arc::new(primitive))
}

/// A built-in data constructor used as a type, such as `'[]`. Any other name has an erroneous kind.
pub fn promoted(name: Name) -> TyCon {
    let kind = constructor(name).map_or(Type::error(), |constructor| constructor.ty);
    TyCon { name, kind }
}

fn constructor(name: Name) -> Option<Arc<DataCon>> {
    syntax::constructor(name)
        .or_else(|| representation::constructor(name))
        .or_else(|| unboxed::constructor(name))
}

/// The types that have no constructors, and the classes that have no instances.
fn opaque_entity(name: Name) -> Option<Entity> {
    let known = known();
    if name == known.any {
        Some(outline::data_type(any(), Vec::new()))
    } else if name == known.symbol_kind {
        Some(outline::data_type(outline::simple(name), Vec::new()))
    } else if name == known.equality || name == known.coercible {
        Some(outline::class(relation(name), |_| Vec::new()))
    } else if name == known.heterogeneous_equality {
        // No source could state the second superclass, which is well-kinded only given the first.
        Some(outline::class(heterogeneous_equality(), |params| {
            vec![
                Type::equality(Type::star(), params[0], params[1]),
                Type::equality(params[0], params[2], params[3]),
            ]
        }))
    } else {
        None
    }
}

fn kind_var() -> TyVar {
    TyVar::declared(0, sym!("k"), Type::star())
}

fn relation(name: Name) -> TyCon {
    let k = kind_var();
    let body = Type::funs(&[k.ty(), k.ty()], Type::constraint());
    TyCon {
        name,
        kind: Type::forall(&[k], body),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_export_is_declared() {
        for (name, parent) in exports() {
            match entity(name) {
                Some(Entity::Constructor(found)) => assert_eq!(Some(found.parent), parent),
                found => assert!(found.is_some(), "{name}"),
            }
        }
    }
}
