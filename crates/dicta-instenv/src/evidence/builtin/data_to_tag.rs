//! `DataToTag t`, for a data type whose constructors the module could count by hand (rule B8).

use dicta_base::known;
use dicta_types::{Representation, Type};

use crate::evidence::context::Context;
use crate::family::data_instance;
use crate::rule::{Builtin, Inference};

pub(super) fn infer(context: &impl Context, subject: Type) -> Option<Inference> {
    let source = context.source();
    let (mut con, args) = subject.as_con()?;
    if let Some((_, representation)) = data_instance(source, con.name, args) {
        con = representation.as_con()?.0;
    }
    let data = source.data_type(con.name)?;
    let annotations = source.annotations(con.name).unwrap_or_default();
    // The levity says whether the value must be evaluated first.
    let rep = subject.kind().as_rep()?;
    let is_boxed = rep.args_of(known().boxed_rep).is_some() && rep.is_concrete();
    let has_tags = data.representation == Representation::Data
        && is_boxed
        && !annotations.is_primitive
        && !annotations.is_type_data;
    let is_transparent = data
        .constructors
        .iter()
        .all(|&name| context.is_in_scope(name));
    (has_tags && is_transparent).then(|| Inference::builtin(Builtin::ConstructorTag, []))
}
