//! The units of all the databases in use, where a later database overrides an earlier one.

use std::env;
use std::path::PathBuf;
use std::sync::Arc;

use dicta_base::{Map, Package, stable_hash};
use dicta_host::Host;

use super::cache::{CACHE_FILE, read_database};
use super::environment;
use super::flags::{DatabaseFlag, PackageFlags};
use super::installation::Installation;
use super::unit::{Unit, UnitModule};
use crate::Error;

#[derive(Debug)]
pub struct Packages {
    installation: Installation,
    /// With those of the environment in front.
    flags: PackageFlags,
    sources: Vec<PathBuf>,
    /// Those of later databases come later.
    units: Vec<Arc<Unit>>,
    positions: Map<Package, usize>,
    /// For each unit that cannot be used, a dependency of it, direct or not, that is missing.
    broken: Map<Package, Package>,
    /// The hash of each module's name, with the position of its unit. Sorted.
    modules: Vec<(u64, usize)>,
}

impl Packages {
    /// Reads the databases that `flags`, the package environment and `GHC_PACKAGE_PATH` call for.
    pub fn load(
        host: &dyn Host,
        installation: Installation,
        flags: &PackageFlags,
    ) -> Result<Self, Error> {
        let mut sources = Vec::new();
        let mut combined = PackageFlags::default();
        if let Some(file) = environment::find(host, &installation, flags)? {
            combined = environment::read(host, &file)?;
            sources.push(file);
        }
        combined.databases.extend_from_slice(&flags.databases);
        combined.packages.extend_from_slice(&flags.packages);
        combined.hide_all |= flags.hide_all;

        let mut units = Vec::new();
        for database in database_stack(host, &combined.databases) {
            let folder = match database {
                DatabaseFlag::Folder(folder) => Some(folder),
                DatabaseFlag::User => installation.user_database(host),
                _ => {
                    units.extend_from_slice(&installation.global_units);
                    sources.push(installation.global_database().join(CACHE_FILE));
                    None
                }
            };
            if let Some(folder) = folder {
                let found = read_database(host, &folder, &installation.library_folder)?;
                units.extend(found.into_iter().map(Arc::new));
                sources.push(folder.join(CACHE_FILE));
            }
        }
        Ok(Self::index(installation, combined, sources, units))
    }

    fn index(
        installation: Installation,
        flags: PackageFlags,
        sources: Vec<PathBuf>,
        mut units: Vec<Arc<Unit>>,
    ) -> Self {
        let positions_of = |units: &[Arc<Unit>]| -> Map<Package, usize> {
            units.iter().map(|unit| unit.id).zip(0..).collect()
        };
        // A unit that two databases have is the later one's.
        let last = positions_of(&units);
        let mut counter = 0..;
        units.retain(|unit| counter.next() == last.get(&unit.id).copied());

        let mut modules = Vec::new();
        for (position, unit) in units.iter().enumerate() {
            modules.extend(
                unit.modules
                    .iter()
                    .map(|it| (stable_hash(&*it.name), position)),
            );
        }
        modules.sort_unstable();
        modules.dedup();
        let positions = positions_of(&units);
        Self {
            broken: broken_units(&units, &positions),
            installation,
            flags,
            sources,
            units,
            positions,
            modules,
        }
    }

    pub fn installation(&self) -> &Installation {
        &self.installation
    }

    /// The files that were read. When one changes, so may any answer.
    pub fn sources(&self) -> &[PathBuf] {
        &self.sources
    }

    /// Changes when any unit is added, removed or built again.
    pub fn fingerprint(&self) -> u64 {
        let units: Vec<_> = self.units.iter().map(|it| (it.id, &it.abi)).collect();
        stable_hash(&(&self.installation.version, units))
    }

    pub fn unit(&self, id: Package) -> Option<&Unit> {
        Some(&self.units[*self.positions.get(&id)?])
    }

    /// All whose dependencies are installed too.
    pub fn units(&self) -> impl Iterator<Item = &Unit> {
        self.all_units()
            .filter(|it| !self.broken.contains_key(&it.id))
    }

    /// The newest main library of the package with this name.
    pub fn newest(&self, name: &str) -> Option<&Unit> {
        let libraries = self
            .units()
            .filter(|it| it.name == name && it.sub_library.is_none());
        libraries.max_by_key(|it| &it.version)
    }

    pub(super) fn all_units(&self) -> impl Iterator<Item = &Unit> {
        self.units.iter().map(|unit| &**unit)
    }

    pub(super) fn flags(&self) -> &PackageFlags {
        &self.flags
    }

    pub(super) fn check_usable(&self, unit: Package) -> Result<(), Error> {
        match self.broken.get(&unit) {
            Some(&missing) => Err(Error::BrokenPackage { unit, missing }),
            None => Ok(()),
        }
    }

    /// The units that have a module of this name, be it exposed or not.
    pub(super) fn providers(&self, name: &str) -> impl Iterator<Item = (&Unit, &UnitModule)> {
        let hash = stable_hash(name);
        let first = self.modules.partition_point(|entry| entry.0 < hash);
        let entries = self.modules[first..]
            .iter()
            .take_while(move |entry| entry.0 == hash);
        entries.filter_map(move |&(_, position)| {
            let unit = &*self.units[position];
            Some((unit, unit.module(name)?))
        })
    }
}

/// The result has only `Global`, `User` and `Folder`, in rising order of precedence.
fn database_stack(host: &dyn Host, flags: &[DatabaseFlag]) -> Vec<DatabaseFlag> {
    let mut stack = vec![DatabaseFlag::Global, DatabaseFlag::User];
    if let Some(path) = host
        .variable("GHC_PACKAGE_PATH")
        .filter(|it| !it.is_empty())
    {
        let mut folders: Vec<PathBuf> = env::split_paths(&path).collect();
        // A separator at the end stands for the usual databases.
        if folders.pop_if(|last| last.as_os_str().is_empty()).is_none() {
            stack.clear();
        }
        stack.extend(folders.into_iter().rev().map(DatabaseFlag::Folder));
    }
    for flag in flags {
        match flag {
            DatabaseFlag::Clear => stack.clear(),
            DatabaseFlag::NoGlobal => stack.retain(|it| *it != DatabaseFlag::Global),
            DatabaseFlag::NoUser => stack.retain(|it| *it != DatabaseFlag::User),
            _ => stack.push(flag.clone()),
        }
    }
    stack
}

fn broken_units(units: &[Arc<Unit>], positions: &Map<Package, usize>) -> Map<Package, Package> {
    let mut broken = Map::default();
    loop {
        let before = broken.len();
        for unit in units {
            let missing = unit.dependencies.iter().find_map(|dependency| {
                if positions.contains_key(dependency) {
                    broken.get(dependency).copied()
                } else {
                    Some(*dependency)
                }
            });
            if let Some(missing) = missing {
                broken.entry(unit.id).or_insert(missing);
            }
        }
        if broken.len() == before {
            return broken;
        }
    }
}
