//! Packages and projects, from their text to their components.

mod damage;
mod packages;
mod projects;

use dicta_cabal::{Component, Error, FlagAssignment, InstalledUnit, Project, Provider, Toolchain};
use dicta_ghc::Version;
use dicta_host::Memory;

fn toolchain() -> Toolchain {
    let unit = |id: &str| {
        let (package, version) = id.rsplit_once('-').unwrap();
        InstalledUnit {
            id: id.to_owned(),
            package: package.to_owned(),
            sub_library: None,
            version: Version::parse(version).unwrap(),
        }
    };
    Toolchain {
        ghc: Version::parse("9.10.3").unwrap(),
        system: "linux".to_owned(),
        architecture: "x86_64".to_owned(),
        units: ["base-4.20.2", "text-1.2.5", "text-2.1.1", "mtl-2.3.1"]
            .map(unit)
            .to_vec(),
    }
}

fn configure(host: &Memory, file: &str, flags: &str) -> Result<Vec<Component>, Error> {
    Project::read(host, file.as_ref(), toolchain())?.configure(&FlagAssignment::parse(flags))
}

/// The components of a package `p` with these stanzas.
fn package(stanzas: &str, flags: &str) -> Result<Vec<Component>, Error> {
    let host = Memory::default().with_file("p.cabal", format!("name: p\nversion: 1.0\n{stanzas}"));
    configure(&host, "p.cabal", flags)
}

fn providers(component: &Component) -> Vec<Provider> {
    component
        .dependencies
        .iter()
        .map(|dependency| dependency.provider.clone())
        .collect()
}

fn installed(id: &str) -> Provider {
    Provider::Installed(id.to_owned())
}
