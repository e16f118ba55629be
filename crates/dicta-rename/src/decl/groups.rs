//! The dependency order of type-level declarations, and cycles among synonyms.

use std::ops::Range;

use dicta_base::{Map, Name};
use dicta_hir::{FamilyInstanceDecl, TypeDecl, TypeDeclKind, TypeExprKind, TypeGroup};
use dicta_source::Diagnostic;

use crate::renamer::Renamer;
use crate::{codes, graph};

/// How many other members of a cycle its report points at.
const MOST_LABELS: usize = 8;

/// Each comes with its stretch of the renamer's mentions.
#[derive(Default)]
pub(super) struct TypeLevel {
    pub(super) decls: Vec<(TypeDecl, Range<usize>)>,
    pub(super) family_instances: Vec<(FamilyInstanceDecl, Range<usize>)>,
    /// One for each class instance.
    pub(super) instances: Vec<Range<usize>>,
}

/// The names by which a type can refer to this declaration.
fn names_of(decl: &TypeDecl) -> Vec<Name> {
    let mut names = vec![decl.head.name];
    match &decl.kind {
        TypeDeclKind::Data(data) => {
            names.extend(data.constructors.iter().map(|constructor| constructor.name))
        }
        TypeDeclKind::Class(class) => {
            names.extend(class.families.iter().map(|family| family.head.name))
        }
        TypeDeclKind::Synonym(_) | TypeDeclKind::Family(_) => {}
    }
    names
}

impl Renamer<'_> {
    /// The first group declares nothing. It holds the instances that need only imported names.
    pub(super) fn type_groups(
        &mut self,
        TypeLevel {
            decls,
            family_instances,
            instances,
        }: TypeLevel,
    ) -> Vec<TypeGroup> {
        let mut owners: Map<Name, usize> = Map::default();
        for (position, (decl, _)) in decls.iter().enumerate() {
            owners.extend(names_of(decl).into_iter().map(|name| (name, position)));
        }
        let needs = |this: &Self, mentions: Range<usize>| -> Vec<usize> {
            this.mentions[mentions]
                .iter()
                .filter_map(|name| owners.get(name).copied())
                .collect()
        };
        let (mut decls, edges): (Vec<_>, Vec<_>) = decls
            .into_iter()
            .map(|(decl, mentions)| (decl, needs(self, mentions)))
            .unzip();
        self.break_synonym_cycles(&mut decls, &edges);

        let mut decls: Vec<_> = decls.into_iter().map(Some).collect();
        let (mut groups, mut group_of) = (vec![TypeGroup::default()], vec![0; decls.len()]);
        for component in graph::components(&edges) {
            component
                .iter()
                .for_each(|&member| group_of[member] = groups.len());
            let decls = component
                .iter()
                .filter_map(|&member| decls[member].take())
                .collect();
            groups.push(TypeGroup {
                decls,
                ..TypeGroup::default()
            });
        }
        let earliest = |mentions| {
            needs(self, mentions)
                .iter()
                .map(|&decl| group_of[decl])
                .max()
                .unwrap_or(0)
        };
        for (instance, mentions) in family_instances {
            groups[earliest(mentions)].family_instances.push(instance);
        }
        for (position, mentions) in instances.into_iter().enumerate() {
            groups[earliest(mentions)].instances.push(position);
        }
        groups
    }

    fn break_synonym_cycles(&mut self, decls: &mut [TypeDecl], edges: &[Vec<usize>]) {
        let is_synonym =
            |position: &usize| matches!(decls[*position].kind, TypeDeclKind::Synonym(_));
        let edges: Vec<Vec<usize>> = edges
            .iter()
            .map(|targets| targets.iter().copied().filter(is_synonym).collect())
            .collect();
        for cycle in graph::components(&edges)
            .iter()
            .filter(|component| graph::is_cyclic(component, &edges))
        {
            let first = &decls[cycle[0]].head;
            let message = format!(
                "the type synonym `{}` is defined in terms of itself",
                first.name
            );
            let mut error = Diagnostic::error(codes::SYNONYM_CYCLE, first.loc, message);
            for other in cycle[1..]
                .iter()
                .take(MOST_LABELS)
                .map(|&member| &decls[member].head)
            {
                error = error.with_related(other.loc, format!("by way of `{}`", other.name));
            }
            self.report(error.with_hint("a recursive type has to be a `newtype` or a `data` type"));
            for &member in cycle {
                if let TypeDeclKind::Synonym(rhs) = &mut decls[member].kind {
                    rhs.kind = TypeExprKind::Error;
                }
            }
        }
    }
}
