//! The heads of class instances. `dicta-instenv` holds the rules, and this applies them.

use std::sync::Arc;

use dicta_base::{OverlapMode, TerminationRule, known};
use dicta_hir::{FamilyInstanceDecl, InstanceDecl};
use dicta_instenv::{
    Clash, Fault, HeadFault, InstanceSource, check_field_instance, check_instance, find_clash,
    is_orphan, legacy_context_fault,
};
use dicta_solver::Env;
use dicta_source::{Extension, Loc, Warning};
use dicta_types::comparison::asserted;
use dicta_types::{
    Class, Entities, Entity, Flags, Instance, Shape, TyVar, Type, Types, Visibility,
};

use crate::context::{Context, TypeOf};
use crate::data::Clauses;
use crate::errors::{ClashError, DerivingError, FormError, InstanceError};
use crate::family::{self, Enclosing};
use crate::lower::Lowerer;
use crate::placement::{Order, Placement, Placements};
use crate::scope::TypeScope;
use crate::telescope::open_declared;
use crate::validity::{
    ContextSite, check_context, check_without_any, invalid_instance, permissions,
};

/// Declares a written instance, and gives the deriving clauses of its data instances.
pub(crate) fn declare(
    cx: &mut Context,
    decl: &InstanceDecl,
    position: usize,
    associated: &[FamilyInstanceDecl],
) -> Vec<Clauses> {
    let placement = Placement {
        loc: decl.loc,
        order: Order::of_declaration(position),
    };
    let added = lower(cx, decl)
        .or_else(|| cx.muted(|cx| lower_head_alone(cx, decl)))
        .and_then(|instance| {
            add(
                cx,
                instance,
                InstanceSource::Written,
                placement,
                decl.head.loc,
            )
        });
    let Some((class, instance)) = added else {
        // The constructors of its data instances are still in scope.
        let declare = |decl| cx.muted(|cx| family::declare_instance(cx, decl, None));
        return associated.iter().filter_map(declare).collect();
    };
    let named = decl.implicit.len() + decl.binders.len();
    let enclosing = Enclosing {
        instance: &instance,
        inferred: instance.vars.len().saturating_sub(named),
    };
    family::declare_associated(cx, &class, enclosing, associated, decl.loc)
}

fn lower(cx: &mut Context, decl: &InstanceDecl) -> Option<Instance> {
    let ty = cx.lowering(&mut TypeScope::new(), |lowerer| {
        lowerer.generalised(&decl.implicit, decl.loc, |lowerer| {
            lower_type(lowerer, decl, |_, head| head)
        })
    })?;
    if ty.has(Flags::ERROR) {
        return None;
    }
    let (vars, body) = open_declared(ty, 0);
    let (context, head) = body.split_context();
    from_parts(cx, decl, vars, context, head)
}

/// If only the context is faulty, the instance still answers its uses.
fn lower_head_alone(cx: &mut Context, decl: &InstanceDecl) -> Option<Instance> {
    let mut head_alone = decl.clone();
    head_alone.context.clear();
    let mut instance = lower(cx, &head_alone)?;
    instance.context = vec![Type::error()];
    Some(instance)
}

/// Lowers `forall binders. context => head`. `wrap` may put something else in the place of the
/// head.
pub(crate) fn lower_type(
    lowerer: &mut Lowerer,
    decl: &InstanceDecl,
    wrap: impl FnOnce(&mut Lowerer, Type) -> Type,
) -> Type {
    lowerer.forall(&decl.binders, Visibility::Specified, decl.loc, |lowerer| {
        let context = lowerer.context(&decl.context);
        let head = lowerer.check(&decl.head, Type::constraint());
        Type::qualified(&context, wrap(lowerer, head))
    })
}

/// The instance that `decl` declares, if `head` is a class applied to types.
pub(crate) fn from_parts(
    cx: &mut Context,
    decl: &InstanceDecl,
    vars: Vec<TyVar>,
    context: Types,
    head: Type,
) -> Option<Instance> {
    if let Some(name) = decl.head.applied_name()
        && let Some(Entity::Synonym(_)) = cx.env.entity(name)
    {
        cx.report(decl.head.loc, InstanceError::SynonymAsClass(name));
        return None;
    }
    let is_class = |con: dicta_types::TyCon| cx.env.class(con.name).is_some();
    let Some((class, args)) = head.as_con().filter(|&(con, _)| is_class(con)) else {
        cx.report(decl.head.loc, InstanceError::NotAClass(head));
        return None;
    };
    cx.accept(
        decl.loc,
        check_context(&cx.env, &context, ContextSite::Instance),
    );
    cx.accept(decl.head.loc, check_without_any(args));
    Some(Instance {
        name: decl.name,
        vars,
        context: context.into_vec(),
        class,
        args: args.to_vec(),
        overlap: overlap_mode(cx, decl.pragma),
        orphan: false,
    })
}

/// A pragma on the instance takes precedence over the module's extensions.
pub(crate) fn overlap_mode(cx: &Context, pragma: Option<OverlapMode>) -> OverlapMode {
    match pragma {
        Some(mode) => mode,
        None if cx.has(Extension::IncoherentInstances) => OverlapMode::Incoherent,
        None if cx.has(Extension::OverlappingInstances) => OverlapMode::Overlaps,
        None => OverlapMode::None,
    }
}

/// Checks an instance and makes it visible. One that breaks a rule is kept if lookup can cope with
/// it, so that its uses are not reported too.
pub(crate) fn add(
    cx: &mut Context,
    mut instance: Instance,
    source: InstanceSource,
    placement: Placement,
    head_loc: Loc,
) -> Option<(Arc<Class>, Arc<Instance>)> {
    let class = cx.env.class(instance.class.name)?;
    let loc = placement.loc;
    instance.orphan = is_orphan(
        cx.env.module(),
        class.con.name,
        &instance.args,
        &class.fundeps,
    );
    cx.placements.insert(instance.name, placement);
    if !check_rules(cx, &instance, source, loc, head_loc) {
        return None;
    }
    if instance.orphan && cx.env.options().warns(Warning::Orphans) {
        cx.report(loc, InstanceError::Orphan(instance.head()));
    }
    let clash = find_clash(&cx.env, &class, &instance, cx.env.options().overlap);
    if !matches!(clash, Some(Clash::Duplicate(_))) {
        cx.env.index(
            instance.name,
            class.con.name,
            &instance.args,
            &class.fundeps,
        );
    }
    if let Some(clash) = clash {
        cx.report(loc, clash_error(&cx.placements, &class, &instance, clash));
    }
    let instance = Arc::new(instance);
    cx.env
        .define(instance.name, Entity::Instance(instance.clone()));
    Some((class, instance))
}

/// Gives whether lookup can cope with the instance.
fn check_rules(
    cx: &mut Context,
    instance: &Instance,
    source: InstanceSource,
    loc: Loc,
    head_loc: Loc,
) -> bool {
    let mut permissions = permissions(&cx.env);
    let mut verdict = check_instance(&cx.env, instance, source, &permissions);
    // `Nat` was a type of its own before it became a synonym of `Natural`.
    if let Err(Fault::Head(HeadFault::Synonym(arg))) = verdict
        && arg.head_name() == Some(known().nat_kind)
    {
        cx.report(head_loc, InstanceError::FormerType(arg));
        permissions.type_synonym_instances = true;
        verdict = check_instance(&cx.env, instance, source, &permissions);
    }
    // `n <= m` was an equality, which no rule of size applies to.
    if let Err(Fault::Size(constraint, _)) = verdict
        && asserted(constraint).is_some()
    {
        cx.report(
            loc,
            FormError::FormerComparison(constraint, Extension::UndecidableInstances),
        );
        let mut former = instance.clone();
        former
            .context
            .retain(|&constraint| asserted(constraint).is_none());
        verdict = check_instance(&cx.env, &former, source, &permissions);
    }
    let Err(fault) = verdict else {
        if let Err(fault) = check_field_instance(&cx.env, instance) {
            cx.report(head_loc, InstanceError::Field(fault));
            return false;
        }
        if let Some(constraint) = legacy_context_fault(instance, source, &permissions) {
            cx.report(loc, InstanceError::InflexibleContext(constraint));
        }
        // The Paterson conditions leave no room for an ambiguous variable.
        if permissions.undecidable_instances {
            cx.postpone_ambiguity_check(instance.ty(), loc, TypeOf::Instance);
        }
        return true;
    };
    let (blamed, is_usable) = match fault {
        Fault::Head(HeadFault::BuiltInClass | HeadFault::IllegalType(_)) => (head_loc, false),
        Fault::Head(_) => (head_loc, true),
        _ => (loc, true),
    };
    cx.report(blamed, invalid_instance(&cx.env, instance, fault));
    is_usable
}

fn clash_error(
    placements: &Placements,
    class: &Arc<Class>,
    instance: &Instance,
    clash: Clash,
) -> ClashError {
    let with = |other: &Instance| [instance, other].map(|it| (it.name, it.head()));
    match clash {
        Clash::Duplicate(other) => ClashError::Duplicate {
            rivals: placements.by_blame(with(&other)),
            has_context: !instance.context.is_empty() || !other.context.is_empty(),
        },
        Clash::Inconsistent { other, dependency } => {
            ClashError::Inconsistent(placements.by_blame(with(&other)), class.clone(), dependency)
        }
        Clash::Overlap { other, specificity } => {
            let rivals = with(&other).map(|it| placements.rival(it));
            ClashError::Overlap(rivals, class.con.name, specificity)
        }
    }
}

/// Checks the context that was inferred for an instance whose head has been checked already.
pub(crate) fn check_inferred_context(cx: &mut Context, instance: &Instance, loc: Loc) {
    let verdict = check_instance(
        &cx.env,
        instance,
        InstanceSource::Clause,
        &permissions(&cx.env),
    );
    if let Err(fault @ (Fault::Context(..) | Fault::Size(..))) = verdict {
        return cx.report(loc, invalid_instance(&cx.env, instance, fault));
    }
    let is_family = |constraint: &&Type| matches!(constraint.shape(), Shape::Family(..));
    if let Some(&constraint) = instance.context.iter().find(is_family) {
        cx.report(loc, DerivingError::InferredFamily(constraint));
    }
}

/// Under `--termination=cycles`, applies the size rule to the instances that lie on a cycle.
pub(crate) fn check_cycles(cx: &mut Context) {
    let permissions = permissions(&cx.env);
    if permissions.termination != TerminationRule::Cycles || permissions.undecidable_instances {
        return;
    }
    let mut own = Vec::new();
    for entity in cx.env.entities.values() {
        if let Entity::Instance(instance) = entity {
            own.push(instance.clone());
        }
    }
    for fault in dicta_instenv::check_cycles(&cx.env, &own) {
        if let Some(loc) = cx.placements.loc_of(fault.blamed) {
            cx.report(loc, InstanceError::Cycle(Box::new(fault)));
        }
    }
}
