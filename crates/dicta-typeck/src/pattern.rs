//! Patterns. A match on an existential or GADT constructor enters a scope, which the caller leaves
//! once it has checked everything that the match guards.

use dicta_base::{Name, Namespace, known, sym, with_stack_room};
use dicta_declare::lower_pattern_signature;
use dicta_hir::{self as hir, PatKind};
use dicta_solver::{Cause, Depth, Origin};
use dicta_source::Loc;
use dicta_types::{Flags, Type};

use crate::build::Typed;
use crate::checker::Checker;
use crate::error::{TypeError, UnliftedSite, ValueSite};
use crate::typed::{ExprId, Pat, PatId, Sign, Var};
use crate::variables::Variable;

/// Where a pattern stands, which decides how it binds its variables.
pub(crate) enum PatternSite<'b> {
    /// Its variables are for the code that the match guards.
    Match,
    /// The same, but under `~`, where nothing is matched until a variable is used.
    Lazy,
    /// The left side of a pattern binding. Each variable has its type already.
    Let(&'b mut [LetVariable]),
}

/// A variable of a pattern binding.
pub(crate) struct LetVariable {
    pub(crate) source: hir::Var,
    pub(crate) ty: Type,
    /// With no signature and no use so far, it can keep the type of a polymorphic field.
    pub(crate) may_be_polymorphic: bool,
    /// Where the binding stands.
    pub(crate) depth: Depth,
    /// Its value in terms of what the pattern binds, once the pattern is checked.
    pub(crate) value: Option<ExprId>,
}

impl Checker<'_> {
    /// The whole pattern of a clause or a statement. `Strict` gives it a bang, which `~` takes off.
    pub(crate) fn binder_pattern(
        &mut self,
        id: hir::PatId,
        expected: Option<Type>,
    ) -> (PatId, Type) {
        let site = &mut PatternSite::Match;
        if !self.is_strict_by_default() {
            return self.infer_pattern(id, expected, site);
        }
        if let PatKind::Lazy(inner) = self.source.pats[id].kind {
            return self.infer_pattern(inner, expected, site);
        }
        let (pattern, ty) = self.infer_pattern(id, expected, site);
        (self.out.pat(Pat::Bang(pattern)), ty)
    }

    /// Without an expected type, the pattern's own signature supplies one.
    pub(crate) fn infer_pattern(
        &mut self,
        id: hir::PatId,
        expected: Option<Type>,
        site: &mut PatternSite<'_>,
    ) -> (PatId, Type) {
        let hir::Pat { ref kind, loc } = self.source.pats[id];
        with_stack_room(|| match *kind {
            PatKind::Bang(inner) => {
                let (inner, ty) = self.infer_pattern(inner, expected, site);
                (self.out.pat(Pat::Bang(inner)), ty)
            }
            PatKind::Lazy(inner) => {
                let depth = self.solver.depth();
                let (inner, ty) = match site {
                    PatternSite::Let(_) => self.infer_pattern(inner, expected, site),
                    _ => self.infer_pattern(inner, expected, &mut PatternSite::Lazy),
                };
                self.demand_lifted(ty, UnliftedSite::LazyMatch, loc);
                // What its constructors would teach is not known while they are unmatched.
                self.solver.leave_to(depth);
                (self.out.pat(Pat::Lazy(inner, loc)), ty)
            }
            PatKind::Typed(inner, ref signature) => {
                self.annotated_pattern(inner, signature, expected, site, loc)
            }
            _ => {
                let ty = expected.unwrap_or_else(|| self.solver.fresh_open_meta());
                (self.pattern(id, ty, site), ty)
            }
        })
    }

    pub(crate) fn pattern(
        &mut self,
        id: hir::PatId,
        ty: Type,
        site: &mut PatternSite<'_>,
    ) -> PatId {
        with_stack_room(|| self.pattern_by_form(id, ty, site))
    }

    fn pattern_by_form(&mut self, id: hir::PatId, ty: Type, site: &mut PatternSite<'_>) -> PatId {
        let hir::Pat { ref kind, loc } = self.source.pats[id];
        match *kind {
            PatKind::Bang(_) | PatKind::Lazy(_) | PatKind::Typed(..) => {
                self.infer_pattern(id, Some(ty), site).0
            }
            PatKind::Wildcard => self.out.pat(Pat::Wildcard),
            PatKind::Var(var) => self.bind_variable(var, ty, site, loc),
            PatKind::As(var, inner) => {
                let variable = self.bind_variable(var, ty, site, loc);
                let inner = self.pattern(inner, ty, site);
                self.out.pat(Pat::Both(variable, inner))
            }
            PatKind::Error(ref parts) => self.faulty_pattern(parts.iter().copied(), ty, site, loc),
            PatKind::TypeArgument(_) => {
                self.report(loc, TypeError::NoTypeParameter);
                self.type_pattern(id, Type::error(), site);
                self.out.pat(Pat::Wildcard)
            }
            PatKind::View(function, inner) => self.view_pattern(function, inner, ty, site),

            // The rest look inside the value, which takes an instance of a polymorphic one:
            //     f :: (forall a. [a]) -> Bool
            //     f [] = True
            _ if ty.is_quantified() => self.converted(
                ty,
                loc,
                |this, value| this.instantiate(value, Origin::new(loc, Cause::Pattern)),
                |this, ty| this.pattern(id, ty, site),
            ),
            PatKind::Lit(ref literal) => self.literal_pattern(literal, Sign::Plus, ty, loc),
            PatKind::Negative(ref literal) => self.literal_pattern(literal, Sign::Minus, ty, loc),
            PatKind::NPlusK(var, ref k) => {
                let variable = self.bind_variable(var, ty, site, loc);
                self.n_plus_k(variable, k, ty, loc)
            }
            PatKind::List(ref items) => self.list_pattern(items, ty, site, loc),
            PatKind::Tuple(ref fields) => {
                let name = Name::tuple(Namespace::Constructor, fields.len());
                self.positional_pattern(name, fields, ty, site, loc)
            }
            PatKind::Con(name, ref fields) => self.positional_pattern(name, fields, ty, site, loc),
            PatKind::Record(name, ref fields) => self.record_pattern(name, fields, ty, site, loc),
        }
    }

    fn bind_variable(
        &mut self,
        source: hir::Var,
        ty: Type,
        site: &mut PatternSite<'_>,
        loc: Loc,
    ) -> PatId {
        let local = self.out.new_local(self.name_of(source), ty);
        self.mention(loc, source, ty);
        if let PatternSite::Lazy = site {
            self.demand_lifted(ty, UnliftedSite::LazyPattern, loc);
        }
        let PatternSite::Let(variables) = site else {
            let variable = Variable::open(Var::Local(local), ty);
            self.variables.define(source, variable);
            return self.out.pat(Pat::Var(local));
        };
        if let Some(variable) = variables.iter_mut().find(|other| other.source == source) {
            // `Poly f = p` keeps `f` polymorphic. Inside a scope that the pattern has opened, the
            // type must go through unification instead, lest an existential escape.
            if variable.may_be_polymorphic
                && ty.has(Flags::QUANTIFIER)
                && self.solver.depth() == variable.depth
            {
                variable.ty = ty;
            }
            let value = self.out.local(local);
            let origin = Origin::new(loc, Cause::Pattern);
            variable.value = Some(self.subsume(value, variable.ty, origin));
        }
        self.out.pat(Pat::Var(local))
    }

    /// A pattern with a reported fault. Its parts still bind their variables.
    pub(crate) fn faulty_pattern(
        &mut self,
        parts: impl Iterator<Item = hir::PatId>,
        ty: Type,
        site: &mut PatternSite<'_>,
        loc: Loc,
    ) -> PatId {
        self.solver.taint();
        let origin = Origin::new(loc, Cause::Pattern);
        self.solver.unify(Type::error(), ty, origin);
        for part in parts {
            if let PatKind::TypeArgument(_) = self.source.pats[part].kind {
                self.type_pattern(part, Type::error(), site);
            } else {
                self.pattern(part, Type::error(), site);
            }
        }
        self.out.pat(Pat::Wildcard)
    }

    fn list_pattern(
        &mut self,
        items: &[hir::PatId],
        ty: Type,
        site: &mut PatternSite<'_>,
        loc: Loc,
    ) -> PatId {
        let element = self.element_of(Some(ty));
        let list = Type::list(element);
        let origin = Origin::new(loc, Cause::Pattern);
        let unified = self.solver.unify(list, ty, origin);
        let items = items.iter().map(|&item| self.pattern(item, element, site));
        let items = items.collect();
        let pattern = self.out.pat(Pat::List { element, items });
        self.out.cast_pattern_if(unified, list, pattern)
    }

    /// Matches the value of type `ty` after `convert` has been applied to it.
    fn converted(
        &mut self,
        ty: Type,
        loc: Loc,
        convert: impl FnOnce(&mut Self, Typed) -> Typed,
        check: impl FnOnce(&mut Self, Type) -> PatId,
    ) -> PatId {
        let parameter = self.out.new_local(sym!("x"), ty);
        let value = self.out.local(parameter);
        let result = convert(self, value);
        let pattern = check(self, result.ty);
        if result.expr == value.expr {
            return pattern;
        }
        let function = self.out.lambda(&[parameter], result, loc);
        self.out.pat(Pat::View {
            function,
            ty: result.ty,
            pattern,
        })
    }

    /// Matches the value of type `ty` at the type `target`, which may be less polymorphic.
    fn subsumed(
        &mut self,
        ty: Type,
        target: Type,
        origin: Origin,
        check: impl FnOnce(&mut Self, Type) -> PatId,
    ) -> PatId {
        let convert = |this: &mut Self, value| Typed {
            expr: this.subsume(value, target, origin),
            ty: target,
        };
        self.converted(ty, origin.loc, convert, check)
    }

    fn view_pattern(
        &mut self,
        function: hir::ExprId,
        inner: hir::PatId,
        ty: Type,
        site: &mut PatternSite<'_>,
    ) -> PatId {
        // `OverloadedLists` puts `toList` before each list pattern. On a list it does nothing, and
        // would only hide from the warnings which cases are covered.
        let to_list = hir::ExprKind::Var(hir::Var::Global(known().to_list));
        if self.source.exprs[function].kind == to_list
            && self.solver.resolve(ty).args_of(known().list).is_some()
        {
            return self.pattern(inner, ty, site);
        }
        let (view, origin) = self.head(function);
        let view = self.instantiate(view, origin);
        let applied = Origin::new(origin.loc, Cause::Application { taken: 0 });
        let arrow = self.split_function(view.ty, applied);
        let function = self.out.cast_if(arrow.unified, view.expr, arrow.ty()).expr;

        self.demand_fixed(arrow.result, ValueSite::Scrutinee, origin.loc);
        let origin = Origin::new(origin.loc, Cause::Pattern);
        self.subsumed(ty, arrow.argument, origin, |this, _| {
            let pattern = this.pattern(inner, arrow.result, site);
            this.out.pat(Pat::View {
                function,
                ty: arrow.result,
                pattern,
            })
        })
    }

    fn annotated_pattern(
        &mut self,
        inner: hir::PatId,
        signature: &hir::Signature,
        expected: Option<Type>,
        site: &mut PatternSite<'_>,
        loc: Loc,
    ) -> (PatId, Type) {
        if let PatternSite::Let(_) = site
            && let Some(&var) = signature
                .implicit
                .iter()
                .find(|&&var| !hir::is_named_wildcard(var, self.env.options()))
        {
            self.report(loc, TypeError::PatternBindingBindsTypeVariable(var));
        }
        let written = if signature.is_partial(self.env.options()) {
            self.partial_pattern_signature(signature)
        } else {
            lower_pattern_signature(&mut self.solver, &mut self.type_vars, signature)
        };
        self.notice_representations_in_signature(written);
        let ty = expected.unwrap_or(written);
        let origin = Origin::new(loc, Cause::Annotation);
        let pattern = self.subsumed(ty, written, origin, |this, written| {
            this.pattern(inner, written, site)
        });
        (pattern, ty)
    }
}
