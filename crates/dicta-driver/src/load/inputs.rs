//! From the graph that was found to salsa's inputs, and the plan of a build.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_base::{Map, ModuleName, Package};
use dicta_source::Report;
use salsa::Setter;

use super::component::Component;
use super::error::Interruption;
use super::files::Files;
use super::graph::Graph;
use super::node::Node;
use super::{boot, discover, order};
use crate::cache::Slot;
use crate::db::{Database, Db, File, Home, Import, Module, Project};
use crate::plan::{Planned, Stamp};
use crate::queries::header;

pub(crate) struct Loaded {
    pub(crate) plan: Vec<Planned>,
    /// About `.cabal` files.
    pub(crate) reports: Vec<Report>,
}

/// The inputs made so far. Reusing them is what lets one build reuse the results of the last.
#[derive(Default)]
pub(crate) struct Inputs {
    projects: Map<Arc<Path>, Project>,
    modules: Map<(Project, Option<Package>, File), Module>,
    /// How often an input other than a file's text has been set.
    graph_changes: u64,
    /// The paths of the last load and their plan, unless it failed.
    last: Option<(Vec<PathBuf>, Loaded)>,
}

impl Inputs {
    pub(crate) fn load(
        &mut self,
        db: &mut Database,
        files: &mut Files,
        paths: &[PathBuf],
    ) -> Result<&Loaded, Interruption> {
        let is_rearranged = files.take_rearranged();
        let last = self
            .last
            .take()
            .filter(|(given, _)| !is_rearranged && given == paths);
        let mut loaded = match last {
            // Most edits leave every header alone, and then the imports need not be followed again.
            Some((_, loaded)) if keeps_headers(db, files, &loaded.plan) => loaded,
            _ => self.explore(db, files, paths)?,
        };
        for planned in &mut loaded.plan {
            planned.stamp.text = files.last_edit(&planned.real_path);
        }
        Ok(&self.last.insert((paths.to_vec(), loaded)).1)
    }

    fn explore(
        &mut self,
        db: &mut Database,
        files: &mut Files,
        paths: &[PathBuf],
    ) -> Result<Loaded, Interruption> {
        let mut graph = Graph::new(db, files);
        let reports = discover::explore(&mut graph, paths)?;
        let Graph {
            components,
            mut nodes,
            ..
        } = graph;
        let order = order::sort(&mut nodes);
        let mut modules = Vec::new();
        for node in &nodes {
            modules.push(self.module(db, node, &components[node.component.0]));
        }
        for (node, &module) in nodes.iter().zip(&modules) {
            self.update_module(db, module, node, &modules);
        }
        for (stand_ins, module) in boot::stand_ins(&nodes, &order).into_iter().zip(&modules) {
            let stand_ins: Vec<Module> = stand_ins.into_iter().map(|boot| modules[boot]).collect();
            if *module.stand_ins(db) != stand_ins {
                module.set_stand_ins(db).to(stand_ins);
                self.graph_changes += 1;
            }
        }
        self.update_projects(db, &nodes, &modules);

        let folders = Vec::from_iter(components.iter().map(|it| it.folders_in_reach(&components)));
        let mut positions = vec![0; nodes.len()];
        let mut plan = Vec::new();
        for index in order {
            let node = &nodes[index];
            let component = &components[node.component.0];
            let cabal = component.cabal.as_ref().filter(|_| node.is_main);
            positions[index] = plan.len();
            plan.push(Planned {
                module: modules[index],
                real_path: node.real_path.clone(),
                root: component.folders[0].as_path().into(),
                folders: folders[node.component.0].clone(),
                main_of: cabal.map(|cabal| cabal.settings.name.clone()),
                boot: node.boot.map(|boot| modules[boot]),
                imports: node.targets().map(|target| positions[target]).collect(),
                stamp: Stamp {
                    graph: self.graph_changes,
                    text: 0,
                },
            });
        }
        Ok(Loaded { plan, reports })
    }

    fn module(&mut self, db: &Database, node: &Node, component: &Component) -> Module {
        let project = *self
            .projects
            .entry(component.project.clone())
            .or_insert_with(|| Project::new(db));
        *self
            .modules
            .entry((project, component.package, node.file))
            .or_insert_with(|| Module::new(db, node.file, project, slot(db, node), node.name))
    }

    /// A setter invalidates even when the value is the same, so each is guarded by a comparison.
    fn update_module(
        &mut self,
        db: &mut Database,
        module: Module,
        node: &Node,
        modules: &[Module],
    ) {
        let mut imports = Vec::new();
        for edge in &node.edges {
            let home = edge
                .target
                .map_or(Home::Library, |target| Home::Project(modules[target]));
            imports.push(Import {
                written: edge.written,
                name: edge.name,
                home,
            });
        }
        if module.name(db) != node.name {
            module.set_name(db).to(node.name);
            self.graph_changes += 1;
        }
        if *module.imports(db) != imports {
            module.set_imports(db).to(imports);
            self.graph_changes += 1;
        }
        if *module.import_faults(db) != node.faults {
            module.set_import_faults(db).to(node.faults.clone());
            self.graph_changes += 1;
        }
    }

    fn update_projects(&mut self, db: &mut Database, nodes: &[Node], modules: &[Module]) {
        let mut imported: Map<Project, Map<ModuleName, Module>> = Map::default();
        for (node, &module) in nodes.iter().zip(modules) {
            let table = imported.entry(module.project(db)).or_default();
            for target in node.targets() {
                if !nodes[target].file.flags(db).is_boot {
                    table.insert(nodes[target].name, modules[target]);
                }
            }
            if node.boot.is_some() {
                table.insert(node.name, module);
            }
        }
        for (project, table) in imported {
            if *project.modules(db) != table {
                project.set_modules(db).to(table);
                self.graph_changes += 1;
            }
        }
    }
}

fn slot(db: &Database, node: &Node) -> Slot {
    let uses_ghc = db.shared().library.as_installed().is_some();
    Slot::of(&node.real_path, node.name.package(), uses_ghc)
}

/// Reads the written files again, and returns whether all have the headers that the plan was made
/// from.
fn keeps_headers(db: &mut Database, files: &mut Files, plan: &[Planned]) -> bool {
    let mut written = Vec::new();
    for planned in plan
        .iter()
        .filter(|planned| !files.is_current(&planned.real_path))
    {
        let file = planned.module.file(db);
        written.push((&planned.real_path, file, header(db, file).clone()));
    }
    written.into_iter().all(|(real_path, file, before)| {
        let path = PathBuf::from(file.source(db).name());
        files.read(db, &path, real_path).is_ok() && *header(db, file) == before
    })
}
