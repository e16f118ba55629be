//! Package environments: files that stand for a list of flags.

use std::path::{Path, PathBuf};

use dicta_host::Host;

use super::flags::{DatabaseFlag, PackageFlag, PackageFlags};
use super::installation::{Installation, home};
use crate::Error;

/// The environment in force: the one that is asked for, or else the nearest.
pub(super) fn find(
    host: &dyn Host,
    ghc: &Installation,
    flags: &PackageFlags,
) -> Result<Option<PathBuf>, Error> {
    let named = |name: &str| {
        let file = ghc.user_folder(host)?.join("environments").join(name);
        host.is_file(&file).then_some(file)
    };
    let variable = || host.variable("GHC_ENVIRONMENT")?.into_string().ok();
    match flags.environment.clone().or_else(variable).as_deref() {
        Some("-") => Ok(None),
        Some(file) if host.is_file(file.as_ref()) => Ok(Some(file.into())),
        Some(name) if !name.is_empty() => match named(name) {
            Some(file) => Ok(Some(file)),
            None => Err(Error::NoEnvironment(name.to_owned())),
        },
        _ if flags.hide_all => Ok(None),
        _ => Ok(nearest(host, ghc).or_else(|| named("default"))),
    }
}

/// Looks in the current folder and those above it, short of the user's home.
fn nearest(host: &dyn Host, ghc: &Installation) -> Option<PathBuf> {
    let name = format!(".ghc.environment.{}", ghc.tag());
    let home = home(host);
    let current = host.real_path("".as_ref());
    let folders = current
        .ancestors()
        .take_while(|&it| Some(it) != home.as_deref());
    folders.map(|it| it.join(&name)).find(|it| host.is_file(it))
}

pub(super) fn read(host: &dyn Host, file: &Path) -> Result<PackageFlags, Error> {
    let bytes = crate::read_file(host, file).map_err(|error| Error::unreadable(file, &error))?;
    let folder = file.parent().unwrap_or(file);
    let mut flags = PackageFlags {
        hide_all: true,
        ..PackageFlags::default()
    };
    for (index, line) in String::from_utf8_lossy(&bytes).lines().enumerate() {
        if add_line(&mut flags, line.trim(), folder).is_none() {
            return Err(Error::BadEnvironmentLine {
                file: file.to_owned(),
                line: index + 1,
            });
        }
    }
    Ok(flags)
}

fn add_line(flags: &mut PackageFlags, line: &str, folder: &Path) -> Option<()> {
    let (word, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    match (word, argument.trim_start()) {
        _ if line.is_empty() || line.starts_with("--") => {}
        ("clear-package-db", "") => flags.databases.push(DatabaseFlag::Clear),
        ("global-package-db", "") => flags.databases.push(DatabaseFlag::Global),
        ("user-package-db", "") => flags.databases.push(DatabaseFlag::User),
        ("package-db", path) => flags
            .databases
            .push(DatabaseFlag::Folder(folder.join(path))),
        ("hide-package", name) => flags.packages.push(PackageFlag::Hide(name.to_owned())),
        ("package", name) => flags.packages.push(PackageFlag::package(name).ok()?),
        ("package-id", id) | (id, "") => flags.packages.push(PackageFlag::package_id(id).ok()?),
        _ => return None,
    }
    Some(())
}
