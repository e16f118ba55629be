//! Families that belong to a class: their defaults, and their instances inside the class's.

use std::sync::Arc;

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir::{EquationDecl, FamilyInstanceDecl, FamilyInstanceKind};
use dicta_source::Loc;
use dicta_types::{Class, Entities, Entity, Equation, Family, Instance, Type};

use super::consistency::add_instance;
use super::enclosing::Enclosing;
use super::equation;
use super::instance::{declare_instance, open_family};
use crate::context::Context;
use crate::data::Clauses;
use crate::errors::{Category, FamilyError, Verdict, refuse};
use crate::scope::TypeScope;

/// Declares the family instances written inside a class instance, and the defaults of those that
/// are not. Gives the deriving clauses among them.
pub(crate) fn declare_associated(
    cx: &mut Context,
    class: &Class,
    enclosing: Enclosing<'_>,
    decls: &[FamilyInstanceDecl],
    loc: Loc,
) -> Vec<Clauses> {
    let mut clauses = Vec::new();
    for decl in decls {
        clauses.extend(declare_instance(cx, decl, Some(enclosing)));
    }
    for &name in &class.families {
        if decls.iter().any(|decl| family_of(decl) == name) {
            continue;
        }
        let Some(family) = cx.env.family(name) else {
            continue;
        };
        match enclosing.default_equation(&family) {
            Some(equation) => {
                let instance = unwritten_name(enclosing.instance, name);
                add_instance(cx, instance, family.con, equation, loc);
            }
            None => cx.report(loc, FamilyError::Missing(name)),
        }
    }
    clauses
}

pub(crate) fn define_default(
    cx: &mut Context,
    class: &Class,
    decl: &EquationDecl,
    scope: &mut TypeScope,
) {
    let loc = decl.pattern.loc;
    if let Some(family) = open_family(cx, &decl.pattern, Category::Type)
        && cx.accept(loc, check_owner(class, &family)).is_some()
        && let Some(equation) = equation::lower(cx, &family, decl, scope, None)
        && cx.accept(loc, check_general(&family, &equation)).is_some()
    {
        let family = Family {
            default: Some(equation),
            ..Family::clone(&family)
        };
        cx.env
            .define(family.con.name, Entity::Family(Arc::new(family)));
    }
}

fn family_of(decl: &FamilyInstanceDecl) -> Name {
    match &decl.kind {
        FamilyInstanceKind::Type(EquationDecl { pattern, .. })
        | FamilyInstanceKind::Data { pattern, .. } => pattern.family,
    }
}

/// The name of an instance of `family` that the class instance gets without writing it.
fn unwritten_name(instance: &Instance, family: Name) -> Name {
    let text = format!("{}${family}", instance.name);
    Name::new(instance.module(), Namespace::Value, Symbol::new(&text))
}

fn check_owner(class: &Class, family: &Family) -> Verdict {
    if family.class != Some(class.con.name) {
        return refuse(FamilyError::DefaultNotAssociated {
            family: family.con.name,
            class: class.con.name,
        });
    }
    if family.default.is_some() {
        return refuse(FamilyError::SeveralDefaults(family.con.name));
    }
    Ok(())
}

/// A default has to serve every instance, so its arguments are distinct variables, the invisible
/// ones included.
fn check_general(family: &Family, equation: &Equation) -> Verdict {
    let lhs = Type::con(family.con, &equation.args);
    let family = family.con.name;
    if let Some(&argument) = equation.args.iter().find(|arg| arg.as_var().is_none()) {
        return refuse(FamilyError::DefaultNonVariable {
            family,
            lhs,
            argument,
        });
    }
    if equation.vars.len() < equation.args.len() {
        return refuse(FamilyError::DefaultRepeats { family, lhs });
    }
    Ok(())
}
