//! The prompt's imports.

use dicta_base::Symbol;
use dicta_source::{Location, Span};
use dicta_syntax::ast::{self, Ident, ImportList};

use crate::workspace::Request;

#[derive(Clone, Default)]
pub(crate) struct Scope {
    /// The loaded modules of which every top-level name is visible, as after `:module *M`.
    pub(crate) opened: Vec<Symbol>,
    pub(crate) imports: Vec<Import>,
}

#[derive(Clone)]
pub(crate) struct Import {
    pub(crate) syntax: ast::Import,
    /// As `:show imports` prints it.
    pub(crate) text: String,
    /// The module's name in the input that asked for it.
    pub(crate) written: Location,
}

impl Import {
    /// All of a module.
    pub(crate) fn whole(module: Symbol, written: Location) -> Self {
        let span = written.span;
        let syntax = ast::Import {
            module: Ident { text: module, span },
            package: None,
            source: None,
            safe: None,
            qualified: false,
            alias: None,
            list: ImportList::Everything,
            span: Span::default(),
        };
        Self {
            syntax,
            text: format!("import {module}"),
            written,
        }
    }

    pub(crate) fn request(&self) -> Request {
        Request {
            module: self.syntax.module.text,
            package: self.syntax.package.map(|it| it.text),
        }
    }
}

impl Scope {
    pub(crate) fn add(&mut self, import: Import) {
        self.imports.retain(|earlier| earlier.text != import.text);
        self.imports.push(import);
    }

    pub(crate) fn remove(&mut self, module: Symbol) {
        self.opened.retain(|&opened| opened != module);
        self.imports
            .retain(|import| import.syntax.module.text != module);
    }
}
