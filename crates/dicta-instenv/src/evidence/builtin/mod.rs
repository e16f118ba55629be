//! The classes that the compiler solves itself (rules B1 to B8).

mod coercible;
mod data_to_tag;
mod has_field;
mod typeable;
mod with_dict;

use dicta_base::{known, with_stack_room};
use dicta_types::{Shape, TyCon, Type};

pub use self::coercible::roles;
pub use self::has_field::{FieldFault, find_field};
use super::context::Context;
use super::givens::Givens;
use crate::rule::{Builtin, Inference, Rule};

pub(super) enum Answer {
    Follows(Inference),
    Stuck,
    AskInstances,
}

pub(super) fn answer<C: Context>(
    context: &mut C,
    givens: &Givens<C::Origin>,
    class: TyCon,
    args: &[Type],
) -> Answer {
    let known = known();
    let inference = match *args {
        [_, from, to] if class.name == known.coercible => {
            coercible::infer(context, givens, from, to)
        }
        [kind, subject] if class.name == known.typeable => typeable::infer(class, kind, subject),
        [subject]
            if [known.known_nat, known.known_symbol, known.known_char].contains(&class.name) =>
        {
            is_literal(subject).then(|| Inference::builtin(Builtin::Literal, []))
        }
        // A program may add virtual fields: `instance HasField "area" Shape Double`.
        [_, label, record, field] if class.name == known.has_field => {
            let inference = has_field::infer(context, label, record, field);
            return inference.map_or(Answer::AskInstances, Answer::Follows);
        }
        [constraint, method] if class.name == known.with_dict => {
            with_dict::infer(context, constraint, method)
        }
        [_, subject] if class.name == known.data_to_tag => data_to_tag::infer(context, subject),
        // In GHC 9.10's library, `SomeException e` asks for `?exceptionContext`.
        [_, ty]
            if class.name == known.implicit_parameter
                && ty.head_name() == Some(known.exception_context) =>
        {
            Some(Inference::builtin(Builtin::EmptyExceptionContext, []))
        }
        _ if class.name == known.implicit_parameter || class.name == known.unsatisfiable => None,
        // A tuple of constraints, like `a ~~ b`, is nothing but its superclasses.
        _ if class.name.module() == known.builtin => {
            let declaration = context.class(class.name);
            declaration.map(|class| Inference::new(Rule::Tuple, class.superclasses_at(args)))
        }
        _ => return Answer::AskInstances,
    };
    inference.map_or(Answer::Stuck, Answer::Follows)
}

fn is_literal(ty: Type) -> bool {
    matches!(ty.shape(), Shape::Nat(_) | Shape::Str(_)) || ty.as_character().is_some()
}

/// The name, as a type-level string, and the type of `?name :: ty`.
pub fn implicit_parameter(constraint: Type) -> Option<(Type, Type)> {
    match *constraint.args_of(known().implicit_parameter)? {
        [name, ty] => Some((name, ty)),
        _ => None,
    }
}

/// Whether an implicit parameter is among the arguments, as in `(?x :: Int, Eq a)`. A dictionary
/// for such a constraint goes stale when the parameter is bound again.
pub fn wraps_implicit_parameter(constraint: Type) -> bool {
    let is_or_wraps = |&arg: &Type| {
        implicit_parameter(arg).is_some()
            || is_constraint_tuple(arg) && with_stack_room(|| wraps_implicit_parameter(arg))
    };
    constraint
        .as_con()
        .is_some_and(|(_, args)| args.iter().any(is_or_wraps))
}

fn is_constraint_tuple(ty: Type) -> bool {
    ty.head_name()
        .is_some_and(|name| name.constraint_tuple_arity().is_some())
}

/// Whether this is `HasCallStack`, or another implicit parameter that holds a call stack.
pub fn is_call_stack(constraint: Type) -> bool {
    implicit_parameter(constraint).is_some_and(|(_, ty)| ty.head_name() == Some(known().call_stack))
}
