//! The modules by which users know a package's names. `Text` is declared in `Data.Text.Internal`,
//! but nobody imports it from there.

use dicta_base::ModuleName;

use crate::{Packages, Unit, UnitModule, Visibility};

const INTERNAL: &str = "Internal";

/// The modules of `unit` that may offer what its module `home` declares, the likeliest first.
pub(crate) fn facades(unit: &Unit, home: ModuleName) -> Vec<ModuleName> {
    let mut modules = Vec::from_iter(public_modules(unit));
    modules.sort_by_cached_key(|&it| {
        (
            it != home,
            !is_above(it, home),
            words(it).count(),
            it.text.as_str(),
        )
    });
    modules
}

/// An instance is in no export list, so only the spelling of its module can tell.
pub(crate) fn nearest_facade(unit: &Unit, home: ModuleName) -> ModuleName {
    let above = public_modules(unit).filter(|&it| is_above(it, home));
    above.max_by_key(|&it| words(it).count()).unwrap_or(home)
}

/// The unit that a user would depend on. `ghc-internal` is reached through `base`, so what its
/// `Data.Semigroup.Internal` declares is found in `Data.Semigroup`.
pub(crate) fn front<'a>(packages: &'a Packages, unit: &'a Unit) -> &'a Unit {
    match unit.name.as_str() {
        "ghc-internal" => packages.newest("base").unwrap_or(unit),
        _ => unit,
    }
}

fn public_modules(unit: &Unit) -> impl Iterator<Item = ModuleName> {
    let is_public = |module: &&UnitModule| {
        module.visibility == Visibility::Exposed && !module.name.split('.').any(|it| it == INTERNAL)
    };
    unit.modules
        .iter()
        .filter(is_public)
        .map(|module| unit.original(module))
}

/// `Data.Text.Lazy` lies above `Data.Text.Internal.Lazy`, and `Data.Text.IO` does not.
fn is_above(module: ModuleName, other: ModuleName) -> bool {
    let mut remaining = words(other);
    words(module).all(|word| remaining.any(|it| it == word))
}

fn words(module: ModuleName) -> impl Iterator<Item = &'static str> {
    module.text.as_str().split('.')
}

#[cfg(test)]
mod tests {
    use dicta_base::Package;

    use super::*;
    use crate::Version;

    #[test]
    fn the_modules_above_an_internal_one_come_first() {
        let names = [
            "Data.Text.IO",
            "Data.Text.Internal.Lazy",
            "Data.Text.Lazy",
            "Data.Text",
        ];
        let exposed = |name: &str| UnitModule {
            name: name.into(),
            visibility: Visibility::Exposed,
        };
        let unit = Unit {
            id: Package::new("text-2"),
            name: "text".into(),
            version: Version(vec![2]),
            sub_library: None,
            abi: String::new(),
            dependencies: Vec::new(),
            import_folders: Vec::new(),
            include_folders: Vec::new(),
            modules: names.map(exposed).into(),
            is_exposed: true,
            is_trusted: false,
        };
        let module = |name| ModuleName::library(name).in_package(unit.id);
        let shown = |home| -> Vec<String> {
            let found = facades(&unit, module(home));
            found.iter().map(ModuleName::to_string).collect()
        };
        assert_eq!(
            shown("Data.Text.Internal.Lazy"),
            ["Data.Text", "Data.Text.Lazy", "Data.Text.IO"]
        );
        assert_eq!(shown("Data.Text.IO")[0], "Data.Text.IO");
        assert_eq!(
            nearest_facade(&unit, module("Data.Text.Internal.Lazy")),
            module("Data.Text.Lazy")
        );
    }
}
