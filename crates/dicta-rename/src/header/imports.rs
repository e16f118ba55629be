//! Import declarations. Only the names in their lists are looked up here: the rest wait until they
//! are used.

use dicta_base::{Name, Namespace, Set, Symbol, sym};
use dicta_hir::{Export, ExportQuestion, Standing};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{self, Entity, ImportList, Member, Members, Node, QName};

use crate::context::Context;
use crate::errors::{Hiding, ImportError, Legacy, NameError};
use crate::scope::{Import, ImportId, Provenance, nearest_spelling};

/// What each item in the list of one written import brings: the entity that it names, and then the
/// members.
pub(crate) struct ImportedItems {
    pub(crate) id: ImportId,
    pub(crate) items: Vec<Vec<Export>>,
}

/// What an item of a list comes to.
#[derive(Default)]
struct Selection {
    found: Vec<Export>,
    absent: Vec<Absent>,
}

/// The first name of an item, or a member of it, that the module does not export.
enum Absent {
    Entity(Namespace, QName),
    Member(Name, QName),
}

/// Where to look for a name in the parentheses after a type or a class, in order.
pub(super) fn member_namespaces(member: Member) -> &'static [Namespace] {
    if member.is_type {
        &[Namespace::Type]
    } else if member.name.is_constructor() {
        &[Namespace::Constructor, Namespace::Type]
    } else {
        &[Namespace::Value, Namespace::Type]
    }
}

pub(crate) fn bring_imports(cx: &mut Context<'_>, imports: &[ast::Import]) -> Vec<ImportedItems> {
    let prelude = sym!("Prelude");
    if cx.has(Extension::ImplicitPrelude)
        && cx.module().spelling() != prelude
        && imports.iter().all(|import| import.module.text != prelude)
    {
        let id = cx.scope.add_import(Import {
            module: prelude,
            qualifier: prelude,
            is_qualified: false,
            hidden: Set::default(),
        });
        cx.scope.top.open_import(id, Set::default());
        cx.hidings.push(Some(Hiding::ImplicitPrelude));
    }
    imports.iter().map(|it| bring_import(cx, it)).collect()
}

fn bring_import(cx: &mut Context<'_>, import: &ast::Import) -> ImportedItems {
    let module = ast::import_key(import.module.text, import.package.map(|it| it.text));
    let id = cx.scope.add_import(Import {
        module,
        qualifier: import.alias.unwrap_or(import.module).text,
        is_qualified: import.qualified,
        hidden: Set::default(),
    });
    cx.hidings.push(match &import.list {
        ImportList::Everything => Some(Hiding::After(import.span)),
        ImportList::Hiding(list) => list.first().map(|first| Hiding::Before(first.span)),
        ImportList::Only(_) => None,
    });
    let mut importer = Importer { cx, id, module };
    let mut items = Vec::new();
    match &import.list {
        ImportList::Everything => importer.bring_all_but(&[]),
        ImportList::Hiding(list) => importer.bring_all_but(list),
        ImportList::Only(list) => {
            for (position, item) in list.iter().enumerate() {
                items.push(importer.bring_item(item, list.get(position + 1)));
            }
        }
    }
    ImportedItems { id, items }
}

/// Reads the list of one import.
struct Importer<'c, 'a> {
    cx: &'c mut Context<'a>,
    id: ImportId,
    module: Symbol,
}

impl Importer<'_, '_> {
    /// Hiding what is not there is no fault.
    fn bring_all_but(&mut self, list: &[Node<Entity>]) {
        let mut hidden = Set::default();
        for item in list {
            let selection = self.select(&item.kind);
            if selection.absent.is_empty() {
                hidden.extend(selection.found.iter().map(|entity| entity.name));
            }
            // Here alone a constructor needs no type: `import Prelude hiding (Just)`.
            if let Entity::Type(name, Members::None) = item.kind
                && let Some(constructor) = self.exported(Namespace::Constructor, name.text)
            {
                self.cx.refer(name.span, constructor.name);
                hidden.insert(constructor.name);
            }
        }
        self.cx.scope.top.open_import(self.id, hidden);
    }

    fn bring_item(&mut self, item: &Node<Entity>, next: Option<&Node<Entity>>) -> Vec<Export> {
        let Selection { found, absent } = self.select(&item.kind);
        let has_members = !matches!(
            item.kind,
            Entity::Value(_) | Entity::Pattern(_) | Entity::Type(_, Members::None)
        );
        match found.first() {
            Some(&head) if head.standing == Standing::Gone => {
                let end = next.map_or(item.span.end, |next| next.span.start);
                let removal = (!has_members).then(|| Span::new(item.span.start, end));
                self.report_gone(head, item.span, removal);
            }
            None if has_members => self.cx.scope.doubt(self.id),
            _ => {}
        }
        let is_wildcard = matches!(item.kind, Entity::Type(_, Members::All));
        let is_head_current = found
            .first()
            .is_some_and(|it| it.standing == Standing::Current);
        for &(mut entity) in &found {
            // Only what arrives unasked stays weak: `import Prelude (Applicative (..))` may clash
            // with the program's own `liftA2`.
            if !(is_wildcard && is_head_current) {
                entity.standing = Standing::Current;
            }
            self.cx.scope.top.list(entity, Provenance::Listed(self.id));
        }
        // `T (..)` names only `T`.
        let named = if is_wildcard { 1 } else { found.len() };
        for &entity in found.iter().take(named) {
            self.cx.warn_of_import_item(self.id, entity, item.span);
        }
        for absent in absent {
            self.report_absent(absent);
        }
        found
    }

    fn spelled(&mut self, namespace: Namespace, text: Symbol) -> &[Export] {
        let question = ExportQuestion::Spelled(namespace, text);
        self.cx.scope.ask(self.id, question)
    }

    fn exported(&mut self, namespace: Namespace, text: Symbol) -> Option<Export> {
        let mut entities = self.spelled(namespace, text).iter().copied();
        entities.find(|entity| !entity.lacks_selector())
    }

    fn select(&mut self, item: &Entity) -> Selection {
        let (namespace, name, members) = match item {
            Entity::Value(name) => (Namespace::Value, *name, &Members::None),
            Entity::Pattern(name) => (Namespace::Constructor, *name, &Members::None),
            Entity::Type(name, members) => (Namespace::Type, *name, members),
        };
        let mut selection = Selection::default();
        let Some(head) = self.exported(namespace, name.text) else {
            selection.absent.push(Absent::Entity(namespace, name));
            return selection;
        };
        selection.found.push(head);
        // A bare label names every field that has it.
        let namesakes = self.spelled(namespace, name.text).iter();
        let is_other_selector = |it: &&Export| **it != head && !it.lacks_selector();
        selection.found.extend(namesakes.filter(is_other_selector));
        for entity in &selection.found {
            self.cx.refer(name.span, entity.name);
        }
        match members {
            Members::None => {}
            Members::All | Members::AllAnd(_) => {
                let question = ExportQuestion::ChildrenOf(head.name);
                selection.found.extend(self.cx.scope.ask(self.id, question));
            }
            Members::Listed(members) => {
                for &member in members {
                    match self.member(head.name, member) {
                        Some(child) => {
                            self.cx.refer(member.name.span, child.name);
                            selection.found.push(child);
                        }
                        None => selection
                            .absent
                            .push(Absent::Member(head.name, member.name)),
                    }
                }
            }
        }
        selection
    }

    fn member(&mut self, parent: Name, member: Member) -> Option<Export> {
        for &namespace in member_namespaces(member) {
            for &entity in self.spelled(namespace, member.name.text) {
                if entity.parent == Some(parent) {
                    return Some(entity);
                }
            }
        }
        None
    }

    fn report_gone(&mut self, entity: Export, span: Span, removal: Option<Span>) {
        let name = entity.name;
        let exporters = self.cx.scope.exporters(name.namespace(), name.text());
        let is_qualified = self.cx.scope.top.import(self.id).is_qualified;
        let fault = Legacy::GoneItem {
            module: self.module,
            entity,
            home: exporters.first().copied(),
            removal: removal.filter(|_| !is_qualified),
        };
        self.cx.report(span, fault);
    }

    fn report_absent(&mut self, absent: Absent) {
        let (Absent::Entity(_, name) | Absent::Member(_, name)) = absent;
        let module = self.module;
        self.cx.scope.lose(name.text);
        if self.cx.scope.exports_of(self.id).is_none() {
            return;
        }
        if self.cx.scope.is_left_out(module, name.text) {
            let error = NameError::LeftOut {
                module,
                name: name.text,
            };
            return self.cx.report(name.span, error);
        }
        let error = match absent {
            Absent::Entity(namespace, _) => self.absent_entity(namespace, name),
            Absent::Member(parent, _) => {
                let question = ExportQuestion::ChildrenOf(parent);
                let children = self.cx.scope.ask(self.id, question);
                let spellings = children.iter().map(|child| child.name.text());
                ImportError::MemberNotExported {
                    module,
                    parent,
                    name,
                    suggestion: nearest_spelling(name, spellings),
                }
            }
        };
        self.cx.report(name.span, error);
    }

    fn absent_entity(&mut self, namespace: Namespace, name: QName) -> ImportError {
        let other_namespace = match namespace {
            Namespace::Type => Namespace::Constructor,
            Namespace::Value | Namespace::Constructor => Namespace::Type,
        };
        if let Some(meant) = self.exported(other_namespace, name.text) {
            return ImportError::WrongNamespace(meant);
        }
        let mut suggestion = None;
        if self.cx.scope.may_search() {
            let offered = self.cx.scope.ask(self.id, ExportQuestion::Everything);
            let alike = offered.iter().filter(|it| it.name.namespace() == namespace);
            suggestion = nearest_spelling(name, alike.map(|it| it.name.text()));
        }
        ImportError::NotExported {
            module: self.module,
            name,
            suggestion,
        }
    }
}
