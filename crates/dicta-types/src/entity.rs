//! Looking declarations up by name.

use std::sync::Arc;

use dicta_base::Name;
use serde::{Deserialize, Serialize};

use crate::{
    Annotations, Class, DataCon, DataType, Family, FamilyInstance, Instance, Synonym, Type, Value,
};

/// Anything that a [`Name`] can stand for. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Entity {
    Value(Value),
    Constructor(Arc<DataCon>),
    Data(Arc<DataType>),
    Synonym(Arc<Synonym>),
    Class(Arc<Class>),
    Family(Arc<Family>),
    Instance(Arc<Instance>),
    FamilyInstance(Arc<FamilyInstance>),
}

macro_rules! lookups {
    ($($method:ident: $variant:ident => $result:ty,)*) => {
        $(fn $method(&self, name: Name) -> Option<$result> {
            if let Entity::$variant(found) = self.entity(name)? { Some(found) } else { None }
        })*
    };
}

/// The declarations of a program, those of [`builtin`](crate::builtin) included.
pub trait Entities {
    /// `None` means that the declaration had a fault, which has been reported.
    fn entity(&self, name: Name) -> Option<Entity>;

    /// `None` if there is nothing to add to the [`Entity`].
    fn annotations(&self, _name: Name) -> Option<Arc<Annotations>> {
        None
    }

    lookups! {
        value: Value => Value,
        constructor: Constructor => Arc<DataCon>,
        data_type: Data => Arc<DataType>,
        class: Class => Arc<Class>,
        family: Family => Arc<Family>,
        instance: Instance => Arc<Instance>,
    }

    /// The type of a value, a constructor or a dictionary function.
    fn type_of(&self, name: Name) -> Option<Type> {
        match self.entity(name)? {
            Entity::Value(value) => Some(value.ty),
            Entity::Constructor(constructor) => Some(constructor.ty),
            Entity::Instance(instance) => Some(instance.ty()),
            _ => None,
        }
    }
}
