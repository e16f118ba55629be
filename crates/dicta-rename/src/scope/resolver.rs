//! Searching the top-level scope, with a record of what was asked of each import and of what it was good for.

use std::cell::OnceCell;
use std::sync::Arc;

use dicta_base::{Map, Name, Namespace, Set, Symbol, known};
use dicta_hir::{Export, ExportQuestion, Exports, Fixity, Lookups};

use super::{Candidate, Candidates, Import, ImportId, Provider, Route, TopScope};
use crate::Imports;

/// Who a question was put to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Audience {
    Open(Route),
    Module(Symbol),
}

pub(crate) struct Resolver<'a> {
    pub(crate) top: TopScope,
    pub(super) source: &'a dyn Imports,
    /// For each import.
    exports: Vec<OnceCell<Option<Arc<Exports>>>>,
    asked: Map<Audience, Set<ExportQuestion>>,
    resolved: Map<(Route, Namespace, Symbol), Export>,
    fixities: Map<Name, Fixity>,
    /// The labels of each of the module's own constructors that has any.
    pub(super) fields: Map<Name, Vec<Name>>,
    pub(super) used: Set<(ImportId, Name)>,
    /// Spellings that a reported fault has kept out of scope.
    pub(super) lost: Set<Symbol>,
    /// Imports that may have been meant to bring more than they do.
    pub(super) doubtful: Set<ImportId>,
    /// How many unknown names have been reported.
    pub(super) misses: usize,
}

pub(super) enum Failure {
    Unknown,
    Ambiguous(Candidates),
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(top: TopScope, source: &'a dyn Imports) -> Self {
        Self {
            exports: vec![OnceCell::new(); top.imports.len()],
            top,
            source,
            asked: Map::default(),
            resolved: Map::default(),
            fixities: Map::default(),
            fields: Map::default(),
            used: Set::default(),
            lost: Set::default(),
            doubtful: Set::default(),
            misses: 0,
        }
    }

    pub(super) fn add_import(&mut self, import: Import) -> ImportId {
        self.top.imports.push(import);
        self.exports.push(OnceCell::new());
        ImportId(self.exports.len() - 1)
    }

    pub(super) fn exports_of(&self, id: ImportId) -> Option<&Exports> {
        self.exports[id.0]
            .get_or_init(|| self.source.exports(self.top.import(id).module))
            .as_deref()
    }

    /// Asks the module of one import, whatever that import lists or hides.
    pub(super) fn ask(&mut self, id: ImportId, question: ExportQuestion) -> &[Export] {
        self.asked
            .entry(Audience::Module(self.top.import(id).module))
            .or_default()
            .insert(question);
        self.exports_of(id)
            .map_or(&[], |exports| exports.answer(question))
    }

    /// The entities in scope by this route that answer the question, once for each provider.
    pub(super) fn search(&mut self, route: Route, question: ExportQuestion) -> Candidates {
        self.asked
            .entry(Audience::Open(route))
            .or_default()
            .insert(question);
        let listed = self.top.listed(question).iter().copied();
        let mut found: Candidates = listed
            .filter(|candidate| self.top.serves(candidate.provider, route))
            .collect();
        for &id in self.top.open(route) {
            for &entity in self
                .exports_of(id)
                .map_or(&[][..], |exports| exports.answer(question))
            {
                if !self.top.import(id).hidden.contains(&entity.name) {
                    found.push(Candidate {
                        entity,
                        provider: Provider::Open(id),
                    });
                }
            }
        }
        found
    }

    /// Settles on the one entity that the candidates are, and credits the import that brings it.
    pub(super) fn choose(&mut self, candidates: Candidates) -> Result<Export, Failure> {
        let best = *candidates
            .iter()
            .min_by_key(|candidate| candidate.provider)
            .ok_or(Failure::Unknown)?;
        if candidates
            .iter()
            .any(|candidate| candidate.entity.name != best.entity.name)
        {
            return Err(Failure::Ambiguous(candidates));
        }
        self.credit(best);
        Ok(best.entity)
    }

    pub(super) fn credit(&mut self, candidate: Candidate) {
        self.used.extend(
            candidate
                .provider
                .import()
                .map(|id| (id, candidate.entity.name)),
        );
    }

    pub(super) fn resolve(
        &mut self,
        route: Route,
        namespace: Namespace,
        text: Symbol,
    ) -> Result<Export, Failure> {
        if let Some(&entity) = self.resolved.get(&(route, namespace, text)) {
            return Ok(entity);
        }
        let candidates = self.search(route, ExportQuestion::Spelled(namespace, text));
        let entity = self.choose(candidates)?;
        self.resolved.insert((route, namespace, text), entity);
        Ok(entity)
    }

    /// Resolves a name while the scope is still growing, so the answer is not remembered.
    pub(super) fn find(
        &mut self,
        route: Route,
        namespace: Namespace,
        text: Symbol,
    ) -> Option<Name> {
        let candidates = self.search(route, ExportQuestion::Spelled(namespace, text));
        Some(self.choose(candidates).ok()?.name)
    }

    /// The child of `parent` with this spelling. Without a qualifier, it may be in scope under any.
    pub(crate) fn child(
        &mut self,
        parent: Name,
        namespace: Namespace,
        qualifier: Option<Symbol>,
        text: Symbol,
    ) -> Option<Export> {
        let route = qualifier.map_or(Route::Any, Route::Qualified);
        let mut candidates = self.search(route, ExportQuestion::Spelled(namespace, text));
        candidates.retain(|candidate| candidate.entity.parent == Some(parent));
        self.choose(candidates).ok()
    }

    /// Whether the entity is in scope under any qualifier. If so, this counts as a use.
    pub(crate) fn reach(&mut self, name: Name) -> bool {
        let mut candidates = self.search(Route::Any, super::spelling(name));
        candidates.retain(|candidate| candidate.entity.name == name);
        self.choose(candidates).is_ok()
    }

    /// The constructors and fields of a type that are in scope. This does not count as a use.
    pub(crate) fn children(&mut self, parent: Name) -> Vec<Name> {
        self.search(Route::Any, ExportQuestion::ChildrenOf(parent))
            .iter()
            .map(|child| child.entity.name)
            .collect()
    }

    /// Something that this variable means at the top level. This does not count as a use.
    pub(crate) fn peek(&mut self, text: Symbol) -> Option<Export> {
        Some(
            self.search(
                Route::Unqualified,
                ExportQuestion::Spelled(Namespace::Value, text),
            )
            .first()?
            .entity,
        )
    }

    pub(crate) fn fixity(&mut self, name: Name) -> Fixity {
        let look_up = || match name {
            _ if name.module() == known().builtin => Fixity::of_builtin(name),
            _ if name.module() == self.top.module => self.top.fixities.get(&name).copied(),
            _ => self.source.fixity(name),
        };
        *self
            .fixities
            .entry(name)
            .or_insert_with(|| look_up().unwrap_or_default())
    }

    pub(crate) fn fields(&self, constructor: Name) -> Vec<Name> {
        match constructor.module() {
            module if module == self.top.module => {
                self.fields.get(&constructor).cloned().unwrap_or_default()
            }
            module if module == known().builtin => Vec::new(),
            _ => self.source.fields(constructor),
        }
    }

    /// Whether this variable belongs to a constructor that is in scope.
    pub(crate) fn is_field(&mut self, variable: Export) -> bool {
        variable.parent.is_some_and(|parent| {
            self.children(parent)
                .iter()
                .any(|it| it.namespace() == Namespace::Constructor)
        })
    }

    /// Notes that a fault keeps this spelling out of scope, and tells whether that is news.
    pub(crate) fn lose(&mut self, text: Symbol) -> bool {
        self.lost.insert(text)
    }

    pub(super) fn is_lost(&self, text: Symbol) -> bool {
        self.lost.contains(&text)
    }

    /// Whether a fault that has been reported may be why this name is unknown.
    pub(super) fn is_excused(&self, route: Route, text: Symbol) -> bool {
        self.is_lost(text)
            || self
                .doubtful
                .iter()
                .any(|&id| self.top.import(id).serves(route))
            || self
                .top
                .open(route)
                .iter()
                .any(|&id| self.exports_of(id).is_none())
    }

    /// Whether no fault is known to have kept a name out of scope.
    pub(crate) fn is_whole(&self) -> bool {
        let is_missing = |exports: &OnceCell<Option<_>>| exports.get().is_some_and(Option::is_none);
        self.lost.is_empty() && self.doubtful.is_empty() && !self.exports.iter().any(is_missing)
    }

    pub(crate) fn finish(self) -> (TopScope, Vec<Lookups>) {
        let mut asked: Vec<_> = self.asked.into_iter().collect();
        asked.sort_unstable_by_key(|&(audience, _)| audience);
        let lookups = asked.into_iter().map(|(audience, questions)| {
            let modules = match audience {
                Audience::Open(route) => self
                    .top
                    .open(route)
                    .iter()
                    .map(|&id| self.top.import(id).module)
                    .collect(),
                Audience::Module(module) => vec![module],
            };
            Lookups {
                modules,
                questions: questions.into_iter().collect(),
            }
        });
        let lookups = lookups
            .filter(|lookups| !lookups.modules.is_empty())
            .collect();
        (self.top, lookups)
    }
}
