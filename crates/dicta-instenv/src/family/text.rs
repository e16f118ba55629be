//! The built-in families that take strings and numbers to characters, and back.

use dicta_base::{Name, Namespace, Symbol, known};
use dicta_types::{Shape, TyCon, TyVar, Type, builtin};

pub(super) fn reduce(family: Name, args: &[Type]) -> Option<Type> {
    let known = known();
    match *args {
        [head, tail] if family == known.symbol_cons => Some(string(&format!(
            "{}{}",
            head.as_character()?,
            as_str(tail)?
        ))),
        [text] if family == known.symbol_uncons => {
            let mut characters = as_str(text)?.chars();
            Some(uncons_result(
                characters.next().map(|head| (head, characters.as_str())),
            ))
        }
        [character] if family == known.char_to_nat => Some(Type::nat(Symbol::new(
            &u32::from(character.as_character()?).to_string(),
        ))),
        [code] if family == known.nat_to_char => match code.shape() {
            Shape::Nat(digits) => {
                char::from_u32(digits.as_str().parse().ok()?).map(Type::character)
            }
            _ => None,
        },
        _ => None,
    }
}

/// Each of these families is injective, so `family args ~ result` fixes every argument.
pub(super) fn invert(family: Name, args: &[Type], result: Type) -> Option<Vec<(Type, Type)>> {
    let known = known();
    let values = match result.shape() {
        _ if ![
            known.symbol_cons,
            known.symbol_uncons,
            known.char_to_nat,
            known.nat_to_char,
        ]
        .contains(&family) =>
        {
            return None;
        }
        Shape::Family(other, values) if other.name == family => values.to_vec(),
        _ if family == known.char_to_nat => vec![reduce(known.nat_to_char, &[result])?],
        _ if family == known.nat_to_char => vec![reduce(known.char_to_nat, &[result])?],
        _ if family == known.symbol_cons => {
            let mut characters = as_str(result)?.chars();
            vec![
                Type::character(characters.next()?),
                string(characters.as_str()),
            ]
        }
        Shape::Con(con, _) if con.name == known.nothing => vec![string("")],
        _ => {
            let pair = result.args_of(known.just)?.last()?;
            let (_, parts) = pair.as_con()?;
            vec![reduce(known.symbol_cons, parts.get(2..)?)?]
        }
    };
    Some(args.iter().copied().zip(values).collect())
}

/// `Nothing`, or `Just '(head, tail)`.
fn uncons_result(parts: Option<(char, &str)>) -> Type {
    let known = known();
    let components = [Type::char(), Type::simple(known.symbol_kind)];
    let element = TyVar::declared(0, Symbol::new("a"), Type::star());
    let maybe = TyCon {
        name: known.maybe,
        kind: builtin::list().kind,
    };
    let promoted = |name, fields: &[Type]| {
        let kind = Type::forall(
            &[element],
            Type::funs(fields, Type::con(maybe, &[element.ty()])),
        );
        Type::con(TyCon { name, kind }, &[Type::tuple(&components)])
    };
    let Some((head, tail)) = parts else {
        return promoted(known.nothing, &[]);
    };
    let pair = Type::con(
        builtin::promoted(Name::tuple(Namespace::Constructor, 2)),
        &components,
    );
    promoted(known.just, &[element.ty()]).app(pair.apps(&[Type::character(head), string(tail)]))
}

pub(super) fn as_str(ty: Type) -> Option<&'static str> {
    match ty.shape() {
        Shape::Str(text) => Some(text.as_str()),
        _ => None,
    }
}

pub(super) fn string(text: &str) -> Type {
    Type::str(Symbol::new(text))
}
