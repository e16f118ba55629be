//! Inferring the types of a group of bindings that have no signatures, or that bind patterns.
//!
//! The group is checked with each variable at one type, and then generalised as a whole.

use dicta_base::sym;
use dicta_hir as hir;
use dicta_solver::{Cause, Origin};
use dicta_source::Loc;

use crate::binders::binders;
use crate::bindings::Signatures;
use crate::checker::Checker;
use crate::member::Member;
use crate::typed::{Binding, MatchSite, Var};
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
        let plan = self.plan(group);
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
                } => self.infer_pattern_binding(pattern, rhs, loc, members),
            }
        }

        let members: Vec<Member> = members.into_iter().flatten().collect();
        let quantifiers = match plan {
            Plan::Generalise => Some(self.generalise(group, &members)),
            Plan::Monomorphic => None,
        };
        for member in members {
            self.conclude(member, quantifiers.as_ref(), checked);
        }
    }

    fn plan(&self, group: &hir::Group) -> Plan {
        let mut captures = group.captures.iter();
        if captures.all(|&var| self.variables.is_closed(var)) {
            Plan::Generalise
        } else {
            Plan::Monomorphic
        }
    }

    fn member(
        &mut self,
        source: hir::Var,
        signatures: &Signatures,
        plan: Plan,
        loc: Loc,
    ) -> Member {
        let signature = signatures.get(&source).copied();
        // A polymorphic signature is met by generalising, or else by the pattern as it stands:
        //     f :: a -> a
        //     Poly f = p
        let ty = match signature {
            Some(signed) if plan == Plan::Monomorphic || !signed.ty.is_quantified() => signed.ty,
            _ => self.fresh_type(),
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
        // A binding that does not use itself may come out with a higher-rank type: `go = runST`.
        let is_recursive = group.recursive || group.bindings.len() > 1;
        let expected = is_recursive.then_some(member.ty);
        let site = MatchSite::Function(self.name_of(source));
        let value = self.function(site, &function.clauses, expected, function.loc);
        member.value = Some(value.expr);
        member.ty = value.ty;
        member.strict = self.is_strict_variable(function);
    }
}
