//! All that type checking may ask about the world outside the piece being checked.

use std::sync::Arc;

use dicta_base::{ModuleName, Name};
use dicta_hir::Fixity;
use dicta_instenv::Instances;
use dicta_source::Options;
use dicta_types::Type;

/// The program as one module sees it. Every answer passes through here, so an implementation can
/// record exactly what a result depends on.
pub trait Env: Instances {
    fn module(&self) -> ModuleName;

    fn options(&self) -> &Options;

    /// The types of the module's `default` declaration.
    fn default_types(&self) -> Option<Arc<[Type]>>;

    /// Whether the module can name this constructor, qualified or not. Coercing and deriving depend
    /// on it.
    fn is_in_scope(&self, constructor: Name) -> bool;

    fn fixity(&self, name: Name) -> Fixity;

    /// The module from which a user would import the name. Asked only for a message.
    fn public_module(&self, name: Name) -> ModuleName {
        name.module()
    }

    /// Whether a module's instances arrive only through the imports of other source files.
    fn is_imported_indirectly(&self, _: ModuleName) -> bool {
        false
    }
}
