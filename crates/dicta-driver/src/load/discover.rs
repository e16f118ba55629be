//! Following imports from the given files until every module has been found.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_base::{Map, ModuleName, Set, Symbol, known, sym};
use dicta_source::{Extension, Span, nearest_spelling};

use super::LoadError;
use super::component::{Component, ComponentId};
use super::files::Files;
use super::ghc_modules::comes_with_ghc;
use super::node::{Edge, Node};
use super::paths::{self, tidy};
use crate::config::Flags;
use crate::db::{Database, Db, File};
use crate::fault::Fault;
use crate::queries::header;

pub(super) struct Discovery<'a> {
    db: &'a mut Database,
    files: &'a mut Files,
    components: Vec<Component>,
    nodes: Vec<Node>,
    /// A file goes by the first path that reaches it.
    first_paths: Map<Arc<Path>, PathBuf>,
    loose_components: Map<Arc<Path>, ComponentId>,
    positions: Map<(ComponentId, File), usize>,
    /// The component's own module of each spelling that was looked for, if it has one.
    found: Map<(ComponentId, Symbol), Option<usize>>,
    /// The given files by their module names. One can be imported whatever its file is called.
    given: Map<(ComponentId, Symbol), usize>,
}

impl<'a> Discovery<'a> {
    pub(super) fn new(db: &'a mut Database, files: &'a mut Files) -> Self {
        Self {
            db,
            files,
            components: Vec::new(),
            nodes: Vec::new(),
            first_paths: Map::default(),
            loose_components: Map::default(),
            positions: Map::default(),
            found: Map::default(),
            given: Map::default(),
        }
    }

    pub(super) fn explore(
        mut self,
        paths: &[PathBuf],
    ) -> Result<(Vec<Component>, Vec<Node>), LoadError> {
        let flags = Arc::new(self.db.shared().config.flags());
        for path in paths {
            let Some(listing) = self.files.list(&tidy(path))? else {
                self.add_given(&tidy(path), &flags)?;
                continue;
            };
            if listing.is_empty() {
                return Err(LoadError::EmptyFolder(path.clone()));
            }
            for file in &*listing {
                self.add_given(file, &flags)?;
            }
        }
        // Following the imports of one node adds others.
        let mut next = 0;
        while next < self.nodes.len() {
            self.follow_imports(next)?;
            next += 1;
        }
        Ok((self.components, self.nodes))
    }

    fn add_given(&mut self, path: &Path, flags: &Arc<Flags>) -> Result<(), LoadError> {
        let Some(real_path) = self.files.probe(path)? else {
            return Err(LoadError::Missing(path.to_owned()));
        };
        let file = self.open(path, &real_path, flags)?;
        let (name, _) = self.declared_name(file);
        let component = self.loose_component(paths::implied_root(path, &real_path, name).into());
        let position = self.node(file, path, real_path, component);
        self.given.entry((component, name)).or_insert(position);
        Ok(())
    }

    fn loose_component(&mut self, root: Arc<Path>) -> ComponentId {
        *self
            .loose_components
            .entry(root.clone())
            .or_insert_with(|| {
                let shared = self.db.shared();
                self.components
                    .push(Component::loose(root, &shared.config, shared.origin));
                ComponentId(self.components.len() - 1)
            })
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

    fn node(
        &mut self,
        file: File,
        path: &Path,
        real_path: Arc<Path>,
        component: ComponentId,
    ) -> usize {
        if let Some(&position) = self.positions.get(&(component, file)) {
            return position;
        }
        let (spelling, name_span) = self.declared_name(file);
        let position = self.nodes.len();
        self.positions.insert((component, file), position);
        self.nodes.push(Node {
            file,
            path: path.to_owned(),
            real_path,
            component,
            name: self.components[component.0].module(spelling),
            name_span,
            edges: Vec::new(),
            faults: Vec::new(),
        });
        position
    }

    /// Each module once, with the place of its first import.
    fn imports(&self, node: &Node) -> Vec<(Symbol, Span)> {
        let header = header(self.db, node.file);
        let mut imports: Vec<_> = header
            .imports
            .iter()
            .map(|import| (import.text, import.span))
            .collect();
        let prelude = sym!("Prelude");
        if header.options.has(Extension::ImplicitPrelude) && node.name.spelling() != prelude {
            imports.push((prelude, node.name_span));
        }
        let mut seen = Set::default();
        imports.retain(|&(name, _)| seen.insert(name));
        imports
    }

    fn follow_imports(&mut self, importer: usize) -> Result<(), LoadError> {
        let component = self.nodes[importer].component;
        for (written, span) in self.imports(&self.nodes[importer]) {
            // As in GHC, the user's own `Data.List` hides the library's.
            let target = self.own_module(importer, written)?;
            let name = match target {
                Some(_) => Some(self.components[component.0].module(written)),
                None => self.library_module(written),
            };
            match name {
                Some(name) => self.nodes[importer].edges.push(Edge {
                    written,
                    span,
                    name,
                    target,
                }),
                None => self.report_missing(importer, written, span),
            }
        }
        Ok(())
    }

    fn library_module(&self, spelling: Symbol) -> Option<ModuleName> {
        let name = ModuleName {
            text: spelling,
            in_library: true,
        };
        (name == known().builtin || self.db.shared().library.contains(name)).then_some(name)
    }

    /// The module of the importer's own component that has this spelling, if there is one.
    fn own_module(
        &mut self,
        importer: usize,
        spelling: Symbol,
    ) -> Result<Option<usize>, LoadError> {
        let key = (self.nodes[importer].component, spelling);
        if let Some(&found) = self.found.get(&key) {
            return Ok(found);
        }
        let found = self
            .search(importer, spelling)?
            .or_else(|| self.given.get(&key).copied());
        self.found.insert(key, found);
        Ok(found)
    }

    fn search(&mut self, importer: usize, spelling: Symbol) -> Result<Option<usize>, LoadError> {
        let component = self.nodes[importer].component;
        for path in paths::candidates(&self.components[component.0].folders, spelling) {
            let Some(real_path) = self.files.probe(&path)? else {
                continue;
            };
            let flags = self.components[component.0].flags.clone();
            let file = self.open(&path, &real_path, &flags)?;
            let position = self.node(file, &path, real_path, component);
            if self.nodes[position].name.spelling() != spelling {
                let importer = self.nodes[importer].path.clone();
                let found = &mut self.nodes[position];
                found.report(Fault::MisnamedModule {
                    imported: spelling,
                    declared: found.name,
                    header: found.name_span,
                    importer: &importer,
                });
            }
            return Ok(Some(position));
        }
        Ok(None)
    }

    fn report_missing(&mut self, importer: usize, name: Symbol, import: Span) {
        let fault = if comes_with_ghc(name.as_str()) {
            Fault::UnsupportedModule { name, import }
        } else {
            let component = &self.components[self.nodes[importer].component.0];
            let mut tried = paths::candidates(&component.folders, name);
            tried.retain(|path| path.extension() == Some("hs".as_ref()));
            let own = self.nodes.iter().map(|node| node.name.text.as_str());
            let existing = self.db.shared().library.module_names().chain(own);
            let similar = nearest_spelling(name.as_str(), existing);
            Fault::MissingModule {
                name,
                import,
                tried,
                similar,
            }
        };
        self.nodes[importer].report(fault);
    }
}
