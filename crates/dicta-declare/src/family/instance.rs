//! Instances of open families: which family they may extend, and their consistency with the other instances.

use std::sync::Arc;

use dicta_base::Name;
use dicta_hir::{FamilyInstanceDecl, FamilyInstanceKind, FamilyPattern};
use dicta_instenv::{conflicting_family_instance, is_orphan};
use dicta_solver::Env;
use dicta_source::{Diagnostic, Loc};
use dicta_types::{Entities, Entity, Equation, Family, FamilyFlavour, FamilyInstance, TyCon};

use super::Enclosing;
use super::consistency::describe_conflict;
use crate::codes;
use crate::declarer::Declarer;
use crate::instance::{Order, Placement};
use crate::wording::{Verdict, refuse};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Category {
    Type,
    Data,
}

impl Declarer<'_> {
    pub(crate) fn declare_family_instance(
        &mut self,
        decl: &FamilyInstanceDecl,
        enclosing: Option<Enclosing<'_>>,
    ) {
        let mut scope = enclosing.map(Enclosing::scope).unwrap_or_default();
        match &decl.kind {
            FamilyInstanceKind::Type(written) => {
                let Some(family) =
                    self.extended_family(&written.pattern, Category::Type, enclosing)
                else {
                    return;
                };
                if let Some(equation) = self.equation(&family, written, &mut scope, enclosing) {
                    self.add_family_instance(decl.name, family.con, equation, written.pattern.loc);
                }
            }
            FamilyInstanceKind::Data {
                pattern,
                result_kind,
                definition,
            } => {
                let family = self.extended_family(pattern, Category::Data, enclosing);
                let written = super::data_instance::Written {
                    name: decl.name,
                    pattern,
                    result_kind: result_kind.as_ref(),
                    definition,
                };
                self.declare_data_instance(&written, family.as_deref(), &mut scope, enclosing);
            }
        }
    }

    fn extended_family(
        &mut self,
        pattern: &FamilyPattern,
        category: Category,
        enclosing: Option<Enclosing<'_>>,
    ) -> Option<Arc<Family>> {
        let family = self.open_family(pattern, category)?;
        let (name, owner) = (
            family.con.name,
            enclosing.map(|enclosing| enclosing.instance.class.name),
        );
        let (code, message) = match (family.class, owner) {
            _ if family.class == owner => return Some(family),
            (_, Some(class)) => (
                codes::ASSOCIATED_WITH_OTHER_CLASS,
                format!("`{name}` is no associated type of `{class}`"),
            ),
            (class, None) => {
                let message = format!(
                    "an instance of `{name}` has to stand inside an instance of `{}`",
                    class?
                );
                (codes::ASSOCIATED_OUTSIDE_INSTANCE, message)
            }
        };
        self.report(Diagnostic::error(code, pattern.loc, message));
        None
    }

    pub(super) fn open_family(
        &mut self,
        pattern: &FamilyPattern,
        category: Category,
    ) -> Option<Arc<Family>> {
        let entity = self.env.entity(pattern.family)?;
        self.accept(as_open_family(entity, pattern, category))
    }

    pub(crate) fn add_family_instance(
        &mut self,
        name: Name,
        family: TyCon,
        equation: Equation,
        loc: Loc,
    ) {
        let orphan = is_orphan(self.env.module(), family.name, &equation.args, &[]);
        let instance = FamilyInstance {
            name,
            family,
            equation,
            orphan,
        };
        let placement = Placement {
            loc,
            order: Order::of_declaration(self.placements.len()),
        };
        self.placements.insert(name, placement);
        match conflicting_family_instance(&self.env, &instance) {
            None => self
                .env
                .index(name, family.name, &instance.equation.args, &[]),
            Some(other) => self.report(describe_conflict(&self.placements, &instance, &other)),
        }
        self.env
            .define(name, Entity::FamilyInstance(Arc::new(instance)));
    }
}

fn as_open_family(
    entity: Entity,
    pattern: &FamilyPattern,
    category: Category,
) -> Verdict<Arc<Family>> {
    let (code, problem) = match entity {
        Entity::Family(family) => match (&family.flavour, category) {
            (FamilyFlavour::Open, Category::Type) | (FamilyFlavour::Data, Category::Data) => {
                return Ok(family);
            }
            (FamilyFlavour::Closed(_), Category::Type) => (
                codes::CLOSED_FAMILY_INSTANCE,
                "is a closed family, so it takes no further equations",
            ),
            (FamilyFlavour::Data, Category::Type) => (
                codes::FAMILY_CATEGORY,
                "is a data family, so its instances start with `data` or `newtype`",
            ),
            (_, Category::Data) => (
                codes::FAMILY_CATEGORY,
                "is a type family, so its instances start with `type`",
            ),
        },
        _ => (
            codes::NOT_A_FAMILY,
            "is not a family, so it has no instances of this sort",
        ),
    };
    refuse(Diagnostic::error(
        code,
        pattern.loc,
        format!("`{}` {problem}", pattern.family),
    ))
}
