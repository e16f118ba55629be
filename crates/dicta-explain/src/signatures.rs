//! The types of a module's top-level bindings.

use dicta_driver::ModuleView;
use dicta_types::{Entities, Entity, Flags, TypePrinter, ValueRole};

/// A line for each binding, in source order, and then one for each pattern synonym. A binding
/// whose type an error leaves unknown is left out.
pub fn signatures(module: ModuleView<'_>) -> String {
    let Some((renamed, env)) = module.renamed().zip(module.env()) else {
        return String::new();
    };
    let mut definitions = Vec::from_iter(&renamed.spans.definitions);
    definitions.sort_unstable_by_key(|&(name, span)| (span, name));
    let mut bindings = String::new();
    let mut synonyms = String::new();
    for (&name, _) in definitions {
        match env.entity(name) {
            Some(Entity::Value(it)) if it.role == ValueRole::Plain && !it.ty.has(Flags::ERROR) => {
                let ty = TypePrinter::new().print_signature(it.ty);
                bindings += &format!("{} :: {ty}\n", name.text().prefix_form());
            }
            Some(Entity::Constructor(it)) if it.is_synonym() && !it.ty.has(Flags::ERROR) => {
                synonyms += &(it.pattern_signature() + "\n");
            }
            _ => {}
        }
    }
    bindings + &synonyms
}
