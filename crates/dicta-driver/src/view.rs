//! One module of a snapshot, at any stage of its compilation. Each stage is computed when it is
//! first asked for.

use std::path::Path;
use std::sync::Arc;

use dicta_base::{ModuleName, Name, Set, Symbol};
use dicta_hir::{Exports, Unit};
use dicta_iface::{CoreFile, Interface};
use dicta_rename::{Imports, Renamed};
use dicta_solver::Env;
use dicta_source::{Diagnostic, Fix, Location, Options, Place, Report, SourceFile, Span};
use dicta_syntax::ast;
use dicta_typeck::Checked;
use dicta_types::Entity;

use crate::db::{Db, Module};
use crate::env::{ModuleEnv, Visible};
use crate::imports::ImportedModules;
use crate::load::importable_files;
use crate::plan::Planned;
use crate::{Program, TextEdit, edits, locate, queries, unimported};

#[derive(Clone, Copy)]
pub struct ModuleView<'a> {
    pub(crate) db: &'a dyn Db,
    pub(crate) module: Module,
    planned: &'a Planned,
    plan: &'a [Planned],
}

impl<'a> ModuleView<'a> {
    pub(crate) fn new(db: &'a dyn Db, planned: &'a Planned, plan: &'a [Planned]) -> Self {
        Self {
            db,
            module: planned.module,
            planned,
            plan,
        }
    }

    pub fn name(self) -> ModuleName {
        self.module.name(self.db)
    }

    /// Absolute, and free of links.
    pub fn real_path(self) -> &'a Path {
        &self.planned.real_path
    }

    /// The folder that its name and path imply. Within one root, an import always means the same
    /// file.
    pub fn root(self) -> &'a Path {
        &self.planned.root
    }

    pub fn source(self) -> &'a Arc<SourceFile> {
        self.module.file(self.db).source(self.db)
    }

    /// The session's options with the module's pragmas applied.
    pub fn options(self) -> &'a Options {
        queries::options(self.db, self.module)
    }

    /// The modules that it imports, apart from the library's.
    pub fn imports(self) -> impl Iterator<Item = ModuleView<'a>> + use<'a> {
        self.planned
            .imports
            .iter()
            .map(move |&position| Self::new(self.db, &self.plan[position], self.plan))
    }

    pub fn syntax(self) -> &'a ast::Module {
        &queries::parsed(self.db, self.module.file(self.db)).module
    }

    /// The text that was lexed, in which the spans of every later stage lie. It differs from the
    /// source of a literate or a preprocessed module.
    pub fn code(self) -> &'a str {
        queries::code(self.db, self.module.file(self.db))
    }

    pub fn tokens(self) -> &'a dicta_syntax::Tokens {
        queries::tokens(self.db, self.module.file(self.db))
    }

    /// What the user wrote for a span of the code.
    pub fn location(self, span: Span) -> Location {
        queries::location(self.db, self.module.file(self.db), span)
    }

    /// Where an offset of the source lies in the code.
    pub fn code_offset(self, offset: u32) -> Option<u32> {
        match queries::preprocessed(self.db, self.module.file(self.db)) {
            Some(preprocessed) => preprocessed.map.output_offset(offset),
            None => Some(offset),
        }
    }

    /// The name or operator that covers this offset of the code, or else the one that ends there.
    pub fn name_at(self, offset: u32) -> Option<ast::QName> {
        dicta_syntax::name_at(self.code(), self.options(), offset)
    }

    /// The top-level entity that a name means in this module.
    pub fn meaning(self, name: ast::QName) -> Option<Name> {
        self.renamed()?
            .scope
            .meaning(name, self.options(), &self.imported()?)
    }

    /// What a build reports about this module.
    pub fn reports(self) -> Vec<Report> {
        let mut reports = locate::reports(
            self.db,
            self.module,
            queries::findings(self.db, self.module),
        );
        unimported::Search::new(self.db, self.plan).complete(self.planned, &mut reports);
        reports
    }

    /// The changes of text that carry out a fix from one of this module's reports. They do not
    /// overlap, and may lie in modules below this one, but never in the library. `None` if the
    /// source has no place for one of them.
    pub fn text_edits(self, fix: &Fix) -> Option<Vec<TextEdit>> {
        fix.edits
            .iter()
            .map(|edit| edits::resolve(self.db, self.module, edit))
            .collect()
    }

    /// Places a diagnostic about this module. `None` if the module's flags hide it.
    pub fn report(self, diagnostic: &Diagnostic) -> Option<Report> {
        let mut report = locate::report(self.db, self.module, diagnostic)?;
        unimported::Search::new(self.db, self.plan)
            .complete(self.planned, std::slice::from_mut(&mut report));
        Some(report)
    }

    /// A [`Place::Definition`] may lie in any module below this one, or in the library.
    pub fn locate(self, place: Place) -> Option<Location> {
        self.checkable()
            .and_then(|module| locate::locate(self.db, module, place))
    }

    pub(crate) fn checkable(self) -> Option<Module> {
        queries::can_be_checked(self.db, self.module).then_some(self.module)
    }

    /// The renamed tree and its spans. `None` if the module's header or its imports are too broken
    /// to go on with. Other errors are no obstacle, to this or to the next four methods.
    pub fn renamed(self) -> Option<&'a Renamed> {
        self.checkable()
            .map(|module| queries::renamed(self.db, module))
    }

    /// Every declaration and instance that the module can see, and its own inferred types.
    pub fn env(self) -> Option<impl Env + use<'a>> {
        self.checkable()
            .map(|module| ModuleEnv::new(self.db, module, Visible::Everything))
    }

    /// Every class instance and family instance that the module can see, in no particular order.
    /// All are decoded.
    pub fn visible_instances(self) -> Vec<Entity> {
        self.checkable().map_or_else(Vec::new, |module| {
            queries::visible_instances(self.db, module)
        })
    }

    /// What [`Renamed::scope`] needs in order to look a name up.
    pub fn imported(self) -> Option<impl Imports + use<'a>> {
        self.checkable()
            .map(|module| ImportedModules::new(self.db, module))
    }

    /// The exports of a module that this one imports, which may itself be too broken to check.
    pub fn exports_of(self, written: Symbol) -> Option<Arc<Exports>> {
        let mut own = self.imports().filter(|it| it.name().spelling() == written);
        if own.any(|it| it.checkable().is_none()) {
            return None;
        }
        ImportedModules::new(self.db, self.module).exports(written)
    }

    /// The source of a module that this one imports. Installed packages have none.
    pub fn source_of(self, written: Symbol) -> Option<&'a Arc<SourceFile>> {
        if let Some(own) = self.imports().find(|it| it.name().spelling() == written) {
            return Some(own.source());
        }
        let shared = self.db.shared();
        let embedded = shared
            .embedded
            .source(ModuleName::library(written.as_str()));
        embedded.filter(|_| shared.library.as_installed().is_none())
    }

    /// What an import could name: the program's own modules, and the library's.
    pub fn importable(self) -> Vec<String> {
        let shared = self.db.shared();
        let mut names = Vec::new();
        for folder in self.planned.folders.iter() {
            let files = importable_files(&shared.config, folder);
            names.extend(files.into_iter().map(|file| file.name));
        }
        let loaded = self.plan.iter().map(|it| it.module.name(self.db));
        names.extend(loaded.map(|it| it.spelling().to_string()));
        match shared.library.as_installed() {
            Some(ghc) => names.extend(ghc.selection.importable().into_iter().map(str::to_owned)),
            None => names.extend(shared.embedded.public_modules().map(|it| it.to_string())),
        }
        names
    }

    /// The written units, and then those of derived instances.
    pub fn units(self) -> impl Iterator<Item = &'a Unit> + use<'a> {
        let units = self
            .checkable()
            .into_iter()
            .flat_map(move |module| queries::all_units(self.db, module));
        units.map(move |unit| &**unit.unit(self.db))
    }

    /// Infers the unit with this name afresh, keeping its typed tree, its evidence and the solver's
    /// steps. A unit that the monomorphism restriction ties to others comes together with them.
    pub fn inspect(self, unit: Name) -> Option<Checked> {
        queries::all_units(self.db, self.checkable()?)
            .find(|tracked| tracked.name(self.db) == unit)
            .map(|tracked| queries::inspect(self.db, tracked))
    }

    /// The same for each unit that has code in `region`.
    pub fn inspect_region(self, region: Span) -> impl Iterator<Item = Checked> + use<'a> {
        let touches = |span: &Span| span.start < region.end && region.start < span.end;
        let items = self
            .renamed()
            .into_iter()
            .flat_map(|renamed| &renamed.spans.items);
        let near: Set<_> = items
            .filter(|(_, spans)| spans.iter().any(touches))
            .map(|(&item, _)| item)
            .collect();
        let units = self.units().filter(move |unit| {
            near.contains(&unit.loc.item)
                || unit
                    .body
                    .exprs
                    .values()
                    .any(|expr| near.contains(&expr.loc.item))
        });
        units.filter_map(move |unit| self.inspect(unit.name))
    }

    /// The same for the whole module, one result at a time. Each unit is in exactly one of them.
    pub fn inspect_all(self) -> impl Iterator<Item = Checked> + use<'a> {
        let inferences = self
            .checkable()
            .into_iter()
            .flat_map(move |module| queries::all_inferences(self.db, module));
        inferences.map(move |(unit, _)| queries::inspect(self.db, unit))
    }

    /// `None`, here and below, if this module or one below it has errors.
    pub fn interface(self) -> Option<&'a Interface> {
        queries::interface(self.db, self.module)
    }

    pub fn core(self) -> Option<&'a CoreFile> {
        queries::core_file(self.db, self.module)
    }

    /// The binding to evaluate in order to run the module.
    pub fn entry_point(self) -> Option<Name> {
        self.interface()?.entry_point()
    }

    /// The Core and the declarations of this module and of all below it.
    pub fn program(self) -> Program<'a> {
        Program::new(self.db, self.module)
    }
}
