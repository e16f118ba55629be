//! What each name in a `LANGUAGE` pragma or after `-X` does.

use serde::{Deserialize, Serialize};

use crate::Extension::{self, *};
use crate::edition::Edition;
use crate::{Extensions, FlagError, FlagStatus, Options};

/// Extensions that GHC 9.0 knew and ignored, and that GHC 9.10 refuses.
const WITHDRAWN: &[&str] = &["MonadFailDesugaring", "MonoPatBinds"];

/// What the flags said about the language. An edition may come after the extensions that amend it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Language {
    edition: Edition,
    turned_on: Extensions,
    turned_off: Extensions,
}

impl Language {
    pub(crate) fn extensions(&self) -> Extensions {
        let mut extensions = self.turned_on;
        for extension in self.edition.extensions() {
            if !self.turned_off.has(extension) {
                extensions.insert(extension);
            }
        }
        extensions
    }

    fn turn_on(&mut self, extension: Extension) {
        self.turned_on.insert(extension);
        self.turned_off.remove(extension);
        for &implied in extension.implies() {
            self.turn_on(implied);
        }
        if let Some(excluded) = extension.excludes() {
            self.turn_off(excluded);
        }
    }

    /// As in GHC, what the extension implied stays on.
    fn turn_off(&mut self, extension: Extension) {
        self.turned_on.remove(extension);
        self.turned_off.insert(extension);
    }
}

fn extension_named(name: &str) -> Option<Extension> {
    match name {
        "AutoDeriveTypeable" => Some(DeriveDataTypeable),
        "DoRec" => Some(RecursiveDo),
        "GeneralisedNewtypeDeriving" => Some(GeneralizedNewtypeDeriving),
        "PatternSignatures" => Some(ScopedTypeVariables),
        "PolymorphicComponents" | "Rank2Types" => Some(RankNTypes),
        "RecordPuns" => Some(NamedFieldPuns),
        _ => Extension::named(name),
    }
}

/// The extension that `NoName` turns off. A mode of Safe Haskell cannot be taken back.
fn negated_extension(name: &str) -> Option<Extension> {
    let extension = extension_named(name.strip_prefix("No")?)?;
    (!matches!(extension, Safe | Trustworthy | Unsafe)).then_some(extension)
}

/// What to do instead, for an extension that GHC deprecates.
fn advice(name: &str) -> Option<&'static str> {
    match name {
        "AutoDeriveTypeable" => Some("it has no effect"),
        "DatatypeContexts" => Some("put the constraints on the functions that need them"),
        "DoRec" => Some("use `RecursiveDo`"),
        "NullaryTypeClasses" => Some("use `MultiParamTypeClasses`"),
        "OverlappingInstances" => {
            Some("put `OVERLAPPING`, `OVERLAPPABLE` or `OVERLAPS` pragmas on the instances")
        }
        "PatternSignatures" => Some("use `ScopedTypeVariables`"),
        "RecordPuns" => Some("use `NamedFieldPuns`"),
        "TypeInType" => Some("use `DataKinds` and `PolyKinds`"),
        _ => None,
    }
}

impl Options {
    /// Applies one name of a `LANGUAGE` pragma: an edition, an extension, or `No` and an extension.
    pub fn apply_language(&mut self, name: &str) -> Result<FlagStatus, FlagError> {
        // This changes what `[a]` and `(a, b)` mean. Any other missing feature is refused only
        // where it is used.
        if name == "NoListTuplePuns" {
            return Err(FlagError::Unsupported(format!("the {name} extension")));
        }
        if let Some(edition) = Edition::named(name) {
            self.language.edition = edition;
        } else if let Some(extension) = extension_named(name) {
            self.language.turn_on(extension);
        } else if let Some(extension) = negated_extension(name) {
            self.language.turn_off(extension);
        } else if WITHDRAWN.contains(&name.strip_prefix("No").unwrap_or(name)) {
            let message = format!("GHC no longer has the {name} extension");
            return Ok(FlagStatus::Withdrawn(message));
        } else {
            return Err(FlagError::UnknownExtension(name.to_owned()));
        }
        self.extensions = self.language.extensions();
        let Some(advice) = advice(name) else {
            return Ok(FlagStatus::Current);
        };
        let message = format!("the {name} extension is deprecated: {advice}");
        Ok(FlagStatus::Deprecated(message))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with(names: &[&str]) -> Options {
        let mut options = Options::default();
        for name in names {
            options.apply_language(name).unwrap();
        }
        options
    }

    #[test]
    fn the_default_edition_is_ghc2021() {
        assert_eq!(Options::default(), with(&["GHC2021"]));
        assert!(Options::default().has(TypeApplications) && !Options::default().has(GADTs));
    }

    #[test]
    fn an_edition_is_a_base_wherever_it_stands() {
        let options = with(&["TupleSections", "NoNPlusKPatterns", "Haskell98"]);
        assert_eq!(
            options,
            with(&["Haskell98", "TupleSections", "NoNPlusKPatterns"])
        );
        assert!(options.has(TupleSections) && options.has(DatatypeContexts));
        assert!(!options.has(NPlusKPatterns) && !options.has(BangPatterns));
    }

    #[test]
    fn implications_are_transitive_and_outlive_their_cause() {
        let options = with(&[
            "Haskell2010",
            "FunctionalDependencies",
            "NoFunctionalDependencies",
            "Rank2Types",
        ]);
        assert!(options.has(ConstrainedClassMethods) && options.has(ExplicitForAll));
        assert!(!options.has(FunctionalDependencies));
    }

    #[test]
    fn a_name_may_begin_with_no() {
        assert!(with(&["NondecreasingIndentation"]).has(NondecreasingIndentation));
    }

    #[test]
    fn only_the_older_editions_subsume_deeply() {
        assert!(with(&["Haskell2010"]).has(DeepSubsumption));
        assert!(!with(&["GHC2024"]).has(DeepSubsumption));
    }

    #[test]
    fn missing_extensions_differ_from_unknown_ones() {
        let mut options = with(&["Arrows", "ListTuplePuns"]);
        assert!(matches!(
            options.apply_language("NoListTuplePuns"),
            Err(FlagError::Unsupported(_))
        ));
        for name in ["Telepathy", "NoSafe"] {
            assert!(matches!(
                options.apply_language(name),
                Err(FlagError::UnknownExtension(_))
            ));
        }
    }
}
