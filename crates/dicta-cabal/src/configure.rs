//! Settling each package's flags, and with them its components and their dependencies.

use std::path::{Component as PathPart, Path, PathBuf};

use dicta_ghc::Version;

use crate::build_info::{BuildInfo, LibraryName, Renaming, Requirement};
use crate::component::{Component, ComponentKind, ComponentName, Dependency, Provider};
use crate::condition::Flags;
use crate::description::{Description, Stanza};
use crate::error::Error;
use crate::generated;
use crate::project::{FlagAssignment, Project, Setting};
use crate::range::Range;

/// Every way to set this many automatic flags is tried. Further ones keep their defaults.
const MAX_AUTOMATIC_FLAGS: usize = 10;

/// A component whose flags are settled.
struct Settled<'a> {
    package: &'a Description,
    stanza: &'a Stanza,
    info: BuildInfo,
}

pub(crate) fn components(
    project: &Project,
    chosen: &FlagAssignment,
) -> Result<Vec<Component>, Error> {
    let mut settled = Vec::new();
    for package in &project.packages {
        let flags = settle_flags(project, package, chosen)?;
        settled.extend(buildable(project, package, &flags)?);
    }
    Ok(settled
        .iter()
        .map(|one| component(project, one, &settled))
        .collect())
}

fn settings<'a>(
    project: &'a Project,
    package: &'a Description,
) -> impl Iterator<Item = &'a Setting> {
    let applying = project
        .settings
        .iter()
        .filter(|(name, _)| name.as_ref().is_none_or(|name| *name == package.name));
    applying.map(|(_, setting)| setting)
}

/// The user's word counts first, then the project's, then the plan's. The automatic flags that are
/// left get the first values, from their defaults on, under which all dependencies are there.
fn settle_flags(
    project: &Project,
    package: &Description,
    chosen: &FlagAssignment,
) -> Result<Flags, Error> {
    let mut fixed = Flags::new();
    if let Some(planned) = project
        .plan
        .as_ref()
        .and_then(|plan| plan.flags(&package.name))
    {
        fixed.extend(planned.clone());
    }
    for setting in settings(project, package) {
        if let Setting::Flags(flags) = setting {
            fixed.extend(flags.0.clone());
        }
    }
    fixed.extend(chosen.0.clone());
    let unfixed = package
        .automatic_flags
        .iter()
        .filter(|&flag| !fixed.contains_key(flag));
    let open: Vec<&String> = unfixed.take(MAX_AUTOMATIC_FLAGS).collect();
    let mut defaults = package.default_flags.clone();
    defaults.extend(fixed);

    let mut best = (Shortfall::WORST, defaults.clone());
    for turned in 0..1_u32 << open.len() {
        let mut flags = defaults.clone();
        // As in cabal, the flag that is declared last is the first to be turned.
        for (bit, &flag) in open.iter().rev().enumerate() {
            flags.insert(flag.clone(), defaults[flag] ^ (turned >> bit & 1 == 1));
        }
        let shortfall = Shortfall::under(project, package, &flags)?;
        if shortfall == Shortfall::default() {
            return Ok(flags);
        }
        if shortfall < best.0 {
            best = (shortfall, flags);
        }
    }
    Ok(best.1)
}

/// What a package's libraries and programs lack. The worse lack comes first.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Shortfall {
    missing: usize,
    out_of_range: usize,
}

impl Shortfall {
    const WORST: Self = Self {
        missing: usize::MAX,
        out_of_range: 0,
    };

    fn under(project: &Project, package: &Description, flags: &Flags) -> Result<Self, Error> {
        let mut shortfall = Self::default();
        for Settled { stanza, info, .. } in buildable(project, package, flags)? {
            if !is_default(project, package, stanza.name.kind) {
                continue;
            }
            for requirement in &info.requirements {
                if local_library(project, package, &requirement.library).is_some() {
                    continue;
                }
                match installed(project, requirement).0 {
                    Provider::Missing => shortfall.missing += 1,
                    Provider::OutOfRange(..) => shortfall.out_of_range += 1,
                    Provider::Local(_) | Provider::Installed(_) => {}
                }
            }
        }
        Ok(shortfall)
    }
}

fn buildable<'a>(
    project: &Project,
    package: &'a Description,
    flags: &Flags,
) -> Result<Vec<Settled<'a>>, Error> {
    let mut settled = Vec::new();
    for stanza in &package.stanzas {
        let fields = stanza.body.fields(&project.toolchain, flags);
        let info = BuildInfo::of(&fields).map_err(|located| located.in_file(&package.file))?;
        if !info.is_excluded {
            settled.push(Settled {
                package,
                stanza,
                info,
            });
        }
    }
    Ok(settled)
}

fn is_default(project: &Project, package: &Description, kind: ComponentKind) -> bool {
    let mut is_on = matches!(kind, ComponentKind::Library | ComponentKind::Executable);
    for setting in settings(project, package) {
        if let (Setting::Tests(value), ComponentKind::Test)
        | (Setting::Benchmarks(value), ComponentKind::Benchmark) = (setting, kind)
        {
            is_on = *value;
        }
    }
    is_on
}

/// The stanza of the project that a dependency of `package` means, if any does.
fn local_library<'a>(
    project: &'a Project,
    package: &'a Description,
    library: &LibraryName,
) -> Option<&'a Stanza> {
    let stanza_of = |package: &'a Description, name: Option<&String>| {
        let wanted = ComponentName {
            kind: ComponentKind::Library,
            name: name.cloned(),
        };
        package.stanzas.iter().find(|stanza| stanza.name == wanted)
    };
    // Before cabal 3.4 a sub-library went by its bare name, and hid any package of that name.
    if library.sub_library.is_none()
        && let Some(own) = stanza_of(package, Some(&library.package))
    {
        return Some(own);
    }
    let owner = project
        .packages
        .iter()
        .find(|package| package.name == library.package)?;
    stanza_of(owner, library.sub_library.as_ref())
}

/// The unit that the plan names, or else the newest in range, with its version.
fn installed<'a>(
    project: &'a Project,
    requirement: &Requirement,
) -> (Provider, Option<&'a Version>) {
    let LibraryName {
        package,
        sub_library,
    } = &requirement.library;
    let plan = project
        .plan
        .as_ref()
        .filter(|plan| plan.has_package(package));
    let is_in_range = |version| {
        requirement
            .ranges
            .iter()
            .all(|range| range.contains(version))
    };
    let units = project.toolchain.units.iter();
    let candidates =
        units.filter(|unit| unit.package == *package && unit.sub_library == *sub_library);
    let is_planned = |id| plan.is_some_and(|plan| plan.has_unit(id));
    let best = candidates.max_by_key(|unit| {
        (
            is_planned(&unit.id),
            is_in_range(&unit.version),
            &unit.version,
        )
    });
    let Some(unit) = best else {
        return (Provider::Missing, None);
    };
    // A plan may have been made with `allow-newer`.
    let provider = if is_planned(&unit.id) || is_in_range(&unit.version) {
        Provider::Installed(unit.id.clone())
    } else {
        Provider::OutOfRange(unit.id.clone(), unit.version.clone())
    };
    (provider, Some(&unit.version))
}

/// A package's name and version, for its `MIN_VERSION_` macro.
type Versioned<'a> = (&'a str, &'a Version);

fn provider<'a>(
    project: &'a Project,
    user: &Description,
    requirement: &'a Requirement,
    all: &[Settled<'a>],
) -> (Provider, Option<Versioned<'a>>) {
    let library = &requirement.library;
    let Some(stanza) = local_library(project, user, library) else {
        let (provider, version) = installed(project, requirement);
        return (provider, version.map(|it| (library.package.as_str(), it)));
    };
    // A library of the project is not among these if it has `buildable: False`.
    let Some(position) = all.iter().position(|it| std::ptr::eq(it.stanza, stanza)) else {
        return (Provider::Missing, None);
    };
    let package = all[position].package;
    (
        Provider::Local(position),
        Some((&package.name, &package.version)),
    )
}

fn dependency<'a>(
    project: &'a Project,
    user: &Settled<'_>,
    requirement: &'a Requirement,
    all: &[Settled<'a>],
) -> (Dependency, Option<Versioned<'a>>) {
    let library = &requirement.library;
    let (provider, versioned) = provider(project, user.package, requirement, all);
    let mixins = user
        .info
        .mixins
        .iter()
        .filter(|(mixed, _)| mixed == library);
    let mut renamings: Vec<Renaming> = mixins.map(|(_, renaming)| renaming.clone()).collect();
    if renamings.is_empty() {
        renamings.push(Renaming::Hiding(Vec::new()));
    }
    let name = match &library.sub_library {
        Some(sub_library) => format!("{}:{sub_library}", library.package),
        None => library.package.clone(),
    };
    let range = Range::All(requirement.ranges.clone()).to_string();
    (
        Dependency {
            name,
            range,
            line: requirement.line,
            provider,
            renamings,
        },
        versioned,
    )
}

/// `folder/path`, without the `.` parts that would show in messages.
fn under(folder: &Path, path: &str) -> PathBuf {
    let joined = folder.join(path);
    joined
        .components()
        .filter(|part| *part != PathPart::CurDir)
        .collect()
}

fn ghc_flags(project: &Project, Settled { package, info, .. }: &Settled<'_>) -> Vec<String> {
    // Cabal's default is older than GHC's.
    let edition = info.edition.as_deref().unwrap_or("Haskell98");
    let mut flags = vec![format!("-X{edition}")];
    flags.extend(
        info.extensions
            .iter()
            .map(|extension| format!("-X{extension}")),
    );
    flags.extend_from_slice(&info.ghc_options);
    for setting in settings(project, package) {
        if let Setting::GhcOptions(options) = setting {
            flags.extend_from_slice(options);
        }
    }
    flags
}

fn component(project: &Project, settled: &Settled<'_>, all: &[Settled<'_>]) -> Component {
    let Settled {
        package,
        stanza,
        info,
    } = settled;
    let folder = package.folder();
    let mut unit_id = format!("{}-{}-inplace", package.name, package.version);
    if let Some(name) = &stanza.name.name {
        unit_id = format!("{unit_id}-{name}");
    }

    let mut preprocessor_flags = generated::own_macros(package, &unit_id);
    preprocessor_flags.extend(generated::version_macros(
        "TOOL_",
        "ghc",
        &project.toolchain.ghc,
    ));
    let mut dependencies = Vec::new();
    for requirement in &info.requirements {
        let (dependency, versioned) = dependency(project, settled, requirement, all);
        if let Some((name, version)) = versioned {
            preprocessor_flags.extend(generated::version_macros("", name, version));
        }
        dependencies.push(dependency);
    }
    for option in &info.cpp_options {
        preprocessor_flags.push(match option.strip_prefix("-I") {
            Some(path) => format!("-I{}", folder.join(path).display()),
            None => option.clone(),
        });
    }
    // Cabal runs the preprocessor in the package's folder, where `#include "include/x.h"` starts.
    for path in info.include_folders.iter().map(String::as_str).chain(["."]) {
        preprocessor_flags.push(format!("-I{}", folder.join(path).display()));
    }

    let mut source_folders: Vec<PathBuf> = info
        .source_folders
        .iter()
        .map(|path| under(folder, path))
        .collect();
    if source_folders.is_empty() {
        source_folders.push(under(folder, "."));
    }
    let planned = project
        .plan
        .as_ref()
        .and_then(|plan| plan.unit(&package.name, &stanza.name));
    let target = project.target.map(|position| &project.packages[position]);
    Component {
        package: package.name.clone(),
        version: package.version.clone(),
        name: stanza.name.clone(),
        unit_id,
        description: (package.file.clone(), stanza.line),
        is_target: target.is_none_or(|target| std::ptr::eq(target, *package)),
        is_default: is_default(project, package, stanza.name.kind),
        source_folders,
        main: info.main.as_ref().map(PathBuf::from),
        exposed_modules: info.exposed_modules.clone(),
        other_modules: info.other_modules.clone(),
        reexports: info.reexports.clone(),
        generated_modules: generated::modules(package),
        ghc_flags: ghc_flags(project, settled),
        preprocessor_flags,
        dependencies,
        generated_folders: planned
            .map_or_else(Vec::new, |unit| unit.generated_folders(&stanza.name)),
    }
}
