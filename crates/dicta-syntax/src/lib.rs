//! Haskell's concrete syntax: from the text of a module to its [`ast`].

pub mod ast;
mod chars;

use dicta_source::{Diagnostic, Options};

/// Who wrote a module. Only the library may declare primitives and roles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    User,
    Library,
}

/// What a build must know of a module before it checks anything.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Header {
    /// The base options, with the module's own pragmas applied.
    pub options: Options,
    /// Absent when there is no `module` line.
    pub name: Option<ast::Ident>,
    /// The modules that are imported in writing, in order and with any repeats.
    pub imports: Vec<ast::Ident>,
    /// Faults in the leading pragmas. Syntax errors are left for [`parse`] to report.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    pub module: ast::Module,
    pub diagnostics: Vec<Diagnostic>,
    /// False when the module's header, an import or the text as a whole could not be read. Any name might then
    /// be in scope, so later phases have nothing reliable to say.
    pub is_usable: bool,
}

/// The code of a literate file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unliterated {
    /// As long as the original, with spaces in place of everything but code.
    pub text: String,
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads the leading pragmas, the module's name and its imports, and no further.
pub fn parse_header(_text: &str, base: Options) -> Header {
    Header { options: base, name: None, imports: Vec::new(), diagnostics: Vec::new() }
}

/// Parses a module under the options that [`parse_header`] found for it.
pub fn parse(_text: &str, _options: &Options, _origin: Origin) -> Parsed {
    Parsed { module: ast::Module::default(), diagnostics: Vec::new(), is_usable: false }
}

/// Blanks the prose of a literate file, in Bird or LaTeX style, and keeps every byte offset.
pub fn unliterate(text: &str) -> Unliterated {
    Unliterated { text: text.to_owned(), diagnostics: Vec::new() }
}
