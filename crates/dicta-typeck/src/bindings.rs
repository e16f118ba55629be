//! `let`, `where` and top-level binding groups. A function with a signature is checked against it,
//! and the rest are inferred.

use dicta_base::{Map, Symbol, with_stack_room};
use dicta_declare::lower_signature;
use dicta_hir as hir;
use dicta_solver::{Cause, Origin};
use dicta_source::Loc;
use dicta_types::Type;

use crate::checker::Checker;
use crate::error::ValueSite;
use crate::representation::CheckedGroup;
use crate::typed::{Binding, ExprId, MatchSite, Var};
use crate::variables::Variable;

/// A variable's signature.
#[derive(Clone, Copy)]
pub(crate) struct Signed {
    pub(crate) var: Var,
    pub(crate) ty: Type,
    /// A top-level signature lies outside the unit, and has no place in it.
    pub(crate) loc: Option<Loc>,
}

pub(crate) type Signatures = Map<hir::Var, Signed>;

impl<'a> Checker<'a> {
    pub(crate) fn local_bindings(&mut self, bindings: &'a hir::Bindings) -> Vec<Binding> {
        if !bindings.implicit.is_empty() {
            return self.bind_implicit_parameters(&bindings.implicit);
        }
        let mut signatures = Signatures::default();
        for &(local, ref signature) in &bindings.signatures {
            let ty = lower_signature(&mut self.solver, &mut self.type_vars, signature);
            let ty = self.solver.zonk(ty);
            self.notice_representations_in_signature(ty);
            let source = hir::Var::Local(local);
            let var = Var::Local(self.out.new_local(self.name_of(source), ty));
            self.variables
                .define(source, Variable::generalised(var, ty));
            let loc = Some(signature.ty.loc);
            signatures.insert(source, Signed { var, ty, loc });
        }
        let mut checked = Vec::new();
        let mut groups = Vec::new();
        for group in &bindings.groups {
            let first_expr = self.out.exprs.len();
            let first_binding = checked.len();
            with_stack_room(|| self.group(group, &signatures, &mut checked));
            if self.may_be_unlifted {
                let signed = match &group.bindings[..] {
                    [hir::Binding::Function(var, function)] if signatures.contains_key(var) => {
                        Some(function.loc)
                    }
                    _ => None,
                };
                // What follows the value of a polymorphic variable only forces it.
                let end = match checked.get(first_binding).filter(|_| signed.is_some()) {
                    Some(binding) => u32::from(binding.value.into_raw()) as usize + 1,
                    None => self.out.exprs.len(),
                };
                groups.push(CheckedGroup {
                    exprs: first_expr..end,
                    bindings: first_binding..checked.len(),
                    signed,
                });
            }
        }
        self.check_signed_recursion(&groups, &checked);
        self.check_specialisations(&bindings.specialisations);
        checked
    }

    /// Each is `f :: t`, whose own context is not for anything here to supply.
    pub(crate) fn check_specialisations(&mut self, annotated: &[hir::ExprId]) {
        for &expr in annotated {
            self.head(expr);
        }
    }

    pub(crate) fn group(
        &mut self,
        group: &'a hir::Group,
        signatures: &Signatures,
        checked: &mut Vec<Binding>,
    ) {
        if let [hir::Binding::Function(source, function)] = &group.bindings[..]
            && let Some(&Signed { var, ty, loc }) = signatures.get(source)
        {
            let name = self.name_of(*source);
            self.mention(function.name_loc, *source, ty);
            self.notice_representations_in_signature(ty);
            let origin = Origin::new(loc.unwrap_or(function.name_loc), Cause::Signature(name));
            let value = self.under_signature(ty, origin, |this, ty| {
                this.check_function(name, function, ty)
            });
            checked.push(Binding::lazy(var, ty, value));
            self.demand_fixed(ty, ValueSite::Variable, function.name_loc);
            if self.is_strict_variable(function) || self.is_unlifted(ty) {
                self.force_last(checked);
            }
        } else if let [
            hir::Binding::Pattern {
                pattern,
                ref rhs,
                loc,
            },
        ] = group.bindings[..]
            && let hir::PatKind::Bang(inner) = self.source.pats[pattern].kind
            && let hir::PatKind::Var(source) = self.source.pats[inner].kind
            && let Some(signed) = signatures.get(&source).filter(|it| it.ty.is_quantified())
        {
            // `!x = e` is no pattern binding to GHC, so even `MonoLocalBinds` leaves it its
            // `forall`.
            self.mention(self.source.pats[inner].loc, source, signed.ty);
            let origin = Origin::new(
                signed.loc.unwrap_or(loc),
                Cause::Signature(self.name_of(source)),
            );
            let value =
                self.under_signature(signed.ty, origin, |this, ty| this.right_side(rhs, ty, loc));
            checked.push(Binding::lazy(signed.var, signed.ty, value));
            self.force_last(checked);
        } else {
            self.infer_group(group, signatures, checked);
        }
    }

    /// Whether `Strict` makes this binding strict. Nothing forces one at the top level.
    pub(crate) fn is_strict_variable(&self, function: &hir::Function) -> bool {
        self.is_strict_by_default() && function.clauses[0].patterns.is_empty()
    }

    pub(crate) fn check_function(
        &mut self,
        name: Symbol,
        function: &'a hir::Function,
        ty: Type,
    ) -> ExprId {
        let site = MatchSite::Function(name);
        let value = self.function(site, &function.clauses, Some(ty), function.loc);
        value.expr
    }
}
