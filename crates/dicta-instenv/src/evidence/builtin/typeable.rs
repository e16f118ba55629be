//! `Typeable` follows the structure of the type (rule B1).

use dicta_base::known;
use dicta_types::builtin::Unboxed;
use dicta_types::{Flags, Shape, TyCon, Type};

use crate::rule::{Builtin, Inference};

pub(super) fn infer(class: TyCon, kind: Type, subject: Type) -> Option<Inference> {
    let typeable = |ty: Type| Type::con(class, &[ty.kind(), ty]);
    // A representation has no way to bind a variable, in a type or in its kind.
    if subject.has(Flags::QUANTIFIER) || kind.has(Flags::QUANTIFIER) {
        return None;
    }
    // Nor has it a constructor for an unboxed sum, or for `Any`, which is a family.
    if subject.head_name().is_some_and(|name| {
        name == known().any || matches!(Unboxed::of(name), Some(Unboxed::Sum { .. }))
    }) {
        return None;
    }
    // All that there is to know of `n :: Nat` is its value, so a given `KnownNat n` will do.
    if let Some(knows_value) = literal_class(kind)
        && subject.as_meta().is_none()
    {
        return Some(Inference::builtin(
            Builtin::TypeLiteral,
            [Type::con(knows_value, &[subject])],
        ));
    }
    Some(match subject.shape() {
        Shape::Star => Inference::builtin(Builtin::TypeKind, []),
        Shape::Fun(argument, result) => {
            Inference::builtin(Builtin::FunctionType, [argument, result].map(typeable))
        }
        _ if let Shape::Con(con, args) = subject.unfolded()
            && are_kind_arguments(con, args) =>
        {
            let needed = std::iter::once(kind).chain(args.iter().copied());
            Inference::builtin(Builtin::TypeConstructor(con.name), needed.map(typeable))
        }
        _ => {
            let (function, argument) = subject.split_app()?;
            Inference::builtin(Builtin::TypeApplication, [function, argument].map(typeable))
        }
    })
}

fn literal_class(kind: Type) -> Option<TyCon> {
    let known = known();
    let name = match kind.head_name()? {
        name if name == known.nat_kind => known.known_nat,
        name if name == known.symbol_kind => known.known_symbol,
        name if name == known.char => known.known_char,
        _ => return None,
    };
    Some(TyCon {
        name,
        kind: Type::fun(kind.canonical(), Type::constraint()),
    })
}

/// Whether each argument is for a `forall` in the constructor's kind, as in `Proxy @Bool`.
fn are_kind_arguments(con: TyCon, args: &[Type]) -> bool {
    let mut remaining = args.iter().copied();
    con.kind.open_with(|_| remaining.next());
    remaining.next().is_none()
}
