//! The rule that following superclasses comes to an end.

use std::sync::Arc;

use dicta_base::{Name, Set};
use dicta_hir::{TypeDecl, TypeDeclKind};
use dicta_source::{Diagnostic, Extension};
use dicta_types::{Class, Entities, Entity, Predicate, Shape, Type};

use crate::codes;
use crate::declarer::Declarer;
use crate::wording::show;

/// Why a class's superclasses might go on for ever.
enum Endless {
    /// Each of these classes has the next as a superclass, and the last has the first.
    Cycle(Vec<Name>),
    /// A superclass headed by a variable or a family could turn out to be any class.
    Unknown(Type),
}

struct Search<'a> {
    entities: &'a dyn Entities,
    /// The classes of the group that have not been cleared yet. A cycle cannot leave the group.
    suspects: Set<Name>,
    path: Vec<Name>,
}

impl Declarer<'_> {
    pub(crate) fn check_superclass_cycles(&mut self, decls: &[TypeDecl]) {
        if self.has(Extension::UndecidableSuperClasses) {
            return;
        }
        let classes = || {
            decls
                .iter()
                .filter(|decl| matches!(decl.kind, TypeDeclKind::Class(_)))
                .map(|decl| &decl.head)
        };
        let mut suspects: Set<Name> = classes().map(|head| head.name).collect();
        for head in classes() {
            let mut search = Search {
                entities: &self.env,
                suspects,
                path: Vec::new(),
            };
            let outcome = search.class(head.name);
            suspects = search.suspects;
            let Err(endless) = outcome else { continue };
            let (culprit, message) = match endless {
                Endless::Cycle(cycle) => (cycle[0], describe_cycle(&cycle)),
                Endless::Unknown(superclass) => {
                    let culprit = search.path.last().copied().unwrap_or(head.name);
                    (
                        culprit,
                        format!(
                            "the superclass `{}` of `{culprit}` could lead back to it",
                            show(superclass)
                        ),
                    )
                }
            };
            let loc = classes()
                .find(|head| head.name == culprit)
                .map_or(head.loc, |head| head.loc);
            self.report(
                Diagnostic::error(codes::SUPERCLASS_CYCLE, loc, message)
                    .needing(Extension::UndecidableSuperClasses),
            );
            self.cut_superclasses(culprit);
        }
    }

    fn cut_superclasses(&mut self, name: Name) {
        if let Some(class) = self.env.class(name) {
            let class = Class {
                superclasses: vec![Type::error()],
                ..Class::clone(&class)
            };
            self.env.define(name, Entity::Class(Arc::new(class)));
        }
    }
}

impl Search<'_> {
    fn class(&mut self, name: Name) -> Result<(), Endless> {
        if !self.suspects.contains(&name) {
            return Ok(());
        }
        if let Some(start) = self.path.iter().position(|&visited| visited == name) {
            return Err(Endless::Cycle(self.path[start..].to_vec()));
        }
        self.path.push(name);
        if let Some(class) = self.entities.class(name) {
            class
                .superclasses
                .iter()
                .try_for_each(|&superclass| self.constraint(superclass))?;
        }
        self.path.pop();
        self.suspects.remove(&name);
        Ok(())
    }

    fn constraint(&mut self, constraint: Type) -> Result<(), Endless> {
        match constraint.predicate() {
            Predicate::Class(tuple, parts) if tuple.name.constraint_tuple_arity().is_some() => {
                parts.iter().try_for_each(|&part| self.constraint(part))
            }
            Predicate::Class(class, _) => self.class(class.name),
            Predicate::Irreducible if constraint.shape() != Shape::Error => {
                Err(Endless::Unknown(constraint))
            }
            _ => Ok(()),
        }
    }
}

fn describe_cycle(cycle: &[Name]) -> String {
    let through: Vec<_> = cycle[1..]
        .iter()
        .map(|class| format!("`{class}`"))
        .collect();
    match &through[..] {
        [] => format!("the class `{}` is its own superclass", cycle[0]),
        _ => format!(
            "the class `{}` is its own superclass, by way of {}",
            cycle[0],
            through.join(", ")
        ),
    }
}
