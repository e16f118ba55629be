//! Inferring the types of a group of bindings that have no signatures, or that bind patterns.
//!
//! The group is checked with each variable at one type, and then generalised as a whole.

use dicta_base::sym;
use dicta_hir as hir;
use dicta_solver::{Cause, Origin, Restriction};
use dicta_source::{Extension, Loc};
use dicta_types::Type;

use crate::binders::binders;
use crate::bindings::Signatures;
use crate::build::Typed;
use crate::checker::Checker;
use crate::error::{UnliftedSite, ValueSite};
use crate::member::Member;
use crate::partial::Partial;
use crate::typed::{Binding, Expr, ExprId, MatchSite, Var};
use crate::variables::Variable;

/// Whether a group's types will be generalised.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Plan {
    Generalise,
    /// Under `MonoLocalBinds`, `g` stays monomorphic in `f x = let g y = (x, y) in ...`.
    Monomorphic,
}

impl<'a> Checker<'a> {
    pub(crate) fn infer_group(
        &mut self,
        group: &'a hir::Group,
        signatures: &Signatures,
        checked: &mut Vec<Binding>,
    ) {
        let mut bound = Vec::with_capacity(group.bindings.len());
        for binding in &group.bindings {
            bound.push(binders(self.source, binding));
        }
        let plan = self.plan(group, &bound);
        if plan == Plan::Generalise {
            let (name, loc) = match bound.iter().flatten().next() {
                Some(&(first, loc)) => (self.name_of(first), loc),
                None => (sym!("_"), Loc::default()),
            };
            let origin = Origin::new(loc, Cause::Inferred(name));
            self.solver.enter_scope(origin);
        }

        let mut members: Vec<Vec<Member>> = Vec::with_capacity(bound.len());
        for variables in bound {
            let member = |(source, loc)| self.member(source, signatures, plan, loc);
            members.push(variables.into_iter().map(member).collect());
        }
        for (binding, members) in group.bindings.iter().zip(&mut members) {
            match *binding {
                hir::Binding::Function(source, ref function) => {
                    self.infer_member(&mut members[0], source, function, group);
                }
                hir::Binding::Pattern {
                    pattern,
                    ref rhs,
                    loc,
                } => self.infer_pattern_binding(pattern, rhs, loc, group, members),
            }
        }

        let members: Vec<Member> = members.into_iter().flatten().collect();
        let quantifiers = match plan {
            Plan::Generalise => Some(self.generalise(self.restriction(group, &members), &members)),
            Plan::Monomorphic => None,
        };
        for mut member in members {
            self.demand_fixed(member.ty, ValueSite::Variable, member.loc);
            // With a context it is a function, whatever its result: `HasCallStack => Int#`.
            let is_overloaded = quantifiers.as_ref().is_some_and(|all| all.has_context());
            member.strict |= !is_overloaded && self.is_unlifted(member.ty);
            if member.source.is_some() && !is_overloaded {
                if group.recursive {
                    self.demand_lifted(member.ty, UnliftedSite::Recursive, member.loc);
                }
                if quantifiers.as_ref().is_some_and(|all| !all.is_empty()) {
                    self.demand_lifted(member.ty, UnliftedSite::Polymorphic, member.loc);
                }
            }
            self.conclude(member, quantifiers.as_ref(), checked);
        }
    }

    fn plan(&self, group: &hir::Group, bound: &[Vec<(hir::Var, Loc)>]) -> Plan {
        let is_partial = |&(var, _): &(_, _)| self.written_partial(var).is_some();
        let mut captures = group.captures.iter();
        if !group.captures_type && captures.all(|&var| self.variables.is_closed(var))
            || bound.iter().flatten().any(is_partial)
        {
            Plan::Generalise
        } else {
            Plan::Monomorphic
        }
    }

    fn written_partial(&self, var: hir::Var) -> Option<&'a hir::Signature> {
        let mut signatures = self.source.partial_signatures.iter();
        Some(&signatures.find(|&&(other, _)| other == var)?.1)
    }

    /// The monomorphism restriction applies if some binding has no parameters, and no context in a
    /// partial signature.
    fn restriction(&self, group: &hir::Group, members: &[Member]) -> Restriction {
        let is_overloaded =
            |member: &Member| member.partial.as_ref().is_some_and(|it| it.is_overloaded());
        let is_restricted = |binding: &hir::Binding| match binding {
            hir::Binding::Function(var, function) => {
                function.clauses[0].patterns.is_empty()
                    && !members
                        .iter()
                        .any(|it| it.source == Some(*var) && is_overloaded(it))
            }
            hir::Binding::Pattern { .. } => true,
        };
        if self.has(Extension::MonomorphismRestriction) && group.bindings.iter().any(is_restricted)
        {
            return Restriction::Restricted;
        }
        Restriction::Unrestricted
    }

    /// `inner :: signature`, where that is partial, is `let x :: signature; x = inner in x`.
    pub(crate) fn partially_annotated(
        &mut self,
        inner: hir::ExprId,
        signature: &hir::Signature,
    ) -> Typed {
        let loc = signature.ty.loc;
        self.solver.enter_scope(Origin::new(loc, Cause::Annotation));
        let partial = self.partial_signature(signature);
        let value = self.under_partial(&partial, |this, ty| this.check_rho(inner, ty));
        let restriction = if partial.is_overloaded() {
            Restriction::Unrestricted
        } else {
            Restriction::Restricted
        };
        let local = self.out.new_local(sym!("x"), partial.body);
        let mut member = Member::hidden(Var::Local(local), partial.body, value, loc);
        member.partial = Some(Box::new(partial));
        let quantifiers = self.generalise(restriction, std::slice::from_ref(&member));
        let mut bindings = Vec::new();
        self.conclude(member, Some(&quantifiers), &mut bindings);
        let body = self.out.local(local);
        self.out.typed(Expr::Let(bindings, body.expr), body.ty)
    }

    /// Runs `check` on the body of a partial signature, with its variables in scope.
    fn under_partial(
        &mut self,
        partial: &Partial,
        check: impl FnOnce(&mut Self, Type) -> ExprId,
    ) -> ExprId {
        let mark = self.mark();
        for &(name, ty) in partial.vars.iter().chain(&partial.wildcards) {
            self.type_vars.push(name, ty);
        }
        let origin = Origin::new(partial.loc, Cause::Annotation);
        let value = self.under_quantifiers(partial.body, origin, check);
        self.release(mark);
        value
    }

    fn member(
        &mut self,
        source: hir::Var,
        signatures: &Signatures,
        plan: Plan,
        loc: Loc,
    ) -> Member {
        let signature = signatures.get(&source).copied();
        let partial = self
            .written_partial(source)
            .map(|written| Box::new(self.partial_signature(written)));
        // A polymorphic signature is met by generalising, or else by the pattern as it stands:
        //     f :: a -> a
        //     Poly f = p
        let ty = match signature {
            Some(signed) if plan == Plan::Monomorphic || !signed.ty.is_quantified() => signed.ty,
            _ => match &partial {
                Some(partial) => partial.body,
                None => self.solver.fresh_open_meta(),
            },
        };
        let var = match (signature, source) {
            (Some(signed), _) => signed.var,
            (None, hir::Var::Global(name)) => Var::Global(name),
            (None, hir::Var::Local(_)) => Var::Local(self.out.new_local(self.name_of(source), ty)),
        };
        if signature.is_none() {
            self.variables.define(source, Variable::open(var, ty));
            self.variables.track_uses(var);
        }
        Member {
            source: Some(source),
            signature,
            partial,
            var,
            ty,
            value: None,
            strict: false,
            loc,
        }
    }

    fn infer_member(
        &mut self,
        member: &mut Member,
        source: hir::Var,
        function: &'a hir::Function,
        group: &hir::Group,
    ) {
        member.strict = self.is_strict_variable(function);
        if let Some(partial) = &member.partial {
            let name = self.name_of(source);
            let check = |this: &mut Self, ty| this.check_function(name, function, ty);
            member.value = Some(self.under_partial(partial, check));
            return;
        }
        // A binding that does not use itself may come out with a higher-rank type: `go = runST`.
        let is_recursive = group.recursive || group.bindings.len() > 1;
        let expected = is_recursive.then_some(member.ty);
        let site = MatchSite::Function(self.name_of(source));
        let value = self.function(site, &function.clauses, expected, function.loc);
        member.value = Some(value.expr);
        member.ty = value.ty;
    }
}
