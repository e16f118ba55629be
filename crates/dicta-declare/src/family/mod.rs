//! Type families and data families: their declarations, their equations and their instances.
//!
//! Read in the order `enclosing`, `injectivity`, `equation`, `consistency`, `data_instance`,
//! `instance`, `associated`.

mod associated;
mod consistency;
mod data_instance;
mod enclosing;
mod equation;
mod injectivity;
mod instance;

use std::sync::Arc;

use dicta_hir::{EquationDecl, FamilyDefinition, TypeDecl, TypeDeclKind};
use dicta_instenv::inaccessible_equations;
use dicta_source::Extension;
use dicta_types::{Entities, Entity, Equation, Family, FamilyFlavour};

use crate::context::Context;
use crate::data::{DataSort, check_return_kind};
use crate::errors::FamilyError;
use crate::kinds::{Head, saturate};
use crate::scope::TypeScope;
pub(crate) use associated::{declare_associated, define_default};
pub use consistency::check_imported_instances;
pub(crate) use consistency::{add_instance, is_exposed};
pub(crate) use enclosing::Enclosing;
pub(crate) use equation::check_form;
pub(crate) use instance::declare_instance;

/// Defines the family without its equations or its default, which may mention it.
pub(crate) fn outline(
    cx: &mut Context,
    decl: &TypeDecl,
    definition: &FamilyDefinition,
    class: Option<&TypeDecl>,
    head: &Head,
) {
    let name = decl.head.name;
    let flavour = match definition {
        FamilyDefinition::Open => FamilyFlavour::Open,
        FamilyDefinition::Closed(_) => FamilyFlavour::Closed(Vec::new()),
        FamilyDefinition::Data => FamilyFlavour::Data,
    };
    if flavour == FamilyFlavour::Data {
        let kind = saturate(&mut head.params.clone(), head.result_kind);
        cx.accept(decl.head.loc, check_return_kind(cx, kind, DataSort::Family));
    } else if head.unbound > 0 {
        cx.env.annotate(name).unbound_params = head.unbound;
    }
    if let Some(class) = class
        && !class.head.params.is_empty()
        && head.class_params.iter().all(Option::is_none)
    {
        let error = FamilyError::NoClassParameter {
            family: name,
            family_loc: decl.head.loc,
            class: class.head.name,
        };
        cx.report(class.head.loc, error);
    }
    if !decl.head.injective.is_empty() {
        if !cx.has(Extension::TypeFamilyDependencies) {
            cx.report(decl.head.loc, FamilyError::NeedsDependencies(name));
        }
        cx.env.annotate(name).injective = injectivity::positions(head, &decl.head.injective);
    }
    let family = Family {
        con: head.con,
        params: head.params.clone(),
        flavour,
        class: class.map(|class| class.head.name),
        class_params: head.class_params.clone(),
        default: None,
    };
    cx.env.define(name, Entity::Family(Arc::new(family)));
}

/// Leaves the last `forall`s of a closed family's kind to its right sides, as GHC 9.10 does, unless
/// an equation needs them as GHC 9.0 did:
///
/// ```haskell
/// type Wrapper :: Type -> forall k. k -> Type
/// type family Wrapper a where Wrapper Int = Proxy
/// ```
pub(crate) fn drop_unbound_params(cx: &mut Context, decl: &TypeDecl, head: &Head) {
    let name = decl.head.name;
    let (TypeDeclKind::Family(FamilyDefinition::Closed(decls)), Some(former)) =
        (&decl.kind, cx.env.family(name))
    else {
        return;
    };
    if head.unbound == 0 || head.names_an_unbound_param() {
        return;
    }
    let mut family = Family::clone(&former);
    let arity = family.params.len() - head.unbound;
    family.params.truncate(arity);
    family.class_params.truncate(arity);
    let family = Arc::new(family);
    cx.env.define(name, Entity::Family(family.clone()));
    cx.env.annotate(name).unbound_params = 0;
    let fits = cx.muted(|cx| {
        let errors = cx.reporter.error_count();
        for decl in decls {
            closed_equation(cx, &family, decl);
        }
        cx.reporter.error_count() == errors
    });
    if !fits {
        cx.env.define(name, Entity::Family(former));
        cx.env.annotate(name).unbound_params = head.unbound;
    }
}

/// Gives a closed family its equations.
pub(crate) fn define(cx: &mut Context, decl: &TypeDecl, definition: &FamilyDefinition) {
    let FamilyDefinition::Closed(decls) = definition else {
        return;
    };
    let Some(outline) = cx.env.family(decl.head.name) else {
        return;
    };
    let mut equations = Vec::new();
    let mut locs = Vec::new();
    for decl in decls {
        if let Some(equation) = closed_equation(cx, &outline, decl) {
            equations.push(equation);
            locs.push(decl.pattern.loc);
        }
    }
    if equations.len() == decls.len() {
        for position in inaccessible_equations(&equations) {
            cx.report(locs[position], FamilyError::Inaccessible);
        }
        injectivity::check_closed(cx, outline.con, &equations, &locs);
    }
    let family = Family {
        flavour: FamilyFlavour::Closed(equations),
        ..Family::clone(&outline)
    };
    cx.env
        .define(decl.head.name, Entity::Family(Arc::new(family)));
}

fn closed_equation(cx: &mut Context, family: &Family, decl: &EquationDecl) -> Option<Equation> {
    let expected = family.con.name;
    let found = decl.pattern.family;
    if found != expected {
        cx.report(
            decl.pattern.loc,
            FamilyError::WrongFamily { expected, found },
        );
        return None;
    }
    equation::lower(cx, family, decl, &mut TypeScope::new(), None)
}
