//! Inferring the contexts of deriving clauses.
//!
//! Every context starts empty. An instance's requirements are simplified, and what is left becomes
//! its context; then the instances whose simplification used it are done again. Rule C2 admits only
//! finitely many constraints, and contexts only grow, so this ends.

mod guesses;
mod requirements;

use std::collections::VecDeque;
use std::sync::Arc;

use dicta_instenv::{Rule, is_derivable_constraint};
use dicta_solver::{Cause, Env, Origin, Solution, Solver};
use dicta_source::Diagnostic;
use dicta_types::{Flags, Subst, TyVar, Type, VarFlavour};

use crate::errors;
use crate::plan::Plan;
use crate::strategy::Mechanism;
use guesses::Guesses;

/// Fills in each context that is not written. `env` must see the heads of all the plans.
pub fn infer_contexts(env: &dyn Env, plans: &mut [Plan]) -> Vec<Diagnostic> {
    let mut plans: Vec<&mut Plan> = plans.iter_mut().filter(|it| it.infers_context()).collect();
    let instances = plans.iter().map(|plan| Arc::new(plan.instance.clone()));
    let mut guesses = Guesses::new(env, instances.collect());
    let mut errors = vec![Vec::new(); plans.len()];
    // For each instance, those whose simplification has used it.
    let mut users = vec![Vec::new(); plans.len()];
    let mut queue: VecDeque<usize> = (0..plans.len()).collect();
    let mut is_queued = vec![true; plans.len()];
    while let Some(position) = queue.pop_front() {
        is_queued[position] = false;
        let plan = &mut *plans[position];
        let simplified = simplify(Solver::new(&guesses), plan);
        errors[position] = simplified.errors;
        plan.has_warnings = simplified.has_warnings;
        for used in guesses.take_used() {
            // An instance that uses itself at its own arguments asks only for the context that it
            // has just been given, so it need not be done again:
            //     data List a = Nil | Cons a (List a) deriving Eq
            if used != position || simplified.has_polymorphic_recursion {
                users[used].push(position);
            }
        }
        if simplified
            .context
            .iter()
            .all(|it| plan.instance.context.contains(it))
        {
            continue;
        }
        plan.instance.context = simplified.context;
        guesses.revise(position, plan.instance.clone());
        for user in std::mem::take(&mut users[position]) {
            if !is_queued[user] {
                is_queued[user] = true;
                queue.push_back(user);
            }
        }
    }
    for (plan, errors) in plans.into_iter().zip(&errors) {
        if !errors.is_empty() {
            plan.mechanism = Mechanism::Failed(Some(Box::new(plan.mechanism.clone())));
        }
    }
    errors.concat()
}

/// Infers the context of an abandoned plan again, with the solver's steps recorded.
pub fn retrace(env: &dyn Env, plan: &Plan) -> Option<(Solution, Vec<Diagnostic>)> {
    let Mechanism::Failed(Some(tried)) = &plan.mechanism else {
        return None;
    };
    let mut plan = plan.clone();
    plan.mechanism = Mechanism::clone(tried);
    let mut solver = Solver::new(env);
    solver.record_steps();
    let simplified = simplify(solver, &plan);
    Some((simplified.solution, simplified.errors))
}

#[derive(Default)]
struct Simplified {
    solution: Solution,
    context: Vec<Type>,
    /// For what no context may supply.
    errors: Vec<Diagnostic>,
    has_warnings: bool,
    /// Whether the instance used itself at other arguments than its own. Only then can its new
    /// context call for still more:
    ///
    /// ```haskell
    /// data Swap a b = Stop a | Swap (Swap b a) deriving Eq
    /// ```
    has_polymorphic_recursion: bool,
}

/// What the plan needs, given the current guesses.
fn simplify(mut solver: Solver<'_>, plan: &Plan) -> Simplified {
    let vars = &plan.instance.vars;
    solver.enter_scope(Origin::new(plan.loc, Cause::Deriving));
    let mut to_skolems = Subst::default();
    let mut from_skolems = Subst::default();
    let mut skolems = Vec::new();
    for &var in vars {
        let skolem = solver.bind_skolem(var.name, to_skolems.apply(var.kind), VarFlavour::Skolem);
        to_skolems.insert(var, skolem.ty());
        from_skolems.insert(skolem, var.ty());
        skolems.push(skolem);
    }
    requirements::emit(&mut solver, plan, &to_skolems);
    let residual = solver.floatable();
    if solver.is_solved() && !solver.has_errors() && !solver.has_notices() {
        return Simplified::default();
    }
    let is_derivable = |&constraint: &Type| is_derivable_constraint(&skolems, constraint);
    let (derivable, refused): (Vec<Type>, Vec<Type>) = residual.into_iter().partition(is_derivable);
    let mut context = Vec::new();
    for constraint in solver.minimise(&derivable) {
        solver.assume(constraint);
        context.push(from_skolems.apply(constraint).canonical());
    }
    context.sort_by_cached_key(|&constraint| positions(vars, constraint));

    let (solution, mut errors) = solver.finish();
    let has_warnings = !errors.iter().all(Diagnostic::is_error);
    errors.retain(Diagnostic::is_error);
    // `data T f a = T (f a) deriving Eq` needs `Eq (f a)`, which a written context could give.
    if let Some(error) = errors.first_mut()
        && refused.iter().any(|constraint| constraint.has(Flags::VAR))
    {
        errors::explain_limits_of_inference(error);
    }
    let is_irregular_use = |rule: &Rule| match rule {
        Rule::Instance { name, types } if *name == plan.instance.name => {
            let own = skolems.iter().map(|&skolem| Some(skolem));
            !types.iter().map(|ty| ty.as_var()).eq(own)
        }
        _ => false,
    };
    let has_polymorphic_recursion = solution
        .evidence
        .values()
        .any(|it| is_irregular_use(&it.rule));
    Simplified {
        solution,
        context,
        errors,
        has_warnings,
        has_polymorphic_recursion,
    }
}

/// Orders `(Eq a, Eq b)` as a person would write it.
fn positions(vars: &[TyVar], constraint: Type) -> Vec<Option<usize>> {
    let position = |var| vars.iter().position(|&own| own == var);
    constraint.free_vars().into_iter().map(position).collect()
}
