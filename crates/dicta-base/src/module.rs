//! The identities of packages and of their modules.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Symbol;

/// One library or program of a package, by its unit id, such as `containers-0.7-inplace`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Package(Symbol);

impl Package {
    pub fn new(unit_id: &str) -> Self {
        Self(Symbol::new(unit_id))
    }

    pub fn as_str(self) -> &'static str {
        self.0.as_str()
    }
}

impl fmt::Display for Package {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A module's identity. Two packages may each have a `Data.Map`, and so may the user: all differ.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModuleName {
    /// It reads as the module's name, but also holds the [`package`](Self::package). To compare
    /// with what an import says, use [`ModuleName::spelling`].
    pub text: Symbol,
    /// Whether it is embedded or installed, rather than checked from the user's source.
    pub in_library: bool,
}

impl ModuleName {
    /// A module of the user's that belongs to no package.
    pub fn user(text: &str) -> Self {
        Self {
            text: Symbol::new(text),
            in_library: false,
        }
    }

    /// A module of the embedded library.
    pub fn library(text: &str) -> Self {
        Self {
            text: Symbol::new(text),
            in_library: true,
        }
    }

    /// The module of the same spelling in `package`.
    pub fn in_package(self, package: Package) -> Self {
        Self {
            text: Symbol::of_package(self.text.as_str(), package),
            ..self
        }
    }

    /// `None` for the embedded library's modules, and for files that belong to no project.
    pub fn package(self) -> Option<Package> {
        self.text.package()
    }

    /// The name as an import writes it.
    pub fn spelling(self) -> Symbol {
        match self.package() {
            Some(_) => Symbol::new(self.text.as_str()),
            None => self.text,
        }
    }
}

impl Serialize for ModuleName {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.spelling(), self.in_library, self.package()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for ModuleName {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (text, in_library, package) = Deserialize::deserialize(deserializer)?;
        let module = Self { text, in_library };
        Ok(match package {
            Some(package) => module.in_package(package),
            None => module,
        })
    }
}

impl fmt::Display for ModuleName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}

impl fmt::Debug for ModuleName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.package() {
            Some(package) => write!(f, "{package}:{self}"),
            None => fmt::Display::fmt(self, f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn modules_of_one_spelling_differ_by_package() {
        let plain = ModuleName::library("Data.Map");
        let old = plain.in_package(Package::new("containers-0.6"));
        let new = plain.in_package(Package::new("containers-0.7"));
        assert!(plain < old && old < new);
        assert_eq!(old, plain.in_package(Package::new("containers-0.6")));
        assert_eq!(old.spelling(), new.spelling());
        assert_eq!(format!("{new} {new:?}"), "Data.Map containers-0.7:Data.Map");
    }
}
