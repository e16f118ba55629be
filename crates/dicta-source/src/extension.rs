//! The language extensions that dicta implements.

use std::fmt;

use serde::{Deserialize, Serialize};

macro_rules! extensions {
    ($($name:ident)*) => {
        /// Spelled as in a `LANGUAGE` pragma.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Extension {
            $($name,)*
        }

        impl Extension {
            pub const ALL: &[Extension] = &[$(Extension::$name,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Extension::$name => stringify!($name),)*
                }
            }
        }
    };
}

extensions! {
    AllowAmbiguousTypes BangPatterns BinaryLiterals BlockArguments CUSKs ConstrainedClassMethods ConstraintKinds
    DataKinds DatatypeContexts DefaultSignatures DeriveAnyClass DeriveDataTypeable DeriveFoldable DeriveFunctor
    DeriveTraversable DerivingStrategies DerivingVia DisambiguateRecordFields DoAndIfThenElse EmptyCase
    EmptyDataDecls EmptyDataDeriving ExistentialQuantification ExplicitForAll ExplicitNamespaces
    ExtendedDefaultRules FlexibleContexts FlexibleInstances ForeignFunctionInterface FunctionalDependencies GADTSyntax
    GADTs GeneralizedNewtypeDeriving HexFloatLiterals ImplicitPrelude ImportQualifiedPost IncoherentInstances
    InstanceSigs KindSignatures LambdaCase LiberalTypeSynonyms MonoLocalBinds MonomorphismRestriction
    MultiParamTypeClasses MultiWayIf NPlusKPatterns NamedFieldPuns NamedWildCards NondecreasingIndentation
    NullaryTypeClasses NumericUnderscores OverlappingInstances OverloadedStrings PatternGuards PolyKinds
    PostfixOperators QuantifiedConstraints RankNTypes RecordWildCards RelaxedPolyRec ScopedTypeVariables
    StandaloneDeriving StandaloneKindSignatures StarIsType TraditionalRecordSyntax TupleSections TypeApplications
    TypeFamilies TypeOperators TypeSynonymInstances UndecidableInstances UndecidableSuperClasses UnicodeSyntax
    ViewPatterns
}

impl fmt::Display for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Extensions(u128);

impl Extensions {
    #[inline]
    pub fn has(self, extension: Extension) -> bool {
        self.0 & (1 << extension as u8) != 0
    }

    /// Adds this extension alone, without those it implies.
    pub fn insert(&mut self, extension: Extension) {
        self.0 |= 1 << extension as u8;
    }

    pub fn remove(&mut self, extension: Extension) {
        self.0 &= !(1 << extension as u8);
    }
}
