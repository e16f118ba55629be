//! What can be wrong with a family, or with one of its equations or instances.

use dicta_base::{Name, Symbol};
use dicta_instenv::SizeFault;
use dicta_source::{Diagnostic, Extension, Loc, Warning};
use dicta_types::Type;

use super::{codes, counted, printer, show};

/// Whether something was written with `type`, or with `data` or `newtype`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Category {
    Type,
    Data,
}

pub(crate) enum FamilyError {
    NotAFamily(Name),
    Closed(Name),
    /// With the category of the family itself.
    WrongCategory(Name, Category),
    WrongFamily {
        expected: Name,
        found: Name,
    },
    Arity {
        family: Name,
        given: usize,
        expected: usize,
    },
    Oversaturated(Name),
    /// An equation picks a kind for a variable that the family's head does not bind.
    OutOfArity(Name, Symbol),
    /// A variable of the enclosing instance.
    AbsentOnLeft(Symbol),
    UnboundOnLeft(Symbol),
    UnusedOnLeft(Symbol),
    /// Only the kind signature on the right mentions this variable.
    BoundOnRight(Symbol),
    Endless(Type, SizeFault),
    Inaccessible,
    /// The constructors of a data instance were needed to find the kinds in its head.
    KindFromConstructors(Type),
    NeedsDependencies(Name),
    NotInjective(Name, InjectivityFault),

    // Associated families.
    NoClassParameter {
        family: Name,
        family_loc: Loc,
        class: Name,
    },
    OtherClass {
        family: Name,
        class: Name,
    },
    OutsideInstance {
        family: Name,
        class: Name,
    },
    Disagrees {
        family: Name,
        expected: Type,
        found: Type,
    },
    Missing(Name),
    DefaultNotAssociated {
        family: Name,
        class: Name,
    },
    SeveralDefaults(Name),
    DefaultNonVariable {
        family: Name,
        lhs: Type,
        argument: Type,
    },
    DefaultRepeats {
        family: Name,
        lhs: Type,
    },
}

/// Why one equation, by itself, breaks an injectivity annotation.
pub(crate) enum InjectivityFault {
    FamilyOnRight,
    /// The right side is a bare variable, and this argument is not.
    BareVariable(Type),
    Undetermined(Symbol),
    /// The right side determines it only through other injective families.
    DeterminedIndirectly(Symbol),
}

impl FamilyError {
    pub(super) fn describe(self, loc: Loc) -> Diagnostic {
        let error = |code, message: String| Diagnostic::error(code, loc, message);
        let not_associated = |code, family: Name, class: Name| {
            error(
                code,
                format!("`{family}` is no associated type of `{class}`"),
            )
        };
        let not_general = |code, family: Name, lhs, problem: &str| {
            let lhs = printer().showing_kinds().print(lhs);
            error(code, format!("the default for `{family}` {problem}"))
                .with_label(format!("in full it defines `{lhs}`"))
                .with_note("the arguments of a default have to be distinct type variables")
        };
        let undetermined = |code, var: Symbol, how: &str| {
            let message =
                format!("the type variable `{var}` {how}, but the left side does not determine it");
            error(code, message)
        };
        match self {
            Self::NotAFamily(name) => {
                let message =
                    format!("`{name}` is not a family, so it has no instances of this sort");
                error(codes::NOT_A_FAMILY, message)
            }
            Self::Closed(name) => {
                let message =
                    format!("`{name}` is a closed family, so it takes no further equations");
                error(codes::CLOSED_FAMILY_INSTANCE, message)
            }
            Self::WrongCategory(name, category) => {
                let (sort, keywords) = match category {
                    Category::Type => ("type", "`type`"),
                    Category::Data => ("data", "`data` or `newtype`"),
                };
                let message =
                    format!("`{name}` is a {sort} family, so its instances start with {keywords}");
                error(codes::FAMILY_CATEGORY, message)
            }
            Self::WrongFamily { expected, found } => {
                let message = format!("an equation of `{expected}` cannot define `{found}`");
                error(codes::WRONG_FAMILY, message)
            }
            Self::Arity {
                family,
                given,
                expected,
            } => {
                let given = counted(given, "argument");
                let message = format!(
                    "this equation gives `{family}` {given}, but it is declared with {expected}"
                );
                error(codes::FAMILY_ARITY, message)
                    .with_related(family, "the family is declared here")
            }
            Self::Oversaturated(name) => {
                let message =
                    format!("`{name}` is given more kind arguments than its declaration has");
                error(codes::OVERSATURATED_KIND_ARGUMENT, message)
            }
            Self::BoundOnRight(var) => {
                let message = format!("the left side does not bind the type variable `{var}`");
                error(codes::NOT_IN_SCOPE, message)
                    .with_hint(format!("mention it there, as in `@{var}`"))
                    .into_legacy()
            }
            Self::OutOfArity(name, var) => {
                let message =
                    format!("this equation matches on `{var}`, which is no parameter of `{name}`");
                error(codes::OVERSATURATED_KIND_ARGUMENT, message)
                    .with_related(name, format!("add `@{var}` here, with TypeAbstractions"))
                    .into_legacy()
            }
            Self::AbsentOnLeft(var) => {
                undetermined(codes::ABSENT_ON_LEFT, var, "is used on the right")
            }
            Self::UnboundOnLeft(var) => {
                undetermined(codes::UNUSED_ON_LEFT, var, "is used on the right")
            }
            Self::UnusedOnLeft(var) => undetermined(codes::UNUSED_ON_LEFT, var, "is bound here"),
            Self::Endless(application, fault) => error(
                codes::TERMINATION,
                "reducing with this equation might never end".into(),
            )
            .with_label(endless(application, fault))
            .needing(Extension::UndecidableInstances),
            Self::Inaccessible => {
                let message = "this equation can never apply, since an earlier one covers it";
                Diagnostic::warning(Warning::InaccessibleEquations, loc, message)
            }
            Self::KindFromConstructors(head) => {
                let head = printer().showing_kinds().print(head);
                let message = "the kinds in this head are less general than it says";
                error(codes::KIND_MISMATCH, message.into())
                    .with_label(format!("only the constructors show that it is `{head}`"))
                    .with_hint("annotate the kinds of its arguments")
                    .into_legacy()
            }
            Self::NeedsDependencies(name) => {
                let message = format!("the family `{name}` has an injectivity annotation");
                error(codes::NEEDS_FAMILY_DEPENDENCIES, message)
                    .needing(Extension::TypeFamilyDependencies)
            }
            Self::NotInjective(name, fault) => {
                let message = format!("this equation breaks the injectivity of `{name}`");
                fault.explain(error(codes::NOT_INJECTIVE, message))
            }

            Self::NoClassParameter {
                family,
                family_loc,
                class,
            } => {
                let message =
                    format!("the associated type `{family}` mentions no variable of `{class}`");
                error(codes::NO_CLASS_PARAMETER, message).with_related(family_loc, "declared here")
            }
            Self::OtherClass { family, class } => {
                not_associated(codes::NOT_ASSOCIATED, family, class)
            }
            Self::OutsideInstance { family, class } => {
                let message = format!(
                    "an instance of `{family}` has to stand inside an instance of `{class}`"
                );
                error(codes::ASSOCIATED_OUTSIDE_INSTANCE, message)
            }
            Self::Disagrees {
                family,
                expected,
                found,
            } => {
                let mut printer = printer();
                if show(expected) == show(found) {
                    printer = printer.showing_kinds();
                }
                let expected = printer.print(expected);
                let found = printer.print(found);
                let message = format!(
                    "`{family}` does not repeat the types of the instance that it stands in"
                );
                error(codes::ASSOCIATED_MISMATCH, message)
                    .with_label(format!("expected `{expected}`, found `{found}`"))
            }
            Self::Missing(name) => {
                let message = format!("this instance does not define the associated type `{name}`");
                Diagnostic::warning(Warning::MissingMethods, loc, message)
                    .with_code(codes::MISSING_ASSOCIATED)
            }
            Self::DefaultNotAssociated { family, class } => {
                not_associated(codes::NOT_ASSOCIATED, family, class)
            }
            Self::SeveralDefaults(name) => error(
                codes::SEVERAL_DEFAULTS,
                format!("`{name}` already has a default"),
            ),
            Self::DefaultNonVariable {
                family,
                lhs,
                argument,
            } => {
                let problem = format!("has the argument `{}`", show(argument));
                not_general(codes::DEFAULT_NON_VARIABLE, family, lhs, &problem)
            }
            Self::DefaultRepeats { family, lhs } => not_general(
                codes::DEFAULT_REPEATED_VARIABLE,
                family,
                lhs,
                "repeats a variable",
            ),
        }
    }
}

impl InjectivityFault {
    fn explain(self, error: Diagnostic) -> Diagnostic {
        match self {
            Self::FamilyOnRight => error.with_label("its right side is another family application"),
            Self::BareVariable(argument) => error.with_label(format!(
                "its right side is a bare variable, so `{}` would have to be one too",
                show(argument)
            )),
            Self::Undetermined(var) => {
                error.with_label(format!("`{var}` cannot be found from its right side"))
            }
            Self::DeterminedIndirectly(var) => error
                .with_label(format!(
                    "`{var}` can be found only by inverting another family"
                ))
                .needing(Extension::UndecidableInstances),
        }
    }
}

fn endless(application: Type, fault: SizeFault) -> String {
    let mut printer = printer();
    let application = printer.print(application);
    match fault {
        SizeFault::Family => format!("`{application}` has a type family among its arguments"),
        SizeFault::MoreOccurrences {
            var,
            count,
            head_count,
        } => {
            let var = printer.var_name(var);
            let here = counted(count, "time");
            let there = counted(head_count, "time");
            format!("`{var}` occurs {here} in `{application}`, and only {there} on the left")
        }
        SizeFault::NotSmaller { size, head_size } => format!(
            "`{application}` is no smaller than the left side: \
             their arguments have sizes {size} and {head_size}"
        ),
    }
}
