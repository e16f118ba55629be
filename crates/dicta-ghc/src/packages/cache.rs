//! Reads a package database through its `package.cache`, which sums up the `.conf` files beside it.
//!
//! Numbers are big-endian. A string or a list starts with its length, in eight bytes.

use std::io;
use std::path::{Path, PathBuf};

use dicta_base::{ModuleName, Package};
use dicta_host::Host;

use super::unit::{Unit, UnitModule, Visibility, installed_module};
use crate::{Error, Version};

const MAGIC: &[u8] = b"\0ghcpkg\0";
const FORMAT: u32 = 1;

pub(super) const CACHE_FILE: &str = "package.cache";

/// `library_folder` is GHC's own, to which paths in the database may be relative.
pub(super) fn read_database(
    host: &dyn Host,
    folder: &Path,
    library_folder: &Path,
) -> Result<Vec<Unit>, Error> {
    let file = folder.join(CACHE_FILE);
    match crate::read_file(host, &file) {
        Ok(bytes) => {
            let mut reader = Reader {
                rest: &bytes,
                package_root: folder.parent().unwrap_or(folder),
                library_folder,
            };
            reader.database().ok_or(Error::DamagedDatabase(file))
        }
        Err(_) if !host.is_folder(folder) => Err(Error::NoDatabase(folder.to_owned())),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            // A database to which nothing has been added yet needs no cache.
            let entries = host.list(folder).unwrap_or_default();
            let is_description = |name: &Path| name.extension().is_some_and(|it| it == "conf");
            if entries.iter().any(|it| is_description(it.name.as_ref())) {
                return Err(Error::NoPackageCache(folder.to_owned()));
            }
            Ok(Vec::new())
        }
        Err(error) => Err(Error::unreadable(&file, &error)),
    }
}

/// Each method gives `None` if the bytes are not what it expects.
struct Reader<'a> {
    rest: &'a [u8],
    package_root: &'a Path,
    library_folder: &'a Path,
}

impl<'a> Reader<'a> {
    fn database(&mut self) -> Option<Vec<Unit>> {
        if self.take(MAGIC.len())? != MAGIC || self.u32()? != FORMAT {
            return None;
        }
        let _minor_format = self.u32()?;
        let extension = self.u32()?;
        self.take(extension as usize)?;
        // A second part follows, which is for `ghc-pkg` alone.
        let length = self.u32()?;
        self.rest = self.take(length as usize)?;
        let units = self.list(Self::unit)?;
        self.rest.is_empty().then_some(units)
    }

    fn unit(&mut self) -> Option<Unit> {
        let _name_and_version = self.bytes()?;
        let name = self.text()?.to_owned();
        let version = Version(self.list(Self::u64)?);
        let _version_tags = self.list(|this| this.list(Self::byte))?;
        let sub_library = self.optional(Self::text)?.map(str::to_owned);
        let id = self.package()?;
        let _instance_of = self.bytes()?;
        let _instantiations = self.list(Self::instantiation)?;
        let abi = self.text()?.to_owned();
        let dependencies = self.list(Self::package)?;
        let _dependency_abis = self.list(|this| this.bytes().and(this.bytes()).map(drop))?;
        let import_folders = self.list(Self::path)?;
        // Ten lists for the linker and the C compiler.
        self.skip_string_lists(10)?;
        let include_folders = self.list(Self::path)?;
        // Two for Haddock.
        self.skip_string_lists(2)?;
        let mut modules = self.list(Self::exposed_module)?;
        modules.extend(self.list(Self::hidden_module)?);
        let is_indefinite = self.flag()?;
        Some(Unit {
            id,
            name,
            version,
            sub_library,
            abi,
            dependencies,
            import_folders,
            include_folders,
            modules,
            is_exposed: self.flag()? && !is_indefinite,
            is_trusted: self.flag()?,
        })
    }

    fn exposed_module(&mut self) -> Option<UnitModule> {
        let name = self.text()?.into();
        let original = self.optional(Self::module)?;
        let visibility = original.map_or(Visibility::Exposed, Visibility::Reexported);
        Some(UnitModule { name, visibility })
    }

    fn hidden_module(&mut self) -> Option<UnitModule> {
        Some(UnitModule {
            name: self.text()?.into(),
            visibility: Visibility::Hidden,
        })
    }

    /// How Backpack filled one hole of a unit.
    fn instantiation(&mut self) -> Option<()> {
        self.bytes()?;
        dicta_base::with_stack_room(|| self.module()).map(drop)
    }

    fn module(&mut self) -> Option<ModuleName> {
        let is_hole = self.flag()?;
        if is_hole {
            return Some(ModuleName::library(self.text()?).in_package(Package::new("hole")));
        }
        let is_instantiated = self.flag()?;
        let package = self.package()?;
        if is_instantiated {
            self.list(Self::instantiation)?;
        }
        Some(installed_module(package, self.text()?))
    }

    fn path(&mut self) -> Option<PathBuf> {
        let text = self.text()?;
        let roots = [
            ("${pkgroot}", self.package_root),
            ("$topdir", self.library_folder),
        ];
        for (variable, root) in roots {
            if let Some(rest) = text.strip_prefix(variable) {
                return Some(root.join(rest.trim_start_matches(['/', '\\'])));
            }
        }
        Some(text.into())
    }

    fn skip_string_lists(&mut self, count: usize) -> Option<()> {
        for _ in 0..count {
            self.list(|this| this.bytes().map(drop))?;
        }
        Some(())
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        for _ in 0..self.u64()? {
            items.push(item(self)?);
        }
        Some(items)
    }

    fn optional<T>(&mut self, item: impl FnOnce(&mut Self) -> Option<T>) -> Option<Option<T>> {
        if self.flag()? {
            item(self).map(Some)
        } else {
            Some(None)
        }
    }

    fn package(&mut self) -> Option<Package> {
        self.text().map(Package::new)
    }

    fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.bytes()?).ok()
    }

    fn bytes(&mut self) -> Option<&'a [u8]> {
        let length = usize::try_from(self.u64()?).ok()?;
        self.take(length)
    }

    fn flag(&mut self) -> Option<bool> {
        self.byte().filter(|&byte| byte <= 1).map(|byte| byte == 1)
    }

    fn byte(&mut self) -> Option<u8> {
        self.rest.split_off_first().copied()
    }

    fn u32(&mut self) -> Option<u32> {
        self.take(4)?.try_into().ok().map(u32::from_be_bytes)
    }

    fn u64(&mut self) -> Option<u64> {
        self.take(8)?.try_into().ok().map(u64::from_be_bytes)
    }

    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..count)
    }
}
