//! The visible instances of a class, of a family or of a type.

use std::fmt;

use dicta_base::Name;
use dicta_driver::ModuleView;
use dicta_solver::HeadPrinter;
use dicta_source::printable;
use dicta_types::{Entities, Entity, FamilyFlavour, FamilyInstance, Instance, Type, TypePrinter};
use serde::Serialize;

use crate::Refusal;
use crate::derivation::Site;

/// Declarations are padded to a common width, unless they are wider than this.
const MAX_COLUMN: usize = 64;

/// It displays as a line for each instance.
#[derive(Debug)]
pub struct Listing {
    subject: Name,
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

/// For a type, these are the instances that mention it in their heads. A synonym means the
/// constructor that it stands for. They are in the order of their heads.
pub fn instances(module: ModuleView<'_>, name: &str) -> Result<Listing, Refusal> {
    let ((renamed, env), imports) = module
        .renamed()
        .zip(module.env())
        .zip(module.imported())
        .ok_or(Refusal::BrokenModule)?;
    let read = renamed
        .scope
        .read_type_name(name, module.options(), &imports);
    let written = read.map_err(|faults| Refusal::reading(name, faults))?;
    let subject = match env.entity(written) {
        Some(Entity::Synonym(synonym)) => synonym.rhs.head_name().unwrap_or(written),
        _ => written,
    };
    let visible = module.visible_instances();
    let mut entries: Vec<Entry> = Vec::new();
    for entity in &visible {
        match entity {
            Entity::Instance(instance) if mentions(instance.head(), subject) => {
                entries.push(class_entry(module, instance, heads_for(instance, &env)));
            }
            Entity::FamilyInstance(instance) if mentions(left_side(instance), subject) => {
                let is_data = env
                    .family(instance.family.name)
                    .is_some_and(|it| it.flavour == FamilyFlavour::Data);
                entries.push(family_entry(
                    module,
                    instance,
                    (!is_data).then_some(instance.equation.rhs),
                ));
            }
            _ => {}
        }
    }
    let key = |entry: &Entry| {
        (
            entry.head.clone(),
            entry.module,
            entry.location.as_ref().map(|site| site.0.span),
        )
    };
    entries.sort_by_cached_key(key);
    Ok(Listing { subject, entries })
}

/// Shows kinds if the instance has a sibling that would otherwise look the same.
fn heads_for(instance: &Instance, env: &dyn dicta_instenv::Instances) -> HeadPrinter {
    if instance
        .class
        .visibilities()
        .take(instance.args.len())
        .all(|is_visible| is_visible)
    {
        return HeadPrinter::default();
    }
    let siblings = dicta_instenv::all_instances(env, instance.class.name);
    let siblings: Vec<_> = siblings
        .into_iter()
        .filter_map(|name| env.instance(name))
        .collect();
    HeadPrinter::among(
        [instance]
            .into_iter()
            .chain(siblings.iter().map(|sibling| &**sibling)),
    )
}

fn mentions(ty: Type, name: Name) -> bool {
    let mut found = ty.head_name() == Some(name)
        || matches!(ty.shape(), dicta_types::Shape::Family(it, _) if it.name == name);
    match ty.as_con() {
        Some((con, args)) => found |= con.visible_args(args).any(|arg| mentions(arg, name)),
        None if ty.as_var().is_some() => {}
        None => ty
            .without_synonym()
            .for_each_child(|child| found |= mentions(child, name)),
    }
    found
}

fn left_side(instance: &FamilyInstance) -> Type {
    Type::family(instance.family, &instance.equation.args)
}

fn class_entry(module: ModuleView<'_>, instance: &Instance, heads: HeadPrinter) -> Entry {
    Entry {
        instance: heads.declaration(instance),
        head: heads.head(instance),
        pragma: instance.overlap.pragma(),
        orphan: instance.orphan,
        module: instance.module().text.as_str(),
        location: module.locate(instance.name.into()).map(Site),
    }
}

/// An instance of a data family has no `result`.
fn family_entry(module: ModuleView<'_>, instance: &FamilyInstance, result: Option<Type>) -> Entry {
    let mut printer = TypePrinter::new();
    let head = printer.print(left_side(instance));
    Entry {
        instance: match result {
            Some(result) => format!("type instance {head} = {}", printer.print(result)),
            None => format!("data instance {head}"),
        },
        head,
        pragma: None,
        orphan: instance.orphan,
        module: instance.name.module().text.as_str(),
        location: module.locate(instance.name.into()).map(Site),
    }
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
        let widths = self
            .entries
            .iter()
            .map(|entry| entry.instance.chars().count());
        let width = widths
            .filter(|&width| width <= MAX_COLUMN)
            .max()
            .unwrap_or_default();
        self.entries.iter().try_for_each(|entry| {
            let place = entry
                .location
                .as_ref()
                .map_or_else(|| entry.module.to_owned(), Site::to_string);
            let orphan = if entry.orphan { ", orphan" } else { "" };
            f.write_str(&printable(&format!(
                "{:width$}  -- {place}{orphan}\n",
                entry.instance
            )))
        })
    }
}
