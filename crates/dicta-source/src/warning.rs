//! The warnings that dicta can give, by the flag that controls each.

use serde::{Deserialize, Serialize};

use crate::Code;

/// The smallest group of warnings that a warning belongs to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Group {
    Default,
    Extra,
    All,
    Everything,
    /// On by default and in no group, so that only a flag that names it can make it an error.
    Apart,
}

macro_rules! warnings {
    ($($name:ident $flag:literal $group:ident $code:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Warning {
            $($name,)*
        }

        impl Warning {
            pub const ALL: &[Warning] = &[$(Warning::$name,)*];

            fn row(self) -> (&'static str, Group, Option<u32>) {
                match self {
                    $(Warning::$name => ($flag, Group::$group, $code),)*
                }
            }
        }
    };
}

warnings! {
    DataKindsTc "data-kinds-tc" Default Some(68567);
    LazyUnpack "lazy-unpack" Default Some(10107);
    AmbiguousFields "ambiguous-fields" Default Some(2256);
    DeprecatedFlags "deprecated-flags" Default Some(53692);
    Deprecations "deprecations" Default Some(68441);
    DerivingDefaults "deriving-defaults" Default Some(20042);
    DuplicateExports "duplicate-exports" Default Some(47854);
    ExtendedWarnings "extended-warnings" Default Some(63394);
    FloatableConstraints "floatable-constraints" Everything None;
    InaccessibleEquations "inaccessible-equations" Default Some(28129);
    IncompletePatterns "incomplete-patterns" Extra Some(62161);
    IncompleteUniPatterns "incomplete-uni-patterns" All Some(62161);
    IndirectOrphans "indirect-orphans" Everything None;
    Legacy "legacy" Apart None;
    MisplacedPragmas "misplaced-pragmas" Default Some(28007);
    MissingFields "missing-fields" Default Some(20125);
    MissingMethods "missing-methods" Default Some(6201);
    MissingSignatures "missing-signatures" All Some(38417);
    NameShadowing "name-shadowing" All Some(63397);
    Orphans "orphans" All Some(90177);
    OverlappingPatterns "overlapping-patterns" Default Some(53633);
    PartialTypeSignatures "partial-type-signatures" Default Some(88464);
    PrematureInstance "premature-instance" Default None;
    Project "project" Default None;
    Preprocessor "preprocessor" Apart None;
    RedundantConstraints "redundant-constraints" Everything Some(30606);
    RedundantFundeps "redundant-fundeps" Everything None;
    SimplifiableClassConstraints "simplifiable-class-constraints" Default Some(62412);
    Tabs "tabs" Default Some(94817);
    TypeDefaults "type-defaults" All Some(18042);
    UnicodeBidirectionalFormatCharacters "unicode-bidirectional-format-characters"
        Default Some(3272);
    UnrecognisedPragmas "unrecognised-pragmas" Default Some(42044);
    UnrecognisedWarningFlags "unrecognised-warning-flags" Default Some(93741);
    UnusedForalls "unused-foralls" Extra Some(54180);
    UnusedImports "unused-imports" Extra Some(66111);
    UnusedLocalBinds "unused-local-binds" Extra Some(40910);
    UnusedMatches "unused-matches" Extra Some(40910);
    UnusedTopBinds "unused-top-binds" Extra Some(40910);
}

impl Warning {
    /// What follows `-W` in the flag that turns it on.
    pub fn flag(self) -> &'static str {
        self.row().0
    }

    pub(crate) fn code(self) -> Option<Code> {
        self.row().2.map(Code)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Warnings(u128);

const _: () = assert!(Warning::ALL.len() <= u128::BITS as usize);

impl Warnings {
    pub(crate) fn up_to(group: Group) -> Self {
        let mut warnings = Self::default();
        for &warning in Warning::ALL {
            if warning.row().1 <= group {
                warnings.insert(warning);
            }
        }
        warnings
    }

    /// Those that are given unless a flag says otherwise.
    pub(crate) fn standard() -> Self {
        let apart = Self::up_to(Group::Apart).without(Self::up_to(Group::Everything));
        Self::up_to(Group::Default).with(apart)
    }

    pub(crate) fn only(warning: Warning) -> Self {
        Self(1 << warning as u8)
    }

    pub(crate) fn with(self, others: Self) -> Self {
        Self(self.0 | others.0)
    }

    pub(crate) fn without(self, others: Self) -> Self {
        Self(self.0 & !others.0)
    }

    #[inline]
    pub fn has(self, warning: Warning) -> bool {
        self.0 & (1 << warning as u8) != 0
    }

    pub fn insert(&mut self, warning: Warning) {
        self.0 |= 1 << warning as u8;
    }

    pub fn remove(&mut self, warning: Warning) {
        self.0 &= !(1 << warning as u8);
    }
}
