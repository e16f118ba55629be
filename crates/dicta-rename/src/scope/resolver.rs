//! Searching the top-level scope, with a record of what was asked of each import and of what each
//! was good for.

use std::cell::{Cell, OnceCell};
use std::sync::Arc;

use dicta_base::{Map, Name, Namespace, Set, Symbol, known};
use dicta_hir::{Export, ExportQuestion, Exports, Fixity, Lookups, Notice, Notices, Standing};

use super::top::{
    Candidate, Candidates, Import, ImportId, Imports, Provenance, Route, TopScope, spelling,
};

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
    /// Whether any of those that have been opened has a notice.
    has_notices: Cell<bool>,
    asked: Map<Audience, Set<ExportQuestion>>,
    resolved: Map<(Route, Namespace, Symbol), Export>,
    fixities: Map<Name, Fixity>,
    /// The labels of each constructor that the module declares as a record, or has asked about.
    fields: Map<Name, Arc<[Name]>>,
    /// The same by label, for those that have been asked for one.
    labels: Map<Name, Map<Symbol, Name>>,
    /// Those among the same that have fields without labels.
    positional: Set<Name>,
    used: Set<(ImportId, Name)>,
    /// Spellings that a reported fault has kept out of scope.
    lost: Set<Symbol>,
    /// Imports that may have been meant to bring more than they do.
    doubtful: Set<ImportId>,
    /// How many times the whole scope has been read for a suggestion.
    pub(super) searches: usize,
}

/// The entity that a name means.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub(crate) entity: Export,
    /// If today's GHC would not agree, the weak export that makes the difference: the chosen one
    /// if it is [`Standing::Gone`], or else a [`Standing::New`] one that it clashes with.
    pub(crate) legacy: Option<Candidate>,
}

pub(crate) enum Failure {
    Unknown,
    Ambiguous(Candidates),
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(top: TopScope, source: &'a dyn Imports) -> Self {
        Self {
            exports: top.import_ids().map(|_| OnceCell::new()).collect(),
            top,
            source,
            has_notices: Cell::new(false),
            asked: Map::default(),
            resolved: Map::default(),
            fixities: Map::default(),
            fields: Map::default(),
            labels: Map::default(),
            positional: Set::default(),
            used: Set::default(),
            lost: Set::default(),
            doubtful: Set::default(),
            searches: 0,
        }
    }

    /// Whether GHC's module has this name, and the one in use does not.
    pub(crate) fn is_left_out(&self, module: Symbol, text: Symbol) -> bool {
        self.source.is_library_embedded() && super::changes::left_out_of(module, text)
    }

    pub(crate) fn add_import(&mut self, import: Import) -> ImportId {
        self.exports.push(OnceCell::new());
        self.top.add_import(import)
    }

    pub(crate) fn exports_of(&self, id: ImportId) -> Option<&Exports> {
        let module = self.top.import(id).module;
        let exports = self.exports[id.index()].get_or_init(|| {
            let exports = self.source.exports(module)?;
            self.has_notices
                .update(|had| had || !exports.notices.is_empty());
            Some(exports)
        });
        exports.as_deref()
    }

    pub(crate) fn unlisted_notice(&self, name: Name) -> Option<Notice> {
        self.source.notice(name)
    }

    pub(crate) fn has_notices(&self) -> bool {
        self.has_notices.get()
    }

    /// Those of the imports that have been opened.
    pub(crate) fn notices(&self) -> impl Iterator<Item = (ImportId, &Notices)> {
        let imports = if self.has_notices() {
            &self.exports[..]
        } else {
            &[]
        };
        let opened = self.top.import_ids().zip(imports);
        opened.filter_map(|(id, exports)| Some((id, &exports.get()?.as_ref()?.notices)))
    }

    fn answer(&self, id: ImportId, question: ExportQuestion) -> &[Export] {
        self.exports_of(id).map_or(&[], |it| it.answer(question))
    }

    /// Asks the module of one import, whatever that import lists or hides.
    pub(crate) fn ask(&mut self, id: ImportId, question: ExportQuestion) -> &[Export] {
        let audience = Audience::Module(self.top.import(id).module);
        self.asked.entry(audience).or_default().insert(question);
        self.answer(id, question)
    }

    /// The same for [`ExportQuestion::Everything`], without listing the answer.
    pub(crate) fn ask_for_everything(&mut self, id: ImportId) -> Option<Arc<Exports>> {
        let audience = Audience::Module(self.top.import(id).module);
        let questions = self.asked.entry(audience).or_default();
        questions.insert(ExportQuestion::Everything);
        self.exports_of(id)?;
        self.exports[id.index()].get()?.clone()
    }

    /// The entities in scope by this route that answer the question, once for each provenance.
    pub(crate) fn search(&mut self, route: Route, question: ExportQuestion) -> Candidates {
        let audience = Audience::Open(route);
        self.asked.entry(audience).or_default().insert(question);
        let mut found = Candidates::new();
        for &candidate in self.top.listed(question) {
            if self.top.serves(candidate.provenance, route) {
                found.push(candidate);
            }
        }
        for &id in self.top.open(route) {
            let provenance = Provenance::Open(id);
            for &entity in self.answer(id, question) {
                if !self.top.import(id).hidden.contains(&entity.name) {
                    found.push(Candidate { entity, provenance });
                }
            }
        }
        if self.top.is_prompt {
            self.add_earlier_inputs(route, question, &mut found);
        }
        found
    }

    /// At a prompt a bare name means its latest definition, whatever else is so called.
    #[cold]
    fn add_earlier_inputs(&self, route: Route, question: ExportQuestion, found: &mut Candidates) {
        let earlier = self.source.earlier_inputs(route, question);
        let provenance = Provenance::Declared;
        if route == Route::Unqualified && matches!(question, ExportQuestion::Spelled(..)) {
            if found.iter().any(|it| it.provenance == provenance) {
                return found.retain(|it| it.provenance == provenance);
            }
            if !earlier.is_empty() {
                found.clear();
            }
        }
        found.extend(
            earlier
                .into_iter()
                .map(|entity| Candidate { entity, provenance }),
        );
    }

    pub(crate) fn spelled(
        &mut self,
        route: Route,
        namespace: Namespace,
        text: Symbol,
    ) -> Candidates {
        self.search(route, ExportQuestion::Spelled(namespace, text))
    }

    /// Settles on the one entity that the candidates are, and credits the import that brings it.
    ///
    /// They are read as GHC 9.10 would see them, and if that fails, as GHC 9.0 would.
    pub(crate) fn choose(&mut self, mut candidates: Candidates) -> Result<Choice, Failure> {
        if let Some(chosen) = only_entity(&candidates, Standing::Gone) {
            self.credit(chosen);
            return Ok(Choice {
                entity: chosen.entity,
                legacy: None,
            });
        }
        if let Some(chosen) = only_entity(&candidates, Standing::New) {
            self.credit(chosen);
            let is_new_rival = |it: &&Candidate| {
                it.entity.standing == Standing::New && it.entity.name != chosen.entity.name
            };
            let rival = candidates.iter().find(is_new_rival).copied();
            return Ok(Choice {
                entity: chosen.entity,
                legacy: Some(rival.unwrap_or(chosen)),
            });
        }
        if candidates.is_empty() {
            return Err(Failure::Unknown);
        }
        candidates.sort_by_key(|candidate| (candidate.entity.name, candidate.provenance));
        candidates.dedup_by_key(|candidate| candidate.entity.name);
        candidates.sort_by_key(|candidate| candidate.provenance);
        Err(Failure::Ambiguous(candidates))
    }

    pub(crate) fn credit(&mut self, candidate: Candidate) {
        if let Some(id) = candidate.provenance.import() {
            self.used.insert((id, candidate.entity.name));
        }
    }

    /// Each import that has been credited, with the entity that it brought.
    pub(crate) fn used(&self) -> &Set<(ImportId, Name)> {
        &self.used
    }

    /// What a name means outside the braces of a record. Only the first answer for each name has a
    /// [`Choice::legacy`].
    pub(crate) fn resolve(
        &mut self,
        route: Route,
        namespace: Namespace,
        text: Symbol,
    ) -> Result<Choice, Failure> {
        let key = (route, namespace, text);
        if let Some(&entity) = self.resolved.get(&key) {
            let legacy = None;
            return Ok(Choice { entity, legacy });
        }
        let mut candidates = self.spelled(route, namespace, text);
        candidates.retain(|candidate| !candidate.entity.lacks_selector());
        let choice = self.choose(candidates)?;
        self.resolved.insert(key, choice.entity);
        Ok(choice)
    }

    /// Resolves a name while the scope is still growing, so the answer is not remembered.
    pub(crate) fn find(
        &mut self,
        route: Route,
        namespace: Namespace,
        text: Symbol,
    ) -> Option<Name> {
        let candidates = self.spelled(route, namespace, text);
        Some(self.choose(candidates).ok()?.entity.name)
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
        let mut candidates = self.spelled(route, namespace, text);
        candidates.retain(|candidate| candidate.entity.parent == Some(parent));
        Some(self.choose(candidates).ok()?.entity)
    }

    /// Whether the entity is in scope by this route. If so, this counts as a use.
    pub(crate) fn reach(&mut self, route: Route, name: Name) -> bool {
        let mut candidates = self.search(route, spelling(name));
        candidates.retain(|candidate| candidate.entity.name == name);
        self.choose(candidates).is_ok()
    }

    /// The children of a type or a class that are in scope. This does not count as a use.
    pub(crate) fn children(&mut self, parent: Name) -> Vec<Name> {
        let found = self.search(Route::Any, ExportQuestion::ChildrenOf(parent));
        found.iter().map(|child| child.entity.name).collect()
    }

    /// Something that this variable means at the top level. This does not count as a use.
    pub(crate) fn peek(&mut self, text: Symbol) -> Option<Export> {
        let found = self.spelled(Route::Unqualified, Namespace::Value, text);
        let mut entities = found.iter().map(|candidate| candidate.entity);
        entities.find(|entity| entity.standing == Standing::Current && !entity.lacks_selector())
    }

    pub(crate) fn fixity(&mut self, name: Name) -> Fixity {
        if let Some(&fixity) = self.fixities.get(&name) {
            return fixity;
        }
        let declared = if name.module() == known().builtin {
            Fixity::of_builtin(name)
        } else if name.module() == self.top.module {
            self.top.fixities.get(&name).copied()
        } else {
            self.source.fixity(name)
        };
        let fixity = declared.unwrap_or_default();
        self.fixities.insert(name, fixity);
        fixity
    }

    pub(crate) fn declare_fields(&mut self, constructor: Name, labels: Arc<[Name]>) {
        self.fields.entry(constructor).or_insert(labels);
    }

    pub(crate) fn declare_positional(&mut self, constructor: Name) {
        self.positional.insert(constructor);
    }

    /// Whether the constructor has fields, but no labels for them.
    pub(crate) fn is_positional(&mut self, constructor: Name) -> bool {
        if constructor.module() == known().builtin {
            return constructor != known().nil && constructor != known().unit_value;
        }
        self.fields(constructor).is_empty() && self.positional.contains(&constructor)
    }

    /// The labels of a constructor, in scope or not.
    pub(crate) fn fields(&mut self, constructor: Name) -> Arc<[Name]> {
        let module = constructor.module();
        let is_imported = module != self.top.module && module != known().builtin;
        if is_imported && !self.fields.contains_key(&constructor) {
            let fields = self.source.fields(constructor);
            if fields.contains(&None) {
                self.declare_positional(constructor);
            }
            let labels = fields.into_iter().flatten().collect();
            self.fields.insert(constructor, labels);
        }
        self.fields.get(&constructor).cloned().unwrap_or_default()
    }

    pub(crate) fn field_of(&mut self, constructor: Name, label: Symbol) -> Option<Name> {
        if !self.labels.contains_key(&constructor) {
            let fields = self.fields(constructor);
            let labelled = fields.iter().map(|&field| (field.text(), field));
            self.labels.insert(constructor, labelled.collect());
        }
        self.labels.get(&constructor)?.get(&label).copied()
    }

    /// Notes that a fault keeps this spelling out of scope, and tells whether that is news.
    pub(crate) fn lose(&mut self, text: Symbol) -> bool {
        self.lost.insert(text)
    }

    pub(crate) fn is_lost(&self, text: Symbol) -> bool {
        self.lost.contains(&text)
    }

    /// Notes that a fault may have kept an import from bringing any name at all.
    pub(crate) fn doubt(&mut self, id: ImportId) {
        self.doubtful.insert(id);
    }

    /// Whether a fault that has been reported may be why this name is unknown.
    pub(crate) fn is_excused(&self, route: Route, text: Symbol) -> bool {
        let serves = |&id: &ImportId| self.top.import(id).serves(route);
        let is_missing = |&id: &ImportId| self.exports_of(id).is_none();
        self.is_lost(text)
            || self.doubtful.iter().any(serves)
            || self.top.open(route).iter().any(is_missing)
    }

    /// Whether no fault is known to have kept a name out of scope.
    pub(crate) fn is_whole(&self) -> bool {
        let is_missing = |exports: &OnceCell<_>| matches!(exports.get(), Some(None));
        self.lost.is_empty() && self.doubtful.is_empty() && !self.exports.iter().any(is_missing)
    }

    pub(crate) fn finish(self) -> (TopScope, Vec<Lookups>) {
        let mut asked: Vec<_> = self.asked.into_iter().collect();
        asked.sort_unstable_by_key(|&(audience, _)| audience);
        let mut lookups = Vec::new();
        for (audience, questions) in asked {
            let modules = match audience {
                Audience::Open(route) => {
                    let imports = self.top.open(route).iter();
                    imports.map(|&id| self.top.import(id).module).collect()
                }
                Audience::Module(module) => vec![module],
            };
            if !modules.is_empty() {
                let questions = questions.into_iter().collect();
                lookups.push(Lookups { modules, questions });
            }
        }
        (self.top, lookups)
    }
}

/// The candidate that deserves the credit, if all are one entity once those of one standing are
/// ignored.
fn only_entity(candidates: &[Candidate], ignored: Standing) -> Option<Candidate> {
    let mut visible = candidates.iter().filter(|it| it.entity.standing != ignored);
    let mut best = *visible.next()?;
    for &candidate in visible {
        if candidate.entity.name != best.entity.name {
            return None;
        }
        if candidate.provenance < best.provenance {
            best = candidate;
        }
    }
    Some(best)
}
