//! The top level of a module: the entities that it declares or imports, and the names that reach them.

mod definitions;
mod exports;
mod imports;
mod left_out;
mod lookup;
mod resolver;
mod suggest;
mod unused;

use dicta_base::{Map, ModuleName, Name, Set, Symbol, known};
use dicta_hir::{Export, ExportQuestion, Fixity};
use smallvec::SmallVec;

use crate::Imports;
pub(crate) use exports::EntryPoint;
pub(crate) use lookup::Sort;
pub(crate) use resolver::Resolver;

/// The names in scope at the top level of a module. It holds no offsets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TopScope {
    pub(crate) module: ModuleName,
    /// The implicit import of the Prelude, if there is one, and then the written imports.
    imports: Vec<Import>,
    /// The module's own entities and those that its import lists name, under each question that they answer.
    listed: Map<ExportQuestion, Candidates>,
    /// The imports that bring whatever their modules export, under each route that they serve.
    open: Map<Route, Vec<ImportId>>,
    pub(crate) fixities: Map<Name, Fixity>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct ImportId(usize);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Import {
    module: Symbol,
    qualifier: Symbol,
    is_qualified: bool,
    hidden: Set<Name>,
}

/// How a name is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Route {
    Unqualified,
    Qualified(Symbol),
    /// For a method in an instance and the like, which need only be in scope somehow.
    Any,
}

/// What brings an entity into scope. When several do, the least gets the credit for a use, as in GHC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Provider {
    Own,
    Open(ImportId),
    Listed(ImportId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Candidate {
    entity: Export,
    provider: Provider,
}

type Candidates = SmallVec<[Candidate; 1]>;

impl Route {
    fn of(qualifier: Option<Symbol>) -> Self {
        qualifier.map_or(Route::Unqualified, Route::Qualified)
    }
}

impl Provider {
    fn import(self) -> Option<ImportId> {
        match self {
            Provider::Own => None,
            Provider::Open(import) | Provider::Listed(import) => Some(import),
        }
    }
}

impl Import {
    fn serves(&self, route: Route) -> bool {
        match route {
            Route::Unqualified => !self.is_qualified,
            Route::Qualified(qualifier) => qualifier == self.qualifier,
            Route::Any => true,
        }
    }
}

fn spelling(name: Name) -> ExportQuestion {
    ExportQuestion::Spelled(name.namespace(), name.text())
}

impl TopScope {
    pub(crate) fn new(module: ModuleName) -> Self {
        Self {
            module,
            imports: Vec::new(),
            listed: Map::default(),
            open: Map::default(),
            fixities: Map::default(),
        }
    }

    /// Whether the module can name this entity, under any qualifier. Each import is asked for its spelling at most.
    pub fn contains(&self, name: Name, imports: &dyn Imports) -> bool {
        let brings = |import: &Import| {
            let offers = |exports: &dicta_hir::Exports| {
                exports
                    .answer(spelling(name))
                    .iter()
                    .any(|it| it.name == name)
            };
            !import.hidden.contains(&name)
                && imports
                    .exports(import.module)
                    .is_some_and(|exports| offers(&exports))
        };
        name.module() == known().builtin
            || self
                .listed(spelling(name))
                .iter()
                .any(|candidate| candidate.entity.name == name)
            || self
                .open(Route::Any)
                .iter()
                .any(|&id| brings(self.import(id)))
    }

    fn import(&self, id: ImportId) -> &Import {
        &self.imports[id.0]
    }

    fn listed(&self, question: ExportQuestion) -> &[Candidate] {
        self.listed
            .get(&question)
            .map_or(&[], |candidates| candidates)
    }

    fn open(&self, route: Route) -> &[ImportId] {
        self.open.get(&route).map_or(&[], Vec::as_slice)
    }

    fn serves(&self, provider: Provider, route: Route) -> bool {
        match provider.import() {
            Some(id) => self.import(id).serves(route),
            None => !matches!(route, Route::Qualified(qualifier) if qualifier != self.module.text),
        }
    }

    fn list(&mut self, entity: Export, provider: Provider) {
        let questions = [spelling(entity.name), ExportQuestion::Everything];
        for question in questions
            .into_iter()
            .chain(entity.parent.map(ExportQuestion::ChildrenOf))
        {
            self.listed
                .entry(question)
                .or_default()
                .push(Candidate { entity, provider });
        }
    }

    fn own_entities(&self) -> impl Iterator<Item = Export> {
        let all = self.listed(ExportQuestion::Everything).iter();
        all.filter(|candidate| candidate.provider == Provider::Own)
            .map(|candidate| candidate.entity)
    }
}
