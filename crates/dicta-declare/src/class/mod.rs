//! Class declarations.

mod cycles;
mod method;

use std::sync::Arc;

use dicta_hir::{ClassDefinition, FunDepDecl, TypeDecl, TypeDeclKind};
use dicta_instenv::{RedundantFunDep, redundant_fundep};
use dicta_source::Extension;
use dicta_types::{Class, Entities, Entity, FunDep, Minimal, Role};

use crate::context::Context;
use crate::errors::{ClassError, Verdict, refuse};
use crate::kinds::{Head, Heads};
use crate::validity::ContextSite;
use crate::{family, roles};
pub(crate) use cycles::check_superclass_cycles;

/// Defines the class without its superclasses and methods, which may mention it.
pub(crate) fn outline(
    cx: &mut Context,
    decl: &TypeDecl,
    definition: &ClassDefinition,
    heads: &Heads,
    written_roles: &[Option<Role>],
) {
    let name = decl.head.name;
    let Some(head) = heads.get(&name) else { return };
    cx.accept(decl.head.loc, check_extensions(cx, decl, definition));
    if !written_roles.is_empty() {
        let roles = roles::initial(head.con, head.params.len(), written_roles, Role::Nominal);
        cx.env.annotate(name).class_roles = roles;
    }
    let minimal = definition.minimal.clone();
    let class = Class {
        con: head.con,
        params: head.params.clone(),
        superclasses: Vec::new(),
        fundeps: definition
            .fundeps
            .iter()
            .map(|it| fundep(cx, it, head))
            .collect(),
        methods: Vec::new(),
        minimal: minimal.unwrap_or_else(|| without_defaults(definition)),
        families: definition.families.iter().map(|it| it.head.name).collect(),
    };
    cx.env.define(name, Entity::Class(Arc::new(class)));
    for family in &definition.families {
        if let TypeDeclKind::Family(flavour) = &family.kind
            && let Some(head) = heads.get(&family.head.name)
        {
            family::outline(cx, family, flavour, Some(decl), head);
        }
    }
}

pub(crate) fn define(
    cx: &mut Context,
    decl: &TypeDecl,
    definition: &ClassDefinition,
    head: &mut Head,
) {
    let Some(outline) = cx.env.class(decl.head.name) else {
        return;
    };
    let scope = &mut head.scope;
    let mut class = Class::clone(&outline);
    let superclasses = cx.closed_context(
        &definition.superclasses,
        scope,
        ContextSite::Class,
        decl.head.loc,
    );
    class.superclasses = superclasses.into_vec();
    for method in &definition.methods {
        class
            .methods
            .push(method::define(cx, &outline, method, scope));
    }
    for default in &definition.family_defaults {
        family::define_default(cx, &outline, default, scope);
    }
    cx.env
        .define(decl.head.name, Entity::Class(Arc::new(class)));
}

fn check_extensions(cx: &Context, decl: &TypeDecl, definition: &ClassDefinition) -> Verdict {
    let arity = decl.head.visible_params().count();
    let is_allowed = arity == 1
        || cx.has(Extension::MultiParamTypeClasses)
        || (arity == 0 && cx.has(Extension::NullaryTypeClasses));
    if !is_allowed {
        return refuse(ClassError::Arity(decl.head.name, arity));
    }
    if !definition.fundeps.is_empty() && !cx.has(Extension::FunctionalDependencies) {
        return refuse(ClassError::NeedsFunDeps(decl.head.name));
    }
    Ok(())
}

fn fundep(cx: &mut Context, decl: &FunDepDecl, head: &Head) -> FunDep {
    let fundep = FunDep {
        from: head.positions(&decl.from),
        to: head.positions(&decl.to),
    };
    if let Some(redundancy) = redundant_fundep(&fundep) {
        let warning = match redundancy {
            RedundantFunDep::DeterminesNothing => ClassError::EmptyFunDep,
            RedundantFunDep::DeterminesItself(at) => {
                ClassError::CircularFunDep(head.params[at].name)
            }
            RedundantFunDep::Repeats(at) => ClassError::RepetitiveFunDep(head.params[at].name),
        };
        cx.report(decl.loc, warning);
    }
    fundep
}

/// What an instance has to define when no pragma says.
fn without_defaults(definition: &ClassDefinition) -> Minimal {
    let mut required = Vec::new();
    for method in &definition.methods {
        let name = method.signature.name;
        // A leading underscore marks a method as optional.
        if !method.has_default && !name.as_str().starts_with('_') {
            required.push(Minimal::Method(name));
        }
    }
    Minimal::All(required)
}
