//! Following imports from the given paths until every module has been found.

use std::path::{Path, PathBuf};

use dicta_base::{Set, Symbol, sym};
use dicta_cabal::is_project_file;
use dicta_ghc::PackageFlags;
use dicta_source::{Extension, Report};
use dicta_syntax::DirectedImport;
use dicta_syntax::ast::{Ident, import_key};

use super::error::{Interruption, LoadError};
use super::graph::Graph;
use super::node::{Edge, Node};
use super::paths::{is_boot, tidy};
use super::projects::Projects;
use super::resolve::{Request, Resolution, Target, resolve};
use crate::LibraryChoice;
use crate::db::Db;
use crate::fault::{Absence, Fault};
use crate::library::Databases;
use crate::queries::header;

/// The path of an overlay that holds a prompt's imports. It joins the component of the first other
/// path, and can import any module of that project, whatever its file is called.
pub const PROMPT_FILE: &str = "<prompt>";

/// Returns what there is to say about `.cabal` files.
pub(super) fn explore(
    graph: &mut Graph<'_>,
    paths: &[PathBuf],
) -> Result<Vec<Report>, Interruption> {
    if starts_with_ghc(graph) {
        return Err(Interruption::NeedsGhc(Databases::OfGhc));
    }
    let mut projects = Projects::default();
    for given in paths.iter().filter(|&path| path != PROMPT_FILE) {
        let path = tidy(given);
        match graph.files.list(&path)? {
            Some(listing) if listing.is_empty() => {
                return Err(LoadError::EmptyFolder(given.clone()).into());
            }
            Some(listing) => {
                for file in &*listing {
                    add_file(graph, &mut projects, file)?;
                }
            }
            None => add_file(graph, &mut projects, &path)?,
        }
    }
    follow_all(graph, 0)?;
    if paths.iter().any(|path| path == PROMPT_FILE) {
        let position = graph.nodes.len();
        add_prompt(graph)?;
        follow_all(graph, position)?;
    }
    Ok(projects.reports)
}

/// Following the imports of one node adds others.
fn follow_all(graph: &mut Graph<'_>, mut next: usize) -> Result<(), Interruption> {
    while next < graph.nodes.len() {
        follow_imports(graph, next)?;
        next += 1;
    }
    Ok(())
}

fn add_prompt(graph: &mut Graph<'_>) -> Result<(), LoadError> {
    let path = Path::new(PROMPT_FILE);
    let Some(real_path) = graph.files.probe(path)? else {
        return Err(LoadError::Missing(path.to_owned()));
    };
    match graph.nodes.first() {
        Some(first) => graph.add(first.component, path, real_path).map(drop),
        None => graph.add_loose(path, real_path),
    }
}

/// The module of this spelling that the prompt's project already has.
fn loaded_module(graph: &Graph<'_>, prompt: &Node, spelling: Symbol) -> Option<usize> {
    let project = |node: &Node| &graph.component(node.component).project;
    graph.nodes.iter().position(|node| {
        node.name.spelling() == spelling && project(node) == project(prompt) && !is_boot(&node.path)
    })
}

/// Flags about packages would mean nothing to the embedded library.
fn starts_with_ghc(graph: &Graph<'_>) -> bool {
    let shared = graph.db.shared();
    let is_asked_for = match shared.config.library {
        LibraryChoice::Embedded => false,
        LibraryChoice::Ghc => true,
        LibraryChoice::Auto => {
            let has_flags = shared.config.packages != PackageFlags::default();
            // A GHC that was named but cannot be used deserves an error.
            let is_named = shared.config.ghc.is_some() && shared.ghc.selection().is_err();
            is_named || has_flags && !matches!(shared.ghc.selection(), Ok(None))
        }
    };
    is_asked_for && shared.library.as_installed().is_none()
}

fn add_file(
    graph: &mut Graph<'_>,
    projects: &mut Projects,
    path: &Path,
) -> Result<(), Interruption> {
    let Some(real_path) = graph.files.probe(path)? else {
        return Err(LoadError::Missing(path.to_owned()).into());
    };
    if is_project_file(path) {
        return projects.add_project(graph, path);
    }
    match projects.owner(graph, path, &real_path)? {
        Some(component) => _ = graph.add(component, path, real_path)?,
        None => graph.add_loose(path, real_path)?,
    }
    Ok(())
}

/// Each once, with the place of the first import that names it.
fn imports(db: &dyn Db, node: &Node) -> Vec<DirectedImport> {
    let header = header(db, node.file);
    let plain = |module| DirectedImport {
        module,
        package: None,
        is_source: false,
    };
    let mut imports = Vec::new();
    for &module in &header.imports {
        let directed = header
            .directed_imports
            .iter()
            .find(|it| it.module == module);
        imports.push(directed.copied().unwrap_or(plain(module)));
    }
    let prelude = sym!("Prelude");
    // `import "base" Prelude` takes the place of the implicit import, as any other does.
    let is_written = header.imports.iter().any(|module| module.text == prelude);
    if header.options.has(Extension::ImplicitPrelude)
        && node.name.spelling() != prelude
        && !is_written
    {
        imports.push(plain(Ident {
            text: prelude,
            span: node.name_span,
        }));
    }
    // A module that is imported both ways has no need of its boot file.
    imports.sort_by_key(|import| import.is_source);
    let mut seen = Set::default();
    imports.retain(|import| seen.insert(import_key(import.module.text, import.package)));
    imports
}

fn follow_imports(graph: &mut Graph<'_>, position: usize) -> Result<(), Interruption> {
    let component = graph.nodes[position].component;
    let importer = graph.nodes[position].path.clone();
    for import in imports(graph.db, &graph.nodes[position]) {
        let Ident { text: module, span } = import.module;
        let package = import.package.map(Symbol::as_str);
        let request = Request {
            module,
            package,
            importer: &importer,
        };
        let mut resolution = if importer == Path::new(PROMPT_FILE)
            && package.is_none()
            && let Some(loaded) = loaded_module(graph, &graph.nodes[position], module)
        {
            Ok(Target::Node(loaded))
        } else {
            resolve(graph, component, request)?
        };
        if import.is_source
            && let Ok(target) = resolution
        {
            resolution = boot_file(graph, target)?;
        }
        let (name, target) = match resolution {
            Ok(Target::Library(name)) => (name, None),
            Ok(Target::Node(target)) => (graph.nodes[target].name, Some(target)),
            Err(absence) => {
                let fault = Fault::MissingModule {
                    name: module,
                    import: span,
                    absence,
                };
                graph.nodes[position].report(fault);
                continue;
            }
        };
        let written = import_key(module, import.package);
        graph.nodes[position].edges.push(Edge {
            written,
            span,
            name,
            target,
        });
    }
    Ok(())
}

/// What `import {-# SOURCE #-}` means. The module itself has been added to the build on the way.
fn boot_file(graph: &mut Graph<'_>, module: Target) -> Result<Resolution, LoadError> {
    let Target::Node(module) = module else {
        return Ok(Err(Absence::BootOfLibrary));
    };
    Ok(graph
        .boot_of(module)?
        .map(Target::Node)
        .map_err(Absence::NoBootFile))
}
