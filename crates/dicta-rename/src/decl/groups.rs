//! The dependency order of type-level declarations.

use std::ops::Range;

use dicta_base::{Map, Name};
use dicta_hir::{FamilyInstanceDecl, TypeDecl, TypeDeclKind, TypeGroup};

use crate::context::Context;
use crate::graph;

/// A stretch of [`Context::mentions`].
type Mentions = Range<usize>;

pub(super) struct Declared {
    pub(super) decl: TypeDecl,
    pub(super) mentions: Mentions,
}

/// The type-level declarations so far, with what each mentions.
#[derive(Default)]
pub(super) struct TypeLevel {
    decls: Vec<TypeDecl>,
    decl_mentions: Vec<Mentions>,
    /// The position of the declaration that each name in a type belongs to.
    owners: Map<Name, usize>,
    family_instances: Vec<(FamilyInstanceDecl, Mentions)>,
    /// One for each class instance.
    instances: Vec<Mentions>,
}

impl TypeLevel {
    pub(super) fn add_decl(&mut self, Declared { decl, mentions }: Declared) {
        let position = self.decls.len();
        self.owners.insert(decl.head.name, position);
        match &decl.kind {
            TypeDeclKind::Data(data) => {
                for constructor in &data.constructors {
                    self.owners.insert(constructor.name, position);
                }
            }
            TypeDeclKind::Class(class) => {
                for family in &class.families {
                    self.owners.insert(family.head.name, position);
                }
            }
            TypeDeclKind::Synonym(_) | TypeDeclKind::Family(_) => {}
        }
        self.decls.push(decl);
        self.decl_mentions.push(mentions);
    }

    pub(super) fn add_family_instance(&mut self, instance: FamilyInstanceDecl, mentions: Mentions) {
        self.family_instances.push((instance, mentions));
    }

    pub(super) fn add_instance(&mut self, mentions: Mentions) {
        self.instances.push(mentions);
    }

    /// The first group declares nothing. It holds the instances that need only imported names.
    pub(super) fn into_groups(
        self,
        cx: &Context<'_>,
        synonym_ranks: &Map<Name, usize>,
    ) -> Vec<TypeGroup> {
        let needs = |cx: &Context<'_>, mentions: Mentions| -> Vec<usize> {
            let owner = |name| self.owners.get(name).copied();
            cx.mentions[mentions].iter().filter_map(owner).collect()
        };
        let edges: Vec<_> = self
            .decl_mentions
            .into_iter()
            .map(|it| needs(cx, it))
            .collect();

        let mut decls: Vec<_> = self.decls.into_iter().map(Some).collect();
        let mut groups = vec![TypeGroup::default()];
        let mut group_of = vec![0; decls.len()];
        for component in graph::components(&edges) {
            let mut group = TypeGroup::default();
            for member in component {
                group_of[member] = groups.len();
                group.decls.extend(decls[member].take());
            }
            order_synonyms(&mut group.decls, synonym_ranks);
            groups.push(group);
        }

        let earliest_group = |mentions| {
            let needed = needs(cx, mentions);
            needed.iter().map(|&decl| group_of[decl]).max().unwrap_or(0)
        };
        for (instance, mentions) in self.family_instances {
            let group = &mut groups[earliest_group(mentions)];
            group.family_instances.push(instance);
        }
        for (position, mentions) in self.instances.into_iter().enumerate() {
            groups[earliest_group(mentions)].instances.push(position);
        }
        groups
    }
}

/// Puts the synonyms of a group in the order of their definition, in the places that they hold.
fn order_synonyms(decls: &mut [TypeDecl], ranks: &Map<Name, usize>) {
    let rank = |decl: &TypeDecl| ranks.get(&decl.head.name).copied();
    let places: Vec<usize> = (0..decls.len())
        .filter(|&it| rank(&decls[it]).is_some())
        .collect();
    if places.len() < 2 {
        return;
    }
    let mut synonyms: Vec<TypeDecl> = places.iter().map(|&it| decls[it].clone()).collect();
    synonyms.sort_by_key(rank);
    for (place, synonym) in places.into_iter().zip(synonyms) {
        decls[place] = synonym;
    }
}
