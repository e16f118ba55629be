//! Faults in the declarations of pattern synonyms.

use dicta_base::{Name, Symbol};
use dicta_source::{Code, Diagnostic, Place};

use super::Fault;

pub(crate) enum SynonymError {
    /// The bindings of the cycle.
    Recursive(Vec<Name>),
    /// `pattern P x = Nothing`.
    UnboundParam(Symbol),
    /// `pattern P = Just x`.
    NotAParam {
        synonym: Symbol,
        variable: Symbol,
    },
    /// `pattern P = Just _`.
    NotInvertible(Symbol),
    Promoted(Name),
    OrphanComplete,
}

impl Fault for SynonymError {
    fn describe(self, place: Place) -> Diagnostic {
        let error = |code, message: String| Diagnostic::error(Code(code), place, message);
        let one_way = |code, synonym: Symbol| {
            error(
                code,
                format!("the pattern of `{synonym}` cannot be read as an expression"),
            )
            .with_hint("write `<-` for `=`, and say in a `where` clause how to build it")
        };
        match self {
            Self::Recursive(cycle) => {
                let names: Vec<String> = cycle.iter().map(|name| format!("`{name}`")).collect();
                error(72489, "a pattern synonym cannot be recursive".into())
                    .with_note(format!("the cycle runs through {}", names.join(", ")))
            }
            Self::UnboundParam(name) => error(76037, format!("the pattern does not bind `{name}`")),
            Self::NotAParam { synonym, variable } => one_way(28572, synonym)
                .with_label(format!("`{variable}` is not a parameter of the synonym")),
            Self::NotInvertible(synonym) => {
                one_way(69317, synonym).with_label("this stands for no single value")
            }
            Self::Promoted(name) => error(
                70349,
                format!("the pattern synonym `{name}` cannot be used in a type"),
            ),
            Self::OrphanComplete => {
                let message = "a `COMPLETE` pragma must name something that its module defines";
                error(93961, message.into())
            }
        }
    }
}
