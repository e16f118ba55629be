//! What an unknown name may have been meant to be: a near spelling, or something that an import
//! would bring.

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir::{ExportQuestion, Standing};
use dicta_syntax::ast::QName;

use super::changes::standing_in;
use super::resolver::Resolver;
use super::top::Route;
use crate::errors::{Sort, Suggestion};

/// A suggestion reads the whole scope, so only this many unknown names get one.
const MOST_SEARCHES: usize = 100;

/// Offers the nearest of the `known` spellings, if one is near.
pub(crate) fn nearest_spelling(
    written: QName,
    known: impl Iterator<Item = Symbol>,
) -> Option<Suggestion> {
    let alike = known.filter(|other| other.is_operator() == written.text.is_operator());
    let nearest = dicta_source::nearest_spelling(written.text.as_str(), alike.map(Symbol::as_str))?;
    let meant = QName {
        text: Symbol::new(nearest),
        ..written
    };
    Some(Suggestion::Respell { written, meant })
}

impl Resolver<'_> {
    /// Whether there is time for one more suggestion.
    pub(crate) fn may_search(&mut self) -> bool {
        self.searches += 1;
        self.searches <= MOST_SEARCHES
    }

    /// `locals` are the local variables that could stand in the place of the name.
    pub(crate) fn suggestions(
        &mut self,
        sort: Sort,
        name: QName,
        locals: impl Iterator<Item = Symbol>,
    ) -> Vec<Suggestion> {
        let mut suggestions = Vec::new();
        if !self.may_search() {
            return suggestions;
        }
        let route = Route::of(name.qualifier);
        let namespace = sort.namespace();
        if let Some(qualifier) = name.qualifier
            && !self.top.has_qualifier(qualifier)
        {
            suggestions.push(Suggestion::UnknownQualifier(qualifier));
        }
        if namespace == Namespace::Constructor
            && !self.spelled(route, Namespace::Type, name.text).is_empty()
        {
            suggestions.push(Suggestion::IsType);
        }
        // The name is not written where syntax stands for it, so it cannot be respelled.
        if sort == Sort::SyntaxFunction {
            suggestions.extend(self.wider_import(sort, name));
            return suggestions;
        }
        suggestions.extend(self.other_route(sort, name));

        let mut visible = self.search(route, ExportQuestion::Everything);
        visible.retain(|it| it.entity.name.namespace() == namespace);
        visible.retain(|it| match sort {
            Sort::Field | Sort::UpdatedField => it.entity.field.is_some(),
            _ => !it.entity.lacks_selector(),
        });
        let spellings = visible.iter().map(|it| it.entity.name.text());
        suggestions.extend(nearest_spelling(name, spellings.chain(locals)));
        suggestions
    }

    /// A way to reach something that is spelled exactly like this name.
    fn other_route(&mut self, sort: Sort, name: QName) -> Option<Suggestion> {
        let namespace = sort.namespace();
        for found in self.spelled(Route::Any, namespace, name.text) {
            if !sort.is_field() && found.entity.lacks_selector() {
                return Some(Suggestion::HasNoSelector);
            }
            if !sort.is_field() || found.entity.field.is_some() {
                let meant = QName {
                    qualifier: Some(self.top.qualifier_of(found.provenance)),
                    ..name
                };
                let written = name;
                return Some(Suggestion::Respell { written, meant });
            }
        }
        self.wider_import(sort, name)
            .or_else(|| self.new_import(namespace, name))
    }

    fn wider_import(&mut self, sort: Sort, name: QName) -> Option<Suggestion> {
        let question = ExportQuestion::Spelled(sort.namespace(), name.text);
        for id in self.top.import_ids() {
            if self.top.import(id).serves(Route::of(name.qualifier))
                && let &[entity] = self.ask(id, question)
                && entity.standing != Standing::Gone
                && (!sort.is_field() || entity.field.is_some())
            {
                let import = self.top.import(id);
                let module = import.module;
                if import.hidden.contains(&entity.name) {
                    return Some(Suggestion::HiddenByImport { module });
                }
                return Some(Suggestion::ExtendImport { module, entity });
            }
        }
        None
    }

    pub(crate) fn has_template_haskell(&self) -> bool {
        self.source.has_template_haskell()
    }

    /// The library modules that export this spelling for GHC 9.10, the likeliest first.
    pub(crate) fn exporters(&self, namespace: Namespace, text: Symbol) -> Vec<Symbol> {
        let name = Name::new(self.top.module, namespace, text);
        let mut modules = self.source.exporters(namespace, text);
        modules.retain(|&module| standing_in(module, name) != Standing::Gone);
        modules
    }

    fn new_import(&self, namespace: Namespace, name: QName) -> Option<Suggestion> {
        let exporters = self.exporters(namespace, name.text);
        let Some(qualifier) = name.qualifier else {
            return Some(Suggestion::Import {
                module: *exporters.first()?,
                name: Name::new(self.top.module, namespace, name.text),
            });
        };
        // `Map.insert` or `M.insert` is likelier to come from `Data.Map` than from `Data.List`.
        let fits = |module: &Symbol| {
            let mut inner_parts = module.as_str().split('.').skip(1);
            *module == qualifier || inner_parts.any(|part| part.starts_with(qualifier.as_str()))
        };
        let module = exporters.into_iter().find(fits)?;
        Some(Suggestion::ImportQualified { module, qualifier })
    }

    pub(crate) fn suggest_member(&mut self, parent: Name, name: QName) -> Option<Suggestion> {
        if !self.may_search() {
            return None;
        }
        let question = ExportQuestion::ChildrenOf(parent);
        for id in self.top.import_ids() {
            let children = self.ask(id, question);
            if children.iter().any(|child| child.name.text() == name.text) {
                let module = self.top.import(id).module;
                return Some(Suggestion::ImportMembers { module, parent });
            }
        }
        nearest_spelling(name, self.children(parent).into_iter().map(Name::text))
    }
}
