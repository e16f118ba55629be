//! The grammar's actions: they build the tree, take apart what was parsed loosely, and check
//! extensions.
//!
//! The grammar reads a pattern as an expression and a constructor as a type, so it admits `x@p` in
//! any expression and `!t` in any type. Such a form is recorded as `unclaimed`. The conversion that
//! it is meant for claims it, and whatever is still unclaimed at the end of a declaration is a
//! fault.
//!
//! The modules read best from the leaves up: `names`, `types`, `expr`, `record`, `pattern`,
//! `statement`, `binding`, and then the declarations, of which `decl` is the last.

mod binding;
mod class;
mod data;
mod decl;
mod expr;
mod family;
mod faults;
mod foreign;
mod forms;
mod head;
mod import;
mod names;
mod pattern;
mod pattern_synonym;
mod pragmas;
mod record;
mod statement;
mod types;
mod unclaimed;

use dicta_base::{Map, Symbol};
use dicta_source::{Extension, Extensions, Span};

use crate::Origin;
use crate::ast::{Arenas, ExprId, ExprKind, Node, TypeId, TypeKind};
use crate::fault::{Fault, Feature, Located};
use crate::lex::{Kind, Token};
use faults::Faults;
use unclaimed::Unclaimed;

pub(crate) use binding::absorb_clauses;
pub(crate) use class::{dependency, formula};
pub(crate) use forms::*;
pub(crate) use names::{built_in, split_qualifier, tuple_name, unboxed_name};

pub(crate) struct Builder<'a> {
    text: &'a str,
    tokens: &'a [Token],
    extensions: Extensions,
    origin: Origin,
    /// The names met so far, which spares most a visit to the table that all threads share.
    names: Map<&'a str, (Option<Symbol>, Symbol)>,
    arenas: Arenas,
    faults: Faults,
    unclaimed: Unclaimed,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(
        text: &'a str,
        tokens: &'a [Token],
        extensions: Extensions,
        origin: Origin,
    ) -> Self {
        Self {
            text,
            tokens,
            extensions,
            origin,
            names: Map::default(),
            arenas: Arenas::for_tokens(tokens.len()),
            faults: Faults::default(),
            unclaimed: Unclaimed::default(),
        }
    }

    pub(crate) fn finish(self) -> (Arenas, Vec<Located>) {
        (self.arenas, self.faults.into_list())
    }

    /// Runs `parse` on an item that starts with this token. A rule may give its variables types
    /// whatever the module's extensions.
    pub(crate) fn within_item<T>(&mut self, first: Kind, parse: impl FnOnce(&mut Self) -> T) -> T {
        let extensions = self.extensions;
        if first == Kind::RulesPragma {
            self.extensions.insert(Extension::ExplicitForAll);
            self.extensions.insert(Extension::ScopedTypeVariables);
        }
        let result = parse(self);
        self.extensions = extensions;
        result
    }

    /// Ends an item that the grammar accepted, and tells whether its tree is sound.
    pub(crate) fn complete_item(&mut self) -> bool {
        self.unclaimed.refuse_rest(&self.arenas, &mut self.faults);
        self.faults.complete_item()
    }

    /// Ends an item that the grammar refused.
    pub(crate) fn abandon_item(&mut self, fault: Located) {
        self.unclaimed = Unclaimed::default();
        self.faults.abandon_item(fault);
    }

    pub(crate) fn faults_mut(&mut self) -> &mut Vec<Located> {
        self.faults.list_mut()
    }

    fn source(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// Where GHC points when something is missing after `offset`.
    fn token_after(&self, offset: u32) -> Span {
        let index = self.tokens.partition_point(|it| it.span.start < offset);
        self.tokens[index].span
    }

    #[inline]
    fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    /// Reports a fault that leaves the item without a meaning. Always gives `None`.
    fn fail<T>(&mut self, fault: impl Into<Fault>, span: Span) -> Option<T> {
        self.faults.reject(fault, span);
        None
    }

    /// Reports the feature unless its extension is on.
    #[inline]
    fn require(&mut self, feature: Feature, span: Span) {
        if !self.has(feature.extension()) {
            self.faults.report(feature, span);
        }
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
