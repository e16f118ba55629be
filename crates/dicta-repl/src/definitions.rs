//! What the inputs since the last load have declared.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Namespace, Package, Set, Symbol};
use dicta_core::TopBinding;
use dicta_declare::Declared;
use dicta_hir::{Export, ExportQuestion, Fixity};
use dicta_instenv::Index;
use dicta_source::{Location, Report};
use dicta_types::{Annotations, Class, Entity, Type};

const PACKAGE: &str = "interactive";

/// An input that has been accepted.
pub(crate) struct Compiled {
    pub(crate) module: ModuleName,
    /// With the variables whose types were inferred.
    pub(crate) declared: Declared,
    /// What the user named, in source order.
    pub(crate) exports: Vec<Export>,
    pub(crate) fixities: Map<Name, Fixity>,
    pub(crate) places: Map<Name, Location>,
    /// The earlier instances that have the head of one of its own.
    pub(crate) replaced: Set<Name>,
    /// Those of its instances.
    pub(crate) classes: Map<Name, Arc<Class>>,
    pub(crate) core: Vec<TopBinding>,
    pub(crate) warnings: Vec<Report>,
}

type Spelling = (Namespace, Symbol);

#[derive(Default)]
pub(crate) struct Definitions {
    /// How many modules have been recorded. A name is never used twice, since the evaluator keeps
    /// its value.
    count: u32,
    pub(crate) entities: Map<Name, Entity>,
    pub(crate) annotations: Map<Name, Arc<Annotations>>,
    pub(crate) fixities: Map<Name, Fixity>,
    pub(crate) places: Map<Name, Location>,
    pub(crate) core: Map<Name, Arc<TopBinding>>,
    /// One for each class or family, whichever inputs its instances came from.
    pub(crate) indexes: Map<Name, Index>,
    pub(crate) replaced: Set<Name>,
    pub(crate) default_types: Option<Arc<[Type]>>,
    /// What each spelling means now. Only the fields of one input can share one.
    latest: Map<Spelling, Vec<Export>>,
    /// The constructors, fields and methods, shadowed or not.
    members: Map<Spelling, Vec<Export>>,
    children: Map<Name, Vec<Export>>,
    /// For `Ghci3.x`.
    by_module: Map<Symbol, Vec<Export>>,
}

fn spelling(name: Name) -> Spelling {
    (name.namespace(), name.text())
}

pub(crate) fn is_interactive(module: ModuleName) -> bool {
    module.package().is_some_and(|it| it.as_str() == PACKAGE)
}

impl Definitions {
    pub(crate) fn next_module(&self) -> ModuleName {
        ModuleName::user(&format!("Ghci{}", self.count + 1)).in_package(Package::new(PACKAGE))
    }

    /// Keeps what is needed to run an input, and to refer to it by its module's name.
    pub(crate) fn record(&mut self, input: &mut Compiled) {
        debug_assert_eq!(input.module, self.next_module());
        self.count += 1;
        let mut all = input.exports.clone();
        for (&name, entity) in &input.declared.entities {
            self.entities.insert(name, entity.clone());
            if is_generated(name) {
                all.push(name.into());
            }
        }
        self.by_module.insert(input.module.spelling(), all);
        self.annotations.extend(input.declared.annotations.drain());
        self.fixities.extend(input.fixities.drain());
        self.places.extend(input.places.drain());
        for binding in input.core.drain(..) {
            self.core.insert(binding.name, Arc::new(binding));
        }
    }

    /// Brings the names and instances of a recorded input into scope.
    pub(crate) fn expose(&mut self, input: &Compiled) {
        for entity in &input.exports {
            self.latest.remove(&spelling(entity.name));
        }
        for &entity in &input.exports {
            let spelling = spelling(entity.name);
            self.latest.entry(spelling).or_default().push(entity);
            if let Some(parent) = entity.parent {
                self.members.entry(spelling).or_default().push(entity);
                self.children.entry(parent).or_default().push(entity);
            }
        }
        for (&name, entity) in &input.declared.entities {
            if let Some((owner, args)) = instance_head(entity) {
                let fundeps = input.classes.get(&owner).map_or(&[][..], |it| &it.fundeps);
                self.indexes
                    .entry(owner)
                    .or_default()
                    .insert(name, owner, args, fundeps);
            }
        }
        self.replaced.extend(&input.replaced);
        if let Some(types) = &input.declared.default_types {
            self.default_types = Some(types.clone());
        }
    }

    /// The entities that answer a question and have not been shadowed.
    pub(crate) fn unqualified(&self, question: ExportQuestion) -> Vec<Export> {
        match question {
            ExportQuestion::Spelled(namespace, text) => self
                .latest
                .get(&(namespace, text))
                .cloned()
                .unwrap_or_default(),
            ExportQuestion::ChildrenOf(parent) => {
                self.children.get(&parent).cloned().unwrap_or_default()
            }
            ExportQuestion::Everything => self.latest.values().flatten().copied().collect(),
        }
    }

    /// An instance can define a method whose name has since come to mean something else.
    pub(crate) fn by_any_name(&self, question: ExportQuestion) -> Vec<Export> {
        let mut found = self.unqualified(question);
        if let ExportQuestion::Spelled(namespace, text) = question {
            found.retain(|entity| entity.parent.is_none());
            found.extend(self.members.get(&(namespace, text)).into_iter().flatten());
        }
        found
    }

    pub(crate) fn of_module(&self, module: Symbol) -> &[Export] {
        self.by_module.get(&module).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn instances(&self) -> impl Iterator<Item = &Entity> {
        let names = self.indexes.values().flat_map(Index::instances);
        names.filter_map(|name| self.entities.get(name))
    }
}

/// Whether this is a variable such as `$it`, which no user can write.
pub(crate) fn is_generated(name: Name) -> bool {
    name.as_str().starts_with('$') && !name.text().is_operator()
}

/// The class or family of an instance, and its arguments.
pub(crate) fn instance_head(entity: &Entity) -> Option<(Name, &[Type])> {
    match entity {
        Entity::Instance(it) => Some((it.class.name, &it.args)),
        Entity::FamilyInstance(it) => Some((it.family.name, &it.equation.args)),
        _ => None,
    }
}
