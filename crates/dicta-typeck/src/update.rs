//! Record updates, which are typed as the `case` that they stand for:
//!
//! ```haskell
//! r { f = e }      -- let v = e in case r of { C a _ -> C a v; D _ b -> D v b }
//! ```
//!
//! So an update can change any type variable that the rebuilt constructor allows, existential ones
//! included.

use std::sync::Arc;

use dicta_base::{Map, Name, sym};
use dicta_hir::{self as hir, AmbiguousUpdate, ExprKind};
use dicta_solver::{Cause, Origin};
use dicta_source::Loc;
use dicta_types::{DataCon, Field, Matcher, Shape, Subst, TyVar, Type, Types, ValueRole};

use crate::build::Typed;
use crate::checker::Checker;
use crate::error::{TypeError, TypeWarning};
use crate::operand::Operand;
use crate::record::FieldValue;
use crate::typed::{Binding, Clause, Expr, LocalId, Match, MatchSite, Pat, Var};

/// The fields that an update sets, and the constructors that have them all.
struct Target {
    fields: Vec<FieldValue>,
    constructors: Vec<Arc<DataCon>>,
}

#[derive(Clone, Copy)]
enum Record {
    Source(hir::ExprId),
    /// It has been checked for the sake of its signature.
    Annotated(Typed),
}

struct UpdateTypes {
    before: Type,
    after: Type,
    /// For each updated field.
    values: Map<Name, Type>,
    /// The constructor's universals, before and after.
    universals: [Subst; 2],
}

impl Checker<'_> {
    pub(crate) fn update(
        &mut self,
        record: hir::ExprId,
        fields: &[FieldValue],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let record = Record::Source(record);
        for field in fields {
            if self.parent_of(field.field).is_none() {
                self.report_non_field(field);
                return self.faulty_update(record, fields);
            }
        }
        match self.target(fields.to_vec()) {
            Some(target) => self.update_target(record, &target, expected, loc),
            None => {
                self.report_no_constructor(fields, loc);
                self.faulty_update(record, fields)
            }
        }
    }

    /// The labels decide if only one type has a constructor with them all. Failing that, a type
    /// that is expected here or written on the record does.
    pub(crate) fn ambiguous_update(
        &mut self,
        update: &AmbiguousUpdate,
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let mut record = Record::Source(update.record);
        let mut targets = self.possible_targets(update);
        if targets.len() > 1 {
            let mut given = expected.map(|ty| self.solver.zonk(ty));
            given = given.filter(|ty| ty.head_name().is_some());
            if given.is_none()
                && let ExprKind::Typed(..) = self.source.exprs[update.record].kind
            {
                let (annotated, _) = self.head(update.record);
                record = Record::Annotated(annotated);
                given = Some(without_quantifiers(annotated.ty));
            }
            targets = Vec::from_iter(self.choose_by_type(targets, given, loc));
        } else if targets.is_empty() {
            self.report_no_constructor(&update.fields, loc);
        }
        match targets.first() {
            Some(target) => self.update_target(record, target, expected, loc),
            None => self.faulty_update(record, &update.fields),
        }
    }

    fn possible_targets(&self, update: &AmbiguousUpdate) -> Vec<Target> {
        let mut choices: Vec<Map<Name, Name>> = Vec::new();
        for candidates in &update.candidates {
            let with_parent = |&field: &Name| Some((self.parent_of(field)?, field));
            choices.push(candidates.iter().filter_map(with_parent).collect());
        }
        let of_parent = |parent: Name| {
            let mut fields = update.fields.clone();
            for (binding, choices) in fields.iter_mut().zip(&choices) {
                binding.field = *choices.get(&parent)?;
            }
            self.target(fields)
        };
        let first_fields = update.candidates.iter().take(1).flatten();
        let parents = first_fields.filter_map(|&field| self.parent_of(field));
        parents.filter_map(of_parent).collect()
    }

    fn choose_by_type(
        &mut self,
        mut targets: Vec<Target>,
        given: Option<Type>,
        loc: Loc,
    ) -> Option<Target> {
        let labels: Vec<Name> = targets[0].fields.iter().map(|it| it.field).collect();
        let results = targets.iter().map(|target| target.constructors[0].result);
        let parents: Vec<Name> = results.filter_map(Type::head_name).collect();
        let Some((given, parent)) = given.and_then(|ty| Some((ty, ty.head_name()?))) else {
            self.report(loc, TypeError::AmbiguousUpdate { labels, parents });
            return None;
        };
        targets.retain(|target| target.constructors[0].result.head_name() == Some(parent));
        // The instances of one data family differ only in their arguments.
        if targets.len() > 1 {
            targets.retain(|target| {
                let constructor = &target.constructors[0];
                Matcher::run(&constructor.universals, &[constructor.result], &[given]).is_some()
            });
        }
        if targets.len() != 1 {
            self.report(loc, TypeError::TypeLacksFields { parent, labels });
            return None;
        }
        self.warn(loc, TypeWarning::UpdateDecidedByType(parent));
        targets.pop()
    }

    /// The data type or the pattern synonym that has this field.
    fn parent_of(&self, field: Name) -> Option<Name> {
        match self.env.value(field)?.role {
            ValueRole::Field { parent, .. } => Some(parent),
            _ => None,
        }
    }

    /// `None` if no constructor has all the fields.
    fn target(&self, fields: Vec<FieldValue>) -> Option<Target> {
        let parent = self.parent_of(fields.first()?.field)?;
        let data = self.env.data_type(parent);
        let synonym = [parent];
        let names = data.as_ref().map_or(&synonym[..], |it| &it.constructors);
        let mut constructors = Vec::new();
        for constructor in names.iter().filter_map(|&name| self.con_like(name)) {
            let has = |binding: &FieldValue| constructor.field_position(binding.field).is_some();
            if fields.iter().all(has) {
                constructors.push(constructor);
            }
        }
        (!constructors.is_empty()).then_some(Target {
            fields,
            constructors,
        })
    }

    fn report_non_field(&mut self, binding: &FieldValue) {
        let name = binding.field;
        let is_inferred = self.variables.get(hir::Var::Global(name)).is_some();
        // One with no type at all has had its declaration reported.
        if is_inferred || self.env.value(name).is_some() {
            self.report(binding.loc, TypeError::NotAField(name));
        }
    }

    fn report_no_constructor(&mut self, fields: &[FieldValue], loc: Loc) {
        let labels = fields.iter().map(|binding| binding.field).collect();
        self.report(loc, TypeError::NoConstructorHasFields(labels));
    }

    fn faulty_update(&mut self, record: Record, fields: &[FieldValue]) -> Typed {
        if let Record::Source(record) = record {
            self.check(record, Type::error());
        }
        self.faulty_record(fields)
    }

    fn update_target(
        &mut self,
        record: Record,
        target: &Target,
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let first = &target.constructors[0];
        let types = self.update_types(first, &target.fields);
        let origin = Origin::new(loc, Cause::RecordUpdate);
        let ty = expected.unwrap_or(types.after);
        let unified = self.solver.unify(types.after, ty, origin);
        let record = match record {
            Record::Source(record) => self.check(record, types.before),
            Record::Annotated(record) => self.subsume(record, types.before, origin),
        };

        let mut values = Map::default();
        let mut bindings = Vec::new();
        for field in &target.fields {
            let ty = types.values[&field.field];
            let local = self.out.new_local(field.field.text(), ty);
            values.insert(field.field, local);
            let value = self.check(field.value, ty);
            bindings.push(Binding::lazy(Var::Local(local), ty, value));
        }
        let mut clauses = Vec::new();
        for constructor in &target.constructors {
            clauses.push(self.rebuild(constructor, &values, &types, origin));
        }
        self.keep_undecided_arguments(first, &types, origin);
        let matched = Match {
            site: MatchSite::RecordUpdate,
            scope: None,
            params: Types::from_slice(&[types.before]),
            result: types.after,
            clauses,
            loc,
        };
        let case = self.out.expr(Expr::Case(record, Box::new(matched)));
        let updated = self.out.expr(Expr::Let(bindings, case));
        self.out.cast_if(unified, updated, ty)
    }

    /// The old record and the new one each get unknown arguments, which nothing relates yet. What a
    /// GADT's constructor says of them holds only within its alternative:
    ///
    /// ```haskell
    /// data F s where MkF :: { n :: Int } -> F Int
    /// reset :: F s -> F s
    /// reset r = r { n = 0 }
    /// ```
    fn update_types(&mut self, constructor: &DataCon, fields: &[FieldValue]) -> UpdateTypes {
        let before = self.unknowns(&constructor.universals);
        let after = self.unknowns(
            constructor
                .universals
                .iter()
                .chain(&constructor.existentials),
        );
        let mut values: Map<Name, Type> =
            fields.iter().map(|it| (it.field, Type::error())).collect();
        for field in &constructor.fields {
            if let Some(value) = field.label.and_then(|label| values.get_mut(&label)) {
                *value = after.apply(field.ty);
            }
        }
        UpdateTypes {
            before: before.apply(constructor.result),
            after: after.apply(constructor.result),
            values,
            universals: [before, after],
        }
    }

    fn unknowns<'v>(&mut self, vars: impl IntoIterator<Item = &'v TyVar>) -> Subst {
        let mut subst = Subst::default();
        for &var in vars {
            let kind = subst.apply(var.kind);
            subst.insert(var, self.solver.fresh_named_meta(var.name, kind));
        }
        subst
    }

    /// The alternative `C a _ -> C a v`. `values` has the variable for each updated field.
    fn rebuild(
        &mut self,
        constructor: &DataCon,
        values: &Map<Name, LocalId>,
        types: &UpdateTypes,
        origin: Origin,
    ) -> Clause {
        let loc = origin.loc;
        let mark = self.mark();
        let mut operands = Vec::with_capacity(constructor.fields.len());
        let field_patterns = |this: &mut Self, field_types: &[Type]| {
            let mut patterns = Vec::with_capacity(field_types.len());
            for (field, &ty) in constructor.fields.iter().zip(field_types) {
                let (local, pattern) = match field.label.and_then(|label| values.get(&label)) {
                    Some(&value) => (value, Pat::Wildcard),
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
        };
        let pattern = self.match_constructor(constructor, types.before, loc, field_patterns);
        // A pattern synonym has to be bidirectional, which a use of it checks.
        let head = if constructor.is_synonym() {
            self.constructor(constructor.name, loc)
        } else {
            self.out.typed(Expr::Con(constructor.name), constructor.ty)
        };
        let value = self.call(head, origin, operands, Some(types.after), loc);
        self.release(mark);
        Clause::plain(vec![pattern], value.expr, loc)
    }

    /// A parameter that only a type family, the context or an equality mentions could change, but
    /// nothing would say to what. Unless the expected type does, it stays as it was, as it did for
    /// GHC 9.0:
    ///
    /// ```haskell
    /// data T b = T { x :: Int, y :: F b }
    /// size r = x r { x = 1 }
    /// ```
    fn keep_undecided_arguments(
        &mut self,
        constructor: &DataCon,
        types: &UpdateTypes,
        origin: Origin,
    ) {
        let [before, after] = &types.universals;
        let is_updated =
            |field: &Field| field.label.is_some_and(|it| types.values.contains_key(&it));
        for &var in &constructor.universals {
            let new = after.apply(var.ty());
            if self.solver.resolve(new).as_meta().is_none() {
                continue;
            }
            let mut is_kept = constructor.context.iter().any(|it| it.mentions(var))
                || constructor
                    .equalities
                    .iter()
                    .any(|&(refined, _)| refined == var);
            let mut is_set = false;
            for field in constructor.fields.iter().filter(|it| it.ty.mentions(var)) {
                is_set |= is_updated(field);
                is_kept |= !is_updated(field);
            }
            if is_kept && !is_set {
                self.solver.unify(before.apply(var.ty()), new, origin);
            }
        }
    }
}

fn without_quantifiers(mut ty: Type) -> Type {
    while let Shape::Forall(_, body) | Shape::Qualified(_, body) = ty.shape() {
        ty = body;
    }
    ty
}
