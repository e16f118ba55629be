//! Opens interface files, each once, and keeps what has gone wrong with them.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock};

use dicta_base::{Map, ModuleName, Name, Package};
use dicta_host::Host;

use crate::hi::{Damaged, DeclarationRef, File, NameRef, Refusal};
use crate::interface::Interface;
use crate::memo::locked;
use crate::names::Names;
use crate::release::Release;
use crate::{Error, Packages};

/// Why something could not be read.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Failure {
    /// The file in hand is at fault, and has yet to be blamed.
    Damaged,
    /// The error is among the [`Store::faults`].
    Recorded,
}

impl From<Damaged> for Failure {
    fn from(Damaged: Damaged) -> Self {
        Self::Damaged
    }
}

pub(crate) type Outcome<T> = Result<T, Failure>;

/// A name's declaration, and the file that has it.
pub(crate) struct Located {
    pub(crate) interface: Arc<Interface>,
    pub(crate) name: NameRef,
    pub(crate) declaration: DeclarationRef,
}

type Slot = OnceLock<Outcome<Arc<Interface>>>;

pub(crate) struct Store {
    host: Arc<dyn Host>,
    pub(crate) packages: Arc<Packages>,
    release: &'static Release,
    pub(crate) names: Arc<Names>,
    pub(crate) build_folders: Mutex<Map<Package, PathBuf>>,
    /// A slot is filled outside the lock, so that threads can read different files at once.
    slots: Mutex<Map<ModuleName, Arc<Slot>>>,
    newly_opened: Mutex<Vec<ModuleName>>,
    faults: Mutex<Vec<Error>>,
}

impl Store {
    pub(crate) fn new(host: Arc<dyn Host>, packages: Arc<Packages>) -> Result<Self, Error> {
        let version = &packages.installation().version;
        let release = Release::of(version).ok_or_else(|| Error::UnknownVersion(version.clone()))?;
        Ok(Self {
            names: Arc::new(Names::new(release, &packages)),
            host,
            packages,
            release,
            build_folders: Mutex::default(),
            slots: Mutex::default(),
            newly_opened: Mutex::default(),
            faults: Mutex::default(),
        })
    }

    pub(crate) fn open(&self, module: ModuleName) -> Outcome<Arc<Interface>> {
        let slot = locked(&self.slots).entry(module).or_default().clone();
        let load = || {
            self.load(module)
                .map(Arc::new)
                .map_err(|error| self.record(error))
        };
        slot.get_or_init(load).clone()
    }

    /// Runs `work` on the interface of a module, and blames its file for any damage.
    pub(crate) fn read<T>(
        &self,
        module: ModuleName,
        work: impl FnOnce(&Interface) -> Outcome<T>,
    ) -> Outcome<T> {
        let interface = self.open(module)?;
        self.blaming(&interface, work(&interface))
    }

    pub(crate) fn blaming<T>(&self, interface: &Interface, outcome: Outcome<T>) -> Outcome<T> {
        outcome.map_err(|failure| match failure {
            Failure::Damaged => self.record(Error::DamagedInterface(interface.path.clone())),
            Failure::Recorded => failure,
        })
    }

    /// `None` if its module has no such native name.
    pub(crate) fn find(&self, native: Name) -> Outcome<Option<Located>> {
        // GHC does not read the declaration of `Maybe` or `Int` from a file, so there may be none.
        if self.names.is_in_wired_unit(native.module())
            && let Some(wired) = self.find_in(self.names.primitives.module, native)?
            && wired.interface.native(wired.name) == Ok(Some(native))
        {
            return Ok(Some(wired));
        }
        self.find_in(native.module(), native)
    }

    pub(crate) fn record_missing(&self, name: Name) -> Failure {
        match self.open(name.module()) {
            Ok(interface) => self.record(Error::MissingDeclaration {
                file: interface.path.clone(),
                name,
            }),
            Err(failure) => failure,
        }
    }

    pub(crate) fn record(&self, error: Error) -> Failure {
        let mut faults = locked(&self.faults);
        if !faults.contains(&error) {
            faults.push(error);
        }
        Failure::Recorded
    }

    /// In an order that does not depend on which thread came first.
    pub(crate) fn faults(&self) -> Vec<Error> {
        let mut faults = locked(&self.faults).clone();
        faults.sort_by_cached_key(Error::to_string);
        faults
    }

    pub(crate) fn opened(&self) -> Vec<ModuleName> {
        let mut modules: Vec<_> = locked(&self.slots).keys().copied().collect();
        modules.retain(|&module| module != self.names.primitives.module);
        modules.sort_unstable();
        modules
    }

    pub(crate) fn take_opened(&self) -> Vec<ModuleName> {
        std::mem::take(&mut locked(&self.newly_opened))
    }

    fn find_in(&self, module: ModuleName, native: Name) -> Outcome<Option<Located>> {
        let interface = self.open(module)?;
        let found = self.blaming(&interface, interface.find(native).map_err(Failure::from))?;
        Ok(found.map(|(name, declaration)| Located {
            interface,
            name,
            declaration,
        }))
    }

    fn load(&self, module: ModuleName) -> Result<Interface, Error> {
        let is_wired = module == self.names.primitives.module;
        let (path, bytes) = if is_wired {
            (
                PathBuf::from("GHC.Prim"),
                Cow::Borrowed(self.release.data.wired),
            )
        } else {
            locked(&self.newly_opened).push(module);
            let path = self.path_of(module)?;
            let bytes = crate::read_file(&*self.host, &path);
            let bytes = bytes.map_err(|error| Error::unreadable(&path, &error))?;
            (path, Cow::Owned(bytes))
        };
        let accepts = |version: &str| is_wired || version == self.spelled_version();
        let interface = match File::open(bytes, self.release.layout, accepts) {
            Ok(file) => Interface::new(path, module, file, self.names.clone()),
            Err(Refusal::NotAnInterface) => return Err(Error::NotAnInterface(path)),
            Err(Refusal::Damaged) => return Err(Error::DamagedInterface(path)),
            Err(Refusal::Version(version)) => {
                return Err(Error::ForeignInterface {
                    file: path,
                    version,
                });
            }
        };
        match interface.module(interface.file.module) {
            Ok(found) if found == module => Ok(interface),
            Ok(found) => Err(Error::MisplacedInterface {
                file: interface.path,
                expected: module,
                found,
            }),
            Err(Damaged) => Err(Error::DamagedInterface(interface.path)),
        }
    }

    pub(crate) fn built_file(&self, module: ModuleName) -> Option<PathBuf> {
        let folders = locked(&self.build_folders);
        let stem = module.text.as_str().replace('.', "/");
        Some(folders.get(&module.package()?)?.join(stem + ".hi"))
    }

    /// Where the file is or, if it is nowhere, where it should be.
    pub(crate) fn path_of(&self, module: ModuleName) -> Result<PathBuf, Error> {
        if let Some(file) = self.built_file(module) {
            return Ok(file);
        }
        let unit = module.package().and_then(|id| self.packages.unit(id));
        let unit = unit.ok_or(Error::NoUnit(module))?;
        let folders = &unit.import_folders;
        let stem = unit.stored_name(module).replace('.', "/");
        // Some distributions install their libraries for dynamic linking only.
        let mut paths = ["hi", "dyn_hi"].iter().flat_map(|suffix| {
            let file = format!("{stem}.{suffix}");
            folders.iter().map(move |folder| folder.join(&file))
        });
        let first = paths.next().ok_or(Error::NoUnit(module))?;
        if self.host.is_file(&first) {
            return Ok(first);
        }
        Ok(paths.find(|path| self.host.is_file(path)).unwrap_or(first))
    }

    /// `9103` for 9.10.3, and `9066` for 9.6.6.
    fn spelled_version(&self) -> String {
        let version = &self.packages.installation().version;
        let rest: String = version.0.iter().skip(2).map(u64::to_string).collect();
        format!("{}{:02}{rest}", version.part(0), version.part(1))
    }
}
