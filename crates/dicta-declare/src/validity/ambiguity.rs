//! Whether a valid type is of any use: that a caller can determine its constraints, and that they are worth having.

use dicta_base::known;
use dicta_instenv::{Detail, Outcome, lookup};
use dicta_solver::{Cause, Origin, Solver};
use dicta_source::{Diagnostic, Extension, Loc, Warning};
use dicta_types::{Flags, Predicate, TyVar, Type, Types};

use super::FIRST_PLACEHOLDER;
use crate::telescope::{collect_determined, open_declared, vars_of};
use crate::wording::show;

/// A type split into all its leading variables, all its leading constraints, and the rest.
pub(crate) struct Sigma {
    pub(crate) vars: Vec<TyVar>,
    pub(crate) context: Types,
    pub(crate) body: Type,
}

impl Sigma {
    pub(crate) fn of(ty: Type) -> Self {
        Self::numbered_from(ty, FIRST_PLACEHOLDER)
    }

    pub(super) fn numbered_from(ty: Type, first: usize) -> Self {
        let mut sigma = Sigma {
            vars: Vec::new(),
            context: Types::new(),
            body: ty,
        };
        while sigma.body.is_quantified() {
            let (vars, rest) = open_declared(sigma.body, first + sigma.vars.len());
            let (context, body) = rest.split_context();
            sigma.vars.extend(vars);
            sigma.context.extend(context);
            sigma.body = body;
        }
        sigma
    }

    /// Whether each variable that matters occurs in the body outside every family, as in nearly all signatures.
    fn is_plainly_unambiguous(&self) -> bool {
        let mut determined = Vec::new();
        collect_determined(self.body, &mut determined);
        let mut needed = vars_of(&self.context);
        if self.body.has(Flags::FAMILY) {
            self.body.collect_vars(&mut needed);
        }
        let is_simple = |constraint: &Type| !constraint.has(Flags::QUANTIFIER | Flags::FAMILY);
        self.context.iter().all(is_simple)
            && needed
                .iter()
                .all(|var| determined.contains(var) || !self.vars.contains(var))
    }
}

/// The ambiguity check, and the warnings about the constraints after the first `unwritten` ones.
pub(crate) fn check_usable(solver: &mut Solver<'_>, ty: Type, unwritten: usize, loc: Loc) {
    let Some(sigma) = constrained(ty) else { return };
    if !sigma.is_plainly_unambiguous() {
        solver.check_ambiguity(ty, Origin::new(loc, Cause::Ambiguity));
    }
    let options = solver.env().options();
    for &constraint in &sigma.context[unwritten..] {
        // With `MonoLocalBinds` no local binding is generalised over what such a given might have solved.
        if options.warns(Warning::SimplifiableClassConstraints)
            && !options.has(Extension::MonoLocalBinds)
        {
            warn_if_simplifiable(solver, constraint, loc);
        }
        if options.warns(Warning::FloatableConstraints) {
            warn_if_floatable(solver, constraint, &sigma.vars, loc);
        }
    }
}

pub(crate) fn check_unambiguous(solver: &mut Solver<'_>, ty: Type, loc: Loc) {
    if constrained(ty).is_some_and(|sigma| !sigma.is_plainly_unambiguous()) {
        solver.check_ambiguity(ty, Origin::new(loc, Cause::Ambiguity));
    }
}

/// The parts of a type that has a context or a family, since no other can be ambiguous.
fn constrained(ty: Type) -> Option<Sigma> {
    let mut inside = ty;
    while let dicta_types::Shape::Forall(_, body) = inside.shape() {
        inside = body;
    }
    let is_constrained = inside.is_quantified() || (inside != ty && inside.has(Flags::FAMILY));
    (is_constrained && !ty.has(Flags::ERROR)).then(|| Sigma::of(ty))
}

fn warn_if_simplifiable(solver: &mut Solver<'_>, constraint: Type, loc: Loc) {
    let Predicate::Class(class, args) = constraint.predicate() else {
        return;
    };
    let env = solver.env();
    if class.name.module() == known().builtin || constraint.has(Flags::META) {
        return;
    }
    if let Outcome::Chosen(chosen) =
        lookup(env, class.name, args, env.options().overlap, Detail::Brief).outcome
    {
        let message = format!(
            "an instance already covers the constraint `{}`",
            show(constraint)
        );
        let warning = Diagnostic::warning(Warning::SimplifiableClassConstraints, loc, message)
            .with_related(chosen.instance.name, "this instance matches it")
            .with_note("inference for local bindings cannot tell which of the two to use")
            .with_hint("write the context of that instance in its place");
        solver.report(warning);
    }
}

fn warn_if_floatable(solver: &mut Solver<'_>, constraint: Type, quantified: &[TyVar], loc: Loc) {
    let mentioned = constraint.free_vars();
    if constraint.head_name() != Some(known().has_call_stack)
        && !mentioned.iter().any(|var| quantified.contains(var))
    {
        let message = format!(
            "the constraint `{}` mentions no variable that this type quantifies",
            show(constraint)
        );
        let warning = Diagnostic::warning(Warning::FloatableConstraints, loc, message);
        solver.report(
            warning.with_hint("move it out to where its variables are bound, or remove it"),
        );
    }
}
