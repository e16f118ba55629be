//! Derived instances. Their heads are lowered and checked here; `dicta-derive` finds their contexts
//! and methods.

mod clause;
mod standalone;
mod strategy;

use std::sync::Arc;

use dicta_base::Name;
use dicta_derive::{Plan, Request, infer_contexts, plan, retrace};
use dicta_hir::{self as hir, InstanceDecl, Unit};
use dicta_instenv::InstanceSource;
use dicta_solver::{Env, Solution};
use dicta_source::Diagnostic;
use dicta_types::{Entity, Instance};

use crate::context::Context;
use crate::data::Clauses;
use crate::errors::FamilyError;
use crate::family::{self, Enclosing};
use crate::instance;
use crate::placement::{Order, Placement};
use crate::telescope::vars_of;

/// The methods of a module's derived instances.
#[derive(Clone, Debug, Default)]
pub struct Derived {
    /// Those that may yet turn out to be ill-typed.
    pub unchecked: Vec<Arc<Unit>>,
    /// The rest, which only Core needs, and so are not yet written.
    pub well_typed: Vec<Plan>,
    /// Those for which no context could be inferred.
    abandoned: Vec<Plan>,
}

impl Derived {
    /// How the solver failed on the deriving clause of this instance, if it did.
    pub fn retrace(&self, instance: Name, env: &dyn Env) -> Option<(Solution, Vec<Diagnostic>)> {
        let mut plans = self.abandoned.iter();
        retrace(env, plans.find(|plan| plan.instance.name == instance)?)
    }
}

/// Makes every derived instance visible, and gives their methods.
pub(crate) fn derive_all(
    cx: &mut Context,
    clauses: Vec<Clauses>,
    instances: &[InstanceDecl],
) -> Derived {
    let mut plans = Vec::new();
    for mut clauses in clauses {
        for clause in &clauses.classes {
            if let Some(request) = clause::request(cx, clauses.data, &mut clauses.scope, clause) {
                let order = Order::of_clause(clause.instances_before, plans.len());
                plans.extend(admit(cx, request, InstanceSource::Clause, order));
            }
        }
    }
    for (position, decl) in instances.iter().enumerate() {
        if let hir::InstanceSource::Derived(strategy) = &decl.source
            && let Some(request) = standalone::request(cx, decl, strategy.as_ref())
        {
            let order = Order::of_declaration(position);
            plans.extend(admit(cx, request, InstanceSource::Standalone, order));
        }
    }
    let errors = infer_contexts(&cx.env, &mut plans);
    cx.reporter.extend(errors);
    for plan in &plans {
        if plan.infers_context() && !plan.instance.context.is_empty() {
            instance::check_inferred_context(cx, &plan.instance, plan.loc);
            let instance = Arc::new(plan.instance.clone());
            cx.env.define(instance.name, Entity::Instance(instance));
        }
    }
    let mut derived = Derived::default();
    for plan in plans {
        if plan.is_abandoned() {
            derived.abandoned.push(plan);
        } else if plan.is_well_typed(&cx.env) {
            derived.well_typed.push(plan);
        } else {
            derived.unchecked.extend(plan.unit(&cx.env).map(Arc::new));
        }
    }
    derived
}

/// Decides how to derive an instance, and makes its head visible.
fn admit(cx: &mut Context, request: Request, source: InstanceSource, order: Order) -> Option<Plan> {
    let loc = request.loc;
    let placement = Placement { loc, order };
    let mut diagnostics = Vec::new();
    let plan = plan(&cx.env, request.clone(), &mut diagnostics);
    cx.reporter.extend(diagnostics);
    let Some(plan) = plan else {
        assume(cx, request, placement);
        return None;
    };
    let (class, instance) = instance::add(cx, plan.instance.clone(), source, placement, loc)?;
    if plan.uses_defaults() {
        let enclosing = Enclosing {
            instance: &instance,
            inferred: 0,
        };
        family::declare_associated(cx, &class, enclosing, &[], loc);
    }
    for associated in plan.family_instances(&cx.env) {
        // The equation for `Rep` only repeats the fields, whatever families those mention.
        if !plan.is_stock() {
            cx.accept(loc, family::check_form(&cx.env, &associated.equation));
            // `deriving via Const Int a instance C N` would give `F N = F (Const Int a)`.
            let matched = vars_of(&associated.equation.args);
            let mut mentioned = associated.equation.rhs.free_vars().into_iter();
            if let Some(var) = mentioned.rfind(|var| !matched.contains(var)) {
                cx.report(loc, FamilyError::UnboundOnLeft(var.name));
                continue;
            }
        }
        family::add_instance(
            cx,
            associated.name,
            associated.family,
            associated.equation,
            loc,
        );
    }
    Some(plan)
}

/// Adds the head of an instance that could not be derived, so that its uses are not reported too.
fn assume(cx: &mut Context, request: Request, placement: Placement) {
    let instance = Instance {
        name: request.name,
        vars: request.vars,
        context: Vec::new(),
        class: request.class,
        args: request.args,
        overlap: request.overlap,
        orphan: false,
    };
    // As a written instance, one of `Typeable` is left out: it needs no deriving in the first
    // place.
    cx.muted(|cx| {
        instance::add(
            cx,
            instance,
            InstanceSource::Written,
            placement,
            placement.loc,
        )
    });
}
