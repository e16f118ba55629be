//! Questions put to the scope of a module afterwards, by `dicta explain` or by an editor.

use dicta_base::{Name, known};
use dicta_hir::{Signature, TypeExprKind};
use dicta_source::{Diagnostic, Options, Span};
use dicta_syntax::Origin;
use dicta_syntax::ast::{Arenas, DeclKind, Node, QName, ValueDeclKind};

use crate::renamer::Renamer;
use crate::scope::Sort;
use crate::types::Site;
use crate::{Imports, TopScope, codes};

/// Whatever the module's own extensions, these forms can be asked about.
const EXTENSIONS: [&str; 5] = [
    "ExplicitForAll",
    "TypeOperators",
    "PolyKinds",
    "TypeApplications",
    "DataKinds",
];

impl TopScope {
    /// Reads a type or a constraint, such as `Ord a => Show [a]`, as if it were a top-level signature.
    /// The places in a fault refer to no file.
    pub fn read_signature(
        &self,
        text: &str,
        options: &Options,
        imports: &dyn Imports,
    ) -> Result<Signature, Vec<Diagnostic>> {
        let mut options = *options;
        EXTENSIONS
            .iter()
            .for_each(|extension| drop(options.apply_language(extension)));
        let source = format!("it :: {}", text.trim_end().replace('\n', " "));
        let parsed = dicta_syntax::parse(&source, &options, Origin::User);
        let end = Span::new(source.len() as u32, source.len() as u32);
        if parsed
            .diagnostics
            .iter()
            .any(|fault| fault.primary.place == end.into())
        {
            return Err(refusal("it is unfinished".to_owned()));
        }
        without_errors(parsed.diagnostics)?;
        let [
            Node {
                kind: DeclKind::Value(ValueDeclKind::Signature(written)),
                ..
            },
        ] = &parsed.module.decls[..]
        else {
            return Err(refusal(format!("`{text}` is not one type")));
        };
        let mut renamer = Renamer::new(&parsed.module.arenas, self.clone(), &options, imports);
        let signature = renamer.signature(written.ty, Site::Declaration);
        without_errors(renamer.diagnostics).map(|()| signature)
    }

    /// The top-level entity that a name means. A type is preferred to a constructor of the same name.
    pub fn meaning(&self, name: QName, options: &Options, imports: &dyn Imports) -> Option<Name> {
        let arenas = Arenas::default();
        let mut renamer = Renamer::new(&arenas, self.clone(), options, imports);
        let sorts = [Sort::NamedVariable, Sort::Type, Sort::NamedConstructor];
        sorts
            .into_iter()
            .find_map(|sort| renamer.try_lookup(sort, name))?
            .map(|entity| entity.name)
    }

    /// Reads the name of a type or a class, such as `M.Map`, `[]` or `:+:`.
    pub fn read_type_name(
        &self,
        text: &str,
        options: &Options,
        imports: &dyn Imports,
    ) -> Result<Name, Vec<Diagnostic>> {
        match self
            .read_signature(&format!("( {text} )"), options, imports)?
            .ty
            .kind
        {
            TypeExprKind::Con(name) => Ok(name),
            TypeExprKind::Tuple(parts) if parts.is_empty() => Ok(known().unit),
            _ => Err(refusal(format!(
                "`{text}` is not the name of a type or a class"
            ))),
        }
    }
}

fn without_errors(mut diagnostics: Vec<Diagnostic>) -> Result<(), Vec<Diagnostic>> {
    diagnostics.retain(Diagnostic::is_error);
    if diagnostics.is_empty() {
        Ok(())
    } else {
        Err(diagnostics)
    }
}

fn refusal(message: String) -> Vec<Diagnostic> {
    vec![Diagnostic::error(
        codes::NOT_IN_SCOPE,
        Span::default(),
        message,
    )]
}
