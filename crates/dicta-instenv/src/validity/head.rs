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
    /// H4: this argument is not a constructor applied to distinct variables, without FlexibleInstances or under
    /// [`TerminationRule::Haskell98`].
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
        if args.len() != 1
            && !permissions.multi_param_classes
            && !(args.is_empty() && permissions.nullary_classes)
        {
            return Err(HeadFault::ArgumentCount(args.len()));
        }
    }
    illegal_pattern(&instance.args).map_or(Ok(()), |part| Err(HeadFault::IllegalType(part)))
}

fn is_built_in(instance: &Instance, source: InstanceSource) -> bool {
    let (class, known) = (instance.class.name, known());
    [
        known.equality,
        known.heterogeneous_equality,
        known.coercible,
        known.known_nat,
        known.known_symbol,
        known.has_call_stack,
    ]
    .contains(&class)
        || class.constraint_tuple_arity().is_some()
        || (class == known.typeable && source == InstanceSource::Written)
}

fn check_arguments(args: &[Type], permissions: &Permissions) -> Result<(), HeadFault> {
    let (synonyms, flexible) = match permissions.termination {
        TerminationRule::Paterson => (
            permissions.type_synonym_instances,
            permissions.flexible_instances,
        ),
        TerminationRule::Haskell98 => (false, false),
        TerminationRule::Variables | TerminationRule::DistinctVariables => {
            let only_variables = !args.is_empty() && args.iter().all(|arg| arg.as_var().is_some());
            return if only_variables && !permissions.undecidable_instances {
                Err(HeadFault::OnlyVariables)
            } else {
                Ok(())
            };
        }
        TerminationRule::Cycles => (true, true),
    };
    if let Some(&arg) = args
        .iter()
        .find(|arg| !synonyms && matches!(arg.surface(), Shape::Synonym(..)))
    {
        return Err(HeadFault::Synonym(arg));
    }
    args.iter()
        .find(|&&arg| !flexible && !is_simple(arg))
        .map_or(Ok(()), |&arg| Err(HeadFault::NotSimple(arg)))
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
    types.into_iter().all(|ty| {
        ty.as_var()
            .filter(|var| !seen.contains(var))
            .map(|var| seen.push(var))
            .is_some()
    })
}

/// The first part of `patterns` that nothing could be matched against.
pub(crate) fn illegal_pattern(patterns: &[Type]) -> Option<Type> {
    let mut found = None;
    let mut is_illegal = |part: Type| {
        found = (part.is_quantified() || matches!(part.shape(), Shape::Family(..))).then_some(part);
        found.is_some()
    };
    patterns
        .iter()
        .any(|pattern| pattern.contains(Flags::FAMILY | Flags::QUANTIFIER, &mut is_illegal));
    found
}
