//! Faults in Template Haskell's quotes.

use dicta_base::Symbol;
use dicta_source::{Code, Diagnostic, Place};

use super::Fault;

const NESTED_QUOTES: Code = Code(59185);
const MISMATCHED_SPLICE: Code = Code(45108);
const WRONG_STAGE: Code = Code(28914);

pub(crate) enum QuoteError {
    Nested,
    TypedSpliceInUntypedQuote,
    UntypedSpliceInTypedQuote,
    TooEarly(Symbol),
}

impl Fault for QuoteError {
    fn describe(self, place: Place) -> Diagnostic {
        let error = |code, message: &str| Diagnostic::error(code, place, message);
        match self {
            Self::Nested => error(NESTED_QUOTES, "a quote cannot stand directly in another")
                .with_note("there has to be a splice between the two"),
            Self::TypedSpliceInUntypedQuote => error(
                MISMATCHED_SPLICE,
                "an untyped quote cannot hold a typed splice",
            )
            .with_label("its splices start with `$`"),
            Self::UntypedSpliceInTypedQuote => error(
                MISMATCHED_SPLICE,
                "a typed quote cannot hold an untyped splice",
            )
            .with_label("its splices start with `$$`"),
            Self::TooEarly(name) => {
                let message = format!("`{name}` is bound in a quote, and has no value in a splice");
                error(WRONG_STAGE, &message)
                    .with_label(format!("`[| {name} |]` would stand for it"))
            }
        }
    }
}
