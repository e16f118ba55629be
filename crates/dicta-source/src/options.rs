//! The settings in force for one module, once its pragmas are added to the command line's flags.

use dicta_base::{OverlapRule, TerminationRule};
use serde::{Deserialize, Serialize};

use crate::{Extension, Extensions, Language, Warning, Warnings};

const DEFAULT_REDUCTION_DEPTH: u32 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Options {
    /// Follows from `language`: change it through [`Options::apply_language`].
    pub extensions: Extensions,
    pub language: Language,
    pub warnings: Warnings,
    /// The warnings that count as errors.
    pub fatal_warnings: Warnings,
    /// How many instances or family equations deep one goal may go. Zero means no limit.
    pub reduction_depth: u32,
    pub termination: TerminationRule,
    pub overlap: OverlapRule,
    /// False for a prompt, at which `Main` is a module like any other.
    pub needs_main: bool,
}

impl Options {
    #[inline]
    pub fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    /// Lets a phase skip the work of finding a warning that nobody will see.
    #[inline]
    pub fn warns(&self, warning: Warning) -> bool {
        self.warnings.has(warning)
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            extensions: Language::default().extensions(),
            language: Language::default(),
            warnings: Warnings::standard(),
            fatal_warnings: Warnings::default(),
            reduction_depth: DEFAULT_REDUCTION_DEPTH,
            termination: TerminationRule::default(),
            overlap: OverlapRule::default(),
            needs_main: true,
        }
    }
}
