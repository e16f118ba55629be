//! The messages that a program composes itself with `TypeError`.

use dicta_base::known;
use dicta_source::Diagnostic;
use dicta_types::{Flags, Shape, Type};

use super::{Certainty, Fault};
use crate::{Origin, codes};

/// The text of the first `TypeError` in a type.
pub fn custom_type_error(ty: Type) -> Option<String> {
    let mut message = None;
    ty.contains(Flags::FAMILY, &mut |part| {
        if let Shape::Family(family, [.., description]) = part.shape()
            && family.name == known().type_error
        {
            message = Some(render(*description));
        }
        message.is_some()
    });
    message
}

pub(super) fn error_in(types: &[Type], origin: Origin) -> Option<Fault> {
    let message = types.iter().copied().find_map(custom_type_error)?;
    let diagnostic = Diagnostic::error(codes::USER_TYPE_ERROR, origin.loc, message)
        .with_label(format!("arises from {}", origin.cause.describe()));
    Some(Fault {
        certainty: Certainty::Definite,
        diagnostic,
    })
}

fn render(description: Type) -> String {
    let known = known();
    match description.as_con() {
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
    }
}
