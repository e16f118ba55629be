//! What GHC 9.0 knew about `<=` on naturals, and GHC 9.10 does not.
//!
//! ```haskell
//! type x <= y = (x <=? y) ~ True                          -- 9.0, with `<=?` built in
//! type x <= y = Assert (x <=? y) (TypeError …)            -- 9.10
//! type x <=? y = OrdCond (Compare x y) True True False
//! ```

use dicta_base::{Name, known, sym};

use crate::{Flags, Shape, TyCon, Type};

/// For the constraint `Assert check failure`, the equality `check ~ True`.
pub fn asserted(constraint: Type) -> Option<Type> {
    let &[check, _] = arguments(constraint, known().assert_family)? else {
        return None;
    };
    let truth = TyCon {
        name: known().true_value,
        kind: Type::bool(),
    };
    Some(Type::equality(Type::bool(), check, Type::con(truth, &[])))
}

/// What `0 <=? n` comes to, whatever `n` is. `ty` is otherwise in normal form.
pub fn against_zero(ty: Type) -> Option<Type> {
    let &[_, ordering, less, equal, _] = arguments(ty, known().ord_cond)? else {
        return None;
    };
    let left = *arguments(ordering, known().nat_compare)?.first()?;
    (left.shape() == Shape::Nat(sym!("0")) && less.same(equal)).then_some(less)
}

/// Replaces each `x <=? y` by the one family application in it, which is as large as it was.
pub fn unnested(ty: Type) -> Type {
    ty.rewrite(|part| match arguments(part, known().ord_cond) {
        _ if !part.has(Flags::FAMILY) => Some(part),
        Some(&[kind, ordering, ..]) if kind.same(Type::bool()) => Some(ordering),
        _ => None,
    })
}

fn arguments(ty: Type, family: Name) -> Option<&'static [Type]> {
    match ty.shape() {
        Shape::Family(con, args) if con.name == family => Some(args),
        _ => None,
    }
}
