//! Renaming at a prompt, where each input is a module that sees a scope made beforehand.

use dicta_base::{ModuleName, Name, Symbol};
use dicta_hir::{Export, ExportQuestion};
use dicta_source::{Diagnostic, Extension, Options};
use dicta_syntax::ast::{self, Arenas, QName};

use crate::context::Context;
use crate::errors::Sort;
use crate::header;
use crate::lookup::Lookup;
use crate::scope::{Imports, TopScope};

impl TopScope {
    /// The scope of a prompt: what its imports bring, and all that the `opened` modules can name
    /// themselves. Such a module takes the place of the implicit `Prelude`.
    pub fn of_prompt(
        name: ModuleName,
        opened: &[&TopScope],
        imports: &[ast::Import],
        options: &Options,
        source: &dyn Imports,
    ) -> (Self, Vec<Diagnostic>) {
        let mut options = *options;
        let mut scope = TopScope::new(name);
        scope.is_prompt = true;
        for module in opened {
            options.extensions.remove(Extension::ImplicitPrelude);
            scope.absorb(module);
        }
        let arenas = Arenas::default();
        let mut cx = Context::new(&arenas, scope, &options, source);
        header::bring_imports(&mut cx, imports);
        (cx.scope.finish().0, cx.errors.finish())
    }

    /// What the module declares, exported or not.
    pub fn all_declared(&self) -> Vec<Export> {
        self.declared(ExportQuestion::Everything).collect()
    }

    /// The qualifiers that bring something other than the module of that name.
    pub fn aliases(&self) -> Vec<Symbol> {
        let imports = self.import_ids().map(|id| self.import(id));
        imports
            .filter(|it| it.qualifier != it.module)
            .map(|it| it.qualifier)
            .collect()
    }

    /// What a name means in each namespace, types first. Fails if it means nothing in any.
    pub fn meanings(
        &self,
        name: QName,
        options: &Options,
        imports: &dyn Imports,
    ) -> Result<Vec<Name>, Vec<Diagnostic>> {
        let arenas = Arenas::default();
        let mut cx = Context::new(&arenas, self.clone(), options, imports);
        let mut found = Vec::new();
        let mut is_ambiguous = false;
        for sort in [Sort::Type, Sort::NamedConstructor, Sort::NamedVariable] {
            match cx.try_lookup(sort, name) {
                Lookup::Found(entity) => found.push(entity.name),
                Lookup::Faulty => is_ambiguous = true,
                Lookup::Unknown => {}
            }
        }
        if !found.is_empty() {
            return Ok(found);
        }
        if !is_ambiguous {
            let sort = if name.is_constructor() {
                Sort::Type
            } else {
                Sort::NamedVariable
            };
            cx.report_unknown(sort, name, std::iter::empty());
        }
        Err(cx.errors.finish())
    }
}
