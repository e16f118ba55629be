//! Haskell's concrete syntax: from the text of a module to its [`ast`].
//!
//! ```
//! use dicta_source::Options;
//! use dicta_syntax::{Origin, lex, parse_header, parse_tokens};
//!
//! let text = "{-# LANGUAGE LambdaCase #-}\nimport Data.List\nempty = \\case [] -> True";
//! let header = parse_header(text, Options::default());
//! assert_eq!(header.imports[0].text.as_str(), "Data.List");
//!
//! let tokens = lex(text, &header.options);
//! let parsed = parse_tokens(text, &tokens, Origin::User);
//! assert!(parsed.diagnostics.is_empty());
//! assert_eq!(parsed.module.decls.len(), 1);
//! ```
//!
//! # The way through
//!
//! | module | job |
//! |---|---|
//! | `ast`, `fault` | what comes out: the tree, and what is wrong |
//! | `literate` | blanks the prose of an `.lhs` file |
//! | `lex`, `literal` | tokens, and the values of literals |
//! | `header` | the pragmas and imports alone, which is all that a build needs of a fresh module |
//! | `layout`, `nesting` | the braces and semicolons that indentation implies; a bound on depth |
//! | `grammar`, `automaton`, `build` | LALRPOP's grammar, the loop that runs it, and its actions |
//! | `module`, `recovery` | runs those once for each top-level item, and goes on after an error |
//! | `slips` | recognises the usual slips behind a fault |
//! | `wording` | the words for each fault |
//! | `input` | what is typed at a prompt |
//! | `dump`, `cursor` | the tokens and the tree for a person to read; the name at an offset |

pub mod ast;
mod automaton;
mod build;
mod cursor;
mod dump;
mod fault;
mod header;
mod input;
mod layout;
mod lex;
mod literal;
mod literate;
mod module;
mod nesting;
mod recovery;
mod slips;
mod wording;

lalrpop_util::lalrpop_mod!(
    #[allow(unreachable_pub, unused_imports, clippy::all)]
    grammar
);

use dicta_source::{Diagnostic, Options};

pub use cursor::name_at;
pub use dump::Dump;
pub use header::{DirectedImport, Header, parse_header};
pub use input::{
    Highlight, Input, Statement, highlights, parse_expression, parse_statement, parse_type,
    qualifiers, read_name, split_inputs,
};
pub use lex::{TokenPlace, Tokens, lex};
pub use literate::{Unliterated, unliterate};
pub use module::parse_tokens;
pub use nesting::{MAX_DEPTH, MAX_NESTING};

/// Who wrote a module. Only the library may declare primitives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    User,
    Library,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    pub module: ast::Module,
    pub diagnostics: Vec<Diagnostic>,
    /// False when the module's header, an import or the text as a whole could not be read. Any name
    /// might then be in scope, so later phases have nothing reliable to say.
    pub is_usable: bool,
}

/// Lexes and parses a module, under the options that [`parse_header`] found for it.
pub fn parse(text: &str, options: &Options, origin: Origin) -> Parsed {
    parse_tokens(text, &lex(text, options), origin)
}
