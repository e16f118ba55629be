//! What only the commands that show the compiler's work ask of a module. No build needs any of it.

use dicta_base::{ModuleName, Name, Namespace, Symbol};
use dicta_core::TopBinding;
use dicta_hir::ExportQuestion;
use dicta_solver::Solution;
use dicta_source::Diagnostic;
use dicta_types::Entity;

use crate::{ModuleView, homes, queries};

impl ModuleView<'_> {
    /// The bindings of [`ModuleView::core`], made afresh with the source of each expression.
    pub fn placed_core(self) -> Option<Vec<TopBinding>> {
        queries::placed_core(self.db, self.checkable()?)
    }

    /// The solver's steps and errors for one of the module's deriving clauses, if it failed.
    pub fn inspect_failed_deriving(self, instance: Name) -> Option<(Solution, Vec<Diagnostic>)> {
        queries::retrace_deriving(self.db, self.checkable()?, instance)
    }

    /// The module to import for a name. `None` if the library keeps the name to itself.
    pub fn public_home(self, name: Name) -> Option<Symbol> {
        homes::public_home(self.db, name).map(ModuleName::spelling)
    }

    /// The module and the package in which a user would look for an installed declaration.
    pub fn installed_home(self, name: Name) -> Option<(ModuleName, String)> {
        let installed = self.db.shared().library.as_installed()?;
        let module = installed.interfaces.home(name);
        module
            .in_library
            .then(|| installed.interfaces.public_place(module))?
    }

    /// The variable that a module of the library exports under this spelling, imported or not.
    /// Without `home`, it is the likeliest module that has one.
    pub fn library_variable(self, home: Option<Symbol>, text: Symbol) -> Option<Name> {
        let likeliest = || {
            homes::exporters(self.db, Namespace::Value, text)
                .first()
                .copied()
        };
        let home = ModuleName::library(home.or_else(likeliest)?.as_str());
        let exports = self.db.library().exports(home)?;
        Some(
            exports
                .answer(ExportQuestion::Spelled(Namespace::Value, text))
                .first()?
                .name,
        )
    }

    /// The library's modules at or below this one's own imports that may have an orphan.
    pub fn library_orphan_modules(self) -> Vec<ModuleName> {
        let mut modules = Vec::new();
        for import in self.module.imports(self.db) {
            for orphan in self.db.shared().library.orphans_below(import.name) {
                modules.push(orphan.module());
            }
        }
        modules
    }

    /// The class and family instances that one of the library's modules declares.
    pub fn library_instances(self, module: ModuleName) -> Vec<Entity> {
        self.db.shared().library.instances(module)
    }
}
