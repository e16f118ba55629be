//! The words and GHC's code for each fault that inference finds.

use dicta_base::Name;
use dicta_solver::Solver;
use dicta_source::{Code, Diagnostic, Loc, Warning};
use dicta_types::{Minimal, Type, TypePrinter};

use crate::error::{TypeError, TypeWarning};

impl TypeError {
    pub(crate) fn word(self, loc: Loc, solver: &mut Solver<'_>) -> Diagnostic {
        let error = |code, message: String| Diagnostic::error(Code(code), loc, message);
        match self {
            Self::Hole { name, ty } => {
                let ty = show(ty, solver);
                let hole = error(88464, format!("found a hole of type `{ty}`"))
                    .with_label(format!("an expression of type `{ty}` belongs here"));
                if name.as_str() == "_" {
                    return hole;
                }
                hole.with_note(format!(
                    "`{name}` is not in scope, and a name that starts with `_` is then a hole"
                ))
            }
            Self::UnexpectedTypeArgument { function, argument } => {
                error(95781, "this cannot take a type argument".into())
                    .with_label(format!("by now its type is `{}`", show(function, solver)))
                    .with_related(argument, "no variable is left for this")
                    .with_note("only the variables of a written signature can be given with `@`")
            }

            Self::ConstructorArity {
                constructor,
                fields,
                patterns,
            } => {
                let fields = counted(fields, "field");
                let message = format!(
                    "the constructor `{constructor}` has {fields}, but this pattern has {patterns}"
                );
                error(27346, message)
            }

            Self::LazyExistential(name) => {
                error(87005, format!("`{name}` cannot be matched lazily"))
                    .with_label("the types that it hides are known only once it is matched")
                    .with_hint("remove the `~`, or use `case`")
            }

            Self::PatternBindingBindsTypeVariable(var) => error(
                48361,
                format!("a pattern binding cannot bring the type variable `{var}` into scope"),
            ),
            Self::OverloadedPatternBinding { variable, binding } => {
                let why = "a pattern binds it, so the monomorphism restriction applies";
                error(16675, format!("`{variable}` cannot be overloaded"))
                    .with_related(binding, why)
                    .with_hint("turn the restriction off with `NoMonomorphismRestriction`")
            }
            Self::StrictTopLevel => error(48099, "a top-level binding cannot be strict".into())
                .with_hint("remove the `!`"),

            Self::NotAField(name) => error(22385, format!("`{name}` is not a record field")),
            Self::NotAFieldOf { constructor, field } => error(
                53822,
                format!("the constructor `{constructor}` has no field `{field}`"),
            ),
            Self::MissingStrictFields {
                constructor,
                fields,
            } => error(95909, built_without(constructor, &fields))
                .with_label("a strict field cannot be left out"),
            Self::NoConstructorHasFields(fields) => error(
                14392,
                format!("no constructor has all of the fields {}", listed(&fields)),
            ),
            Self::EscapingSelector(name) => {
                let message = format!("the field `{name}` cannot be used as a function");
                error(55876, message)
                    .with_label("its type has an existential variable, which would escape")
                    .with_hint("match on the constructor instead")
            }
            Self::AmbiguousUpdate { labels, parents } => {
                let message = format!("this update of {} is ambiguous", listed(&labels));
                error(99339, message)
                    .with_label(format!("it could be for any of {}", listed(&parents)))
                    .with_hint("match on the constructor, or qualify a label with its module")
            }
            Self::TypeLacksFields { parent, labels } => {
                let labels = listed(&labels);
                error(
                    33238,
                    format!("no constructor of `{parent}` has all of the fields {labels}"),
                )
            }
        }
    }
}

impl TypeWarning {
    pub(crate) fn word(self, loc: Loc) -> Diagnostic {
        let warning = |warning, message: String| Diagnostic::warning(warning, loc, message);
        match self {
            Self::MissingFields {
                constructor,
                fields,
            } => warning(Warning::MissingFields, built_without(constructor, &fields))
                .with_label("using what is missing will fail at run time"),
            Self::UpdateDecidedByType(parent) => {
                let message = format!("only a type says that this update is for `{parent}`");
                warning(Warning::AmbiguousFields, message)
                    .with_note("GHC means to stop choosing between fields by their types")
            }
            Self::MissingMethods { class, missing } => {
                let message = format!("this instance does not define {}", formula(&missing));
                warning(Warning::MissingMethods, message)
                    .with_label(format!("`{class}` asks for at least that"))
            }
            Self::MissingSignature { variable, ty } => {
                let name = variable.text().prefix_form();
                let ty = TypePrinter::new().print_signature(ty);
                let message = format!("`{variable}` has no type signature");
                warning(Warning::MissingSignatures, message)
                    .with_hint(format!("add `{name} :: {ty}`"))
            }
        }
    }
}

fn show(ty: Type, solver: &mut Solver<'_>) -> String {
    let ty = solver.zonk(ty);
    solver.printer_for(&[ty]).print(ty)
}

fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{plural}")
}

fn listed(names: &[Name]) -> String {
    let quoted: Vec<String> = names.iter().map(|name| format!("`{name}`")).collect();
    quoted.join(", ")
}

fn built_without(constructor: Name, fields: &[Name]) -> String {
    if fields.is_empty() {
        return format!("`{constructor}` is built without its fields");
    }
    format!("`{constructor}` is built without {}", listed(fields))
}

/// Methods joined by "and" and "or".
fn formula(minimal: &Minimal) -> String {
    let (parts, conjunction) = match minimal {
        Minimal::Method(name) => return format!("`{name}`"),
        Minimal::All(parts) => (parts, " and "),
        Minimal::Any(parts) => (parts, " or "),
    };
    let operand = |part: &Minimal| match part {
        Minimal::Method(_) => formula(part),
        _ => format!("({})", dicta_base::with_stack_room(|| formula(part))),
    };
    let operands: Vec<String> = parts.iter().map(operand).collect();
    operands.join(conjunction)
}
