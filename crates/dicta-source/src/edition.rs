//! The editions of the language, and the extensions that each turns on.

use serde::{Deserialize, Serialize};

use crate::Extension::{self, *};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Edition {
    Haskell98,
    Haskell2010,
    #[default]
    Ghc2021,
    Ghc2024,
}

#[rustfmt::skip]
const EVERY_EDITION: &[Extension] = &[
    FieldSelectors, ImplicitPrelude, ListTuplePuns, MonomorphismRestriction, StarIsType,
    TraditionalRecordSyntax,
];
const ONLY_98: &[Extension] = &[NPlusKPatterns, NondecreasingIndentation];
const UNTIL_2010: &[Extension] = &[CUSKs, DatatypeContexts, DeepSubsumption];
#[rustfmt::skip]
const SINCE_2010: &[Extension] = &[
    DoAndIfThenElse, EmptyDataDecls, ForeignFunctionInterface, PatternGuards, RelaxedPolyRec,
];
#[rustfmt::skip]
const SINCE_2021: &[Extension] = &[
    BangPatterns, BinaryLiterals, ConstrainedClassMethods, ConstraintKinds, DeriveDataTypeable,
    DeriveFoldable, DeriveFunctor, DeriveGeneric, DeriveLift, DeriveTraversable, EmptyCase,
    EmptyDataDeriving, ExistentialQuantification, ExplicitForAll, FlexibleContexts,
    FlexibleInstances, GADTSyntax, GeneralizedNewtypeDeriving, HexFloatLiterals,
    ImportQualifiedPost, InstanceSigs, KindSignatures, MultiParamTypeClasses, NamedFieldPuns,
    NamedWildCards, NumericUnderscores, PolyKinds, PostfixOperators, RankNTypes,
    ScopedTypeVariables, StandaloneDeriving, StandaloneKindSignatures, TupleSections,
    TypeApplications, TypeOperators, TypeSynonymInstances,
];
#[rustfmt::skip]
const SINCE_2024: &[Extension] = &[
    DataKinds, DerivingStrategies, DisambiguateRecordFields, ExplicitNamespaces, GADTs, LambdaCase,
    MonoLocalBinds, RoleAnnotations,
];

impl Edition {
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            "Haskell98" => Some(Self::Haskell98),
            "Haskell2010" => Some(Self::Haskell2010),
            "GHC2021" => Some(Self::Ghc2021),
            "GHC2024" => Some(Self::Ghc2024),
            _ => None,
        }
    }

    /// An edition does not bring what its extensions imply: `GHC2021` has `TypeOperators`, and yet
    /// lacks `ExplicitNamespaces`.
    pub(crate) fn extensions(self) -> impl Iterator<Item = Extension> {
        let parts: &[&[Extension]] = match self {
            Self::Haskell98 => &[EVERY_EDITION, UNTIL_2010, ONLY_98],
            Self::Haskell2010 => &[EVERY_EDITION, UNTIL_2010, SINCE_2010],
            Self::Ghc2021 => &[EVERY_EDITION, SINCE_2010, SINCE_2021],
            Self::Ghc2024 => &[EVERY_EDITION, SINCE_2010, SINCE_2021, SINCE_2024],
        };
        parts.iter().copied().flatten().copied()
    }
}
