//! The top level of a module: the entities that it declares or imports, and the names that reach
//! them. Nothing here reports a fault.

mod changes;
mod qualifier;
mod resolver;
mod suggest;
mod top;

pub(crate) use changes::standing_in;
pub use qualifier::Writing;
pub(crate) use resolver::{Choice, Failure, Resolver};
pub(crate) use suggest::nearest_spelling;
pub(crate) use top::{Candidate, Candidates, Import, ImportId, Provenance, spelling};
pub use top::{Imports, Route, TopScope};
