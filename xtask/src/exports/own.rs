//! Lists what dicta's library offers, from its sources as they are now.

use anyhow::{Context, Result};
use dicta_base::{ModuleName, Name, Namespace};
use dicta_driver::{Config, compile_library};
use dicta_iface::{Fingerprint, Interface, Library};
use dicta_types::{Entity, Shape, TyVar, Type, TypePrinter, Visibility};

use super::listing::{Export, InstanceHead, Listing, Signature};
use crate::project;

pub(super) fn list() -> Result<Listing> {
    let mut config = Config::default();
    config.folder = project::library_folder();
    let (bytes, _) = compile_library(config, &[".".into()], Fingerprint::default())?;
    let library = Library::embedded(
        bytes
            .context("the library has errors: run `cargo xtask library`")?
            .leak(),
    );
    let mut listing = Listing::default();
    for module in library.module_names() {
        let interface = library
            .interface(ModuleName::library(module))
            .context("a module has no interface")?;
        listing.instances.extend(instance_heads(interface));
        if !module.starts_with("Dicta.") {
            interface
                .exports()
                .names()
                .for_each(|name| add_export(&mut listing, &library, module, name));
        }
    }
    Ok(listing)
}

fn instance_heads(interface: &Interface) -> impl Iterator<Item = InstanceHead> {
    interface
        .entities()
        .into_iter()
        .filter_map(|(_, entity)| match entity {
            Entity::Instance(instance) => Some(InstanceHead::new(
                &TypePrinter::new().print(instance.head()),
            )),
            _ => None,
        })
}

fn add_export(listing: &mut Listing, library: &Library, module: &str, name: Name) {
    let text = name.as_str().to_owned();
    let ty = match library
        .interface(name.module())
        .and_then(|home| home.entity(name))
    {
        Some(Entity::Value(value)) => Some(value.ty),
        Some(Entity::Constructor(constructor)) => Some(constructor.ty),
        Some(Entity::Class(_)) => {
            listing.classes.insert((module.to_owned(), text.clone()));
            None
        }
        _ => None,
    };
    let export = if name.namespace() == Namespace::Type {
        Export::Type(text)
    } else {
        Export::Value(text)
    };
    listing
        .modules
        .entry(module.to_owned())
        .or_default()
        .insert(export, ty.map(signature));
}

fn signature(ty: Type) -> Signature {
    let mut specified = Vec::new();
    let mut rest = ty;
    loop {
        rest = match rest.surface() {
            Shape::Forall(binder, body) => {
                specified.extend(
                    (binder.visibility == Visibility::Specified)
                        .then(|| binder.name.as_str().to_owned()),
                );
                body
            }
            // A method's own variables follow its class constraint.
            Shape::Qualified(_, body) => body,
            _ => {
                return Signature {
                    specified,
                    body: TypePrinter::new().print(prenex_body(ty)),
                };
            }
        };
    }
}

/// The type under its `forall`s, with a method's own constraints joined to its class's, as GHC shows it.
fn prenex_body(mut ty: Type) -> Type {
    let (mut context, mut count) = (Vec::new(), 0);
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
