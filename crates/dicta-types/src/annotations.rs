//! What is known of a declaration beyond its [`Entity`](crate::Entity).

use dicta_base::Name;
use serde::{Deserialize, Serialize};

/// Few declarations have any, so these are asked for apart from the entity, with
/// [`Entities::annotations`](crate::Entities::annotations). Start from `default()`, which says
/// nothing, since later versions add fields.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Annotations {
    /// A data type such as `Int`, which is declared without constructors but is not empty.
    pub is_primitive: bool,
    /// For a constructor or a pattern synonym, the `COMPLETE` pragmas of its module that name it.
    pub complete_sets: Vec<Vec<Name>>,
}
