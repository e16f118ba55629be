//! The signatures that top-level bindings lack, in the names that the module has in scope.

use std::collections::BTreeSet;

use dicta_base::{Name, Namespace, Set, Symbol};
use dicta_driver::{ModuleView, TextEdit};
use dicta_rename::Writing;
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
    let (Some(renamed), Some(env), Some(imports)) =
        (module.renamed(), module.env(), module.imported())
    else {
        return missing;
    };
    let mut writing = renamed.scope.writings(&imports);
    for item in outline::declared(module.code(), module.syntax()) {
        if item.sort != Sort::Function || item.detail.is_some() {
            continue;
        }
        let text = Symbol::new(&item.name);
        let ty = env.type_of(Name::new(module.name(), Namespace::Value, text));
        let Some(written) = ty.and_then(|ty| write_type(module, &mut writing, ty)) else {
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
fn write_type(
    module: ModuleView<'_>,
    writing: &mut impl FnMut(Name) -> Writing,
    ty: Type,
) -> Option<Written> {
    if ty.has(Flags::ERROR) {
        return None;
    }
    let mut names = BTreeSet::new();
    ty.for_each_name(&mut |name| _ = names.insert(name));
    let mut printer = TypePrinter::new();
    let mut imports = Vec::new();
    let bare = TypePrinter::new().print_signature(ty);
    // A type also has names that are not printed, such as those of its kinds.
    let printed: Set<Symbol> = lex(&bare, module.options())
        .names(&bare)
        .map(|it| it.text)
        .collect();
    for name in names
        .into_iter()
        .filter(|name| printed.contains(&name.text()))
    {
        match writing(name) {
            Writing::Bare => {}
            Writing::Qualified(qualifier) => printer.qualify_as(name, qualifier),
            Writing::OutOfScope if name.namespace() == Namespace::Type => {
                let home = module.public_home(name)?;
                imports.push(format!("import {home} ({})", name.text().prefix_form()));
            }
            Writing::OutOfScope | Writing::Shadowed => return None,
        }
    }
    let text = printer.print_signature(ty);
    Some(Written { text, imports })
}
