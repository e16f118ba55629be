//! The everyday slips that show up as a missing instance of a standard class, where no instance is the cure.

use dicta_base::known;
use dicta_types::Shape;

use super::instance::Unsolved;
use crate::Cause;

pub(super) fn likely_slip(goal: &mut Unsolved<'_>) -> Option<String> {
    let known = known();
    let (class, subject) = (goal.ty.head_name()?, goal.subject()?);
    let (name, shown) = (subject.head_name()?, goal.printer.print(subject));
    if let Cause::DerivedField(_) = goal.origin.cause {
        return None;
    }
    let is_literal = goal.origin.cause == Cause::Literal;
    let is_whole = [known.int, known.integer, known.word].contains(&name);
    let is_number = is_whole || [known.double, known.float].contains(&name);
    let is_fractional = [known.fractional, known.floating, known.real_frac, known.real_float].contains(&class);
    Some(match subject.shape() {
        Shape::Fun(..) if is_literal => {
            "a number is used as a function here; is an operator or a comma missing?".to_owned()
        }
        Shape::Fun(argument, _) if class.module().in_library => {
            let argument = goal.printer.print(argument);
            format!("`{shown}` is a function; is an argument of type `{argument}` missing?")
        }
        _ if name == known.io && [known.show, known.eq, known.ord, known.num].contains(&class) => {
            format!("`{shown}` is an action rather than a value; run it with `<-` in a `do` block to get its result")
        }
        _ if is_whole && is_fractional && is_literal => format!("`{shown}` holds only whole numbers"),
        _ if is_whole && goal.origin.cause == Cause::Use(dicta_base::sym!("/")) => {
            format!("divide whole numbers with `div`, or convert each `{shown}` with `fromIntegral`")
        }
        _ if is_whole && is_fractional => format!("convert the `{shown}` with `fromIntegral`"),
        _ if is_number && !is_whole && class == known.integral => {
            format!("`{shown}` is not a type of whole numbers; `round`, `floor` or `truncate` gives one")
        }
        _ if is_literal && class.module().in_library && class != known.is_string => {
            format!("this is a number, but a `{shown}` is expected here")
        }
        _ if name == known.list && goal.origin.cause == Cause::Use(dicta_base::sym!("+")) => {
            "`+` adds numbers; `++` joins lists and strings".to_owned()
        }
        _ if is_number && [known.semigroup, known.monoid].contains(&class) => {
            format!("numbers combine in more than one way; choose one with `Sum {shown}` or `Product {shown}`")
        }
        _ => return None,
    })
}
