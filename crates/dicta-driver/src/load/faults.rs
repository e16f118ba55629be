//! What to say when the imports of a module cannot be followed.

use std::path::{Path, PathBuf};

use dicta_base::{ModuleName, Symbol};
use dicta_source::{Diagnostic, Edit, Span, nearest_spelling};

use crate::codes;

/// The modules that come with GHC, or with its usual libraries. An entry that ends with a dot covers all below it.
const GHC_MODULES: &str = "\
    Control.Applicative. Control.Concurrent. Control.Exception. Control.Monad.Catch. Control.Monad.Cont. \
    Control.Monad.Error. Control.Monad.Instances Control.Monad.List Control.Monad.RWS. Control.Monad.Reader. \
    Control.Monad.ST. Control.Monad.STM Control.Monad.Signatures Control.Monad.State. Control.Monad.Trans. \
    Control.Monad.Writer. Control.Monad.Zip Data.Array. Data.Bifoldable Data.Bifoldable1 Data.Binary. \
    Data.Bitraversable Data.Bounded Data.ByteString. Data.Containers. Data.Data Data.Dynamic Data.Enum Data.Fixed \
    Data.Foldable1 Data.Functor. Data.Graph Data.IntMap. Data.IntSet. Data.Map. Data.STRef. Data.Sequence. Data.Set. \
    Data.Text. Data.Time. Data.Tree Data.Type. Data.Unique Data.Version Distribution. Foreign. GHC. Language.Haskell. \
    System.CPUTime System.Cmd System.Console. System.Directory. System.Environment. System.FilePath. System.Info \
    System.Mem. System.Posix. System.Process. System.Timeout Text.Parsec. Text.ParserCombinators. Text.PrettyPrint. \
    Text.Read. Text.Show. Text.XHtml. Trace.Hpc. Type.Reflection. Unsafe.Coerce";

fn comes_with_ghc(name: &str) -> bool {
    GHC_MODULES.split(' ').any(|entry| {
        name == entry.trim_end_matches('.') || entry.ends_with('.') && name.starts_with(entry)
    })
}

/// `tried` is where the module was looked for, and `known` the names of those that do exist.
pub(super) fn missing_module<'a>(
    name: Symbol,
    span: Span,
    tried: &[PathBuf],
    known: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    if comes_with_ghc(name.as_str()) {
        return Diagnostic::unsupported(span, &format!("the library module `{name}`"));
    }
    let tried: Vec<String> = tried
        .iter()
        .map(|path| format!("`{}`", path.display()))
        .collect();
    let diagnostic = Diagnostic::error(
        codes::MODULE_NOT_FOUND,
        span,
        format!("there is no module named `{name}`"),
    )
    .with_note(format!(
        "it is not in the library, nor at {}",
        tried.join(" or ")
    ));
    match nearest_spelling(name.as_str(), known) {
        Some(near) => {
            let edit = Edit::Replace(span.into(), near.to_owned());
            diagnostic.with_fix(format!("did you mean `{near}`?"), vec![edit])
        }
        None => {
            diagnostic.with_hint("if it is under another folder, name that folder with `-iFOLDER`")
        }
    }
}

/// `declared` is the name in the file's header, and `span` its place.
pub(super) fn misnamed_module(
    imported: Symbol,
    declared: ModuleName,
    span: Span,
    importer: &Path,
) -> Diagnostic {
    let message =
        format!("this file is imported as `{imported}`, but its module is named `{declared}`");
    Diagnostic::error(codes::FILE_NAME_MISMATCH, span, message)
        .with_note(format!("`{}` imports it", importer.display()))
        .with_hint(format!(
            "begin the file with `module {imported} where`, or move it"
        ))
}

/// Each module of `cycle` imports the next, and the last imports the first. `span` is the first one's import.
pub(super) fn import_cycle(cycle: &[ModuleName], span: Span) -> Diagnostic {
    let [first, rest @ ..] = cycle else {
        unreachable!("a cycle has a module")
    };
    if rest.is_empty() {
        return Diagnostic::error(
            codes::SELF_IMPORT,
            span,
            format!("the module `{first}` imports itself"),
        );
    }
    let chain: Vec<String> = rest
        .iter()
        .chain([first])
        .map(|module| format!("`{module}`"))
        .collect();
    Diagnostic::error(codes::IMPORT_CYCLE, span, "the imports form a cycle")
        .with_note(format!(
            "`{first}` imports {}",
            chain.join(", which imports ")
        ))
        .with_hint("move what these modules share into one that each of them imports")
}

pub(super) fn name_taken(name: ModuleName, span: Span, other: &Path) -> Diagnostic {
    let message = format!(
        "this module is named `{name}`, and so is `{}`, which it depends on",
        other.display()
    );
    Diagnostic::error(codes::DUPLICATE_MODULE, span, message)
}
