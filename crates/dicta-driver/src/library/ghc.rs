//! Looking for an installed GHC, which is put off until something needs one.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use dicta_ghc::{DatabaseFlag, Error, Installation, Packages, Selection};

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
}

impl Ghc {
    pub(crate) fn new(config: Config, embedded: Arc<dicta_iface::Library>) -> Self {
        Self {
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
        let packages = Packages::load(host, installation, &self.config.packages)?;
        Selection::from_flags(Arc::new(packages)).map(Some)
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
            let in_place = self.config.folder.join(project).join(in_place);
            if host.is_file(&in_place.join("package.cache")) {
                stores.push(in_place);
            }
        }
        if !stores.is_empty() {
            let mut flags = self.config.packages.clone();
            flags
                .databases
                .extend(stores.into_iter().map(DatabaseFlag::Folder));
            packages = Arc::new(Packages::load(&**host, installation.clone(), &flags)?);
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
