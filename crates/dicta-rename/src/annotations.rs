//! Signatures, fixities and pragmas: each needs a binding beside it, which may have only one.

use dicta_base::{Map, Symbol};
use dicta_hir::{Associativity, Fixity};
use dicta_source::Span;
use dicta_syntax::ast::{self, Ident, Pragma, PragmaKind};

use crate::context::Context;
use crate::errors::{Annotation, DeclarationError};

/// The names that one kind of annotation has been given for in one group of declarations.
pub(crate) struct Annotated {
    annotation: Annotation,
    blamed: Blamed,
    seen: Map<Symbol, Span>,
}

/// Which of two annotations for one name the error is at. GHC is not consistent in this.
#[derive(Clone, Copy)]
pub(crate) enum Blamed {
    First,
    Second,
}

impl Annotated {
    pub(crate) fn new(annotation: Annotation, blamed: Blamed) -> Self {
        Self {
            annotation,
            blamed,
            seen: Map::default(),
        }
    }

    pub(crate) fn pragmas() -> Self {
        Self::new(Annotation::Inline, Blamed::Second)
    }

    /// Gives back `target`, the thing that an annotation is for, if it exists and has no such
    /// annotation yet.
    pub(crate) fn attach<T>(
        &mut self,
        cx: &mut Context<'_>,
        name: Ident,
        target: Option<T>,
    ) -> Option<T> {
        if target.is_none() {
            report_missing_binding(cx, self.annotation, name);
            return None;
        }
        let Some(&earlier) = self.seen.get(&name.text) else {
            self.seen.insert(name.text, name.span);
            return target;
        };
        let (span, other) = match self.blamed {
            Blamed::First => (earlier, name.span),
            Blamed::Second => (name.span, earlier),
        };
        let error = DeclarationError::AnnotatedTwice {
            annotation: self.annotation,
            name: name.text,
            other,
        };
        cx.report(span, error);
        None
    }

    /// A pragma for the optimiser is ignored, once it is known to be about a binding beside it.
    pub(crate) fn check_pragma<T>(
        &mut self,
        cx: &mut Context<'_>,
        pragma: &Pragma,
        binding: Option<T>,
    ) {
        let qualifier = pragma.name.qualifier;
        let binding = binding.filter(|_| qualifier.is_none_or(|it| it == cx.module().spelling()));
        let name = pragma.name.ident();
        match pragma.kind {
            PragmaKind::Inline => _ = self.attach(cx, name, binding),
            PragmaKind::Specialise(_) if binding.is_some() => {}
            PragmaKind::Specialise(_) => report_missing_binding(cx, Annotation::Specialise, name),
        }
    }
}

/// The uses of the name are then excused.
fn report_missing_binding(cx: &mut Context<'_>, annotation: Annotation, name: Ident) {
    if cx.scope.lose(name.text) {
        let error = DeclarationError::MissingBinding(annotation, name.text);
        cx.report(name.span, error);
    }
}

pub(crate) fn declared_fixity(decl: &ast::FixityDecl) -> Fixity {
    let associativity = match decl.associativity {
        ast::Associativity::Left => Associativity::Left,
        ast::Associativity::Right => Associativity::Right,
        ast::Associativity::None => Associativity::None,
    };
    Fixity {
        associativity,
        precedence: decl.precedence,
    }
}
