//! From text to syntax trees.

use dicta_source::Options;
use dicta_syntax::{Header, Parsed, Unliterated};

use crate::db::{Db, File, Module};

/// The code of a literate file, which both the header and the parser read.
#[salsa::tracked(no_eq)]
pub(super) fn unliterated(db: &dyn Db, file: File) -> Option<Unliterated> {
    let source = file.source(db);
    source
        .is_literate()
        .then(|| dicta_syntax::unliterate(source.text()))
}

pub(crate) fn code(db: &dyn Db, file: File) -> &str {
    unliterated(db, file)
        .as_ref()
        .map_or(file.source(db).text(), |code| &code.text)
}

/// Apart from parsing, because it is all that a build needs of a module whose interface is fresh.
#[salsa::tracked]
pub(crate) fn header(db: &dyn Db, file: File) -> Header {
    dicta_syntax::parse_header(code(db, file), file.flags(db).options)
}

/// A projection: every unit reads the options, and the header's spans move.
#[salsa::tracked]
pub(crate) fn options(db: &dyn Db, module: Module) -> Options {
    header(db, module.file(db)).options
}

/// A whole file at a time, since layout is not local. Nearly any edit moves a span, so results
/// are not compared.
#[salsa::tracked(no_eq)]
pub(crate) fn parsed(db: &dyn Db, file: File) -> Parsed {
    dicta_syntax::parse(
        code(db, file),
        &header(db, file).options,
        db.shared().origin,
    )
}
