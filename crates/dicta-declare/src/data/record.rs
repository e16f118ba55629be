//! Field selectors, and the agreement of constructors that share a field.

use dicta_base::{Map, Name};
use dicta_source::Loc;
use dicta_types::{DataCon, DataType, Flags, Matcher, Shape, Type, ValueRole};

use super::parts::Parts;
use crate::context::Context;
use crate::errors::{DataError, FieldUse};

/// A field as one constructor declares it.
#[derive(Clone, Copy)]
struct Occurrence<'c> {
    constructor: &'c DataCon,
    parts: &'c Parts,
    ty: Type,
}

pub(super) fn define_selectors(
    cx: &mut Context,
    data: &DataType,
    constructors: &[DataCon],
    loc: Loc,
) {
    let mut records = Vec::new();
    for constructor in constructors {
        if constructor.fields.iter().any(|field| field.label.is_some()) {
            records.push((
                constructor,
                Parts::of(constructor.ty, 0, constructor.fields.len()),
            ));
        }
    }
    // `None` once a disagreement over the field has been reported.
    let mut first: Map<Name, Option<Occurrence<'_>>> = Map::default();
    for (constructor, parts) in &records {
        for (field, &ty) in constructor.fields.iter().zip(&parts.fields) {
            let Some(label) = field.label else { continue };
            let occurrence = Occurrence {
                constructor,
                parts,
                ty,
            };
            let Some(earlier) = first.get_mut(&label) else {
                occurrence.define_selector(cx, data, label);
                // The selector binds the record, which it could not for
                //     newtype Wrap (a :: TYPE r) = Wrap { unwrap :: a }
                if parts
                    .result
                    .kind()
                    .as_rep()
                    .is_some_and(|rep| rep.has(Flags::VAR))
                {
                    cx.report(loc, DataError::UnfixedRecord(label, parts.result));
                }
                first.insert(label, Some(occurrence));
                continue;
            };
            if let Some(error) = earlier.and_then(|it| it.disagreement(occurrence, label)) {
                cx.report(loc, error);
                *earlier = None;
            }
        }
    }
}

impl Occurrence<'_> {
    fn define_selector(self, cx: &mut Context, data: &DataType, label: Name) {
        let mut mentioned = self.parts.result.free_vars();
        let in_result = mentioned.len();
        self.ty.collect_vars(&mut mentioned);
        // In `data T = forall a. MkT { field :: a }`, no function could give the field a type.
        let escapes = mentioned.len() > in_result;

        let mut vars = Vec::new();
        let mut visibilities = Vec::new();
        let mut binders = self.constructor.ty;
        for &var in &self.parts.vars {
            let Shape::Forall(binder, rest) = binders.shape() else {
                break;
            };
            binders = rest;
            if mentioned.contains(&var) {
                vars.push(var);
                visibilities.push(binder.visibility);
            }
        }
        let function = Type::fun(self.parts.result, self.ty);
        let body = Type::qualified(&self.constructor.required, function);
        let ty = Type::quantify(&vars, |position| visibilities[position], body);
        let parent = data.con.name;
        cx.env
            .define_value(label, ty, ValueRole::Field { parent, escapes });
    }

    /// The two have to give one selector: the same result type and field type, up to the names of
    /// variables.
    fn disagreement(self, other: Self, label: Name) -> Option<DataError> {
        let own = [self.parts.result, self.ty];
        let others = [other.parts.result, other.ty];
        if own == others || own.iter().chain(&others).any(|ty| ty.has(Flags::ERROR)) {
            return None;
        }
        let agree_on_first = |count: usize| {
            Matcher::run(&self.parts.vars, &own[..count], &others[..count]).is_some()
                && Matcher::run(&other.parts.vars, &others[..count], &own[..count]).is_some()
        };
        let uses = |position: usize| {
            [(self, own), (other, others)].map(|(occurrence, types)| FieldUse {
                constructor: occurrence.constructor.name,
                ty: types[position],
            })
        };
        if !agree_on_first(1) {
            Some(DataError::FieldResults(label, uses(0)))
        } else if !agree_on_first(2) {
            Some(DataError::FieldTypes(label, uses(1)))
        } else {
            None
        }
    }
}
