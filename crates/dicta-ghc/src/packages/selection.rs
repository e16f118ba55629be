//! Which units are exposed, and so what an import means.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Package};

use super::flags::{Exposure, PackageChoice, PackageFlag};
use super::stack::Packages;
use super::unit::{Unit, Visibility};
use crate::Error;

/// The packages as one component of a project sees them.
#[derive(Clone, Debug)]
pub struct Selection {
    packages: Arc<Packages>,
    exposed: Map<Package, Exposure>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ModuleSearch {
    /// With re-exports and renamings followed to the module that has an interface.
    Found(ModuleName),
    /// Each of these exposed units has a different module of that name.
    Ambiguous(Vec<Package>),
    /// An exposed unit has it, but does not expose it.
    HiddenModule(Package),
    /// These units expose it, but are not exposed themselves. The best choice comes first.
    HiddenPackage(Vec<Package>),
    /// The unit that has it lacks a dependency.
    Broken(Error),
    Absent,
}

impl Selection {
    /// What the flags and the environment with which `packages` were loaded expose.
    pub fn from_flags(packages: Arc<Packages>) -> Result<Self, Error> {
        let flags = packages.flags().clone();
        let mut selection = Self::empty(packages);
        if !flags.hide_all {
            selection.expose_defaults();
        }
        for flag in &flags.packages {
            // `-package text-2.0` hides the newer `text` that is exposed by default.
            if let PackageFlag::Expose(choice, exposure) = flag
                && !flags.hide_all
                && exposure.renamings.is_empty()
            {
                let chosen = selection.choose(choice)?;
                let id = chosen.id;
                let name = chosen.name.clone();
                selection.hide(|unit| unit.name == name && unit.id != id);
            }
            selection.apply(flag)?;
        }
        Ok(selection)
    }

    /// Nothing is exposed, as under `-hide-all-packages`.
    pub fn empty(packages: Arc<Packages>) -> Self {
        Self {
            packages,
            exposed: Map::default(),
        }
    }

    pub fn apply(&mut self, flag: &PackageFlag) -> Result<(), Error> {
        match flag {
            PackageFlag::Expose(choice, exposure) => {
                let id = self.choose(choice)?.id;
                self.expose(id, exposure);
            }
            PackageFlag::Hide(name) => {
                if !self.packages.all_units().any(|unit| goes_by(unit, name)) {
                    return Err(Error::NoPackage(name.clone()));
                }
                self.hide(|unit| goes_by(unit, name));
            }
        }
        Ok(())
    }

    /// Adds to whatever the unit already exposes.
    pub fn expose(&mut self, unit: Package, exposure: &Exposure) {
        let both = self.exposed.entry(unit).or_insert(Exposure {
            all: false,
            renamings: Vec::new(),
        });
        both.all |= exposure.all;
        both.renamings.extend_from_slice(&exposure.renamings);
    }

    pub fn packages(&self) -> &Arc<Packages> {
        &self.packages
    }

    fn exposed_units(&self) -> impl Iterator<Item = &Unit> {
        self.packages
            .units()
            .filter(|unit| self.exposed.contains_key(&unit.id))
    }

    /// Every name that can be imported.
    pub fn importable(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for unit in self.exposed_units() {
            let exposure = &self.exposed[&unit.id];
            names.extend(exposure.renamings.iter().map(|(_, alias)| alias.as_str()));
            if exposure.all {
                let exposed = unit
                    .modules
                    .iter()
                    .filter(|it| it.visibility != Visibility::Hidden);
                names.extend(exposed.map(|module| &*module.name));
            }
        }
        names.sort_unstable();
        names.dedup();
        names
    }

    /// `package` is the one in `import "text" Data.Text`.
    pub fn find(&self, module: &str, package: Option<&str>) -> ModuleSearch {
        let is_meant = |unit: &Unit| package.is_none_or(|name| unit.name == name);
        let mut found = self.renamed_to(module, is_meant);
        let mut hidden_module = None;
        let mut unexposed = Vec::new();
        let mut broken = None;
        for (unit, entry) in self.packages.providers(module).filter(|it| is_meant(it.0)) {
            let is_exposed = self.exposed.get(&unit.id).is_some_and(|it| it.all);
            if let Err(error) = self.packages.check_usable(unit.id) {
                broken = Some(error);
            } else if entry.visibility == Visibility::Hidden {
                if is_exposed || hidden_module.is_none() {
                    hidden_module = Some(unit.id);
                }
            } else if is_exposed {
                found.push((unit.id, unit.original(entry)));
            } else {
                unexposed.push((unit, entry.visibility));
            }
        }
        if let Some(&(_, first)) = found.first() {
            if found.iter().all(|&(_, original)| original == first) {
                return ModuleSearch::Found(first);
            }
            let mut units: Vec<_> = found.iter().map(|&(unit, _)| unit).collect();
            units.sort_unstable();
            return ModuleSearch::Ambiguous(units);
        }
        if !unexposed.is_empty() {
            // The package to suggest is a main library, and the one that defines the module.
            unexposed.sort_by_key(|&(unit, visibility)| {
                (
                    unit.sub_library.is_some(),
                    visibility != Visibility::Exposed,
                )
            });
            return ModuleSearch::HiddenPackage(unexposed.iter().map(|it| it.0.id).collect());
        }
        let excuse = hidden_module.map(ModuleSearch::HiddenModule);
        excuse
            .or(broken.map(ModuleSearch::Broken))
            .unwrap_or(ModuleSearch::Absent)
    }

    fn renamed_to(
        &self,
        name: &str,
        is_meant: impl Fn(&Unit) -> bool,
    ) -> Vec<(Package, ModuleName)> {
        let mut found = Vec::new();
        for (&id, exposure) in &self.exposed {
            for (module, _) in exposure.renamings.iter().filter(|(_, alias)| alias == name) {
                if let Some(unit) = self.packages.unit(id).filter(|&unit| is_meant(unit))
                    && let Some(entry) = unit.module(module)
                    && entry.visibility != Visibility::Hidden
                {
                    found.push((id, unit.original(entry)));
                }
            }
        }
        found
    }

    /// Of each package, the newest version is exposed if its database says so.
    fn expose_defaults(&mut self) {
        let mut newest: Map<(&str, Option<&str>), &Unit> = Map::default();
        for unit in self.packages.units() {
            let library = (unit.name.as_str(), unit.sub_library.as_deref());
            let best = newest.entry(library).or_insert(unit);
            if unit.version >= best.version {
                *best = unit;
            }
        }
        for unit in newest.into_values().filter(|unit| unit.is_exposed) {
            self.exposed.insert(unit.id, Exposure::ALL);
        }
    }

    fn hide(&mut self, is_meant: impl Fn(&Unit) -> bool) {
        let packages = &self.packages;
        self.exposed
            .retain(|&id, _| !packages.unit(id).is_some_and(&is_meant));
    }

    fn choose(&self, choice: &PackageChoice) -> Result<&Unit, Error> {
        let (text, unit) = match choice {
            PackageChoice::Id(id) => (id, self.packages.unit(Package::new(id))),
            PackageChoice::Name(name) => {
                let named = self.packages.all_units().filter(|unit| goes_by(unit, name));
                let best = named.max_by_key(|unit| {
                    let is_usable = self.packages.check_usable(unit.id).is_ok();
                    (is_usable, unit.sub_library.is_none(), &unit.version)
                });
                (name, best)
            }
        };
        let unit = unit.ok_or_else(|| Error::NoPackage(text.clone()))?;
        self.packages.check_usable(unit.id)?;
        Ok(unit)
    }
}

/// Whether `text` is the unit's name, with or without its version.
fn goes_by(unit: &Unit, text: &str) -> bool {
    match text.strip_prefix(&unit.name) {
        Some("") => true,
        Some(rest) => rest.strip_prefix('-') == Some(&unit.version.to_string()),
        None => false,
    }
}
