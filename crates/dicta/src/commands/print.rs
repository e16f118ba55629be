//! The commands that show what a module was compiled to.

use std::path::Path;

use dicta_core::Detail;
use dicta_driver::Demand;
use dicta_types::{Entity, TypePrinter};

use crate::arguments::CoreArguments;
use crate::console::print;
use crate::context::Context;
use crate::status::{Outcome, Status};

pub(super) fn core(context: &Context, arguments: &CoreArguments) -> Outcome {
    let module = context.accepted(&arguments.file, Demand::Core)?;
    let mut bindings = module.core().ok_or(Status::Internal)?.bindings();
    if let Some(wanted) = &arguments.binding {
        bindings.retain(|binding| {
            binding.name.as_str() == wanted || binding.name.text().prefix_form() == *wanted
        });
        if bindings.is_empty() {
            return Err(context.no_binding(module, wanted));
        }
    }
    let detail = if arguments.full_types {
        Detail::FullTypes
    } else {
        Detail::Plain
    };
    print(&dicta_core::print(&bindings, &module.program(), detail))
}

pub(super) fn types(context: &Context, file: &Path) -> Outcome {
    let module = context.accepted(file, Demand::Core)?;
    let interface = module.interface().ok_or(Status::Internal)?;
    let mut signatures = String::new();
    for (name, ty) in interface.bindings() {
        let ty = TypePrinter::new().print_signature(ty);
        signatures += &format!("{} :: {ty}\n", name.text().prefix_form());
    }
    for (_, entity) in interface.entities() {
        if let Entity::Constructor(con) = entity
            && con.is_synonym()
        {
            signatures += &(con.pattern_signature() + "\n");
        }
    }
    print(&signatures)
}

pub(super) fn interface(context: &Context, file: &Path) -> Outcome {
    let module = context.accepted(file, Demand::Core)?;
    print(&module.interface().ok_or(Status::Internal)?.to_string())
}
