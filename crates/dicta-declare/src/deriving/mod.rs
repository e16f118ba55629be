//! Derived instances. Their heads are lowered and checked here; `dicta-derive` finds their contexts and methods.

mod clause;
mod standalone;

use std::sync::Arc;

use dicta_base::Name;
use dicta_derive::{Plan, Request, Strategy, infer_contexts, plan};
use dicta_hir::{self as hir, Deriving, InstanceDecl, Signature, TypeExpr, TypeExprKind};
use dicta_instenv::InstanceSource;
use dicta_source::{Diagnostic, Loc};
use dicta_types::{Entity, Instance, Type, Visibility};

use crate::declarer::Declarer;
use crate::family::Enclosing;
use crate::instance::{Order, Placement};
use crate::lower::Lowerer;
use crate::wording::printer;
use crate::{TypeScope, codes};

/// The deriving clauses of one data type, which wait until everything that they may mention is declared.
pub(crate) struct Clauses {
    data: Name,
    scope: TypeScope,
    classes: Vec<Deriving>,
}

impl Declarer<'_> {
    pub(crate) fn note_clauses(&mut self, data: Name, scope: &TypeScope, classes: &[Deriving]) {
        if !classes.is_empty() {
            self.clauses.push(Clauses {
                data,
                scope: scope.clone(),
                classes: classes.to_vec(),
            });
        }
    }

    pub(crate) fn derive_all(&mut self, instances: &[InstanceDecl]) {
        let mut plans = Vec::new();
        for Clauses {
            data,
            mut scope,
            classes,
        } in std::mem::take(&mut self.clauses)
        {
            for clause in &classes {
                let order = Order::of_clause(clause.instances_before, plans.len());
                let request = self.clause_request(data, &mut scope, clause);
                plans.extend(
                    request.and_then(|request| self.admit(request, InstanceSource::Clause, order)),
                );
            }
        }
        let from_clauses = plans.len();
        for (position, decl) in instances.iter().enumerate() {
            if let hir::InstanceSource::Derived(strategy) = &decl.source {
                let request = self.standalone_request(decl, strategy.as_ref());
                let order = Order::of_declaration(position);
                plans
                    .extend(request.and_then(|request| {
                        self.admit(request, InstanceSource::Standalone, order)
                    }));
            }
        }
        infer_contexts(&self.env, &mut plans, &mut self.diagnostics);
        for plan in plans[..from_clauses]
            .iter()
            .filter(|plan| !plan.instance.context.is_empty())
        {
            self.check_inferred_context(&plan.instance, plan.loc);
            self.env.define(
                plan.instance.name,
                Entity::Instance(Arc::new(plan.instance.clone())),
            );
        }
        self.derived = plans
            .iter()
            .filter_map(|plan| plan.unit(&self.env))
            .map(Arc::new)
            .collect();
    }

    /// Decides how to derive an instance, and makes its head visible.
    fn admit(&mut self, request: Request, source: InstanceSource, order: Order) -> Option<Plan> {
        let placement = Placement {
            loc: request.loc,
            order,
        };
        let Some(plan) = plan(&self.env, request.clone(), &mut self.diagnostics) else {
            self.assume_derived(request, placement);
            return None;
        };
        let (class, instance) =
            self.add_instance(plan.instance.clone(), source, placement, plan.loc)?;
        if plan.uses_defaults() {
            self.declare_associated(
                &class,
                Enclosing {
                    instance: &instance,
                    inferred: 0,
                },
                &[],
                plan.loc,
            );
        }
        for associated in plan.family_instances(&self.env) {
            self.accept(self.check_equation_form(&associated.equation, plan.loc));
            self.add_family_instance(
                associated.name,
                associated.family,
                associated.equation,
                plan.loc,
            );
        }
        Some(plan)
    }

    /// Adds the head of an instance that could not be derived, so that its uses are not reported too.
    fn assume_derived(
        &mut self,
        Request {
            name,
            vars,
            class,
            args,
            overlap,
            ..
        }: Request,
        placement: Placement,
    ) {
        let instance = Instance {
            name,
            vars,
            context: Vec::new(),
            class,
            args,
            overlap,
            orphan: false,
        };
        // As a written instance, one of `Typeable` is left out: it needs no deriving in the first place.
        self.building_on(false, |this| {
            this.add_instance(instance, InstanceSource::Written, placement, placement.loc)
        });
    }
}

impl Lowerer<'_, '_> {
    /// Lowers `forall variables. via -> rest`, so that the two are generalised together. Without a `via` type, unit
    /// takes its place. `rest` is given that type, to put wherever its own binders end.
    fn with_strategy(
        &mut self,
        strategy: Option<&hir::Strategy>,
        implicit: &[dicta_base::Symbol],
        loc: Loc,
        rest: impl FnOnce(&mut Self, Type) -> Type,
    ) -> Type {
        let Some(hir::Strategy::Via(Signature {
            implicit: via_implicit,
            ty,
        })) = strategy
        else {
            return self.generalised(implicit, loc, |this| rest(this, Type::unit()));
        };
        let (binders, via) = without_forall(ty);
        self.generalised(&[via_implicit, implicit].concat(), loc, |this| {
            this.forall(binders, Visibility::Specified, loc, |this| {
                let via = this.any_type(via);
                rest(this, via)
            })
        })
    }
}

fn without_forall(ty: &TypeExpr) -> (&[hir::TypeBinder], &TypeExpr) {
    if let TypeExprKind::Forall(binders, body) = &ty.kind {
        (binders, body)
    } else {
        (&[], ty)
    }
}

fn lowered_strategy(strategy: Option<&hir::Strategy>, via: Type) -> Option<Strategy> {
    strategy.map(|strategy| match strategy {
        hir::Strategy::Stock => Strategy::Stock,
        hir::Strategy::Newtype => Strategy::Newtype,
        hir::Strategy::AnyClass => Strategy::AnyClass,
        hir::Strategy::Via(_) => Strategy::Via(via),
    })
}

fn via_kind_mismatch(via: Type, via_kind: Type, expected: Type, loc: Loc) -> Diagnostic {
    let mut printer = printer();
    let message = format!(
        "this instance cannot be derived via `{}`",
        printer.print(via)
    );
    let label = format!(
        "that has kind `{}`, but the class needs `{}`",
        printer.print(via_kind),
        printer.print(expected)
    );
    Diagnostic::error(codes::DERIVING_VIA_KIND, loc, message).with_label(label)
}
