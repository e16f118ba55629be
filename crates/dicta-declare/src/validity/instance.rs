//! What `dicta-instenv` needs in order to judge an instance, and quantified constraints as
//! instances.

use dicta_base::{OverlapMode, TerminationRule, known};
use dicta_instenv::{Fault, HeadFault, InstanceSource, Permissions, check_instance, paterson};
use dicta_solver::Env;
use dicta_source::Extension;
use dicta_types::{Flags, Instance, Type};

use crate::errors::{Error, InstanceError, InvalidInstance, Verdict, refuse};
use crate::telescope::Sigma;

pub(crate) fn permissions(env: &dyn Env) -> Permissions {
    let options = env.options();
    Permissions {
        type_synonym_instances: options.has(Extension::TypeSynonymInstances),
        flexible_instances: options.has(Extension::FlexibleInstances),
        flexible_contexts: options.has(Extension::FlexibleContexts),
        multi_param_classes: options.has(Extension::MultiParamTypeClasses),
        nullary_classes: options.has(Extension::NullaryTypeClasses),
        undecidable_instances: options.has(Extension::UndecidableInstances),
        termination: if env.module().in_library {
            TerminationRule::Paterson
        } else {
            options.termination
        },
    }
}

pub(crate) fn invalid_instance(env: &dyn Env, instance: &Instance, fault: Fault) -> Error {
    let invalid = InvalidInstance {
        instance: instance.clone(),
        class: env.class(instance.class.name),
        fault,
        rule: permissions(env).termination,
    };
    InstanceError::Invalid(Box::new(invalid)).into()
}

/// `Any` is a family without equations, so no head may match on it.
pub(crate) fn check_without_any(patterns: &[Type]) -> Verdict {
    for &pattern in patterns {
        let mut has_any = false;
        pattern.for_each_name(&mut |name| has_any |= name == known().any);
        if has_any {
            return refuse(InstanceError::IllegalPattern(pattern));
        }
    }
    Ok(())
}

/// Checks a quantified constraint as the local instance that it is.
pub(super) fn check_local_instance(env: &dyn Env, constraint: Sigma) -> Verdict {
    let Some((class, args)) = constraint.body.as_con() else {
        return check_open_head(env, &constraint);
    };
    let instance = Instance {
        name: class.name,
        vars: constraint.vars,
        context: constraint.context.into_vec(),
        class,
        args: args.to_vec(),
        overlap: OverlapMode::None,
        orphan: false,
    };
    let permissions = Permissions {
        termination: TerminationRule::Paterson,
        ..permissions(env)
    };
    let is_tuple = class.name.constraint_tuple_arity().is_some();
    match check_instance(env, &instance, InstanceSource::Clause, &permissions) {
        Ok(()) => Ok(()),
        // It assumes evidence rather than making any, so the compiler's own classes are open to it:
        //     forall a b. Coercible a b => Coercible (f a) (f b)
        Err(Fault::Head(HeadFault::BuiltInClass)) if !is_tuple => {
            match args.iter().find(|arg| arg.has(Flags::FAMILY)) {
                Some(&arg) => refuse(InstanceError::IllegalPattern(arg)),
                None => Ok(()),
            }
        }
        Err(fault) => Err(invalid_instance(env, &instance, fault)),
    }
}

/// A head such as `c a` has no class whose rules apply, but solving with it still has to end.
fn check_open_head(env: &dyn Env, constraint: &Sigma) -> Verdict {
    if env.options().has(Extension::UndecidableInstances) {
        return Ok(());
    }
    let head = constraint.body;
    paterson(&constraint.context, head).or_else(|(constraint, fault)| {
        refuse(InstanceError::TooLarge {
            head,
            constraint,
            fault,
        })
    })
}
