//! What the author most likely meant, where a fault has a usual cause.

use dicta_source::{Extension, Span};

use super::Located;
use crate::lex::Kind;

#[derive(Clone, Debug)]
pub(crate) struct Slip {
    pub(crate) kind: SlipKind,
    /// A change that has been seen to remove the fault.
    pub(crate) repair: Option<Repair>,
    pub(crate) cause: Box<Located>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum SlipKind {
    MissingExtension(Extension),
    Misaligned {
        /// What opened the block that the line belongs in.
        keyword: Kind,
        /// That block's first token.
        model: Span,
        /// How many columns too far to the right the line starts.
        excess: i32,
    },
    /// `f x = | x > 0 = …`
    SignBeforeGuard,
    MissingDo,
    MissingLet,
    /// `case x of 0 = …`
    EqualsInAlternative,
    /// `if x = 0 then …`
    EqualsInCondition,
    /// `f x | x > 0 -> …`
    ArrowInDefinition,
    KeywordAsName,
}

#[derive(Clone, Debug)]
pub(crate) struct Repair {
    pub(crate) span: Span,
    pub(crate) text: String,
}

impl Repair {
    pub(crate) fn new(span: Span, text: &str) -> Self {
        let text = text.to_owned();
        Self { span, text }
    }
}
