//! What an unknown name may have been meant to be: a near spelling, or something that an import would bring.

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir::{Export, ExportQuestion};
use dicta_source::{Diagnostic, Edit, nearest_spelling};
use dicta_syntax::ast::{Ident, QName};

use super::{ImportId, Route, Sort};
use crate::codes;
use crate::renamer::Renamer;

/// A suggestion reads the whole scope, so only this many unknown names get one.
const MOST_SEARCHES: usize = 100;

fn nearest(written: Symbol, known: impl Iterator<Item = Symbol>) -> Option<Symbol> {
    let alike = known.filter(|other| other.is_operator() == written.is_operator());
    nearest_spelling(written.as_str(), alike.map(Symbol::as_str)).map(Symbol::new)
}

/// Offers to write `meant` in the place of `written`.
fn respell(error: Diagnostic, written: QName, meant: QName) -> Diagnostic {
    let (title, bare) = (
        format!("did you mean `{meant}`?"),
        written.to_string().len(),
    );
    let replacement = match (
        written.span.range().len().saturating_sub(bare),
        written.text.is_operator(),
    ) {
        (0, _) => meant.to_string(),
        (2, true) => format!("({meant})"),
        (2, false) => format!("`{meant}`"),
        _ => return error.with_hint(title),
    };
    error.with_fix(title, vec![Edit::Replace(written.span.into(), replacement)])
}

/// The entity as an import list names it.
pub(super) fn import_item(entity: Export) -> String {
    let text = entity.name.text();
    match (entity.name.namespace(), entity.parent) {
        (Namespace::Constructor, Some(parent)) => {
            format!("{}({})", import_item(parent.into()), text.prefix_form())
        }
        (Namespace::Type, _) if text.is_operator() && !text.as_str().starts_with(':') => {
            format!("type ({text})")
        }
        _ => text.prefix_form(),
    }
}

impl Renamer<'_> {
    /// Adds the nearest of the `known` spellings, if one is near.
    pub(super) fn with_nearest(
        error: Diagnostic,
        name: QName,
        known: impl Iterator<Item = Symbol>,
    ) -> Diagnostic {
        match nearest(name.text, known) {
            Some(text) => respell(error, name, QName { text, ..name }),
            None => error,
        }
    }

    pub(super) fn may_search(&mut self) -> bool {
        self.scope.misses += 1;
        self.scope.misses <= MOST_SEARCHES
    }

    pub(super) fn suggest(&mut self, mut error: Diagnostic, sort: Sort, name: QName) -> Diagnostic {
        if !self.may_search() {
            return error;
        }
        let (route, namespace) = (Route::of(name.qualifier), sort.namespace());
        let spelled = ExportQuestion::Spelled(namespace, name.text);
        if let Some(qualifier) = name.qualifier
            && qualifier != self.scope.top.module.text
            && !self
                .scope
                .top
                .imports
                .iter()
                .any(|import| import.serves(route))
        {
            error = error.with_label(format!("no module is imported as `{qualifier}`"));
        }
        if namespace == Namespace::Constructor
            && !self
                .scope
                .search(route, ExportQuestion::Spelled(Namespace::Type, name.text))
                .is_empty()
        {
            error = error.with_label("this is a type or a class, not a data constructor");
            if sort == Sort::Constructor {
                error = error.with_code(codes::TYPE_AS_TERM);
            }
        }
        error = match self.scope.search(Route::Any, spelled).first() {
            Some(&found) => respell(
                error,
                name,
                QName {
                    qualifier: Some(self.qualifier_of(found)),
                    ..name
                },
            ),
            None => self.suggest_import(error, namespace, name),
        };
        let mut visible = self.scope.search(route, ExportQuestion::Everything);
        visible.retain(|it| sort != Sort::Field || self.scope.is_field(it.entity));
        let visible = visible.into_iter().map(|it| it.entity.name);
        let locals = self
            .locals
            .names()
            .filter(|_| sort == Sort::Variable && name.qualifier.is_none());
        Self::with_nearest(
            error,
            name,
            visible
                .filter(|it| it.namespace() == namespace)
                .map(Name::text)
                .chain(locals),
        )
    }

    fn suggest_import(
        &mut self,
        error: Diagnostic,
        namespace: Namespace,
        name: QName,
    ) -> Diagnostic {
        let spelled = ExportQuestion::Spelled(namespace, name.text);
        for id in (0..self.scope.top.imports.len()).map(ImportId) {
            if self.scope.top.import(id).serves(Route::of(name.qualifier))
                && let &[entity] = self.scope.ask(id, spelled)
            {
                let (import, item) = (self.scope.top.import(id), import_item(entity));
                return error.with_hint(match import.hidden.contains(&entity.name) {
                    true => format!("the import of `{}` hides it", import.module),
                    false => format!("add `{item}` to the import of `{}`", import.module),
                });
            }
        }
        let exporters = self.scope.source.exporters(namespace, name.text);
        let import = match name.qualifier {
            // `Map.insert` or `M.insert` is likelier to come from `Data.Map` than from `Data.List`.
            Some(qualifier) => {
                let fits = |module: &&Symbol| {
                    **module == qualifier
                        || module
                            .as_str()
                            .split('.')
                            .skip(1)
                            .any(|it| it.starts_with(qualifier.as_str()))
                };
                exporters
                    .iter()
                    .find(fits)
                    .map(|&module| match module == qualifier {
                        true => format!("import qualified {module}"),
                        false => format!("import qualified {module} as {qualifier}"),
                    })
            }
            None => exporters.first().map(|module| match namespace {
                Namespace::Constructor => format!("import {module}"),
                _ => format!(
                    "import {module} ({})",
                    import_item(self.own_name(namespace, name.text).into())
                ),
            }),
        };
        match import {
            Some(import) => {
                error.with_fix(format!("add `{import}`"), vec![Edit::AddImport(import)])
            }
            None => error,
        }
    }

    pub(super) fn suggest_member(
        &mut self,
        error: Diagnostic,
        parent: Name,
        name: QName,
    ) -> Diagnostic {
        if !self.may_search() {
            return error;
        }
        let children = ExportQuestion::ChildrenOf(parent);
        for id in (0..self.scope.top.imports.len()).map(ImportId) {
            if self
                .scope
                .ask(id, children)
                .iter()
                .any(|child| child.name.text() == name.text)
            {
                let (item, module) = (import_item(parent.into()), self.scope.top.import(id).module);
                return error.with_hint(format!(
                    "it is not in scope: import `{item}(..)` from `{module}`"
                ));
            }
        }
        let visible = self.scope.search(Route::Any, children);
        Self::with_nearest(
            error,
            name,
            visible.iter().map(|child| child.entity.name.text()),
        )
    }

    pub(crate) fn report_unknown_type_variable(&mut self, name: Ident) {
        let message = format!("the type variable `{}` is not in scope", name.text);
        let error = Diagnostic::error(codes::NOT_IN_SCOPE, name.span, message);
        let error = if self.may_search() {
            Self::with_nearest(error, name.into(), self.type_vars.names())
        } else {
            error
        };
        self.report(error);
    }
}
