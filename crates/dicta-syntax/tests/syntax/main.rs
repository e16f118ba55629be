//! Tests of the parser through its public interface.

mod errors;
mod extensions;
mod limits;
mod trees;

use dicta_source::{Diagnostic, Options, Place, Position, Span};
use dicta_syntax::{Dump, Origin, Parsed, ast, parse, parse_header};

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

/// The header and each declaration, as `dicta dump ast` prints them but on one line.
fn outline(text: &str, module: &ast::Module) -> Vec<String> {
    let position = &|_| Position { line: 0, column: 0 };
    let dump = Dump {
        text,
        module,
        binding: None,
        position,
    };
    let printed = dump.tree().unwrap().replace("-- line 0", "\n");
    let flat = |part: &str| part.split_whitespace().collect::<Vec<_>>().join(" ");
    printed
        .split("\n\n")
        .map(flat)
        .filter(|it| !it.is_empty())
        .collect()
}
