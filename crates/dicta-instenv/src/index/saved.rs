//! A probe that outlives its goal, so that a later build can ask it again and compare the answers.

use dicta_base::{Map, Name, sym, with_stack_room};
use dicta_types::{Flags, Shape, TyVar, Type};
use serde::{Deserialize, Serialize};

use super::{Probe, Relation};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct SavedProbe {
    owner: Name,
    args: Vec<Type>,
    relation: Relation,
    dependency: Option<usize>,
}

impl Probe<'_> {
    pub fn save(&self) -> SavedProbe {
        SavedProbe {
            owner: self.owner,
            args: self.args.to_vec(),
            relation: self.relation,
            dependency: self.dependency,
        }
    }
}

impl SavedProbe {
    pub fn probe(&self) -> Probe<'_> {
        Probe {
            owner: self.owner,
            args: &self.args,
            relation: self.relation,
            dependency: self.dependency,
        }
    }

    /// A probe with the same answers and no unification variables, so that it can be stored.
    /// `blurred` remembers the types that were done, for goals that share most of their parts.
    pub fn blur(&self, blurred: &mut Map<Type, Type>) -> Self {
        Self {
            args: self.args.iter().map(|&arg| blur(arg, blurred)).collect(),
            ..*self
        }
    }
}

/// Keeps what a key can describe, and puts one variable in place of everything else.
fn blur(ty: Type, blurred: &mut Map<Type, Type>) -> Type {
    if !ty.has(Flags::UNKNOWN) {
        return ty;
    }
    if let Some(&done) = blurred.get(&ty) {
        return done;
    }
    let result = match ty.shape() {
        Shape::Con(..) | Shape::App(..) | Shape::Fun(..) => with_stack_room(|| {
            ty.without_synonym()
                .map_children(|part| blur(part, blurred))
        }),
        _ => TyVar::declared(0, sym!("_"), Type::star()).ty(),
    };
    blurred.insert(ty, result);
    result
}
