//! From a written name to the top-level entity that it means, or to a report of why it means none.

use dicta_base::{Name, Namespace, Symbol, known};
use dicta_hir::Export;
use dicta_source::{Diagnostic, Extension, Lookalike};
use dicta_syntax::ast::QName;

use super::resolver::Failure;
use super::{Candidate, Candidates, Route};
use crate::codes;
use crate::renamer::Renamer;

/// What a name is expected to be, where it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    /// In an expression.
    Variable,
    /// In an expression.
    Constructor,
    /// Anywhere but in an expression.
    NamedVariable,
    /// Anywhere but in an expression.
    NamedConstructor,
    Field,
    Type,
}

impl Sort {
    pub(super) fn namespace(self) -> Namespace {
        match self {
            Sort::Variable | Sort::NamedVariable | Sort::Field => Namespace::Value,
            Sort::Constructor | Sort::NamedConstructor => Namespace::Constructor,
            Sort::Type => Namespace::Type,
        }
    }

    fn noun(self) -> &'static str {
        match self {
            Sort::Variable | Sort::NamedVariable => "variable",
            Sort::Constructor | Sort::NamedConstructor => "data constructor",
            Sort::Field => "field",
            Sort::Type => "type or class",
        }
    }
}

/// The entities that have syntax of their own, and so are always in scope.
fn built_in(namespace: Namespace, name: QName) -> Option<Name> {
    let is_built_in = match (namespace, name.text.as_str().as_bytes()) {
        (Namespace::Value, _) => false,
        (_, [b'(' | b'[', ..])
        | (Namespace::Constructor, b":")
        | (Namespace::Type, b"->" | b"~") => true,
        _ => false,
    };
    (is_built_in && name.qualifier.is_none())
        .then(|| Name::new(known().builtin, namespace, name.text))
}

impl Renamer<'_> {
    /// `None` stands for a fault that has been reported.
    pub(crate) fn lookup(&mut self, sort: Sort, name: QName) -> Option<Export> {
        self.try_lookup(sort, name).unwrap_or_else(|| {
            self.report_unknown(sort, name);
            None
        })
    }

    /// As [`Self::lookup`], but the outer `None` leaves an unknown name for the caller to deal with.
    pub(crate) fn try_lookup(&mut self, sort: Sort, name: QName) -> Option<Option<Export>> {
        if let Some(entity) = built_in(sort.namespace(), name) {
            return Some(
                self.is_tuple_size(entity.tuple_arity().unwrap_or(0), name.span)
                    .then(|| entity.into()),
            );
        }
        match self
            .scope
            .resolve(Route::of(name.qualifier), sort.namespace(), name.text)
        {
            Ok(entity) => {
                self.mention(entity.name);
                Some(Some(entity))
            }
            Err(Failure::Ambiguous(candidates)) => {
                self.report_ambiguity(name, candidates);
                Some(None)
            }
            Err(Failure::Unknown) => None,
        }
    }

    pub(crate) fn mention(&mut self, name: Name) {
        if name.module() == self.scope.top.module {
            self.mentions.push(name);
        }
    }

    /// Under `DataKinds`, a name in a type that is no type may be a data constructor.
    pub(crate) fn lookup_in_type(&mut self, name: QName) -> Option<Name> {
        if let Some(found) = self.try_lookup(Sort::Type, name) {
            return Some(found?.name);
        }
        match self.try_lookup(Sort::NamedConstructor, name) {
            Some(found) if self.has(Extension::DataKinds) => return Some(found?.name),
            Some(Some(_)) if !self.scope.is_excused(Route::of(name.qualifier), name.text) => {
                let error =
                    unknown(Sort::Type, name).with_label("this is a data constructor, not a type");
                self.report(error.needing(Extension::DataKinds));
            }
            Some(_) => {}
            None => self.report_unknown(Sort::Type, name),
        }
        None
    }

    /// A method or an associated type of `class`, as an instance or a default names it.
    pub(crate) fn lookup_member(
        &mut self,
        class: Name,
        namespace: Namespace,
        name: QName,
    ) -> Option<Name> {
        let found = self
            .scope
            .child(class, namespace, name.qualifier, name.text);
        if found.is_none() && !self.scope.is_excused(Route::Any, name.text) {
            let noun = if namespace == Namespace::Type {
                "associated type"
            } else {
                "method"
            };
            let message = format!("`{name}` is not a visible {noun} of the class `{class}`");
            let error = self.suggest_member(
                Diagnostic::error(codes::NOT_A_MEMBER, name.span, message),
                class,
                name,
            );
            self.report(error);
        }
        Some(found?.name)
    }

    pub(crate) fn report_unknown(&mut self, sort: Sort, name: QName) {
        if !self.scope.is_excused(Route::of(name.qualifier), name.text) {
            let error = self.scope.top.left_out(name).or_else(|| pasted(sort, name));
            let error = error.unwrap_or_else(|| self.suggest(unknown(sort, name), sort, name));
            self.report(error);
        }
    }

    fn report_ambiguity(&mut self, name: QName, mut candidates: Candidates) {
        candidates.sort_by_key(|candidate| (candidate.entity.name, candidate.provider));
        candidates.dedup_by_key(|candidate| candidate.entity.name);
        candidates.sort_by_key(|candidate| candidate.provider);
        let mut error = Diagnostic::error(
            codes::AMBIGUOUS_NAME,
            name.span,
            format!("`{name}` is ambiguous"),
        );
        for &Candidate { entity, provider } in &candidates {
            error = match provider.import().map(|id| self.scope.top.import(id)) {
                Some(import) => error.with_note(format!(
                    "it could be the one imported from `{}`",
                    import.module
                )),
                None => error.with_related(entity.name, "it could be the one defined here"),
            };
        }
        let qualified =
            |candidate: &Candidate| format!("`{}.{}`", self.qualifier_of(*candidate), name.text);
        let mut forms: Vec<String> = candidates.iter().map(qualified).collect();
        forms.dedup();
        let hint = match forms.len() == candidates.len() {
            true => format!("write {}, or hide one in its import", forms.join(" or ")),
            false => "hide one in its import".to_owned(),
        };
        self.report(error.with_hint(hint));
    }

    pub(super) fn qualifier_of(&self, candidate: Candidate) -> Symbol {
        let top = &self.scope.top;
        candidate
            .provider
            .import()
            .map_or(top.module.text, |id| top.import(id).qualifier)
    }
}

/// A dash or the like from a word processor is an operator like any other, so it gets this far.
fn pasted(sort: Sort, name: QName) -> Option<Diagnostic> {
    let lookalike = name.text.as_str().chars().find_map(Lookalike::of)?;
    Some(
        unknown(sort, name)
            .with_label(lookalike.describe())
            .with_hint(lookalike.advice()),
    )
}

fn unknown(sort: Sort, name: QName) -> Diagnostic {
    let is_term = matches!(sort, Sort::Variable | Sort::Constructor) && name.qualifier.is_none();
    let code = if is_term {
        codes::TERM_NOT_IN_SCOPE
    } else {
        codes::NOT_IN_SCOPE
    };
    Diagnostic::error(
        code,
        name.span,
        format!("the {} `{name}` is not in scope", sort.noun()),
    )
}
