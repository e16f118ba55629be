//! Solving a constraint that the user wrote out, in the scope of a module.

use dicta_base::{Set, Symbol};
use dicta_declare::{TypeScope, lower_constraint};
use dicta_driver::ModuleView;
use dicta_hir::Signature;
use dicta_solver::{Cause, Env, Event, EvidenceId, Origin, Solution, Solver};
use dicta_source::{Diagnostic, Loc, Location, Place};
use dicta_types::{Flags, Type, VarFlavour, Visibility};

use crate::derivation::{Assignment, Derivation, Goal, Means};
use crate::derive::{Scene, derive};
use crate::trace::Trace;
use crate::{Explanation, Refusal};

/// One of `dicta-declare`'s ways to lower a type that stands alone.
type Lowering = fn(&mut Solver<'_>, &mut TypeScope, &Signature) -> Type;

struct Attempt {
    goal: EvidenceId,
    /// The variables that were left for the solver to find.
    unknowns: Vec<(Symbol, Type)>,
    solution: Solution,
    diagnostics: Vec<Diagnostic>,
}

/// Reads a type or a constraint in the module's scope.
pub(crate) fn read(module: ModuleView<'_>, text: &str) -> Result<Signature, Refusal> {
    let renamed = module.renamed().ok_or(Refusal::BrokenModule)?;
    let imports = module.imported().ok_or(Refusal::BrokenModule)?;
    let written = renamed
        .scope
        .read_signature(text, module.options(), &imports);
    written.map_err(|faults| Refusal::reading(text, faults))
}

pub(crate) fn lower(
    env: &dyn Env,
    text: &str,
    written: &Signature,
    lowering: Lowering,
) -> Result<Type, Refusal> {
    let mut solver = Solver::new(env);
    let lowered = lowering(&mut solver, &mut TypeScope::new(), written);
    let (solution, faults) = solver.finish();
    let ty = solution.apply(lowered);
    if ty.has(Flags::ERROR) || faults.iter().any(Diagnostic::is_error) {
        return Err(Refusal::reading(text, faults));
    }
    Ok(ty)
}

pub(crate) fn explain(module: ModuleView<'_>, text: &str) -> Result<Derivation, Refusal> {
    let scene = Scene {
        env: &module.env().ok_or(Refusal::BrokenModule)?,
        locate: &|place| module.locate(place),
        module: Some(module),
    };
    answer(scene, text, &read(module, text)?)
}

/// Explains the constraint `text`, already renamed, in a scope that is no module's.
pub fn explain_goal(
    text: &str,
    written: &Signature,
    env: &dyn Env,
    locate: &dyn Fn(Place) -> Option<Location>,
) -> Result<Explanation, Refusal> {
    let scene = Scene {
        env,
        locate,
        module: None,
    };
    let derivations = vec![answer(scene, text, written)?];
    Ok(Explanation { derivations })
}

fn answer(scene: Scene<'_>, text: &str, written: &Signature) -> Result<Derivation, Refusal> {
    let question = lower(scene.env, text, written, lower_constraint)?;
    let mut attempt = solve(scene.env, question, &[]);
    if attempt.has_errors() {
        attempt = solve_for_unknowns(scene.env, question, &written.implicit).unwrap_or(attempt);
    }
    let trace = Trace::new(&attempt.solution);
    let mut derivation = derive(scene, &trace, attempt.goal, &attempt.diagnostics);
    if derivation.solved {
        derivation.found = attempt.found(&written.implicit);
    }
    let hint = with_assumptions(text, &derivation.tree);
    derivation.hints.extend(hint);
    Ok(derivation)
}

impl Attempt {
    fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    fn found(&self, written: &[Symbol]) -> Vec<Assignment> {
        let values = self
            .unknowns
            .iter()
            .map(|&(name, meta)| (name, self.solution.apply_solved(meta)));
        let known = values.filter(|(name, ty)| written.contains(name) && ty.as_meta().is_none());
        known
            .map(|(name, ty)| Assignment {
                variable: name.to_string(),
                ty: ty.to_string(),
            })
            .collect()
    }
}

/// The question to ask instead, if it failed for want of givens.
fn with_assumptions(question: &str, tree: &Goal) -> Option<String> {
    let mut seen = Set::default();
    let mut missing = Vec::new();
    for goal in tree.all() {
        // No given of the question reaches inside an instance's declaration.
        if goal.by == Means::FaultyInstance {
            return None;
        }
        if goal.wants_given && goal.id != tree.id && seen.insert(&goal.goal) {
            missing.push(goal.goal.as_str());
        }
    }
    let context = match missing[..] {
        _ if missing.is_empty() || question.contains("forall") => return None,
        [only] => only.to_owned(),
        _ => format!("({})", missing.join(", ")),
    };
    Some(format!(
        "to assume what is missing, ask about `{context} => {}`",
        question.trim()
    ))
}

/// In `Container [Int] e`, the likely question is what a functional dependency makes of `e`. So
/// where the variables cannot stand for every type, each one that no given mentions is left for
/// improvement to find, and so is its kind.
fn solve_for_unknowns(env: &dyn Env, question: Type, implicit: &[Symbol]) -> Option<Attempt> {
    let mut solver = Solver::new(env);
    let mut vars = Vec::new();
    let opened = question.open_with(|binder| {
        let var = solver.fresh_var(binder.name, binder.kind, VarFlavour::Skolem);
        // A variable under a written `forall` is meant to stand for every type.
        let may_be_unknown =
            implicit.contains(&binder.name) || binder.visibility == Visibility::Inferred;
        vars.push(may_be_unknown.then_some(var));
        Some(var.ty())
    });
    let (givens, goal) = opened.split_context();
    let determining = determining_arguments(&mut solver, goal);
    let is_fixed = |var| givens.iter().chain(&determining).any(|ty| ty.mentions(var));
    let mut unknowns = Vec::new();
    for (position, var) in vars.into_iter().enumerate() {
        if var.is_some_and(|var| !is_fixed(var)) {
            unknowns.push(position);
        }
    }
    let attempt = solve(env, question, &unknowns);
    let has = |is_wanted: fn(&Event) -> bool| attempt.solution.events.iter().any(is_wanted);
    let is_determined = has(|event| matches!(event, Event::Improved { .. }))
        && !has(|event| matches!(event, Event::Defaulted { .. }));
    is_determined.then_some(attempt)
}

/// The written arguments that are on the right of no dependency.
fn determining_arguments(solver: &mut Solver<'_>, goal: Type) -> Vec<Type> {
    let Some((class, args)) = goal
        .as_con()
        .and_then(|(con, args)| Some((solver.class(con.name)?, args)))
    else {
        return Vec::new();
    };
    let mut determining = Vec::new();
    for (position, (&arg, is_visible)) in args.iter().zip(class.con.visibilities()).enumerate() {
        let is_determined = class.fundeps.iter().any(|it| it.to.contains(&position));
        if is_visible && !is_determined {
            determining.push(arg);
        }
    }
    determining
}

/// `unknown_positions` counts among the question's variables, from the outermost.
fn solve(env: &dyn Env, mut question: Type, unknown_positions: &[usize]) -> Attempt {
    let origin = Origin::new(Loc::default(), Cause::Question);
    let mut solver = Solver::new(env);
    solver.record_steps();
    let mut positions = 0..;
    let mut unknowns = Vec::new();
    while question.is_quantified() {
        solver.enter_scope(origin);
        let opened = question.open_with(|binder| {
            if !unknown_positions.contains(&positions.next()?) {
                return Some(
                    solver
                        .bind_skolem(binder.name, binder.kind, VarFlavour::Skolem)
                        .ty(),
                );
            }
            let meta = solver.fresh_named_meta(binder.name, binder.kind);
            unknowns.push((binder.name, meta));
            Some(meta)
        });
        let (givens, goal) = opened.split_context();
        for given in givens {
            solver.assume(given);
        }
        question = goal;
    }
    let goal = solver.want(question, origin);
    let (solution, diagnostics) = solver.finish();
    Attempt {
        goal,
        unknowns,
        solution,
        diagnostics,
    }
}
