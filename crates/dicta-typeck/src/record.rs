//! Building records.

use dicta_base::{Map, Name};
use dicta_hir as hir;
use dicta_solver::{Cause, Origin};
use dicta_source::Loc;
use dicta_types::{DataCon, Type};

use crate::build::Typed;
use crate::checker::Checker;
use crate::error::{TypeError, TypeWarning};
use crate::operand::Operand;
use crate::typed::Missing;

pub(crate) type FieldValue = hir::FieldBinding<hir::ExprId>;

const MOST_SEARCHES: usize = 8;

impl<'a> Checker<'a> {
    /// Pairs each value with the position of its field, or reports the fields that do not exist.
    pub(crate) fn place_fields<T: Copy>(
        &mut self,
        constructor: &DataCon,
        fields: &[hir::FieldBinding<T>],
    ) -> Option<Vec<(usize, T)>> {
        // Searching for each would be quadratic in a wide record: `R {..}`.
        let mut positions = Map::default();
        if fields.len() > MOST_SEARCHES {
            positions.extend(constructor.fields.iter().map(|field| field.label).zip(0..));
        }
        let mut placed = Vec::with_capacity(fields.len());
        for &hir::FieldBinding { field, value, loc } in fields {
            let known = positions.get(&Some(field)).copied();
            if let Some(position) = known.or_else(|| constructor.field_position(field)) {
                placed.push((position, value));
            } else {
                let constructor = constructor.name;
                self.report(loc, TypeError::NotAFieldOf { constructor, field });
            }
        }
        (placed.len() == fields.len()).then_some(placed)
    }

    /// `C { f = e }` is `C` applied to each of its fields.
    pub(crate) fn record(
        &mut self,
        name: Name,
        fields: &[FieldValue],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let Some(constructor) = self.con_like(name) else {
            return self.faulty_record(fields);
        };
        let Some(placed) = self.place_fields(&constructor, fields) else {
            return self.faulty_record(fields);
        };
        let mut operands = Vec::with_capacity(constructor.fields.len());
        for field in &constructor.fields {
            operands.push(Operand::Missing(Missing::Field(field.label)));
        }
        for (position, value) in placed {
            operands[position] = Operand::Source(value);
        }
        self.report_missing_fields(&constructor, &operands, loc);
        let head = self.constructor(name, loc);
        let origin = Origin::new(loc, Cause::Use(name.text()));
        self.call(head, origin, operands, expected, loc)
    }

    pub(crate) fn faulty_record(&mut self, fields: &[FieldValue]) -> Typed {
        for field in fields {
            self.check(field.value, Type::error());
        }
        self.error()
    }

    fn report_missing_fields(&mut self, constructor: &DataCon, operands: &[Operand<'_>], loc: Loc) {
        let mut missing = Vec::new();
        for (field, operand) in constructor.fields.iter().zip(operands) {
            if let Operand::Missing(_) = operand {
                missing.push(field);
            }
        }
        if missing.is_empty() {
            return;
        }
        let has_strict = missing.iter().any(|field| field.strict);
        missing.retain(|field| field.strict == has_strict);
        let fields = missing.iter().filter_map(|field| field.label).collect();
        let constructor = constructor.name;
        if has_strict {
            self.report(
                loc,
                TypeError::MissingStrictFields {
                    constructor,
                    fields,
                },
            );
        } else {
            self.warn(
                loc,
                TypeWarning::MissingFields {
                    constructor,
                    fields,
                },
            );
        }
    }
}
