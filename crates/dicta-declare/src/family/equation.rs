//! One equation of a type family, and the left side that it has in common with a data instance.

use dicta_hir::{EquationDecl, FamilyPattern, TypeExprKind};
use dicta_instenv::{FamilyFault, check_equation};
use dicta_solver::Env;
use dicta_source::{Extension, Loc};
use dicta_types::comparison::unnested;
use dicta_types::{Entities, Equation, Family, Flags, TyVar, Type, Types};

use super::enclosing::{Enclosing, arguments};
use crate::context::Context;
use crate::errors::{FamilyError, FormError, InstanceError, Verdict, refuse};
use crate::lower::{Lowerer, Rigidity};
use crate::scope::TypeScope;
use crate::telescope::{Numbering, vars_of};
use crate::validity::{Site, check_type, check_without_any, permissions};

/// A generalised left side, still in the variables of its solver run.
pub(super) struct LeftSide {
    /// The variables that the source names: those that it only mentions, and then its `forall`'s.
    pub(super) written: Vec<TyVar>,
    mentioned: usize,
    pub(super) ty: Type,
}

pub(super) fn bind_pattern(lowerer: &mut Lowerer, pattern: &FamilyPattern) -> Types {
    let mut bound = lowerer.bind_implicit(&pattern.implicit, Rigidity::Rigid);
    bound.extend(lowerer.bind_explicit(&pattern.binders, Rigidity::Rigid));
    bound
}

/// GHC 9.0 let a kind signature on the right bind a variable, as in `type instance F = (Nothing ::
/// Maybe k)`.
pub(super) fn warn_if_bound_on_right(cx: &mut Context, pattern: &FamilyPattern) {
    let mut unseen = pattern.implicit.clone();
    pattern
        .lhs
        .walk(&mut |part| unseen.retain(|&name| part.kind != TypeExprKind::Var(name)));
    if let Some(&var) = unseen.first() {
        cx.report(pattern.loc, FamilyError::BoundOnRight(var));
    }
}

impl LeftSide {
    /// Makes variables of the wildcards and the unknown kinds. Even a representation is not
    /// defaulted here, so `F (# a, b #)` matches every unboxed pair.
    pub(super) fn generalise(
        lowerer: &mut Lowerer,
        pattern: &FamilyPattern,
        bound: &[Type],
        lhs: Type,
    ) -> Self {
        if !lowerer.has(Extension::PolyKinds) {
            let unknowns = lowerer.solver.generalisable_metas(&[lhs]);
            let mut kinds: Types = unknowns.iter().map(|meta| meta.kind).collect();
            kinds.extend(bound.iter().map(|var| var.kind()));
            lowerer.default_unknowns(&kinds, pattern.loc);
        }
        lowerer.generalise(&[lhs]);
        Self {
            written: lowerer.zonked_vars(bound),
            mentioned: pattern.implicit.len(),
            ty: lowerer.completed(lhs),
        }
    }

    /// Checks the equation `self = rhs`, and numbers its variables.
    pub(super) fn equation(
        &self,
        env: &dyn Env,
        family: &Family,
        rhs: Type,
        enclosing: Option<Enclosing<'_>>,
    ) -> Verdict<(Equation, Numbering)> {
        let args = arguments(self.ty).ok_or(FamilyError::Oversaturated(family.con.name))?;
        if let Some(enclosing) = enclosing {
            enclosing.check_agreement(family, args)?;
        }
        let vars = vars_of(args);
        self.check_variables(&vars, rhs)?;
        let numbering = Numbering::of(&vars);
        let equation = Equation {
            vars: numbering.vars.clone(),
            args: numbering.apply_all(args),
            rhs: numbering.apply(rhs),
        };
        check_form(
            env,
            &Equation {
                rhs: unnested(equation.rhs),
                ..equation.clone()
            },
        )?;
        Ok((equation, numbering))
    }

    /// Matching has to find a type for every variable, which `F (Const Int a) = a` would not.
    fn check_variables(&self, matched: &[TyVar], rhs: Type) -> Verdict {
        let is_unmatched = |var: &&TyVar| !matched.contains(var);
        if let Some(var) = rhs.free_vars().iter().find(is_unmatched) {
            if !self.written.contains(var) {
                return refuse(FamilyError::AbsentOnLeft(var.name));
            }
            return refuse(FamilyError::UnboundOnLeft(var.name));
        }
        match self.written.iter().skip(self.mentioned).find(is_unmatched) {
            Some(var) => refuse(FamilyError::UnusedOnLeft(var.name)),
            None => Ok(()),
        }
    }
}

/// An equation whose right side alone is faulty reduces to an error, so that its uses are not
/// reported too.
pub(super) fn lower(
    cx: &mut Context,
    family: &Family,
    decl: &EquationDecl,
    scope: &mut TypeScope,
    enclosing: Option<Enclosing<'_>>,
) -> Option<Equation> {
    if let Some(equation) = lower_soundly(cx, family, decl, scope, enclosing) {
        warn_if_out_of_arity(cx, family, &equation, decl.pattern.loc);
        warn_if_bound_on_right(cx, &decl.pattern);
        // `F (S n) m = n <=? m` passed with `<=?` as the one family that it was.
        if check_form(&cx.env, &equation).is_err() {
            let extension = Extension::UndecidableInstances;
            cx.report(
                decl.pattern.loc,
                FormError::FormerComparison(equation.rhs, extension),
            );
        }
        return Some(equation);
    }
    let mut left_alone = decl.clone();
    left_alone.rhs.kind = TypeExprKind::Wildcard;
    let mut equation = cx.muted(|cx| lower_soundly(cx, family, &left_alone, scope, enclosing))?;
    equation.rhs = Type::error();
    Some(equation)
}

fn lower_soundly(
    cx: &mut Context,
    family: &Family,
    decl: &EquationDecl,
    scope: &mut TypeScope,
    enclosing: Option<Enclosing<'_>>,
) -> Option<Equation> {
    let pattern = &decl.pattern;
    let loc = pattern.loc;
    cx.accept(loc, check_arity(family, pattern))?;
    let (left, rhs) = cx.lowering(scope, |lowerer| {
        let (bound, lhs, rhs) = lowerer.nested(loc, |lowerer| {
            let bound = bind_pattern(lowerer, pattern);
            let (lhs, kind) = lowerer.infer(&pattern.lhs);
            if let Some(enclosing) = enclosing {
                enclosing.align(lowerer, family, lhs);
            }
            (bound, lhs, lowerer.check(&decl.rhs, kind))
        });
        let left = LeftSide::generalise(lowerer, pattern, &bound, lhs);
        (left, lowerer.fully_determined(rhs, loc))
    })?;
    if left.ty.has(Flags::ERROR) || rhs.has(Flags::ERROR) {
        return None;
    }
    let (equation, _) = cx.accept(loc, left.equation(&cx.env, family, rhs, enclosing))?;
    cx.accept(loc, check_type(&cx.env, equation.rhs, Site::Monotype))?;
    Some(equation)
}

pub(crate) fn check_form(env: &dyn Env, equation: &Equation) -> Verdict {
    check_without_any(&equation.args)?;
    match check_equation(equation, &permissions(env)) {
        Ok(()) => Ok(()),
        Err(FamilyFault::IllegalPattern(part)) => refuse(InstanceError::IllegalPattern(part)),
        Err(FamilyFault::Size(application, fault)) => {
            refuse(FamilyError::Endless(application, fault))
        }
    }
}

fn check_arity(family: &Family, pattern: &FamilyPattern) -> Verdict {
    let visibilities = family.con.visibilities().take(family.params.len());
    let expected = visibilities.filter(|&is_visible| is_visible).count();
    let given = pattern.arity();
    if given == expected || family.con.kind == Type::error() {
        return Ok(());
    }
    let family = family.con.name;
    refuse(FamilyError::Arity {
        family,
        given,
        expected,
    })
}

/// GHC 9.10 lets an equation choose a kind only if the family's head binds it:
///
/// ```haskell
/// type F :: forall k. Maybe k
/// type family F where F = Just Int      -- needs `type family F @k`
/// ```
fn warn_if_out_of_arity(cx: &mut Context, family: &Family, equation: &Equation, loc: Loc) {
    let Some(annotations) = cx.env.annotations(family.con.name) else {
        return;
    };
    let arity = family.params.len() - annotations.unbound_params;
    let mut taken = vars_of(&equation.args[..arity]);
    for (param, arg) in family.params.iter().zip(&equation.args).skip(arity) {
        match arg.as_var().filter(|var| !taken.contains(var)) {
            Some(var) => taken.push(var),
            None => return cx.report(loc, FamilyError::OutOfArity(family.con.name, param.name)),
        }
    }
}
