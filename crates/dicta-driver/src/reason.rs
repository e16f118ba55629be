//! Why a module had to be checked.

use std::fmt;

use dicta_base::{ModuleName, Name};
use dicta_iface::Unreadable;

/// It displays as a clause about the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    NoCache,
    NotStored,
    Damaged,
    OtherVersion,
    SourceChanged,
    FlagsChanged,
    /// Its Core quotes its path in run-time messages.
    PathChanged,
    /// Only a check stored it, and this build needs its Core.
    NoCore,
    NotLinted,
    ImportsChanged,
    /// Within a session, where salsa does not say which of its inputs it was.
    DependencyChanged,
    ExportsChanged(ModuleName),
    /// Whether this constructor can be named, which coercing and deriving depend on.
    ScopeChanged(Name),
    DeclarationChanged(Name),
    FixityChanged(Name),
    /// The instances of this class or family that one of its lookups finds.
    InstancesChanged(Name),
    FamilyInstancesMeet,
}

impl From<Unreadable> for Reason {
    fn from(unreadable: Unreadable) -> Self {
        match unreadable {
            Unreadable::Damaged => Self::Damaged,
            Unreadable::OtherVersion => Self::OtherVersion,
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoCache => f.write_str("the cache is not in use"),
            Self::NotStored => f.write_str("it is not in the cache"),
            Self::Damaged => f.write_str("its entry in the cache is damaged"),
            Self::OtherVersion => f.write_str("another version of dicta stored it"),
            Self::SourceChanged => f.write_str("its source changed"),
            Self::FlagsChanged => f.write_str("its flags changed"),
            Self::PathChanged => f.write_str("its stored Core names it by another path"),
            Self::NoCore => f.write_str("it was stored without its Core"),
            Self::NotLinted => f.write_str("it was stored without `--lint`"),
            Self::ImportsChanged => f.write_str("an import now means another module"),
            Self::DependencyChanged => f.write_str("something that it uses changed"),
            Self::ExportsChanged(module) => write!(
                f,
                "what `{module}` exports changed, under a name that it uses"
            ),
            Self::ScopeChanged(name) => write!(f, "what its imports export as `{name}` changed"),
            Self::DeclarationChanged(name) => write!(f, "`{}.{name}` changed", name.module()),
            Self::FixityChanged(name) => {
                write!(f, "the fixity of `{}.{name}` changed", name.module())
            }
            Self::FamilyInstancesMeet => {
                f.write_str("the family instances that its imports bring together changed")
            }
            Self::InstancesChanged(owner) => {
                write!(f, "the instances of `{owner}` that it looked for changed")
            }
        }
    }
}
