//! The signatures that top-level bindings lack, in the names that the module has in scope.

use dicta_base::{Map, Name, Namespace, Set, Symbol, known};
use dicta_driver::{ModuleView, TextEdit};
use dicta_rename::Imports;
use dicta_source::{Edit, Fix, Location, Span};
use dicta_syntax::lex;
use dicta_types::{Entities, Flags, Type, TypePrinter};

use crate::outline::{self, Sort};
use crate::text::margin;

#[derive(Debug)]
pub struct MissingSignature {
    /// The variable, where it is bound.
    pub location: Location,
    /// Such as `twice :: Show a => a -> String`.
    pub signature: String,
    /// They add it, and import any type in it that is not in scope.
    pub edits: Vec<TextEdit>,
}

pub fn missing_signatures(module: ModuleView<'_>) -> Vec<MissingSignature> {
    let mut missing = Vec::new();
    let (Some(env), Some(imports)) = (module.env(), module.imported()) else {
        return missing;
    };
    for item in outline::declared(module.code(), module.syntax()) {
        if item.sort != Sort::Function || item.detail.is_some() {
            continue;
        }
        let text = Symbol::new(&item.name);
        let ty = env.type_of(Name::new(module.name(), Namespace::Value, text));
        let Some(written) = ty.and_then(|ty| write_type(module, &imports, ty)) else {
            continue;
        };
        let start = module.location(Span::new(item.extent.start, item.extent.start));
        let fix = Fix {
            title: String::new(),
            edits: written.imports.into_iter().map(Edit::AddImport).collect(),
        };
        let Some(mut edits) = module.text_edits(&fix) else {
            continue;
        };
        let signature = format!("{} :: {}", text.prefix_form(), written.text);
        let margin = margin(start.file.text(), start.span.start);
        edits.push(TextEdit {
            text: format!("{signature}\n{margin}"),
            location: start,
        });
        missing.push(MissingSignature {
            location: module.location(item.name_span),
            signature,
            edits,
        });
    }
    missing.retain(|it| it.location.file.name() == module.source().name());
    missing
}

struct Written {
    text: String,
    /// The declarations that it needs.
    imports: Vec<String>,
}

/// `None` if the type has an error, or a name that the module has no way to write.
fn write_type(module: ModuleView<'_>, imports: &dyn Imports, ty: Type) -> Option<Written> {
    if ty.has(Flags::ERROR) {
        return None;
    }
    let mut names: Map<Symbol, Set<Name>> = Map::default();
    ty.for_each_name(&mut |name| _ = names.entry(name.text()).or_default().insert(name));
    let printed = TypePrinter::new().print_signature(ty);
    let mut text = String::new();
    let mut needed = Set::default();
    let mut copied = 0;
    for word in lex(&printed, module.options()).names(&printed) {
        let Some(meanings) = names.get(&word.text) else {
            continue;
        };
        let name = *meanings.iter().next().filter(|_| meanings.len() == 1)?;
        text += &printed[copied..word.span.start as usize];
        copied = word.span.end as usize;
        match module.renamed()?.scope.written_form(name, imports) {
            Some(form) => text += &form.to_string(),
            None if name == known().equality || word.text.as_str() == ":" => text += name.as_str(),
            // Another of that name would make the import ambiguous.
            None if module.meaning(word).is_some() => return None,
            None => {
                needed.insert(import_of(imports, name)?);
                text += name.as_str();
            }
        }
    }
    text += &printed[copied..];
    let imports = needed.into_iter().collect();
    Some(Written { text, imports })
}

fn import_of(imports: &dyn Imports, name: Name) -> Option<String> {
    if name.namespace() != Namespace::Type {
        return None;
    }
    let mut home = name.module().spelling();
    if name.module().in_library {
        // A library declares its types in modules that are not meant to be imported.
        let exporters = imports.exporters(Namespace::Type, name.text());
        let last_part = |module: &Symbol| module.as_str().rsplit('.').next();
        let is_home = |module: &&Symbol| {
            last_part(module).is_some_and(|part| home.as_str().split('.').any(|it| it == part))
        };
        home = *exporters.iter().find(is_home).or(exporters.first())?;
    }
    Some(format!("import {home} ({})", name.text().prefix_form()))
}
