//! The rule that following superclasses comes to an end.

use std::sync::Arc;

use dicta_base::{Name, Set, with_stack_room};
use dicta_hir::{TypeDecl, TypeDeclKind};
use dicta_source::Extension;
use dicta_types::comparison::asserted;
use dicta_types::{Class, Entities, Entity, Predicate, Shape, Type};

use crate::context::Context;
use crate::errors::{ClassError, FormError};

pub(crate) fn check_superclass_cycles(cx: &mut Context, decls: &[TypeDecl]) {
    if cx.has(Extension::UndecidableSuperClasses) {
        return;
    }
    let is_class = |decl: &&TypeDecl| matches!(decl.kind, TypeDeclKind::Class(_));
    let classes = || decls.iter().filter(is_class).map(|decl| &decl.head);
    let mut suspects: Set<Name> = classes().map(|head| head.name).collect();
    for head in classes() {
        let class = cx.env.class(head.name);
        let mut superclasses = class.iter().flat_map(|class| &class.superclasses);
        if let Some(&comparison) = superclasses.find(|&&it| asserted(it).is_some()) {
            let extension = Extension::UndecidableSuperClasses;
            cx.report(head.loc, FormError::FormerComparison(comparison, extension));
        }
        let mut search = Search {
            entities: &cx.env,
            suspects: &mut suspects,
            path: Vec::new(),
        };
        if let Err((culprit, error)) = search.class(head.name) {
            let blamed = classes().find(|head| head.name == culprit).unwrap_or(head);
            cx.report(blamed.loc, error);
            cut_superclasses(cx, culprit);
        }
    }
}

fn cut_superclasses(cx: &mut Context, name: Name) {
    if let Some(class) = cx.env.class(name) {
        let class = Class {
            superclasses: vec![Type::error()],
            ..Class::clone(&class)
        };
        cx.env.define(name, Entity::Class(Arc::new(class)));
    }
}

struct Search<'a> {
    entities: &'a dyn Entities,
    /// The classes of the group that have not been cleared yet. A cycle cannot leave the group.
    suspects: &'a mut Set<Name>,
    path: Vec<Name>,
}

/// The class to blame, and why.
type Endless = (Name, ClassError);

impl Search<'_> {
    fn class(&mut self, name: Name) -> Result<(), Endless> {
        if !self.suspects.contains(&name) {
            return Ok(());
        }
        if let Some(start) = self.path.iter().position(|&visited| visited == name) {
            return Err((
                name,
                ClassError::SuperclassCycle(self.path[start..].to_vec()),
            ));
        }
        self.path.push(name);
        if let Some(class) = self.entities.class(name) {
            self.superclasses(name, &class.superclasses)?;
        }
        self.path.pop();
        self.suspects.remove(&name);
        Ok(())
    }

    fn superclasses(&mut self, owner: Name, superclasses: &[Type]) -> Result<(), Endless> {
        for &superclass in superclasses {
            with_stack_room(|| match superclass.predicate() {
                Predicate::Class(tuple, parts) if tuple.name.constraint_tuple_arity().is_some() => {
                    self.superclasses(owner, parts)
                }
                Predicate::Class(class, _) => self.class(class.name),
                Predicate::Irreducible if asserted(superclass).is_some() => Ok(()),
                Predicate::Irreducible if superclass.shape() != Shape::Error => {
                    Err((owner, ClassError::UnknownSuperclass(owner, superclass)))
                }
                _ => Ok(()),
            })?;
        }
        Ok(())
    }
}
