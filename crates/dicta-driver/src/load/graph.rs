//! The components and the modules that a load has found so far.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_base::{Map, Symbol, sym};
use dicta_source::Span;

use super::LoadError;
use super::component::{Component, ComponentId};
use super::files::Files;
use super::node::Node;
use super::paths;
use crate::config::Flags;
use crate::db::{Database, Db, File};
use crate::fault::Fault;
use crate::queries::header;

pub(super) struct Graph<'a> {
    pub(super) db: &'a mut Database,
    pub(super) files: &'a mut Files,
    pub(super) components: Vec<Component>,
    pub(super) nodes: Vec<Node>,
    loose_flags: Arc<Flags>,
    loose_components: Map<Arc<Path>, ComponentId>,
    /// A file goes by the first path that reaches it.
    first_paths: Map<Arc<Path>, PathBuf>,
    positions: Map<(ComponentId, File), usize>,
    /// The component's own module of each spelling that was looked for, if it has one.
    found: Map<(ComponentId, Symbol), Option<usize>>,
    /// The given files by their module names. One can be imported whatever its file is called.
    given: Map<(ComponentId, Symbol), usize>,
}

impl<'a> Graph<'a> {
    pub(super) fn new(db: &'a mut Database, files: &'a mut Files) -> Self {
        Self {
            loose_flags: Arc::new(db.shared().config.loose_flags()),
            db,
            files,
            components: Vec::new(),
            nodes: Vec::new(),
            loose_components: Map::default(),
            first_paths: Map::default(),
            positions: Map::default(),
            found: Map::default(),
            given: Map::default(),
        }
    }

    pub(super) fn component(&self, id: ComponentId) -> &Component {
        &self.components[id.0]
    }

    /// Adds a file that the user named, and that belongs to no cabal component.
    pub(super) fn add_loose(&mut self, path: &Path, real_path: Arc<Path>) -> Result<(), LoadError> {
        let file = self.open(path, &real_path, &self.loose_flags.clone())?;
        let (name, _) = self.declared_name(file);
        let root: Arc<Path> = paths::implied_root(path, &real_path, name).into();
        let component = *self
            .loose_components
            .entry(root.clone())
            .or_insert_with(|| {
                let shared = self.db.shared();
                let flags = self.loose_flags.clone();
                self.components
                    .push(Component::loose(root, &shared.config, flags, shared.origin));
                ComponentId(self.components.len() - 1)
            });
        let position = self.add(component, path, real_path)?;
        self.given.entry((component, name)).or_insert(position);
        Ok(())
    }

    /// The position of a file as a module of `component`, which it is from now on.
    pub(super) fn add(
        &mut self,
        component: ComponentId,
        path: &Path,
        real_path: Arc<Path>,
    ) -> Result<usize, LoadError> {
        let mut flags = self.component(component).flags.clone();
        if paths::is_boot(path) {
            Arc::make_mut(&mut flags).is_boot = true;
        }
        let file = self.open(path, &real_path, &flags)?;
        if let Some(&position) = self.positions.get(&(component, file)) {
            return Ok(position);
        }
        let (spelling, name_span) = self.declared_name(file);
        let position = self.nodes.len();
        self.positions.insert((component, file), position);
        self.nodes.push(Node {
            file,
            path: path.to_owned(),
            real_path,
            component,
            name: self.component(component).module(spelling),
            name_span,
            is_main: false,
            boot: None,
            edges: Vec::new(),
            faults: Vec::new(),
        });
        Ok(position)
    }

    fn open(
        &mut self,
        path: &Path,
        real_path: &Arc<Path>,
        flags: &Arc<Flags>,
    ) -> Result<File, LoadError> {
        let first_path = self
            .first_paths
            .entry(real_path.clone())
            .or_insert_with(|| path.to_owned());
        self.files.open(self.db, first_path, real_path, flags)
    }

    fn declared_name(&self, file: File) -> (Symbol, Span) {
        match header(self.db, file).name {
            Some(name) => (name.text, name.span),
            None => (sym!("Main"), Span::default()),
        }
    }

    /// The component's own module of this spelling, if it has one. `importer` is the file that
    /// asks.
    pub(super) fn own_module(
        &mut self,
        component: ComponentId,
        spelling: Symbol,
        importer: &Path,
    ) -> Result<Option<usize>, LoadError> {
        let key = (component, spelling);
        if let Some(&found) = self.found.get(&key) {
            return Ok(found);
        }
        let found = match self.file_of(component, spelling)? {
            Some((path, real_path)) => Some(self.add(component, &path, real_path)?),
            None => self.given.get(&key).copied(),
        };
        if let Some(position) = found
            && let node = &mut self.nodes[position]
            && node.name.spelling() != spelling
        {
            node.report(Fault::MisnamedModule {
                imported: spelling,
                declared: node.name,
                header: node.name_span,
                importer,
            });
        }
        self.found.insert(key, found);
        Ok(found)
    }

    /// The `hs-boot` file beside a module, or else the path that it would have.
    pub(super) fn boot_of(&mut self, module: usize) -> Result<Result<usize, PathBuf>, LoadError> {
        let node = &self.nodes[module];
        if let Some(boot) = node.boot {
            return Ok(Ok(boot));
        }
        let path = paths::boot_path(&node.path);
        let Some(real_path) = self.files.probe(&path)? else {
            return Ok(Err(path));
        };
        let boot = self.add(node.component, &path, real_path)?;
        self.nodes[boot].name = self.nodes[module].name;
        self.nodes[module].boot = Some(boot);
        Ok(Ok(boot))
    }

    fn file_of(
        &mut self,
        id: ComponentId,
        spelling: Symbol,
    ) -> Result<Option<(PathBuf, Arc<Path>)>, LoadError> {
        let component = &self.components[id.0];
        if let Some(text) = component.generated(spelling) {
            let path = component
                .project
                .with_file_name(format!("<generated>/{spelling}.hs"));
            let real_path = self.files.generate(&path, text);
            return Ok(Some((path, real_path)));
        }
        for path in paths::candidates(&component.folders, spelling) {
            if let Some(real_path) = self.files.probe(&path)? {
                return Ok(Some((path, real_path)));
            }
        }
        Ok(None)
    }

    /// The file from which some other tool would make the component's module of this spelling.
    pub(super) fn foreign_source(
        &mut self,
        id: ComponentId,
        spelling: Symbol,
    ) -> Option<(PathBuf, &'static str)> {
        for (path, tool) in paths::foreign_candidates(&self.components[id.0].folders, spelling) {
            if let Ok(Some(_)) = self.files.probe(&path) {
                return Some((path, tool));
            }
        }
        None
    }
}
