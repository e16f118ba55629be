//! Instances of open families, and which family each may extend.

use std::sync::Arc;

use dicta_hir::{FamilyInstanceDecl, FamilyInstanceKind, FamilyPattern};
use dicta_types::{Entities, Entity, Family, FamilyFlavour};

use super::consistency::add_instance;
use super::data_instance::DataInstance;
use super::enclosing::Enclosing;
use super::equation;
use crate::context::Context;
use crate::data::Clauses;
use crate::errors::{Category, FamilyError};

/// Gives the deriving clauses of a data instance.
pub(crate) fn declare_instance(
    cx: &mut Context,
    decl: &FamilyInstanceDecl,
    enclosing: Option<Enclosing<'_>>,
) -> Option<Clauses> {
    match &decl.kind {
        FamilyInstanceKind::Type(written) => {
            let family = extended_family(cx, &written.pattern, Category::Type, enclosing)?;
            let mut scope = enclosing.map(Enclosing::scope).unwrap_or_default();
            let equation = equation::lower(cx, &family, written, &mut scope, enclosing)?;
            add_instance(cx, decl.name, family.con, equation, written.pattern.loc);
            None
        }
        FamilyInstanceKind::Data {
            pattern,
            result_kind,
            definition,
        } => {
            let family = extended_family(cx, pattern, Category::Data, enclosing);
            let instance = DataInstance {
                name: decl.name,
                pattern,
                result_kind: result_kind.as_ref(),
                definition,
                enclosing,
            };
            instance.declare(cx, family.as_deref())
        }
    }
}

/// An associated family has instances only inside those of its class, and no other family does.
fn extended_family(
    cx: &mut Context,
    pattern: &FamilyPattern,
    category: Category,
    enclosing: Option<Enclosing<'_>>,
) -> Option<Arc<Family>> {
    let found = open_family(cx, pattern, category)?;
    let family = found.con.name;
    let error = match (found.class, enclosing.map(|it| it.instance.class.name)) {
        (owner, Some(class)) if owner != Some(class) => FamilyError::OtherClass { family, class },
        (Some(class), None) => FamilyError::OutsideInstance { family, class },
        _ => return Some(found),
    };
    cx.report(pattern.loc, error);
    None
}

pub(super) fn open_family(
    cx: &mut Context,
    pattern: &FamilyPattern,
    category: Category,
) -> Option<Arc<Family>> {
    let name = pattern.family;
    let Entity::Family(family) = cx.env.entity(name)? else {
        cx.report(pattern.loc, FamilyError::NotAFamily(name));
        return None;
    };
    let error = match (&family.flavour, category) {
        (FamilyFlavour::Open, Category::Type) | (FamilyFlavour::Data, Category::Data) => {
            return Some(family);
        }
        (FamilyFlavour::Closed(_), Category::Type) => FamilyError::Closed(name),
        (FamilyFlavour::Data, Category::Type) => FamilyError::WrongCategory(name, Category::Data),
        (_, Category::Data) => FamilyError::WrongCategory(name, Category::Type),
    };
    cx.report(pattern.loc, error);
    None
}
