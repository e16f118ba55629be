//! Looking for an installed GHC, which is put off until something needs one.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use dicta_ghc::{DatabaseFlag, Error, Installation, PackageFlags, Packages, Selection};

use super::sources::Sources;
use super::{Embedded, Installed};
use crate::Config;

/// Which package databases are read.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Databases {
    /// Those that GHC itself would read.
    OfGhc,
    /// And cabal's stores, and what it has built of the project in this folder.
    OfCabal(PathBuf),
}

pub(crate) struct Ghc {
    config: Config,
    embedded: Arc<dicta_iface::Library>,
    found: OnceLock<Result<Option<Selection>, Error>>,
    pub(crate) sources: Sources,
}

impl Ghc {
    pub(crate) fn new(config: Config, embedded: Arc<dicta_iface::Library>) -> Self {
        Self {
            sources: Sources::new(config.host.clone()),
            config,
            embedded,
            found: OnceLock::new(),
        }
    }

    /// What the package flags expose. `None` if there is no GHC.
    pub(crate) fn selection(&self) -> Result<Option<&Selection>, Error> {
        let found = self.found.get_or_init(|| self.find());
        found.as_ref().map(Option::as_ref).map_err(Clone::clone)
    }

    fn find(&self) -> Result<Option<Selection>, Error> {
        let host = &*self.config.host;
        let installation = match &self.config.ghc {
            Some(path) => Some(Installation::at(host, path)?),
            None => Installation::on_path(host)?,
        };
        let Some(installation) = installation else {
            return Ok(None);
        };
        Selection::from_flags(self.load(installation, &self.config.packages)?).map(Some)
    }

    fn load(
        &self,
        installation: Installation,
        flags: &PackageFlags,
    ) -> Result<Arc<Packages>, Error> {
        let packages = Packages::load(&*self.config.host, installation, flags)?;
        for file in packages.sources() {
            self.sources.note(file);
        }
        Ok(Arc::new(packages))
    }

    /// `None` if there is no GHC.
    pub(crate) fn open(&self, databases: Databases) -> Result<Option<Installed>, Error> {
        let Some(selection) = self.selection()? else {
            return Ok(None);
        };
        let host = &self.config.host;
        let mut packages = selection.packages().clone();
        let installation = packages.installation();
        let mut stores = Vec::new();
        if let Databases::OfCabal(project) = &databases {
            stores = installation.cabal_stores(&**host);
            let in_place = format!("dist-newstyle/packagedb/ghc-{}", installation.version);
            let project = self.config.folder.join(project);
            // A new plan may come with a new store, or with other folders to build in.
            self.sources.note(&project.join(dicta_cabal::PLAN_FILE));
            let in_place = project.join(in_place);
            if self.sources.note(&in_place.join("package.cache")) {
                stores.push(in_place);
            }
        }
        if !stores.is_empty() {
            let mut flags = self.config.packages.clone();
            flags
                .databases
                .extend(stores.into_iter().map(DatabaseFlag::Folder));
            packages = self.load(installation.clone(), &flags)?;
        }
        let embedded = Embedded(self.embedded.clone());
        Installed::new(
            host.clone(),
            packages,
            selection.clone(),
            databases,
            embedded,
        )
        .map(Some)
    }
}
