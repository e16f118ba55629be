//! Changing the modules that a value mentions, by storing it and reading it back.

use dicta_base::{ModuleName, Set};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Fingerprint;
use crate::decode::Document;
use crate::encode::Encoder;

/// A copy in which each name belongs to `rename` of its module. `None` if it has no stored form.
pub fn with_modules_renamed<T: Serialize + DeserializeOwned>(
    value: &T,
    rename: impl Fn(ModuleName) -> ModuleName,
) -> Option<T> {
    let survey = Encoder::default();
    survey.value(value);
    let modules: Set<ModuleName> = survey.names().iter().map(|name| name.module()).collect();
    let encoder = Encoder::renaming(modules.into_iter().map(|it| (it, rename(it))).collect());
    let section = encoder.value(value);
    Document::seal(Fingerprint::default(), &encoder, &[section])?.value(0)
}

#[cfg(test)]
mod tests {
    use dicta_base::{Name, Namespace, Symbol};
    use dicta_types::Type;

    use super::*;

    #[test]
    fn a_name_deep_in_a_type_is_reached() {
        let listed = |module| {
            let name = Name::new(module, Namespace::Type, Symbol::new("Shape"));
            Type::fun(Type::list(Type::simple(name)), Type::int())
        };
        let (old, new) = (ModuleName::library("Shapes"), ModuleName::user("Shapes"));
        let renamed = with_modules_renamed(&listed(old), |it| if it == old { new } else { it });
        assert_eq!(renamed, Some(listed(new)));
    }
}
