//! From a written name to the top-level entity that it means, or to a report of why it means none.

use dicta_base::{Name, Namespace, Symbol, known};
use dicta_hir::{Export, Standing};
use dicta_source::{Extension, Lookalike};
use dicta_syntax::ast::{Ident, QName};

use crate::context::Context;
use crate::errors::{Legacy, Meaning, NameError, Sort, Suggestion, SynonymError};
use crate::scope::{Candidate, Choice, Failure, Route, nearest_spelling};

pub(crate) enum Lookup {
    Found(Export),
    /// It has been reported, or a quote declares it and so it has no entity.
    Faulty,
    /// It is for the caller to report, or to look for elsewhere.
    Unknown,
}

impl Lookup {
    pub(crate) fn found(self) -> Option<Export> {
        match self {
            Lookup::Found(entity) => Some(entity),
            Lookup::Faulty | Lookup::Unknown => None,
        }
    }
}

/// The entities that have syntax of their own, and so are always in scope.
fn built_in(namespace: Namespace, name: QName) -> Option<Name> {
    let is_built_in = match (namespace, name.text.as_str().as_bytes()) {
        (Namespace::Value, _) => false,
        (_, [b'(' | b'[', ..]) => true,
        (Namespace::Constructor, b":") | (Namespace::Type, b"->") => true,
        _ => false,
    };
    let is_built_in = is_built_in && name.qualifier.is_none();
    is_built_in.then(|| Name::new(known().builtin, namespace, name.text))
}

impl Context<'_> {
    /// `None` stands for a fault that has been reported.
    pub(crate) fn lookup(&mut self, sort: Sort, name: QName) -> Option<Export> {
        let lookup = self.try_lookup(sort, name);
        if let Lookup::Unknown = lookup {
            self.report_unknown(sort, name, std::iter::empty());
        }
        lookup.found()
    }

    pub(crate) fn try_lookup(&mut self, sort: Sort, name: QName) -> Lookup {
        if let Some(entity) = built_in(sort.namespace(), name) {
            if !self.is_tuple_size(entity.tuple_arity().unwrap_or(0), name.span) {
                return Lookup::Faulty;
            }
            return Lookup::Found(entity.into());
        }
        if self.is_quoting(sort.namespace(), name) {
            return Lookup::Faulty;
        }
        let route = Route::of(name.qualifier);
        let outcome = self.scope.resolve(route, sort.namespace(), name.text);
        // `~` was once syntax, so it needs no import.
        if let Err(Failure::Unknown) = outcome
            && (sort, route, name.text) == (Sort::Type, Route::Unqualified, known().equality.text())
        {
            return Lookup::Found(known().equality.into());
        }
        self.accept(name, outcome)
    }

    pub(crate) fn is_declared_by_quote(&self, namespace: Namespace, name: QName) -> bool {
        name.qualifier.is_none() && self.quoted_names.contains(&(namespace, name.text))
    }

    /// Whether this is a quote's use of what it declares. The code of a splice cannot use that.
    fn is_quoting(&self, namespace: Namespace, name: QName) -> bool {
        self.type_splices.is_some() && self.is_declared_by_quote(namespace, name)
    }

    /// Counts the use of what a name was found to mean, or reports that it is ambiguous.
    pub(crate) fn accept(&mut self, name: QName, outcome: Result<Choice, Failure>) -> Lookup {
        match outcome {
            Ok(Choice { entity, legacy }) => {
                if let Some(weak) = legacy {
                    self.report_legacy(name, weak);
                }
                self.mention(entity.name);
                self.refer(name.span, entity.name);
                self.warn_of_use(entity.name, name.span);
                Lookup::Found(entity)
            }
            Err(Failure::Ambiguous(candidates)) => {
                let meanings = candidates.iter().map(|&it| self.meaning(it)).collect();
                self.report(name.span, NameError::Ambiguous(name, meanings));
                Lookup::Faulty
            }
            Err(Failure::Unknown) => Lookup::Unknown,
        }
    }

    pub(crate) fn meaning(&self, candidate: Candidate) -> Meaning {
        let top = &self.scope.top;
        let import = candidate.provenance.import();
        Meaning {
            entity: candidate.entity,
            imported_from: import.map(|id| top.import(id).module),
            qualifier: top.qualifier_of(candidate.provenance),
        }
    }

    /// `weak` is what GHC 9.10 sees and GHC 9.0 does not, or the reverse.
    pub(crate) fn report_legacy(&mut self, written: QName, weak: Candidate) {
        debug_assert!(weak.entity.standing != Standing::Current);
        let Some(id) = weak.provenance.import() else {
            return;
        };
        // The library serves programs for both versions, so it has to use what is gone.
        if self.module().in_library && weak.entity.standing == Standing::Gone {
            return;
        }
        let module = self.scope.top.import(id).module;
        let entity = weak.entity;
        let name = entity.name;
        let fault = if entity.standing == Standing::New {
            let hiding = self.hidings.get(id.index()).copied().flatten();
            Legacy::Clash {
                module,
                entity,
                hiding,
            }
        } else {
            let exporters = self.scope.exporters(name.namespace(), name.text());
            let suggestion = exporters.first().map(|&module| match written.qualifier {
                Some(qualifier) => Suggestion::ImportQualified { module, qualifier },
                None => Suggestion::Import { module, name },
            });
            Legacy::Gone {
                module,
                name,
                suggestion,
            }
        };
        self.report(written.span, fault);
    }

    /// Under `DataKinds`, a name in a type that is no type may be a data constructor.
    pub(crate) fn lookup_in_type(&mut self, name: QName) -> Option<Name> {
        match self.try_lookup(Sort::Type, name) {
            Lookup::Found(entity) => return Some(entity.name),
            Lookup::Faulty => return None,
            Lookup::Unknown => {}
        }
        match self.try_lookup(Sort::NamedConstructor, name) {
            Lookup::Found(entity) if self.has(Extension::DataKinds) => {
                return self.promote(entity, name);
            }
            Lookup::Found(_) if !self.is_excused(name) => {
                self.report(name.span, NameError::Unpromoted(name));
            }
            Lookup::Found(_) | Lookup::Faulty => {}
            Lookup::Unknown => self.report_unknown(Sort::Type, name, std::iter::empty()),
        }
        None
    }

    /// A data constructor can stand in a type, but a pattern synonym cannot.
    pub(crate) fn promote(&mut self, constructor: Export, written: QName) -> Option<Name> {
        if constructor.parent.is_none() && constructor.name.module() != known().builtin {
            self.report(written.span, SynonymError::Promoted(constructor.name));
            return None;
        }
        Some(constructor.name)
    }

    /// A method or an associated type of `class`, as an instance or a default names it.
    pub(crate) fn lookup_member(
        &mut self,
        class: Name,
        namespace: Namespace,
        name: QName,
    ) -> Option<Name> {
        let scope = &mut self.scope;
        if let Some(member) = scope.child(class, namespace, name.qualifier, name.text) {
            self.refer(name.span, member.name);
            return Some(member.name);
        }
        if !scope.is_excused(Route::Any, name.text) {
            let suggestion = scope.suggest_member(class, name);
            let error = NameError::NotAMember {
                class,
                namespace,
                name,
                suggestion,
            };
            self.report(name.span, error);
        }
        None
    }

    fn is_excused(&self, name: QName) -> bool {
        self.scope.is_excused(Route::of(name.qualifier), name.text)
            || self.is_quoting(Namespace::Value, name)
    }

    /// `locals` are the local variables that could stand in the place of the name.
    pub(crate) fn report_unknown(
        &mut self,
        sort: Sort,
        name: QName,
        locals: impl Iterator<Item = Symbol>,
    ) {
        if self.is_excused(name) {
            return;
        }
        if let Some(module) = self.import_that_lacks(name) {
            let error = NameError::LeftOut {
                module,
                name: name.text,
            };
            return self.report(name.span, error);
        }
        // A dash from a word processor is an operator like any other, so it gets this far.
        let suggestions = match name.text.as_str().chars().find_map(Lookalike::of) {
            Some(lookalike) => vec![Suggestion::Lookalike(lookalike)],
            None => self.scope.suggestions(sort, name, locals),
        };
        self.report(name.span, NameError::Unknown(sort, name, suggestions));
    }

    /// An imported module that might bring this name under GHC. Even an import with a list might:
    ///
    /// ```haskell
    /// import Data.Sequence (Seq (..))
    /// ```
    fn import_that_lacks(&self, name: QName) -> Option<Symbol> {
        let top = &self.scope.top;
        top.import_ids()
            .map(|id| top.import(id))
            .filter(|import| import.serves(Route::of(name.qualifier)))
            .map(|import| import.module)
            .find(|&module| self.scope.is_left_out(module, name.text))
    }

    pub(crate) fn report_unknown_type_variable(&mut self, name: Ident) {
        let mut suggestion = None;
        if self.scope.may_search() {
            suggestion = nearest_spelling(name.into(), self.type_vars.names());
        }
        let error = NameError::UnknownTypeVariable(name.text, suggestion);
        self.report(name.span, error);
    }
}
