//! The cabal projects that a load comes across, and which of their components are meant.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_base::{Map, Package, Set, Symbol};
use dicta_cabal::{ComponentKind, Dependency, Project, Provider, Renaming};
use dicta_ghc::{Exposure, Selection, Visibility};
use dicta_source::{Location, Report, SourceFile, Span, Verdict, decode};
use dicta_syntax::Origin;

use super::component::{CabalComponent, Component, ComponentId};
use super::error::{Interruption, LoadError};
use super::graph::Graph;
use super::paths::{self, tidy};
use crate::db::Db;
use crate::fault::ProjectFault;
use crate::library::{Databases, Installed};

#[derive(Default)]
pub(super) struct Projects {
    /// The file that describes each folder's package or project, if any does.
    descriptions: Map<PathBuf, Option<PathBuf>>,
    /// The components that each description led to.
    read: Map<PathBuf, Range<usize>>,
    /// What keeps a component from being checked, and the line of its description to blame.
    obstacles: Map<ComponentId, (ProjectFault, u32)>,
    pub(super) reports: Vec<Report>,
}

impl Projects {
    /// Adds every module of the chosen components of a `.cabal` file or a project file.
    pub(super) fn add_project(
        &mut self,
        graph: &mut Graph<'_>,
        file: &Path,
    ) -> Result<(), Interruption> {
        let all = self.read(graph, file)?;
        let mut seen = Set::default();
        if let Some(first) = all.clone().next() {
            prefer_ghc(graph, ComponentId(first))?;
        }
        for id in chosen(graph, all)? {
            let needed = with_dependencies(graph, id);
            if let Some(&blocked) = needed.iter().find(|id| self.obstacles.contains_key(id)) {
                let (fault, line) = self.obstacles[&blocked].clone();
                self.report(graph, blocked, line, fault);
                continue;
            }
            for id in needed.into_iter().filter(|&id| seen.insert(id)) {
                self.add_modules(graph, id)?;
            }
        }
        Ok(())
    }

    /// The component that lists a file which the user named, if there is one that can be checked.
    pub(super) fn owner(
        &mut self,
        graph: &mut Graph<'_>,
        path: &Path,
        real_path: &Path,
    ) -> Result<Option<ComponentId>, Interruption> {
        let Some(file) = self.description_above(graph, path) else {
            return Ok(None);
        };
        let all = match self.read(graph, &file) {
            Ok(all) => all,
            Err(LoadError::Cabal(error)) => {
                self.read.insert(file, 0..0);
                let fault =
                    ProjectFault::Ignored(Box::new(ProjectFault::Unreadable(error.problem)));
                self.report_at(graph, &error.file, error.line.unwrap_or(1), fault);
                return Ok(None);
            }
            Err(error) => return Err(error.into()),
        };
        let mut owners: Vec<ComponentId> = all.map(ComponentId).collect();
        owners.retain(|&id| lists(graph, id, real_path));
        let asked_for = &graph.db.shared().config.project.components;
        let is_asked_for = |id: &&ComponentId| {
            asked_for
                .iter()
                .any(|name| cabal(graph, **id).settings.answers_to(name))
        };
        let Some(&owner) = owners.iter().find(is_asked_for).or(owners.first()) else {
            return Ok(None);
        };
        prefer_ghc(graph, owner)?;
        for id in with_dependencies(graph, owner) {
            if let Some((fault, line)) = self.obstacles.get(&id).cloned() {
                self.report(graph, id, line, ProjectFault::Ignored(Box::new(fault)));
                return Ok(None);
            }
        }
        Ok(Some(owner))
    }

    fn description_above(&mut self, graph: &Graph<'_>, path: &Path) -> Option<PathBuf> {
        let config = &graph.db.shared().config;
        if config.project.is_ignored {
            return None;
        }
        let folder = path.parent()?;
        let find = || Project::find(&*config.host, &config.folder.join(folder)).ok()?;
        let found = self
            .descriptions
            .entry(folder.to_owned())
            .or_insert_with(find);
        Some(from_base(&config.folder, found.as_ref()?))
    }

    /// Adds the components of a project to the graph, without their modules.
    fn read(&mut self, graph: &mut Graph<'_>, file: &Path) -> Result<Range<usize>, LoadError> {
        if let Some(all) = self.read.get(file) {
            return Ok(all.clone());
        }
        graph.files.depend_on(file);
        let shared = graph.db.shared();
        let config = &shared.config;
        let toolchain = shared.library.toolchain().clone();
        let project = Project::read(&*config.host, &config.folder.join(file), toolchain)?;
        for read in project.files() {
            graph.files.depend_on(&from_base(&config.folder, read));
        }
        let first = ComponentId(graph.components.len());
        let identity: Arc<Path> = from_base(&config.folder, &project.files()[0]).into();
        for mut settings in project.configure(&config.project.flags)? {
            let id = ComponentId(graph.components.len());
            settings.description.0 = from_base(&config.folder, &settings.description.0);
            let stanza = settings.description.1;
            let installed = shared.library.as_installed();
            if let Some(missing) = settings
                .dependencies
                .iter()
                .find(|it| it.provider == Provider::Missing)
            {
                let fault = ProjectFault::MissingDependency {
                    dependency: missing.clone(),
                    has_ghc: installed.is_some(),
                };
                self.obstacles.insert(id, (fault, missing.line));
            }
            let flags = config.component_flags(&settings).unwrap_or_else(|feature| {
                self.obstacles
                    .insert(id, (ProjectFault::Unsupported(feature), stanza));
                config.loose_flags()
            });
            let mut folders: Vec<PathBuf> = settings
                .source_folders
                .iter()
                .map(|it| from_base(&config.folder, it))
                .collect();
            // What `alex`, `happy` or `hsc2hs` made, if cabal has run them.
            folders.extend(settings.generated_folders.iter().cloned());
            let package = Package::new(&settings.unit_id);
            if let (Some(installed), Some(built)) = (installed, settings.generated_folders.first())
            {
                installed
                    .interfaces
                    .add_build_folder(package, built.clone());
            }
            let selection = installed.map(|it| select(it, &settings.dependencies));
            graph.components.push(Component {
                project: identity.clone(),
                package: Some(package),
                origin: Origin::User,
                folders,
                flags: Arc::new(flags),
                cabal: Some(CabalComponent {
                    settings,
                    first,
                    selection,
                }),
            });
        }
        let all = first.0..graph.components.len();
        self.refuse_cycles(graph, all.clone());
        self.read.insert(file.to_owned(), all.clone());
        Ok(all)
    }

    fn refuse_cycles(&mut self, graph: &Graph<'_>, all: Range<usize>) {
        for id in all.map(ComponentId) {
            let component = cabal(graph, id);
            for dependency in &component.settings.dependencies {
                if let Provider::Local(position) = dependency.provider
                    && with_dependencies(graph, component.sibling(position)).contains(&id)
                {
                    let fault = ProjectFault::DependencyCycle(dependency.name.clone());
                    self.obstacles.insert(id, (fault, dependency.line));
                }
            }
        }
    }

    fn add_modules(&mut self, graph: &mut Graph<'_>, id: ComponentId) -> Result<(), LoadError> {
        let settings = cabal(graph, id).settings.clone();
        let (description, stanza) = &settings.description;
        if graph.db.shared().library.as_installed().is_some() {
            for dependency in &settings.dependencies {
                if let Provider::OutOfRange(_, version) = &dependency.provider {
                    let fault = ProjectFault::OutOfRange(dependency.clone(), version.clone());
                    self.report(graph, id, dependency.line, fault);
                }
            }
        }
        for name in settings
            .exposed_modules
            .iter()
            .chain(&settings.other_modules)
        {
            let module = Symbol::new(name);
            if graph.own_module(id, module, description)?.is_none() {
                let fault = match graph.foreign_source(id, module) {
                    Some((file, tool)) => ProjectFault::NeedsTool { file, tool },
                    None => ProjectFault::NoFile(name.clone(), settings.source_folders.clone()),
                };
                self.report(graph, id, *stanza, fault);
            }
        }
        // A program may have its `main` in C.
        if let Some(main) = settings.main.as_ref().filter(|main| paths::is_source(main)) {
            match main_file(graph, id) {
                Some((path, real_path)) => {
                    let position = graph.add(id, &path, real_path)?;
                    graph.nodes[position].is_main = true;
                }
                None => {
                    let fault = ProjectFault::NoFile(
                        main.display().to_string(),
                        settings.source_folders.clone(),
                    );
                    self.report(graph, id, *stanza, fault);
                }
            }
        }
        Ok(())
    }

    fn report(&mut self, graph: &Graph<'_>, id: ComponentId, line: u32, fault: ProjectFault) {
        self.report_at(graph, &cabal(graph, id).settings.description.0, line, fault);
    }

    fn report_at(&mut self, graph: &Graph<'_>, file: &Path, line: u32, fault: ProjectFault) {
        let config = &graph.db.shared().config;
        let bytes = config
            .host
            .read(&config.folder.join(file))
            .unwrap_or_default();
        let file = Arc::new(SourceFile::new(file.display().to_string(), decode(&bytes)));
        let range = file
            .line_range(line.saturating_sub(1) as usize)
            .unwrap_or_default();
        let text = &file.text()[range.clone()];
        let start = range.end - text.trim_start().len();
        let span = Span::new(start as u32, (start + text.trim().len()) as u32);
        let diagnostic = fault.worded(span);
        let Some(verdict) = Verdict::of(&diagnostic, &config.options) else {
            return;
        };
        let report = Report {
            diagnostic,
            verdict,
            location: Location { file, span },
            related: Vec::new(),
        };
        if !self.reports.contains(&report) {
            self.reports.push(report);
        }
    }
}

fn cabal<'a>(graph: &'a Graph<'_>, id: ComponentId) -> &'a CabalComponent {
    match &graph.component(id).cabal {
        Some(cabal) => cabal,
        None => unreachable!("a project's components all come from cabal"),
    }
}

/// The path as the user would write it in the session's folder.
fn from_base(base: &Path, path: &Path) -> PathBuf {
    tidy(path.strip_prefix(base).unwrap_or(path))
}

/// A cabal project is checked against what GHC has, if there is a GHC.
fn prefer_ghc(graph: &Graph<'_>, id: ComponentId) -> Result<(), Interruption> {
    let shared = graph.db.shared();
    let installed = shared.library.as_installed();
    if shared.could_turn_to_ghc() || installed.is_some_and(|it| it.databases == Databases::OfGhc) {
        let folder = graph.component(id).project.with_file_name("");
        return Err(Interruption::NeedsGhc(Databases::OfCabal(folder)));
    }
    Ok(())
}

fn chosen(graph: &Graph<'_>, all: Range<usize>) -> Result<Vec<ComponentId>, LoadError> {
    let choice = &graph.db.shared().config.project;
    let settings = |id: ComponentId| &cabal(graph, id).settings;
    let targets: Vec<ComponentId> = all
        .map(ComponentId)
        .filter(|&id| settings(id).is_target)
        .collect();
    for name in &choice.components {
        if !targets.iter().any(|&id| settings(id).answers_to(name)) {
            let existing = targets
                .iter()
                .map(|&id| settings(id).name.clone())
                .collect();
            return Err(LoadError::NoComponent(name.clone(), existing));
        }
    }
    let is_chosen = |&id: &ComponentId| {
        let settings = settings(id);
        choice
            .components
            .iter()
            .any(|name| settings.answers_to(name))
            || choice.components.is_empty() && settings.is_default
            || choice.with_tests && settings.name.kind == ComponentKind::Test
    };
    Ok(targets.into_iter().filter(is_chosen).collect())
}

/// The component, and the project's libraries that it needs, directly or not.
fn with_dependencies(graph: &Graph<'_>, id: ComponentId) -> Vec<ComponentId> {
    let mut needed = vec![id];
    let mut next = 0;
    while let Some(&id) = needed.get(next) {
        let component = cabal(graph, id);
        for dependency in &component.settings.dependencies {
            if let Provider::Local(position) = dependency.provider
                && !needed.contains(&component.sibling(position))
            {
                needed.push(component.sibling(position));
            }
        }
        next += 1;
    }
    needed
}

fn main_file(graph: &mut Graph<'_>, id: ComponentId) -> Option<(PathBuf, Arc<Path>)> {
    let component = &graph.components[id.0];
    let main = component.cabal.as_ref()?.settings.main.as_ref()?;
    let mut paths = component
        .folders
        .iter()
        .map(|folder| tidy(&folder.join(main)));
    paths.find_map(|path| Some((path.clone(), graph.files.probe(&path).ok()??)))
}

/// Whether the file at a real path is the component's `main-is`, or one of its listed modules.
fn lists(graph: &mut Graph<'_>, id: ComponentId, real_path: &Path) -> bool {
    let component = &graph.components[id.0];
    let stem = real_path.with_extension("");
    for name in component.cabal.iter().flat_map(CabalComponent::modules) {
        // Most are ruled out without a look at the disk.
        if !stem.ends_with(name.replace('.', "/")) {
            continue;
        }
        for path in paths::candidates(&component.folders, Symbol::new(name)) {
            if graph
                .files
                .probe(&path)
                .is_ok_and(|found| found.as_deref() == Some(real_path))
            {
                return true;
            }
        }
    }
    main_file(graph, id).is_some_and(|(_, main)| *main == *real_path)
}

/// The installed packages as a component with these dependencies sees them.
fn select(installed: &Installed, dependencies: &[Dependency]) -> Selection {
    let mut selection = Selection::empty(installed.packages().clone());
    for dependency in dependencies {
        if let Provider::Installed(id) | Provider::OutOfRange(id, _) = &dependency.provider
            && let Some(unit) = installed.packages().unit(Package::new(id))
        {
            for renaming in &dependency.renamings {
                selection.expose(unit.id, &exposure(unit, renaming));
            }
        }
    }
    selection
}

fn exposure(unit: &dicta_ghc::Unit, renaming: &Renaming) -> Exposure {
    let renamings = match renaming {
        Renaming::Only(pairs) => pairs.clone(),
        Renaming::Hiding(hidden) if hidden.is_empty() => return Exposure::ALL,
        Renaming::Hiding(hidden) => {
            let exposed = unit
                .modules
                .iter()
                .filter(|it| it.visibility != Visibility::Hidden);
            let names = exposed.map(|module| module.name.to_string());
            names
                .filter(|name| !hidden.contains(name))
                .map(|name| (name.clone(), name))
                .collect()
        }
    };
    Exposure {
        all: false,
        renamings,
    }
}
