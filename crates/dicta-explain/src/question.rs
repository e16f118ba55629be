//! Solving a constraint that the user wrote out, in the scope of a module.

use dicta_base::Symbol;
use dicta_declare::{TypeScope, lower_constraint};
use dicta_driver::ModuleView;
use dicta_solver::{Cause, Env, EvidenceId, Origin, Solution, Solver, Step};
use dicta_source::{Diagnostic, Loc};
use dicta_types::{Flags, Type, VarFlavour};

use crate::Refusal;
use crate::derivation::Derivation;
use crate::derive::derive;
use crate::trace::Trace;

struct Attempt {
    goal: EvidenceId,
    solution: Solution,
    diagnostics: Vec<Diagnostic>,
}

pub(crate) fn explain(module: ModuleView<'_>, text: &str) -> Result<Derivation, Refusal> {
    let ((renamed, env), imports) =
        module.renamed().zip(module.env()).zip(module.imported()).ok_or(Refusal::BrokenModule)?;
    let refuse = |faults| Refusal::reading(text, faults);
    let written = renamed.scope.read_signature(text, module.options(), &imports).map_err(refuse)?;
    let mut solver = Solver::new(&env);
    let lowered = lower_constraint(&mut solver, &mut TypeScope::new(), &written);
    let (solution, faults) = solver.finish();
    let question = solution.apply(lowered);
    if question.has(Flags::ERROR) || faults.iter().any(Diagnostic::is_error) {
        return Err(refuse(faults));
    }
    let mut attempt = solve(&env, question, &[]).0;
    if attempt.diagnostics.iter().any(Diagnostic::is_error) {
        attempt = solve_for_unknowns(&env, question, &written.implicit).unwrap_or(attempt);
    }
    Ok(derive(module, &env, &Trace::new(&attempt.solution), attempt.goal, &attempt.diagnostics))
}

/// In `Container [Int] e`, the likely question is what a functional dependency makes of `e`. So where the variables
/// cannot stand for every type, each one that no given mentions is left for improvement to find.
fn solve_for_unknowns(env: &dyn Env, question: Type, implicit: &[Symbol]) -> Option<Attempt> {
    let (mut vars, mut solver) = (Vec::new(), Solver::new(env));
    let opened = question.open_with(|binder| {
        vars.push(solver.fresh_var(binder.name, binder.kind, VarFlavour::Skolem));
        vars.last().map(|var| var.ty())
    });
    let (givens, goal) = opened.split_context();
    let determining = determining_arguments(&mut solver, goal);
    let is_fixed = |var| givens.iter().chain(&determining).any(|ty| ty.mentions(var));
    let unknowns = vars.iter().filter(|&&var| implicit.contains(&var.name) && !is_fixed(var));
    let (attempt, is_solved) = solve(env, question, &unknowns.map(|var| var.name).collect::<Vec<_>>());
    let is_improved = attempt.solution.steps.iter().any(|step| matches!(step, Step::Improved { .. }));
    (is_solved && is_improved).then_some(attempt)
}

/// The arguments that are on the right of no dependency.
fn determining_arguments(solver: &mut Solver<'_>, goal: Type) -> Vec<Type> {
    let Some((class, args)) = goal.as_con().and_then(|(con, args)| Some((solver.class(con.name)?, args))) else {
        return Vec::new();
    };
    let is_determined = |position: &usize| class.fundeps.iter().any(|fundep| fundep.to.contains(position));
    (0..args.len()).filter(|position| !is_determined(position)).map(|position| args[position]).collect()
}

/// Also returns whether the goal was solved before any defaulting.
fn solve(env: &dyn Env, mut question: Type, unknowns: &[Symbol]) -> (Attempt, bool) {
    let origin = Origin::new(Loc::default(), Cause::Question);
    let mut solver = Solver::new(env);
    solver.record_steps();
    let outside = solver.depth();
    while question.is_quantified() {
        solver.enter_scope(origin);
        let opened = question.open_with(|binder| {
            Some(match unknowns.contains(&binder.name) {
                true => solver.fresh_named_meta(binder.name, binder.kind),
                false => solver.bind_skolem(binder.name, binder.kind, VarFlavour::Skolem).ty(),
            })
        });
        let (givens, goal) = opened.split_context();
        givens.into_iter().for_each(|given| _ = solver.assume(given));
        question = goal;
    }
    let goal = solver.want(question, origin);
    solver.leave_to(outside);
    solver.solve();
    let is_solved = solver.is_solved() && !solver.has_errors();
    let (solution, diagnostics) = solver.finish();
    (Attempt { goal, solution, diagnostics }, is_solved)
}
