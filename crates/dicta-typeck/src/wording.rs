//! The words and GHC's code for each fault that inference finds.

use dicta_base::Name;
use dicta_solver::Solver;
use dicta_source::{Code, Diagnostic, Edit, Extension, Loc, Warning};
use dicta_types::{Flags, Minimal, Precedence, Type, TypePrinter};

use crate::error::{TypeError, TypeWarning, UnliftedSite, ValueSite, Wildcard};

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

            Self::NoTypeParameter => {
                error(14964, "this type pattern has no `forall` to bind".into()).with_note(
                    "`@a` binds a variable of the signature that a function is checked against",
                )
            }
            Self::TooManyTypePatterns {
                constructor,
                available,
            } => {
                let types = counted(available, "type argument");
                error(
                    1629,
                    format!("`{constructor}` can be matched with at most {types}"),
                )
            }

            Self::NotBidirectional(name) => error(
                16444,
                format!("the pattern synonym `{name}` cannot build a value"),
            )
            .with_related(name, "it is defined with `<-`, for matching only"),
            Self::UninferrableSynonym { name, existential } => {
                error(71451, format!("the type of `{name}` cannot be inferred"))
                    .with_label(format!(
                        "an unknown type has a kind that mentions `{existential}`"
                    ))
                    .with_hint("give the synonym a signature")
            }
            Self::SynonymArity {
                name,
                params,
                arguments,
            } => {
                let params = counted(params, "parameter");
                error(
                    18365,
                    format!("`{name}` has {params}, but its signature has {arguments}"),
                )
            }
            Self::ExistentialInResult { name, variable } => error(
                33973,
                format!("the result of `{name}` mentions its existential variable `{variable}`"),
            ),
            Self::BundledWithNonData { parent, member } => error(
                66775,
                format!("`{member}` cannot be bundled with `{parent}`"),
            )
            .with_label("only a data type can have pattern synonyms as members"),
            Self::BundledWithWrongType {
                parent,
                member,
                actual,
            } => error(
                66025,
                format!("`{member}` cannot be bundled with `{parent}`"),
            )
            .with_label(format!("it matches values of `{actual}`")),

            Self::WildcardConstraint => {
                error(65507, "a wildcard cannot be a constraint here".into()).with_note(
                    "only a `_` at the end of the outermost context can stand for constraints",
                )
            }
            Self::UnquantifiedVariable(name) => error(
                94185,
                format!("the inferred type cannot be general in `{name}`"),
            )
            .with_label("the definition ties it to a type from outside"),
            Self::SameVariable(first, second) => error(
                88793,
                format!("`{first}` and `{second}` would have to be the same type"),
            )
            .with_label("its signature lets them differ"),

            Self::PatternBindingBindsTypeVariable(var) => error(
                46131,
                format!("a pattern binding cannot bring the type variable `{var}` into scope"),
            ),
            Self::PatternBindingHasTypeArgument(var) => error(
                48361,
                format!("a pattern binding cannot bind the type argument `{var}`"),
            ),
            Self::OverloadedPatternBinding { variable, binding } => {
                let why = "a pattern binds it, so the monomorphism restriction applies";
                error(16675, format!("`{variable}` cannot be overloaded"))
                    .with_related(binding, why)
                    .with_hint("turn the restriction off with `NoMonomorphismRestriction`")
            }
            Self::StrictTopLevel => error(48099, "a top-level binding cannot be strict".into())
                .with_hint("remove the `!`"),

            Self::NoFixedRepresentation { ty, site } => {
                let what = match site {
                    ValueSite::Variable => "this variable",
                    ValueSite::Sum => "this unboxed sum",
                    ValueSite::Parameter => "a parameter of this function",
                    ValueSite::Argument => "this argument",
                    ValueSite::MissingArgument => "a value that this has to hold",
                    ValueSite::Scrutinee => "the value that is matched here",
                };
                let kind = show(solver.kind_of(ty), solver);
                error(55287, format!("{what} has no fixed representation")).with_label(format!(
                    "its type `{}` has the kind `{kind}`",
                    show(ty, solver)
                ))
            }
            Self::UnappliedTagToEnum => {
                error(36495, "`tagToEnum#` must be applied to its argument".into())
            }
            Self::NoEnumeration(ty) => {
                let code = if solver.resolve(ty).head_name().is_some() {
                    49356
                } else {
                    8522
                };
                error(code, "`tagToEnum#` must give an enumeration".into())
                    .with_label(format!("this gives `{}`", show(ty, solver)))
            }
            Self::UnfixedSynonym { name, ty } => {
                let message =
                    format!("the pattern synonym `{name}` has a part with no fixed representation");
                let kind = show(ty.kind(), solver);
                error(18478, message)
                    .with_label(format!("`{}` has the kind `{kind}`", show(ty, solver)))
            }
            Self::Unlifted { ty, site } => {
                let (code, message) = match site {
                    UnliftedSite::TopLevel => (48099, "a top-level binding cannot be unlifted"),
                    UnliftedSite::Recursive => (20185, "an unlifted binding cannot be recursive"),
                    UnliftedSite::Polymorphic => {
                        (20036, "an unlifted binding cannot be polymorphic")
                    }
                    UnliftedSite::LazyMatch => {
                        (83865, "a lazy pattern cannot match an unlifted value")
                    }
                    UnliftedSite::LazyPattern => {
                        (17879, "a lazy pattern cannot bind an unlifted variable")
                    }
                };
                error(code, message.into())
                    .with_label(format!("its type is `{}`", show(ty, solver)))
            }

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

impl Wildcard {
    pub(crate) fn word(self, solver: &mut Solver<'_>) -> Diagnostic {
        let message = format!(
            "the wildcard `{}` stands for `{}`",
            self.written,
            show(self.ty, solver)
        );
        if solver.env().options().has(Extension::PartialTypeSignatures) {
            return Diagnostic::warning(Warning::PartialTypeSignatures, self.loc, message);
        }
        let mut error = Diagnostic::error(Code(88464), self.loc, message);
        let ty = solver.zonk(self.ty);
        if !ty.has(Flags::META | Flags::ERROR) {
            let text = TypePrinter::new().print_at(ty, Precedence::Domain);
            error = error.with_fix(
                format!("write `{text}`"),
                vec![Edit::Replace(self.loc.into(), text)],
            );
        }
        error.needing(Extension::PartialTypeSignatures)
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
