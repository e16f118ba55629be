//! `WithDict` makes a dictionary out of the value of a class's only method (rule B5).

use dicta_base::known;
use dicta_types::{Subst, Type};

use crate::evidence::context::Context;
use crate::rule::{Builtin, Inference};

pub(super) fn infer(
    context: &mut impl Context,
    constraint: Type,
    value: Type,
) -> Option<Inference> {
    let (con, args) = constraint.as_con()?;
    let class = context.class(con.name)?;
    let ([], [method]) = (&class.superclasses[..], &class.methods[..]) else {
        return None;
    };
    let method_type = Subst::new(&class.params, args).apply(method.ty);

    // The type of `withDict` is read from its class, since libraries differ in its variables.
    let with_dict = context.class(known().with_dict)?;
    let own_type =
        Subst::new(&with_dict.params, &[constraint, value]).apply(with_dict.methods.first()?.ty);
    let mut vars = Vec::new();
    let opened = own_type.open_with(|binder| {
        let var = context.fresh_var(binder.name, binder.kind);
        vars.push(var);
        Some(var.ty())
    });
    let continuation = *opened.split_funs().0.get(1)?;
    let has_the_type = Type::equality(Type::star(), value, method_type);
    Some(Inference::builtin(
        Builtin::WithDict { vars, continuation },
        [has_the_type],
    ))
}
