//! Matches on constructors, and what they bring into scope.

use dicta_base::Name;
use dicta_hir as hir;
use dicta_solver::{Cause, Origin, ScopeId, Unified};
use dicta_source::Loc;
use dicta_types::{DataCon, Subst, Type, Types, VarFlavour};

use crate::checker::Checker;
use crate::error::TypeError;
use crate::pattern::PatternSite;
use crate::type_pattern::type_parameters;
use crate::typed::{Pat, PatId};

impl Checker<'_> {
    pub(crate) fn positional_pattern(
        &mut self,
        name: Name,
        arguments: &[hir::PatId],
        ty: Type,
        site: &mut PatternSite<'_>,
        loc: Loc,
    ) -> PatId {
        let patterns = arguments.iter().copied();
        let values = self.source.value_patterns(arguments).count();
        let (types, fields) = arguments.split_at(arguments.len() - values);
        let Some(constructor) = self.con_like(name) else {
            return self.faulty_pattern(patterns, ty, site, loc);
        };
        if constructor.fields.len() != fields.len() {
            let error = TypeError::ConstructorArity {
                constructor: name,
                fields: constructor.fields.len(),
                patterns: fields.len(),
            };
            self.report(loc, error);
            return self.faulty_pattern(patterns, ty, site, loc);
        }
        if !types.is_empty() && types.len() > type_parameters(&constructor).len() {
            let error = TypeError::TooManyTypePatterns {
                constructor: name,
                available: type_parameters(&constructor).len(),
            };
            self.report(loc, error);
            return self.faulty_pattern(patterns, ty, site, loc);
        }
        let fields = fields.iter().copied().enumerate();
        self.constructor_pattern(&constructor, types, fields, ty, site, loc)
    }

    pub(crate) fn record_pattern(
        &mut self,
        name: Name,
        fields: &[hir::FieldBinding<hir::PatId>],
        ty: Type,
        site: &mut PatternSite<'_>,
        loc: Loc,
    ) -> PatId {
        if let Some(constructor) = self.con_like(name)
            && let Some(placed) = self.place_fields(&constructor, fields)
        {
            if self.is_sparse(&constructor, &placed) {
                return self.sparse_pattern(&constructor, &placed, ty, site, loc);
            }
            return self.constructor_pattern(&constructor, &[], placed, ty, site, loc);
        }
        self.faulty_pattern(fields.iter().map(|field| field.value), ty, site, loc)
    }

    /// `written` has the position and the pattern of each field that has one, in source order.
    fn constructor_pattern(
        &mut self,
        constructor: &DataCon,
        type_patterns: &[hir::PatId],
        written: impl IntoIterator<Item = (usize, hir::PatId)>,
        ty: Type,
        site: &mut PatternSite<'_>,
        loc: Loc,
    ) -> PatId {
        self.mention(loc, hir::Var::Global(constructor.name), constructor.ty);
        if let PatternSite::Lazy = site
            && !constructor.existentials.is_empty()
        {
            self.report(loc, TypeError::LazyExistential(constructor.name));
        }
        let origin = Origin::new(loc, Cause::Match(constructor.name.text()));
        let (subst, unified) = self.match_universals(constructor, ty, origin);
        let mut inside = Vec::new();
        if !type_patterns.is_empty() {
            for (&pattern, parameter) in type_patterns.iter().zip(type_parameters(constructor)) {
                // Under a GADT's equalities, `@Int` could no longer decide a type from outside.
                match parameter.as_var() {
                    Some(var) if constructor.universals.contains(&var) => {
                        self.type_pattern(pattern, subst.apply(parameter), site);
                    }
                    _ => inside.push((pattern, parameter)),
                }
            }
        }
        self.match_unified(
            constructor,
            subst,
            unified,
            origin,
            |this, subst, field_types| {
                for (pattern, parameter) in inside {
                    this.type_pattern(pattern, subst.apply(parameter), site);
                }
                let mut fields = vec![None; field_types.len()];
                for (position, field) in written {
                    fields[position] = Some(this.pattern(field, field_types[position], site));
                }
                let or_wildcard =
                    |field: Option<_>| field.unwrap_or_else(|| this.out.pat(Pat::Wildcard));
                fields.into_iter().map(or_wildcard).collect()
            },
        )
    }

    /// Matches a value of type `ty` against a constructor. `fields` is given the types of the
    /// fields, and makes a pattern for each.
    pub(crate) fn match_constructor(
        &mut self,
        constructor: &DataCon,
        ty: Type,
        loc: Loc,
        fields: impl FnOnce(&mut Self, &[Type]) -> Vec<PatId>,
    ) -> PatId {
        let origin = Origin::new(loc, Cause::Match(constructor.name.text()));
        let (subst, unified) = self.match_universals(constructor, ty, origin);
        self.match_unified(constructor, subst, unified, origin, |this, _, types| {
            fields(this, types)
        })
    }

    /// Goes on from [`Self::match_universals`]. `fields` is also told what the constructor's
    /// variables stand for.
    fn match_unified(
        &mut self,
        constructor: &DataCon,
        subst: Subst,
        unified: Unified,
        origin: Origin,
        fields: impl FnOnce(&mut Self, &Subst, &[Type]) -> Vec<PatId>,
    ) -> PatId {
        if unified == Unified::Same {
            return self.match_instance(constructor, subst, origin, fields);
        }
        let result = subst.apply(constructor.result);
        let pattern = self.match_instance(constructor, subst, origin, fields);
        self.out.pat(Pat::Cast(result, pattern))
    }

    /// Matches a constructor whose universals are those in `subst`.
    pub(crate) fn match_instance(
        &mut self,
        constructor: &DataCon,
        mut subst: Subst,
        origin: Origin,
        fields: impl FnOnce(&mut Self, &Subst, &[Type]) -> Vec<PatId>,
    ) -> PatId {
        let types: Types = subst.iter().map(|(_, ty)| ty).collect();
        let mut required = Vec::new();
        for &constraint in &constructor.required {
            required.push(self.solver.want(subst.apply(constraint), origin));
        }

        let mut scope = None;
        if !constructor.is_plain() {
            scope = Some(self.enter_constructor(constructor, &mut subst, origin));
        }
        let declared = constructor.fields.iter();
        let field_types: Types = declared.map(|field| subst.apply(field.ty)).collect();
        let fields = fields(self, &subst, &field_types);
        debug_assert_eq!(fields.len(), field_types.len());
        self.out.pat(Pat::Con {
            con: constructor.name,
            types,
            matcher: constructor.is_synonym().then(|| required.into()),
            scope,
            fields,
        })
    }

    pub(crate) fn match_universals(
        &mut self,
        constructor: &DataCon,
        ty: Type,
        origin: Origin,
    ) -> (Subst, Unified) {
        // The scrutinee's type is mostly known, and its arguments are then the universals.
        if let Some(args) = self.solver.resolve(ty).args_of(constructor.parent)
            && args.len() == constructor.universals.len()
        {
            return (Subst::new(&constructor.universals, args), Unified::Same);
        }
        let mut subst = Subst::default();
        for &var in &constructor.universals {
            let kind = subst.apply(var.kind);
            subst.insert(var, self.solver.fresh_named_meta(var.name, kind));
        }
        let result = subst.apply(constructor.result);
        (subst, self.solver.unify(result, ty, origin))
    }

    /// Enters the scope of the constructor's existentials, equalities and dictionaries.
    fn enter_constructor(
        &mut self,
        constructor: &DataCon,
        subst: &mut Subst,
        origin: Origin,
    ) -> ScopeId {
        let scope = self.solver.enter_scope(origin);
        for &var in &constructor.existentials {
            let kind = subst.apply(var.kind);
            let flavour = VarFlavour::Existential;
            subst.insert(var, self.solver.bind_skolem(var.name, kind, flavour).ty());
        }
        for &(var, ty) in &constructor.equalities {
            let universal = subst.apply(var.ty());
            self.solver.assume_equal(universal, subst.apply(ty));
        }
        for &constraint in &constructor.context {
            self.solver.assume(subst.apply(constraint));
        }
        self.notice_representations(scope);
        scope
    }
}
