//! Lists what dicta's library offers, from its sources as they are now.

use std::collections::HashSet;

use anyhow::{Context, Result};
use dicta_base::{ModuleName, Name, Namespace};
use dicta_hir::{Associativity, ExportQuestion, Fixity, Standing};
use dicta_iface::Library;
use dicta_types::{Entity, Shape, TyVar, Type, TypePrinter, Visibility};

use super::listing::{Clause, Export, Listing, Qualified, Signature};
use crate::library;

pub(super) fn list() -> Result<Listing> {
    let library = library::compile()?;
    let mut lister = Lister {
        library: &library,
        listing: Listing::default(),
        listed_classes: HashSet::new(),
    };
    for module in library.module_names() {
        lister.add_module(module)?;
    }
    Ok(lister.listing)
}

struct Lister<'a> {
    library: &'a Library,
    listing: Listing,
    listed_classes: HashSet<Name>,
}

impl Lister<'_> {
    fn add_module(&mut self, module: &str) -> Result<()> {
        let interface = self.library.interface(ModuleName::library(module));
        let interface = interface.context("a module has no interface")?;
        for (_, entity) in interface.entities() {
            if let Entity::Instance(instance) = entity {
                let instance = clause(&instance.context, instance.head());
                self.listing.instances.push(instance);
            }
        }
        if module.starts_with("Dicta.") {
            return Ok(());
        }
        self.listing.modules.entry(module.to_owned()).or_default();
        for export in interface.exports().answer(ExportQuestion::Everything) {
            if export.standing != Standing::Gone {
                self.add_export(module, export.name);
            }
        }
        Ok(())
    }

    fn add_export(&mut self, module: &str, name: Name) {
        let text = name.as_str().to_owned();
        let qualified = Qualified {
            module: module.to_owned(),
            name: text.clone(),
        };
        let home = self.library.interface(name.module());
        let ty = match home.and_then(|home| home.entity(name)) {
            Some(Entity::Value(value)) => Some(value.ty),
            Some(Entity::Constructor(constructor)) => Some(constructor.ty),
            Some(Entity::Class(class)) if self.listed_classes.insert(name) => {
                let declaration = clause(&class.superclasses, class.head());
                self.listing.classes.insert(qualified.clone(), declaration);
                None
            }
            _ => None,
        };
        let export = if name.namespace() == Namespace::Type {
            Export::Type(text)
        } else {
            if let Some(fixity) = home.and_then(|home| home.fixity(name)) {
                self.listing.fixities.insert(qualified, declared(fixity));
            }
            Export::Value(text)
        };
        let exports = self.listing.modules.entry(module.to_owned()).or_default();
        exports.insert(export, ty.map(signature));
    }
}

fn declared(fixity: Fixity) -> String {
    let keyword = match fixity.associativity {
        Associativity::Left => "infixl",
        Associativity::Right => "infixr",
        Associativity::None => "infix",
    };
    format!("{keyword} {}", fixity.precedence)
}

fn clause(context: &[Type], head: Type) -> Clause {
    let mut printer = TypePrinter::new();
    let head = printer.print(head);
    let context = Vec::from_iter(context.iter().map(|&constraint| printer.print(constraint)));
    Clause::new(&context, &head)
}

fn signature(ty: Type) -> Signature {
    let mut specified = Vec::new();
    let mut rest = ty;
    loop {
        match rest.surface() {
            Shape::Forall(binder, body) => {
                if binder.visibility == Visibility::Specified {
                    specified.push(binder.name.as_str().to_owned());
                }
                rest = body;
            }
            // A method's own variables follow its class constraint.
            Shape::Qualified(_, body) => rest = body,
            _ => break,
        }
    }
    let body = TypePrinter::new().print(prenex_body(ty));
    Signature { specified, body }
}

/// The type under its `forall`s, with a method's own constraints joined to its class's, as GHC
/// shows it.
fn prenex_body(mut ty: Type) -> Type {
    let mut context = Vec::new();
    let mut count = 0;
    while ty.is_quantified() {
        let opened = ty.open_with(|binder| {
            count += 1;
            Some(TyVar::declared(count, binder.name, binder.kind).ty())
        });
        let (constraints, body) = opened.split_context();
        context.extend(constraints);
        ty = body;
    }
    Type::qualified(&context, ty)
}
