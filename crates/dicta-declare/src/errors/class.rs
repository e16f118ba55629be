//! What can be wrong with a class declaration.

use dicta_base::{Name, Symbol};
use dicta_source::{Diagnostic, Extension, Loc, Warning};
use dicta_types::Type;

use super::{codes, counted, listed, show};

pub(crate) enum ClassError {
    Arity(Name, usize),
    NeedsFunDeps(Name),
    EmptyFunDep,
    CircularFunDep(Symbol),
    RepetitiveFunDep(Symbol),
    /// Each of these classes has the next as a superclass, and the last has the first.
    SuperclassCycle(Vec<Name>),
    /// A superclass headed by a variable or a family could turn out to be any class.
    UnknownSuperclass(Name, Type),
    ConstrainedMethod(Type),
    DefaultSignature {
        method: Name,
        method_loc: Loc,
        method_type: Type,
        default_type: Type,
    },
}

impl ClassError {
    pub(super) fn describe(self, loc: Loc) -> Diagnostic {
        let error = |code, message: String| Diagnostic::error(code, loc, message);
        let redundant = |problem: &str| {
            let message = format!("this functional dependency {problem}");
            Diagnostic::warning(Warning::RedundantFundeps, loc, message)
        };
        let endless = |message| {
            error(codes::SUPERCLASS_CYCLE, message).needing(Extension::UndecidableSuperClasses)
        };
        match self {
            Self::Arity(name, arity) => {
                let arity = counted(arity, "parameter");
                let message = format!("the class `{name}` has {arity}, rather than one");
                error(codes::CLASS_ARITY, message).needing(Extension::MultiParamTypeClasses)
            }
            Self::NeedsFunDeps(name) => {
                let message = format!("the class `{name}` has a functional dependency");
                error(codes::NEEDS_FUNDEPS, message).needing(Extension::FunctionalDependencies)
            }
            Self::EmptyFunDep => redundant("determines nothing"),
            Self::CircularFunDep(var) => redundant(&format!("has `{var}` on both sides")),
            Self::RepetitiveFunDep(var) => redundant(&format!("repeats `{var}`")),
            Self::SuperclassCycle(cycle) => {
                let mut message = format!("the class `{}` is its own superclass", cycle[0]);
                if cycle.len() > 1 {
                    message += &format!(", by way of {}", listed(&cycle[1..], ", "));
                }
                endless(message)
            }
            Self::UnknownSuperclass(name, superclass) => {
                let superclass = show(superclass);
                endless(format!(
                    "the superclass `{superclass}` of `{name}` could lead back to it"
                ))
            }
            Self::ConstrainedMethod(constraint) => {
                let message = format!(
                    "the constraint `{}` of this method mentions only the class's variables",
                    show(constraint)
                );
                error(codes::CONSTRAINED_METHOD, message)
                    .needing(Extension::ConstrainedClassMethods)
            }
            Self::DefaultSignature {
                method,
                method_loc,
                method_type,
                default_type,
            } => {
                let message =
                    format!("the default signature of `{method}` differs from the method's own");
                error(codes::DEFAULT_SIGNATURE_MISMATCH, message)
                    .with_label(format!("this has `{}`", show(default_type)))
                    .with_related(
                        method_loc,
                        format!("the method has `{}`", show(method_type)),
                    )
                    .with_note("the two may differ only in their contexts")
            }
        }
    }
}
