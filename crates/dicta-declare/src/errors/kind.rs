//! What can go wrong while kinds are inferred. A plain mismatch is the solver's to report.

use dicta_base::{Name, Namespace, Symbol};
use dicta_source::{Diagnostic, Extension, Loc, Warning};
use dicta_types::{MAX_TYPE_SIZE, Type, TypePrinter};

use super::{codes, counted, show, uncoded};

pub(crate) enum KindError {
    TooManyArguments(Box<Applied>),
    NoKindArgument(Box<Applied>),
    Unsaturated {
        name: Name,
        is_synonym: bool,
        needed: usize,
        given: usize,
    },
    TooLarge,

    // Promotion.
    ConstructorNeedsDataKinds(Name),
    /// A list or a tuple in a kind.
    SyntaxNeedsDataKinds(Name),
    TypeNeedsDataKinds(Name),
    UsedInOwnGroup(Name),
    PromotedPatternSynonym(Name),
    PromotedFromInstance(Name),
    PromotedWithContext(Name, Type),
    PromotedWithEquality(Name, Type),
    EqualityInKind(Type),

    // Binders.
    BadTelescope {
        var: Symbol,
        later: Symbol,
    },
    /// An unknown of this kind could only be generalised inside the variable's scope.
    EscapingVariable(Symbol, Type),
    /// The body of a `forall` has this kind, which mentions the variable.
    EscapingKind(Symbol, Type),
    Uninferrable(Type),
    /// The same in a constraint, where GHC 9.0 did not take `Any` for the kind either.
    UninferrableInContext(Type),
    CannotDefault(Type),
    /// Only a use of `<=` suggests that some kind is `Nat`.
    FormerlyNatural,

    // Heads of declarations.
    BadParameterOrder {
        declared: Name,
        var: Symbol,
        later: Symbol,
    },
    AliasedVariables(Symbol, Symbol),
    DisconnectedVariable(Symbol),
    /// With the kind that was left for the parameter.
    TooManyParameters(Name, Type),
    ClassKind(Name, Type),
    UnmatchedInvisibleBinder(Symbol),
    InvisibleBinderWithoutSignature(Name, Symbol),
    /// The synonym's right side depends on a variable of its kind that its head does not bind.
    OutOfArity(Name, Symbol),
}

/// The part of an application that was well-kinded.
pub(crate) struct Applied {
    pub(crate) ty: Type,
    pub(crate) kind: Type,
    /// Knows the names of the unification variables.
    pub(crate) printer: TypePrinter,
}

impl Applied {
    fn shown(&mut self) -> (String, String) {
        (self.printer.print(self.ty), self.printer.print(self.kind))
    }
}

impl KindError {
    pub(super) fn describe(self, loc: Loc) -> Diagnostic {
        let error = |code, message: String| Diagnostic::error(code, loc, message);
        let unpromotable = |code, name: Name| {
            error(
                code,
                format!("the data constructor `{name}` cannot be used as a type"),
            )
        };
        match self {
            Self::TooManyArguments(mut applied) => {
                let (ty, kind) = applied.shown();
                error(
                    codes::KIND_MISMATCH,
                    format!("`{ty}` is applied to too many arguments"),
                )
                .with_label(format!("it has kind `{kind}`, so it takes no more"))
            }
            Self::NoKindArgument(mut applied) => {
                let (ty, kind) = applied.shown();
                error(
                    codes::BAD_KIND_ARGUMENT,
                    format!("`{ty}` takes no kind argument here"),
                )
                .with_label(format!("its kind `{kind}` starts with no written `forall`"))
            }
            Self::Unsaturated {
                name,
                is_synonym,
                needed,
                given,
            } => {
                let what = if is_synonym {
                    "type synonym"
                } else {
                    "type family"
                };
                let name = name.text().prefix_form();
                let needed = counted(needed, "argument");
                let message = format!("the {what} `{name}` needs {needed}, but is given {given}");
                error(codes::UNSATURATED, message)
                    .with_note(format!("a {what} cannot be partly applied"))
            }
            Self::TooLarge => uncoded(loc, "this type is too large once its synonyms are expanded")
                .with_note(format!("a type may have at most {MAX_TYPE_SIZE} parts")),

            Self::ConstructorNeedsDataKinds(name) => {
                unpromotable(codes::NEEDS_DATA_KINDS, name).needing(Extension::DataKinds)
            }
            Self::SyntaxNeedsDataKinds(name) => {
                let message = format!("the type `{name}` cannot be used as a kind");
                error(codes::NEEDS_DATA_KINDS, message).needing(Extension::DataKinds)
            }
            Self::TypeNeedsDataKinds(name) => {
                let message = format!("the type `{name}` is used as a kind");
                Diagnostic::warning(Warning::DataKindsTc, loc, message)
                    .with_code(codes::NEEDS_DATA_KINDS)
                    .needing(Extension::DataKinds)
            }
            Self::UsedInOwnGroup(name) => {
                let error = if name.namespace() == Namespace::Constructor {
                    let message =
                        format!("the data constructor `{name}` cannot be used as a type here");
                    error(codes::CONSTRUCTOR_IN_OWN_GROUP, message)
                } else {
                    error(
                        codes::TYPE_IN_OWN_GROUP,
                        format!("`{name}` cannot be used in this kind"),
                    )
                };
                error.with_label("its own declaration depends on this one")
            }
            Self::PromotedFromInstance(name) => {
                unpromotable(codes::PROMOTED_INSTANCE_CONSTRUCTOR, name)
                    .with_label("it belongs to an instance of a data family")
                    .with_note("the declarations of other modules can promote it")
            }
            Self::PromotedPatternSynonym(name) => {
                let message = format!("the pattern synonym `{name}` cannot be used as a type");
                error(codes::PROMOTED_PATTERN_SYNONYM, message)
            }
            Self::PromotedWithContext(name, constraint) => {
                unpromotable(codes::PROMOTED_CONSTRAINED_CONSTRUCTOR, name)
                    .with_label(format!("it needs `{}`", show(constraint)))
            }
            Self::PromotedWithEquality(name, constraint) => {
                Self::PromotedWithContext(name, constraint)
                    .describe(loc)
                    .with_hint("write the equality into the constructor's result type")
                    .into_legacy()
            }
            Self::EqualityInKind(constraint) => {
                let constraint = show(constraint);
                let message = format!("the constraint `{constraint}` cannot stand in a kind");
                error(codes::CONSTRAINT_IN_KIND, message).into_legacy()
            }

            Self::BadTelescope { var, later } => {
                error(codes::BAD_TELESCOPE, bound_after(var, later))
            }
            Self::EscapingVariable(var, kind) => {
                let message =
                    format!("this type cannot be generalised, since `{var}` would leave its scope");
                let label = format!("nothing determines a type of kind `{}` in it", show(kind));
                error(codes::ESCAPING_VARIABLE, message).with_label(label)
            }
            Self::EscapingKind(var, kind) => {
                let message = format!("the kind of this type mentions `{var}`, which it binds");
                error(codes::ESCAPING_KIND, message)
                    .with_label(format!("it would have kind `{}`", show(kind)))
            }
            Self::Uninferrable(ty) => Self::UninferrableInContext(ty).describe(loc).into_legacy(),
            Self::UninferrableInContext(ty) => {
                let ty = super::printer().showing_kinds().print(ty);
                error(
                    codes::UNINFERRABLE_VARIABLE,
                    "a kind here cannot be inferred".to_owned(),
                )
                .with_label(format!("nothing determines all the kinds in `{ty}`"))
                .with_hint("add a kind annotation")
            }
            Self::FormerlyNatural => {
                let message = "`<=` no longer makes its operands naturals".to_owned();
                error(codes::CANNOT_DEFAULT_KIND, message)
                    .with_label("without `PolyKinds`, they would have kind `Type`")
                    .with_hint("annotate one of them, as in `(n :: Nat)`")
                    .into_legacy()
            }
            Self::CannotDefault(kind) => {
                let kind = show(kind);
                let message = format!("nothing determines a kind argument of kind `{kind}` here");
                error(codes::CANNOT_DEFAULT_KIND, message).needing(Extension::PolyKinds)
            }

            Self::BadParameterOrder {
                declared,
                var,
                later,
            } => {
                let message = format!("the parameters of `{declared}` are in an impossible order");
                error(codes::BAD_DECLARATION_TELESCOPE, message).with_label(bound_after(var, later))
            }
            Self::AliasedVariables(first, second) => {
                let message =
                    format!("`{first}` and `{second}` would have to be the same variable");
                error(codes::ALIASED_VARIABLES, message)
            }
            Self::DisconnectedVariable(var) => {
                let message = format!("`{var}` matches no variable of the kind signature");
                error(codes::DISCONNECTED_VARIABLE, message)
            }
            Self::TooManyParameters(name, kind) => {
                let message =
                    format!("`{name}` has more parameters than its kind signature allows");
                error(codes::TOO_MANY_BINDERS, message).with_label(format!(
                    "only the kind `{}` is left for this one",
                    show(kind)
                ))
            }
            Self::ClassKind(name, kind) => {
                let message = format!("the kind of the class `{name}` has to end in `Constraint`");
                let label = format!(
                    "after these parameters its signature leaves `{}`",
                    show(kind)
                );
                error(codes::KIND_MISMATCH, message).with_label(label)
            }
            Self::UnmatchedInvisibleBinder(var) => {
                let message = format!("the kind signature has no `forall` for `@{var}`");
                error(codes::UNMATCHED_INVISIBLE_BINDER, message)
            }
            Self::InvisibleBinderWithoutSignature(name, var) => {
                let message = format!("`@{var}` needs the kind of `{name}` to be given in full");
                error(codes::INVISIBLE_BINDER_WITHOUT_SIGNATURE, message).with_hint(format!(
                    "add a standalone kind signature, `type {name} :: …`"
                ))
            }
            Self::OutOfArity(name, var) => {
                let message = format!("`{name}` depends on `{var}`, which its head does not bind");
                error(codes::OUT_OF_ARITY, message)
                    .with_hint(format!("add the parameter `@{var}`, with TypeAbstractions"))
                    .into_legacy()
            }
        }
    }
}

fn bound_after(var: Symbol, later: Symbol) -> String {
    format!("the kind of `{var}` mentions `{later}`, which is bound after it")
}
