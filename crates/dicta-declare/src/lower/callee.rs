//! The head of an application.

use std::sync::Arc;

use dicta_types::{Entity, FamilyFlavour, Synonym, TyCon, Type};

/// Synonyms and type families become types only once they have all their arguments.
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
            // The type of a promoted constructor serves as its kind.
            Entity::Constructor(constructor) => Callee::Constructor(TyCon {
                name: constructor.name,
                kind: constructor.ty,
            }),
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
            Callee::Constructor(con) | Callee::Family { con, .. } => Type::con(*con, &[]),
            Callee::Synonym(synonym) => Type::con(synonym.con, &[]),
        }
    }

    /// `None` means that there are too few arguments.
    pub(super) fn apply(&self, args: &[Type]) -> Option<Type> {
        let (needed, rest) = args.split_at_checked(self.arity())?;
        Some(match self {
            Callee::Type(ty) if *ty == Type::error() => *ty,
            Callee::Type(ty) => ty.apps(args),
            Callee::Constructor(con) => Type::con(*con, args),
            Callee::Synonym(synonym) if synonym.rhs == Type::error() => synonym.rhs,
            Callee::Synonym(synonym) if rest.is_empty() => synonym.apply(needed),
            // `State s a` keeps its name, although the synonym takes only `s`.
            Callee::Synonym(synonym) => {
                Type::synonym(synonym.con, args, synonym.apply(needed).apps(rest))
            }
            Callee::Family { con, .. } => Type::family(*con, needed).apps(rest),
        })
    }
}
