//! The form of the constraints in an instance's context (rules C1, C2 and T2 to T4).

use dicta_base::{TerminationRule, known, with_stack_room};
use dicta_types::{Flags, Instance, Predicate, Shape, TyCon, TyVar, Type};

use super::head::are_distinct_vars;
use super::{InstanceSource, Permissions};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ContextFault {
    /// C1: this argument is not headed by a variable, without FlexibleContexts.
    NotVariableHeaded(Type),
    /// T2: the constraint is not a class applied to one variable of the head.
    NotHaskell98,
    /// T3: this argument is not a variable.
    NotVariable(Type),
    /// T4: a variable occurs twice.
    RepeatedVariable,
}

pub(super) fn check(
    instance: &Instance,
    source: InstanceSource,
    permissions: &Permissions,
) -> Result<(), (Type, ContextFault)> {
    let is_lifted = match permissions.termination {
        TerminationRule::Paterson => {
            permissions.flexible_contexts || source == InstanceSource::Clause
        }
        TerminationRule::Cycles => true,
        _ => false,
    };
    if is_lifted || permissions.undecidable_instances {
        return Ok(());
    }
    check_all(instance, &instance.context, permissions.termination)
}

/// Rule C1: a constraint that only UndecidableInstances admits. That did for GHC 9.0, but GHC 9.10
/// wants FlexibleContexts.
pub fn legacy_context_fault(
    instance: &Instance,
    source: InstanceSource,
    permissions: &Permissions,
) -> Option<Type> {
    if !permissions.undecidable_instances || permissions.termination != TerminationRule::Paterson {
        return None;
    }
    let today = Permissions {
        undecidable_instances: false,
        ..*permissions
    };
    let (constraint, _) = check(instance, source, &today).err()?;
    Some(constraint)
}

fn check_all(
    instance: &Instance,
    constraints: &[Type],
    rule: TerminationRule,
) -> Result<(), (Type, ContextFault)> {
    for &constraint in constraints {
        with_stack_room(|| check_constraint(instance, constraint, rule))?;
    }
    Ok(())
}

fn check_constraint(
    instance: &Instance,
    constraint: Type,
    rule: TerminationRule,
) -> Result<(), (Type, ContextFault)> {
    let is_default = rule == TerminationRule::Paterson;
    let fault = match constraint.predicate() {
        // Whoever declared the synonym answered for its form.
        _ if is_default && matches!(constraint.surface(), Shape::Synonym(..)) => None,
        Predicate::Class(con, args) if con.name.constraint_tuple_arity().is_some() => {
            return check_all(instance, args, rule);
        }
        Predicate::Class(con, _) if is_default && con.name == known().coercible => None,
        Predicate::Class(con, args) => class_fault(instance, con, args, rule),
        _ if is_default || constraint.has(Flags::ERROR) => None,
        _ if rule == TerminationRule::Haskell98 => Some(ContextFault::NotHaskell98),
        Predicate::Equality(..) => None,
        Predicate::Quantified | Predicate::Irreducible => {
            Some(ContextFault::NotVariable(constraint))
        }
    };
    fault.map_or(Ok(()), |fault| Err((constraint, fault)))
}

fn class_fault(
    instance: &Instance,
    class: TyCon,
    args: &[Type],
    rule: TerminationRule,
) -> Option<ContextFault> {
    let visible = || class.visible_args(args);
    match rule {
        TerminationRule::Paterson | TerminationRule::Cycles => visible()
            .find(|arg| arg.split_spine().0.as_var().is_none())
            .map(ContextFault::NotVariableHeaded),
        TerminationRule::Haskell98 => {
            let is_in_head = |arg: Type| {
                arg.as_var()
                    .is_some_and(|var| instance.head().mentions(var))
            };
            (visible().count() != 1 || !visible().all(is_in_head))
                .then_some(ContextFault::NotHaskell98)
        }
        TerminationRule::Variables | TerminationRule::DistinctVariables => {
            let is_repeated =
                rule == TerminationRule::DistinctVariables && !are_distinct_vars(visible());
            let not_variable = visible()
                .find(|arg| arg.as_var().is_none())
                .map(ContextFault::NotVariable);
            not_variable.or(is_repeated.then_some(ContextFault::RepeatedVariable))
        }
    }
}

/// Rule C2: whether a constraint may be inferred for a derived instance over `vars`. It has to be
/// made of distinct variables, like `Show (f a)`. Anything else, like `Show (a -> b)`, more likely
/// shows that an instance is missing.
pub fn is_derivable_constraint(vars: &[TyVar], constraint: Type) -> bool {
    let has_derivable_form = match constraint.predicate() {
        Predicate::Class(con, _) if con.name == known().typeable => true,
        Predicate::Class(con, _) if con.name == known().coercible => false,
        Predicate::Class(con, args) => are_distinct_vars(leaves(con.visible_args(args).collect())),
        Predicate::Irreducible => true,
        Predicate::Equality(..) | Predicate::Quantified => false,
    };
    has_derivable_form
        && !constraint.has(Flags::META)
        && constraint.free_vars().iter().all(|var| vars.contains(var))
}

/// What is left when the applications in some types are taken apart: `f` and `a` of `f a`.
fn leaves(mut pending: Vec<Type>) -> Vec<Type> {
    let mut found = Vec::new();
    while let Some(ty) = pending.pop() {
        match ty.shape() {
            Shape::App(function, argument) => pending.extend([function, argument]),
            _ => found.push(ty),
        }
    }
    found
}
