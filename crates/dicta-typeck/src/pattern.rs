//! Patterns. A match on an existential or GADT constructor enters a scope, which the caller leaves once it has
//! checked everything that the match guards.

use dicta_base::{Name, Namespace, sym};
use dicta_declare::lower_pattern_signature;
use dicta_hir::{self as hir, PatKind};
use dicta_solver::{Cause, Depth, Origin, ScopeId, Unified};
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{DataCon, Flags, Predicate, Subst, Type, Types, VarFlavour};

use crate::checker::{Checker, Typed, Variable};
use crate::codes;
use crate::literal::Sign;
use crate::typed::{ExprId, Pat, PatId, Var};

/// How a pattern binds its variables.
pub(crate) enum Binding<'b> {
    /// For the code that the match guards.
    Match,
    /// The same, but under `~`, where nothing is matched until a variable is used.
    Lazy,
    /// As the left side of a pattern binding. Each variable has its type already.
    Let(&'b mut [Selected]),
}

/// A variable of a pattern binding.
pub(crate) struct Selected {
    pub(crate) source: hir::Var,
    pub(crate) ty: Type,
    /// Whether it has no signature and no use so far, and so can keep the type of a polymorphic field.
    pub(crate) may_be_polymorphic: bool,
    /// Where the binding stands. A type from a scope that the pattern opens has to be unified, lest it escape.
    pub(crate) depth: Depth,
    /// Its value in terms of what the pattern binds, once the pattern is checked.
    pub(crate) value: Option<ExprId>,
}

/// The sub-pattern for each field of a constructor that has one, in the order written.
type Fields = Vec<(usize, hir::PatId)>;

impl Checker<'_> {
    /// Without an expected type, the pattern's own signature supplies one.
    pub(crate) fn infer_pattern(
        &mut self,
        id: hir::PatId,
        expected: Option<Type>,
        binding: &mut Binding<'_>,
    ) -> (PatId, Type) {
        let hir::Pat { ref kind, loc } = self.source.pats[id];
        match *kind {
            PatKind::Bang(inner) => {
                let (inner, ty) = self.infer_pattern(inner, expected, binding);
                (self.alloc_pat(Pat::Bang(inner)), ty)
            }
            PatKind::Lazy(inner) => {
                let depth = self.solver.depth();
                let (inner, ty) = match binding {
                    Binding::Let(_) => self.infer_pattern(inner, expected, binding),
                    _ => self.infer_pattern(inner, expected, &mut Binding::Lazy),
                };
                // What the constructors in it would teach is not known while they are still unmatched.
                self.solver.leave_to(depth);
                (self.alloc_pat(Pat::Lazy(inner, loc)), ty)
            }
            PatKind::Typed(inner, ref signature) => {
                self.annotated_pattern(inner, signature, expected, binding, loc)
            }
            _ => {
                let ty = expected.unwrap_or_else(|| self.fresh_type());
                (self.pattern(id, ty, binding), ty)
            }
        }
    }

    pub(crate) fn pattern(&mut self, id: hir::PatId, ty: Type, binding: &mut Binding<'_>) -> PatId {
        let hir::Pat { ref kind, loc } = self.source.pats[id];
        let origin = Origin::new(loc, Cause::Pattern);
        match *kind {
            PatKind::Bang(_) | PatKind::Lazy(_) | PatKind::Typed(..) => {
                self.infer_pattern(id, Some(ty), binding).0
            }
            PatKind::Wildcard => self.alloc_pat(Pat::Wildcard),
            PatKind::Var(var) => self.bind_variable(var, ty, binding, loc),
            PatKind::As(var, inner) => {
                let both = Pat::Both(
                    self.bind_variable(var, ty, binding, loc),
                    self.pattern(inner, ty, binding),
                );
                self.alloc_pat(both)
            }
            PatKind::Error(ref inner) => {
                self.faulty_pattern(inner.iter().copied(), ty, binding, loc)
            }
            PatKind::View(function, inner) => self.view_pattern(function, inner, ty, binding),
            // The rest look inside the value, which takes an instance of it if it is polymorphic.
            _ if ty.is_quantified() => self.converted(
                ty,
                loc,
                |this, value| this.instantiate(value, origin),
                |this, ty| this.pattern(id, ty, binding),
            ),
            PatKind::Lit(ref literal) => self.literal_pattern(literal, Sign::Plus, ty, loc),
            PatKind::Negative(ref literal) => self.literal_pattern(literal, Sign::Minus, ty, loc),
            PatKind::NPlusK(var, ref k) => {
                let variable = self.bind_variable(var, ty, binding, loc);
                self.n_plus_k(variable, k, ty, loc)
            }
            PatKind::List(ref items) => {
                let element = self.element_of(Some(ty));
                let unified = self.solver.unify(Type::list(element), ty, origin);
                let items = items
                    .iter()
                    .map(|&item| self.pattern(item, element, binding))
                    .collect();
                let pattern = self.alloc_pat(Pat::List { element, items });
                self.cast_pattern_if(unified, Type::list(element), pattern)
            }
            PatKind::Tuple(ref fields) => self.positional_pattern(
                Name::tuple(Namespace::Constructor, fields.len()),
                fields,
                ty,
                binding,
                loc,
            ),
            PatKind::Con(name, ref fields) => {
                self.positional_pattern(name, fields, ty, binding, loc)
            }
            PatKind::Record(name, ref fields) => {
                self.record_pattern(name, fields, ty, binding, loc)
            }
        }
    }

    fn bind_variable(
        &mut self,
        source: hir::Var,
        ty: Type,
        binding: &mut Binding<'_>,
        loc: Loc,
    ) -> PatId {
        let local = self.new_local(self.name_of(source), ty);
        self.mention(loc, source, ty);
        match binding {
            Binding::Match | Binding::Lazy => self.define(
                source,
                Variable {
                    var: Var::Local(local),
                    ty,
                    is_closed: false,
                },
            ),
            Binding::Let(variables) => {
                if let Some(selected) = variables
                    .iter_mut()
                    .find(|selected| selected.source == source)
                {
                    if selected.may_be_polymorphic
                        && ty.has(Flags::QUANTIFIER)
                        && self.solver.depth() == selected.depth
                    {
                        selected.ty = ty;
                    }
                    let value = (self.local(local), ty);
                    selected.value =
                        Some(self.subsume(value, selected.ty, Origin::new(loc, Cause::Pattern)));
                }
            }
        }
        self.alloc_pat(Pat::Var(local))
    }

    fn faulty_pattern(
        &mut self,
        inner: impl Iterator<Item = hir::PatId>,
        ty: Type,
        binding: &mut Binding<'_>,
        loc: Loc,
    ) -> PatId {
        self.solver.taint();
        self.solver
            .unify(Type::error(), ty, Origin::new(loc, Cause::Pattern));
        inner.for_each(|pattern| _ = self.pattern(pattern, Type::error(), binding));
        self.alloc_pat(Pat::Wildcard)
    }

    pub(crate) fn cast_pattern_if(&mut self, unified: Unified, ty: Type, pattern: PatId) -> PatId {
        match unified {
            Unified::Same => pattern,
            Unified::Deferred => self.alloc_pat(Pat::Cast(ty, pattern)),
        }
    }

    /// Matches the value of type `ty` after `convert` has been applied to it.
    fn converted(
        &mut self,
        ty: Type,
        loc: Loc,
        convert: impl FnOnce(&mut Self, Typed) -> Typed,
        check: impl FnOnce(&mut Self, Type) -> PatId,
    ) -> PatId {
        let parameter = self.new_local(sym!("x"), ty);
        let value = self.local(parameter);
        let (result, ty) = convert(self, (value, ty));
        let pattern = check(self, ty);
        if result == value {
            return pattern;
        }
        let function = self.lambda(&[parameter], result, ty, loc);
        self.alloc_pat(Pat::View {
            function,
            ty,
            pattern,
        })
    }

    fn view_pattern(
        &mut self,
        function: hir::ExprId,
        inner: hir::PatId,
        ty: Type,
        binding: &mut Binding<'_>,
    ) -> PatId {
        let ((view, view_type), origin) = self.head(function);
        let (view, view_type) = self.instantiate((view, view_type), origin);
        let (argument, result, unified) = self.split_function(
            view_type,
            Origin::new(origin.loc, Cause::Application { taken: 0 }),
        );
        let function = self.cast_if(unified, view, Type::fun(argument, result));
        let convert = |this: &mut Self, value| {
            (
                this.subsume(value, argument, Origin::new(origin.loc, Cause::Pattern)),
                argument,
            )
        };
        self.converted(ty, origin.loc, convert, |this, _| {
            let pattern = this.pattern(inner, result, binding);
            this.alloc_pat(Pat::View {
                function,
                ty: result,
                pattern,
            })
        })
    }

    fn annotated_pattern(
        &mut self,
        inner: hir::PatId,
        signature: &hir::Signature,
        expected: Option<Type>,
        binding: &mut Binding<'_>,
        loc: Loc,
    ) -> (PatId, Type) {
        if let (Binding::Let(_), Some(var)) = (&binding, signature.implicit.first()) {
            let message =
                format!("a pattern binding cannot bring the type variable `{var}` into scope");
            self.solver.report(Diagnostic::error(
                codes::PATTERN_BINDS_TYPE_VARIABLE,
                loc,
                message,
            ));
        }
        let written = lower_pattern_signature(&mut self.solver, &mut self.type_vars, signature);
        let ty = expected.unwrap_or(written);
        let convert = |this: &mut Self, value| {
            (
                this.subsume(value, written, Origin::new(loc, Cause::Annotation)),
                written,
            )
        };
        (
            self.converted(ty, loc, convert, |this, written| {
                this.pattern(inner, written, binding)
            }),
            ty,
        )
    }

    fn positional_pattern(
        &mut self,
        name: Name,
        fields: &[hir::PatId],
        ty: Type,
        binding: &mut Binding<'_>,
        loc: Loc,
    ) -> PatId {
        let constructor = self.env.constructor(name).filter(|constructor| {
            let (has, given) = (constructor.fields.len(), fields.len());
            if has != given {
                let plural = if has == 1 { "" } else { "s" };
                let message = format!(
                    "the constructor `{name}` has {has} field{plural}, but this pattern has {given}"
                );
                self.solver
                    .report(Diagnostic::error(codes::CONSTRUCTOR_ARITY, loc, message));
            }
            has == given
        });
        match constructor {
            Some(constructor) => self.constructor_pattern(
                &constructor,
                fields.iter().copied().enumerate().collect(),
                ty,
                binding,
                loc,
            ),
            None => self.faulty_pattern(fields.iter().copied(), ty, binding, loc),
        }
    }

    fn record_pattern(
        &mut self,
        name: Name,
        fields: &[hir::FieldBinding<hir::PatId>],
        ty: Type,
        binding: &mut Binding<'_>,
        loc: Loc,
    ) -> PatId {
        let placed = self
            .env
            .constructor(name)
            .and_then(|constructor| Some((self.place_fields(&constructor, fields)?, constructor)));
        match placed {
            Some((fields, constructor)) => {
                self.constructor_pattern(&constructor, fields, ty, binding, loc)
            }
            None => self.faulty_pattern(fields.iter().map(|field| field.value), ty, binding, loc),
        }
    }

    fn constructor_pattern(
        &mut self,
        constructor: &DataCon,
        written: Fields,
        ty: Type,
        binding: &mut Binding<'_>,
        loc: Loc,
    ) -> PatId {
        self.mention(loc, hir::Var::Global(constructor.name), constructor.ty);
        if !constructor.is_plain() {
            self.check_may_refine(constructor, binding, loc);
        }
        self.match_constructor(constructor, ty, loc, |this, field_types| {
            let mut fields = vec![None; field_types.len()];
            for (position, field) in written {
                fields[position] = Some(this.pattern(field, field_types[position], binding));
            }
            fields
                .into_iter()
                .map(|field| field.unwrap_or_else(|| this.alloc_pat(Pat::Wildcard)))
                .collect()
        })
    }

    /// Matches a value of type `ty` against a constructor, whose field types `fields` turns into patterns.
    pub(crate) fn match_constructor(
        &mut self,
        constructor: &DataCon,
        ty: Type,
        loc: Loc,
        fields: impl FnOnce(&mut Self, &[Type]) -> Vec<PatId>,
    ) -> PatId {
        let origin = Origin::new(loc, Cause::Match(constructor.name.text()));
        let (mut subst, unified) = self.match_universals(constructor, ty, origin);
        let types: Types = subst.iter().map(|(_, ty)| ty).collect();
        constructor
            .required
            .iter()
            .for_each(|&constraint| _ = self.solver.want(subst.apply(constraint), origin));
        let scope = (!constructor.is_plain())
            .then(|| self.enter_constructor(constructor, &mut subst, origin));
        let field_types: Types = constructor
            .fields
            .iter()
            .map(|field| subst.apply(field.ty))
            .collect();
        let pattern = Pat::Con {
            con: constructor.name,
            types,
            scope,
            fields: fields(self, &field_types),
        };
        let pattern = self.alloc_pat(pattern);
        if unified == Unified::Same {
            pattern
        } else {
            self.alloc_pat(Pat::Cast(subst.apply(constructor.result), pattern))
        }
    }

    fn match_universals(
        &mut self,
        constructor: &DataCon,
        ty: Type,
        origin: Origin,
    ) -> (Subst, Unified) {
        if let Some(args) = self.solver.resolve(ty).args_of(constructor.parent)
            && args.len() == constructor.universals.len()
        {
            return (Subst::new(&constructor.universals, args), Unified::Same);
        }
        let mut subst = Subst::default();
        for &var in &constructor.universals {
            subst.insert(
                var,
                self.solver
                    .fresh_named_meta(var.name, subst.apply(var.kind)),
            );
        }
        let unified = self
            .solver
            .unify(subst.apply(constructor.result), ty, origin);
        (subst, unified)
    }

    fn enter_constructor(
        &mut self,
        constructor: &DataCon,
        subst: &mut Subst,
        origin: Origin,
    ) -> ScopeId {
        let scope = self.solver.enter_scope(origin);
        for &var in &constructor.existentials {
            subst.insert(
                var,
                self.solver
                    .bind_skolem(var.name, subst.apply(var.kind), VarFlavour::Existential)
                    .ty(),
            );
        }
        for &(var, ty) in &constructor.equalities {
            self.solver
                .assume_equal(subst.apply(var.ty()), subst.apply(ty));
        }
        constructor
            .context
            .iter()
            .for_each(|&constraint| _ = self.solver.assume(subst.apply(constraint)));
        scope
    }

    fn check_may_refine(&mut self, constructor: &DataCon, binding: &Binding<'_>, loc: Loc) {
        let name = constructor.name;
        let has_equality = !constructor.equalities.is_empty()
            || constructor
                .context
                .iter()
                .any(|constraint| matches!(constraint.predicate(), Predicate::Equality(..)));
        if has_equality
            && !(self.has(Extension::GADTs) || self.has(Extension::TypeFamilies) || self.is_derived)
        {
            let message = format!("a match on `{name}` refines types, which is not enabled here");
            self.solver.report(
                Diagnostic::error(codes::GADT_MATCH, loc, message).needing(Extension::GADTs),
            );
        }
        if let Binding::Lazy = binding
            && !constructor.existentials.is_empty()
        {
            let error = Diagnostic::error(
                codes::LAZY_EXISTENTIAL,
                loc,
                format!("`{name}` cannot be matched lazily"),
            )
            .with_label("the types that it hides are known only once it is matched")
            .with_hint("remove the `~`, or use `case`");
            self.solver.report(error);
        }
    }
}
