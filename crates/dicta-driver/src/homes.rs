//! The modules by which users know the library's names, which are seldom those that define them.

use dicta_base::{Map, ModuleName, Name, Namespace, Symbol, known};
use dicta_iface::Library;

use crate::db::Db;

/// The library modules that export each name, the likeliest first.
pub(crate) type Exporters = Map<(Namespace, Symbol), Vec<Symbol>>;

const CONTAINERS: [&str; 5] = ["Map", "Set", "Sequence", "Data.Text", "ByteString"];

/// The module to import for a name. `None` if the library keeps the name to itself.
pub(crate) fn public_home(db: &dyn Db, name: Name) -> Option<ModuleName> {
    let module = name.module();
    if !module.in_library || module == known().builtin {
        return Some(module);
    }
    let mut homes = Vec::new();
    if let Some(installed) = db.shared().library.as_installed() {
        homes.push(installed.interfaces.public_module(name));
    } else {
        for exporter in exporters(db, name.namespace(), name.text()) {
            homes.push(ModuleName::library(exporter.as_str()));
        }
        homes.sort_by_key(|&home| home != module);
    }
    let offers = |&home: &ModuleName| {
        let exports = db.library().exports(home);
        exports.is_some_and(|it| it.contains(name))
    };
    homes.into_iter().find(offers)
}

/// The same, or else the module that defines it.
pub(crate) fn public_module(db: &dyn Db, name: Name) -> ModuleName {
    public_home(db, name).unwrap_or(name.module())
}

/// The public modules of the embedded library that export this spelling, the likeliest first.
pub(crate) fn exporters(db: &dyn Db, namespace: Namespace, text: Symbol) -> Vec<Symbol> {
    let shared = db.shared();
    let all = shared.exporters.get_or_init(|| index(&shared.embedded));
    all.get(&(namespace, text)).cloned().unwrap_or_default()
}

/// A name's usual home is the `Prelude`, or is near the top of the hierarchy and re-exports little
/// else. A container comes late, as it borrows the names of list functions and is meant to be
/// imported qualified, and GHC's own modules come last.
fn index(library: &Library) -> Exporters {
    let mut modules = Vec::new();
    for name in library.public_modules() {
        if let Some(interface) = library.interface(name) {
            modules.push((name.spelling(), interface.exports()));
        }
    }
    modules.sort_by_cached_key(|(name, exports)| {
        let name = name.as_str();
        let is_container = CONTAINERS.iter().any(|word| name.contains(word));
        // `Foreign` is no nearer than `Data.Word`, which it re-exports.
        let depth = name.matches('.').count().max(1);
        (
            name != "Prelude",
            name.starts_with("GHC."),
            is_container,
            depth,
            exports.names().count(),
        )
    });
    let mut exporters = Exporters::default();
    for (module, exports) in modules {
        for name in exports.names() {
            exporters
                .entry((name.namespace(), name.text()))
                .or_default()
                .push(module);
        }
    }
    exporters
}
