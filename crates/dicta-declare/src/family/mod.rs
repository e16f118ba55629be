//! Type families and data families: their declarations, their equations and their instances.

mod associated;
mod consistency;
mod data_instance;
mod equation;
mod instance;

use std::sync::Arc;

use dicta_base::Name;
use dicta_hir::{EquationDecl, FamilyDefinition, TypeDecl};
use dicta_instenv::inaccessible_equations;
use dicta_source::{Diagnostic, Warning};
use dicta_types::{Entities, Entity, Equation, Family, FamilyFlavour};

use crate::declarer::Declarer;
use crate::kinds::{Heads, saturate};
use crate::{TypeScope, codes};
pub(crate) use associated::Enclosing;
pub use consistency::check_imported_instances;

impl Declarer<'_> {
    /// Defines the family without its equations or its default, which may mention it.
    pub(crate) fn outline_family(
        &mut self,
        decl: &TypeDecl,
        definition: &FamilyDefinition,
        class: Option<&TypeDecl>,
        heads: &Heads,
    ) {
        let Some(head) = heads.get(&decl.head.name) else {
            return;
        };
        let flavour = match definition {
            FamilyDefinition::Open => FamilyFlavour::Open,
            FamilyDefinition::Closed(_) => FamilyFlavour::Closed(Vec::new()),
            FamilyDefinition::Data => FamilyFlavour::Data,
        };
        if flavour == FamilyFlavour::Data {
            // A kind variable may yet be `Type` in each instance.
            let kind = saturate(&mut head.params.clone(), head.result_kind);
            if kind.as_var().is_none() {
                self.check_return_kind(kind, decl.head.loc);
            }
        }
        if let Some(class) = class.filter(|class| !class.head.params.is_empty())
            && head.class_params.iter().all(Option::is_none)
        {
            let message = format!(
                "the associated type `{}` mentions no variable of `{}`",
                decl.head.name, class.head.name
            );
            self.report(
                Diagnostic::error(codes::NO_CLASS_PARAMETER, class.head.loc, message)
                    .with_related(decl.head.loc, "declared here"),
            );
        }
        self.replace_family(Family {
            con: head.con,
            params: head.params.clone(),
            flavour,
            class: class.map(|class| class.head.name),
            class_params: head.class_params.clone(),
            default: None,
        });
    }

    pub(crate) fn define_family(&mut self, decl: &TypeDecl, definition: &FamilyDefinition) {
        let (FamilyDefinition::Closed(decls), Some(family)) =
            (definition, self.env.family(decl.head.name))
        else {
            return;
        };
        let equations: Vec<_> = decls
            .iter()
            .filter_map(|decl| self.closed_equation(&family, decl))
            .collect();
        if equations.len() == decls.len() {
            for position in inaccessible_equations(&equations) {
                let message = "this equation can never apply, since an earlier one covers it";
                self.report(Diagnostic::warning(
                    Warning::InaccessibleEquations,
                    decls[position].pattern.loc,
                    message,
                ));
            }
        }
        self.replace_family(Family {
            flavour: FamilyFlavour::Closed(equations),
            ..Family::clone(&family)
        });
    }

    fn closed_equation(&mut self, family: &Family, decl: &EquationDecl) -> Option<Equation> {
        let (expected, found): (Name, Name) = (family.con.name, decl.pattern.family);
        if found != expected {
            let message = format!("an equation of `{expected}` cannot define `{found}`");
            self.report(Diagnostic::error(
                codes::WRONG_FAMILY,
                decl.pattern.loc,
                message,
            ));
            return None;
        }
        self.equation(family, decl, &mut TypeScope::new(), None)
    }

    fn replace_family(&mut self, family: Family) {
        self.env
            .define(family.con.name, Entity::Family(Arc::new(family)));
    }
}
