//! Editions, and what each name in a `LANGUAGE` pragma or after `-X` does.

use serde::{Deserialize, Serialize};

use crate::Extension::{self, *};
use crate::{Extensions, FlagError, FlagStatus, Options};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
enum Edition {
    Haskell98,
    Haskell2010,
    #[default]
    Ghc2021,
    Ghc2024,
}

const EVERY_EDITION: &[Extension] = &[
    ImplicitPrelude,
    MonomorphismRestriction,
    StarIsType,
    TraditionalRecordSyntax,
];
const UNTIL_2010: &[Extension] = &[CUSKs, DatatypeContexts];
const ONLY_98: &[Extension] = &[NPlusKPatterns, NondecreasingIndentation];
const SINCE_2010: &[Extension] = &[
    DoAndIfThenElse,
    EmptyDataDecls,
    ForeignFunctionInterface,
    PatternGuards,
    RelaxedPolyRec,
];
#[rustfmt::skip]
const SINCE_2021: &[Extension] = &[
    BangPatterns, BinaryLiterals, ConstrainedClassMethods, ConstraintKinds, DeriveDataTypeable, DeriveFoldable,
    DeriveFunctor, DeriveTraversable, EmptyCase, EmptyDataDeriving, ExistentialQuantification, ExplicitForAll,
    ExplicitNamespaces, FlexibleContexts, FlexibleInstances, GADTSyntax, GeneralizedNewtypeDeriving, HexFloatLiterals,
    ImportQualifiedPost, InstanceSigs, KindSignatures, MultiParamTypeClasses, NamedWildCards, NumericUnderscores,
    PolyKinds, PostfixOperators, RankNTypes, ScopedTypeVariables, StandaloneDeriving, StandaloneKindSignatures,
    TupleSections, TypeApplications, TypeOperators, TypeSynonymInstances,
];
const SINCE_2024: &[Extension] = &[
    DataKinds,
    DerivingStrategies,
    DisambiguateRecordFields,
    GADTs,
    LambdaCase,
    MonoLocalBinds,
];

impl Edition {
    fn named(name: &str) -> Option<Self> {
        match name {
            "Haskell98" => Some(Self::Haskell98),
            "Haskell2010" => Some(Self::Haskell2010),
            "GHC2021" => Some(Self::Ghc2021),
            "GHC2024" => Some(Self::Ghc2024),
            _ => None,
        }
    }

    fn extensions(self) -> impl Iterator<Item = Extension> {
        let parts: &[&[Extension]] = match self {
            Self::Haskell98 => &[EVERY_EDITION, UNTIL_2010, ONLY_98],
            Self::Haskell2010 => &[EVERY_EDITION, UNTIL_2010, SINCE_2010],
            Self::Ghc2021 => &[EVERY_EDITION, SINCE_2010, SINCE_2021],
            Self::Ghc2024 => &[EVERY_EDITION, SINCE_2010, SINCE_2021, SINCE_2024],
        };
        parts.iter().copied().flatten().copied()
    }
}

macro_rules! out_of_scope {
    ($($name:ident)*) => {
        /// An extension that dicta lacks, but whose use shows in the syntax. Turning it on is harmless by itself.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum OutOfScope {
            $($name,)*
        }

        impl OutOfScope {
            pub const ALL: &[OutOfScope] = &[$(OutOfScope::$name,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(OutOfScope::$name => stringify!($name),)*
                }
            }
        }
    };
}

out_of_scope! {
    Arrows CPP ImplicitParams LexicalNegation LinearTypes MagicHash NegativeLiterals NumDecimals OverloadedLabels
    OverloadedRecordDot PackageImports ParallelListComp PatternSynonyms QualifiedDo QuasiQuotes RecursiveDo
    RoleAnnotations Safe StaticPointers TemplateHaskell TransformListComp TypeData TypeFamilyDependencies UnboxedSums
    UnboxedTuples
}

/// Extensions that change nothing until something else that dicta lacks is used.
#[rustfmt::skip]
const HARMLESS: &[&str] = &[
    "AlternativeLayoutRuleTransitional", "CApiFFI", "DeriveGeneric", "DeriveLift", "GHCForeignImportPrim",
    "InterruptibleFFI", "JavaScriptFFI", "MonadFailDesugaring", "MonoPatBinds", "UnliftedFFITypes",
];

/// Extensions that dicta lacks and that change the meaning of ordinary syntax.
#[rustfmt::skip]
const PERVASIVE: &[&str] = &[
    "AlternativeLayoutRule", "ApplicativeDo", "DeepSubsumption", "DuplicateRecordFields", "ExtendedLiterals",
    "ImpredicativeTypes", "MonadComprehensions", "MultilineStrings", "NamedDefaults", "OrPatterns", "OverloadedLists",
    "OverloadedRecordUpdate", "ParallelArrays", "PartialTypeSignatures", "RebindableSyntax", "RelaxedLayout",
    "RequiredTypeArguments", "Strict", "StrictData", "TypeAbstractions", "UnliftedDatatypes", "UnliftedNewtypes",
];

/// Extensions that dicta cannot turn off.
const PERMANENT: &[&str] = &["FieldSelectors", "ListTuplePuns"];

/// What the flags said about the language, kept so that an edition may come after the extensions that amend it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Language {
    edition: Edition,
    turned_on: Extensions,
    turned_off: Extensions,
    out_of_scope: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Switch {
    On,
    Off,
}

impl Language {
    pub(crate) fn extensions(&self) -> Extensions {
        let mut extensions = self.turned_on;
        self.edition
            .extensions()
            .filter(|&it| !self.turned_off.has(it))
            .for_each(|it| extensions.insert(it));
        extensions
    }

    fn turn_on(&mut self, extension: Extension) {
        self.turned_on.insert(extension);
        self.turned_off.remove(extension);
        implied_by(extension)
            .iter()
            .for_each(|&implied| self.turn_on(implied));
        if extension == StandaloneKindSignatures {
            self.turn_off(CUSKs);
        }
    }

    /// As in GHC, what the extension implied stays on.
    fn turn_off(&mut self, extension: Extension) {
        self.turned_on.remove(extension);
        self.turned_off.insert(extension);
    }

    /// Gives `None` for a name that GHC does not know either.
    fn switch(&mut self, name: &str, switch: Switch) -> Option<Support> {
        let name = usual_spelling(name);
        if let Some(&extension) = Extension::ALL
            .iter()
            .find(|extension| extension.name() == name)
        {
            match switch {
                Switch::On => self.turn_on(extension),
                Switch::Off => self.turn_off(extension),
            }
        } else if let Some(&extension) = OutOfScope::ALL
            .iter()
            .find(|extension| extension.name() == name)
        {
            self.out_of_scope &= !(1 << extension as u8);
            self.out_of_scope |= u32::from(switch == Switch::On) << extension as u8;
            if switch == Switch::On && extension == OutOfScope::TypeFamilyDependencies {
                self.turn_on(TypeFamilies);
            }
        } else if name == "TypeInType" {
            if switch == Switch::On {
                self.turn_on(DataKinds);
                self.turn_on(PolyKinds);
            }
        } else if PERVASIVE.contains(&name) || PERMANENT.contains(&name) {
            if PERVASIVE.contains(&name) == (switch == Switch::On) {
                return Some(Support::Missing);
            }
        } else if !HARMLESS.contains(&name) {
            return None;
        }
        Some(Support::Present)
    }
}

enum Support {
    Present,
    Missing,
}

fn implied_by(extension: Extension) -> &'static [Extension] {
    match extension {
        ExistentialQuantification
        | LiberalTypeSynonyms
        | QuantifiedConstraints
        | RankNTypes
        | ScopedTypeVariables => &[ExplicitForAll],
        DeriveTraversable => &[DeriveFunctor, DeriveFoldable],
        DerivingVia => &[DerivingStrategies],
        FlexibleInstances => &[TypeSynonymInstances],
        FunctionalDependencies => &[MultiParamTypeClasses],
        GADTs => &[GADTSyntax, MonoLocalBinds],
        MultiParamTypeClasses => &[ConstrainedClassMethods],
        PolyKinds => &[KindSignatures],
        RecordWildCards => &[DisambiguateRecordFields],
        TypeFamilies => &[ExplicitNamespaces, KindSignatures, MonoLocalBinds],
        TypeOperators => &[ExplicitNamespaces],
        _ => &[],
    }
}

fn usual_spelling(name: &str) -> &str {
    match name {
        "AutoDeriveTypeable" => "DeriveDataTypeable",
        "DoRec" => "RecursiveDo",
        "GeneralisedNewtypeDeriving" => "GeneralizedNewtypeDeriving",
        "PatternSignatures" => "ScopedTypeVariables",
        "PolymorphicComponents" | "Rank2Types" => "RankNTypes",
        "RecordPuns" => "NamedFieldPuns",
        "TemplateHaskellQuotes" => "TemplateHaskell",
        "Trustworthy" | "Unsafe" => "Safe",
        _ => name,
    }
}

/// What to do instead, for an extension that GHC deprecates.
fn advice(name: &str) -> Option<&'static str> {
    match name {
        "AutoDeriveTypeable" | "MonadFailDesugaring" | "MonoPatBinds" => Some("it has no effect"),
        "DoRec" => Some("use `RecursiveDo`"),
        "NullaryTypeClasses" => Some("use `MultiParamTypeClasses`"),
        "OverlappingInstances" => {
            Some("put `OVERLAPPING`, `OVERLAPPABLE` or `OVERLAPS` pragmas on the instances")
        }
        "PatternSignatures" => Some("use `ScopedTypeVariables`"),
        "RecordPuns" => Some("use `NamedFieldPuns`"),
        "DatatypeContexts" => Some("put the constraints on the functions that need them"),
        _ => None,
    }
}

impl Options {
    /// Applies one name of a `LANGUAGE` pragma: an edition, an extension, or `No` and an extension.
    pub fn apply_language(&mut self, name: &str) -> Result<FlagStatus, FlagError> {
        if let Some(edition) = Edition::named(name) {
            self.language.edition = edition;
        } else {
            let language = &mut self.language;
            match language
                .switch(name, Switch::On)
                .or_else(|| language.switch(name.strip_prefix("No")?, Switch::Off))
            {
                Some(Support::Present) => {}
                Some(Support::Missing) => {
                    return Err(FlagError::Unsupported(format!("the {name} extension")));
                }
                None => return Err(FlagError::UnknownExtension(name.to_owned())),
            }
        }
        self.extensions = self.language.extensions();
        Ok(match advice(name) {
            Some(advice) => {
                FlagStatus::Deprecated(format!("the {name} extension is deprecated: {advice}"))
            }
            None => FlagStatus::Current,
        })
    }

    /// Whether the module turned on this extension, so that its syntax is valid Haskell there.
    pub fn asks_for(&self, extension: OutOfScope) -> bool {
        self.language.out_of_scope & (1 << extension as u8) != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with(names: &[&str]) -> Options {
        let mut options = Options::default();
        names
            .iter()
            .for_each(|name| drop(options.apply_language(name).unwrap()));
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
    fn missing_extensions_differ_from_unknown_ones() {
        let mut options = with(&["DeriveGeneric", "NoStrict", "MagicHash", "CPP", "NoCPP"]);
        assert!(options.asks_for(OutOfScope::MagicHash) && !options.asks_for(OutOfScope::CPP));
        assert!(matches!(
            options.apply_language("Strict"),
            Err(FlagError::Unsupported(_))
        ));
        assert!(matches!(
            options.apply_language("NoFieldSelectors"),
            Err(FlagError::Unsupported(_))
        ));
        assert!(matches!(
            options.apply_language("Telepathy"),
            Err(FlagError::UnknownExtension(_))
        ));
    }
}
