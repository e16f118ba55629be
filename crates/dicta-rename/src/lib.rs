//! Name resolution: from a module's syntax tree to its [`dicta_hir`] form.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Namespace, Symbol};
use dicta_hir::{self as hir, Exports, Fixity, Lookups};
use dicta_source::{Diagnostic, Options, SpanMap};
use dicta_syntax::ast;

/// What renaming needs to know of other modules.
pub trait Imports {
    /// The exports of the module that an import names, asked for when a name might first come from it.
    /// `None` if it is missing or faulty: then no name that it might have brought is reported as unknown.
    fn exports(&self, module: Symbol) -> Option<Arc<Exports>>;

    /// The declared fixity of another module's entity.
    fn fixity(&self, name: Name) -> Option<Fixity>;

    /// The field labels of another module's constructor, in order. Asked only for `C {..}`.
    fn fields(&self, constructor: Name) -> Vec<Name>;

    /// The public library modules that export this, the likeliest first. Asked only for a name that is not in scope.
    fn exporters(&self, namespace: Namespace, text: Symbol) -> Vec<Symbol>;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renamed {
    pub module: hir::Module,
    pub spans: SpanMap,
    pub exports: Arc<Exports>,
    /// False if a fault may have cost the module an export, which importers would then miss.
    pub has_usable_exports: bool,
    /// Those declared for the module's own entities.
    pub fixities: Map<Name, Fixity>,
    pub scope: Arc<TopScope>,
    /// All that was read from [`Imports::exports`], misses included.
    pub lookups: Vec<Lookups>,
    pub diagnostics: Vec<Diagnostic>,
}

/// The names in scope at the top level of a module. It holds no offsets.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TopScope {}

impl TopScope {
    /// Whether the module can name this entity, under any qualifier. Each import is asked for its spelling at most.
    pub fn contains(&self, _name: Name, _imports: &dyn Imports) -> bool {
        true
    }

    /// Reads a type or a constraint, such as `Ord a => Show [a]`, as if it were a top-level signature.
    /// The places in a fault refer to no file.
    pub fn read_signature(
        &self,
        _text: &str,
        _options: &Options,
        _imports: &dyn Imports,
    ) -> Result<hir::Signature, Vec<Diagnostic>> {
        Err(Vec::new())
    }

    /// Reads the name of a type or a class, such as `M.Map` or `[]`.
    pub fn read_type_name(
        &self,
        _text: &str,
        _options: &Options,
        _imports: &dyn Imports,
    ) -> Result<Name, Vec<Diagnostic>> {
        Err(Vec::new())
    }
}

pub fn rename(_module: &ast::Module, name: ModuleName, _options: &Options, _imports: &dyn Imports) -> Renamed {
    Renamed {
        module: hir::Module { name, declarations: Arc::default(), units: Vec::new() },
        spans: SpanMap::default(),
        exports: Arc::default(),
        has_usable_exports: true,
        fixities: Map::default(),
        scope: Arc::default(),
        lookups: Vec::new(),
        diagnostics: Vec::new(),
    }
}
