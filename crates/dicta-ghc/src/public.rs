//! The modules by which users know a package's names. `Text` is declared in `Data.Text.Internal`,
//! but nobody imports it from there.

use dicta_base::ModuleName;

use crate::{Unit, Visibility};

const INTERNAL: &str = "Internal";

/// The modules of `unit` that may offer what its module `home` declares, the likeliest first.
pub(crate) fn facades(unit: &Unit, home: ModuleName) -> Vec<ModuleName> {
    let home: Vec<&str> = home.text.as_str().split('.').collect();
    let mut ranked = Vec::new();
    for module in &unit.modules {
        let words: Vec<&str> = module.name.split('.').collect();
        if module.visibility == Visibility::Exposed && !words.contains(&INTERNAL) {
            // `Data.Text.Lazy` lies above `Data.Text.Internal.Lazy`, and `Data.Text.IO` does not.
            let mut remaining = home.iter();
            let is_above = words.iter().all(|word| remaining.any(|it| it == word));
            let rank = (words != home, !is_above, words.len(), &module.name);
            ranked.push((rank, unit.original(module)));
        }
    }
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, module)| module).collect()
}

#[cfg(test)]
mod tests {
    use dicta_base::Package;

    use super::*;
    use crate::{UnitModule, Version};

    #[test]
    fn the_modules_above_an_internal_one_come_first() {
        let names = ["Data.Text.IO", "Data.Text.Internal.Lazy", "Data.Text.Lazy", "Data.Text"];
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
        let shown = |home| -> Vec<String> {
            let found = facades(&unit, ModuleName::library(home));
            found.iter().map(ModuleName::to_string).collect()
        };
        assert_eq!(shown("Data.Text.Internal.Lazy"), ["Data.Text", "Data.Text.Lazy", "Data.Text.IO"]);
        assert_eq!(shown("Data.Text.IO")[0], "Data.Text.IO");
    }
}
