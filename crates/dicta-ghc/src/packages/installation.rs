//! Finds GHC and its folders. Starting it to ask would take longer than most checks do.

use std::env;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_host::Host;

use super::cache::read_database;
use super::unit::Unit;
use crate::{Error, Version};

const GLOBAL_DATABASE: &str = "package.conf.d";

/// Anything longer is the compiler itself, not the script that starts it.
const MAX_SCRIPT_BYTES: u64 = 64 << 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Installation {
    pub version: Version,
    /// What `ghc --print-libdir` prints.
    pub library_folder: PathBuf,
    pub platform: Platform,
    pub(super) global_units: Vec<Arc<Unit>>,
}

/// What GHC compiles for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Platform {
    /// As in the macro `x86_64_HOST_ARCH`.
    pub arch: String,
    /// As in the macro `linux_HOST_OS`.
    pub os: String,
    pub word_bytes: u32,
}

impl Installation {
    /// The first `ghc` on the `PATH`, if there is one.
    pub fn on_path(host: &dyn Host) -> Result<Option<Self>, Error> {
        let program = find_on_path(host, "ghc".as_ref());
        program.map(|it| Self::at(host, &it)).transpose()
    }

    /// `path` is GHC, or its name on the `PATH`, or its library folder.
    pub fn at(host: &dyn Host, path: &Path) -> Result<Self, Error> {
        let is_bare_name = path.components().count() == 1;
        let on_path = is_bare_name.then(|| find_on_path(host, path)).flatten();
        let program = host.real_path(on_path.as_deref().unwrap_or(path));
        if let Err(error) = host.metadata(&program) {
            return Err(Error::unreadable(path, &error));
        }
        let not_ghc = || Error::NotGhc(path.to_owned());
        let library_folder = library_folder(host, &program).ok_or_else(not_ghc)?;
        let units = read_database(host, &library_folder.join(GLOBAL_DATABASE), &library_folder)?;
        // These two libraries are part of the compiler, and have its version.
        let own = units
            .iter()
            .find(|it| it.name == "ghc" || it.name == "ghc-boot");
        Ok(Self {
            version: own.ok_or_else(not_ghc)?.version.clone(),
            platform: Platform::read(host, &library_folder.join("settings")),
            library_folder,
            global_units: units.into_iter().map(Arc::new).collect(),
        })
    }

    pub(super) fn global_database(&self) -> PathBuf {
        self.library_folder.join(GLOBAL_DATABASE)
    }

    /// `None` if the user has none.
    pub(super) fn user_database(&self, host: &dyn Host) -> Option<PathBuf> {
        let folder = self.user_folder(host)?.join(GLOBAL_DATABASE);
        host.is_folder(&folder).then_some(folder)
    }

    /// The databases in which cabal keeps what it has built with this version.
    pub fn cabal_stores(&self, host: &dyn Host) -> Vec<PathBuf> {
        let old_place = home(host).map(|home| home.join(".cabal"));
        let cabal_folder = variable(host, "CABAL_DIR")
            .or(old_place.filter(|folder| host.is_folder(folder)))
            .or_else(|| Some(xdg_folder(host, "XDG_STATE_HOME", ".local/state")?.join("cabal")));
        let Some(store) = cabal_folder.map(|folder| folder.join("store")) else {
            return Vec::new();
        };
        // Newer cabals add a hash of the compiler: `ghc-9.10.3-b4c1`.
        let prefix = format!("ghc-{}", self.version);
        let mut databases = Vec::new();
        for entry in host.list(&store).unwrap_or_default() {
            let suffix = entry.name.to_str().and_then(|it| it.strip_prefix(&prefix));
            let database = store.join(&entry.name).join("package.db");
            if suffix.is_some_and(|it| it.is_empty() || it.starts_with('-'))
                && host.is_folder(&database)
            {
                databases.push(database);
            }
        }
        databases
    }

    /// Such as `x86_64-linux-9.10.3`, which keeps the user's files for each GHC apart.
    pub(super) fn tag(&self) -> String {
        format!(
            "{}-{}-{}",
            self.platform.arch, self.platform.os, self.version
        )
    }

    pub(super) fn user_folder(&self, host: &dyn Host) -> Option<PathBuf> {
        let old_place = home(host).map(|home| home.join(".ghc"));
        let folder = old_place
            .filter(|folder| host.is_folder(folder))
            .or_else(|| Some(xdg_folder(host, "XDG_DATA_HOME", ".local/share")?.join("ghc")))?;
        Some(folder.join(self.tag()))
    }
}

impl Platform {
    /// The file is a Haskell list of pairs of strings. What it does not say is taken to be as here.
    fn read(host: &dyn Host, settings: &Path) -> Self {
        let bytes = crate::read_file(host, settings).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        let setting = |key: &str| {
            let (_, rest) = text.split_once(&format!("\"{key}\""))?;
            rest.split('"').nth(1)
        };
        let arch = match setting("target arch").map(|it| it.trim_start_matches("Arch")) {
            Some("X86") => "i386".to_owned(),
            // Some have parameters: `ArchARM ARMv7 [VFPv3] HARD`.
            Some(arch) => arch.split(' ').next().unwrap_or(arch).to_lowercase(),
            None => env::consts::ARCH.to_owned(),
        };
        let os = setting("target os").map_or(env::consts::OS, |it| it.trim_start_matches("OS"));
        let word_bytes = setting("target word size").and_then(|it| it.parse().ok());
        Self {
            arch,
            os: os.to_lowercase(),
            word_bytes: word_bytes.unwrap_or(8),
        }
    }
}

fn find_on_path(host: &dyn Host, program: &Path) -> Option<PathBuf> {
    let path = host.variable("PATH")?;
    let mut candidates = env::split_paths(&path).map(|folder| folder.join(program));
    candidates.find(|file| host.is_file(file))
}

fn library_folder(host: &dyn Host, program: &Path) -> Option<PathBuf> {
    let mut candidates = vec![program.to_owned()];
    candidates.extend(folders_in_script(host, program));
    // A GHC that can be moved has no script, and looks beside itself.
    if let Some(prefix) = program.ancestors().nth(2) {
        candidates.push(prefix.join("lib"));
    }
    candidates
        .into_iter()
        .find(|folder| host.is_folder(&folder.join(GLOBAL_DATABASE)))
}

/// The script sets `libdir="..."`, or `topdir` in older versions, and passes that as `-B`.
fn folders_in_script(host: &dyn Host, program: &Path) -> Vec<PathBuf> {
    let is_short = host
        .metadata(program)
        .is_ok_and(|it| it.bytes <= MAX_SCRIPT_BYTES);
    let bytes = is_short
        .then(|| crate::read_file(host, program).ok())
        .flatten();
    let script = String::from_utf8_lossy(bytes.as_deref().unwrap_or_default());
    let mut folders = Vec::new();
    for line in script.lines() {
        let assigned = ["libdir=", "topdir="]
            .iter()
            .find_map(|it| line.trim().strip_prefix(it));
        let passed = || line.split_once("-B")?.1.split(' ').next();
        if let Some(folder) = assigned.or_else(passed) {
            folders.push(folder.trim_matches(['"', '\'']).into());
        }
    }
    folders
}

pub(super) fn home(host: &dyn Host) -> Option<PathBuf> {
    variable(host, "HOME")
}

fn xdg_folder(host: &dyn Host, name: &str, default: &str) -> Option<PathBuf> {
    variable(host, name).or_else(|| Some(home(host)?.join(default)))
}

fn variable(host: &dyn Host, name: &str) -> Option<PathBuf> {
    let value = host.variable(name).filter(|value| !value.is_empty());
    value.map(PathBuf::from)
}
