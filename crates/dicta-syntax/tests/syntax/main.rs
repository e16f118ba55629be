//! Tests of the parser through its public interface.

mod errors;
mod extensions;
mod limits;
mod outline;
mod trees;

use dicta_source::{Diagnostic, Options, Place, Span};
use dicta_syntax::{Origin, Parsed, parse, parse_header};

/// Parses a user's module under its own pragmas.
fn parsed(text: &str) -> Parsed {
    parse(
        text,
        &parse_header(text, Options::default()).options,
        Origin::User,
    )
}

fn span_of(diagnostic: &Diagnostic) -> Span {
    let Place::Span(span) = diagnostic.primary.place else {
        panic!("a syntax error must have a span")
    };
    span
}
