//! Inferring the contexts of deriving clauses.
//!
//! Every context starts empty. An instance's requirements are simplified, and what is left becomes its context; then
//! the instances whose simplification used it are done again. Rule C2 admits only finitely many constraints, and
//! contexts only grow, so this ends.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Set};
use dicta_hir::Fixity;
use dicta_instenv::{Instances, Probe, is_derivable_constraint};
use dicta_solver::{Cause, Env, Origin, Solver};
use dicta_source::{Diagnostic, Options};
use dicta_types::{Class, Entities, Entity, Flags, Instance, Subst, TyVar, Type, VarFlavour};

use crate::occurrence::containers;
use crate::plan::{Mechanism, Plan, with_last};

/// Fills in the context of each plan that comes from a clause. `env` must see the heads of all of them.
pub fn infer_contexts(env: &dyn Env, plans: &mut [Plan]) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    let mut plans: Vec<&mut Plan> = plans
        .iter_mut()
        .filter(|plan| plan.infers_context)
        .collect();
    let mut guesses = Guesses::new(env, &plans);
    let mut errors = vec![Vec::new(); plans.len()];
    let mut users = vec![Vec::new(); plans.len()];
    let mut queue: VecDeque<usize> = (0..plans.len()).collect();
    let mut is_queued = vec![true; plans.len()];
    while let Some(position) = queue.pop_front() {
        is_queued[position] = false;
        let plan = &mut *plans[position];
        let context;
        (context, errors[position]) = simplify(&guesses, plan);
        guesses
            .used
            .take()
            .into_iter()
            .for_each(|used| users[used].push(position));
        if context
            .iter()
            .any(|constraint| !plan.instance.context.contains(constraint))
        {
            plan.instance.context = context;
            guesses.instances[position] = Arc::new(plan.instance.clone());
            let affected = std::mem::take(&mut users[position]).into_iter();
            queue.extend(affected.filter(|&user| !std::mem::replace(&mut is_queued[user], true)));
        }
    }
    for (plan, errors) in plans
        .into_iter()
        .zip(errors)
        .filter(|(_, errors)| !errors.is_empty())
    {
        plan.mechanism = Mechanism::Failed;
        diagnostics.extend(errors);
    }
    diagnostics
}

/// The context that the plan needs given the current guesses, and the errors for what no context may supply.
fn simplify(env: &dyn Env, plan: &Plan) -> (Vec<Type>, Vec<Diagnostic>) {
    let Some(class) = env.class(plan.instance.class.name) else {
        return Default::default();
    };
    let origin = Origin::new(plan.loc, Cause::Deriving);
    let mut solver = Solver::new(env);
    solver.enter_scope(origin);
    let mut rigid = Subst::default();
    let mut skolems = Vec::new();
    for &var in &plan.instance.vars {
        let skolem = solver.bind_skolem(var.name, rigid.apply(var.kind), VarFlavour::Skolem);
        rigid.insert(var, skolem.ty());
        skolems.push(skolem);
    }
    // What is known so far stays, which keeps the contexts growing and their order stable.
    let mut seen = Set::default();
    let known = plan
        .instance
        .context
        .iter()
        .map(|&constraint| (constraint, Cause::Deriving));
    for (constraint, cause) in known.chain(requirements(plan, &class)) {
        if seen.insert(constraint) {
            solver.want(rigid.apply(constraint), Origin::new(plan.loc, cause));
        }
    }
    if plan.uses_defaults() {
        require_defaults(
            &mut solver,
            &class,
            &rigid.apply_all::<Vec<_>>(&plan.instance.args),
            origin,
        );
    }
    let residual = solver.floatable();
    if solver.is_solved() && !solver.has_errors() {
        return Default::default();
    }
    let (derivable, refused): (Vec<Type>, Vec<Type>) = residual
        .into_iter()
        .partition(|&constraint| is_derivable_constraint(&skolems, constraint));
    let context = solver.minimise(&derivable);
    context
        .iter()
        .for_each(|&constraint| _ = solver.assume(constraint));
    let (_, mut errors) = solver.finish();
    errors.retain(Diagnostic::is_error);
    if let Some(error) = errors.first_mut()
        && refused.iter().any(|constraint| constraint.has(Flags::VAR))
    {
        error.notes.push(
            "a deriving clause can assume only a class applied to distinct variables (rule C2)"
                .into(),
        );
        error
            .hints
            .push("a standalone `deriving instance` can have any context".into());
    }

    let declared: Subst = skolems
        .into_iter()
        .zip(plan.instance.vars.iter().map(|var| var.ty()))
        .collect();
    let mut context: Vec<Type> = context
        .iter()
        .map(|&constraint| declared.apply(constraint).canonical())
        .collect();
    context.sort_by_cached_key(|&constraint| positions(&plan.instance.vars, constraint));
    (context, errors)
}

/// Orders `(Eq a, Eq b)` as a person would write it.
fn positions(vars: &[TyVar], constraint: Type) -> Vec<Option<usize>> {
    constraint
        .free_vars()
        .iter()
        .map(|var| vars.iter().position(|own| own == var))
        .collect()
}

/// What the methods and the superclasses need.
fn requirements(plan: &Plan, class: &Class) -> Vec<(Type, Cause)> {
    let args = &plan.instance.args;
    let class_at = |ty: Type| Type::con(class.con, &with_last(args, ty));
    let mut needed = Vec::new();
    match &plan.mechanism {
        Mechanism::Stock(stock, subject) => {
            for constructor in &subject.constructors {
                let parts = if stock.is_container() {
                    containers(subject, constructor)
                } else {
                    constructor.fields.clone()
                };
                let cause = Cause::DerivedField(constructor.name().text());
                needed.extend(parts.into_iter().map(|part| (class_at(part), cause)));
            }
            needed.extend(
                subject
                    .context
                    .iter()
                    .map(|&constraint| (constraint, Cause::Deriving)),
            );
        }
        Mechanism::Coerce(source) if !class.methods.is_empty() => {
            needed.push((class_at(*source), Cause::Deriving))
        }
        Mechanism::Coerce(_) | Mechanism::Defaults | Mechanism::Failed => {}
    }
    needed.extend(
        class
            .superclasses_at(args)
            .into_iter()
            .map(|superclass| (superclass, Cause::Deriving)),
    );
    needed
}

/// A default with a signature of its own must be usable at its method's type.
fn require_defaults(solver: &mut Solver<'_>, class: &Class, args: &[Type], origin: Origin) {
    let subst = Subst::new(&class.params, args);
    for method in &class.methods {
        let Some(default) = method.default.filter(|default| default.ty != method.ty) else {
            continue;
        };
        let depth = solver.depth();
        let (_, expected) = solver.skolemise(subst.apply(method.ty), origin);
        let actual = solver.instantiate(subst.apply(default.ty), origin, |_| {});
        solver.unify(actual, expected, origin);
        solver.leave_to(depth);
    }
}

/// The module's environment, with the contexts found so far.
struct Guesses<'a> {
    env: &'a dyn Env,
    positions: Map<Name, usize>,
    instances: Vec<Arc<Instance>>,
    /// The guesses that have been read since this was last emptied.
    used: RefCell<Vec<usize>>,
}

impl<'a> Guesses<'a> {
    fn new(env: &'a dyn Env, plans: &[&mut Plan]) -> Self {
        Self {
            env,
            positions: plans
                .iter()
                .enumerate()
                .map(|(position, plan)| (plan.instance.name, position))
                .collect(),
            instances: plans
                .iter()
                .map(|plan| Arc::new(plan.instance.clone()))
                .collect(),
            used: RefCell::default(),
        }
    }
}

impl Entities for Guesses<'_> {
    fn entity(&self, name: Name) -> Option<Entity> {
        let Some(&position) = self.positions.get(&name) else {
            return self.env.entity(name);
        };
        self.used.borrow_mut().push(position);
        Some(Entity::Instance(self.instances[position].clone()))
    }
}

impl Instances for Guesses<'_> {
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        self.env.candidates(probe, found);
    }
}

impl Env for Guesses<'_> {
    fn module(&self) -> ModuleName {
        self.env.module()
    }

    fn options(&self) -> &Options {
        self.env.options()
    }

    fn default_types(&self) -> Option<Arc<[Type]>> {
        self.env.default_types()
    }

    fn is_in_scope(&self, constructor: Name) -> bool {
        self.env.is_in_scope(constructor)
    }

    fn fixity(&self, name: Name) -> Fixity {
        self.env.fixity(name)
    }
}
