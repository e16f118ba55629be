//! GHC's language extensions, and what each implies.

use std::fmt;

use serde::{Deserialize, Serialize};

macro_rules! extensions {
    ($($name:ident)*) => {
        /// Spelled as in a `LANGUAGE` pragma. The modes of Safe Haskell count as extensions.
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

            /// The extension that has this name today.
            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $(stringify!($name) => Some(Extension::$name),)*
                    _ => None,
                }
            }
        }
    };
}

extensions! {
    AllowAmbiguousTypes AlternativeLayoutRule AlternativeLayoutRuleTransitional ApplicativeDo Arrows
    BangPatterns BinaryLiterals BlockArguments CApiFFI CPP CUSKs ConstrainedClassMethods
    ConstraintKinds DataKinds DatatypeContexts DeepSubsumption DefaultSignatures DeriveAnyClass
    DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable
    DerivingStrategies DerivingVia DisambiguateRecordFields DoAndIfThenElse DuplicateRecordFields
    EmptyCase EmptyDataDecls EmptyDataDeriving ExistentialQuantification ExplicitForAll
    ExplicitNamespaces ExtendedDefaultRules ExtendedLiterals FieldSelectors FlexibleContexts
    FlexibleInstances ForeignFunctionInterface FunctionalDependencies GADTSyntax GADTs
    GHCForeignImportPrim GeneralizedNewtypeDeriving HexFloatLiterals ImplicitParams ImplicitPrelude
    ImportQualifiedPost ImpredicativeTypes IncoherentInstances InstanceSigs InterruptibleFFI
    JavaScriptFFI KindSignatures LambdaCase LexicalNegation LiberalTypeSynonyms LinearTypes
    ListTuplePuns MagicHash MonadComprehensions MonoLocalBinds MonomorphismRestriction
    MultiParamTypeClasses MultiWayIf NPlusKPatterns NamedFieldPuns NamedWildCards NegativeLiterals
    NondecreasingIndentation NullaryTypeClasses NumDecimals NumericUnderscores OverlappingInstances
    OverloadedLabels OverloadedLists OverloadedRecordDot OverloadedRecordUpdate OverloadedStrings
    PackageImports ParallelArrays ParallelListComp PartialTypeSignatures PatternGuards
    PatternSynonyms PolyKinds PostfixOperators QualifiedDo QuantifiedConstraints QuasiQuotes
    RankNTypes RebindableSyntax RecordWildCards RecursiveDo RelaxedLayout RelaxedPolyRec
    RequiredTypeArguments RoleAnnotations Safe ScopedTypeVariables StandaloneDeriving
    StandaloneKindSignatures StarIsType StaticPointers Strict StrictData TemplateHaskell
    TemplateHaskellQuotes TraditionalRecordSyntax TransformListComp Trustworthy TupleSections
    TypeAbstractions TypeApplications TypeData TypeFamilies TypeFamilyDependencies TypeInType
    TypeOperators TypeSynonymInstances UnboxedSums UnboxedTuples UndecidableInstances
    UndecidableSuperClasses UnicodeSyntax UnliftedDatatypes UnliftedFFITypes UnliftedNewtypes Unsafe
    ViewPatterns
}

impl Extension {
    /// What turning this on also turns on.
    pub(crate) fn implies(self) -> &'static [Extension] {
        use Extension::*;
        match self {
            ExistentialQuantification
            | LiberalTypeSynonyms
            | QuantifiedConstraints
            | RankNTypes
            | ScopedTypeVariables => &[ExplicitForAll],
            DeriveTraversable => &[DeriveFunctor, DeriveFoldable],
            DerivingVia => &[DerivingStrategies],
            DuplicateRecordFields | RecordWildCards => &[DisambiguateRecordFields],
            FlexibleInstances => &[TypeSynonymInstances],
            FunctionalDependencies => &[MultiParamTypeClasses],
            GADTs => &[GADTSyntax, MonoLocalBinds],
            ImpredicativeTypes => &[RankNTypes],
            JavaScriptFFI => &[InterruptibleFFI],
            LinearTypes => &[MonoLocalBinds],
            MultiParamTypeClasses => &[ConstrainedClassMethods],
            ParallelArrays => &[ParallelListComp],
            PolyKinds => &[KindSignatures],
            Strict => &[StrictData],
            TemplateHaskell => &[TemplateHaskellQuotes],
            TypeFamilies => &[ExplicitNamespaces, KindSignatures, MonoLocalBinds],
            TypeFamilyDependencies => &[TypeFamilies],
            TypeInType => &[DataKinds, PolyKinds],
            TypeOperators => &[ExplicitNamespaces],
            UnboxedTuples => &[UnboxedSums],
            UnliftedDatatypes => &[DataKinds, StandaloneKindSignatures],
            _ => &[],
        }
    }

    /// What turning this on turns off.
    pub(crate) fn excludes(self) -> Option<Extension> {
        match self {
            Extension::RebindableSyntax => Some(Extension::ImplicitPrelude),
            Extension::StandaloneKindSignatures => Some(Extension::CUSKs),
            _ => None,
        }
    }
}

impl fmt::Display for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

const WORD_BITS: usize = u64::BITS as usize;
const WORDS: usize = Extension::ALL.len().div_ceil(WORD_BITS);

/// A set of extensions, as one bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Extensions([u64; WORDS]);

impl Extensions {
    #[inline]
    pub fn has(self, extension: Extension) -> bool {
        let (word, mask) = position(extension);
        self.0[word] & mask != 0
    }

    /// Adds this extension alone, without those it implies.
    pub fn insert(&mut self, extension: Extension) {
        let (word, mask) = position(extension);
        self.0[word] |= mask;
    }

    pub fn remove(&mut self, extension: Extension) {
        let (word, mask) = position(extension);
        self.0[word] &= !mask;
    }
}

#[inline]
fn position(extension: Extension) -> (usize, u64) {
    let index = extension as usize;
    (index / WORD_BITS, 1 << (index % WORD_BITS))
}
