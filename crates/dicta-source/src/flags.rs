//! GHC's flags, as the command line and the `LANGUAGE` and `OPTIONS_GHC` pragmas spell them.

use std::fmt;

use crate::Options;

/// A flag that was applied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FlagStatus {
    Current,
    /// Deserves a `deprecated-flags` warning with this message.
    Deprecated(String),
}

/// A flag that was not applied. It displays as a whole message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FlagError {
    UnknownFlag(String),
    UnknownExtension(String),
    /// GHC has it and dicta does not. Holds words that complete "dicta does not support …".
    Unsupported(String),
}

impl fmt::Display for FlagError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownFlag(flag) => write!(f, "unknown flag `{flag}`"),
            Self::UnknownExtension(name) => write!(f, "unknown extension `{name}`"),
            Self::Unsupported(feature) => write!(f, "dicta does not support {feature}"),
        }
    }
}

impl std::error::Error for FlagError {}

impl Options {
    /// Applies one flag, such as `-XGADTs`, `-Wall` or `-O2`. Search paths (`-i`) are the driver's business.
    pub fn apply_flag(&mut self, _flag: &str) -> Result<FlagStatus, FlagError> {
        Ok(FlagStatus::Current)
    }
}
