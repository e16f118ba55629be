//! Names and literals, read from the text of their tokens.

use dicta_base::Symbol;
use dicta_source::{Extension, Span};

use super::Builder;
use crate::ast::{Ident, Literal, QName};
use crate::fault::{Feature, NameFault, TextFault};
use crate::lex::chars;
use crate::literal::{self, Flaw};

pub(crate) fn built_in(text: &str, span: Span) -> QName {
    QName {
        qualifier: None,
        text: Symbol::new(text),
        span,
    }
}

pub(crate) fn tuple_name(arity: usize, span: Span) -> QName {
    built_in(&format!("({})", ",".repeat(arity - 1)), span)
}

/// `(#,,#)` or `(#|#)`, with this many separators.
pub(crate) fn unboxed_name(separator: &str, count: usize, span: Span) -> QName {
    built_in(&format!("(#{}#)", separator.repeat(count)), span)
}

pub(crate) fn split_qualifier(written: &str) -> (Option<Symbol>, Symbol) {
    let mut text = written;
    while text.starts_with(chars::is_upper)
        && let Some((_, rest)) = text.split_once('.')
    {
        text = rest;
    }
    let qualifier = written[..written.len() - text.len()].strip_suffix('.');
    (qualifier.map(Symbol::new), Symbol::new(text))
}

impl Builder<'_> {
    /// The whole text of a token, as in a module's name.
    pub(crate) fn ident(&self, span: Span) -> Ident {
        let text = Symbol::new(self.source(span));
        Ident { text, span }
    }

    /// The name in `?x` or `#x`.
    pub(crate) fn after_sigil(&mut self, span: Span) -> Ident {
        let name = Span::new(span.start + 1, span.end);
        let text = if self.source(name).starts_with('"') {
            self.string_text(name)
        } else {
            Symbol::new(self.source(name))
        };
        Ident { text, span }
    }

    pub(crate) fn name(&mut self, span: Span) -> QName {
        let written = self.source(span);
        let entry = self.names.entry(written);
        let (qualifier, text) = *entry.or_insert_with(|| split_qualifier(written));
        QName {
            qualifier,
            text,
            span,
        }
    }

    /// A name in parentheses or backticks, which `span` covers.
    pub(crate) fn enclosed_name(&mut self, token: Span, span: Span) -> QName {
        QName {
            span,
            ..self.name(token)
        }
    }

    /// A name that is being declared.
    pub(super) fn declared(&mut self, name: QName) -> Ident {
        let is_built_in = matches!(
            name.text.as_str().as_bytes(),
            b":" | b"->" | [b'(' | b'[', ..]
        );
        if name.qualifier.is_some() {
            self.faults.reject(NameFault::QualifiedBinder, name.span);
        } else if is_built_in {
            self.faults.reject(NameFault::BuiltInDeclared, name.span);
        }
        name.ident()
    }

    pub(crate) fn variable(&mut self, name: QName) -> Ident {
        if name.is_constructor() {
            self.faults
                .reject(NameFault::ConstructorAsVariable, name.span);
            return name.ident();
        }
        self.declared(name)
    }

    /// A name where only a constructor's will do.
    pub(crate) fn constructor_reference(&mut self, name: QName) -> QName {
        if !name.is_constructor() {
            self.faults
                .reject(NameFault::VariableAsConstructor, name.span);
        }
        name
    }

    pub(crate) fn forall_as_name(&mut self, span: Span) -> Span {
        self.faults.report(NameFault::ForallAsVariable, span);
        span
    }

    pub(crate) fn type_variable(&mut self, span: Span) -> Ident {
        // These two may name a value, but `type family a = …` would be ambiguous.
        if matches!(self.source(span), "family" | "role") {
            self.faults.report(NameFault::KeywordAsTypeVariable, span);
        }
        let name = self.name(span);
        self.unqualified_type_variable(name)
    }

    pub(super) fn unqualified_type_variable(&mut self, name: QName) -> Ident {
        if name.qualifier.is_some() {
            self.faults
                .reject(NameFault::QualifiedTypeVariable, name.span);
        }
        name.ident()
    }

    pub(crate) fn integer(&mut self, span: Span) -> Option<Literal> {
        self.check_underscores(span);
        Some(Literal::Integer(literal::integer(self.source(span))))
    }

    pub(crate) fn float(&mut self, span: Span) -> Option<Literal> {
        self.check_underscores(span);
        let value = self.flawless(literal::float(self.source(span)), span)?;
        if self.has(Extension::NumDecimals)
            && let Literal::Fractional { mantissa, exponent } = &value
            && let Some(whole) = literal::whole_number(mantissa, *exponent)
        {
            return Some(Literal::Integer(whole));
        }
        Some(value)
    }

    pub(crate) fn character(&mut self, span: Span) -> Option<Literal> {
        self.flawless(literal::character(self.source(span)), span)
            .map(Literal::Char)
    }

    pub(crate) fn string(&mut self, span: Span) -> Option<Literal> {
        self.flawless(literal::string(self.source(span)), span)
            .map(Literal::String)
    }

    pub(crate) fn primitive_literal(&mut self, span: Span) -> Option<Literal> {
        if !self.source(span).starts_with(['\'', '"']) {
            self.check_underscores(span);
        }
        self.flawless(literal::primitive(self.source(span)), span)
    }

    /// The value of a string that is no expression, such as a package's name.
    pub(crate) fn string_text(&mut self, span: Span) -> Symbol {
        let points = self.flawless(literal::string(self.source(span)), span);
        let text: String = (points.unwrap_or_default().iter())
            .map(|&point| char::from_u32(point).unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect();
        Symbol::new(&text)
    }

    fn check_underscores(&mut self, number: Span) {
        if self.source(number).contains('_') {
            self.require(Feature::NumericUnderscore, number);
        }
    }

    fn flawless<T>(&mut self, value: Result<T, Flaw>, literal: Span) -> Option<T> {
        let Flaw { kind, range } = match value {
            Ok(value) => return Some(value),
            Err(flaw) => flaw,
        };
        let start = literal.start + range.start as u32;
        let end = literal.start + range.end as u32;
        self.fail(TextFault::Flawed(kind), Span::new(start, end))
    }
}
