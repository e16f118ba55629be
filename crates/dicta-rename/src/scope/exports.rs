//! The export list, and the entry point of a program.

use dicta_base::{Map, Name, Namespace, Set, Symbol, sym};
use dicta_hir::{Export, ExportQuestion, Exports};
use dicta_source::{Diagnostic, Span, Warning};
use dicta_syntax::ast::{self, Entity, ExportKind, Ident, Member, Members, QName};

use super::imports::member_namespaces;
use super::suggest::import_item;
use super::{Candidates, Route, Sort, spelling};
use crate::codes;
use crate::renamer::Renamer;

#[derive(Clone, Copy)]
pub(crate) struct EntryPoint {
    pub(crate) name: Name,
    pub(crate) span: Span,
}

/// How an export list comes to include an entity.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mention {
    /// `f` or `T`.
    Alone,
    /// `T` or `A` in `T(A)`.
    Named,
    /// By `..` or by `module`.
    Implied,
}

#[derive(Default)]
struct ExportList {
    entities: Map<ExportQuestion, (Export, Mention, Span)>,
    modules: Set<Symbol>,
}

impl Renamer<'_> {
    /// The exports, and the entry point if the module is `Main`. That is the `main` that it exports, imported or not.
    pub(crate) fn exports(&mut self, module: &ast::Module) -> (Exports, Option<EntryPoint>) {
        let main = QName {
            qualifier: None,
            text: sym!("main"),
            span: Span::default(),
        };
        let reported = self.diagnostics.len();
        let exports = match (&module.exports, module.name) {
            (Some(items), _) => self.export_list(items),
            (None, Some(_)) => self.everything_declared(),
            (None, None) => self
                .try_lookup(Sort::NamedVariable, main)
                .flatten()
                .into_iter()
                .collect(),
        };
        if self.scope.top.module.text != sym!("Main") {
            return (exports, None);
        }
        let exported = exports
            .answer(ExportQuestion::Spelled(Namespace::Value, main.text))
            .first();
        let entry_point = exported.map(|&Export { name, .. }| EntryPoint {
            name,
            span: self
                .spans
                .definitions
                .get(&name)
                .copied()
                .unwrap_or_default(),
        });
        let is_broken = |decl: &ast::Decl| matches!(decl.kind, ast::DeclKind::Broken(_));
        if entry_point.is_none()
            && !self.diagnostics[reported..]
                .iter()
                .any(Diagnostic::is_error)
            && !module.decls.iter().any(is_broken)
        {
            self.report_missing_main(main);
        }
        (exports, entry_point)
    }

    fn report_missing_main(&mut self, main: QName) {
        if self.scope.peek(main.text).is_some() {
            self.error(
                codes::MISSING_MAIN,
                main.span,
                "the module `Main` does not export `main`",
            );
        } else if !self.scope.is_excused(Route::Unqualified, main.text) {
            let error = Diagnostic::error(
                codes::MISSING_MAIN,
                main.span,
                "the module `Main` does not define `main`",
            );
            self.report(error.with_hint(
                "define `main`, or give the module another name with `module Name where`",
            ));
        }
    }

    /// The constructors of a data instance take their family along, wherever that is declared.
    fn everything_declared(&mut self) -> Exports {
        let mut entities: Vec<Export> = self.scope.top.own_entities().collect();
        let mut families = Set::default();
        for family in entities
            .iter()
            .filter_map(|entity| entity.parent)
            .collect::<Vec<_>>()
        {
            if !self
                .spans
                .definitions
                .contains_key(&self.own_name(Namespace::Type, family.text()))
                && families.insert(family.text())
            {
                let found = self.scope.search(Route::Any, spelling(family));
                entities.extend(
                    found
                        .iter()
                        .map(|found| found.entity)
                        .find(|entity| entity.name == family),
                );
            }
        }
        entities.into()
    }

    fn export_list(&mut self, items: &[ast::Export]) -> Exports {
        let mut list = ExportList::default();
        for item in items {
            let entities = match &item.kind {
                ExportKind::Entity(entity) => self.exported_entity(entity).unwrap_or_default(),
                ExportKind::Module(module) => self.exported_module(*module, &mut list.modules),
            };
            entities.into_iter().for_each(|(entity, mention)| {
                self.add_export(&mut list, entity, mention, item.span)
            });
        }
        list.entities
            .into_values()
            .map(|(entity, ..)| entity)
            .collect()
    }

    fn add_export(&mut self, list: &mut ExportList, entity: Export, mention: Mention, span: Span) {
        let name = entity.name;
        let Some(&(other, earlier_mention, earlier)) = list.entities.get(&spelling(name)) else {
            list.entities
                .insert(spelling(name), (entity, mention, span));
            return;
        };
        let mentions = [earlier_mention, mention];
        if other.name != name {
            let error = Diagnostic::error(
                codes::CONFLICTING_EXPORTS,
                span,
                format!("two different `{name}`s are exported"),
            )
            .with_label(which_one(name))
            .with_related(earlier, which_one(other.name));
            self.report(error);
        } else if mentions.contains(&Mention::Alone) || !mentions.contains(&Mention::Implied) {
            let warning = Diagnostic::warning(
                Warning::DuplicateExports,
                span,
                format!("`{name}` is exported twice"),
            );
            self.report(warning.with_related(earlier, "first here"));
        }
    }

    fn exported_entity(&mut self, item: &Entity) -> Option<Vec<(Export, Mention)>> {
        let (name, members) = match item {
            Entity::Value(name) => {
                return Some(vec![(
                    self.lookup(Sort::NamedVariable, *name)?,
                    Mention::Alone,
                )]);
            }
            Entity::Pattern(name) => {
                return Some(vec![(
                    self.lookup(Sort::NamedConstructor, *name)?,
                    Mention::Alone,
                )]);
            }
            Entity::Type(name, members) => (*name, members),
        };
        let head = self.exported_type(name)?;
        let mut found = vec![(
            head,
            if *members == Members::None {
                Mention::Alone
            } else {
                Mention::Named
            },
        )];
        match members {
            Members::None => {}
            Members::AllAnd(_) => self.unsupported(name.span, "pattern synonyms"),
            Members::All => {
                let children = self
                    .scope
                    .search(Route::Any, ExportQuestion::ChildrenOf(head.name));
                found.extend(self.take_all(children));
            }
            Members::Listed(members) => {
                let children = members
                    .iter()
                    .filter_map(|&member| self.exported_member(head.name, member));
                found.extend(children.map(|child| (child, Mention::Named)));
            }
        }
        Some(found)
    }

    fn exported_type(&mut self, name: QName) -> Option<Export> {
        if let Some(found) = self.try_lookup(Sort::Type, name) {
            return found;
        }
        match self
            .scope
            .resolve(Route::of(name.qualifier), Namespace::Constructor, name.text)
        {
            Ok(constructor) if !self.scope.is_lost(name.text) => {
                let message =
                    format!("`{name}` is a data constructor, and cannot be exported like this");
                let error = Diagnostic::error(codes::NOT_IN_SCOPE, name.span, message);
                self.report(
                    error.with_hint(format!("export it as `{}`", import_item(constructor))),
                );
            }
            _ => self.report_unknown(Sort::Type, name),
        }
        None
    }

    fn exported_member(&mut self, parent: Name, member: Member) -> Option<Export> {
        let (name, namespaces) = (member.name, member_namespaces(member));
        let child = namespaces
            .iter()
            .find_map(|&it| self.scope.child(parent, it, name.qualifier, name.text));
        if child.is_none() && !self.scope.is_excused(Route::Any, name.text) {
            let is_in_scope = |&it| {
                !self
                    .scope
                    .search(Route::Any, ExportQuestion::Spelled(it, name.text))
                    .is_empty()
            };
            let (code, message) = match namespaces.iter().any(is_in_scope) {
                true => (
                    codes::WRONG_PARENT,
                    format!("`{name}` does not belong to `{parent}`"),
                ),
                false => (codes::NOT_IN_SCOPE, format!("`{name}` is not in scope")),
            };
            let error =
                self.suggest_member(Diagnostic::error(code, name.span, message), parent, name);
            self.report(error);
        }
        child
    }

    /// `module M` is whatever is in scope both as `x` and as `M.x`.
    fn exported_module(&mut self, module: Ident, seen: &mut Set<Symbol>) -> Vec<(Export, Mention)> {
        let (route, top) = (Route::Qualified(module.text), &self.scope.top);
        if !seen.insert(module.text) {
            let message = format!("`module {}` is exported twice", module.text);
            let warning = Diagnostic::warning(Warning::DuplicateExports, module.span, message);
            self.report(warning.with_code(codes::MODULE_EXPORTED_TWICE));
            return Vec::new();
        }
        if module.text != top.module.text && !top.imports.iter().any(|import| import.serves(route))
        {
            let message = format!(
                "no module is imported as `{}`, so it cannot be exported",
                module.text
            );
            self.error(codes::MODULE_NOT_IMPORTED, module.span, message);
        }
        let mut candidates = self.scope.search(route, ExportQuestion::Everything);
        candidates.retain(|candidate| {
            let name = candidate.entity.name;
            if self
                .scope
                .top
                .serves(candidate.provider, Route::Unqualified)
            {
                return true;
            }
            let mut unqualified = self.scope.search(Route::Unqualified, spelling(name));
            unqualified.retain(|other| other.entity.name == name);
            self.scope.choose(unqualified).is_ok()
        });
        self.take_all(candidates)
    }

    /// Each entity once, with the credit for it given to one import.
    fn take_all(&mut self, mut candidates: Candidates) -> Vec<(Export, Mention)> {
        candidates.sort_by_key(|candidate| candidate.provider);
        let mut seen = Set::default();
        candidates.retain(|candidate| seen.insert(candidate.entity.name));
        candidates
            .iter()
            .for_each(|&candidate| self.scope.credit(candidate));
        candidates
            .iter()
            .map(|candidate| (candidate.entity, Mention::Implied))
            .collect()
    }
}

/// The library defines most things in modules that a program cannot import.
fn which_one(name: Name) -> String {
    match name.module() {
        module if module.in_library => "this exports the library's".to_owned(),
        module => format!("this exports the one defined in `{module}`"),
    }
}
