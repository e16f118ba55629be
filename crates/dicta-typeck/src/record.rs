//! Building and updating records.

use std::sync::Arc;

use dicta_base::{Name, sym};
use dicta_hir as hir;
use dicta_solver::{Cause, Origin};
use dicta_source::Loc;
use dicta_types::{DataCon, Subst, TyVar, Type, Types, ValueRole};

use crate::build::Typed;
use crate::checker::Checker;
use crate::error::{TypeError, TypeWarning};
use crate::operand::Operand;
use crate::typed::{Binding, Clause, Expr, LocalId, Match, MatchSite, Missing, Pat, Var};

type FieldValue = hir::FieldBinding<hir::ExprId>;

/// The types in an update, which may change the variables that only updated fields mention.
struct UpdateTypes {
    before: Type,
    after: Type,
    /// One for each updated field.
    values: Types,
}

impl<'a> Checker<'a> {
    /// Pairs each value with the position of its field, or reports the fields that do not exist.
    pub(crate) fn place_fields<T: Copy>(
        &mut self,
        constructor: &DataCon,
        fields: &[hir::FieldBinding<T>],
    ) -> Option<Vec<(usize, T)>> {
        let mut placed = Vec::new();
        for &hir::FieldBinding { field, value, loc } in fields {
            if let Some(position) = constructor.field_position(field) {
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
        let Some(constructor) = self.env.constructor(name) else {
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

    fn faulty_record(&mut self, fields: &[FieldValue]) -> Typed {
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

    /// `r { f = e }` is `let v = e in case r of C a _ -> C a v`, with an alternative for each
    /// constructor that has all the updated fields.
    pub(crate) fn update(
        &mut self,
        record: hir::ExprId,
        fields: &[FieldValue],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let constructors = self.constructors_with(fields, loc);
        let first = constructors.first();
        let Some(types) = first.and_then(|first| self.update_types(first, fields)) else {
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
            let local = self.out.new_local(field.field.text(), ty);
            values.push((field.field, local));
            let value = self.check(field.value, ty);
            bindings.push(Binding::lazy(Var::Local(local), ty, value));
        }
        let mut clauses = Vec::new();
        for constructor in &constructors {
            clauses.push(self.rebuild(constructor, &values, &types, origin));
        }
        let matched = Match {
            site: MatchSite::RecordUpdate,
            params: Types::from_slice(&[types.before]),
            result: types.after,
            clauses,
            loc,
        };
        let case = self.out.expr(Expr::Case(record, Box::new(matched)));
        let updated = self.out.expr(Expr::Let(bindings, case));
        self.out.cast_if(unified, updated, ty)
    }

    /// The constructors that have all the fields. If there is none, that has been reported.
    fn constructors_with(&mut self, fields: &[FieldValue], loc: Loc) -> Vec<Arc<DataCon>> {
        let mut owner = None;
        for &hir::FieldBinding { field, loc, .. } in fields {
            let is_inferred = self.variables.get(hir::Var::Global(field)).is_some();
            match self.env.value(field).map(|value| value.role) {
                Some(ValueRole::Field { parent, .. }) => owner = owner.or(Some(parent)),
                // Its declaration has been reported.
                None if !is_inferred => return Vec::new(),
                _ => {
                    self.report(loc, TypeError::NotAField(field));
                    return Vec::new();
                }
            }
        }
        let Some(data) = owner.and_then(|owner| self.env.data_type(owner)) else {
            return Vec::new();
        };
        let labels = || fields.iter().map(|field| field.field);
        let mut constructors = Vec::new();
        for &name in &data.constructors {
            if let Some(constructor) = self.env.constructor(name)
                && labels().all(|label| constructor.field_position(label).is_some())
            {
                constructors.push(constructor);
            }
        }
        if constructors.is_empty() {
            self.report(loc, TypeError::NoConstructorHasFields(labels().collect()));
        }
        constructors
    }

    fn update_types(
        &mut self,
        constructor: &DataCon,
        fields: &[FieldValue],
    ) -> Option<UpdateTypes> {
        let fixed = fixed_variables(constructor, fields);
        let mut before = Subst::default();
        let mut after = Subst::default();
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
        for &hir::FieldBinding { field, loc, .. } in fields {
            let ty = constructor.fields[constructor.field_position(field)?].ty;
            let mut existentials = constructor.existentials.iter();
            if let Some(var) = existentials.find(|&&var| ty.mentions(var)) {
                let existential = var.name;
                self.report(loc, TypeError::ExistentialUpdate { field, existential });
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

    /// The alternative `C a _ -> C a v`. `values` has the variable for each updated field.
    fn rebuild(
        &mut self,
        constructor: &DataCon,
        values: &[(Name, LocalId)],
        types: &UpdateTypes,
        origin: Origin,
    ) -> Clause {
        let loc = origin.loc;
        let mark = self.mark();
        let mut operands = Vec::new();
        let pattern =
            self.match_constructor(constructor, types.before, loc, |this, field_types| {
                let mut patterns = Vec::new();
                for (field, &ty) in constructor.fields.iter().zip(field_types) {
                    let updated = values.iter().find(|(label, _)| field.label == Some(*label));
                    let (local, pattern) = match updated {
                        Some(&(_, value)) => (value, Pat::Wildcard),
                        None => {
                            let name = field.label.map_or(sym!("x"), Name::text);
                            let kept = this.out.new_local(name, ty);
                            (kept, Pat::Var(kept))
                        }
                    };
                    operands.push(Operand::Checked(this.out.local(local)));
                    patterns.push(this.out.pat(pattern));
                }
                patterns
            });
        let head = self.out.typed(Expr::Con(constructor.name), constructor.ty);
        let value = self.call(head, origin, operands, Some(types.after), loc);
        self.release(mark);
        Clause::plain(vec![pattern], value.expr, loc)
    }
}

/// The variables that an update cannot change, since what it keeps of the record mentions them.
fn fixed_variables(constructor: &DataCon, updated: &[FieldValue]) -> Vec<TyVar> {
    let mut fixed = Vec::new();
    for field in &constructor.fields {
        if !updated.iter().any(|other| field.label == Some(other.field)) {
            field.ty.collect_vars(&mut fixed);
        }
    }
    for &(var, ty) in &constructor.equalities {
        var.ty().collect_vars(&mut fixed);
        ty.collect_vars(&mut fixed);
    }
    for constraint in &constructor.context {
        constraint.collect_vars(&mut fixed);
    }
    fixed
}
