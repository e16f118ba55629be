//! The words and GHC's codes for each [`Fault`].

mod declarations;
mod grammar;
mod slips;
mod terms;
mod text;

use dicta_source::{Code, Diagnostic, Span};

use crate::fault::{Fault, Feature, Located};

const PARSE_ERROR: u32 = 58481;

/// The place of a fault, in the text of its module.
#[derive(Clone, Copy)]
struct Spot<'a> {
    text: &'a str,
    span: Span,
}

impl<'a> Spot<'a> {
    fn written(self) -> &'a str {
        &self.text[self.span.range()]
    }

    fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }

    /// The name that is written here, without backticks, or parentheses around an operator.
    fn name(self) -> &'a str {
        let written = self.written();
        let enclosed = |open, close| written.strip_prefix(open)?.strip_suffix(close);
        match enclosed('`', '`').or_else(|| enclosed('(', ')')) {
            Some(inner) if !inner.is_empty() && !inner.starts_with(',') => inner.trim(),
            _ => written,
        }
    }

    fn error(self, code: u32, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(Code(code), self.span, message)
    }
}

pub(crate) fn diagnostic(text: &str, located: &Located) -> Diagnostic {
    let spot = Spot {
        text,
        span: located.span,
    };
    match &located.fault {
        Fault::Needs(feature) => needs(spot, *feature),
        Fault::Unsupported(extension) => {
            Diagnostic::unsupported(spot.span, &format!("the {extension} extension"))
        }
        Fault::Text(fault) => text::text(spot, fault),
        Fault::Grammar(fault) => grammar::grammar(spot, fault),
        Fault::Name(fault) => terms::name(spot, *fault),
        Fault::Expr(fault) => terms::expr(spot, *fault),
        Fault::Pattern(fault) => terms::pattern(spot, *fault),
        Fault::Type(fault) => terms::ty(spot, *fault),
        Fault::Decl(fault) => declarations::decl(spot, *fault),
        Fault::Data(fault) => declarations::data(spot, *fault),
        Fault::Slip(slip) => slips::slip(spot, slip, diagnostic(text, &slip.cause)),
        Fault::Import(fault) => declarations::import(spot, *fault),
    }
}

fn needs(spot: Spot<'_>, feature: Feature) -> Diagnostic {
    let extension = feature.extension();
    let (code, words) = feature.description();
    let words = words.replace("{}", spot.name());
    let message = format!("{words} needs the {extension} extension");
    Diagnostic::error(code, spot.span, message).needing(extension)
}
