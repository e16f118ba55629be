//! Errors about two instances at once.

use std::sync::Arc;

use dicta_base::{ModuleName, Name};
use dicta_instenv::Specificity;
use dicta_source::{Code, Diagnostic, Label, Loc, Place, Span};
use dicta_types::{Class, Type};

use super::{codes, show};

/// In each pair, the first is the one to blame.
pub(crate) enum ClashError {
    Duplicate {
        rivals: [Rival; 2],
        has_context: bool,
    },
    /// With the position of the dependency that they break.
    Inconsistent([Rival; 2], Arc<Class>, usize),
    Overlap([Rival; 2], Name, Specificity),
    Conflicting([Rival; 2], Name),
    /// The result of the family does not determine the arguments that it should.
    NotInjective([Rival; 2], Name),
}

/// One of the two instances or equations.
#[derive(Clone, Copy)]
pub(crate) struct Rival {
    pub(crate) head: Type,
    pub(crate) place: Place,
}

impl ClashError {
    /// The rivals have places of their own.
    pub(super) fn describe(self, _: Loc) -> Diagnostic {
        self.diagnostic()
    }

    /// For instances from different modules. As in GHC, the module that sees both gets the blame.
    pub(crate) fn met_in(self, module: ModuleName) -> Diagnostic {
        let mut error = self.diagnostic();
        let header = Label {
            place: Place::Span(Span::default()),
            message: format!("both are visible in `{module}`"),
        };
        let first = std::mem::replace(&mut error.primary, header);
        error.secondary.insert(0, first);
        error
    }

    fn diagnostic(self) -> Diagnostic {
        match self {
            Self::Duplicate {
                rivals,
                has_context,
            } => {
                let message = format!("the instance `{}` is declared twice", show(rivals[0].head));
                let error = between(codes::DUPLICATE_INSTANCE, message, "instance ", rivals);
                if has_context {
                    error.with_note("only their heads tell instances apart, never their contexts")
                } else {
                    error
                }
            }
            Self::Inconsistent(rivals, class, position) => {
                let message = format!(
                    "two instances of `{}` break its dependency `{}`",
                    class.con.name,
                    class.dependency(position)
                );
                between(codes::FUNDEP_CONFLICT, message, "instance ", rivals)
                    .with_note("they can agree on its left side while they differ on its right")
            }
            Self::Overlap(rivals, class, specificity) => {
                let hint = match specificity {
                    Specificity::Incomparable => {
                        "neither is more specific, so change one head until they no longer unify"
                    }
                    _ => "mark the more specific one `{-# OVERLAPPING #-}`",
                };
                let message = format!("two instances of `{class}` overlap");
                between(codes::OVERLAPPING_INSTANCES, message, "instance ", rivals)
                    .with_note("`--overlap=eager` checks overlap where instances are declared")
                    .with_hint(hint)
            }
            Self::Conflicting(rivals, family) => {
                let message = format!("two instances of `{family}` overlap and disagree");
                between(codes::CONFLICTING_EQUATIONS, message, "", rivals)
            }
            Self::NotInjective(rivals, family) => {
                let message = format!("two equations of `{family}` break its injectivity");
                between(codes::NOT_INJECTIVE, message, "", rivals)
                    .with_note("they can give one result for different arguments")
            }
        }
    }
}

fn between(code: Code, message: String, keyword: &str, [first, second]: [Rival; 2]) -> Diagnostic {
    let label = |rival: Rival| format!("`{keyword}{}`", show(rival.head));
    Diagnostic::error(code, first.place, message)
        .with_label(label(first))
        .with_related(second.place, label(second))
}
