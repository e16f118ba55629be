//! Field selectors, and the agreement of constructors that share a field.

use dicta_base::{Map, Name};
use dicta_source::{Diagnostic, Loc};
use dicta_types::{
    DataCon, DataType, Entity, Flags, Matcher, Shape, TyVar, Type, Value, ValueRole, Visibility,
};

use super::constructor::Parts;
use crate::codes;
use crate::declarer::Declarer;
use crate::wording::show;

/// A field as one constructor declares it.
struct Occurrence<'c> {
    constructor: &'c DataCon,
    parts: &'c Parts,
    ty: Type,
}

impl Declarer<'_> {
    pub(super) fn define_selectors(&mut self, data: &DataType, constructors: &[DataCon], loc: Loc) {
        let is_record =
            |constructor: &&DataCon| constructor.fields.iter().any(|field| field.label.is_some());
        let records = constructors.iter().filter(is_record);
        let records: Vec<_> = records
            .map(|record| (record, Parts::of(record.ty, 0, record.fields.len())))
            .collect();
        let mut first: Map<Name, Option<Occurrence<'_>>> = Map::default();
        for (constructor, parts) in &records {
            for (field, &ty) in constructor.fields.iter().zip(&parts.fields) {
                let Some(label) = field.label else { continue };
                let occurrence = Occurrence {
                    constructor,
                    parts,
                    ty,
                };
                match first.get_mut(&label) {
                    None => {
                        self.env
                            .define(label, Entity::Value(occurrence.selector(data)));
                        first.insert(label, Some(occurrence));
                    }
                    Some(earlier) => {
                        let fault = earlier
                            .as_ref()
                            .and_then(|earlier| earlier.disagreement(&occurrence, label, loc));
                        if let Some(fault) = fault {
                            self.report(fault);
                            *earlier = None;
                        }
                    }
                }
            }
        }
    }
}

impl Occurrence<'_> {
    fn selector(&self, data: &DataType) -> Value {
        let mut visible = self.parts.result.free_vars();
        let escapes = self.ty.free_vars().iter().any(|var| !visible.contains(var));
        self.ty.collect_vars(&mut visible);
        let (vars, visibilities): (Vec<TyVar>, Vec<Visibility>) = self
            .parts
            .vars
            .iter()
            .zip(binder_visibilities(self.constructor.ty))
            .filter(|(var, _)| visible.contains(var))
            .unzip();
        let body = Type::qualified(
            &self.constructor.required,
            Type::fun(self.parts.result, self.ty),
        );
        let ty = Type::quantify(&vars, |position| visibilities[position], body);
        Value {
            ty,
            role: ValueRole::Field {
                parent: data.con.name,
                escapes,
            },
        }
    }

    /// The two have to give one selector: the same result type and field type, up to the names of variables.
    fn disagreement(&self, other: &Occurrence<'_>, label: Name, loc: Loc) -> Option<Diagnostic> {
        let (own, others) = ([self.parts.result, self.ty], [other.parts.result, other.ty]);
        if own == others || own.iter().chain(&others).any(|ty| ty.has(Flags::ERROR)) {
            return None;
        }
        let agree = |count: usize| {
            Matcher::run(&self.parts.vars, &own[..count], &others[..count]).is_some()
                && Matcher::run(&other.parts.vars, &others[..count], &own[..count]).is_some()
        };
        let (position, code, difference) = match (agree(1), agree(2)) {
            (false, _) => (
                0,
                codes::FIELD_RESULT_MISMATCH,
                "have different result types",
            ),
            (_, false) => (1, codes::FIELD_TYPE_MISMATCH, "give it different types"),
            _ => return None,
        };
        let (first, second) = (self.constructor.name, other.constructor.name);
        let message =
            format!("`{first}` and `{second}` share the field `{label}`, but {difference}");
        let error = Diagnostic::error(code, loc, message)
            .with_related(first, format!("`{}` here", show(own[position])))
            .with_related(second, format!("`{}` here", show(others[position])));
        Some(error)
    }
}

fn binder_visibilities(mut ty: Type) -> impl Iterator<Item = Visibility> {
    std::iter::from_fn(move || {
        let Shape::Forall(binder, body) = ty.shape() else {
            return None;
        };
        ty = body;
        Some(binder.visibility)
    })
}
