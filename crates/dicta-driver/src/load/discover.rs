//! Following imports from the given files until every module has been found.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_base::{Map, ModuleName, Set, Symbol, known, sym};
use dicta_source::{Extension, Span};
use dicta_syntax::Origin;

use super::files::{Files, tidy};
use super::{Edge, LoadError, Node, faults, search};
use crate::db::{Database, Db, File};
use crate::queries::header;

pub(super) struct Discovery<'a> {
    db: &'a mut Database,
    files: &'a mut Files,
    nodes: Vec<Node>,
    /// A file goes by the first path that reaches it.
    opened: Map<Arc<Path>, File>,
    positions: Map<(Arc<Path>, File), usize>,
    /// What each name has been found to mean under each root.
    resolved: Map<(Arc<Path>, Symbol), Option<usize>>,
    /// The given files by their module names. One of them can be imported whatever its file is called.
    given: Map<(Arc<Path>, Symbol), usize>,
}

impl<'a> Discovery<'a> {
    pub(super) fn new(db: &'a mut Database, files: &'a mut Files) -> Self {
        let (opened, positions, resolved, given) = Default::default();
        Self {
            db,
            files,
            nodes: Vec::new(),
            opened,
            positions,
            resolved,
            given,
        }
    }

    pub(super) fn explore(mut self, paths: &[PathBuf]) -> Result<Vec<Node>, LoadError> {
        for path in paths {
            match self.files.list(&tidy(path))? {
                Some(listing) if listing.is_empty() => {
                    return Err(LoadError::EmptyFolder(path.clone()));
                }
                Some(listing) => listing.iter().try_for_each(|file| self.add_given(file))?,
                None => self.add_given(&tidy(path))?,
            }
        }
        let mut next = 0;
        while next < self.nodes.len() {
            self.follow_imports(next)?;
            next += 1;
        }
        Ok(self.nodes)
    }

    fn module_name(&self, text: Symbol) -> ModuleName {
        ModuleName {
            text,
            in_library: self.db.shared().origin == Origin::Library,
        }
    }

    fn add_given(&mut self, path: &Path) -> Result<(), LoadError> {
        let real_path = self
            .files
            .probe(path)?
            .ok_or_else(|| LoadError::Missing(path.to_owned()))?;
        let file = self.open(path, &real_path)?;
        let (name, _) = self.declared_name(file);
        let root: Arc<Path> = search::implied_root(path, &real_path, name).into();
        let position = self.node(file, path, real_path, &root);
        self.given.entry((root, name)).or_insert(position);
        Ok(())
    }

    fn open(&mut self, path: &Path, real_path: &Arc<Path>) -> Result<File, LoadError> {
        if let Some(&file) = self.opened.get(real_path) {
            return Ok(file);
        }
        let file = self.files.open(self.db, path, real_path)?;
        self.opened.insert(real_path.clone(), file);
        Ok(file)
    }

    fn declared_name(&self, file: File) -> (Symbol, Span) {
        header(self.db, file)
            .name
            .map_or((sym!("Main"), Span::default()), |name| {
                (name.text, name.span)
            })
    }

    fn node(&mut self, file: File, path: &Path, real_path: Arc<Path>, root: &Arc<Path>) -> usize {
        let position = *self
            .positions
            .entry((root.clone(), file))
            .or_insert(self.nodes.len());
        if position == self.nodes.len() {
            let (text, name_span) = self.declared_name(file);
            let (path, root, name) = (path.to_owned(), root.clone(), self.module_name(text));
            self.nodes.push(Node {
                file,
                path,
                real_path,
                root,
                name,
                name_span,
                edges: Vec::new(),
                faults: Vec::new(),
            });
        }
        position
    }

    /// Each module once, with the place of its first import.
    fn imports(&self, node: &Node) -> Vec<(Symbol, Span)> {
        let header = header(self.db, node.file);
        let has_prelude =
            header.options.has(Extension::ImplicitPrelude) && node.name.text != sym!("Prelude");
        let written = header
            .imports
            .iter()
            .map(|import| (import.text, import.span));
        let mut seen = Set::default();
        let all = written.chain(has_prelude.then_some((sym!("Prelude"), node.name_span)));
        all.filter(|&(name, _)| seen.insert(name)).collect()
    }

    fn follow_imports(&mut self, importer: usize) -> Result<(), LoadError> {
        for (text, span) in self.imports(&self.nodes[importer]) {
            let in_library = ModuleName {
                text,
                in_library: true,
            };
            let library = &self.db.shared().library;
            let is_in_library = in_library == known().builtin || library.contains(in_library);
            let edge = match self.resolve(importer, text)? {
                Some(target) => Edge {
                    name: self.module_name(text),
                    span,
                    target: Some(target),
                },
                None if is_in_library => Edge {
                    name: in_library,
                    span,
                    target: None,
                },
                None => {
                    self.report_missing(importer, text, span);
                    continue;
                }
            };
            self.nodes[importer].edges.push(edge);
        }
        Ok(())
    }

    fn search_path(&self, root: &Path) -> Vec<PathBuf> {
        let extra = self
            .db
            .shared()
            .config
            .search_path
            .iter()
            .map(|folder| tidy(folder));
        let mut seen = Set::default();
        let folders = [root.to_owned(), PathBuf::new()].into_iter().chain(extra);
        folders
            .filter(|folder| seen.insert(folder.clone()))
            .collect()
    }

    /// The user's module that an import means, if there is one.
    fn resolve(&mut self, importer: usize, name: Symbol) -> Result<Option<usize>, LoadError> {
        let key = (self.nodes[importer].root.clone(), name);
        if let Some(&found) = self.resolved.get(&key) {
            return Ok(found);
        }
        let found = self
            .search(importer, &key.0, name)?
            .or_else(|| self.given.get(&key).copied());
        self.resolved.insert(key, found);
        Ok(found)
    }

    fn search(
        &mut self,
        importer: usize,
        root: &Arc<Path>,
        name: Symbol,
    ) -> Result<Option<usize>, LoadError> {
        for path in search::candidates(&self.search_path(root), name) {
            let Some(real_path) = self.files.probe(&path)? else {
                continue;
            };
            let file = self.open(&path, &real_path)?;
            let position = self.node(file, &path, real_path, root);
            let found = &self.nodes[position];
            if found.name.text != name {
                let fault = faults::misnamed_module(
                    name,
                    found.name,
                    found.name_span,
                    &self.nodes[importer].path,
                );
                self.nodes[position].faults.push(fault);
            }
            return Ok(Some(position));
        }
        Ok(None)
    }

    fn report_missing(&mut self, importer: usize, name: Symbol, span: Span) {
        let folders = self.search_path(&self.nodes[importer].root);
        let tried: Vec<PathBuf> = search::candidates(&folders, name)
            .filter(|path| path.extension() == Some("hs".as_ref()))
            .collect();
        let own = self.nodes.iter().map(|node| node.name.text.as_str());
        let fault = faults::missing_module(
            name,
            span,
            &tried,
            self.db.shared().library.module_names().chain(own),
        );
        self.nodes[importer].faults.push(fault);
    }
}
