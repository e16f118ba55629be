//! What the driver lends: one module at each of its stages, and what that module can see.

use std::fmt;

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir::{Export, ExportQuestion, Unit};
use dicta_rename::{Imports, Renamed};
use dicta_solver::Env;
use dicta_source::{Edit, Loc, Place, Span};
use dicta_syntax::{Tokens, ast};
use dicta_typeck::Checked;

pub struct Program<'a> {
    /// The text that was lexed.
    pub code: &'a str,
    pub tokens: &'a Tokens,
    pub syntax: &'a ast::Module,
    pub renamed: &'a Renamed,
    pub failures: Vec<Failure<'a>>,
    /// Answers for the library modules that are not imported, too.
    pub imports: &'a dyn Imports,
    /// Other modules' declarations and instances.
    pub imported: &'a dyn Env,
    /// Those, and the module's own.
    pub env: &'a dyn Env,
    /// What an edit does to the code. `None` if it lies in another module, or has no place.
    pub carry_out: &'a dyn Fn(&Edit) -> Option<Splice>,
}

/// Units that were inferred together and have errors, as [`dicta_typeck::inspect`] sees them.
pub struct Failure<'a> {
    pub units: Vec<&'a Unit>,
    pub checked: Checked,
}

/// The code at `span` is to become `text`.
pub struct Splice {
    pub span: Span,
    pub text: String,
}

/// Something that is in scope. It displays as the module would write it.
#[derive(Clone, Copy)]
pub(crate) struct Reachable {
    pub(crate) entity: Export,
    pub(crate) qualifier: Option<Symbol>,
}

impl fmt::Display for Reachable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(qualifier) = self.qualifier {
            write!(f, "{qualifier}.")?;
        }
        f.write_str(self.entity.name.as_str())
    }
}

impl Reachable {
    pub(crate) fn prefix_form(self) -> String {
        if self.entity.name.text().is_operator() {
            return format!("({self})");
        }
        self.to_string()
    }
}

impl Program<'_> {
    pub(crate) fn span(&self, loc: Loc) -> Span {
        self.renamed.spans.span(loc).unwrap_or_default()
    }

    /// The top-level declaration that has this offset, or else the last one before it.
    pub(crate) fn position_of(&self, offset: u32) -> usize {
        let decls = &self.syntax.decls;
        let passed = decls.partition_point(|decl| decl.span.start <= offset);
        passed.saturating_sub(1)
    }

    pub(crate) fn reachable(&self, question: ExportQuestion) -> Vec<Reachable> {
        let found = self
            .renamed
            .scope
            .answer(question, self.imports)
            .into_iter();
        found
            .map(|(entity, qualifier)| Reachable { entity, qualifier })
            .collect()
    }

    /// All that the module can name with this spelling, under any qualifier.
    pub(crate) fn spelled(&self, namespace: Namespace, text: &str) -> Vec<Reachable> {
        self.reachable(ExportQuestion::Spelled(namespace, Symbol::new(text)))
    }

    /// How the module would write this name, if it can.
    pub(crate) fn spelling_of(&self, name: Name) -> Option<String> {
        let found = self.spelled(name.namespace(), name.as_str());
        Some(
            found
                .iter()
                .find(|it| it.entity.name == name)?
                .prefix_form(),
        )
    }

    /// The variable of this spelling in a library module, whether or not that is imported.
    pub(crate) fn exported_by(&self, module: &str, text: &str) -> Option<Name> {
        let exports = self.imports.exports(Symbol::new(module))?;
        let question = ExportQuestion::Spelled(Namespace::Value, Symbol::new(text));
        Some(exports.answer(question).first()?.name)
    }

    /// How to write a function of a library module, and the import that this needs, if any.
    pub(crate) fn brought(&self, module: &str, text: &str) -> (String, Vec<Edit>) {
        match self.spelled(Namespace::Value, text).first() {
            Some(found) => (found.to_string(), Vec::new()),
            None => {
                let import = Edit::AddImport(format!("import {module} ({text})"));
                (text.to_owned(), vec![import])
            }
        }
    }

    /// The entity in this namespace that a token stands for.
    pub(crate) fn meaning(&self, namespace: Namespace, word: &str) -> Option<Reachable> {
        let bare = word.rsplit('.').next()?;
        let qualifier = word.strip_suffix(bare)?.strip_suffix('.').map(Symbol::new);
        let mut found = self.spelled(namespace, bare).into_iter();
        found.find(|it| it.qualifier.is_none() || it.qualifier == qualifier)
    }
}

/// `None` for a place in another module.
pub(crate) fn span_in(renamed: &Renamed, place: Place) -> Option<Span> {
    match place {
        Place::Span(span) => Some(span),
        Place::Loc(loc) => renamed.spans.span(loc),
        Place::Definition(name) => renamed.spans.definitions.get(&name).copied(),
    }
}
