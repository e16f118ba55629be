//! What the variable for a dictionary is called.

use dicta_base::{Name, Symbol, known, with_stack_room};
use dicta_types::{Shape, Type};

use super::builtin::implicit_parameter;

/// The most type names that go into the name of a dictionary.
const MAX_NAME_PARTS: usize = 4;

/// `$dEq_a` for `Eq a`, `$dShow_List_Int` for `Show [Int]`, and `$dIP_width` for `?width :: Int`.
pub fn dictionary_name(constraint: Type) -> Symbol {
    if let Some((name, _)) = implicit_parameter(constraint)
        && let (Shape::Str(name), Shape::Con(..)) = (name.shape(), constraint.surface())
    {
        return Symbol::new(&format!("$dIP_{name}"));
    }
    let mut parts = Vec::new();
    collect_parts(constraint, &mut parts);
    Symbol::new(&format!("$d{}", parts.join("_")))
}

fn collect_parts(ty: Type, parts: &mut Vec<&'static str>) {
    if parts.len() == MAX_NAME_PARTS {
        return;
    }
    with_stack_room(|| match ty.surface() {
        Shape::Var(var) => parts.push(var.name.as_str()),
        Shape::Nat(digits) => parts.push(digits.as_str()),
        Shape::Con(con, args) | Shape::Family(con, args) | Shape::Synonym(con, args, _) => {
            parts.push(word_for(con.name));
            for arg in con.visible_args(args) {
                collect_parts(arg, parts);
            }
        }
        Shape::App(function, argument) => {
            collect_parts(function, parts);
            collect_parts(argument, parts);
        }
        Shape::Fun(..) => parts.push("Fun"),
        Shape::Forall(_, body) | Shape::Qualified(_, body) => collect_parts(body, parts),
        _ => {}
    });
}

fn word_for(name: Name) -> &'static str {
    let known = known();
    match name {
        _ if name == known.list || name == known.nil => "List",
        _ if name == known.unit || name == known.unit_value => "Unit",
        _ if name == known.equality => "Equal",
        _ if name
            .tuple_arity()
            .or(name.constraint_tuple_arity())
            .is_some() =>
        {
            "Tuple"
        }
        _ if name
            .as_str()
            .starts_with(|first: char| first.is_alphabetic()) =>
        {
            name.as_str()
        }
        _ => "Op",
    }
}

#[cfg(test)]
mod tests {
    use dicta_base::sym;
    use dicta_types::{TyCon, TyVar};

    use super::*;

    #[test]
    fn a_dictionary_is_named_after_the_start_of_its_constraint() {
        let show = TyCon {
            name: known().show,
            kind: Type::fun(Type::star(), Type::constraint()),
        };
        let a = TyVar::declared(0, sym!("a"), Type::star()).ty();
        let name = |ty| dictionary_name(Type::con(show, &[ty])).as_str();
        assert_eq!(name(a), "$dShow_a");
        assert_eq!(name(Type::list(Type::int())), "$dShow_List_Int");
        assert_eq!(
            name(Type::tuple(&[a, Type::string(), a])),
            "$dShow_Tuple_a_String"
        );
    }
}
