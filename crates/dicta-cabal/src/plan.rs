//! The choices that cabal made when it last built the project.

use std::path::PathBuf;

use serde::Deserialize;

use crate::component::{ComponentKind, ComponentName};
use crate::condition::Flags;
use crate::toolchain::Toolchain;

/// Under the folder of a project.
pub const PLAN_FILE: &str = "dist-newstyle/cache/plan.json";

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) struct Plan {
    compiler_id: String,
    install_plan: Vec<PlannedUnit>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) struct PlannedUnit {
    id: String,
    pkg_name: String,
    style: Option<String>,
    /// Absent for a package with a custom `Setup.hs`, which is built whole.
    component_name: Option<String>,
    #[serde(default)]
    flags: Flags,
    dist_dir: Option<PathBuf>,
}

impl PlannedUnit {
    pub(crate) fn generated_folders(&self, component: &ComponentName) -> Vec<PathBuf> {
        let Some(mut folder) = self.dist_dir.as_ref().map(|folder| folder.join("build")) else {
            return Vec::new();
        };
        if let Some(name) = &component.name {
            folder.push(name);
        }
        let autogen = folder.join("autogen");
        if let Some(name) = component
            .name
            .as_ref()
            .filter(|_| component.kind != ComponentKind::Library)
        {
            folder.push(format!("{name}-tmp"));
        }
        vec![folder, autogen]
    }
}

impl Plan {
    /// A plan for another compiler names units that this one does not have.
    pub(crate) fn suits(&self, toolchain: &Toolchain) -> bool {
        self.compiler_id == format!("ghc-{}", toolchain.ghc)
    }

    pub(crate) fn has_unit(&self, id: &str) -> bool {
        self.install_plan.iter().any(|unit| unit.id == id)
    }

    pub(crate) fn has_package(&self, package: &str) -> bool {
        self.install_plan
            .iter()
            .any(|unit| unit.pkg_name == package)
    }

    fn local_units(&self, package: &str) -> impl Iterator<Item = &PlannedUnit> {
        let units = self.install_plan.iter();
        units.filter(move |unit| unit.pkg_name == package && unit.style.as_deref() == Some("local"))
    }

    pub(crate) fn flags(&self, package: &str) -> Option<&Flags> {
        self.local_units(package).next().map(|unit| &unit.flags)
    }

    pub(crate) fn unit(&self, package: &str, component: &ComponentName) -> Option<&PlannedUnit> {
        let wanted = component.to_string();
        self.local_units(package).find(|unit| {
            unit.component_name
                .as_ref()
                .is_none_or(|name| *name == wanted)
        })
    }
}
