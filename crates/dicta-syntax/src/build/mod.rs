//! The grammar's actions: they build the tree, take apart what was parsed loosely, and check extensions.
//!
//! The grammar reads a pattern as an expression and a constructor as a type, so it admits `x@p` in any expression
//! and `!t` in any type. Such a form is recorded as *unclaimed*. The conversion that it is meant for claims it, and
//! whatever is still unclaimed at the end of a declaration is an error.

mod binding;
mod class;
mod data;
mod decl;
mod expr;
mod head;
mod import;
mod names;
mod pattern;
mod types;

use dicta_base::{Map, Symbol};
use dicta_source::{Code, Diagnostic, Extension, Options, Span};

use crate::Origin;
use crate::ast::{
    Arenas, DeclKind, Export, ExprId, ExprKind, Ident, Import, Node, TypeId, TypeKind,
};
use crate::token::Token;

pub(crate) use binding::{absorb_clauses, gather_bindings};
pub(crate) use class::{dependency, formula};
pub(crate) use data::{ConstructorForm, Constructors, DataForm};
pub(crate) use decl::{Form, Sort, TypeForm, TypeRhs};
pub(crate) use names::{built_in, split_qualifier, tuple_name};

/// What the parser reads in one run.
pub(crate) enum Item {
    Header(Ident, Option<Vec<Export>>),
    /// The span is not filled in yet.
    Import(Box<Import>),
    /// `None` for an ignored pragma, or after a fault.
    Decl(Option<Box<DeclKind>>),
}

/// `!` or `~`, before a pattern or a field's type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Strict,
    Lazy,
}

pub(crate) struct Builder<'a> {
    text: &'a str,
    tokens: &'a [Token],
    options: &'a Options,
    origin: Origin,
    /// The names met so far, which spares most of them a visit to the table that all threads share.
    names: Map<&'a str, (Option<Symbol>, Symbol)>,
    arenas: Arenas,
    diagnostics: Vec<Diagnostic>,
    // The rest concerns only the item being parsed.
    has_failed: bool,
    unclaimed_exprs: Map<ExprId, expr::Unclaimed>,
    unclaimed_types: Map<TypeId, types::Unclaimed>,
    /// The operands that follow an `SCC` pragma.
    cost_centres: Map<ExprId, Span>,
    /// Faults that a syntax error can feign by ending a block early.
    unless_cut_short: Vec<Diagnostic>,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(
        text: &'a str,
        tokens: &'a [Token],
        options: &'a Options,
        origin: Origin,
    ) -> Self {
        Self {
            text,
            tokens,
            options,
            origin,
            names: Map::default(),
            arenas: Arenas::for_tokens(tokens.len()),
            diagnostics: Vec::new(),
            has_failed: false,
            unclaimed_exprs: Map::default(),
            unclaimed_types: Map::default(),
            cost_centres: Map::default(),
            unless_cut_short: Vec::new(),
        }
    }

    pub(crate) fn finish(self) -> (Arenas, Vec<Diagnostic>) {
        (self.arenas, self.diagnostics)
    }

    /// Ends an item that the grammar accepted, and tells whether its tree is sound.
    pub(crate) fn complete_item(&mut self) -> bool {
        self.diagnostics.append(&mut self.unless_cut_short);
        for (id, unclaimed) in in_order(&mut self.unclaimed_exprs) {
            self.refuse_expr(id, &unclaimed);
        }
        for (id, unclaimed) in in_order(&mut self.unclaimed_types) {
            self.refuse_type(id, &unclaimed);
        }
        self.cost_centres.clear();
        !std::mem::take(&mut self.has_failed)
    }

    /// Ends an item that the grammar refused.
    pub(crate) fn abandon_item(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
        self.unless_cut_short.clear();
        self.unclaimed_exprs.clear();
        self.unclaimed_types.clear();
        self.cost_centres.clear();
        self.has_failed = false;
    }

    fn source(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// Reports a fault that leaves the item without a meaning. Always gives `None`.
    fn fail_with<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.has_failed = true;
        self.diagnostics.push(diagnostic);
        None
    }

    fn fail<T>(&mut self, code: Code, span: Span, message: impl Into<String>) -> Option<T> {
        self.fail_with(Diagnostic::error(code, span, message))
    }

    /// Fails where the caller has a stand-in to go on with.
    fn reject(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.fail::<()>(code, span, message);
    }

    /// Reports a fault after which the tree still says what was meant.
    fn report(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.diagnostics
            .push(Diagnostic::error(code, span, message));
    }

    /// Reports `feature` unless its extension is on.
    #[inline]
    fn require(&mut self, extension: Extension, code: Code, span: Span, feature: &str) {
        if !self.options.has(extension) {
            let message = format!("{feature} needs the {extension} extension");
            self.diagnostics
                .push(Diagnostic::error(code, span, message).needing(extension));
        }
    }

    /// Refuses the syntax of an extension that dicta lacks: as unsupported if it is on, and otherwise as GHC does.
    fn out_of_scope<T>(
        &mut self,
        extension: Extension,
        code: Code,
        span: Span,
        feature: &str,
    ) -> Option<T> {
        if self.options.has(extension) {
            return self.fail_with(crate::out_of_scope::unsupported(extension, span));
        }
        self.fail(
            code,
            span,
            format!(
                "{feature} needs the {} extension, which dicta lacks",
                extension.name()
            ),
        )
    }

    #[inline]
    pub(crate) fn expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.arenas.exprs.alloc(Node { kind, span })
    }

    #[inline]
    pub(crate) fn ty(&mut self, kind: TypeKind, span: Span) -> TypeId {
        self.arenas.types.alloc(Node { kind, span })
    }

    #[inline]
    pub(crate) fn expr_span(&self, id: ExprId) -> Span {
        self.arenas[id].span
    }

    #[inline]
    pub(crate) fn type_span(&self, id: TypeId) -> Span {
        self.arenas[id].span
    }
}

/// Empties the map into a list in the order that the nodes were built.
fn in_order<K: Ord + Copy, V>(map: &mut Map<K, V>) -> Vec<(K, V)> {
    if map.is_empty() {
        return Vec::new();
    }
    let mut entries: Vec<_> = map.drain().collect();
    entries.sort_by_key(|&(key, _)| key);
    entries
}
