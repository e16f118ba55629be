//! `:info`, `:doc` and `:browse`.

use dicta_base::{Map, ModuleName, Name, Namespace, Set, known};
use dicta_hir::{Export, Fixity, Standing};
use dicta_rename::Imports;
use dicta_solver::Env;
use dicta_syntax::ast::QName;
use dicta_types::{Entities, Entity, Shape, Type, ValueRole};

use super::declaration::infix_form;
use crate::definitions::instance_head;
use crate::entry::Entry;
use crate::output::Attempt;
use crate::world::World;

/// Which instances `:info` lists.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Instances {
    /// Those whose heads can be written at the prompt.
    InScope,
    All,
}

impl World<'_> {
    /// What each word of the entry means, in any namespace.
    pub(super) fn meanings(&self, entry: &Entry) -> Attempt<Vec<Name>> {
        let mut names = Vec::new();
        for (word, span) in entry.words() {
            let name = QName {
                span,
                ..dicta_syntax::read_name(word)
            };
            let found = self.scope.meanings(name, &self.options, self);
            names.extend(found.map_err(|faults| self.refuse(entry, faults))?);
        }
        Ok(names)
    }

    pub(crate) fn info(&self, entry: &Entry, instances: Instances) -> Attempt<String> {
        let names = self.meanings(entry)?;
        let mut text = String::new();
        for &name in &names {
            let Some(entity) = self.entity(name) else {
                continue;
            };
            let parent = parent_of(&entity);
            // `:info Identity` shows the constructor once, in its type.
            if parent.is_some_and(|parent| names.contains(&parent)) {
                continue;
            }
            let declaration = match parent.and_then(|it| Some((it, self.entity(it)?))) {
                Some((parent, whole)) => self.declaration(parent, &whole, &|it| it == name),
                None => self.declaration(name, &entity, &|_| true),
            };
            let separator = if declaration.contains('\n') { "\n" } else { "" };
            text += &format!("{declaration}{separator}  -- {}\n", self.origin(name));
            if let Some(fixity) = self.fixity(name).or(Fixity::of_builtin(name)) {
                text += &format!("{fixity} {}\n", infix_form(name));
            }
            if matches!(
                entity,
                Entity::Data(_) | Entity::Class(_) | Entity::Family(_)
            ) {
                text += &self.instances_mentioning(name, instances);
            }
        }
        Ok(text)
    }

    pub(super) fn origin(&self, name: Name) -> String {
        match self.definition(name) {
            Some(location) if !name.module().in_library => format!("Defined at {location}"),
            _ => format!("Defined in {}", self.home(name)),
        }
    }

    /// The module to import for a name of the library.
    fn home(&self, name: Name) -> ModuleName {
        let entity = self.entity(name);
        let Some((owner, args)) = entity.as_ref().and_then(instance_head) else {
            return self.env().public_module(name);
        };
        if let Some((module, _)) = self.hub.installed_home(name) {
            return module;
        }
        // An instance is in no export list. It comes with the class or type that it stands beside.
        let mentioned = written_names(owner, args);
        let anchor = mentioned
            .into_iter()
            .find(|it| it.module() == name.module());
        self.env().public_module(anchor.unwrap_or(owner))
    }

    fn instances_mentioning(&self, subject: Name, which: Instances) -> String {
        let mut lines = Vec::new();
        for entity in self.instances() {
            let Some((owner, args)) = instance_head(&entity) else {
                continue;
            };
            let mentioned = written_names(owner, args);
            if mentioned.contains(&subject)
                && (which == Instances::All || mentioned.iter().all(|&it| self.is_in_scope(it)))
            {
                let name = match &entity {
                    Entity::Instance(it) => it.name,
                    Entity::FamilyInstance(it) => it.name,
                    _ => continue,
                };
                let head: Vec<String> = args.iter().map(Type::to_string).collect();
                let line = self.declaration(name, &entity, &|_| true);
                lines.push((
                    (owner.as_str(), head),
                    format!("{line}  -- {}\n", self.origin(name)),
                ));
            }
        }
        lines.sort();
        lines.into_iter().map(|(_, line)| line).collect()
    }

    pub(crate) fn documentation(&self, entry: &Entry) -> Attempt<String> {
        let mut paragraphs = Vec::new();
        for name in self.meanings(entry)? {
            let ty = dicta_ide::type_or_kind(self, name);
            let mut text = ty.map_or(name.to_string(), |ty| self.signature(name, ty));
            text += &format!("  -- {}\n", self.origin(name));
            let comment = self
                .definition(name)
                .and_then(|it| dicta_ide::documentation(&it));
            text += comment
                .as_deref()
                .unwrap_or("It has no documentation.")
                .trim_end();
            paragraphs.push(text + "\n");
        }
        Ok(paragraphs.join("\n"))
    }

    /// The user's declarations come in source order, and the library's by name.
    pub(crate) fn browse(&self, mut exports: Vec<Export>) -> String {
        exports.retain(|it| it.standing != Standing::Gone);
        exports.sort_by_cached_key(|it| {
            let place = (!it.name.module().in_library)
                .then(|| self.definition(it.name))
                .flatten();
            (
                place.map(|it| (it.file.name().to_owned(), it.start())),
                it.name,
            )
        });
        self.summarise(&exports)
    }

    /// A member is shown within its type or class, if that is among the entities too.
    pub(crate) fn summarise(&self, exports: &[Export]) -> String {
        let listed: Set<Name> = exports.iter().map(|it| it.name).collect();
        let entities: Map<Name, Entity> = listed
            .iter()
            .filter_map(|&name| Some((name, self.entity(name)?)))
            .collect();
        let mut text = String::new();
        for export in exports {
            if let Some(entity) = entities.get(&export.name)
                && !parent_of(entity).is_some_and(|parent| listed.contains(&parent))
            {
                text += &self.declaration(export.name, entity, &|it| listed.contains(&it));
                text += "\n";
            }
        }
        text
    }
}

/// The declaration that an entity is a part of.
fn parent_of(entity: &Entity) -> Option<Name> {
    match entity {
        Entity::Constructor(con) => (!con.is_synonym()).then_some(con.parent),
        Entity::Family(family) => family.class,
        Entity::Value(value) => match value.role {
            ValueRole::Method { class } => Some(class),
            ValueRole::Field { parent, .. } if parent.namespace() == Namespace::Type => {
                Some(parent)
            }
            _ => None,
        },
        _ => None,
    }
}

/// The class or family of an instance's head and the constructors in it, short of its kinds.
fn written_names(owner: Name, args: &[Type]) -> Vec<Name> {
    let mut found = vec![owner];
    let mut pending = args.to_vec();
    while let Some(ty) = pending.pop() {
        match ty.shape() {
            Shape::Con(con, args) | Shape::Family(con, args) => {
                found.push(con.name);
                pending.extend(con.visible_args(args));
            }
            Shape::Fun(argument, result) => {
                found.push(known().arrow);
                pending.extend([argument, result]);
            }
            Shape::App(function, argument) => pending.extend([function, argument]),
            _ => {}
        }
    }
    found
}
