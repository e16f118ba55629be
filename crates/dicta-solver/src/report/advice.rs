//! Everyday slips, told from the missing instance or the two types that they show up as.

use dicta_base::known;
use dicta_types::{Shape, Type, TypePrinter};

use super::subject::Subject;
use crate::origin::Cause;
use crate::wanted::Equality;

pub(super) fn likely_slip(goal: &mut Subject) -> Option<String> {
    let known = known();
    let class = goal.ty.head_name()?;
    let subject = goal.last_argument()?;
    let name = subject.head_name()?;
    let shown = goal.printer.print(subject);
    if let Cause::DerivedField(..) | Cause::DerivedLabel(_) = goal.origin.cause {
        return None;
    }
    let is_literal = goal.origin.cause == Cause::Literal;
    let is_whole = [known.int, known.integer, known.word].contains(&name);
    let is_number = is_whole || [known.double, known.float].contains(&name);
    let is_fractional = [
        known.fractional,
        known.floating,
        known.real_frac,
        known.real_float,
    ]
    .contains(&class);
    Some(match subject.shape() {
        Shape::Fun(..) if is_literal => {
            "a number is used as a function here; is an operator or a comma missing?".to_owned()
        }
        Shape::Fun(argument, _) if class.module().in_library => {
            let argument = goal.printer.print(argument);
            format!("`{shown}` is a function; is an argument of type `{argument}` missing?")
        }
        _ if name == known.io && [known.show, known.eq, known.ord, known.num].contains(&class) => {
            format!(
                "`{shown}` is an action rather than a value; \
                 run it with `<-` in a `do` block to get its result"
            )
        }
        _ if is_whole && is_fractional && is_literal => {
            format!("`{shown}` holds only whole numbers")
        }
        _ if is_whole && goal.origin.cause == Cause::Use(dicta_base::sym!("/")) => {
            format!(
                "divide whole numbers with `div`, or convert each `{shown}` with `fromIntegral`"
            )
        }
        _ if is_whole && is_fractional => format!("convert the `{shown}` with `fromIntegral`"),
        _ if is_number && !is_whole && class == known.integral => {
            format!(
                "`{shown}` is not a type of whole numbers; `round`, `floor` or `truncate` gives one"
            )
        }
        _ if is_literal && class.module().in_library && class != known.is_string => {
            format!("this is a number, but a `{shown}` is expected here")
        }
        _ if name == known.list && goal.origin.cause == Cause::Use(dicta_base::sym!("+")) => {
            "`+` adds numbers; `++` joins lists and strings".to_owned()
        }
        _ if is_number && [known.semigroup, known.monoid].contains(&class) => {
            format!(
                "numbers combine in more than one way; \
                 choose one with `Sum {shown}` or `Product {shown}`"
            )
        }
        _ => return None,
    })
}

pub(super) fn likely_mismatch(equality: Equality, printer: &mut TypePrinter) -> Option<String> {
    let known = known();
    let Equality {
        actual,
        expected,
        origin,
        ..
    } = equality;
    // What suits a whole expression, such as a conversion, may not suit a part of its type.
    if equality.whole != (actual, expected) {
        return None;
    }
    let found = actual.head_name()?;
    let wanted = expected.head_name()?;
    let is_whole = |name| [known.int, known.integer, known.word].contains(&name);
    let is_real = |name| [known.double, known.float].contains(&name);
    let is_string = |ty: Type| {
        ty.args_of(known.list)
            .is_some_and(|args| args.iter().any(|it| it.head_name() == Some(known.char)))
    };
    Some(match (origin.cause, actual.shape()) {
        (Cause::Application { taken: 0 }, _) => {
            "it is not a function; is an operator or a comma missing?".to_owned()
        }
        (Cause::Application { taken }, _) => {
            format!("the function takes {}, but is given more", arguments(taken))
        }
        (Cause::Parameters { taken: 0 }, _) => return None,
        (Cause::Parameters { taken }, _) => format!(
            "its type has {}, but it is defined with more",
            arguments(taken)
        ),
        (Cause::Kind, Shape::Fun(..)) if wanted != found => {
            "is a type argument missing?".to_owned()
        }
        (Cause::Expression, Shape::Fun(argument, _)) if wanted != found => {
            format!(
                "this is a function; is an argument of type `{}` missing?",
                printer.print(argument)
            )
        }
        (Cause::Expression, _) if is_whole(found) && (is_whole(wanted) || is_real(wanted)) => {
            "convert it with `fromIntegral`".to_owned()
        }
        (Cause::Expression, _) if is_real(found) && is_whole(wanted) => {
            "convert it with `round`, `floor` or `truncate`".to_owned()
        }
        (Cause::Expression, _)
            if actual
                .args_of(known.io)
                .is_some_and(|args| args.iter().any(|it| it.same(expected))) =>
        {
            "this is an action; run it with `<-` in a `do` block to get its result".to_owned()
        }
        (Cause::Expression, _)
            if actual
                .args_of(known.maybe)
                .is_some_and(|args| args.iter().any(|it| it.same(expected))) =>
        {
            "this may be `Nothing`; match on it with `case`, or give a default with `fromMaybe`"
                .to_owned()
        }
        (Cause::Expression | Cause::Literal, _) if found == known.char && is_string(expected) => {
            "a string is a list of characters, and is written in double quotes".to_owned()
        }
        _ => return None,
    })
}

fn arguments(count: u32) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}
