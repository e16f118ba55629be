//! What can be wrong with a single instance. `dicta-instenv` finds most of it.

use std::sync::Arc;

use dicta_base::{Name, TerminationRule};
use dicta_instenv::{
    ContextFault, CoverageFault, CycleFault, Fault, FieldInstanceFault, HeadFault, SizeFault,
};
use dicta_source::{Diagnostic, Extension, Loc, Warning};
use dicta_types::{Class, Instance, Type};

use super::{codes, counted, printer, show};

pub(crate) enum InstanceError {
    SynonymAsClass(Name),
    NotAClass(Type),
    Invalid(Box<InvalidInstance>),
    /// A part of a head that nothing could be matched against.
    IllegalPattern(Type),
    /// A premise of a quantified constraint whose head is a variable.
    TooLarge {
        head: Type,
        constraint: Type,
        fault: SizeFault,
    },
    Cycle(Box<CycleFault>),
    /// A constraint that `UndecidableInstances` used to admit.
    InflexibleContext(Type),
    Field(FieldInstanceFault),
    /// A synonym in a head, which used to be a data type.
    FormerType(Type),
    Orphan(Type),
}

pub(crate) struct InvalidInstance {
    pub(crate) instance: Instance,
    pub(crate) class: Option<Arc<Class>>,
    pub(crate) fault: Fault,
    pub(crate) rule: TerminationRule,
}

impl InstanceError {
    pub(super) fn describe(self, loc: Loc) -> Diagnostic {
        match self {
            Self::SynonymAsClass(name) => {
                let message = format!("`{name}` is a synonym, and only a class can have instances");
                Diagnostic::error(codes::HEAD_IS_NO_CLASS, loc, message)
            }
            Self::NotAClass(head) => {
                let head = show(head);
                let message =
                    format!("`{head}` is not a class applied to types, so it can have no instance");
                Diagnostic::error(codes::HEAD_IS_NO_CLASS, loc, message)
            }
            Self::Invalid(invalid) => invalid.describe(loc),
            Self::IllegalPattern(part) => illegal_pattern(part, loc),
            Self::TooLarge {
                head,
                constraint,
                fault,
            } => size_fault(head, constraint, fault, loc),
            Self::Cycle(fault) => cycle_fault(&fault, loc),
            Self::Field(fault) => field_instance(fault, loc),
            Self::InflexibleContext(constraint) => {
                let constraint = show(constraint);
                let message = format!(
                    "the constraint `{constraint}` has an argument that is not a type variable"
                );
                Diagnostic::error(codes::NON_VARIABLE_ARGUMENT, loc, message)
                    .with_note("`UndecidableInstances` no longer allows this")
                    .needing(Extension::FlexibleContexts)
                    .into_legacy()
            }
            Self::FormerType(synonym) => {
                let expansion = show(synonym.canonical());
                let message = format!("`{}` is now a synonym of `{expansion}`", show(synonym));
                Diagnostic::error(codes::SYNONYM_IN_HEAD, loc, message)
                    .needing(Extension::TypeSynonymInstances)
                    .into_legacy()
            }
            Self::Orphan(head) => {
                let message = format!("the instance `{}` is an orphan", show(head));
                Diagnostic::warning(Warning::Orphans, loc, message)
                    .with_note("a module can use its class and its types without seeing it")
                    .with_hint(
                        "move it to the module of the class or of a type, \
                         or wrap the type in a newtype",
                    )
            }
        }
    }
}

impl InvalidInstance {
    fn describe(&self, loc: Loc) -> Diagnostic {
        let instance = &self.instance;
        match self.fault {
            Fault::Head(fault) => head_fault(instance, fault, self.rule, loc),
            Fault::Context(constraint, fault) => context_fault(constraint, fault, self.rule, loc),
            Fault::Size(constraint, fault) => size_fault(instance.head(), constraint, fault, loc),
            Fault::Coverage(ref fault) => {
                coverage_fault(self.class.as_deref(), instance, fault, loc)
            }
        }
    }
}

fn illegal_pattern(part: Type, loc: Loc) -> Diagnostic {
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
    let class = instance.class.name;
    let head = show(instance.head());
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

fn size_fault(head: Type, constraint: Type, fault: SizeFault, loc: Loc) -> Diagnostic {
    let mut printer = printer();
    let head = printer.print(head);
    let constraint = printer.print(constraint);
    let error = |message: String| Diagnostic::error(codes::TERMINATION, loc, message);
    let error = match fault {
        SizeFault::MoreOccurrences {
            var,
            count,
            head_count,
        } => {
            let var = printer.var_name(var);
            let here = counted(count, "time");
            let there = counted(head_count, "time");
            error(format!(
                "`{var}` occurs more often in the constraint `{constraint}` \
                 than in the head `{head}`"
            ))
            .with_label(format!("{here} in the constraint, {there} in the head"))
        }
        SizeFault::NotSmaller { size, head_size } => error(format!(
            "the constraint `{constraint}` is no smaller than the head `{head}`"
        ))
        .with_label(format!(
            "counting constructors and variables, it has {size} and the head has {head_size}"
        )),
        SizeFault::Family => error(format!(
            "the constraint `{constraint}` mentions a type family"
        ))
        .with_label(format!(
            "it could reduce to something larger than the head `{head}`"
        )),
    };
    error
        .with_note("resolving a constraint with this instance might never end")
        .needing(Extension::UndecidableInstances)
}

fn cycle_fault(fault: &CycleFault, loc: Loc) -> Diagnostic {
    let (first, constraint) = &fault.cycle[0];
    let too_large = size_fault(first.head(), *constraint, fault.fault, loc);
    let mut error = under_rule(too_large, TerminationRule::Cycles);
    for (step, (instance, constraint)) in (1..).zip(&fault.cycle) {
        let mut printer = printer();
        let head = printer.print(instance.head());
        let constraint = printer.print(*constraint);
        let label = format!("step {step} of the cycle: `{head}` needs `{constraint}`");
        error = error.with_related(instance.name, label);
    }
    error
}

fn coverage_fault(
    class: Option<&Class>,
    instance: &Instance,
    fault: &CoverageFault,
    loc: Loc,
) -> Diagnostic {
    let mut printer = printer();
    let head = printer.print(instance.head());
    let Some(class) = class else {
        let message = format!("the instance `{head}` breaks a dependency of its class");
        return Diagnostic::error(codes::COVERAGE, loc, message);
    };
    let mut missing = Vec::new();
    for &var in &fault.undetermined {
        // A kind variable that is missing only because a type is would be noise.
        if !fault.undetermined.iter().any(|it| it.kind.mentions(var)) {
            missing.push(format!("`{}`", printer.var_name(var)));
        }
    }
    let mut known = Vec::new();
    for &position in &class.fundeps[fault.dependency].from {
        known.push(format!("`{}`", printer.print(instance.args[position])));
    }
    if known.is_empty() {
        known.push("an empty left side".to_owned());
    }
    let dependency = class.dependency(fault.dependency);
    let message = format!("the instance `{head}` does not cover the dependency `{dependency}`");
    let label = format!(
        "{} cannot be found from {}",
        missing.join(" and "),
        known.join(" and ")
    );
    let error = Diagnostic::error(codes::COVERAGE, loc, message).with_label(label);
    if !fault.liberal_would_pass {
        return error;
    }
    error
        .with_note("the dependencies of its context would determine what is missing")
        .needing(Extension::UndecidableInstances)
}

fn field_instance(fault: FieldInstanceFault, loc: Loc) -> Diagnostic {
    let (code, reason) = match fault {
        FieldInstanceFault::DataFamily(name) => {
            (codes::FIELD_OF_FAMILY, format!("`{name}` is a data family"))
        }
        FieldInstanceFault::HasFields(name) => (
            codes::FIELD_MAY_EXIST,
            format!("the label could be a field of `{name}`"),
        ),
        FieldInstanceFault::HasTheField(name, field) => (
            codes::FIELD_EXISTS,
            format!("`{name}` already has a field `{field}`"),
        ),
        _ => (
            codes::FIELD_OF_ANY_TYPE,
            "the record could be any type".to_owned(),
        ),
    };
    let message = "this instance of `HasField` could overlap with the compiler's own";
    Diagnostic::error(code, loc, message).with_label(reason)
}
