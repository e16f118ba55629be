//! The wording of what is wrong with a single instance.

use dicta_base::TerminationRule;
use dicta_instenv::{ContextFault, CoverageFault, CycleFault, Fault, HeadFault, SizeFault};
use dicta_solver::Env;
use dicta_source::{Diagnostic, Extension, Loc, Place};
use dicta_types::{Instance, Type, TypePrinter};

use super::permissions;
use crate::codes;
use crate::wording::{counted, printer, show};

pub(super) fn describe(env: &dyn Env, instance: &Instance, fault: &Fault, loc: Loc) -> Diagnostic {
    let rule = permissions(env).termination;
    match fault {
        Fault::Head(fault) => head_fault(instance, *fault, rule, loc),
        Fault::Context(constraint, fault) => context_fault(*constraint, *fault, rule, loc),
        Fault::Size(constraint, fault) => {
            size_fault(instance.head(), *constraint, *fault, loc.into())
        }
        Fault::Coverage(fault) => coverage_fault(env, instance, fault, loc),
    }
}

/// A part of the head of a class instance or a family instance that nothing could be matched against.
pub(crate) fn illegal_pattern(part: Type, loc: Loc) -> Diagnostic {
    if part.is_quantified() {
        let message = format!(
            "the polymorphic type `{}` cannot stand in the head of an instance",
            show(part)
        );
        return Diagnostic::error(codes::ILLEGAL_POLYTYPE, loc, message);
    }
    let message = format!(
        "the type family application `{}` cannot stand in the head of an instance",
        show(part)
    );
    Diagnostic::error(codes::FAMILY_IN_HEAD, loc, message)
        .with_note("instances are matched on constructors alone")
}

fn head_fault(
    instance: &Instance,
    fault: HeadFault,
    rule: TerminationRule,
    loc: Loc,
) -> Diagnostic {
    let (class, head) = (instance.class.name, show(instance.head()));
    let lifted_by = |error: Diagnostic, extension| match rule {
        TerminationRule::Paterson => error.needing(extension),
        _ => under_rule(error, rule),
    };
    match fault {
        HeadFault::BuiltInClass if class.constraint_tuple_arity().is_some() => Diagnostic::error(
            codes::TUPLE_INSTANCE,
            loc,
            "a tuple of constraints can have no instance",
        ),
        HeadFault::BuiltInClass => Diagnostic::error(
            codes::SPECIAL_CLASS_INSTANCE,
            loc,
            format!("only the compiler makes instances of `{class}`"),
        ),
        HeadFault::IllegalType(part) => illegal_pattern(part, loc),
        HeadFault::Synonym(arg) => {
            let message = format!("the instance head `{head}` has a type synonym as an argument");
            let label = format!("`{}` stands for `{}`", show(arg), show(arg.canonical()));
            lifted_by(
                Diagnostic::error(codes::SYNONYM_IN_HEAD, loc, message).with_label(label),
                Extension::TypeSynonymInstances,
            )
        }
        HeadFault::NotSimple(arg) => {
            let message = format!("the instance head `{head}` is not of the form `C (T a b)`");
            let label = format!(
                "`{}` is not a constructor applied to distinct variables",
                show(arg.canonical())
            );
            lifted_by(
                Diagnostic::error(codes::NESTED_HEAD, loc, message).with_label(label),
                Extension::FlexibleInstances,
            )
        }
        HeadFault::ArgumentCount(count) => {
            let message = format!(
                "the instance head `{head}` has {}, rather than one",
                counted(count, "type")
            );
            Diagnostic::error(codes::HEAD_ARITY, loc, message)
                .needing(Extension::MultiParamTypeClasses)
        }
        HeadFault::OnlyVariables => {
            let message = format!("the instance head `{head}` has nothing but type variables");
            under_rule(Diagnostic::error(codes::NESTED_HEAD, loc, message), rule)
                .needing(Extension::UndecidableInstances)
        }
    }
}

fn context_fault(
    constraint: Type,
    fault: ContextFault,
    rule: TerminationRule,
    loc: Loc,
) -> Diagnostic {
    let problem = match fault {
        ContextFault::NotVariableHeaded(arg) | ContextFault::NotVariable(arg) => {
            format!(
                "has the argument `{}`, which is not a type variable",
                show(arg)
            )
        }
        ContextFault::NotHaskell98 => "is not a class applied to one variable of the head".into(),
        ContextFault::RepeatedVariable => "repeats a type variable".into(),
    };
    let message = format!("the constraint `{}` {problem}", show(constraint));
    let error = Diagnostic::error(codes::NON_VARIABLE_ARGUMENT, loc, message);
    match rule {
        TerminationRule::Paterson => error.needing(Extension::FlexibleContexts),
        _ => under_rule(error, rule).needing(Extension::UndecidableInstances),
    }
}

fn under_rule(error: Diagnostic, rule: TerminationRule) -> Diagnostic {
    let name = match rule {
        TerminationRule::Paterson => "paterson",
        TerminationRule::Haskell98 => "haskell98",
        TerminationRule::Variables => "variables",
        TerminationRule::DistinctVariables => "distinct-variables",
        TerminationRule::Cycles => "cycles",
    };
    error.with_note(format!("this is a rule of `--termination={name}`"))
}

pub(super) fn size_fault(
    head: Type,
    constraint: Type,
    fault: SizeFault,
    place: Place,
) -> Diagnostic {
    let mut printer = printer();
    let (head, constraint) = (printer.print(head), printer.print(constraint));
    let (message, label) = match fault {
        SizeFault::MoreOccurrences {
            var,
            count,
            head_count,
        } => {
            let var = printer.var_name(var);
            let message = format!(
                "`{var}` occurs more often in the constraint `{constraint}` than in the head `{head}`"
            );
            (
                message,
                format!(
                    "{} in the constraint, {} in the head",
                    counted(count, "time"),
                    counted(head_count, "time")
                ),
            )
        }
        SizeFault::NotSmaller { size, head_size } => {
            let message =
                format!("the constraint `{constraint}` is no smaller than the head `{head}`");
            (
                message,
                format!(
                    "counting constructors and variables, it has {size} and the head has {head_size}"
                ),
            )
        }
        SizeFault::Family => {
            let message = format!("the constraint `{constraint}` mentions a type family");
            (
                message,
                format!("it could reduce to something larger than the head `{head}`"),
            )
        }
    };
    Diagnostic::error(codes::TERMINATION, place, message)
        .with_label(label)
        .with_note("resolving a constraint with this instance might never end")
        .needing(Extension::UndecidableInstances)
}

pub(super) fn describe_cycle(fault: &CycleFault, place: Place) -> Diagnostic {
    let (instance, constraint) = &fault.cycle[0];
    let error = under_rule(
        size_fault(instance.head(), *constraint, fault.fault, place),
        TerminationRule::Cycles,
    );
    fault
        .cycle
        .iter()
        .enumerate()
        .fold(error, |error, (step, (instance, constraint))| {
            let mut printer = printer();
            let (head, constraint) = (printer.print(instance.head()), printer.print(*constraint));
            let label = format!(
                "step {} of the cycle: `{head}` needs `{constraint}`",
                step + 1
            );
            error.with_related(instance.name, label)
        })
}

fn coverage_fault(
    env: &dyn Env,
    instance: &Instance,
    fault: &CoverageFault,
    loc: Loc,
) -> Diagnostic {
    let mut printer = printer();
    let head = printer.print(instance.head());
    // A kind variable that is missing only because a type is would be noise.
    let written = fault
        .undetermined
        .iter()
        .filter(|&&var| !fault.undetermined.iter().any(|it| it.kind.mentions(var)));
    let vars: Vec<_> = written
        .map(|&var| format!("`{}`", printer.var_name(var)))
        .collect();
    let Some(class) = env.class(instance.class.name) else {
        return Diagnostic::error(
            codes::COVERAGE,
            loc,
            format!("the instance `{head}` breaks a dependency of its class"),
        );
    };
    let fundep = &class.fundeps[fault.dependency];
    let side = |printer: &mut TypePrinter, positions: &[usize]| {
        let types: Vec<_> = positions
            .iter()
            .map(|&at| format!("`{}`", printer.print(instance.args[at])))
            .collect();
        if types.is_empty() {
            "an empty left side".to_owned()
        } else {
            types.join(" and ")
        }
    };
    let message = format!(
        "the instance `{head}` does not cover the dependency `{}`",
        class.dependency(fault.dependency)
    );
    let label = format!(
        "{} cannot be found from {}",
        vars.join(" and "),
        side(&mut printer, &fundep.from)
    );
    let error = Diagnostic::error(codes::COVERAGE, loc, message).with_label(label);
    if !fault.liberal_would_pass {
        return error;
    }
    error
        .with_note("the dependencies of its context would determine what is missing")
        .needing(Extension::UndecidableInstances)
}
