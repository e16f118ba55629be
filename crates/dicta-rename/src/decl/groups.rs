//! The dependency order of type-level declarations, and cycles among synonyms.

use std::ops::Range;

use dicta_base::{Map, Name};
use dicta_hir::{FamilyInstanceDecl, TypeDecl, TypeDeclKind, TypeExprKind, TypeGroup};

use crate::context::Context;
use crate::errors::DeclarationError;
use crate::graph;

/// A stretch of [`Context::mentions`].
type Mentions = Range<usize>;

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
    pub(super) fn add_decl(&mut self, decl: TypeDecl, mentions: Mentions) {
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
    pub(super) fn into_groups(mut self, cx: &mut Context<'_>) -> Vec<TypeGroup> {
        let needs = |cx: &Context<'_>, mentions: Mentions| -> Vec<usize> {
            let owner = |name| self.owners.get(name).copied();
            cx.mentions[mentions].iter().filter_map(owner).collect()
        };
        let edges: Vec<_> = self
            .decl_mentions
            .into_iter()
            .map(|it| needs(cx, it))
            .collect();
        break_synonym_cycles(cx, &mut self.decls, &edges);

        let mut decls: Vec<_> = self.decls.into_iter().map(Some).collect();
        let mut groups = vec![TypeGroup::default()];
        let mut group_of = vec![0; decls.len()];
        for component in graph::components(&edges) {
            let mut group = TypeGroup::default();
            for member in component {
                group_of[member] = groups.len();
                group.decls.extend(decls[member].take());
            }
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

fn break_synonym_cycles(cx: &mut Context<'_>, decls: &mut [TypeDecl], edges: &[Vec<usize>]) {
    let is_synonym = |&position: &usize| matches!(decls[position].kind, TypeDeclKind::Synonym(_));
    let mut synonym_edges = Vec::with_capacity(edges.len());
    for targets in edges {
        synonym_edges.push(targets.iter().copied().filter(is_synonym).collect());
    }
    for members in graph::components(&synonym_edges) {
        if !graph::is_cyclic(&members, &synonym_edges) {
            continue;
        }
        let first = &decls[members[0]].head;
        let others = members[1..].iter().map(|&member| &decls[member].head);
        let error = DeclarationError::SynonymCycle {
            synonym: first.name,
            others: others.map(|head| (head.name, head.loc)).collect(),
        };
        cx.report(first.loc, error);
        for member in members {
            if let TypeDeclKind::Synonym(rhs) = &mut decls[member].kind {
                rhs.kind = TypeExprKind::Error;
            }
        }
    }
}
