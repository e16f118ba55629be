//! What a constructor in a type refers to, and whether it may be used there.

use std::sync::Arc;

use dicta_base::{Name, Namespace, known};
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{DataCon, Entity, FamilyFlavour, Predicate, Synonym, TyCon, Type, builtin};

use super::{Lowerer, Stratum};
use crate::codes;
use crate::wording::show;

/// The head of an application. Synonyms and type families become types only once they have all their arguments.
pub(super) enum Callee {
    Type(Type),
    Constructor(TyCon),
    Synonym(Arc<Synonym>),
    Family { con: TyCon, arity: usize },
}

impl Callee {
    pub(super) fn of(entity: Entity) -> Option<Callee> {
        Some(match entity {
            Entity::Data(data) => Callee::Constructor(data.con),
            Entity::Class(class) => Callee::Constructor(class.con),
            Entity::Constructor(constructor) => Callee::Constructor(promoted(&constructor)),
            Entity::Synonym(synonym) => Callee::Synonym(synonym),
            Entity::Family(family) if family.flavour == FamilyFlavour::Data => {
                Callee::Constructor(family.con)
            }
            Entity::Family(family) => Callee::Family {
                con: family.con,
                arity: family.params.len(),
            },
            Entity::Value(_) | Entity::Instance(_) | Entity::FamilyInstance(_) => return None,
        })
    }

    /// How many arguments it cannot do without.
    pub(super) fn arity(&self) -> usize {
        match self {
            Callee::Type(_) | Callee::Constructor(_) => 0,
            Callee::Synonym(synonym) => synonym.params.len(),
            Callee::Family { arity, .. } => *arity,
        }
    }

    pub(super) fn con(&self) -> Option<TyCon> {
        match self {
            Callee::Type(_) => None,
            Callee::Constructor(con) | Callee::Family { con, .. } => Some(*con),
            Callee::Synonym(synonym) => Some(synonym.con),
        }
    }

    /// The head alone, as if it were a data type.
    pub(super) fn opaque(&self) -> Type {
        match self {
            Callee::Type(ty) => *ty,
            _ => self.con().map_or(Type::error(), |con| Type::con(con, &[])),
        }
    }
}

/// A data constructor used as a type: its type serves as its kind.
fn promoted(constructor: &DataCon) -> TyCon {
    TyCon {
        name: constructor.name,
        kind: constructor.ty,
    }
}

pub(super) fn built_in_constructor(name: Name) -> TyCon {
    match builtin::entity(name) {
        Some(Entity::Constructor(constructor)) => promoted(&constructor),
        _ => TyCon {
            name,
            kind: Type::error(),
        },
    }
}

impl Lowerer<'_, '_> {
    /// The declaration that `name` refers to, and its kind.
    pub(super) fn named(&mut self, name: Name, loc: Loc) -> (Callee, Type) {
        self.note_promotion(name, loc);
        let callee = match self.provisional.get(&name) {
            Some(&con) => Some(Callee::Constructor(con)),
            None => self.declaration(name, loc).and_then(Callee::of),
        };
        match callee.as_ref().and_then(Callee::con).zip(callee) {
            Some((con, callee)) => (callee, con.kind),
            None => (Callee::Type(self.missing()), Type::error()),
        }
    }

    fn declaration(&mut self, name: Name, loc: Loc) -> Option<Entity> {
        let env = self.solver.env();
        let entity = env.entity(name);
        let fault = match &entity {
            None if name.module() == env.module() => Some(used_too_early(name, loc)),
            Some(Entity::Constructor(constructor)) => self.obstacle_to_promotion(constructor, loc),
            _ => None,
        };
        match fault {
            Some(fault) => {
                self.solver.report(fault);
                None
            }
            None => entity,
        }
    }

    /// Reports a data constructor in a type, or a data type in a kind, unless `DataKinds` allows it.
    pub(super) fn note_promotion(&mut self, name: Name, loc: Loc) {
        let is_constructor = name.namespace() == Namespace::Constructor;
        if (!is_constructor && self.stratum == Stratum::Type) || self.has(Extension::DataKinds) {
            return;
        }
        let message = if is_constructor {
            format!("the data constructor `{name}` cannot be used as a type")
        } else if [known().type_kind, known().constraint_kind, known().arrow].contains(&name) {
            return;
        } else {
            format!("the type `{name}` cannot be used as a kind")
        };
        self.solver.report(
            Diagnostic::error(codes::NEEDS_DATA_KINDS, loc, message).needing(Extension::DataKinds),
        );
    }

    fn obstacle_to_promotion(&self, constructor: &DataCon, loc: Loc) -> Option<Diagnostic> {
        let (code, reason) = if constructor.result.head_name() != Some(constructor.parent) {
            (
                codes::PROMOTED_INSTANCE_CONSTRUCTOR,
                "it belongs to an instance of a data family".to_owned(),
            )
        } else {
            let is_equality =
                |constraint: &Type| matches!(constraint.predicate(), Predicate::Equality(..));
            let constraint = constructor
                .context
                .iter()
                .find(|constraint| !is_equality(constraint))?;
            (
                codes::PROMOTED_CONSTRAINED_CONSTRUCTOR,
                format!("it needs `{}`", show(*constraint)),
            )
        };
        let message = format!(
            "the data constructor `{}` cannot be used as a type",
            constructor.name
        );
        Some(Diagnostic::error(code, loc, message).with_label(reason))
    }
}

fn used_too_early(name: Name, loc: Loc) -> Diagnostic {
    let (code, message) = match name.namespace() {
        Namespace::Constructor => (
            codes::CONSTRUCTOR_IN_OWN_GROUP,
            format!("the data constructor `{name}` cannot be used as a type here"),
        ),
        _ => (
            codes::TYPE_IN_OWN_GROUP,
            format!("`{name}` cannot be used in this kind"),
        ),
    };
    Diagnostic::error(code, loc, message).with_label("its own declaration depends on this one")
}
