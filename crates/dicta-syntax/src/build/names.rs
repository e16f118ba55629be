//! Names and literals, read from the text of their tokens.

use dicta_base::Symbol;
use dicta_source::{Extension, Span};

use super::Builder;
use crate::ast::{Ident, Literal, QName};
use crate::literal::{self, Flaw};
use crate::{chars, codes, wording};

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

pub(crate) fn split_qualifier(written: &str) -> (Option<Symbol>, Symbol) {
    let mut text = written;
    while text.starts_with(chars::is_upper)
        && let Some((_, rest)) = text.split_once('.')
    {
        text = rest;
    }
    (
        written[..written.len() - text.len()]
            .strip_suffix('.')
            .map(Symbol::new),
        Symbol::new(text),
    )
}

impl Builder<'_> {
    /// The whole text of a token, as in a module's name.
    pub(crate) fn ident(&self, span: Span) -> Ident {
        Ident {
            text: Symbol::new(self.source(span)),
            span,
        }
    }

    pub(crate) fn name(&mut self, span: Span) -> QName {
        let written = self.source(span);
        let (qualifier, text) = *self
            .names
            .entry(written)
            .or_insert_with(|| split_qualifier(written));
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
        if name.qualifier.is_some() {
            self.reject(
                codes::QUALIFIED_BINDER,
                name.span,
                format!("`{name}` cannot be qualified where it is declared"),
            );
        } else if matches!(
            name.text.as_str().as_bytes(),
            b":" | b"->" | [b'(' | b'[', ..]
        ) {
            self.reject(
                codes::BUILT_IN_DECLARED,
                name.span,
                format!("`{name}` is built in, and cannot be declared"),
            );
        }
        name.ident()
    }

    pub(crate) fn variable(&mut self, name: QName) -> Ident {
        if name.is_constructor() {
            self.reject(
                codes::PARSE_ERROR,
                name.span,
                format!("expected a variable, but `{name}` is a constructor"),
            );
            return name.ident();
        }
        self.declared(name)
    }

    pub(crate) fn type_variable(&mut self, span: Span) -> Ident {
        let name = self.name(span);
        self.unqualified_type_variable(name)
    }

    pub(super) fn unqualified_type_variable(&mut self, name: QName) -> Ident {
        if name.qualifier.is_some() {
            self.reject(
                codes::PARSE_ERROR,
                name.span,
                format!("the type variable `{name}` cannot be qualified"),
            );
        }
        name.ident()
    }

    pub(crate) fn integer(&mut self, span: Span) -> Option<Literal> {
        Some(Literal::Integer(literal::integer(self.number_text(span))))
    }

    pub(crate) fn float(&mut self, span: Span) -> Option<Literal> {
        let value = literal::float(self.number_text(span));
        self.flawless(value, span)
    }

    pub(crate) fn character(&mut self, span: Span) -> Option<Literal> {
        self.flawless(
            literal::character(self.source(span)).map(Literal::Char),
            span,
        )
    }

    pub(crate) fn string(&mut self, span: Span) -> Option<Literal> {
        self.flawless(
            literal::string(self.source(span)).map(Literal::String),
            span,
        )
    }

    fn number_text(&mut self, span: Span) -> &str {
        if self.source(span).contains('_') {
            self.require(
                Extension::NumericUnderscores,
                codes::NUMERIC_UNDERSCORES_OFF,
                span,
                "an underscore in a number",
            );
        }
        self.source(span)
    }

    fn flawless(&mut self, value: Result<Literal, Flaw>, span: Span) -> Option<Literal> {
        match value {
            Ok(literal) => Some(literal),
            Err(flaw) => self.fail_with(wording::flawed_literal(&flaw, span)),
        }
    }
}
