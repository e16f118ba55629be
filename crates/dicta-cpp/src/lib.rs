//! The C preprocessor in its traditional mode, as GHC runs it for the `CPP` extension.
//!
//! ```
//! use std::sync::Arc;
//!
//! use dicta_cpp::{NoIncludes, Settings, preprocess};
//! use dicta_source::SourceFile;
//!
//! let text = "#if LEVEL > 1\nlimit = TWICE(LEVEL)\n#endif\n";
//! let file = Arc::new(SourceFile::new("A.hs".into(), text.into()));
//! let settings = Settings::from_flags(["-DLEVEL=3", "-DTWICE(x)=(x + x)"]);
//! let output = preprocess(&file, text, &settings, &mut NoIncludes);
//! assert_eq!(output.text.trim(), "limit = (3 + 3)");
//! ```
//!
//! That mode works on text and not on tokens. White space is kept, `#` must start its line, a
//! comment vanishes without a trace, and a parameter is replaced even inside quotes. A prime opens
//! a quote that lasts to the end of its line, so that `f x' = LIMIT` is left as it is.
//!
//! | module | job |
//! |---|---|
//! | `settings`, `toolchain` | flags; the macros and headers that GHC and cabal supply |
//! | `fault` | what can go wrong, and the words for it |
//! | `scan`, `lines` | quotes and names; logical lines, without comments and continuations |
//! | `output`, `map` | the text that comes out, and where each part of it came from |
//! | `macros`, `expand`, `condition` | definitions, their expansion, and the arithmetic of `#if` |
//! | `directives` | the loop over a file's lines |

mod condition;
mod directives;
mod expand;
mod fault;
mod lines;
mod macros;
mod map;
mod output;
mod scan;
mod settings;
mod toolchain;

use std::sync::Arc;

use dicta_source::{Diagnostic, SourceFile};

pub use directives::preprocess;
pub use map::SourceMap;
pub use settings::Settings;
pub use toolchain::{Toolchain, version_macros};

#[derive(Clone, Debug)]
pub struct Preprocessed {
    /// A directive or a skipped line becomes as many spaces. After an error the text is cut short.
    pub text: String,
    pub map: SourceMap,
    /// Their spans are in `text`. Only the last can be an error.
    pub diagnostics: Vec<Diagnostic>,
}

/// The preprocessor's only way to other files.
pub trait Includes {
    /// Finds the file that `#include` names. `includer` is the file in which it says `"name"`, and
    /// is absent for `<name>`.
    fn find(&mut self, name: &str, includer: Option<&SourceFile>) -> Option<Arc<SourceFile>>;
}

/// For where there are no files.
#[derive(Clone, Copy, Debug)]
pub struct NoIncludes;

impl Includes for NoIncludes {
    fn find(&mut self, _: &str, _: Option<&SourceFile>) -> Option<Arc<SourceFile>> {
        None
    }
}
