//! Why a request to derive has no instance head. `dicta-derive` words why it has no methods.

use dicta_base::Name;
use dicta_source::{Diagnostic, Loc};
use dicta_types::Type;

use super::{codes, printer};

pub(crate) enum DerivingError {
    NotAClass(Type),
    NotUnary(Type),
    /// The inferred context has this constraint, which is a family application.
    InferredFamily(Type),
    /// The class needs a type of the kind `needs`.
    IllKinded {
        class: Name,
        subject: Type,
        needs: Type,
    },
    ViaKind {
        via: Type,
        kind: Type,
        needs: Type,
    },
    CannotDrop {
        head: Type,
        argument: Type,
    },
}

impl DerivingError {
    pub(super) fn describe(self, loc: Loc) -> Diagnostic {
        let error = |code, message: String| Diagnostic::error(code, loc, message);
        let mut printer = printer();
        let mut show = |ty| printer.print(ty);
        match self {
            Self::NotAClass(ty) => {
                let message = format!("`{}` is not a class, so it cannot be derived", show(ty));
                error(codes::DERIVING_NO_CLASS, message)
            }
            Self::InferredFamily(constraint) => {
                let message = format!("a deriving clause cannot assume `{}`", show(constraint));
                Diagnostic::error(codes::NO_INSTANCE, loc, message)
                    .with_hint("write a standalone deriving declaration with that context")
                    .into_legacy()
            }
            Self::NotUnary(class) => {
                let message = format!(
                    "`{}` cannot be derived, since it does not lack exactly one argument",
                    show(class)
                );
                error(codes::DERIVING_NOT_UNARY, message)
                    .with_label(format!("it has kind `{}`", show(class.kind())))
            }
            Self::IllKinded {
                class,
                subject,
                needs,
            } => {
                let message = format!("`{class}` cannot be derived for `{}`", show(subject));
                error(codes::DERIVING_ILL_KINDED, message)
                    .with_label(format!("`{class}` needs a type of kind `{}`", show(needs)))
            }
            Self::ViaKind { via, kind, needs } => {
                let message = format!("this instance cannot be derived via `{}`", show(via));
                let kind = show(kind);
                let needs = show(needs);
                error(codes::DERIVING_VIA_KIND, message).with_label(format!(
                    "that has kind `{kind}`, but the class needs `{needs}`"
                ))
            }
            Self::CannotDrop { head, argument } => {
                let message = format!("the instance `{}` cannot be derived", show(head));
                let label = format!(
                    "it has to leave off `{}`, which is not a variable that occurs only there",
                    show(argument)
                );
                error(codes::DERIVING_NO_ETA, message).with_label(label)
            }
        }
    }
}
