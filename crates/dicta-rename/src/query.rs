//! Questions put to the scope of a module afterwards, by `dicta explain` or by an editor.

use dicta_base::{Name, Set, Symbol, known};
use dicta_hir::{Export, ExportQuestion, Signature, Standing, TypeExprKind};
use dicta_source::{Diagnostic, Extension, Options, Span};
use dicta_syntax::Origin;
use dicta_syntax::ast::{Arenas, DeclKind, QName, ValueDeclKind};

use crate::context::Context;
use crate::errors::{Fault, QueryError, Sort};
use crate::lookup::Lookup;
use crate::scope::{Imports, Resolver, Route, TopScope};
use crate::types::{self, Site};

/// Whatever the module's own extensions, these forms can be asked about.
const EXTENSIONS: [Extension; 6] = [
    Extension::DataKinds,
    Extension::ExplicitForAll,
    Extension::KindSignatures,
    Extension::PolyKinds,
    Extension::TypeApplications,
    Extension::TypeOperators,
];

impl TopScope {
    /// Reads a type or a constraint, such as `Ord a => Show [a]`, as if it were a top-level
    /// signature. The places in a fault refer to no file.
    pub fn read_signature(
        &self,
        text: &str,
        options: &Options,
        imports: &dyn Imports,
    ) -> Result<Signature, Vec<Diagnostic>> {
        let mut options = *options;
        for extension in EXTENSIONS {
            options.extensions.insert(extension);
        }
        let source = format!("it :: {}", text.trim_end().replace('\n', " "));
        let parsed = dicta_syntax::parse(&source, &options, Origin::User);
        let end = Span::new(source.len() as u32, source.len() as u32);
        let is_at_end = |fault: &Diagnostic| fault.primary.place == end.into();
        if parsed.diagnostics.iter().any(is_at_end) {
            return Err(refusal(QueryError::Unfinished));
        }
        without_errors(parsed.diagnostics)?;
        let written = match &parsed.module.decls[..] {
            [decl] if let DeclKind::Value(ValueDeclKind::Signature(it)) = &decl.kind => it,
            _ => return Err(refusal(QueryError::NotOneType(text))),
        };
        let mut cx = Context::new(&parsed.module.arenas, self.clone(), &options, imports);
        let signature = types::signature(&mut cx, written.ty, Site::Declaration);
        without_errors(cx.errors.finish())?;
        Ok(signature)
    }

    /// The top-level entity that a name means. A type is preferred to a constructor of that name.
    pub fn meaning(&self, name: QName, options: &Options, imports: &dyn Imports) -> Option<Name> {
        let arenas = Arenas::default();
        let mut cx = Context::new(&arenas, self.clone(), options, imports);
        for sort in [Sort::NamedVariable, Sort::Type, Sort::NamedConstructor] {
            match cx.try_lookup(sort, name) {
                Lookup::Found(entity) => return Some(entity.name),
                Lookup::Faulty => return None,
                Lookup::Unknown => {}
            }
        }
        None
    }

    /// All that is in scope under this qualifier, or under none. An entity may come twice.
    pub fn visible(&self, qualifier: Option<Symbol>, imports: &dyn Imports) -> Vec<Export> {
        let mut resolver = Resolver::new(self.clone(), imports);
        let found = resolver.search(Route::of(qualifier), ExportQuestion::Everything);
        let entities = found.into_iter().map(|candidate| candidate.entity);
        entities
            .filter(|it| it.standing != Standing::Gone)
            .collect()
    }

    /// The names under which modules are imported, each once.
    pub fn qualifiers(&self) -> Vec<Symbol> {
        let all: Set<Symbol> = self
            .import_ids()
            .map(|it| self.import(it).qualifier)
            .collect();
        all.into_iter().collect()
    }

    /// Each entity in scope that answers the question, with the qualifier that it needs, if any.
    pub fn answer(
        &self,
        question: ExportQuestion,
        imports: &dyn Imports,
    ) -> Vec<(Export, Option<Symbol>)> {
        let mut found = Vec::new();
        for candidate in Resolver::new(self.clone(), imports).search(Route::Any, question) {
            let is_bare = self.serves(candidate.provenance, Route::Unqualified);
            let qualifier = (!is_bare).then(|| self.qualifier_of(candidate.provenance));
            found.push((candidate.entity, qualifier));
        }
        found.sort_by_key(|&(entity, qualifier)| (entity.name.text(), entity.name, qualifier));
        found.dedup_by_key(|(entity, _)| entity.name);
        found
    }

    /// Reads the name of a type or a class, such as `M.Map`, `[]` or `:+:`.
    pub fn read_type_name(
        &self,
        text: &str,
        options: &Options,
        imports: &dyn Imports,
    ) -> Result<Name, Vec<Diagnostic>> {
        let signature = self.read_signature(&format!("( {text} )"), options, imports)?;
        match &signature.ty.kind {
            TypeExprKind::Con(name) => Ok(*name),
            TypeExprKind::Tuple(parts) if parts.is_empty() => Ok(known().unit),
            _ => Err(refusal(QueryError::NotATypeName(text))),
        }
    }
}

fn without_errors(mut diagnostics: Vec<Diagnostic>) -> Result<(), Vec<Diagnostic>> {
    diagnostics.retain(Diagnostic::is_error);
    if !diagnostics.is_empty() {
        return Err(diagnostics);
    }
    Ok(())
}

fn refusal(error: QueryError<'_>) -> Vec<Diagnostic> {
    vec![error.describe(Span::default().into())]
}
