//! What is in scope at the top level, as a value that can outlive the renaming of its module.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Namespace, Set, Symbol, known};
use dicta_hir::{Export, ExportQuestion, Exports, Fixity, Notice};
use dicta_types::Synonym;
use smallvec::SmallVec;

/// What renaming needs to know of other modules.
pub trait Imports {
    /// The exports of the module that an import names, asked for when a name might first come from
    /// it. `None` if it is missing or faulty: then no name that it might have brought is reported
    /// as unknown.
    fn exports(&self, module: Symbol) -> Option<Arc<Exports>>;

    /// The declared fixity of another module's entity.
    fn fixity(&self, name: Name) -> Option<Fixity>;

    /// The label, if any, of each field of another module's constructor.
    fn fields(&self, constructor: Name) -> Vec<Option<Name>>;

    /// `None` if another module's type is not a synonym.
    fn synonym(&self, name: Name) -> Option<Arc<Synonym>>;

    /// The pragma for an entity whose module does not pass that on with its exports.
    fn notice(&self, _name: Name) -> Option<Notice> {
        None
    }

    /// Whether the library is an installed GHC's, which has the types of quotes.
    fn has_template_haskell(&self) -> bool {
        false
    }

    /// Whether the library is the embedded one, from which some of GHC's names are left out.
    fn is_library_embedded(&self) -> bool {
        true
    }

    /// The public library modules that export this, the likeliest first. Asked only for a hint.
    fn exporters(&self, namespace: Namespace, text: Symbol) -> Vec<Symbol>;

    /// The module from which a user would import another module's name. Asked only for a dump.
    fn public_module(&self, name: Name) -> ModuleName {
        name.module()
    }

    /// At a prompt, what the earlier inputs have declared.
    fn earlier_inputs(&self, _route: Route, _question: ExportQuestion) -> Vec<Export> {
        Vec::new()
    }
}

/// The names in scope at the top level of a module. It holds no offsets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TopScope {
    pub(crate) module: ModuleName,
    /// The implicit import of the Prelude, if there is one, and then the written imports.
    imports: Vec<Import>,
    /// The module's own entities and those that its import lists name, under each question that
    /// they answer.
    listed: Map<ExportQuestion, Candidates>,
    /// The imports that bring whatever their modules export, under each route that they serve.
    open: Map<Route, Vec<ImportId>>,
    /// Those declared for the module's own entities.
    pub(crate) fixities: Map<Name, Fixity>,
    /// Whether a declaration shadows what is imported, rather than clashing with it.
    pub(crate) is_prompt: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ImportId(usize);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Import {
    pub(crate) module: Symbol,
    pub(crate) qualifier: Symbol,
    pub(crate) is_qualified: bool,
    pub(crate) hidden: Set<Name>,
}

/// How a name is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Route {
    Unqualified,
    Qualified(Symbol),
    /// For a method in an instance and the like, which need only be in scope somehow.
    Any,
}

/// What brings an entity into scope. When several do, the least gets the credit for a use, as in
/// GHC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Provenance {
    Declared,
    /// An import with no list, or with a `hiding` list.
    Open(ImportId),
    Listed(ImportId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Candidate {
    pub(crate) entity: Export,
    pub(crate) provenance: Provenance,
}

pub(crate) type Candidates = SmallVec<[Candidate; 1]>;

impl ImportId {
    pub(crate) fn index(self) -> usize {
        self.0
    }
}

impl Route {
    pub(crate) fn of(qualifier: Option<Symbol>) -> Self {
        qualifier.map_or(Route::Unqualified, Route::Qualified)
    }
}

impl Provenance {
    pub(crate) fn import(self) -> Option<ImportId> {
        match self {
            Provenance::Declared => None,
            Provenance::Open(import) | Provenance::Listed(import) => Some(import),
        }
    }
}

impl Import {
    pub(crate) fn serves(&self, route: Route) -> bool {
        match route {
            Route::Unqualified => !self.is_qualified,
            Route::Qualified(qualifier) => qualifier == self.qualifier,
            Route::Any => true,
        }
    }
}

/// The question that asks for whatever is spelled like this name.
pub(crate) fn spelling(name: Name) -> ExportQuestion {
    ExportQuestion::Spelled(name.namespace(), name.text())
}

impl TopScope {
    pub fn new(module: ModuleName) -> Self {
        Self {
            module,
            imports: Vec::new(),
            listed: Map::default(),
            open: Map::default(),
            fixities: Map::default(),
            is_prompt: false,
        }
    }

    /// Brings in all that another module can name, by the same names.
    pub(crate) fn absorb(&mut self, other: &TopScope) {
        let first = self.imports.len();
        let moved = |id: ImportId| ImportId(first + id.0);
        self.imports.extend_from_slice(&other.imports);
        for (&route, ids) in &other.open {
            self.open
                .entry(route)
                .or_default()
                .extend(ids.iter().copied().map(moved));
        }
        let module = other.module.spelling();
        let own = self.add_import(Import {
            module,
            qualifier: module,
            is_qualified: false,
            hidden: Set::default(),
        });
        for candidate in other.listed(ExportQuestion::Everything) {
            let id = candidate.provenance.import().map_or(own, moved);
            self.list(candidate.entity, Provenance::Listed(id));
        }
    }

    /// Whether the module can name this entity, under any qualifier. Each import is asked for its
    /// spelling at most.
    pub fn contains(&self, name: Name, imports: &dyn Imports) -> bool {
        let listed = self.listed(spelling(name));
        if name.module() == known().builtin || listed.iter().any(|it| it.entity.name == name) {
            return true;
        }
        for &id in self.open(Route::Any) {
            let import = self.import(id);
            if !import.hidden.contains(&name)
                && let Some(exports) = imports.exports(import.module)
                && exports.contains(name)
            {
                return true;
            }
        }
        false
    }

    pub(crate) fn import(&self, id: ImportId) -> &Import {
        &self.imports[id.0]
    }

    pub(crate) fn import_ids(&self) -> impl Iterator<Item = ImportId> + use<> {
        (0..self.imports.len()).map(ImportId)
    }

    pub(super) fn add_import(&mut self, import: Import) -> ImportId {
        self.imports.push(import);
        ImportId(self.imports.len() - 1)
    }

    /// Lets an import bring all that its module exports, except for what is hidden.
    pub(crate) fn open_import(&mut self, id: ImportId, hidden: Set<Name>) {
        let import = &mut self.imports[id.0];
        import.hidden = hidden;
        let qualified = Route::Qualified(import.qualifier);
        for route in [Route::Unqualified, qualified, Route::Any] {
            if import.serves(route) {
                self.open.entry(route).or_default().push(id);
            }
        }
    }

    /// Brings one entity into scope.
    pub(crate) fn list(&mut self, entity: Export, provenance: Provenance) {
        let candidate = Candidate { entity, provenance };
        let mut file_under = |question| self.listed.entry(question).or_default().push(candidate);
        file_under(spelling(entity.name));
        file_under(ExportQuestion::Everything);
        if let Some(parent) = entity.parent {
            file_under(ExportQuestion::ChildrenOf(parent));
        }
    }

    pub(super) fn listed(&self, question: ExportQuestion) -> &[Candidate] {
        self.listed.get(&question).map_or(&[], |found| found)
    }

    pub(crate) fn open(&self, route: Route) -> &[ImportId] {
        self.open.get(&route).map_or(&[], Vec::as_slice)
    }

    /// The entities that the module declares and that answer the question.
    pub(crate) fn declared(&self, question: ExportQuestion) -> impl Iterator<Item = Export> {
        self.listed(question)
            .iter()
            .filter(|candidate| candidate.provenance == Provenance::Declared)
            .map(|candidate| candidate.entity)
    }

    pub(crate) fn serves(&self, provenance: Provenance, route: Route) -> bool {
        match (provenance.import(), route) {
            (Some(id), _) => self.import(id).serves(route),
            (None, Route::Qualified(qualifier)) => qualifier == self.module.spelling(),
            (None, Route::Unqualified | Route::Any) => true,
        }
    }

    /// Whether this is the module's own name, or the name that something is imported under.
    pub(crate) fn has_qualifier(&self, qualifier: Symbol) -> bool {
        qualifier == self.module.spelling()
            || self.imports.iter().any(|it| it.qualifier == qualifier)
    }

    /// The import with this qualifier, if it has it to itself and brings everything unqualified
    /// too.
    pub(crate) fn only_whole_import(&self, qualifier: Symbol) -> Option<ImportId> {
        let &[id] = self.open(Route::Qualified(qualifier)) else {
            return None;
        };
        let import = self.import(id);
        let namesakes = self.imports.iter().filter(|it| it.qualifier == qualifier);
        let is_only = namesakes.count() == 1 && qualifier != self.module.spelling();
        (is_only && !import.is_qualified && import.hidden.is_empty()).then_some(id)
    }

    pub(crate) fn qualifier_of(&self, provenance: Provenance) -> Symbol {
        match provenance.import() {
            Some(id) => self.import(id).qualifier,
            None => self.module.spelling(),
        }
    }
}
