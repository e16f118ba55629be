//! Haskell's concrete syntax: from the text of a module to its [`ast`].
//!
//! ```
//! use dicta_source::Options;
//! use dicta_syntax::{Origin, parse, parse_header};
//!
//! let text = "{-# LANGUAGE LambdaCase #-}\nimport Data.List\nempty = \\case [] -> True; _ -> False";
//! let header = parse_header(text, Options::default());
//! assert_eq!(header.imports[0].text.as_str(), "Data.List");
//!
//! let parsed = parse(text, &header.options, Origin::User);
//! assert!(parsed.diagnostics.is_empty());
//! assert_eq!(parsed.module.decls.len(), 1);
//! ```
//!
//! The text passes through `lexer`, then `layout`, then the LALRPOP `grammar`, whose tables `automaton` runs
//! and whose actions are in `build`. `module` runs the last two once for each top-level item.

pub mod ast;
mod automaton;
mod build;
mod chars;
mod codes;
mod cursor;
mod header;
mod layout;
mod lexer;
mod literal;
mod literate;
mod module;
mod nesting;
mod out_of_scope;
mod pragma;
mod recovery;
mod token;
mod wording;

lalrpop_util::lalrpop_mod!(
    #[allow(unreachable_pub, unused_imports, clippy::all)]
    grammar
);

use dicta_source::Diagnostic;

pub use cursor::name_at;
pub use header::{Header, parse_header};
pub use literate::{Unliterated, unliterate};
pub use module::parse;
pub use nesting::{MAX_DEPTH, MAX_NESTING};

/// Who wrote a module. Only the library may declare primitives and roles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    User,
    Library,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    pub module: ast::Module,
    pub diagnostics: Vec<Diagnostic>,
    /// False when the module's header, an import or the text as a whole could not be read, which includes
    /// a text with a hundred broken declarations. Any name might then be in scope,
    /// so later phases have nothing reliable to say.
    pub is_usable: bool,
}
