//! The form of an instance head (rules H1 to H5).

use dicta_base::{TerminationRule, known};
use dicta_types::{Flags, Instance, Shape, Type, Types};

use super::{InstanceSource, Permissions};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadFault {
    /// H1: only the compiler makes instances of this class.
    BuiltInClass,
    /// H2: this part of the head is a family application, or has a `forall` or a context.
    IllegalType(Type),
    /// H3: this argument is a synonym, without TypeSynonymInstances.
    Synonym(Type),
    /// H4: this argument is not a constructor applied to distinct variables, without
    /// FlexibleInstances or under [`TerminationRule::Haskell98`].
    NotSimple(Type),
    /// H5: there are this many arguments, without MultiParamTypeClasses.
    ArgumentCount(usize),
    /// T3: every argument is a variable.
    OnlyVariables,
}

pub(super) fn check(
    instance: &Instance,
    source: InstanceSource,
    permissions: &Permissions,
) -> Result<(), HeadFault> {
    if is_built_in(instance, source) {
        return Err(HeadFault::BuiltInClass);
    }
    if source != InstanceSource::Clause {
        let args: Types = instance.class.visible_args(&instance.args).collect();
        check_arguments(&args, permissions)?;
        let is_allowed = match args.len() {
            0 => permissions.multi_param_classes || permissions.nullary_classes,
            1 => true,
            _ => permissions.multi_param_classes,
        };
        if !is_allowed {
            return Err(HeadFault::ArgumentCount(args.len()));
        }
    }
    illegal_pattern(&instance.args).map_or(Ok(()), |part| Err(HeadFault::IllegalType(part)))
}

fn is_built_in(instance: &Instance, source: InstanceSource) -> bool {
    let class = instance.class.name;
    let known = known();
    [
        known.equality,
        known.heterogeneous_equality,
        known.coercible,
        known.known_nat,
        known.known_symbol,
        known.known_char, known.implicit_parameter, known.with_dict, known.unsatisfiable, known.data_to_tag,
    ]
    .contains(&class)
        || class.constraint_tuple_arity().is_some()
        // `deriving Typeable` is still written, and does nothing.
        || (class == known.typeable && source == InstanceSource::Written)
}

fn check_arguments(args: &[Type], permissions: &Permissions) -> Result<(), HeadFault> {
    let is_haskell98 = match permissions.termination {
        TerminationRule::Cycles => return Ok(()),
        TerminationRule::Variables | TerminationRule::DistinctVariables => {
            let only_variables = !args.is_empty() && args.iter().all(|arg| arg.as_var().is_some());
            if only_variables && !permissions.undecidable_instances {
                return Err(HeadFault::OnlyVariables);
            }
            return Ok(());
        }
        rule => rule == TerminationRule::Haskell98,
    };
    if (is_haskell98 || !permissions.type_synonym_instances)
        && let Some(&arg) = args
            .iter()
            .find(|arg| matches!(arg.surface(), Shape::Synonym(..)))
    {
        return Err(HeadFault::Synonym(arg));
    }
    if (is_haskell98 || !permissions.flexible_instances)
        && let Some(&arg) = args.iter().find(|&&arg| !is_simple(arg))
    {
        return Err(HeadFault::NotSimple(arg));
    }
    Ok(())
}

fn is_simple(arg: Type) -> bool {
    match arg.shape() {
        Shape::Con(con, args) | Shape::Family(con, args) => {
            are_distinct_vars(con.visible_args(args))
        }
        Shape::Fun(argument, result) => are_distinct_vars([argument, result]),
        Shape::Star | Shape::Constraint | Shape::Nat(_) | Shape::Str(_) | Shape::Error => true,
        _ => false,
    }
}

pub(super) fn are_distinct_vars(types: impl IntoIterator<Item = Type>) -> bool {
    let mut seen = smallvec::SmallVec::<[_; 4]>::new();
    for ty in types {
        match ty.as_var() {
            Some(var) if !seen.contains(&var) => seen.push(var),
            _ => return false,
        }
    }
    true
}

/// The first part of `patterns` that nothing could be matched against.
pub(crate) fn illegal_pattern(patterns: &[Type]) -> Option<Type> {
    let mut found = None;
    for pattern in patterns {
        pattern.contains(Flags::FAMILY | Flags::QUANTIFIER, &mut |part| {
            if part.is_quantified() || matches!(part.shape(), Shape::Family(..)) {
                found.get_or_insert(part);
            }
            found.is_some()
        });
    }
    found
}
