//! Building and updating records.

use std::sync::Arc;

use dicta_base::{Name, sym};
use dicta_hir as hir;
use dicta_solver::{Cause, Origin};
use dicta_source::{Diagnostic, Loc, Warning};
use dicta_types::{DataCon, Field, Subst, Type, Types, ValueRole};

use crate::application::Operand;
use crate::checker::{Checker, Typed, plain_clause};
use crate::codes;
use crate::typed::{Binding, Clause, Expr, LocalId, Match, MatchSite, Missing, Pat, Var};

type FieldValue = hir::FieldBinding<hir::ExprId>;

/// The types in an update, which may change those of the record's variables that only updated fields mention.
struct UpdateTypes {
    before: Type,
    after: Type,
    /// One for each updated field.
    values: Types,
}

impl<'a> Checker<'a> {
    /// Pairs each value with the position of its field, or reports the fields that the constructor lacks.
    pub(crate) fn place_fields<T: Copy>(
        &mut self,
        constructor: &DataCon,
        fields: &[hir::FieldBinding<T>],
    ) -> Option<Vec<(usize, T)>> {
        let mut placed = Vec::new();
        for field in fields {
            match constructor.field_position(field.field) {
                Some(position) => placed.push((position, field.value)),
                None => {
                    let message = format!(
                        "the constructor `{}` has no field `{}`",
                        constructor.name, field.field
                    );
                    self.solver.report(Diagnostic::error(
                        codes::NOT_A_FIELD_OF_CONSTRUCTOR,
                        field.loc,
                        message,
                    ));
                }
            }
        }
        (placed.len() == fields.len()).then_some(placed)
    }

    pub(crate) fn record(
        &mut self,
        name: Name,
        fields: &[FieldValue],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let Some(constructor) = self.env.constructor(name) else {
            return self.faulty_record(fields);
        };
        let Some(placed) = self.place_fields(&constructor, fields) else {
            return self.faulty_record(fields);
        };
        let mut operands: Vec<Operand<'a>> = constructor
            .fields
            .iter()
            .map(|field| Operand::Missing(Missing::Field(field.label)))
            .collect();
        placed
            .into_iter()
            .for_each(|(position, value)| operands[position] = Operand::Source(value));
        self.report_missing_fields(&constructor, &operands, loc);
        let head = self.constructor(name, loc);
        self.call(
            head,
            Origin::new(loc, Cause::Use(name.text())),
            operands,
            expected,
            loc,
        )
    }

    fn faulty_record(&mut self, fields: &[FieldValue]) -> Typed {
        fields
            .iter()
            .for_each(|field| _ = self.check(field.value, Type::error()));
        self.error()
    }

    fn report_missing_fields(&mut self, constructor: &DataCon, operands: &[Operand<'_>], loc: Loc) {
        let missing = || {
            constructor
                .fields
                .iter()
                .zip(operands)
                .filter(|(_, operand)| matches!(operand, Operand::Missing(_)))
        };
        let has_strict = missing().any(|(field, _)| field.strict);
        let names: Vec<String> = missing()
            .filter(|(field, _)| field.strict == has_strict)
            .filter_map(|(field, _)| Some(format!("`{}`", field.label?)))
            .collect();
        let what = if names.is_empty() {
            "its fields".into()
        } else {
            names.join(", ")
        };
        let message = format!("`{}` is built without {what}", constructor.name);
        if has_strict {
            let error = Diagnostic::error(codes::MISSING_STRICT_FIELD, loc, message);
            self.solver
                .report(error.with_label("a strict field cannot be left out"));
        } else if missing().next().is_some() {
            let warning = Diagnostic::warning(Warning::MissingFields, loc, message);
            self.solver
                .report(warning.with_label("using what is missing will fail at run time"));
        }
    }

    /// `r { f = e }` is `case r of C a _ -> C a e`, for each constructor that has all the updated fields.
    pub(crate) fn update(
        &mut self,
        record: hir::ExprId,
        fields: &[FieldValue],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let constructors = self.constructors_with(fields, loc);
        let Some(types) = constructors
            .first()
            .and_then(|first| self.update_types(first, fields))
        else {
            self.check(record, Type::error());
            return self.faulty_record(fields);
        };
        let origin = Origin::new(loc, Cause::RecordUpdate);
        let ty = expected.unwrap_or(types.after);
        let unified = self.solver.unify(types.after, ty, origin);
        let record = self.check(record, types.before);
        let mut values = Vec::new();
        let mut bindings = Vec::new();
        for (field, &ty) in fields.iter().zip(&types.values) {
            let local = self.new_local(field.field.text(), ty);
            values.push((field.field, local));
            bindings.push(Binding {
                var: Var::Local(local),
                ty,
                value: self.check(field.value, ty),
                strict: false,
            });
        }
        let clauses = constructors
            .iter()
            .map(|constructor| self.rebuild(constructor, &values, &types, origin))
            .collect();
        let params = [types.before].into_iter().collect();
        let matched = Match {
            site: MatchSite::RecordUpdate,
            params,
            result: types.after,
            clauses,
            loc,
        };
        let case = self.alloc(Expr::Case(record, Box::new(matched)));
        let updated = self.alloc(Expr::Let(bindings, case));
        (self.cast_if(unified, updated, ty), ty)
    }

    fn constructors_with(&mut self, fields: &[FieldValue], loc: Loc) -> Vec<Arc<DataCon>> {
        let mut parent = None;
        for field in fields {
            match self.env.value(field.field).map(|value| value.role) {
                Some(ValueRole::Field { parent: owner, .. }) => parent = parent.or(Some(owner)),
                // Its declaration has been reported.
                None if !self.globals.contains_key(&field.field) => return Vec::new(),
                _ => {
                    let message = format!("`{}` is not a record field", field.field);
                    self.solver
                        .report(Diagnostic::error(codes::NOT_A_FIELD, field.loc, message));
                    return Vec::new();
                }
            }
        }
        let Some(data) = parent.and_then(|parent| self.env.data_type(parent)) else {
            return Vec::new();
        };
        let has_all = |constructor: &Arc<DataCon>| {
            fields
                .iter()
                .all(|field| constructor.field_position(field.field).is_some())
        };
        let constructors: Vec<_> = data
            .constructors
            .iter()
            .filter_map(|&name| self.env.constructor(name))
            .filter(has_all)
            .collect();
        if constructors.is_empty() {
            let names: Vec<String> = fields
                .iter()
                .map(|field| format!("`{}`", field.field))
                .collect();
            let message = format!("no constructor has all of the fields {}", names.join(", "));
            self.solver.report(Diagnostic::error(
                codes::NO_CONSTRUCTOR_HAS_FIELDS,
                loc,
                message,
            ));
        }
        constructors
    }

    fn update_types(
        &mut self,
        constructor: &DataCon,
        fields: &[FieldValue],
    ) -> Option<UpdateTypes> {
        let is_updated = |field: &&Field| {
            fields
                .iter()
                .any(|updated| field.label == Some(updated.field))
        };
        let mut fixed = Vec::new();
        let kept = constructor
            .fields
            .iter()
            .filter(|field| !is_updated(field))
            .map(|field| field.ty);
        let refined = constructor
            .equalities
            .iter()
            .flat_map(|&(var, ty)| [var.ty(), ty]);
        kept.chain(refined)
            .chain(constructor.context.iter().copied())
            .for_each(|ty| ty.collect_vars(&mut fixed));
        let (mut before, mut after) = (Subst::default(), Subst::default());
        for &var in &constructor.universals {
            let old = self
                .solver
                .fresh_named_meta(var.name, before.apply(var.kind));
            let new = if fixed.contains(&var) {
                old
            } else {
                self.solver
                    .fresh_named_meta(var.name, after.apply(var.kind))
            };
            before.insert(var, old);
            after.insert(var, new);
        }
        let mut values = Types::new();
        for field in fields {
            let ty = constructor.fields[constructor.field_position(field.field)?].ty;
            if let Some(var) = constructor
                .existentials
                .iter()
                .find(|&&var| ty.mentions(var))
            {
                let message = format!("the field `{}` cannot be updated", field.field);
                let error = Diagnostic::error(codes::EXISTENTIAL_UPDATE, field.loc, message);
                self.solver.report(error.with_label(format!(
                    "its type has the existential variable `{}`",
                    var.name
                )));
                return None;
            }
            values.push(after.apply(ty));
        }
        Some(UpdateTypes {
            before: before.apply(constructor.result),
            after: after.apply(constructor.result),
            values,
        })
    }

    fn rebuild(
        &mut self,
        constructor: &DataCon,
        values: &[(Name, LocalId)],
        types: &UpdateTypes,
        origin: Origin,
    ) -> Clause {
        let depth = self.solver.depth();
        let mut operands = Vec::new();
        let pattern = self.match_constructor(
            constructor,
            types.before,
            origin.loc,
            |this, field_types| {
                let field_pattern = |(field, &ty): (&Field, &Type)| {
                    let updated = values
                        .iter()
                        .find(|(label, _)| field.label == Some(*label))
                        .map(|&(_, value)| value);
                    let local = updated.unwrap_or_else(|| {
                        this.new_local(field.label.map_or(sym!("x"), Name::text), ty)
                    });
                    operands.push(Operand::Checked((
                        this.local(local),
                        this.out.locals[local].ty,
                    )));
                    this.alloc_pat(if updated.is_some() {
                        Pat::Wildcard
                    } else {
                        Pat::Var(local)
                    })
                };
                constructor
                    .fields
                    .iter()
                    .zip(field_types)
                    .map(field_pattern)
                    .collect()
            },
        );
        let head = (self.alloc(Expr::Con(constructor.name)), constructor.ty);
        let (value, _) = self.call(head, origin, operands, Some(types.after), origin.loc);
        self.solver.leave_to(depth);
        plain_clause(vec![pattern], value, origin.loc)
    }
}
