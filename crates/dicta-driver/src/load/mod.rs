//! Finding the modules of a build. This is the only code that reads source files or sets the database's inputs.

mod discover;
mod faults;
mod files;
mod importable;
mod order;
mod search;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use dicta_base::{Map, ModuleName};
use dicta_source::{Diagnostic, Span};
use salsa::Setter;

use self::discover::Discovery;
pub(crate) use self::files::Files;
pub use self::files::real_path;
pub(crate) use self::importable::{Importable, importable_files};
use crate::Reason;
use crate::cache::Slot;
use crate::db::{Database, Db, File, Home, Import, Module, Project};
use crate::queries::header;

/// Why a build cannot start.
#[derive(Debug)]
#[non_exhaustive]
pub enum LoadError {
    Missing(PathBuf),
    Unreadable(PathBuf, io::Error),
    EmptyFolder(PathBuf),
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing(path) => {
                write!(f, "there is no file or folder named `{}`", path.display())
            }
            Self::Unreadable(path, cause) => write!(f, "cannot read `{}`: {cause}", path.display()),
            Self::EmptyFolder(path) => write!(
                f,
                "there is no `.hs` or `.lhs` file under `{}`",
                path.display()
            ),
        }
    }
}

impl std::error::Error for LoadError {}

/// A module of a build. A plan lists each after those it imports.
#[derive(Clone)]
pub(crate) struct Step {
    pub(crate) module: Module,
    pub(crate) real_path: Arc<Path>,
    /// The folder under which its imports were first looked for.
    pub(crate) root: Arc<Path>,
    /// Positions in the plan.
    pub(crate) imports: Vec<usize>,
    pub(crate) version: Version,
}

/// Stays the same for as long as every input does that a module's diagnostics can depend on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Version {
    graph: u64,
    /// The latest edit to the module or to one below it.
    text: u64,
}

/// A module while the graph is being explored.
struct Node {
    file: File,
    path: PathBuf,
    real_path: Arc<Path>,
    /// The root that the file given on the command line implies, which decides the project.
    root: Arc<Path>,
    name: ModuleName,
    name_span: Span,
    edges: Vec<Edge>,
    faults: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
struct Edge {
    name: ModuleName,
    span: Span,
    /// A position among the nodes, or `None` for a module of the library.
    target: Option<usize>,
}

/// The inputs made so far. Reusing them is what lets one build reuse the results of the last.
#[derive(Default)]
pub(crate) struct Inputs {
    projects: Map<Arc<Path>, Project>,
    modules: Map<(Project, File), Module>,
    /// How often an input other than a file's text has been set.
    graph_changes: u64,
    /// The paths of the last load and their plan, unless it failed.
    last: Option<(Vec<PathBuf>, Vec<Step>)>,
}

impl Inputs {
    /// Most edits leave every header alone, and then the imports need not be followed again.
    pub(crate) fn load(
        &mut self,
        db: &mut Database,
        files: &mut Files,
        paths: &[PathBuf],
    ) -> Result<&[Step], LoadError> {
        let is_rearranged = files.take_rearranged();
        let mut plan = match self.last.take() {
            Some((given, plan))
                if !is_rearranged && given == paths && keeps_headers(db, files, &plan) =>
            {
                plan
            }
            _ => self.explore(db, files, paths)?,
        };
        date_texts(db, files, &mut plan);
        Ok(&self.last.insert((paths.to_vec(), plan)).1)
    }

    /// A setter invalidates even when the value is the same, so each is guarded by a comparison.
    fn explore(
        &mut self,
        db: &mut Database,
        files: &mut Files,
        paths: &[PathBuf],
    ) -> Result<Vec<Step>, LoadError> {
        let mut nodes = Discovery::new(db, files).explore(paths)?;
        let order = order::sort(&mut nodes);
        let modules: Vec<Module> = nodes.iter().map(|node| self.module(db, node)).collect();
        let mut imported: Map<Project, Map<ModuleName, Module>> = Map::default();
        for (node, &module) in nodes.iter_mut().zip(&modules) {
            let home = |edge: &Edge| {
                edge.target
                    .map_or(Home::Library, |target| Home::Project(modules[target]))
            };
            let imports: Vec<Import> = node
                .edges
                .iter()
                .map(|edge| Import {
                    name: edge.name,
                    home: home(edge),
                })
                .collect();
            let targets = node
                .edges
                .iter()
                .filter_map(|edge| Some((edge.name, modules[edge.target?])));
            imported
                .entry(module.project(db))
                .or_default()
                .extend(targets);
            if module.name(db) != node.name {
                module.set_name(db).to(node.name);
                self.graph_changes += 1;
            }
            if *module.imports(db) != imports {
                module.set_imports(db).to(imports);
                self.graph_changes += 1;
            }
            if *module.import_faults(db) != node.faults {
                module
                    .set_import_faults(db)
                    .to(std::mem::take(&mut node.faults));
                self.graph_changes += 1;
            }
        }
        for (project, modules) in imported {
            if *project.modules(db) != modules {
                project.set_modules(db).to(modules);
                self.graph_changes += 1;
            }
        }
        Ok(plan(&nodes, &modules, &order, self.graph_changes))
    }

    fn module(&mut self, db: &Database, node: &Node) -> Module {
        let project = *self
            .projects
            .entry(node.root.clone())
            .or_insert_with(|| Project::new(db));
        *self.modules.entry((project, node.file)).or_insert_with(|| {
            let shared = db.shared();
            let cached = shared
                .config
                .cache
                .as_ref()
                .map_or(Err(Reason::NoCache), |cache| {
                    cache.read(
                        Slot::of(&node.real_path),
                        shared.library.compiler(),
                        shared.config.demand,
                    )
                });
            Module::new(db, node.file, project, cached, node.name)
        })
    }
}

fn plan(nodes: &[Node], modules: &[Module], order: &[usize], graph: u64) -> Vec<Step> {
    let mut positions = vec![0; nodes.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(position, &node)| positions[node] = position);
    let step = |&node: &usize| Step {
        module: modules[node],
        real_path: nodes[node].real_path.clone(),
        root: nodes[node].root.clone(),
        imports: nodes[node]
            .edges
            .iter()
            .filter_map(|edge| Some(positions[edge.target?]))
            .collect(),
        version: Version { graph, text: 0 },
    };
    order.iter().map(step).collect()
}

/// Reads the written files again, and returns whether all have the headers that the plan was made from.
fn keeps_headers(db: &mut Database, files: &mut Files, plan: &[Step]) -> bool {
    let written: Vec<&Step> = plan
        .iter()
        .filter(|step| !files.is_current(&step.real_path))
        .collect();
    written.into_iter().all(|step| {
        let file = step.module.file(db);
        let (before, path) = (
            header(db, file).clone(),
            PathBuf::from(file.source(db).name()),
        );
        files.open(db, &path, &step.real_path).is_ok() && *header(db, file) == before
    })
}

fn date_texts(db: &Database, files: &Files, plan: &mut [Step]) {
    for position in 0..plan.len() {
        let step = &plan[position];
        let below = step.imports.iter().map(|&import| plan[import].version.text);
        plan[position].version.text = below.fold(files.last_edit(step.module.file(db)), u64::max);
    }
}
