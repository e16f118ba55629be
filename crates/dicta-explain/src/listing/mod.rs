//! The visible instances of a class, of a family or of a type.

mod whole_type;

use std::fmt;

use dicta_base::Name;
use dicta_driver::ModuleView;
use dicta_instenv::all_instances;
use dicta_solver::{Env, HeadPrinter};
use dicta_source::printable;
use dicta_types::{
    Entities, Entity, FamilyFlavour, FamilyInstance, Instance, Shape, Type, TypePrinter,
};
use serde::Serialize;

use crate::Refusal;
use crate::derivation::Site;
use crate::spelling::Spelling;

/// Declarations are padded to a common width, unless they are wider than this.
const MAX_COLUMN: usize = 64;

/// It displays as a line for each instance.
#[derive(Debug)]
pub struct Listing {
    subject: String,
    entries: Vec<Entry>,
}

/// One instance. Its serialised form is a line of `dicta instances --json`.
#[derive(Debug, Serialize)]
pub struct Entry {
    /// The whole declaration, without its body.
    instance: String,
    head: String,
    pragma: Option<&'static str>,
    orphan: bool,
    module: &'static str,
    location: Option<Site>,
}

/// For the name of a type, these are the instances that mention it in their heads. A synonym means
/// the constructor that it stands for. For a whole type such as `Maybe Int`, they are the instances
/// that it has. They are in the order of their heads.
pub fn instances(module: ModuleView<'_>, text: &str) -> Result<Listing, Refusal> {
    let renamed = module.renamed().ok_or(Refusal::BrokenModule)?;
    let env = module.env().ok_or(Refusal::BrokenModule)?;
    let imports = module.imported().ok_or(Refusal::BrokenModule)?;
    let mut found = module.visible_instances();
    let subject = match renamed
        .scope
        .read_type_name(text, module.options(), &imports)
    {
        Ok(written) => {
            let name = match env.entity(written) {
                Some(Entity::Synonym(synonym)) => synonym.rhs.head_name().unwrap_or(written),
                _ => written,
            };
            found.retain(|entity| head(entity).is_some_and(|head| mentions(head, name)));
            name.to_string()
        }
        Err(_) => {
            found = whole_type::instances(module, &env, text, &found)?;
            text.trim().to_owned()
        }
    };
    // The library's lexer is a monad, but not one that any program could use.
    let is_public = |&name: &Name| module.public_home(name).is_some();
    found.retain(|entity| head(entity).is_some_and(|it| declared_names(it).iter().all(is_public)));

    let mut spelling = Spelling::new(module, &renamed.scope, &imports);
    spelling.tell_apart(found.iter().flat_map(parts));
    let mut entries = Vec::new();
    for entity in &found {
        let mut printer = TypePrinter::new();
        if let Entity::Instance(instance) = entity
            && needs_kinds(instance, &env)
        {
            printer = printer.showing_kinds();
        }
        spelling.prepare(&mut printer, &parts(entity));
        match entity {
            Entity::Instance(it) => entries.push(class_entry(module, it, printer)),
            Entity::FamilyInstance(it) => entries.push(family_entry(module, &env, it, printer)),
            _ => {}
        }
    }
    entries.sort_by_cached_key(|entry| {
        let span = entry
            .location
            .as_ref()
            .and_then(|site| Some(site.source()?.span));
        (entry.head.clone(), entry.module, span)
    });
    Ok(Listing { subject, entries })
}

fn head(instance: &Entity) -> Option<Type> {
    parts(instance).first().copied()
}

/// The head of an instance, and then the other types that its declaration shows.
fn parts(instance: &Entity) -> Vec<Type> {
    match instance {
        Entity::Instance(it) => [&[it.head()], &it.context[..]].concat(),
        Entity::FamilyInstance(it) => vec![left_side(it), it.equation.rhs],
        _ => Vec::new(),
    }
}

/// The class and the types in a head, short of its kinds.
fn declared_names(head: Type) -> Vec<Name> {
    let mut names = Vec::new();
    let mut pending = vec![head];
    while let Some(ty) = pending.pop() {
        match ty.shape() {
            Shape::Con(con, args) | Shape::Family(con, args) => {
                names.push(con.name);
                pending.extend(con.visible_args(args));
            }
            Shape::Var(_) => {}
            _ => {
                names.extend(ty.head_name());
                ty.without_synonym()
                    .for_each_child(|child| pending.push(child));
            }
        }
    }
    names
}

fn mentions(head: Type, name: Name) -> bool {
    declared_names(head).contains(&name)
}

/// Whether the instance has a sibling that would look the same without its kinds.
fn needs_kinds(instance: &Instance, env: &dyn Env) -> bool {
    if instance.class.visible_args(&instance.args).count() == instance.args.len() {
        return false;
    }
    let names = all_instances(env, instance.class.name);
    let siblings = Vec::from_iter(names.into_iter().filter_map(|name| env.instance(name)));
    let siblings = siblings.iter().map(|sibling| &**sibling);
    HeadPrinter::among([instance].into_iter().chain(siblings)).shows_kinds()
}

fn left_side(instance: &FamilyInstance) -> Type {
    Type::family(instance.family, &instance.equation.args)
}

fn class_entry(module: ModuleView<'_>, instance: &Instance, mut printer: TypePrinter) -> Entry {
    let head = printer.print(instance.head());
    let pragma = instance.overlap.pragma();
    let mut declaration = "instance ".to_owned();
    if let Some(pragma) = pragma {
        declaration += &format!("{{-# {pragma} #-}} ");
    }
    if !instance.context.is_empty() {
        declaration += &format!("{} => ", printer.print_context(&instance.context));
    }
    Entry {
        instance: declaration + &head,
        head,
        pragma,
        orphan: instance.orphan,
        module: instance.module().text.as_str(),
        location: site(module, instance.name),
    }
}

fn family_entry(
    module: ModuleView<'_>,
    env: &dyn Env,
    instance: &FamilyInstance,
    mut printer: TypePrinter,
) -> Entry {
    let head = printer.print(left_side(instance));
    let declaration = match env.family(instance.family.name) {
        Some(family) if family.flavour == FamilyFlavour::Data => format!("data instance {head}"),
        _ => format!(
            "type instance {head} = {}",
            printer.print(instance.equation.rhs)
        ),
    };
    Entry {
        instance: declaration,
        head,
        pragma: None,
        orphan: instance.orphan,
        module: instance.name.module().text.as_str(),
        location: site(module, instance.name),
    }
}

fn site(module: ModuleView<'_>, instance: Name) -> Option<Site> {
    let source = module.locate(instance.into()).map(Site::Source);
    source.or_else(|| Site::installed(module, instance))
}

impl Listing {
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.entries.is_empty() {
            return writeln!(f, "-- `{}` has no visible instances", self.subject);
        }
        let widths = self.entries.iter().map(|it| it.instance.chars().count());
        let width = widths.filter(|&it| it <= MAX_COLUMN).max().unwrap_or(0);
        for entry in &self.entries {
            let place = entry.location.as_ref().map(Site::to_string);
            let place = place.as_deref().unwrap_or(entry.module);
            let orphan = if entry.orphan { ", orphan" } else { "" };
            let line = format!("{:width$}  -- {place}{orphan}\n", entry.instance);
            f.write_str(&printable(&line))?;
        }
        Ok(())
    }
}
