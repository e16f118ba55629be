//! The state that all of renaming shares, and the reports that several parts of it make.

use dicta_base::{Map, Name, Namespace, Symbol};
use dicta_source::{Code, Diagnostic, Extension, Loc, Options, Span};
use dicta_syntax::ast::{Arenas, Ident};
use dicta_types::builtin::MAX_TUPLE;

use crate::body::Locals;
use crate::scope::{Resolver, TopScope};
use crate::spans::Spans;
use crate::types::TypeVars;
use crate::{Imports, codes};

pub(crate) struct Renamer<'a> {
    pub(crate) syntax: &'a Arenas,
    pub(crate) options: &'a Options,
    pub(crate) scope: Resolver<'a>,
    pub(crate) locals: Locals,
    pub(crate) type_vars: TypeVars,
    /// The unit being built.
    pub(crate) body: dicta_hir::Body,
    pub(crate) spans: Spans,
    /// Each use of one of the module's own entities, in order. A declaration's uses are a slice of it.
    pub(crate) mentions: Vec<Name>,
    /// The uses that make no dependency: those of derived code.
    pub(crate) implied_uses: Vec<Name>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// The names that one kind of annotation has been given for in one group of declarations.
pub(crate) struct Annotated {
    what: &'static str,
    duplicate: Code,
    seen: Map<Symbol, Span>,
    blamed: Blamed,
}

/// Which of two annotations for one name the error is at. GHC is not consistent in this.
#[derive(Clone, Copy)]
pub(crate) enum Blamed {
    First,
    Second,
}

impl Annotated {
    pub(crate) fn new(what: &'static str, duplicate: Code) -> Self {
        Self {
            what,
            duplicate,
            seen: Map::default(),
            blamed: Blamed::Second,
        }
    }

    pub(crate) fn blaming(self, blamed: Blamed) -> Self {
        Self { blamed, ..self }
    }

    pub(crate) fn signatures() -> Self {
        Self::new("type signature", codes::DUPLICATE_SIGNATURE)
    }

    pub(crate) fn fixities() -> Self {
        Self::new("fixity declaration", codes::DUPLICATE_FIXITY)
    }

    pub(crate) fn pragmas() -> Self {
        Self::new("inlining pragma", codes::DUPLICATE_SIGNATURE)
    }
}

impl<'a> Renamer<'a> {
    pub(crate) fn new(
        syntax: &'a Arenas,
        scope: TopScope,
        options: &'a Options,
        imports: &'a dyn Imports,
    ) -> Self {
        Self {
            syntax,
            options,
            scope: Resolver::new(scope, imports),
            locals: Locals::default(),
            type_vars: TypeVars::default(),
            body: dicta_hir::Body::default(),
            spans: Spans::default(),
            mentions: Vec::new(),
            implied_uses: Vec::new(),
            diagnostics: Vec::new(),
        }
    }

    pub(crate) fn has(&self, extension: Extension) -> bool {
        self.options.has(extension)
    }

    pub(crate) fn loc(&mut self, span: Span) -> Loc {
        self.spans.loc(span)
    }

    pub(crate) fn own_name(&self, namespace: Namespace, text: Symbol) -> Name {
        Name::new(self.scope.top.module, namespace, text)
    }

    /// The entity that this binder declares, unless an earlier one has taken the name.
    pub(crate) fn declared_by(&self, namespace: Namespace, binder: Ident) -> Option<Name> {
        Some(self.own_name(namespace, binder.text))
            .filter(|name| self.spans.definitions.get(name) == Some(&binder.span))
    }

    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        // Constructors that are declared together share their types, and would repeat each fault in them.
        if self.diagnostics.last() != Some(&diagnostic) {
            self.diagnostics.push(diagnostic);
        }
    }

    pub(crate) fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(code, span, message));
    }

    pub(crate) fn report_conflict(&mut self, binder: Ident, earlier: Span) {
        let message = format!("`{}` is bound more than once", binder.text);
        self.report(
            Diagnostic::error(codes::CONFLICTING_BINDERS, binder.span, message)
                .with_related(earlier, "first here"),
        );
    }

    /// Gives back `target`, the thing that an annotation is for, if it exists and has no such annotation yet.
    pub(crate) fn annotate<T>(
        &mut self,
        annotated: &mut Annotated,
        name: Ident,
        target: Option<T>,
    ) -> Option<T> {
        let Annotated {
            what,
            duplicate,
            seen,
            blamed,
        } = annotated;
        if target.is_none() {
            self.report_missing_binding(what, name);
        } else if let Some(&other) = seen.get(&name.text) {
            let message = format!("`{}` has more than one {what}", name.text);
            let (span, other) = match blamed {
                Blamed::First => (other, name.span),
                Blamed::Second => (name.span, other),
            };
            self.report(
                Diagnostic::error(*duplicate, span, message).with_related(other, "here is another"),
            );
            return None;
        }
        seen.insert(name.text, name.span);
        target
    }

    /// The uses of the name are then excused.
    pub(crate) fn report_missing_binding(&mut self, what: &str, name: Ident) {
        if self.scope.lose(name.text) {
            let message = format!("the {what} for `{}` has no definition beside it", name.text);
            self.error(codes::MISSING_BINDING, name.span, message);
        }
    }

    pub(crate) fn is_tuple_size(&mut self, size: usize, span: Span) -> bool {
        if size > MAX_TUPLE {
            let error = Diagnostic::error(
                codes::TUPLE_TOO_LARGE,
                span,
                format!("a tuple of {size} is too large"),
            );
            self.report(
                error
                    .with_note(format!("the most is {MAX_TUPLE}"))
                    .with_hint("nest tuples, or declare a record"),
            );
        }
        size <= MAX_TUPLE
    }
}
