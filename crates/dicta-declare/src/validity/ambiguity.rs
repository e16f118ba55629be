//! Whether a valid type is of any use: that a caller can determine its constraints, and that they
//! are worth having.

use dicta_base::known;
use dicta_instenv::{Detail, Outcome, lookup};
use dicta_solver::{Cause, Env, Origin, Solver};
use dicta_source::{Extension, Loc, Warning};
use dicta_types::{Flags, Predicate, Shape, TyVar, Type};

use crate::errors::{Error, FormError};
use crate::telescope::{Sigma, collect_determined, vars_of};

/// The ambiguity check, and the warnings about the constraints after the first `unwritten` ones.
pub(crate) fn check_usable(solver: &mut Solver<'_>, ty: Type, unwritten: usize, loc: Loc) {
    let Some(sigma) = constrained(ty) else { return };
    if !is_plainly_unambiguous(&sigma) {
        solver.check_ambiguity(ty, Origin::new(loc, Cause::Ambiguity));
    }
    let env = solver.env();
    for &constraint in &sigma.context[unwritten..] {
        let warnings = [
            simplifiable(env, constraint),
            floatable(env, constraint, &sigma.vars),
        ];
        for warning in warnings.into_iter().flatten() {
            solver.report(Error::Form(warning).describe(loc));
        }
    }
}

pub(crate) fn check_unambiguous(solver: &mut Solver<'_>, ty: Type, loc: Loc) {
    if constrained(ty).is_some_and(|sigma| !is_plainly_unambiguous(&sigma)) {
        solver.check_ambiguity(ty, Origin::new(loc, Cause::Ambiguity));
    }
}

/// The parts of a type that has a context or a family, since no other can be ambiguous.
fn constrained(ty: Type) -> Option<Sigma> {
    let mut inside = ty;
    while let Shape::Forall(_, body) = inside.shape() {
        inside = body;
    }
    let is_constrained = inside.is_quantified() || (inside != ty && inside.has(Flags::FAMILY));
    (is_constrained && !ty.has(Flags::ERROR)).then(|| Sigma::of(ty))
}

/// Whether each variable that matters occurs in the body outside every family, as in nearly all
/// signatures. The solver need not be asked then.
fn is_plainly_unambiguous(sigma: &Sigma) -> bool {
    let is_simple = |constraint: &Type| !constraint.has(Flags::QUANTIFIER | Flags::FAMILY);
    if !sigma.context.iter().all(is_simple) {
        return false;
    }
    let mut determined = Vec::new();
    collect_determined(sigma.body, &mut determined);
    let mut needed = vars_of(&sigma.context);
    if sigma.body.has(Flags::FAMILY) {
        sigma.body.collect_vars(&mut needed);
    }
    needed.retain(|var| sigma.vars.contains(var));
    needed.iter().all(|var| determined.contains(var))
}

/// A given such as `Eq [a]`, which an instance matches.
fn simplifiable(env: &dyn Env, constraint: Type) -> Option<FormError> {
    let options = env.options();
    // With `MonoLocalBinds` no local binding is generalised over what the given might have solved.
    if !options.warns(Warning::SimplifiableClassConstraints)
        || options.has(Extension::MonoLocalBinds)
    {
        return None;
    }
    let Predicate::Class(class, args) = constraint.predicate() else {
        return None;
    };
    if class.name.module() == known().builtin || constraint.has(Flags::META) {
        return None;
    }
    match lookup(env, class.name, args, options.overlap, Detail::Brief).outcome {
        Outcome::Chosen(chosen) => Some(FormError::Simplifiable(constraint, chosen.instance.name)),
        _ => None,
    }
}

/// A given that mentions none of the `quantified` variables.
fn floatable(env: &dyn Env, constraint: Type, quantified: &[TyVar]) -> Option<FormError> {
    let is_floatable = env.options().warns(Warning::FloatableConstraints)
        && constraint.head_name() != Some(known().implicit_parameter)
        && !quantified.iter().any(|&var| constraint.mentions(var));
    is_floatable.then_some(FormError::Floatable(constraint))
}
