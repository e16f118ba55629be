//! Finding GHC, reading its databases, and choosing among packages.

use std::path::Path;

use dicta_base::Package;
use dicta_ghc::{
    DatabaseFlag, Error, Installation, ModuleSearch, PackageFlag, PackageFlags, Selection,
};
use dicta_host::{Host, Memory};

use crate::fixture::{LIBRARY_FOLDER, host, module, packages};

const CACHE: &str = "/ghc/lib/package.conf.d/package.cache";

fn select(host: &Memory, flags: &PackageFlags) -> Result<Selection, Error> {
    Selection::from_flags(packages(host, flags)?)
}

fn exposing(hide_all: bool, arguments: &[&str]) -> Result<Selection, Error> {
    let flags = PackageFlags {
        hide_all,
        packages: arguments
            .iter()
            .map(|it| PackageFlag::package(it).unwrap())
            .collect(),
        ..PackageFlags::default()
    };
    select(&host("9.10"), &flags)
}

fn found(unit: &str, name: &str) -> ModuleSearch {
    ModuleSearch::Found(module(unit, name))
}

fn units(ids: &[&str]) -> Vec<Package> {
    ids.iter().map(|id| Package::new(id)).collect()
}

#[test]
fn ghc_is_found_through_its_script_without_running_it() {
    let script = "#!/bin/sh\nlibdir=\"/ghc/lib\"\nexec /opt/ghc -B\"$libdir\" \"$@\"\n";
    let host = host("9.6").with_file("/usr/bin/ghc", script);
    assert_eq!(Installation::on_path(&host), Ok(None));
    let host = host.with_variable("PATH", "/sbin:/usr/bin");
    let ghc = Installation::on_path(&host).unwrap().unwrap();
    assert_eq!(ghc.library_folder, Path::new(LIBRARY_FOLDER));
    assert_eq!(ghc.version.0[..2], [9, 6]);
    assert_eq!(
        (&*ghc.platform.arch, &*ghc.platform.os),
        ("x86_64", "linux")
    );
}

#[test]
fn a_program_that_is_not_ghc_is_named() {
    let host = Memory::default().with_file("/bin/true", "");
    let path = Path::new("/bin/true");
    assert_eq!(
        Installation::at(&host, path),
        Err(Error::NotGhc(path.into()))
    );
}

#[test]
fn a_unit_has_what_its_description_said() {
    let packages = packages(&host("9.10"), &PackageFlags::default()).unwrap();
    let shapes = packages.unit(Package::new("shapes-1.0")).unwrap();
    assert_eq!((&*shapes.name, &*shapes.abi), ("shapes", "first"));
    assert_eq!(
        shapes.include_folders,
        [Path::new("/ghc/lib/shapes-1.0/include")]
    );
    assert_eq!(shapes.dependencies, units(&["ghc-prim"]));
    let tools = packages.unit(Package::new("plans-1.0-tools")).unwrap();
    assert_eq!(tools.dependency_name(), "plans:tools");
    assert_eq!(packages.newest("plans").unwrap().id.as_str(), "plans-1.0");
}

#[test]
fn by_default_the_newest_version_is_exposed() {
    let selection = exposing(false, &[]).unwrap();
    assert_eq!(
        selection.find("Shapes", None),
        found("shapes-2.0", "Shapes")
    );
    let older = ModuleSearch::HiddenPackage(units(&["shapes-1.0"]));
    assert_eq!(selection.find("Shapes.Records", None), older);
    assert_eq!(selection.find("Circles", None), ModuleSearch::Absent);
}

#[test]
fn naming_a_version_hides_the_others() {
    let selection = exposing(false, &["shapes-1.0"]).unwrap();
    assert_eq!(
        selection.find("Shapes", None),
        found("shapes-1.0", "Shapes")
    );
    let secret = ModuleSearch::HiddenModule(Package::new("shapes-1.0"));
    assert_eq!(selection.find("Shapes.Secret", None), secret);
}

#[test]
fn two_exposed_versions_are_ambiguous() {
    let selection = exposing(true, &["shapes-1.0", "shapes-2.0"]).unwrap();
    let both = ModuleSearch::Ambiguous(units(&["shapes-1.0", "shapes-2.0"]));
    assert_eq!(selection.find("Shapes", None), both);
}

#[test]
fn a_reexport_leads_to_the_original() {
    let selection = exposing(true, &["plans"]).unwrap();
    assert_eq!(
        selection.find("Plans.Shapes", None),
        found("shapes-1.0", "Shapes")
    );
    assert_eq!(
        selection.find("Plans", Some("shapes")),
        ModuleSearch::Absent
    );
    assert_eq!(selection.importable(), ["Plans", "Plans.Shapes"]);
}

#[test]
fn modules_can_be_thinned_and_renamed() {
    let arguments = [
        "shapes-1.0 (Shapes as Old)",
        "shapes-2.0 with (Shapes as New)",
    ];
    let selection = exposing(true, &arguments).unwrap();
    assert_eq!(selection.importable(), ["New", "Old", "Shapes"]);
    assert_eq!(selection.find("Old", None), found("shapes-1.0", "Shapes"));
    assert_eq!(
        selection.find("Shapes", None),
        found("shapes-2.0", "Shapes")
    );
    assert!(PackageFlag::package("shapes (Shapes as)").is_err());
}

#[test]
fn a_package_that_is_missing_or_lacks_a_dependency_is_refused() {
    assert_eq!(
        exposing(true, &["shape"]).err(),
        Some(Error::NoPackage("shape".into()))
    );
    let broken = Error::BrokenPackage {
        unit: Package::new("ruin-1.0"),
        missing: Package::new("gone-1.0"),
    };
    assert_eq!(exposing(true, &["ruin"]).err().as_ref(), Some(&broken));
    assert_eq!(
        exposing(false, &[]).unwrap().find("Ruin", None),
        ModuleSearch::Broken(broken)
    );
}

#[test]
fn an_environment_file_stands_for_flags() {
    let installation = Installation::at(&host("9.10"), LIBRARY_FOLDER.as_ref()).unwrap();
    let file = format!("/.ghc.environment.x86_64-linux-{}", installation.version);
    let text = "-- Written by cabal.\nclear-package-db\nglobal-package-db\npackage-id shapes-1.0\n";
    let host = host("9.10").with_file(&file, text);
    let selection = select(&host, &PackageFlags::default()).unwrap();
    assert_eq!(
        selection.importable(),
        ["Shapes", "Shapes.Orphans", "Shapes.Records"]
    );

    let ignoring = PackageFlags {
        environment: Some("-".into()),
        ..PackageFlags::default()
    };
    assert_eq!(
        select(&host, &ignoring).unwrap().find("Plans", None),
        found("plans-1.0", "Plans")
    );

    let host = host.with_file(&file, "\nfetch everything\n");
    let file = file.into();
    let refusal = select(&host, &PackageFlags::default()).err();
    assert_eq!(refusal, Some(Error::BadEnvironmentLine { file, line: 2 }));
}

#[test]
fn a_later_database_overrides_an_earlier_one() {
    let cache = host("9.10").read(CACHE.as_ref()).unwrap();
    let host = host("9.10")
        .with_file("/home/me/db/package.cache", cache)
        .with_variable("GHC_PACKAGE_PATH", "/home/me/db:");
    let folder_with = |databases: &[DatabaseFlag]| {
        let flags = PackageFlags {
            databases: databases.to_vec(),
            ..PackageFlags::default()
        };
        let packages = packages(&host, &flags)?;
        Ok(packages
            .unit(Package::new("plans-1.0"))
            .map(|it| it.import_folders[0].clone()))
    };
    assert_eq!(folder_with(&[]), Ok(Some("/home/me/plans-1.0".into())));
    assert_eq!(
        folder_with(&[DatabaseFlag::Global]),
        Ok(Some("/ghc/lib/plans-1.0".into()))
    );
    assert_eq!(folder_with(&[DatabaseFlag::Clear]), Ok(None));
    let absent = DatabaseFlag::Folder("/nowhere".into());
    assert_eq!(
        folder_with(&[absent]),
        Err(Error::NoDatabase("/nowhere".into()))
    );
}

#[test]
fn cabals_store_is_found_for_this_version_only() {
    let ghc = Installation::at(&host("9.10"), LIBRARY_FOLDER.as_ref()).unwrap();
    let store = format!("/home/me/.local/state/cabal/store/ghc-{}", ghc.version);
    let host = host("9.10")
        .with_variable("HOME", "/home/me")
        .with_file(format!("{store}-ab12/package.db/package.cache"), "")
        .with_file(format!("{store}0/package.db/package.cache"), "");
    assert_eq!(
        ghc.cabal_stores(&host),
        [Path::new(&format!("{store}-ab12/package.db"))]
    );
}
