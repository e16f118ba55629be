//! `HasField "x" T a` holds by the selector of `T`'s field `x` (rule B4).

use dicta_base::{Name, Symbol};
use dicta_types::{Flags, Matcher, Shape, Subst, Type, Value, ValueRole};

use crate::evidence::context::Context;
use crate::family::data_instance;
use crate::index::Instances;
use crate::rule::{Builtin, Inference};

/// Why a record's own field does not solve `HasField`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldFault {
    /// The type is not known to be a data type.
    NotARecord,
    /// This data type has no field of that name.
    NoSuchField(Name),
    /// `data Some = forall a. Some { value :: a }`.
    Existential(Name),
    /// `data Poly = Poly { run :: forall a. a -> a }`.
    Polymorphic(Name),
}

/// The selector of the field, and its type.
pub fn find_field(
    source: &dyn Instances,
    label: Symbol,
    record: Type,
) -> Result<(Name, Type), FieldFault> {
    let (con, args) = record.as_con().ok_or(FieldFault::NotARecord)?;
    let representation = data_instance(source, con.name, args).and_then(|(_, ty)| ty.head_name());
    let data = source
        .data_type(representation.unwrap_or(con.name))
        .ok_or(FieldFault::NotARecord)?;
    for constructor in data
        .constructors
        .iter()
        .filter_map(|&name| source.constructor(name))
    {
        for field in &constructor.fields {
            let Some(selector) = field.label.filter(|name| name.text() == label) else {
                continue;
            };
            return match source.value(selector) {
                _ if field.ty.has(Flags::QUANTIFIER) => Err(FieldFault::Polymorphic(selector)),
                Some(Value {
                    ty,
                    role: ValueRole::Field { escapes: false, .. },
                }) => Ok((selector, ty)),
                _ => Err(FieldFault::Existential(selector)),
            };
        }
    }
    Err(FieldFault::NoSuchField(data.con.name))
}

pub(super) fn infer(
    context: &mut impl Context,
    label: Type,
    record: Type,
    field: Type,
) -> Option<Inference> {
    let Shape::Str(label) = label.shape() else {
        return None;
    };
    let (selector, selector_type) = find_field(context.source(), label, record).ok()?;
    if !context.is_in_scope(selector) {
        return None;
    }
    let mut vars = Vec::new();
    let opened = selector_type.open_with(|binder| {
        let var = context.fresh_var(binder.name, binder.kind);
        vars.push(var);
        Some(var.ty())
    });
    let (constraints, function) = opened.split_context();
    let Shape::Fun(owner, _) = function.shape() else {
        return None;
    };
    // A GADT's selector may take less than the whole type, which unification then has to confirm:
    //     data T a where { MkT :: { items :: [b] } -> T [b] }
    let matcher = Matcher::run(&vars, &[owner], &[record]).unwrap_or(Matcher::new(&vars));
    let types = context.complete(&vars, &matcher.into_types())?;
    let subst = Subst::new(&vars, &types);
    let has_the_type = Type::equality(
        Type::star(),
        subst.apply(function),
        Type::fun(record, field),
    );
    let premises =
        std::iter::once(has_the_type).chain(constraints.iter().map(|&it| subst.apply(it)));
    Some(Inference::builtin(
        Builtin::Field { selector, types },
        premises,
    ))
}
