//! All that an input can see, as each phase of the compiler asks for it.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Namespace, Set, Symbol, known};
use dicta_core::{LintEnv, TopBinding};
use dicta_declare::Declared;
use dicta_driver::{Demand, ModuleView};
use dicta_hir::{Export, ExportQuestion, Exports, Fixity};
use dicta_instenv::{Instances, Probe};
use dicta_rename::{Imports, Route, TopScope};
use dicta_solver::Env;
use dicta_source::{Diagnostic, Edit, Location, Options, Place, Report, Span, SpanMap, Verdict};
use dicta_syntax::ast;
use dicta_types::{Annotations, DataCon, Entities, Entity, Synonym, TyCon, Type};

use crate::definitions::{Definitions, is_interactive};
use crate::entry::Entry;
use crate::output::{Attempt, Stop};
use crate::workspace::Workspace;

/// The qualifier under which generated code finds the library's helpers. No user can write it.
pub(crate) const HELPERS: &str = "$library";

pub(crate) struct World<'a> {
    pub(crate) hub: ModuleView<'a>,
    outside: Box<dyn Env + 'a>,
    /// What the hub's imports mean, and then those of each opened module.
    importers: Vec<Box<dyn Imports + 'a>>,
    pub(crate) definitions: &'a Definitions,
    pub(crate) options: Options,
    pub(crate) demand: Demand,
    pub(crate) scope: TopScope,
}

impl<'a> World<'a> {
    /// Every module that is named must have been reached. The faults are those of the imports.
    pub(crate) fn new(
        workspace: &'a Workspace,
        definitions: &'a Definitions,
        opened: &[Symbol],
        imports: &[ast::Import],
        options: Options,
    ) -> Attempt<(Self, Vec<Diagnostic>)> {
        let unusable = || Stop::refusal(Verdict::Rejected, "the last load left nothing in scope");
        let hub = workspace.hub().ok_or_else(unusable)?;
        let mut importers: Vec<Box<dyn Imports>> =
            vec![Box::new(hub.imported().ok_or_else(unusable)?)];
        let mut scopes = Vec::new();
        for module in hub.imports() {
            if opened.contains(&module.name().spelling()) {
                importers.push(Box::new(module.imported().ok_or_else(unusable)?));
                scopes.push(&*module.renamed().ok_or_else(unusable)?.scope);
            }
        }
        let mut world = Self {
            hub,
            outside: Box::new(hub.env().ok_or_else(unusable)?),
            importers,
            definitions,
            options,
            demand: workspace.config().demand,
            scope: TopScope::new(hub.name()),
        };
        let module = definitions.next_module();
        let (scope, faults) = TopScope::of_prompt(module, &scopes, imports, &options, &world);
        world.scope = scope;
        Ok((world, faults))
    }

    /// As seen from an input that declares nothing.
    pub(crate) fn env(&self) -> InputEnv<'_> {
        InputEnv {
            world: self,
            module: self.definitions.next_module(),
            own: None,
            fixities: None,
            replaced: Set::default(),
        }
    }

    /// Every instance of a class or a family, in no particular order.
    pub(crate) fn instances(&self) -> Vec<Entity> {
        let mut instances = self.hub.visible_instances();
        instances.extend(self.definitions.instances().cloned());
        let replaced = &self.definitions.replaced;
        instances.retain(|it| !matches!(it, Entity::Instance(it) if replaced.contains(&it.name)));
        instances
    }

    pub(crate) fn is_in_scope(&self, name: Name) -> bool {
        is_interactive(name.module()) || self.scope.contains(name, self)
    }

    pub(crate) fn definition(&self, name: Name) -> Option<Location> {
        match self.definitions.places.get(&name) {
            Some(place) => Some(place.clone()),
            None => self.hub.locate(name.into()),
        }
    }

    /// Places the diagnostics that the flags let through.
    pub(crate) fn reports(
        &self,
        entry: &Entry,
        spans: &SpanMap,
        diagnostics: Vec<Diagnostic>,
    ) -> Vec<Report> {
        let locate = |place| match place {
            Place::Span(span) => Some(entry.location(span)),
            Place::Loc(loc) => Some(entry.location(spans.span(loc)?)),
            Place::Definition(name) => match spans.definitions.get(&name) {
                Some(&span) => Some(entry.location(span)),
                None => self.definition(name),
            },
        };
        let mut reports = Vec::new();
        for diagnostic in diagnostics {
            reports.extend(place(entry, diagnostic, &self.options, &locate));
        }
        reports.sort_by_key(|report| report.location.span.start);
        reports.dedup();
        reports
    }

    /// For faults that were found before renaming, or whose places lie in no file.
    pub(crate) fn refuse(&self, entry: &Entry, diagnostics: Vec<Diagnostic>) -> Stop {
        Stop::Faults(self.reports(entry, &SpanMap::default(), diagnostics))
    }

    /// The parser speaks of files and declarations.
    pub(crate) fn refuse_syntax(&self, entry: &Entry, mut diagnostics: Vec<Diagnostic>) -> Stop {
        let end = entry.span().end;
        for diagnostic in &mut diagnostics {
            if diagnostic.primary.place == Span::new(end, end).into() {
                diagnostic.message = "the input ends too soon".to_owned();
                if !entry.text().contains('\n') {
                    diagnostic
                        .hints
                        .push("put several lines between `:{` and `:}`".to_owned());
                }
            }
        }
        self.refuse(entry, diagnostics)
    }
}

fn place(
    entry: &Entry,
    mut diagnostic: Diagnostic,
    options: &Options,
    locate: &dyn Fn(Place) -> Option<Location>,
) -> Option<Report> {
    let verdict = Verdict::of(&diagnostic, options)?;
    for fix in &mut diagnostic.fixes {
        if let [Edit::Enable(extension)] = fix.edits[..] {
            fix.title += &format!(", with `:set -X{extension}`");
        }
    }
    let location = locate(diagnostic.primary.place);
    let mut related = Vec::new();
    for label in &diagnostic.secondary {
        related.extend(locate(label.place).map(|location| (location, label.message.clone())));
    }
    Some(Report {
        location: location.unwrap_or_else(|| entry.location(entry.span())),
        diagnostic,
        verdict,
        related,
    })
}

fn helpers() -> [Name; 6] {
    let known = known();
    [
        known.print,
        known.performed,
        known.then_perform,
        known.perform_nothing,
        known.with_arguments,
        known.reporting_exceptions,
    ]
}

impl Imports for World<'_> {
    fn exports(&self, module: Symbol) -> Option<Arc<Exports>> {
        self.importers.iter().find_map(|it| it.exports(module))
    }

    fn fixity(&self, name: Name) -> Option<Fixity> {
        let own = self.definitions.fixities.get(&name).copied();
        own.or_else(|| self.importers[0].fixity(name))
    }

    fn fields(&self, constructor: Name) -> Vec<Option<Name>> {
        let constructor = Entities::constructor(self, constructor);
        let fields = constructor.iter().flat_map(|it| &it.fields);
        fields.map(|field| field.label).collect()
    }

    fn synonym(&self, name: Name) -> Option<Arc<Synonym>> {
        match self.entity(name)? {
            Entity::Synonym(synonym) => Some(synonym),
            _ => None,
        }
    }

    fn has_template_haskell(&self) -> bool {
        self.importers[0].has_template_haskell()
    }

    fn is_library_embedded(&self) -> bool {
        self.importers[0].is_library_embedded()
    }

    fn exporters(&self, namespace: Namespace, text: Symbol) -> Vec<Symbol> {
        self.importers[0].exporters(namespace, text)
    }

    fn earlier_inputs(&self, route: Route, question: ExportQuestion) -> Vec<Export> {
        let mut found = match route {
            Route::Unqualified => return self.definitions.unqualified(question),
            Route::Any => return self.definitions.by_any_name(question),
            Route::Qualified(module) if module.as_str() == HELPERS => {
                helpers().map(Export::from).to_vec()
            }
            Route::Qualified(module) => self.definitions.of_module(module).to_vec(),
        };
        found.retain(|entity| match question {
            ExportQuestion::Spelled(namespace, text) => {
                entity.name.namespace() == namespace && entity.name.text() == text
            }
            ExportQuestion::ChildrenOf(parent) => entity.parent == Some(parent),
            ExportQuestion::Everything => true,
        });
        found
    }
}

impl Entities for World<'_> {
    fn entity(&self, name: Name) -> Option<Entity> {
        if is_interactive(name.module()) {
            return self.definitions.entities.get(&name).cloned();
        }
        self.outside.entity(name)
    }

    fn annotations(&self, name: Name) -> Option<Arc<Annotations>> {
        if is_interactive(name.module()) {
            return self.definitions.annotations.get(&name).cloned();
        }
        self.outside.annotations(name)
    }
}

impl dicta_core::Program for World<'_> {
    fn binding(&self, name: Name) -> Option<Arc<TopBinding>> {
        if is_interactive(name.module()) {
            return self.definitions.core.get(&name).cloned();
        }
        self.hub.program().binding(name)
    }

    fn constructor(&self, name: Name) -> Option<Arc<DataCon>> {
        Entities::constructor(self, name)
    }
}

/// The world as one input sees it.
pub(crate) struct InputEnv<'a> {
    world: &'a World<'a>,
    module: ModuleName,
    pub(crate) own: Option<&'a Declared>,
    pub(crate) fixities: Option<&'a Map<Name, Fixity>>,
    /// The earlier instances that its own replace.
    pub(crate) replaced: Set<Name>,
}

impl Entities for InputEnv<'_> {
    fn entity(&self, name: Name) -> Option<Entity> {
        if name.module() == self.module {
            return self.own?.entities.get(&name).cloned();
        }
        self.world.entity(name)
    }

    fn annotations(&self, name: Name) -> Option<Arc<Annotations>> {
        if name.module() == self.module {
            return self.own?.annotations.get(&name).cloned();
        }
        self.world.annotations(name)
    }
}

impl Instances for InputEnv<'_> {
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        let definitions = self.world.definitions;
        let mut all = Vec::new();
        self.world.outside.candidates(probe, &mut all);
        let earlier = definitions.indexes.get(&probe.owner());
        let own = self.own.and_then(|own| own.indexes.get(&probe.owner()));
        for index in earlier.into_iter().chain(own) {
            index.search(probe, &mut all);
        }
        all.retain(|name| !definitions.replaced.contains(name) && !self.replaced.contains(name));
        found.append(&mut all);
    }
}

impl Env for InputEnv<'_> {
    fn module(&self) -> ModuleName {
        self.module
    }

    fn options(&self) -> &Options {
        &self.world.options
    }

    fn default_types(&self) -> Option<Arc<[Type]>> {
        let own = self.own.and_then(|own| own.default_types.clone());
        own.or_else(|| self.world.definitions.default_types.clone())
    }

    fn is_in_scope(&self, constructor: Name) -> bool {
        self.world.is_in_scope(constructor)
    }

    fn fixity(&self, name: Name) -> Fixity {
        let own = self.fixities.and_then(|own| own.get(&name).copied());
        own.or_else(|| self.world.fixity(name)).unwrap_or_default()
    }

    fn public_module(&self, name: Name) -> ModuleName {
        self.world.outside.public_module(name)
    }
}

impl LintEnv for InputEnv<'_> {
    fn reduce(&self, family: TyCon, args: &[Type]) -> Option<Type> {
        match dicta_instenv::reduce(self, family.name, args) {
            Some(reduction) => Some(reduction.result),
            None => dicta_instenv::data_instance(self, family.name, args).map(|(_, ty)| ty),
        }
    }
}
