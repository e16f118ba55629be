//! The messages that a program composes itself with `TypeError`.

use dicta_base::{known, with_stack_room};
use dicta_source::Diagnostic;
use dicta_types::{Flags, Shape, Type, Visited};

use super::codes;
use crate::diagnose::{as_type_error, type_error_within};
use crate::origin::Origin;

/// The text of the first `TypeError` that is sure to stay in a type. One among the arguments of a
/// family is not, since `Assert True (TypeError …)` discards it.
pub fn custom_type_error(ty: Type) -> Option<String> {
    let mut pending = vec![ty];
    let mut visited = Visited::default();
    while let Some(part) = pending.pop() {
        if let Some(message) = as_type_error(part) {
            return Some(render(message));
        }
        if part.has(Flags::FAMILY)
            && !matches!(part.shape(), Shape::Family(..))
            && visited.enter(part.without_synonym())
        {
            let first_child = pending.len();
            part.for_each_child(|child| pending.push(child));
            pending[first_child..].reverse();
        }
    }
    None
}

/// The text of the first `TypeError` anywhere in a type.
pub fn nested_type_error(ty: Type) -> Option<String> {
    type_error_within(ty).map(render)
}

pub(super) fn error(message: Type, origin: Origin) -> Diagnostic {
    Diagnostic::error(codes::USER_TYPE_ERROR, origin.loc, render(message))
        .with_label(format!("arises from {}", origin.cause.describe()))
}

fn render(description: Type) -> String {
    let known = known();
    with_stack_room(|| match description.as_con() {
        Some((con, &[text])) if con.name == known.text => match text.shape() {
            Shape::Str(text) => text.to_string(),
            _ => text.to_string(),
        },
        Some((con, &[.., shown])) if con.name == known.show_type => shown.to_string(),
        Some((con, &[left, right])) if con.name == known.beside => render(left) + &render(right),
        Some((con, &[top, bottom])) if con.name == known.above => {
            render(top) + "\n" + &render(bottom)
        }
        _ => description.to_string(),
    })
}
