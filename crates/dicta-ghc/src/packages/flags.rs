//! GHC's flags about packages, as data.

use std::path::PathBuf;

use crate::Error;

/// Each list is in the order of the command line.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PackageFlags {
    pub databases: Vec<DatabaseFlag>,
    /// `-package-env`: a file, the name of one of the user's environments, or `-` for none.
    pub environment: Option<String>,
    /// `-hide-all-packages`.
    pub hide_all: bool,
    pub packages: Vec<PackageFlag>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum DatabaseFlag {
    /// `-package-db`.
    Folder(PathBuf),
    /// `-global-package-db`.
    Global,
    /// `-user-package-db`.
    User,
    /// `-no-global-package-db`.
    NoGlobal,
    /// `-no-user-package-db`.
    NoUser,
    /// `-clear-package-db`.
    Clear,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PackageFlag {
    Expose(PackageChoice, Exposure),
    /// `-hide-package`.
    Hide(String),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PackageChoice {
    /// `-package text`, or `-package text-2.1`.
    Name(String),
    /// `-package-id text-2.1-inplace`.
    Id(String),
}

/// Which modules of a unit can be imported, and by what names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Exposure {
    /// Whether each exposed module goes by its own name as well.
    pub all: bool,
    /// A module of the unit, and the name by which it is imported.
    pub renamings: Vec<(String, String)>,
}

impl Exposure {
    pub const ALL: Self = Self {
        all: true,
        renamings: Vec::new(),
    };
}

impl PackageFlag {
    /// Reads the argument of `-package`, such as `base (Data.List as L, Data.Bool)`.
    pub fn package(argument: &str) -> Result<Self, Error> {
        Self::expose(argument, PackageChoice::Name)
    }

    /// Reads the argument of `-package-id`.
    pub fn package_id(argument: &str) -> Result<Self, Error> {
        Self::expose(argument, PackageChoice::Id)
    }

    fn expose(argument: &str, choice: fn(String) -> PackageChoice) -> Result<Self, Error> {
        match split_argument(argument) {
            Some((name, exposure)) => Ok(Self::Expose(choice(name.to_owned()), exposure)),
            None => Err(Error::BadPackageArgument(argument.to_owned())),
        }
    }
}

fn split_argument(argument: &str) -> Option<(&str, Exposure)> {
    let Some((head, list)) = argument.split_once('(') else {
        let [name] = words(argument)[..] else {
            return None;
        };
        return Some((name, Exposure::ALL));
    };
    let (name, all) = match words(head)[..] {
        [name] => (name, false),
        [name, "with"] => (name, true),
        _ => return None,
    };
    let mut renamings = Vec::new();
    for item in list.trim_end().strip_suffix(')')?.split(',') {
        match words(item)[..] {
            [] => {}
            [module] => renamings.push((module.to_owned(), module.to_owned())),
            [module, "as", alias] => renamings.push((module.to_owned(), alias.to_owned())),
            _ => return None,
        }
    }
    Some((name, Exposure { all, renamings }))
}

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}
