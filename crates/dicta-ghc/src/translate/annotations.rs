//! What a declaration says beyond its entity.

use dicta_base::Name;
use dicta_types::{Annotations, Role, Strictness, Unpackedness};

use super::{Translations, Translator};
use crate::hi::{ConstructorDecl, Declaration, FamilyDecl, NameRef};
use crate::store::Outcome;

impl Translations {
    pub(crate) fn annotations(&self, name: Name) -> Outcome<Annotations> {
        self.translating(name, 0, |this, found, declaration| {
            this.annotations(found, &declaration)
        })
    }
}

impl Translator<'_> {
    fn annotations(&self, name: NameRef, declaration: &Declaration) -> Outcome<Annotations> {
        let mut annotations = Annotations::default();
        let is_whole = name == declaration.name();
        match declaration {
            Declaration::Data(data) if is_whole => {
                let primitives = self.shared.store.names.primitives.module;
                annotations.is_primitive = self.interface.name(name)?.module() == primitives;
                annotations.is_type_data = data.is_type_data;
            }
            Declaration::Data(data) => {
                let constructor = data.constructors.iter().find(|it| it.name == name);
                if let Some(constructor) = constructor.filter(|it| has_telling_marks(it)) {
                    annotations.field_marks = constructor.marks.clone();
                }
                annotations.complete_sets = self.complete_sets(name)?;
            }
            Declaration::Pattern(_) => annotations.complete_sets = self.complete_sets(name)?,
            Declaration::Family(family) => annotations.injective = injective_positions(family),
            Declaration::Class(class) if is_whole => {
                if class.roles.iter().any(|&role| role != Role::Nominal) {
                    annotations.class_roles = class.roles.clone();
                }
            }
            Declaration::Class(class) => {
                if let Some((family, _)) = class.families.iter().find(|it| it.0.header.name == name)
                {
                    annotations.injective = injective_positions(family);
                }
            }
            Declaration::Value(..) | Declaration::Synonym(_) | Declaration::Axiom(_) => {}
        }
        Ok(annotations)
    }

    fn complete_sets(&self, member: NameRef) -> Outcome<Vec<Vec<Name>>> {
        let mut sets = Vec::new();
        let all = self
            .interface
            .contents()?
            .rest
            .iter()
            .flat_map(|rest| &rest.complete_sets);
        for set in all.filter(|set| set.contains(&member)) {
            let members = set.iter().map(|&name| self.interface.name(name));
            sets.push(members.collect::<Result<_, _>>()?);
        }
        Ok(sets)
    }
}

/// Whether the marks say more than which fields are strict.
fn has_telling_marks(constructor: &ConstructorDecl) -> bool {
    for (position, marks) in constructor.marks.iter().enumerate() {
        let usual = match constructor.strictness.get(position) {
            Some(true) => Strictness::Strict,
            _ => Strictness::Unmarked,
        };
        if marks.strictness != usual || marks.unpackedness != Unpackedness::Unmarked {
            return true;
        }
    }
    false
}

fn injective_positions(family: &FamilyDecl) -> Vec<usize> {
    let flags = family
        .injectivity
        .iter()
        .flatten()
        .take(family.header.parameters.len());
    flags
        .enumerate()
        .filter(|(_, is_injective)| **is_injective)
        .map(|it| it.0)
        .collect()
}
