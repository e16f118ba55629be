//! From text to syntax trees: literate markup, the preprocessor, the header, tokens and the tree.
//!
//! Every span from here on lies in a file's [`code`]. Only [`location`] turns one into a place that
//! the user would know.

use std::sync::Arc;

use dicta_cpp::{Includes, Settings, SourceMap, version_macros};
use dicta_source::{Extension, Location, Options, SourceFile, Span};
use dicta_syntax::{Header, Parsed, Tokens, Unliterated};

use crate::db::{Db, File, IncludeRequest, Module};

/// The code of a literate file, which both the header and the parser read.
#[salsa::tracked(no_eq)]
pub(super) fn unliterated(db: &dyn Db, file: File) -> Option<Unliterated> {
    let source = file.source(db);
    source
        .is_literate()
        .then(|| dicta_syntax::unliterate(source.text()))
}

/// What the preprocessor is given.
pub(crate) fn written_code(db: &dyn Db, file: File) -> &str {
    match unliterated(db, file) {
        Some(code) => &code.text,
        None => file.source(db).text(),
    }
}

/// Apart from parsing, because it is all that a build needs of a module whose interface is fresh.
#[salsa::tracked]
fn written_header(db: &dyn Db, file: File) -> Header {
    dicta_syntax::parse_header(written_code(db, file), file.flags(db).options)
}

pub(crate) struct Preprocessed {
    pub(crate) code: Arc<SourceFile>,
    pub(crate) map: SourceMap,
    /// Read again, since an `#if` may hold pragmas and imports. It has the preprocessor's faults
    /// too.
    header: Header,
    /// Whether it asked for a file that the loader has not looked for.
    pub(crate) lacks_include: bool,
}

/// `None` for a module without `CPP`.
#[salsa::tracked(no_eq)]
pub(crate) fn preprocessed(db: &dyn Db, file: File) -> Option<Box<Preprocessed>> {
    let settings = preprocessor_settings(db, file)?;
    let source = file.source(db);
    let mut includes = LoadedIncludes {
        loaded: file.includes(db),
        lacks_one: false,
    };
    let output = dicta_cpp::preprocess(source, written_code(db, file), &settings, &mut includes);
    let mut header = dicta_syntax::parse_header(&output.text, file.flags(db).options);
    header.diagnostics.extend(output.diagnostics);
    Some(Box::new(Preprocessed {
        code: Arc::new(SourceFile::new(source.name().to_owned(), output.text)),
        map: output.map,
        header,
        lacks_include: includes.lacks_one,
    }))
}

/// GHC's own macros, then those of the file's flags, and then those of its pragmas.
pub(crate) fn preprocessor_settings(db: &dyn Db, file: File) -> Option<Settings> {
    let header = written_header(db, file);
    if !header.options.has(Extension::CPP) {
        return None;
    }
    let flags = file.flags(db);
    let mut supplied = with_toolchain(db, |toolchain| toolchain.macros());
    if !flags.has_version_macros {
        for unit in &db.shared().library.toolchain().units {
            supplied.extend(version_macros(&unit.package, &unit.version.to_string()));
        }
    }
    let given = supplied
        .iter()
        .chain(&flags.preprocessor)
        .map(String::as_str);
    let code = written_code(db, file);
    let own = header
        .flags
        .iter()
        .map(|span| code[span.range()].trim_matches('"'));
    Some(Settings::from_flags(given.chain(own)))
}

pub(crate) fn with_toolchain<T>(
    db: &dyn Db,
    work: impl FnOnce(dicta_cpp::Toolchain<'_>) -> T,
) -> T {
    let toolchain = db.shared().library.toolchain();
    work(dicta_cpp::Toolchain {
        version: &toolchain.ghc.to_string(),
        os: &toolchain.system,
        arch: &toolchain.architecture,
    })
}

/// Answers `#include` from what the loader has read, since a query does no I/O.
struct LoadedIncludes<'a> {
    loaded: &'a [(IncludeRequest, Option<Arc<SourceFile>>)],
    lacks_one: bool,
}

impl Includes for LoadedIncludes<'_> {
    fn find(&mut self, name: &str, includer: Option<&SourceFile>) -> Option<Arc<SourceFile>> {
        let wanted = IncludeRequest::new(name, includer);
        let answer = self.loaded.iter().find(|(request, _)| *request == wanted);
        self.lacks_one |= answer.is_none();
        answer?.1.clone()
    }
}

/// The text that is lexed.
pub(crate) fn code(db: &dyn Db, file: File) -> &str {
    match preprocessed(db, file) {
        Some(preprocessed) => preprocessed.code.text(),
        None => written_code(db, file),
    }
}

/// What the user wrote for a span of the file's code, which may be in a file that it includes.
pub(crate) fn location(db: &dyn Db, file: File, span: Span) -> Location {
    match preprocessed(db, file) {
        Some(preprocessed) => preprocessed.map.location(span),
        None => Location {
            file: file.source(db).clone(),
            span,
        },
    }
}

pub(crate) fn header(db: &dyn Db, file: File) -> &Header {
    match preprocessed(db, file) {
        Some(preprocessed) => &preprocessed.header,
        None => written_header(db, file),
    }
}

/// A projection: every unit reads the options, and the header's spans move.
#[salsa::tracked]
pub(crate) fn options(db: &dyn Db, module: Module) -> Options {
    header(db, module.file(db)).options
}

/// A whole file at a time, since a comment or a string can reach any distance. Nearly any edit
/// moves a span, so results are not compared.
#[salsa::tracked(no_eq)]
pub(crate) fn tokens(db: &dyn Db, file: File) -> Tokens {
    dicta_syntax::lex(code(db, file), &header(db, file).options)
}

/// A whole file at a time too, since layout is not local.
#[salsa::tracked(no_eq)]
pub(crate) fn parsed(db: &dyn Db, file: File) -> Parsed {
    let mut parsed =
        dicta_syntax::parse_tokens(code(db, file), tokens(db, file), db.shared().origin);
    if file.flags(db).is_boot {
        parsed
            .diagnostics
            .extend(dicta_boot::as_module(&mut parsed.module));
    }
    parsed
}
