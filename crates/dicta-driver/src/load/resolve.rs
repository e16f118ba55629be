//! What an import means: a module of the component itself, of another in its project, or of the
//! library.

use std::path::Path;

use dicta_base::{ModuleName, Package, Symbol, known};
use dicta_cabal::{ComponentKind, Provider};
use dicta_ghc::{ModuleSearch, Selection};
use dicta_source::nearest_spelling;

use super::component::ComponentId;
use super::error::Interruption;
use super::ghc_modules::comes_with_ghc;
use super::graph::Graph;
use super::paths;
use crate::db::Db;
use crate::fault::{Absence, Remedy};
use crate::library::Databases;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    /// A position among the nodes.
    Node(usize),
    Library(ModuleName),
}

/// `import "package" Module`, in `importer`.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub(super) module: Symbol,
    pub(super) package: Option<&'a str>,
    pub(super) importer: &'a Path,
}

pub(super) type Resolution = Result<Target, Absence>;

pub(super) fn resolve(
    graph: &mut Graph<'_>,
    id: ComponentId,
    request: Request<'_>,
) -> Result<Resolution, Interruption> {
    let cabal = graph.component(id).cabal.as_ref();
    let own_package = cabal.map(|cabal| cabal.settings.package.as_str());
    // As in GHC, the user's own `Data.List` hides the library's.
    if request
        .package
        .is_none_or(|package| package == "this" || Some(package) == own_package)
        && let Some(position) = graph.own_module(id, request.module, request.importer)?
    {
        return Ok(Ok(Target::Node(position)));
    }
    let mut offers = from_siblings(graph, id, request)?;
    let from_library = from_library(graph, id, request);
    if let Ok(module) = from_library {
        // The embedded library is not divided into packages, so it may have what no dependency has.
        if offers.is_empty() || module.package().is_some() {
            offers.push((Target::Library(module), module.package()));
        }
    }
    match &offers[..] {
        [] => Ok(Err(absence(
            graph,
            id,
            request,
            from_library.err().flatten(),
        )?)),
        [(target, _), rest @ ..] if rest.iter().all(|(other, _)| other == target) => {
            Ok(Ok(*target))
        }
        _ => {
            let packages = offers.iter().filter_map(|&(_, package)| package);
            Ok(Err(Absence::Ambiguous {
                packages: packages.map(|it| describe(graph, it)).collect(),
                remedy: remedy(graph, id),
            }))
        }
    }
}

/// What the project's other libraries offer under this name, each with the library that does.
fn from_siblings(
    graph: &mut Graph<'_>,
    id: ComponentId,
    request: Request<'_>,
) -> Result<Vec<(Target, Option<Package>)>, Interruption> {
    let Some(cabal) = &graph.component(id).cabal else {
        return Ok(Vec::new());
    };
    let mut asked = Vec::new();
    for dependency in &cabal.settings.dependencies {
        if let Provider::Local(position) = dependency.provider {
            for renaming in &dependency.renamings {
                let originals = renaming.originals(request.module.as_str());
                asked.extend(
                    originals
                        .into_iter()
                        .map(|it| (cabal.sibling(position), Symbol::new(it))),
                );
            }
        }
    }
    let mut offers = Vec::new();
    for (sibling, module) in asked {
        if let Some(target) = offered_by(graph, sibling, Request { module, ..request })? {
            offers.push((target, graph.component(sibling).package));
        }
    }
    Ok(offers)
}

fn offered_by(
    graph: &mut Graph<'_>,
    id: ComponentId,
    request: Request<'_>,
) -> Result<Option<Target>, Interruption> {
    let Some(cabal) = &graph.component(id).cabal else {
        return Ok(None);
    };
    let settings = &cabal.settings;
    let name = request.module.as_str();
    if request
        .package
        .is_some_and(|package| package != settings.package)
    {
        return Ok(None);
    }
    if settings.exposed_modules.iter().any(|module| module == name) {
        return Ok(graph
            .own_module(id, request.module, request.importer)?
            .map(Target::Node));
    }
    let Some(reexport) = settings
        .reexports
        .iter()
        .find(|it| it.alias == name)
        .cloned()
    else {
        return Ok(None);
    };
    // This ends, since a component that depends on itself is never loaded.
    let original = Request {
        module: Symbol::new(&reexport.module),
        package: reexport.package.as_deref(),
        ..request
    };
    Ok(resolve(graph, id, original)?.ok())
}

/// Fails with the reason, if there is more to say than that there is no such module.
fn from_library(
    graph: &Graph<'_>,
    id: ComponentId,
    request: Request<'_>,
) -> Result<ModuleName, Option<Absence>> {
    let shared = graph.db.shared();
    let cabal = graph.component(id).cabal.as_ref();
    let Some(installed) = shared.library.as_installed() else {
        let mut spelling = request.module.as_str();
        // `mixins: base (Prelude as Standard)`
        for dependency in cabal.iter().flat_map(|cabal| &cabal.settings.dependencies) {
            for renaming in &dependency.renamings {
                spelling = renaming.originals(spelling).pop().unwrap_or(spelling);
            }
        }
        let module = ModuleName::library(spelling);
        let is_meant = request.package.is_none_or(|package| {
            shared
                .library
                .toolchain()
                .units
                .iter()
                .any(|unit| unit.package == package)
        });
        let exists = module == known().builtin || shared.embedded.contains(module);
        return if is_meant && exists {
            Ok(module)
        } else {
            Err(None)
        };
    };
    let own_selection = cabal.and_then(|cabal| cabal.selection.as_ref());
    let selection = own_selection.unwrap_or(&installed.selection);
    let described = |unit| describe(graph, unit);
    Err(Some(
        match selection.find(request.module.as_str(), request.package) {
            ModuleSearch::Found(module) => return Ok(module),
            ModuleSearch::Absent => return Err(None),
            ModuleSearch::Ambiguous(units) => Absence::Ambiguous {
                packages: units.into_iter().map(described).collect(),
                remedy: remedy(graph, id),
            },
            ModuleSearch::HiddenModule(unit) => Absence::HiddenModule(described(unit)),
            ModuleSearch::HiddenPackage(units) => {
                let unit = units
                    .first()
                    .and_then(|&unit| installed.packages().unit(unit));
                let package = unit.ok_or(None)?.dependency_name();
                Absence::HiddenPackage {
                    package,
                    remedy: remedy(graph, id),
                }
            }
            ModuleSearch::Broken(error) => Absence::Broken(error),
        },
    ))
}

fn describe(graph: &Graph<'_>, id: Package) -> String {
    let installed = graph.db.shared().library.as_installed();
    match installed.and_then(|it| it.packages().unit(id)) {
        Some(unit) => format!("{}-{}", unit.dependency_name(), unit.version),
        None => id.to_string(),
    }
}

fn remedy(graph: &Graph<'_>, id: ComponentId) -> Remedy {
    match &graph.component(id).cabal {
        Some(cabal) => Remedy::BuildDepends(cabal.settings.description.0.clone()),
        None => Remedy::Flag,
    }
}

/// Why nothing answers to the import. `in_library` is what the library had to say.
fn absence(
    graph: &mut Graph<'_>,
    id: ComponentId,
    request: Request<'_>,
    in_library: Option<Absence>,
) -> Result<Absence, Interruption> {
    let name = request.module.as_str();
    if let Some((file, tool)) = graph.foreign_source(id, request.module) {
        return Ok(Absence::NeedsTool { file, tool });
    }
    if let Some(absence) = among_siblings(graph, id, request).or(in_library) {
        return Ok(absence);
    }
    let shared = graph.db.shared();
    let component = graph.component(id);
    let mut existing: Vec<&str> = match shared.library.as_installed() {
        Some(installed) => installed.selection.importable(),
        None => {
            let selection = shared.ghc.selection();
            let ghc_has_it = match selection {
                Ok(Some(it)) => it.find(name, request.package) != ModuleSearch::Absent,
                _ => false,
            };
            if ghc_has_it && shared.could_turn_to_ghc() {
                return Err(Interruption::NeedsGhc(Databases::OfGhc));
            }
            if ghc_has_it || comes_with_ghc(name) || request.package.is_some_and(|it| it != "this")
            {
                let usable = selection.as_ref().ok().copied().flatten();
                return Ok(Absence::NotEmbedded {
                    package: usable.and_then(|it| provider(it, request)),
                    unusable_ghc: selection.err(),
                });
            }
            shared.embedded.module_names().collect()
        }
    };
    existing.extend(graph.nodes.iter().map(|node| node.name.text.as_str()));
    let similar = nearest_spelling(name, existing.into_iter()).map(str::to_owned);
    let mut tried = paths::candidates(&component.folders, request.module);
    tried.retain(|path| path.extension() == Some("hs".as_ref()));
    Ok(Absence::Nowhere { tried, similar })
}

fn provider(selection: &Selection, request: Request<'_>) -> Option<String> {
    let unit = match selection.find(request.module.as_str(), request.package) {
        ModuleSearch::Found(module) => module.package()?,
        ModuleSearch::HiddenPackage(units) => *units.first()?,
        _ => return None,
    };
    Some(selection.packages().unit(unit)?.dependency_name())
}

/// A library of the project may have the module, but keep it to itself or not be depended on.
fn among_siblings(graph: &mut Graph<'_>, id: ComponentId, request: Request<'_>) -> Option<Absence> {
    let own = graph.component(id).cabal.as_ref()?;
    let name = request.module.as_str();
    let (position, owner) =
        graph
            .components
            .iter()
            .enumerate()
            .find_map(|(position, component)| {
                let cabal = component.cabal.as_ref()?;
                let is_library = cabal.settings.name.kind == ComponentKind::Library;
                let is_sibling = cabal.first == own.first && position != id.0;
                (is_library && is_sibling && cabal.modules().any(|it| it == name))
                    .then_some((position, &cabal.settings))
            })?;
    let package = match &owner.name.name {
        Some(library) => format!("{}:{library}", owner.package),
        None => owner.package.clone(),
    };
    if owner.other_modules.iter().any(|module| module == name) {
        return Some(Absence::HiddenModule(package));
    }
    match graph.foreign_source(ComponentId(position), request.module) {
        Some((file, tool)) => Some(Absence::NeedsTool { file, tool }),
        None => Some(Absence::HiddenPackage {
            package,
            remedy: remedy(graph, id),
        }),
    }
}
